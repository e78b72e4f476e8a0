// SPDX-License-Identifier: GPL-2.0-only
/*
 * Where a datasheet can be read in two ways, the other tests use the emulator's default
 * reading. These use the opposite one. narrow-bus.c has the interpretations that concern a
 * narrow bus.
 *
 * vm-overlays: selftests/guest/boards/reading.dtso selftests/guest/boards/hd66753.dtso
 * vm-append: fbcon=map:9
 */
#include "fixture.h"

#define OPPOSITE	"read_moves_address one_row_screen multiplier_11 quick_oscillator_start"

DISPLAY_FIXTURE(opposite);
ON_BOARD(opposite, rd_grey_spi, .interpretations = OPPOSITE);
ON_BOARD(opposite, rd_grey_i80, .interpretations = OPPOSITE);
ON_BOARD(opposite, rd_color_i2c, .interpretations = OPPOSITE);
ON_BOARD(opposite, rd_large_spi, .interpretations = OPPOSITE);
ON_BOARD(opposite, rd_mono_spi, .interpretations = OPPOSITE);

TEST_F(opposite, draws_reads_and_wakes)
{
	struct display *display = &self->display;
	struct sim_image *picture = &self->picture;
	struct sim *sim = &display->sim;

	display_noise(display, picture, 1);
	ASSERT_OK(display_show(display, picture));
	EXPECT_STREQ("ok", attr_text(display, "self_test"));

	/* A health check that misread the RAM would rewrite it. */
	ASSERT_OK(attr_write(display, "watch_interval_ms", "100"));
	usleep(1000000);
	ASSERT_OK(sim_clear(sim));
	usleep(1000000);
	EXPECT_LT(0, sim_counter(sim, "reads"));
	EXPECT_EQ(0, sim_counter(sim, "ram_writes"));
	EXPECT_STREQ("ok", attr_text(display, "link_state"));

	picture_invert(picture, RECT(3, 2, 20, 5));
	EXPECT_OK(display_show(display, picture));
	ASSERT_OK(attr_write(display, "power_state", "standby"));
	ASSERT_OK(attr_write(display, "power_state", "on"));
	EXPECT_OK(display_check(display, picture));
}

/* With 2.2 V on VREG, the last multiplier code is safe if it means 6.5, but not if it means 11. */
DISPLAY_FIXTURE(hd66753);
ON_BOARD(hd66753, large_vreg, .interpretations = "multiplier_11");

TEST_F(hd66753, last_multiplier_is_refused_where_11_would_be_too_much)
{
	struct display *display = &self->display;

	EXPECT_EQ(-ERANGE, attr_write(display, "reference_multiplier", "6.5"));
	EXPECT_EQ(60, sim_state(&display->sim, "multiplier_tenths"));
}

TEST_HARNESS_MAIN
