// SPDX-License-Identifier: GPL-2.0-only
/*
 * Saving, changing, testing and restoring the settings.
 *
 * A setting that may be automatic, such as bias, is never written. It reads as the value that it
 * has come to, and writing that back would fix it for good. The palette is an exception: it reads
 * as "auto", and so can be restored.
 */
#include "hardware.h"

#define MAY_BE_AUTO	"it may be automatic, which could not be restored"
#define SETS_VOLTAGE	"it sets a voltage, and " MAY_BE_AUTO
#define MOVES_VOLTAGE	"voltages follow it, and could rise"

struct setting {
	const char *name;
	const char *values;	/* to try, between commas; if NULL, those of NAME_available */
	bool quiet;		/* a new value need not reach the chip at once */
	const char *unsafe;	/* why it is never written */
	/* Returns why @value is not to be tried, or NULL. */
	const char *(*veto)(const struct display *display, const char *value);
};

static const char *veto_contrast(const struct display *display, const char *value)
{
	if (has(display, "of_node/hit,lcd-microvolt") || has(display, "of_node/hit,panel"))
		return "the node gives the panel's voltage, so " MAY_BE_AUTO;
	if (!strcmp(display->chip->name, "hd66764"))
		return "a lower contrast could raise an automatic reference_multiplier";
	return atoi(value) < 0 ? "it is at its lowest, and is never raised" : NULL;
}

/*
 * An HD66724/5 takes the contrast's low three bits apart from the rest. If both parts changed,
 * it would pass through a higher contrast.
 */
static int lower_contrast(const struct display *display, int contrast)
{
	return contrast - (display->chip->shades == MONO && contrast % 8 == 0 ? 8 : 1);
}

static const char *saved_value(const char *name);

/* A faster clock would raise the voltage of a booster under load. */
static const char *veto_clock(const struct display *display, const char *value)
{
	return atoi(value) < atoi(saved_value("booster_clock")) ? "it is at its slowest" : NULL;
}

/* With one row, the driver refuses any waveform that is not balanced. */
static const char *veto_waveform(const struct display *display, const char *value)
{
	return strcmp(value, "B") && !is(display, "waveform_rows", "1") ?
	       "waveform C could be uneven with these waveform_rows" : NULL;
}

static const char *veto_waveform_rows(const struct display *display, const char *value)
{
	return is(display, "waveform", "B") ? NULL : "waveform C could become uneven";
}

/* They are restored in this order, since a new color_mode changes the palette. */
static const struct setting settings[] = {
	{ "contrast", .veto = veto_contrast },
	{ "amplifier_current" },
	{ "booster_clock", .veto = veto_clock },
	{ "waveform", .veto = veto_waveform },
	{ "waveform_rows", "1,2", .quiet = true, .veto = veto_waveform_rows },
	{ "segment_reverse", "0,1" },
	{ "common_reverse", "0,1" },
	{ "segment_offset", "0,6", .quiet = true },
	{ "color_mode" },
	{ "palette", .quiet = true },
	{ "dither", .quiet = true },
	{ "reversed", "0,1" },
	{ "double_height", "off,0-15" },
	{ "cursor_mode" },
	{ "cursor_area", "0 0 8 8,1 2 3 4", .quiet = true },
	{ "cursor_color", .quiet = true },
	{ "cursor_line", "0,1", .quiet = true },
	{ "font_bank", "0,1" },
	{ "scroll_rows", "0,1,16" },
	{ "scroll_columns", "0,3", .quiet = true },
	{ "scroll_lines", "15,1", .quiet = true },
	{ "bias", .unsafe = SETS_VOLTAGE },
	{ "booster", .unsafe = SETS_VOLTAGE },
	{ "booster_first_stage", .unsafe = SETS_VOLTAGE },
	{ "booster_input", .unsafe = SETS_VOLTAGE },
	{ "reference_multiplier", .unsafe = SETS_VOLTAGE },
	{ "waveform_eor", .unsafe = MAY_BE_AUTO },
	{ "booster_first_clock", .unsafe = MOVES_VOLTAGE },
	{ "reference", .unsafe = MOVES_VOLTAGE },
	{ "active_rows", .unsafe = MOVES_VOLTAGE },
	{ "common_offset", .unsafe = MOVES_VOLTAGE },
	/* These last three have tests of their own. */
	{ "power_state" },
	{ "repair_interval_ms" },
	{ "watch_interval_ms" },
};

#define TESTED_SETTINGS	(ARRAY_SIZE(settings) - 3)

static char saved[ARRAY_SIZE(settings)][VALUE_SIZE];
static bool written[ARRAY_SIZE(settings)];

static size_t index_of(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		if (!strcmp(settings[i].name, name))
			return i;
	abort();
}

static const char *saved_value(const char *name)
{
	return saved[index_of(name)];
}

void save_settings(const struct display *display)
{
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++) {
		read_file(display->path, settings[i].name, saved[i], sizeof(saved[i]));
		written[i] = false;
	}
}

bool change(struct display *display, const char *name, const char *value)
{
	size_t i = index_of(name);

	if (!saved[i][0] || is(display, name, value))
		return true;
	if (!put(display, name, value))
		return false;
	written[i] = true;
	written[index_of("palette")] |= !strcmp(name, "color_mode");

	/* The table is chosen so that this cannot happen. If it does, write nothing more. */
	if (expect(atol(get(display, "lcd_microvolts")) <= display->lcd_uv &&
		   atol(get(display, "lcd_supply_microvolts")) <= display->supply_uv,
		   "a voltage rose when %s became %s", name, value))
		return true;
	restore_setting(display, name);
	display->must_not_write = "a voltage rose";
	errno = ERANGE;
	return false;
}

bool restore_setting(const struct display *display, const char *name)
{
	size_t i = index_of(name);

	return !written[i] || is(display, name, saved[i]) || put(display, name, saved[i]);
}

void restore_settings(const struct display *display)
{
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		restore_setting(display, settings[i].name);
}

void expect_saved_settings(const struct display *display)
{
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++) {
		const char *now = get(display, settings[i].name);

		expect(!strcmp(now, saved[i]), "%s was \"%s\" and is now \"%s\"", settings[i].name,
		       saved[i], now);
	}
}

/* Returns why the value was not tried, or NULL. */
static const char *try_value(struct display *display, const struct setting *setting,
			     const char *value)
{
	const char *veto = setting->veto ? setting->veto(display, value) : NULL;
	long long bytes = counter(display, "bytes");

	if (veto)
		return veto;
	if (!change(display, setting->name, value)) {
		/* A value that NAME_available has listed must be accepted. */
		if (errno != EINVAL || !setting->values)
			expect_call(false, value);
		return "no other value suits this panel and its other settings";
	}

	expect(is(display, setting->name, value), "%s does not read back", value);
	if (!setting->quiet)
		expect_sent(display, bytes);
	read_back(display, 1);
	return NULL;
}

static void test_setting(struct display *display, const void *arg)
{
	const struct setting *setting = arg;
	const char *first = saved_value(setting->name), *why = "it has no other value";
	char list[VALUE_SIZE], name[64], *rest = list;
	int tried = 0;

	if (setting->unsafe) {
		skip("%s", setting->unsafe);
		return;
	}

	snprintf(name, sizeof(name), "%s_available", setting->name);
	if (setting->veto == veto_contrast)
		snprintf(list, sizeof(list), "%d", lower_contrast(display, atoi(first)));
	else
		snprintf(list, sizeof(list), "%s", setting->values ?: get(display, name));

	while (rest && !interrupted() && !display->must_not_write) {
		const char *value = strsep(&rest, setting->values ? "," : " ");

		if (strcmp(value, first)) {
			why = try_value(display, setting, value);
			tried += !why;
		}
	}

	expect_call(restore_setting(display, setting->name) && restore_setting(display, "palette"),
		    "restoring");
	if (!tried)
		skip("%s", why);
}

void run_setting_tests(struct display *display)
{
	char name[64];

	for (size_t i = 0; i < TESTED_SETTINGS; i++) {
		snprintf(name, sizeof(name), "setting_%s", settings[i].name);
		if (saved[i][0])
			run(display, name, NEEDS_WRITING, test_setting, &settings[i]);
	}
}
