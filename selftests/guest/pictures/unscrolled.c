// SPDX-License-Identifier: GPL-2.0-only
/*
 * What an event costs on the HD66753, which has no scroll register. The limits
 * are of all the bytes on SPI, those of splitting into messages included.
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

/* The byte at the head of a message, for hosts that set the clock's polarity late. */
#define LEAD		1

/* The bytes since the last call, once the bus is quiet; more than any limit on an error. */
static long spent(const struct display *display)
{
	long bytes = display_settle(display) ? LONG_MAX : sim_counter(&display->sim, "bytes");

	return sim_clear(&display->sim) ? LONG_MAX : bytes;
}

static long cost(struct display *display, const struct sim_image *picture)
{
	return display_show(display, picture) ? LONG_MAX : spent(display);
}

DISPLAY_FIXTURE(budget);
ON_BOARD(budget, large_spi);

/* The stripe leaves the address counter going down, so that the next frame pays for a turn. */
TEST_F(budget, a_frame_costs_little_more_than_the_ram_and_the_same_nothing)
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
	ASSERT_GT(LONG_MAX, spent(display));

	for (int i = 0; i < 6; i++) {
		ASSERT_OK(console_print("\033[%d;%dH\033[%dm%c", 3 * i + 1, 4 * i + 1, i % 2 * 7,
					"M@g#_W"[i]));
		EXPECT_GE(CHARACTER, spent(display));
	}
	EXPECT_OK(console_wait(display));
}

TEST_HARNESS_MAIN
