// SPDX-License-Identifier: GPL-2.0-only
/*
 * No device tree, sysfs write or supply change takes a chip past a voltage limit. The
 * emulator computes the voltages and has a rule for each limit.
 *
 * vm-overlays: selftests/guest/boards/pairings.dtso
 * vm-overlays: selftests/guest/boards/power.dtso
 * vm-append: fbcon=map:9
 */
#include "fixture.h"
#include "power.h"

/* Part of the warning about a supply too low for a picture. */
#define TOO_LOW	"too low for a readable picture"

FIXTURE(probe) {
	struct display display;
	struct klog log;
};

FIXTURE_VARIANT(probe) {
	const char *board, *message;
	int error;
};

ON_BOARD(probe, pw_bad_booster, .error = ERANGE, .message = "booster*2500*2 5 6");
ON_BOARD(probe, pw_bad_multiplier, .error = ERANGE, .message = "reference?multiplier");
ON_BOARD(probe, pw_bad_vci, .error = ERANGE, .message = "vci");
ON_BOARD(probe, pw_bad_vcc, .error = ERANGE, .message = "vcc");
ON_BOARD(probe, pw_bad_vlcd, .error = ERANGE, .message = "vlcd");
ON_BOARD(probe, pw_bad_factor, .error = EINVAL, .message = "hit,booster");
ON_BOARD(probe, pw_bad_bias, .error = EINVAL, .message = "hit,bias");
ON_BOARD(probe, pw_bad_contrast, .error = EINVAL, .message = "hit,contrast");
ON_BOARD(probe, pw_bad_rows, .error = EINVAL, .message = "hit,active-rows");
ON_BOARD(probe, pw_low_vcc, .error = ERANGE, .message = "vcc-supply*1.80 V*below*2.20 V");
ON_BOARD(probe, pw_bad_vlref, .error = ERANGE, .message = "hit,booster*hit,vlref-microvolt");
ON_BOARD(probe, pw_both_eors, .error = EINVAL, .message = "hit,waveform-no-eor excludes");
ON_BOARD(probe, pw_never_alternates, .error = EINVAL, .message = "hit,waveform-no-eor*DC");

FIXTURE_SETUP(probe)
{
	ASSERT_OK(klog_start(&self->log));
	ASSERT_OK(sim_plug(&self->display.sim, variant->board));
}

DISPLAY_TEARDOWN(probe);

TEST_F(probe, refused_before_any_power)
{
	char failure[64];

	snprintf(failure, sizeof(failure), "failed with error -%d", variant->error);
	ASSERT_OK(klog_wait(&self->log, failure));
	EXPECT_OK(klog_wait(&self->log, variant->message));
	EXPECT_FALSE(sim_bound(&self->display.sim));
	EXPECT_EQ(0, events_count(&self->display, "vcc=+"));
	EXPECT_EQ(0, sim_counter(&self->display.sim, "bytes"));
}

static void expect_unsafe(struct __test_metadata *_metadata, const struct display *display,
			  const char *file, long value)
{
	long before = attr_number(display, file);

	ASSERT_OK(sim_clear(&display->sim));
	EXPECT_EQ(-ERANGE, attr_write(display, file, "%ld", value))
		TH_LOG("%ld to %s", value, file);
	EXPECT_EQ(before, attr_number(display, file));
	EXPECT_EQ(0, sim_counter(&display->sim, "bytes"));
}

DISPLAY_FIXTURE(supply, const char *safe; int picked, unsafe;);
ON_BOARD(supply, hd66750s_spi, .safe = "2 5 6", .picked = 6, .unsafe = 7);
ON_BOARD(supply, pw_grey_3v3, .safe = "2", .picked = 2, .unsafe = 5);
ON_BOARD(supply, pw_color_3v3, .safe = "3 4", .picked = 4, .unsafe = 5);
/* These supplies are at 2.5 V, but cannot be read, so the driver must assume 3.6 V. */
ON_BOARD(supply, pw_grey_unreadable, .safe = "2", .picked = 2, .unsafe = 5);
ON_BOARD(supply, pw_color_unreadable, .safe = "3 4", .picked = 4, .unsafe = 5);

TEST_F(supply, only_safe_factors)
{
	struct display *display = &self->display;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_show(display, &self->picture));
	EXPECT_STREQ(variant->safe, attr_text(display, "booster_available"));
	EXPECT_EQ(variant->picked, sim_state(&display->sim, "booster"));
	expect_unsafe(_metadata, display, "booster", variant->unsafe);

	/* The factor stays refused with few active rows, and in standby. */
	ASSERT_OK(attr_write(display, "active_rows", "16"));
	expect_unsafe(_metadata, display, "booster", variant->unsafe);
	ASSERT_OK(attr_write(display, "power_state", "standby"));
	expect_unsafe(_metadata, display, "booster", variant->unsafe);
	ASSERT_OK(attr_write(display, "active_rows", "%d", display->height));
	ASSERT_OK(attr_write(display, "power_state", "on"));
	EXPECT_EQ(variant->picked, sim_state(&display->sim, "booster"));
}

DISPLAY_FIXTURE(rising);
ON_BOARD(rising, hd66750s_i2c);
ON_BOARD(rising, hd66760_spi);

TEST_F(rising, refused_until_the_booster_is_lower)
{
	struct display *display = &self->display;
	struct sim *sim = &display->sim;

	display_noise(display, &self->picture, 2);
	ASSERT_OK(display_show(display, &self->picture));
	EXPECT_EQ(-EINVAL, sim_set_voltage(sim, "vci", 3000000));
	EXPECT_EQ(-EINVAL, sim_set_voltage(sim, "vcc", 5000000));
	EXPECT_EQ(15000000, sim_state(sim, "lcd_supply"));
	EXPECT_EQ(15000000, attr_number(display, "lcd_supply_microvolts"));

	ASSERT_OK(attr_write(display, "booster", "5"));
	ASSERT_OK(sim_set_voltage(sim, "vci", 3000000));
	EXPECT_EQ(15000000, attr_number(display, "lcd_supply_microvolts"));
	EXPECT_EQ(NULL, strchr(attr_text(display, "booster_available"), '6'));
	ASSERT_OK(display_settle(display));
	expect_unsafe(_metadata, display, "booster", 6);
	ASSERT_OK(attr_write(display, "booster", "auto"));
	EXPECT_EQ(5, sim_state(sim, "booster"));

	ASSERT_OK(sim_set_voltage(sim, "vci", 2500000));
	ASSERT_OK(attr_write(display, "booster", "6"));
	EXPECT_EQ(15000000, sim_state(sim, "lcd_supply"));
	EXPECT_OK(display_check(display, &self->picture));
}

TEST_F(rising, vcc_may_not_fall_below_the_chip)
{
	struct sim *sim = &self->display.sim;
	int lowest = attr_exists(&self->display, "color_mode") ? 2200000 : 1800000;

	EXPECT_EQ(-EINVAL, sim_set_voltage(sim, "vcc", lowest - 100000));
	EXPECT_OK(sim_set_voltage(sim, "vcc", lowest));
}

/* The write is accepted and kept, but the chip still runs at the old factor. */
TEST_F(rising, refused_while_the_lower_factor_has_not_arrived)
{
	struct display *display = &self->display;
	struct sim *sim = &display->sim;

	ASSERT_OK(chip_wait_power_state(display, POWER_ON));
	ASSERT_OK(sim_fail(sim, 0, SIM_FOREVER, 0));
	ASSERT_OK(attr_write(display, "booster", "5"));
	/* A driver that has reset the chip by now may allow it. */
	sim_set_voltage(sim, "vci", 3000000);
	EXPECT_EQ(0, sim_broken(sim));

	ASSERT_OK(sim_stop_failing(sim));
	ASSERT_OK(sim_wait_state(sim, "booster", 5));
	ASSERT_OK(chip_wait_power_state(display, POWER_ON));
	EXPECT_OK(sim_set_voltage(sim, "vci", 3000000));
}

/* Whether the rise is refused or not, the old factor must not come back after it. */
TEST_F(rising, while_the_high_factor_is_only_remembered)
{
	struct display *display = &self->display;
	struct sim *sim = &display->sim;

	ASSERT_OK(attr_write(display, "booster", "6"));
	ASSERT_OK(attr_write(display, "active_rows", "16"));
	sim_set_voltage(sim, "vci", 3000000);
	attr_write(display, "active_rows", "%d", display->height);
	EXPECT_GE(15500000, sim_state(sim, "lcd_supply"));

	ASSERT_OK(sim_set_voltage(sim, "vci", 2500000));
	ASSERT_OK(attr_write(display, "active_rows", "%d", display->height));
	ASSERT_OK(attr_write(display, "booster", "6"));
	ASSERT_OK(attr_write(display, "power_state", "standby"));
	sim_set_voltage(sim, "vci", 3000000);
	ASSERT_OK(attr_write(display, "power_state", "on"));
	EXPECT_EQ(POWER_ON, chip_power_state(display));
	EXPECT_GE(15500000, sim_state(sim, "lcd_supply"));
}

DISPLAY_FIXTURE(external);
ON_BOARD(external, pw_grey_vlcd);
ON_BOARD(external, pw_color_vlcd);

TEST_F(external, no_booster_and_the_same_limit)
{
	struct display *display = &self->display;

	display_noise(display, &self->picture, 3);
	ASSERT_OK(display_show(display, &self->picture));
	EXPECT_FALSE(attr_exists(display, "booster"));
	EXPECT_EQ(14000000, attr_number(display, "lcd_supply_microvolts"));
	EXPECT_EQ(-EINVAL, sim_set_voltage(&display->sim, "vci", 15600000));
	EXPECT_OK(sim_set_voltage(&display->sim, "vci", 15500000));
	EXPECT_EQ(15500000, attr_number(display, "lcd_supply_microvolts"));

	if (attr_exists(display, "reference")) {
		EXPECT_STREQ("external", attr_text(display, "reference"));
		EXPECT_STREQ("vreg external", attr_text(display, "reference_available"));
		EXPECT_EQ(-EINVAL, attr_write(display, "reference", "internal"));
	}
}

DISPLAY_FIXTURE(vlref, int top_uv, few_rows_booster; const char *references;);
ON_BOARD(vlref, pw_color_tied, .top_uv = 15000000, .few_rows_booster = 4,
	 .references = "internal regulated vreg external");
ON_BOARD(vlref, pw_color_vlref, .top_uv = 13000000, .few_rows_booster = 6,
	 .references = "external");

TEST_F(vlref, drives_the_panel_and_stays_below_the_booster)
{
	struct display *display = &self->display;

	display_noise(display, &self->picture, 4);
	ASSERT_OK(display_show(display, &self->picture));
	EXPECT_STREQ("external", attr_text(display, "reference"));
	EXPECT_STREQ(variant->references, attr_text(display, "reference_available"));
	EXPECT_EQ(variant->top_uv * 100LL / 132, attr_number(display, "lcd_microvolts"));
	EXPECT_GE(1000, labs(sim_state(&display->sim, "drive") - variant->top_uv * 100LL / 132));

	ASSERT_OK(attr_write(display, "active_rows", "16"));
	EXPECT_EQ(variant->few_rows_booster, sim_state(&display->sim, "booster"));
}

DISPLAY_FIXTURE(reference);
ON_BOARD(reference, pw_color_vreg);

/*
 * With Vci at 2.5 V the reference is 1.25 V times the multiplier, and the LCD supply must
 * be 0.5 V above it.
 */
TEST_F(reference, stays_below_the_booster)
{
	struct display *display = &self->display;

	ASSERT_OK(chip_wait_power_state(display, POWER_ON));
	for (int factor = 3; factor <= 6; factor++) {
		ASSERT_OK(attr_write(display, "booster", "%d", factor));
		EXPECT_EQ(2 * factor - 1, sim_state(&display->sim, "multiplier"));
	}

	ASSERT_OK(attr_write(display, "reference_multiplier", "8"));
	EXPECT_STREQ("5 6", attr_text(display, "booster_available"));
	expect_unsafe(_metadata, display, "booster", 4);
	ASSERT_OK(attr_write(display, "booster", "5"));
	EXPECT_STREQ("4 5 6 7 8 9", attr_text(display, "reference_multiplier_available"));
	expect_unsafe(_metadata, display, "reference_multiplier", 10);

	/* An unknown VREG counts as 2.5 V. */
	EXPECT_EQ(-ERANGE, attr_write(display, "reference", "vreg"));
	ASSERT_OK(attr_write(display, "reference_multiplier", "auto"));
	EXPECT_EQ(9, sim_state(&display->sim, "multiplier"));
	ASSERT_OK(attr_write(display, "reference", "vreg"));
	EXPECT_EQ(4, sim_state(&display->sim, "multiplier"));
}

FIXTURE(warning) {
	struct display display;
	struct klog log;
};

FIXTURE_VARIANT(warning) {
	const char *board;
	int warnings;
};

ON_BOARD(warning, pw_grey_3v3, .warnings = 1);
ON_BOARD(warning, pw_color_3v3, .warnings = 1);
ON_BOARD(warning, hd66760_spi, .warnings = 0);
ON_BOARD(warning, hd66750s_spi, .warnings = 0);

FIXTURE_SETUP(warning)
{
	ASSERT_OK(klog_start(&self->log));
	ASSERT_OK(display_plug(&self->display, variant->board));
}

DISPLAY_TEARDOWN(warning);

TEST_F(warning, once_if_no_safe_setting_is_readable)
{
	struct display *display = &self->display;

	ASSERT_OK(chip_wait_power_state(display, POWER_ON));
	EXPECT_STREQ(variant->warnings ? "unreadable" : "ok", attr_text(display, "drive_state"));
	EXPECT_EQ(!variant->warnings, sim_state(&display->sim, "readable"));
	EXPECT_EQ(!variant->warnings, !*attr_text(display, "drive_advice"));

	ASSERT_OK(attr_write(display, "contrast", "40"));
	ASSERT_OK(attr_write(display, "active_rows", "16"));
	ASSERT_OK(attr_write(display, "active_rows", "%d", display->height));
	ASSERT_OK(attr_write(display, "reinit", "1"));
	ASSERT_OK(system_suspend());
	EXPECT_EQ(variant->warnings, klog_count(&self->log, TOO_LOW))
		klog_print(&self->log);
	/* The warning suggests a fix. */
	EXPECT_EQ(variant->warnings,
		  klog_count(&self->log, TOO_LOW "*vci-supply*vlcd-supply*active_rows"));
}

DISPLAY_FIXTURE(advice, const char *file, *value, *state, *cause;);
#define BAD_SETTING(label, board, _file, _value, _state, _cause) \
	ON_BOARD_AS(advice, label, board, .file = _file, .value = _value, .state = _state, \
		    .cause = _cause)
BAD_SETTING(headroom, hd66750s_spi, "contrast", "63", "marginal", "headroom");
BAD_SETTING(color_headroom, pw_color_vlcd, "contrast", "125", "marginal", "headroom");
BAD_SETTING(v3, hd66760_spi, "bias", "1/6", "marginal", "amplifiers' range");
BAD_SETTING(faint, hd66760_spi, "reference_multiplier", "9", "unreadable", TOO_LOW);
BAD_SETTING(booster, hd66750s_spi, "booster", "2", "unreadable", TOO_LOW);

TEST_F(advice, suggests_a_fix_that_works)
{
	struct display *display = &self->display;
	char advice[256], file[32], value[16];
	struct klog log;
	int words;

	ASSERT_OK(chip_wait_power_state(display, POWER_ON));
	EXPECT_STREQ("ok", attr_text(display, "drive_state"));
	ASSERT_OK(klog_start(&log));
	for (int i = 0; i < 2; i++)
		ASSERT_OK(attr_write(display, variant->file, "%s", variant->value));
	EXPECT_STREQ(variant->state, attr_text(display, "drive_state"));
	EXPECT_FALSE(sim_state(&display->sim, "in_range") && sim_state(&display->sim, "readable"));
	EXPECT_EQ(1, klog_count(&log, variant->cause));

	ASSERT_OK(attr_read(display, "drive_advice", advice, sizeof(advice)));
	ASSERT_NE(NULL, strstr(advice, ": set "))
		TH_LOG("%s", advice);
	words = sscanf(strstr(advice, ": set "), ": set %31s to %15s", file, value);
	ASSERT_EQ(2, words);
	ASSERT_OK(attr_write(display, file, "%s", value));
	EXPECT_STREQ("ok", attr_text(display, "drive_state"));
	EXPECT_TRUE(sim_state(&display->sim, "in_range") && sim_state(&display->sim, "readable"))
		TH_LOG("%s", advice);
}

TEST_HARNESS_MAIN
