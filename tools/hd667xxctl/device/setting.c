// SPDX-License-Identifier: GPL-2.0-only
/* Read and write the driver's sysfs settings, and explain the errno of a rejected value. */

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "device/setting.h"

#define LISTED		""
#define READ_ONLY	NULL
#define FLAG		"0 or 1"
#define AUTO		"auto"
#define OFFSET		"a number of pixels that leaves the panel within the chip"
#define INTERVAL	"0, or 100 to 86400000"

/* A fixed list, so that the bus's own files, such as driver_override, cannot be written. */
static const struct setting {
	const char *name;
	const char *takes;	/* values beyond those in NAME_available */
} settings[] = {
	{ "power_state", LISTED },
	{ "blanked", READ_ONLY },
	{ "link_state", READ_ONLY },
	{ "device_code", READ_ONLY },
	{ "contrast", LISTED },
	{ "max_contrast", READ_ONLY },
	{ "bias", AUTO },
	{ "booster", AUTO },
	{ "booster_clock", LISTED },
	{ "booster_first_stage", AUTO },
	{ "booster_first_clock", LISTED },
	{ "booster_input", AUTO },
	{ "amplifier_current", LISTED },
	{ "waveform", LISTED },
	{ "waveform_rows", "1 to 32, unless a fixed waveform_eor then leaves DC" },
	{ "waveform_eor", "auto, or 0 or 1 if that leaves no DC on the panel" },
	{ "reference", LISTED },
	{ "reference_multiplier", AUTO },
	{ "lcd_supply_microvolts", READ_ONLY },
	{ "lcd_microvolts", READ_ONLY },
	{ "drive_state", READ_ONLY },
	{ "drive_advice", READ_ONLY },
	{ "active_rows", "a count, FIRST-LAST or two such bands that the chip can drive" },
	{ "segment_reverse", FLAG },
	{ "common_reverse", FLAG },
	{ "segment_offset", OFFSET },
	{ "common_offset", OFFSET },
	{ "color_mode", LISTED },
	{ "palette", "on the HD66760, 20 codes from 0 to 15 or four colours such as f80" },
	{ "levels", READ_ONLY },
	{ "dither", LISTED },
	{ "reversed", FLAG },
	{ "cursor_mode", LISTED },
	{ "cursor_area", "\"X Y WIDTH HEIGHT\" inside the picture" },
	{ "cursor_color", LISTED },
	{ "cursor_line", FLAG },
	{ "double_height", "off, or FIRST-LAST: an even number of the active rows" },
	{ "scroll_rows", "0 to 39" },
	{ "scroll_columns", "0 to 21 in steps of 3, while the start line is even" },
	{ "scroll_lines", "a mask from 0 to 15" },
	{ "font_bank", FLAG },
	{ "columns", READ_ONLY },
	{ "lines", READ_ONLY },
	{ "glyphs", READ_ONLY },
	{ "repair_interval_ms", INTERVAL },
	{ "watch_interval_ms", INTERVAL },
	{ "reinit", "1" },
};

#define SETTINGS_END	(settings + ARRAY_SIZE(settings))

static const struct setting *find(const struct display *display, const char *name)
{
	for (const struct setting *setting = settings; setting < SETTINGS_END; setting++)
		if (!strcmp(name, setting->name) && display_has(display, name))
			return setting;

	warnx("this %s has no setting '%s'; it has:", display->chip, name);
	for (const struct setting *setting = settings; setting < SETTINGS_END; setting++)
		if (display_has(display, setting->name))
			fprintf(stderr, "  %s\n", setting->name);
	return NULL;
}

bool setting_print(const struct display *display, const char *name)
{
	char value[VALUE_SIZE];

	if (!find(display, name))
		return false;
	if (!display_read(display, name, value))
		return errno == EACCES || errno == EPERM ? fail("%s can only be written", name) :
		       fail("cannot read %s: %s", name, strerror(errno));
	puts(value);
	return true;
}

void setting_print_all(const struct display *display)
{
	char value[VALUE_SIZE];

	for (const struct setting *setting = settings; setting < SETTINGS_END; setting++)
		if (display_read(display, setting->name, value))
			printf("%s=%s\n", setting->name, value);
}

bool setting_choices(const struct display *display, const char *name, char list[VALUE_SIZE])
{
	char file[VALUE_SIZE];

	snprintf(file, sizeof(file), "%s_available", name);
	return display_read(display, file, list);
}

static const struct setting *find_writable(const struct display *display, const char *name)
{
	const struct setting *setting = find(display, name);

	if (!setting || setting->takes)
		return setting;
	warnx("%s can only be read", name);
	return NULL;
}

bool setting_is_writable(const struct display *display, const char *name)
{
	return find_writable(display, name);
}

static void explain_invalid(const struct display *display, const struct setting *setting,
			    const char *value)
{
	char list[VALUE_SIZE];

	if (!strcmp(setting->name, "contrast"))
		snprintf(list, sizeof(list), "0 to %ld%s",
			 display_number(display, "max_contrast", 0),
			 display_has_vop(display) ? " or auto" : "");
	else
		setting_choices(display, setting->name, list);
	warnx("%s cannot be '%s'; it takes %s%s%s", setting->name, value, list,
	      *list && *setting->takes ? " or " : "", setting->takes);
}

static void explain_unsafe(const struct display *display, const struct setting *setting,
			   const char *value)
{
	char list[VALUE_SIZE];

	/* For every automatic setting except bias, NAME_available lists only safe values. */
	if (!strcmp(setting->takes, AUTO) && strcmp(setting->name, "bias") &&
	    setting_choices(display, setting->name, list))
		warnx("%s=%s would break a voltage limit; safe now: %s or auto",
		      setting->name, value, list);
	else
		warnx("%s=%s would break a voltage limit; dmesg says which", setting->name, value);
}

bool setting_set(const struct display *display, const char *name, const char *value)
{
	const struct setting *setting = find_writable(display, name);
	int error;

	if (!setting)
		return false;

	error = display_write(display, name, value) ? 0 : errno;
	if (error == EINVAL)
		explain_invalid(display, setting, value);
	else if (error == ERANGE)
		explain_unsafe(display, setting, value);
	else if (error == EACCES)
		warnx("you may not set %s: use sudo", name);
	else if (error)
		warnx("cannot set %s: %s", name, strerror(error));
	return !error;
}
