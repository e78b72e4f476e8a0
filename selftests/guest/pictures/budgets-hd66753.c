// SPDX-License-Identifier: GPL-2.0-only
/*
 * The bus traffic for each kind of update on the HD66753, which has no scroll register. The
 * limits cover all bytes on SPI, including the overhead of splitting into messages.
 *
 * vm-overlays: selftests/guest/boards/hd66753.dtso
 * vm-append: fbcon=map:9
 * vm-sample: none
 */
#include <limits.h>

#include "fixture.h"

#define RAM_BYTES	5544
#define EVERYTHING	(RAM_BYTES + RAM_BYTES / 200)
#define CHARACTER	32

/* The dummy byte at the start of a message, for hosts that set the clock's polarity late. */
#define LEAD		1

/* Waits for an idle bus; returns the bytes since the last call, or LONG_MAX on error. */
static long bytes_sent(const struct display *display)
{
	long bytes = display_settle(display) ? LONG_MAX : sim_counter(&display->sim, "bytes");

	return sim_clear(&display->sim) ? LONG_MAX : bytes;
}

static long cost(struct display *display, const struct sim_image *picture)
{
	return display_show(display, picture) ? LONG_MAX : bytes_sent(display);
}

DISPLAY_FIXTURE(budget);
ON_BOARD(budget, large_spi);

/* The stripe leaves the address counter moving down, so the next frame must switch direction. */
TEST_F(budget, a_frame_costs_about_the_ram_size_and_a_repeat_nothing)
{
	struct display *display = &self->display;
	struct sim_image *picture = &self->picture;

	display_noise(display, picture, 1);
	ASSERT_GT(LONG_MAX, cost(display, picture));
	EXPECT_EQ(0, cost(display, picture));

	picture_invert(picture, RECT(40, 0, 8, 8));
	EXPECT_GE(CHARACTER + LEAD, cost(display, picture));
	picture_invert(picture, picture_rect(picture));
	EXPECT_GE(EVERYTHING, cost(display, picture));

	picture_roll(picture, 0, -8);
	EXPECT_GE(EVERYTHING, cost(display, picture));
	EXPECT_EQ(0, cost(display, picture));
}

TEST_F(budget, a_console_character_costs_one_run)
{
	struct display *display = &self->display;

	ASSERT_OK(console_attach(display));
	for (int line = 0; line < 18; line++)
		ASSERT_OK(console_print("\r\nline %d of the console", line));
	ASSERT_OK(console_wait(display));
	ASSERT_GT(LONG_MAX, bytes_sent(display));

	for (int i = 0; i < 6; i++) {
		ASSERT_OK(console_print("\033[%d;%dH\033[%dm%c", 3 * i + 1, 4 * i + 1, i % 2 * 7,
					"M@g#_W"[i]));
		EXPECT_GE(CHARACTER, bytes_sent(display));
	}
	EXPECT_OK(console_wait(display));
}

TEST_HARNESS_MAIN
