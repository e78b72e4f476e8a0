// SPDX-License-Identifier: GPL-2.0-only
/*
 * Without CONFIG_DRM_HD667XX_FBDEV, /dev/fbN and the console are DRM's stock emulation.
 *
 * vm-overlays: selftests/guest/minimal/boards.dtso
 * vm-append: fbcon=map:9
 * vm-timeout: 60
 */
#include "fixture.h"

DISPLAY_FIXTURE(stock);
ON_BOARD(stock, hd66753_i2c);
ON_BOARD(stock, hd66760_spi);

TEST_F(stock, has_one_page)
{
	struct fbdev fbdev;

	ASSERT_OK(fbdev_open(&fbdev, &self->display));
	EXPECT_EQ(-EINVAL, fbdev_set(&fbdev, 32, 2));
	fbdev_close(&fbdev);
}

TEST_F(stock, shows_a_write_and_a_mapping)
{
	struct display *display = &self->display;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(fbdev_draw_write(display, &self->picture));
	ASSERT_OK(display_wait(display, &self->picture));
	display_noise(display, &self->picture, 2);
	ASSERT_OK(fbdev_draw_mmap(display, &self->picture));
	ASSERT_OK(display_wait(display, &self->picture));
}

TEST_F(stock, the_console_blanks_and_comes_back_after_a_drm_client)
{
	struct display *display = &self->display;

	ASSERT_OK(console_attach(display));
	ASSERT_OK(console_print("stock"));
	ASSERT_OK(console_wait(display));
	ASSERT_OK(fbdev_blank(display, true));
	EXPECT_EQ(0, sim_state(&display->sim, "display"));
	ASSERT_OK(fbdev_blank(display, false));
	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_show(display, &self->picture));
	display_release(display);
	EXPECT_OK(console_wait(display));
}

TEST_HARNESS_MAIN
