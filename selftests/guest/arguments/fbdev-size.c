// SPDX-License-Identifier: GPL-2.0-only
/*
 * DRM's arguments for the pages and the depth that /dev/fbN starts with.
 *
 * vm-overlays: selftests/guest/boards/frames.dtso
 * vm-append: fbcon=map:9 drm_kms_helper.drm_fbdev_overalloc=300 video=SPI-1:40x32-16
 */
#include "fixture.h"

DISPLAY_FIXTURE(start);
ON_BOARD(start, little_grey);

TEST_F(start, has_three_pages_of_16_bits_and_room_for_32)
{
	struct display *display = &self->display;
	struct fbdev fbdev;

	ASSERT_OK(fbdev_open(&fbdev, display));
	for (int bits = 16; bits <= 32; bits *= 2) {
		EXPECT_EQ(bits, fbdev.var.bits_per_pixel);
		EXPECT_EQ(3 * display->height, fbdev.var.yres_virtual);
		EXPECT_EQ(3 * display->height * display->width * bits / 8, fbdev.fix.smem_len);
		display_noise(display, &self->picture, bits);
		ASSERT_OK(fbdev_write(&fbdev, 2 * display->height, &self->picture));
		ASSERT_OK(fbdev_pan(&fbdev, 2 * display->height));
		format_reduce(fbdev.format, &self->picture);
		EXPECT_OK(display_check(display, &self->picture));

		/* The virtual screen does not shrink below what the argument asked for. */
		ASSERT_OK(fbdev_set(&fbdev, 32, 1));
	}
}

TEST_HARNESS_MAIN
