// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each power setting in sysfs: its default, its choices, their effect on the chip, and
 * the values that it refuses.
 *
 * vm-overlays: selftests/guest/boards/pairings.dtso
 * vm-overlays: selftests/guest/boards/power.dtso
 * vm-append: fbcon=map:9
 */
#include "fixture.h"
#include "power.h"

/* The driver and the emulator may round differently. */
#define ROUNDING_UV	1000
#define RATE_LIMIT_S	5

/**
 * struct setting - one sysfs attribute
 * @file: the attribute's name
 * @key: the key of the emulator's state that shows the setting
 * @initial: the value after the probe
 * @values: valid values, separated by spaces
 * @listed: whether the _available file lists exactly @values
 * @first: the emulator's number for the first of a list of words. Numbers,
 *	and the denominators of fractions, stand for themselves.
 * @invalid: invalid values, separated by spaces
 */
struct setting {
	const char *file, *key, *initial, *values;
	bool listed;
	int first;
	const char *invalid;
};

#define COMMON_SETTINGS \
	{ "amplifier_current", "amplifier", "medium", "low medium high", true, 1, "off lo 1" }, \
	{ "waveform", "waveform_c", "B", "B C", true, 0, "A BC auto" }, \
	{ "waveform_rows", "waveform_rows", "1", "1 2 17 32", .invalid = "0 33" }, \
	{ "waveform_eor", "eor", "0", "0 1", .invalid = "2" }

static const struct setting grey[] = {
	COMMON_SETTINGS,
	{ "contrast", "contrast", "32", "0 1 42 63", .invalid = "64 256 auto" },
	{ "bias", "bias", "1/11", "1/4 1/5 1/6 1/7 1/8 1/9 1/10 1/11", true,
	  .invalid = "1/3 1/12 1/6.5 1/0 2/8 8 1/" },
	{ "booster", "booster", "6", "2 5 6", true, .invalid = "0 1 3 4 8 261" },
	{ "booster_clock", "booster_clock", "16", "4 8 16 32", true, .invalid = "0 2 12 64" },
	{ }
};

static const struct setting color[] = {
	COMMON_SETTINGS,
	{ "contrast", "contrast", "64", "0 1 85 127", .invalid = "128 256 auto" },
	{ "bias", "bias", "1/10", "1/4 1/5 1/6 1/7 1/8 1/9 1/10", true, .invalid = "1/3 1/11" },
	{ "booster", "booster", "6", "3 4 5 6", true, .invalid = "2 7" },
	{ "booster_clock", "booster_clock", "32", "16 32 64 128", true, .invalid = "8 256" },
	{ "reference", "reference", "internal", "internal regulated vreg external", true,
	  .invalid = "intern 0" },
	{ "reference_multiplier", "multiplier", "11", "4 5 6 7 8 9 10 11", true,
	  .invalid = "0 3 12" },
	{ }
};

/* No file takes any of these. 4294967301 is 5 in 32 bits. */
static const char *const nonsense[] = { "\n", "-1", "5x", "5 5", "1.5", "4294967301", "bogus" };

DISPLAY_FIXTURE(settings, const struct setting *table; int max_contrast;);
ON_BOARD(settings, hd66750s_spi, .table = grey, .max_contrast = 63);
ON_BOARD(settings, pw_color_vreg, .table = color, .max_contrast = 127);

#define for_each_setting(each) \
	for (const struct setting *(each) = variant->table; (each)->file; (each)++)

static bool next_word(const char **list, char word[static 16])
{
	int length = 0;

	if (sscanf(*list, "%15s%n", word, &length) != 1)
		return false;
	*list += length;
	return true;
}

static long chip_value(const struct setting *setting, const char *value)
{
	const char *list = setting->values;
	char word[16];
	long number;

	if (sscanf(value, "1/%ld", &number) == 1 || sscanf(value, "%ld", &number) == 1)
		return number;
	for (number = setting->first; next_word(&list, word) && strcmp(word, value);)
		number++;
	return number;
}

static void expect_value(struct __test_metadata *_metadata, const struct display *display,
			 const struct setting *setting, const char *value)
{
	EXPECT_STREQ(value, attr_text(display, setting->file))
		TH_LOG("in %s", setting->file);
	EXPECT_EQ(chip_value(setting, value), sim_state(&display->sim, setting->key))
		TH_LOG("for %s in %s", value, setting->file);
}

static void expect_voltages(struct __test_metadata *_metadata, const struct display *display)
{
	long drive = sim_state(&display->sim, "drive");

	EXPECT_EQ(sim_state(&display->sim, "lcd_supply"),
		  attr_number(display, "lcd_supply_microvolts"));
	EXPECT_GE(ROUNDING_UV, labs(drive - attr_number(display, "lcd_microvolts")))
		TH_LOG("the chip drives %ld uV", drive);
}

static void walk_values(struct __test_metadata *_metadata, const struct display *display,
			const struct setting *setting)
{
	char name[64], word[16];

	expect_value(_metadata, display, setting, setting->initial);
	snprintf(name, sizeof(name), "%s_available", setting->file);
	EXPECT_STREQ(setting->listed ? setting->values : "", attr_text(display, name));

	for (const char *list = setting->values; next_word(&list, word);) {
		/* This value needs other wiring; voltage-limits.c has such boards. */
		if (!strcmp(word, "external"))
			continue;

		EXPECT_OK(attr_write(display, setting->file, "%s\n", word))
			TH_LOG("%s to %s", word, setting->file);
		expect_value(_metadata, display, setting, word);
		expect_voltages(_metadata, display);
	}
	EXPECT_OK(attr_write(display, setting->file, "%s", setting->initial));
}

TEST_F(settings, every_value_reaches_the_chip)
{
	struct display *display = &self->display;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_show(display, &self->picture));
	EXPECT_EQ(variant->max_contrast, attr_number(display, "max_contrast"));

	for_each_setting(setting) {
		ASSERT_OK(sim_clear(&display->sim));
		walk_values(_metadata, display, setting);
		EXPECT_EQ(0, sim_counter(&display->sim, "ram_writes"));
		if (strcmp(setting->file, "booster") && !strstr(setting->file, "reference")) {
			EXPECT_EQ(0, sim_counter(&display->sim, "display_offs"))
				TH_LOG("%s flickers", setting->file);
		}
	}
	EXPECT_OK(display_check(display, &self->picture));
}

static void expect_invalid(struct __test_metadata *_metadata, const struct display *display,
			   const char *file, const char *invalid)
{
	char word[16];

	while (next_word(&invalid, word)) {
		EXPECT_EQ(-EINVAL, attr_write(display, file, "%s", word))
			TH_LOG("%s to %s", word, file);
	}
	for (int i = 0; i < ARRAY_SIZE(nonsense); i++) {
		EXPECT_EQ(-EINVAL, attr_write(display, file, "%s", nonsense[i]))
			TH_LOG("%s to %s", nonsense[i], file);
	}
}

TEST_F(settings, invalid_values_change_nothing)
{
	struct display *display = &self->display;
	struct klog log;

	/* Wait out the log's rate limit, which all displays share. */
	sleep(RATE_LIMIT_S + 1);
	ASSERT_OK(sim_clear(&display->sim));
	ASSERT_OK(klog_start(&log));

	for_each_setting(setting) {
		expect_invalid(_metadata, display, setting->file, setting->invalid);
		expect_value(_metadata, display, setting, setting->initial);
	}
	expect_invalid(_metadata, display, "power_state", "off 0 sleepy");
	expect_invalid(_metadata, display, "reinit", "0 2");
	expect_invalid(_metadata, display, "repair_interval_ms", "1 99 86400001");
	EXPECT_STREQ("on", attr_text(display, "power_state"));
	EXPECT_STREQ("on sleep standby", attr_text(display, "power_state_available"));
	EXPECT_STREQ("0", attr_text(display, "repair_interval_ms"));
	EXPECT_EQ(-EACCES, attr_write(display, "max_contrast", "1"));
	EXPECT_EQ(-EACCES, attr_write(display, "lcd_microvolts", "1"));
	EXPECT_EQ(0, sim_counter(&display->sim, "bytes"));

	/* The first refusals are logged with their cause, but not all of the hundred. */
	EXPECT_LT(0, klog_count(&log, "amplifier_current*no such value*low medium high"));
	EXPECT_GT(30, klog_count(&log, display->name));
}

/* A few forms of input only; the host tests cover every syntax. */
TEST_F(settings, taken_as_typed)
{
	static const struct {
		const char *file, *text, *key;
		long value;
	} typed[] = {
		{ "contrast", " 20 ", "contrast", 20 },
		{ "contrast", "0x20", "contrast", 32 },
		{ "contrast", "010", "contrast", 10 },
		{ "power_state", "Sleep", "display", 0 },
		{ "power_state", "on\r\n", "display", 1 },
		{ "waveform_eor", "y", "eor", 1 },
		{ "waveform_eor", "OFF\r\n", "eor", 0 },
	};

	ASSERT_OK(chip_wait_power_state(&self->display, POWER_ON));
	for (int i = 0; i < ARRAY_SIZE(typed); i++) {
		ASSERT_OK(attr_write(&self->display, typed[i].file, "%s", typed[i].text));
		EXPECT_EQ(typed[i].value, sim_state(&self->display.sim, typed[i].key));
	}
}

TEST_F(settings, written_asleep_and_applied_on_waking)
{
	struct display *display = &self->display;
	char word[16];

	for_each_setting(setting) {
		const char *list = setting->values;

		for (enum power_state power = POWER_SLEEP; power <= POWER_STANDBY; power++) {
			ASSERT_TRUE(next_word(&list, word));
			ASSERT_OK(attr_write(display, "power_state", "%s",
					     power_state_names[power]));
			EXPECT_OK(attr_write(display, setting->file, "%s", word));
			EXPECT_STREQ(word, attr_text(display, setting->file));
			EXPECT_EQ(power, chip_power_state(display));
			ASSERT_OK(attr_write(display, "power_state", "on"));
			expect_value(_metadata, display, setting, word);
		}
		EXPECT_OK(attr_write(display, setting->file, "%s", setting->initial));
	}
}

TEST_F(settings, contrast_in_the_lcd_class)
{
	struct display *display = &self->display;
	char name[128];

	if (access("/sys/class/lcd", F_OK))
		SKIP(return, "the kernel has no lcd class");

	ASSERT_OK(chip_wait_power_state(display, POWER_ON));
	snprintf(name, sizeof(name), "lcd/%s/max_contrast", display->name);
	EXPECT_EQ(variant->max_contrast, attr_number(display, name));

	snprintf(name, sizeof(name), "lcd/%s/contrast", display->name);
	ASSERT_OK(attr_write(display, "contrast", "11"));
	EXPECT_EQ(11, attr_number(display, name));
	ASSERT_OK(attr_write(display, name, "12"));
	EXPECT_EQ(12, attr_number(display, "contrast"));

	/* The lcd class drops the driver's error, so only the effect can be checked. */
	attr_write(display, name, "%d", variant->max_contrast + 1);
	EXPECT_EQ(12, sim_state(&display->sim, "contrast"));
}

#define TUNED_SETTINGS \
	{ "contrast", "contrast", .initial = "7" }, \
	{ "bias", "bias", .initial = "1/7" }, \
	{ "booster", "booster", .initial = "5" }, \
	{ "amplifier_current", "amplifier", "high", "high", .first = 3 }, \
	{ "waveform", "waveform_c", "C", "C", .first = 1 }, \
	{ "waveform_rows", "waveform_rows", .initial = "13" }, \
	{ "waveform_eor", "eor", .initial = "1" }

static const struct setting grey_tuned[] = {
	TUNED_SETTINGS,
	{ "booster_clock", "booster_clock", .initial = "4" },
	{ }
};

static const struct setting color_tuned[] = {
	TUNED_SETTINGS,
	{ "booster_clock", "booster_clock", .initial = "128" },
	{ "reference", "reference", "vreg", "vreg", .first = 2 },
	{ "reference_multiplier", "multiplier", .initial = "8" },
	{ }
};

DISPLAY_FIXTURE(tuned, const struct setting *table;);
ON_BOARD(tuned, pw_grey_tuned, .table = grey_tuned);
ON_BOARD(tuned, pw_color_tuned, .table = color_tuned);

TEST_F(tuned, device_tree_defaults_survive_blanking_and_suspend)
{
	struct display *display = &self->display;

	ASSERT_OK(chip_wait_power_state(display, POWER_ON));
	for_each_setting(setting)
		expect_value(_metadata, display, setting, setting->initial);
	EXPECT_EQ(3600000, attr_number(display, "repair_interval_ms"));
	EXPECT_GE(ROUNDING_UV, labs(sim_state(&display->sim, "drive") -
				    attr_number(display, "lcd_microvolts")));

	ASSERT_OK(fbdev_blank(display, true));
	ASSERT_OK(fbdev_blank(display, false));
	ASSERT_OK(system_suspend());
	ASSERT_OK(chip_wait_power_state(display, POWER_ON));
	for_each_setting(setting)
		expect_value(_metadata, display, setting, setting->initial);
}

TEST_HARNESS_MAIN
