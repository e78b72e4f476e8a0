// SPDX-License-Identifier: GPL-2.0-only
/*
 * Power settings and voltage limits of the HD66724/5, HD66705U and HD66764.
 *
 * vm-overlays: selftests/guest/boards/small.dtso
 * vm-overlays: selftests/guest/boards/hd66764.dtso
 * vm-append: fbcon=map:9
 */
#include "content.h"
#include "fixture.h"
#include "power.h"

#define SET(name, ...)	attr_write(&self->display, name, __VA_ARGS__)
#define TEXT(name)	attr_text(&self->display, name)
#define STATE(key)	sim_state(&self->display.sim, key)

#define POWER_DOWN	"backlight=0 display=0 booster=0"

DISPLAY_FIXTURE(any, int max_contrast; enum power_state deepest;);
ON_BOARD(any, g724_spi, .max_contrast = 31, .deepest = POWER_STANDBY);
ON_BOARD(any, g725_blind_4, .max_contrast = 31, .deepest = POWER_STANDBY);
ON_BOARD(any, t725_spi, .max_contrast = 31, .deepest = POWER_STANDBY);
ON_BOARD(any, t705_spi, .max_contrast = 15, .deepest = POWER_STANDBY);
ON_BOARD(any, t705_blind_4, .max_contrast = 15, .deepest = POWER_STANDBY);
ON_BOARD(any, rows_3v0, .max_contrast = 127, .deepest = POWER_SLEEP);

TEST_F(any, contrast_takes_every_value_without_flicker)
{
	int max = variant->max_contrast;

	ASSERT_OK(SET("power_state", "on"));
	EXPECT_EQ(max, attr_number(&self->display, "max_contrast"));
	EXPECT_EQ((max + 1) / 2, STATE("contrast"));
	ASSERT_OK(sim_clear(&self->display.sim));
	for (int contrast = 0; contrast <= max; contrast++) {
		ASSERT_OK(SET("contrast", "%d", contrast));
		ASSERT_EQ(contrast, STATE("contrast"));
	}
	EXPECT_EQ(-EINVAL, SET("contrast", "%d", max + 1));
	EXPECT_EQ(-EINVAL, SET("contrast", "-1"));
	EXPECT_EQ(max, STATE("contrast"));
	EXPECT_EQ(0, sim_counter(&self->display.sim, "display_offs"));
}

TEST_F(any, goes_from_every_depth_to_every_other)
{
	int depths = variant->deepest + 1;

	for (int i = 0; i < depths * depths; i++) {
		ASSERT_OK(SET("power_state", "%s", power_state_names[i / depths]));
		ASSERT_OK(SET("power_state", "%s", power_state_names[i % depths]));
		ASSERT_EQ(i % depths, chip_power_state(&self->display));
		ASSERT_OK(SET("contrast", "%d", i));
		ASSERT_OK(content_draw(&self->display, i));
		ASSERT_EQ(i % depths, chip_power_state(&self->display));

		ASSERT_OK(SET("power_state", "on"));
		EXPECT_TRUE(content_shown(&self->display, i));
		EXPECT_EQ(i, STATE("contrast"));
	}
	EXPECT_EQ(variant->deepest == POWER_STANDBY ? 0 : -EINVAL, SET("power_state", "standby"));
}

TEST_F(any, suspend_and_unbind_power_down_in_order)
{
	struct display *display = &self->display;

	ASSERT_OK(SET("power_state", "on"));
	ASSERT_OK(content_draw(display, 1));
	ASSERT_OK(sim_clear(&display->sim));
	ASSERT_OK(system_suspend());
	EXPECT_TRUE(events_in_order(display, POWER_DOWN " booster=+ display=1"));
	EXPECT_TRUE(content_shown(display, 1));

	ASSERT_OK(sim_clear(&display->sim));
	ASSERT_OK(sim_unbind(&display->sim));
	EXPECT_TRUE(events_in_order(display, POWER_DOWN));
	EXPECT_EQ(!attr_exists(display, "of_node/reset-gpios"), STATE("powered"));
}

DISPLAY_FIXTURE(hd66724);
ON_BOARD(hd66724, g724_spi);

TEST_F(hd66724, bias_booster_and_contrast_give_the_drive_voltage)
{
	static const char *const biases[] = { "1/4", "1/4.5", "1/5", "1/5.5", "1/6", "1/6.5" };

	EXPECT_STREQ("1/4 1/4.5 1/5 1/5.5 1/6 1/6.5", TEXT("bias_available"));
	EXPECT_STREQ("1 2 3", TEXT("booster_available"));
	EXPECT_EQ(60, STATE("bias_tenths"));
	EXPECT_EQ(2, STATE("booster"));

	/*
	 * Contrast shares its two opcodes with bias and booster, so one write could corrupt
	 * another.
	 */
	for (int i = 0; i < 3 * ARRAY_SIZE(biases); i++) {
		int bias = i % ARRAY_SIZE(biases), factor = 1 + i / 2 % 3, contrast = i * 7 % 32;

		ASSERT_OK(SET("bias", "%s", biases[bias]));
		ASSERT_OK(SET("contrast", "%d", contrast));
		ASSERT_OK(SET("booster", "%d", factor));
		EXPECT_EQ(40 + 5 * bias, STATE("bias_tenths"));
		EXPECT_EQ(contrast, STATE("contrast"));
		EXPECT_EQ(factor * 2000000, STATE("lcd_supply"));
		EXPECT_EQ(factor * 2000000, attr_number(&self->display, "lcd_supply_microvolts"));
		EXPECT_GE(1000, labs(STATE("drive") - atol(TEXT("lcd_microvolts"))));
	}
	EXPECT_EQ(-EINVAL, SET("bias", "1/2"));
	EXPECT_EQ(-EINVAL, SET("booster", "4"));
}

TEST_F(hd66724, supply_may_not_rise_past_the_booster)
{
	struct sim *sim = &self->display.sim;

	ASSERT_OK(sim_clear(sim));
	ASSERT_OK(SET("booster", "3"));
	EXPECT_TRUE(events_in_order(&self->display, "display=0 booster=3 display=1"));
	EXPECT_NE(0, sim_set_voltage(sim, "vci", 2200000));
	EXPECT_EQ(6000000, STATE("lcd_supply"));

	ASSERT_OK(SET("booster", "2"));
	ASSERT_OK(sim_set_voltage(sim, "vci", 2200000));
	EXPECT_STREQ("1 2", TEXT("booster_available"));
	EXPECT_EQ(-ERANGE, SET("booster", "3"));
	EXPECT_NE(0, sim_set_voltage(sim, "vci", 3100000));
}

TEST_F(hd66724, mirrors_at_run_time)
{
	struct display *display = &self->display;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_show(display, &self->picture));
	ASSERT_OK(SET("segment_reverse", "1"));
	ASSERT_OK(SET("common_reverse", "1"));
	display->rotation = 180;
	EXPECT_OK(display_check(display, &self->picture));
}

DISPLAY_FIXTURE(high_vci);
ON_BOARD(high_vci, g724_3v);
ON_BOARD(high_vci, g724_unreadable);

TEST_F(high_vci, cannot_be_tripled)
{
	EXPECT_STREQ("1 2", TEXT("booster_available"));
	ASSERT_OK(sim_clear(&self->display.sim));
	EXPECT_EQ(-ERANGE, SET("booster", "3"));
	EXPECT_EQ(0, sim_counter(&self->display.sim, "bytes"));
	EXPECT_STREQ("2", TEXT("booster"));
}

DISPLAY_FIXTURE(wired, int too_high;);
ON_BOARD(wired, g724_vlcd, .too_high = 6600000);
ON_BOARD(wired, t705_triple, .too_high = 3100000);

TEST_F(wired, supply_is_guarded_all_the_same)
{
	long volts = STATE("lcd_supply");

	EXPECT_FALSE(attr_exists(&self->display, "booster"));
	EXPECT_NE(0, sim_set_voltage(&self->display.sim, "vci", variant->too_high));
	EXPECT_EQ(volts, STATE("lcd_supply"));
	EXPECT_OK(sim_set_voltage(&self->display.sim, "vci", variant->too_high - 200000));
	EXPECT_NE(volts, STATE("lcd_supply"));
}

DISPLAY_FIXTURE(files, const char *absent;);
ON_BOARD(files, g724_spi, .absent =
	 "booster_clock amplifier_current waveform reversed cursor_mode font_bank scroll_rows color_mode");
ON_BOARD(files, t724_spi, .absent = "dither palette cursor_area");
ON_BOARD(files, t705_spi, .absent =
	 "bias booster segment_reverse common_reverse font_bank scroll_columns");
ON_BOARD(files, rows_vci, .absent = "booster_input segment_reverse dither double_height");

TEST_F(files, exist_only_where_the_chip_has_the_function)
{
	char *names = strdup(variant->absent), *rest = names, *name;

	EXPECT_TRUE(attr_exists(&self->display, "contrast"));
	while ((name = strsep(&rest, " "))) {
		EXPECT_FALSE(attr_exists(&self->display, name)) {
			TH_LOG("%s", name);
		}
	}
	free(names);
}

TEST_HARNESS_MAIN
