// SPDX-License-Identifier: GPL-2.0-only
/*
 * The HD66724 and HD66725 as one-bit displays: exact pictures on every bus, in few bytes.
 *
 * vm-overlays: selftests/guest/boards/small.dtso
 * vm-append: fbcon=map:9
 */
#include "fixture.h"
#include "power.h"

#define CHARACTER_BUDGET	16
#define RAM_ROWS		32
#define FRAME_RATE		77

DISPLAY_FIXTURE(exact);
ON_BOARD(exact, g724_spi);
ON_BOARD(exact, g724_i80_4);
ON_BOARD(exact, g724_i80_8);
ON_BOARD(exact, g724_m68_4);
ON_BOARD(exact, g724_m68_8);
ON_BOARD(exact, g725_spi);
ON_BOARD(exact, g725_i80_4);
ON_BOARD(exact, g725_i80_8);
ON_BOARD(exact, g725_m68_4);
ON_BOARD(exact, g725_m68_8);
ON_BOARD(exact, g724_mirrored);
ON_BOARD(exact, g725_inverted);
ON_BOARD(exact, g724_turned);
ON_BOARD(exact, g725_small);
ON_BOARD(exact, g724_low);
ON_BOARD(exact, g724_vlcd);
ON_BOARD(exact, g725_expander);
ON_BOARD_AS(exact, capped, g725_spi, .limits = { .transfer = 32, .message = 32 });

TEST_F(exact, frames_rectangles_and_scrolls)
{
	struct display *display = &self->display;
	struct sim_image *picture = &self->picture;
	uint32_t seed = 1;

	display_noise(display, picture, 1);
	for (int i = 0; i < 4; i++) {
		ASSERT_OK(display_show(display, picture));
		/* Roll in each direction, so that a rotated panel scrolls too. */
		picture_roll(picture, i == 1 ? 3 : 0, i == 2 ? -5 : 0);
		picture_noise(picture, seeded_rect(&seed, picture), i);
	}
}

DISPLAY_FIXTURE(mono, int width;);
ON_BOARD(mono, g724_spi, .width = 72);

TEST_F(mono, has_the_real_mode_and_splits_a_ramp_in_the_middle)
{
	struct display *display = &self->display;

	display_plain(display, &self->picture, BLACK);
	picture_ramp(&self->picture);
	EXPECT_OK(display_show(display, &self->picture));
	EXPECT_EQ(variant->width, display->kms.mode.hdisplay);
	EXPECT_EQ(24, display->kms.mode.vdisplay);
	EXPECT_EQ(FRAME_RATE, display->kms.mode.vrefresh);

	ASSERT_OK(sim_clear(&display->sim));
	EXPECT_OK(display_show(display, &self->picture));
	ASSERT_OK(display_settle(display));
	EXPECT_EQ(0, sim_counter(&display->sim, "bytes"));
}

static long console_cost(struct display *display, const char *text)
{
	return display_settle(display) ?: sim_clear(&display->sim) ?: console_print("%s", text) ?:
	       -abs(console_wait(display)) ?: display_settle(display) ?:
	       sim_counter(&display->sim, "bytes");
}

TEST_F(mono, console_character_costs_16_bytes)
{
	struct display *display = &self->display;
	long worst = 0;

	ASSERT_OK(console_attach(display));
	for (int i = 0; i < 9; i++) {
		long bytes;

		/*
		 * Every third character follows a new line, so that the chip has scrolled for the
		 * later ones.
		 */
		if (i % 3 == 2)
			ASSERT_LE(0, console_cost(display, "\r\n"));
		bytes = console_cost(display, i % 2 ? "*" : "\033[7mM\033[0m");
		ASSERT_LT(0, bytes);
		worst = bytes > worst ? bytes : worst;
	}
	TH_LOG("at most %ld bytes", worst);
	EXPECT_GE(CHARACTER_BUDGET, worst);
	ASSERT_OK(console_detach());
}

TEST_F(mono, chip_does_the_scrolling)
{
	struct display *display = &self->display;
	struct sim_image *picture = &self->picture;

	display_noise(display, picture, 1);
	ASSERT_OK(display_show(display, picture));
	/* Scroll up by rows, past the end of the RAM by text lines, and back across it by rows. */
	for (int i = 0; i < 18; i++) {
		int rows = i < 3 ? 1 : i < 7 ? 8 : -1;
		long scroll = (sim_state(&display->sim, "scroll") + RAM_ROWS + rows) % RAM_ROWS;

		picture_roll(picture, 0, -rows);
		picture_noise(picture, RECT(0, rows > 0 ? 24 - rows : 0, variant->width, abs(rows)),
			      100 + i);
		ASSERT_OK(sim_clear(&display->sim));
		ASSERT_OK(display_show(display, picture));
		ASSERT_EQ(scroll, sim_state(&display->sim, "scroll"));
		/* The new rows lie in one page, or in two if they are a whole line. */
		ASSERT_GE((rows > 1 ? 2 : 1) * variant->width,
			  sim_counter(&display->sim, "ram_writes"));
	}
}

TEST_F(mono, partial_display_lowers_duty_and_bias)
{
	static const struct {
		const char *rows;
		int duty, bias_tenths;
	} steps[] = {
		{ "16", 16, 50 }, { "8-15", 8, 40 }, { "8-23", 16, 50 }, { "8", 8, 40 },
		{ "24", 24, 60 },
	};
	struct display *display = &self->display;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_show(display, &self->picture));
	for (int i = 0; i < ARRAY_SIZE(steps); i++) {
		ASSERT_OK(attr_write(display, "active_rows", "%s", steps[i].rows));
		EXPECT_OK(display_check_rows(display, &self->picture, steps[i].rows));
		EXPECT_EQ(steps[i].duty, sim_state(&display->sim, "rows"));
		EXPECT_EQ(steps[i].bias_tenths, sim_state(&display->sim, "bias_tenths"));

		picture_roll(&self->picture, 0, -3);
		ASSERT_OK(display_draw(display, &self->picture));
		EXPECT_OK(display_check_rows(display, &self->picture, steps[i].rows));
	}
	EXPECT_EQ(-EINVAL, attr_write(display, "active_rows", "16-23"));
	EXPECT_EQ(-EINVAL, attr_write(display, "active_rows", "12"));
}

static int check_doubled(struct display *display, const struct sim_image *picture, int first)
{
	struct sim_image want = *picture;

	for (int y = first; y < picture->height; y++) {
		int from = y < first + 16 ? first + (y - first) / 2 : y - 8;

		for (int x = 0; x < picture->width; x++)
			*picture_at(&want, x, y) = picture_get(picture, x, from);
	}
	return display_check(display, &want);
}

TEST_F(mono, double_height_stays_right_while_scrolling)
{
	struct display *display = &self->display;

	display_noise(display, &self->picture, 1);
	for (int i = 0; i < 6; i++) {
		int first = i / 3 * 8;

		picture_roll(&self->picture, 0, i % 3 ? -3 : -8);
		ASSERT_OK(display_draw(display, &self->picture));
		ASSERT_OK(attr_write(display, "double_height", "%d-%d", first, first + 15));
		EXPECT_OK(check_doubled(display, &self->picture, first));
	}
	EXPECT_EQ(-EINVAL, attr_write(display, "double_height", "16-31"));
	EXPECT_EQ(-EINVAL, attr_write(display, "active_rows", "16"));
	ASSERT_OK(attr_write(display, "double_height", "off"));
	EXPECT_OK(display_check(display, &self->picture));
}

TEST_F(mono, fbdev_blanks_to_sleep_and_keeps_what_is_drawn)
{
	struct display *display = &self->display;

	ASSERT_OK(attr_write(display, "contrast", "23"));
	display_noise(display, &self->picture, 2);
	ASSERT_OK(fbdev_draw_mmap(display, &self->picture));
	EXPECT_OK(display_wait(display, &self->picture));
	ASSERT_OK(fbdev_blank(display, true));
	ASSERT_OK(chip_wait_power_state(display, POWER_SLEEP));
	display_noise(display, &self->picture, 1);
	ASSERT_OK(fbdev_draw_write(display, &self->picture));
	ASSERT_OK(fbdev_blank(display, false));
	EXPECT_OK(display_wait(display, &self->picture));
	EXPECT_EQ(23, sim_state(&display->sim, "contrast"));
}

TEST_HARNESS_MAIN
