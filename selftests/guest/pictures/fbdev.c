// SPDX-License-Identifier: GPL-2.0-only
/*
 * Simple programs on /dev/fbN, and the console.
 *
 * vm-overlays: selftests/guest/boards/pairings.dtso
 * vm-append: fbcon=map:9
 */
#include "fixture.h"

DISPLAY_FIXTURE(fbdev);
ON_BOARD(fbdev, hd66750s_i2c);
ON_BOARD(fbdev, hd66760_spi);

TEST_F(fbdev, is_unpadded_xrgb8888)
{
	struct display *display = &self->display;
	struct fbdev fbdev;

	ASSERT_OK(fbdev_open(&fbdev, display));
	fbdev_close(&fbdev);
	EXPECT_STREQ("hd667xxdrmfb", fbdev.fix.id);
	EXPECT_EQ(display->width, fbdev.var.xres);
	EXPECT_EQ(display->height, fbdev.var.yres);
	EXPECT_EQ(32, fbdev.var.bits_per_pixel);
	EXPECT_EQ(16, fbdev.var.red.offset);
	EXPECT_EQ(4 * display->width, fbdev.fix.line_length);
}

TEST_F(fbdev, splits_a_ramp_halfway_between_levels)
{
	display_plain(&self->display, &self->picture, BLACK);
	picture_ramp(&self->picture);
	ASSERT_OK(fbdev_draw_write(&self->display, &self->picture));
	ASSERT_OK(display_wait(&self->display, &self->picture));
}

/* Draws from a child process that exits without closing or unmapping anything. */
static int draw_and_exit(const struct display *display, struct sim_image *picture, bool mapped)
{
	ssize_t size = picture_pixels(picture) * sizeof(*picture->pixel);
	pid_t child = fork();
	struct fbdev fbdev;
	int status;

	if (child)
		return waitpid(child, &status, 0) == child ? status : -errno;
	if (fbdev_open(&fbdev, display) || (mapped && fbdev_map(&fbdev)))
		_exit(EXIT_FAILURE);
	if (!mapped)
		_exit(write(fbdev.fd, picture->pixel, size) != size);
	memcpy(fbdev.map, picture->pixel, size);
	_exit(EXIT_SUCCESS);
}

TEST_F(fbdev, shows_what_a_program_drew_just_before_exit)
{
	for (int mapped = 0; mapped < 2; mapped++) {
		display_noise(&self->display, &self->picture, mapped);
		ASSERT_OK(draw_and_exit(&self->display, &self->picture, mapped));
		ASSERT_OK(display_wait(&self->display, &self->picture));
	}
}

static int poke(const struct display *display, int pixel, uint32_t rgb, bool mapped)
{
	struct fbdev fbdev;
	int ret = fbdev_open(&fbdev, display);

	if (ret)
		return ret;
	if (mapped) {
		ret = fbdev_map(&fbdev);
		if (!ret)
			memcpy(fbdev.map + pixel * sizeof(rgb), &rgb, sizeof(rgb));
	} else if (pwrite(fbdev.fd, &rgb, sizeof(rgb), pixel * sizeof(rgb)) != sizeof(rgb)) {
		ret = -errno;
	}
	fbdev_close(&fbdev);
	return ret;
}

/* If each open waited for the bus, every pixel would cost a message; merged, they form a run. */
TEST_F(fbdev, merges_pixels_drawn_one_open_at_a_time)
{
	struct display *display = &self->display;
	const int pixels = 100;

	display_plain(display, &self->picture, BLACK);
	ASSERT_OK(sim_set_wire_time(&display->sim, true));
	for (int mapped = 0; mapped < 2; mapped++) {
		ASSERT_OK(display_settle(display));
		ASSERT_OK(sim_clear(&display->sim));
		for (int i = 0; i < pixels; i++) {
			int pixel = 2 * pixels * mapped + i;

			self->picture.pixel[pixel] = WHITE;
			ASSERT_OK(poke(display, pixel, WHITE, mapped));
		}
		ASSERT_OK(display_wait(display, &self->picture));
		EXPECT_LT(sim_counter(&display->sim, "messages"), pixels / 2);
	}
}

/* dd does this on the HD66750S, where its default block size is one row. */
TEST_F(fbdev, shows_a_picture_written_row_by_row)
{
	struct sim_image *picture = &self->picture;
	struct fbdev fbdev;

	display_noise(&self->display, picture, 1);
	ASSERT_OK(fbdev_open(&fbdev, &self->display));
	for (int y = 0; y < picture->height; y++)
		ASSERT_LT(0, write(fbdev.fd, picture_at(picture, 0, y), fbdev.fix.line_length));
	ASSERT_OK(display_wait(&self->display, picture));

	*picture_at(picture, picture->width - 1, 9) ^= WHITE;
	ASSERT_OK(poke(&self->display, 10 * picture->width - 1,
		       picture_get(picture, picture->width - 1, 9), false));
	ASSERT_OK(display_wait(&self->display, picture));
	fbdev_close(&fbdev);
}

TEST_F(fbdev, tracks_writes_to_a_persistent_mapping)
{
	struct sim_image *picture = &self->picture;
	struct fbdev fbdev;
	uint32_t seed = 1;

	display_plain(&self->display, picture, BLACK);
	ASSERT_OK(fbdev_open(&fbdev, &self->display));
	ASSERT_OK(fbdev_map(&fbdev));
	for (int round = 0; round < 4; round++) {
		struct rect area = seeded_rect(&seed, picture);

		picture_noise(picture, area, round);
		for (int y = area.y; y < area.y + area.h; y++)
			memcpy(fbdev.map + y * fbdev.fix.line_length + 4 * area.x,
			       picture_at(picture, area.x, y), 4 * area.w);
		ASSERT_OK(display_wait(&self->display, picture));
	}
	fbdev_close(&fbdev);
}

TEST_F(fbdev, comes_back_after_a_drm_client)
{
	struct display *display = &self->display;
	struct sim_image other;

	display_noise(display, &self->picture, 1);
	display_noise(display, &other, 2);
	ASSERT_OK(display_show(display, &other));
	ASSERT_OK(fbdev_draw_write(display, &self->picture));
	ASSERT_OK(display_settle(display));
	ASSERT_OK(display_check(display, &other));
	display_release(display);
	ASSERT_OK(display_wait(display, &self->picture));
}

TEST_F(fbdev, console_edits_in_place)
{
	static const char * const edits[] = {
		"one\r\ntwo\r\n\033[7mthree\033[0m\r\n\033[1;31mfour\033[0m",
		"\033[2;1H\033[2L",	/* insert lines */
		"\033[H\033M\033Mtop",	/* scroll down */
		"\033[3;6r\033[6;1H\n\nregion\033[r",
		"\033[1;2H\033[P",	/* delete a character */
		"\033[44m\033[2J",
	};

	ASSERT_OK(console_attach(&self->display));
	for (int i = 0; i < ARRAY_SIZE(edits); i++) {
		ASSERT_OK(console_print("%s", edits[i]));
		ASSERT_OK(console_wait(&self->display));
	}
}

FIXTURE(two) {
	struct display display, second;
};

FIXTURE_SETUP(two)
{
	ASSERT_OK(display_plug(&self->display, "hd66750s_spi"));
	ASSERT_OK(console_attach(&self->display));
	ASSERT_OK(display_plug(&self->second, "hd66760_i2c"));
}

FIXTURE_TEARDOWN(two)
{
	EXPECT_EQ(0, display_unplug(&self->second));
	EXPECT_EQ(0, display_unplug(&self->display));
}

TEST_F(two, a_write_appears_beside_the_console)
{
	struct sim_image picture;

	display_noise(&self->second, &picture, 1);
	ASSERT_OK(fbdev_draw_write(&self->second, &picture));
	ASSERT_OK(console_print("on the first"));
	ASSERT_OK(display_wait(&self->second, &picture));
	ASSERT_OK(console_wait(&self->display));
}

TEST_HARNESS_MAIN
