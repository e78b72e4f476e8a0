// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each chip on each bus, pixel for pixel, by every way of drawing.
 *
 * vm-overlays: selftests/guest/boards/pairings.dtso
 * vm-append: fbcon=map:9
 */
#include "fixture.h"

#define EVERY_BUS(chip) \
	ON_BOARD(pairing, chip##_spi); \
	ON_BOARD(pairing, chip##_i2c); \
	ON_BOARD(pairing, chip##_i2c_high); \
	ON_BOARD(pairing, chip##_m68_8); \
	ON_BOARD(pairing, chip##_m68_16); \
	ON_BOARD(pairing, chip##_i80_8); \
	ON_BOARD(pairing, chip##_i80_16)

DISPLAY_FIXTURE(pairing);
EVERY_BUS(hd66750s);
EVERY_BUS(hd66760);

/* One test does all four, since each start-up costs a whole frame on the bus. */
TEST_F(pairing, write_mmap_drm_and_fbcon)
{
	struct display *display = &self->display;
	struct sim_image *picture = &self->picture;

	display_noise(display, picture, 1);
	ASSERT_OK(fbdev_draw_write(display, picture));
	ASSERT_OK(display_wait(display, picture));

	picture_noise(picture, RECT(3, 5, 61, 37), 2);
	ASSERT_OK(fbdev_draw_mmap(display, picture));
	ASSERT_OK(display_wait(display, picture));

	picture_roll(picture, 0, -7);
	picture_noise(picture, RECT(90, 1, 3, 70), 3);
	ASSERT_OK(display_show(display, picture));
	display_release(display);

	ASSERT_OK(console_attach(display));
	for (int line = 0; line < 20; line++)
		ASSERT_OK(console_print("\r\n\033[3%d;4%dm%d\033[m g#W", line % 8, line / 3, line));
	ASSERT_OK(console_wait(display));
}

TEST_HARNESS_MAIN
