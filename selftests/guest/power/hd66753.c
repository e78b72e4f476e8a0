// SPDX-License-Identifier: GPL-2.0-only
/*
 * The HD66753: buses, grey levels, voltage limits, partial display and cursor, and the
 * register values that are known to have run on real panels.
 *
 * vm-overlays: selftests/guest/boards/hd66753.dtso
 * vm-append: fbcon=map:9
 * vm-sample: none
 */
#include "fixture.h"
#include "power.h"

#define SET(name, ...)	attr_write(&self->display, name, __VA_ARGS__)
#define TEXT(name)	attr_text(&self->display, name)
#define STATE(key)	sim_state(&self->display.sim, key)

static int show_noise(struct display *display, struct sim_image *picture)
{
	display_noise(display, picture, 1);
	return display_show(display, picture);
}

/* The emulator's levels are brightnesses, so a pixel driven a quarter of the time has 191. */
static struct palette greys_of(int weak, int strong)
{
	return (struct palette){ PALETTE_GREYS, { 4 }, { { 0, 255 - strong, 255 - weak, 255 } } };
}

DISPLAY_FIXTURE(bus);
ON_BOARD(bus, large_spi);
ON_BOARD(bus, large_i2c);
ON_BOARD(bus, large_i80_8);
ON_BOARD(bus, large_m68_16);

TEST_F(bus, shows_reads_back_and_heals)
{
	struct display *display = &self->display;

	ASSERT_OK(show_noise(display, &self->picture));
	EXPECT_EQ(132, STATE("rows"));
	EXPECT_STREQ("ok", TEXT("link_state"));
	EXPECT_STREQ("0753", TEXT("device_code"));

	ASSERT_OK(SET("watch_interval_ms", "100"));
	ASSERT_OK(sim_cut_power(&display->sim));
	ASSERT_OK(sim_restore_power(&display->sim));
	EXPECT_OK(display_wait(display, &self->picture));
}

DISPLAY_FIXTURE(chip);
ON_BOARD(chip, large_spi);

TEST_F(chip, every_pair_of_greys)
{
	static const struct {
		const char *name;
		int weak, strong;
	} pairs[] = {
		{ "half", 128, 170 }, { "dark", 128, 191 }, { "light", 64, 128 },
		{ "wide", 64, 191 }, { "narrow", 85, 128 }, { "wide-light", 64, 170 },
		{ "wide-dark", 85, 191 }, { "linear", 85, 170 },
	};
	struct display *display = &self->display;

	ASSERT_OK(show_noise(display, &self->picture));
	for (int i = 0; i < ARRAY_SIZE(pairs); i++) {
		ASSERT_OK(SET("palette", "%s", pairs[i].name));
		display->palette = greys_of(pairs[i].weak, pairs[i].strong);
		EXPECT_OK(display_check(display, &self->picture))
			TH_LOG("%s", pairs[i].name);
	}
}

TEST_F(chip, bands_take_less_power)
{
	static const struct {
		const char *text;
		int bias, booster;
	} bands[] = {
		{ "8", 4, 3 }, { "0-6,25-41", 6, 3 }, { "84-131", 8, 5 }, { "0-63,68-131", 11, 6 },
		{ "132", 11, 6 },
	};
	struct display *display = &self->display;

	ASSERT_OK(show_noise(display, &self->picture));
	for (int i = 0; i < ARRAY_SIZE(bands); i++) {
		ASSERT_OK(SET("active_rows", "%s", bands[i].text));
		EXPECT_OK(display_check_rows(display, &self->picture, bands[i].text));
		EXPECT_EQ(bands[i].bias, STATE("bias"));
		EXPECT_EQ(bands[i].booster, STATE("booster"));
		EXPECT_EQ(1, STATE("in_range"));
	}
	EXPECT_EQ(-EINVAL, SET("active_rows", "130"));
	EXPECT_FALSE(attr_exists(display, "double_height"));
}

TEST_F(chip, cursor_and_reversal_reach_the_last_pixel)
{
	struct display *display = &self->display;
	struct rect area = RECT(150, 120, 18, 12);
	struct sim_image want;

	ASSERT_OK(show_noise(display, &self->picture));
	ASSERT_OK(SET("cursor_area", "150 120 18 12"));
	ASSERT_OK(SET("cursor_mode", "black-blink"));
	ASSERT_OK(sim_set_blink(&display->sim, true));
	display_expect(display, &self->picture, &want);
	picture_fill(&want, area, BLACK);
	EXPECT_OK(display_check_panel(display, &want));

	ASSERT_OK(SET("cursor_mode", "reverse"));
	display_expect(display, &self->picture, &want);
	reference_reverse(&want, area, &display->palette);
	EXPECT_OK(display_check_panel(display, &want));

	ASSERT_OK(SET("reversed", "1"));
	reference_reverse(&want, picture_rect(&want), &display->palette);
	EXPECT_OK(display_check_panel(display, &want));
}

/*
 * With Vci at 2.7 V, a booster of x7 gives 18.9 V, and a reference multiplier of 6
 * reaches the booster's output.
 */
TEST_F(chip, each_limit_is_a_range_error)
{
	struct sim *sim = &self->display.sim;

	ASSERT_OK(chip_wait_power_state(&self->display, POWER_ON));
	EXPECT_STREQ("3 5 6", TEXT("booster_available"));
	EXPECT_STREQ("2.8 3.5 4 4.5 5 5.5", TEXT("reference_multiplier_available"));
	EXPECT_STREQ("8 16 32", TEXT("booster_clock_available"));
	ASSERT_OK(SET("reference_multiplier", "4.5"));
	EXPECT_EQ(45, STATE("multiplier_tenths"));

	ASSERT_OK(sim_clear(sim));
	EXPECT_EQ(-ERANGE, SET("booster", "7"));
	EXPECT_EQ(-ERANGE, SET("booster", "3"));
	EXPECT_EQ(-ERANGE, SET("reference_multiplier", "6"));
	EXPECT_EQ(0, sim_counter(sim, "bytes"));
	EXPECT_EQ(-EINVAL, sim_set_voltage(sim, "vci", 2800000));
	EXPECT_EQ(-EINVAL, sim_set_voltage(sim, "vcc", 1600000));
	EXPECT_OK(sim_set_voltage(sim, "vci", 2750000));
	EXPECT_EQ(16500000, STATE("lcd_supply"));
}

DISPLAY_FIXTURE(supply, int lcd_uv; const char *reference, *multiplier;);
ON_BOARD(supply, large_spi, .lcd_uv = 16200000, .reference = "internal", .multiplier = "5.5");
ON_BOARD(supply, large_3v3, .lcd_uv = 16500000, .reference = "internal", .multiplier = "4.5");
/* 6.5 x 2.2 V would fit, but the datasheet also has that code as 11. */
ON_BOARD(supply, large_vreg, .lcd_uv = 16200000, .reference = "internal", .multiplier = "6");
ON_BOARD(supply, large_vlcd, .lcd_uv = 14000000, .reference = "external");

TEST_F(supply, defaults_are_readable)
{
	ASSERT_OK(show_noise(&self->display, &self->picture));
	EXPECT_EQ(variant->lcd_uv, STATE("lcd_supply"));
	EXPECT_GE(1000, labs(STATE("drive") - attr_number(&self->display, "lcd_microvolts")));
	EXPECT_STREQ(variant->reference, TEXT("reference"));
	if (variant->multiplier)
		EXPECT_STREQ(variant->multiplier, TEXT("reference_multiplier"));
	EXPECT_STREQ("ok", TEXT("drive_state"));
	EXPECT_TRUE(STATE("in_range") && STATE("readable"));
}

struct register_value {
	const char *key;
	long value;
};

/* Documentation/hd66753.rst explains each value that is not TI's or Rockbox's own. */
DISPLAY_FIXTURE(real, struct register_value registers[9]; bool dark_palette;);
ON_BOARD(real, large_ti, .registers = {
	{ "r01", 0x000d }, { "r02", 0x004c }, { "r03", 0x121c }, { "r04", 0x0466 },
	{ "r05", 0x0010 }, { "r06", 0x0000 }, { "r07", 0x0015 }, { "r0d", 0x6d00 } });
ON_BOARD(real, large_ipod, .registers = {
	{ "r01", 0x000f | 0x100 }, { "r03", 0x120c }, { "r04", 0x0463 }, { "r07", 0x0015 },
	{ "r0d", 0x7f00 } });
ON_BOARD(real, large_mini, .dark_palette = true, .registers = {
	{ "r01", 0x010d & ~0x100 }, { "r07", 0x0009 }, { "r0d", 0x6d00 } });

TEST_F(real, device_tree_arrives_at_the_published_values)
{
	struct display *display = &self->display;
	int last = display->height - 1;

	if (variant->dark_palette)
		display->palette = greys_of(128, 191);
	ASSERT_OK(show_noise(display, &self->picture));

	/* R05 holds the direction of the last run of pixels, so end with a horizontal run. */
	picture_fill(&self->picture, RECT(0, last, display->width, 1), BLACK);
	ASSERT_OK(display_show(display, &self->picture));

	for (const struct register_value *reg = variant->registers; reg->key; reg++) {
		EXPECT_EQ(reg->value, STATE(reg->key))
			TH_LOG("%s", reg->key);
	}
	EXPECT_STREQ("ok", TEXT("drive_state"));
}

TEST_HARNESS_MAIN
