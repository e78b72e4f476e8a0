// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every frame that is drawn on /dev/fbN shows, and small changes merge.
 *
 * vm-overlays: selftests/guest/boards/frames.dtso
 * vm-append: fbcon=map:9
 */
#include <time.h>

#include "fixture.h"
#include "power.h"

#define FRAMES		24
#define VIDEO_US	40000

FIXTURE(frames) {
	struct display display;
	struct fbdev fbdev;
	/* Index 1 is the negative of index 0. */
	struct sim_image picture[2], panel[2];
	long frame_us;
};

FIXTURE_SETUP(frames)
{
	struct display *display = &self->display;

	ASSERT_OK(display_plug(display, "little_grey"));
	ASSERT_OK(kms_open(&display->kms, display->card));
	self->frame_us = kms_frame_ns(&display->kms) / 1000 + 1;
	kms_close(&display->kms);

	for (int i = 0; i < 2; i++) {
		display_noise(display, &self->picture[i], 1);
		if (i)
			picture_invert(&self->picture[i], picture_rect(&self->picture[i]));
		display_expect(display, &self->picture[i], &self->panel[i]);
	}
	ASSERT_OK(fbdev_open(&self->fbdev, display));
	ASSERT_OK(fbdev_map(&self->fbdev));
	fbdev_store(&self->fbdev, 0, &self->picture[1]);
	ASSERT_OK(display_settle(display));
	ASSERT_OK(sim_clear(&display->sim));
}

DISPLAY_TEARDOWN(frames);

static void sleep_until(long long us)
{
	struct timespec time = { us / 1000000, us % 1000000 * 1000 };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL);
}

static int draw(const struct fbdev *fbdev, const struct sim_image *picture, bool mapped)
{
	if (!mapped)
		return fbdev_write(fbdev, 0, picture);
	fbdev_store(fbdev, 0, picture);
	return 0;
}

/* The bus takes no time here. Periods other than the panel's try every phase of its vblank. */
TEST_F(frames, each_shows_within_a_frame_time)
{
	const long periods[] = { self->frame_us, self->frame_us * 9 / 8, VIDEO_US };

	if (is_debug_kernel())
		SKIP(return, "the debug kernel cannot keep to the frame rate");
	for (int run = 0; run < 2 * ARRAY_SIZE(periods); run++) {
		long long drawn = now_us() + self->frame_us;

		for (int i = 0; i < FRAMES; i++, drawn += periods[run / 2]) {
			sleep_until(drawn);
			ASSERT_OK(draw(&self->fbdev, &self->picture[i % 2], run % 2));
			sleep_until(drawn + self->frame_us * 7 / 8);
			ASSERT_OK(display_check_panel(&self->display, &self->panel[i % 2]))
				TH_LOG("frame %d of run %d", i, run);
		}
	}
}

TEST_F(frames, a_slowly_drawn_frame_is_sent_whole)
{
	struct sim_image top = self->picture[0];

	top.height /= 2;
	fbdev_store(&self->fbdev, 0, &top);
	usleep(self->frame_us / 5);
	fbdev_store(&self->fbdev, 0, &self->picture[0]);
	EXPECT_EQ(0, sim_counter(&self->display.sim, "bytes"));
	usleep(self->frame_us);
	EXPECT_OK(display_check_panel(&self->display, &self->panel[0]));
}

TEST_F(frames, pixels_merge_into_one_update_per_frame)
{
	struct sim_image *picture = &self->picture[1];

	for (int mapped = 0; mapped < 2; mapped++) {
		long long start = now_us();
		long frames;

		ASSERT_OK(sim_clear(&self->display.sim));
		for (int pixel = 0; pixel < 200; pixel++) {
			uint32_t *rgb = &picture->pixel[pixel];

			*rgb ^= WHITE;
			if (mapped)
				memcpy(self->fbdev.map + 4 * pixel, rgb, 4);
			else
				ASSERT_EQ(4, pwrite(self->fbdev.fd, rgb, 4, 4 * pixel));
			usleep(self->frame_us / 40);
		}
		frames = (now_us() - start) / self->frame_us + 1;
		ASSERT_OK(display_wait(&self->display, picture));
		EXPECT_LE(sim_counter(&self->display.sim, "messages"), frames + 2);
		EXPECT_GE(sim_counter(&self->display.sim, "messages"), frames - 2);
	}
}

/* Returns how many frame times FRAMES waits have taken. */
static long time_vsyncs(const struct fbdev *fbdev, long frame_us)
{
	int ret = fbdev_vsync(fbdev);
	long long start = now_us();

	for (int i = 0; i < FRAMES && !ret; i++)
		ret = fbdev_vsync(fbdev);
	return ret ? ret : (now_us() - start + frame_us / 2) / frame_us;
}

TEST_F(frames, vsync_lasts_a_frame_in_every_state)
{
	struct display *display = &self->display;

	EXPECT_EQ(FRAMES, time_vsyncs(&self->fbdev, self->frame_us));
	ASSERT_OK(fbdev_blank(display, true));
	EXPECT_EQ(FRAMES, time_vsyncs(&self->fbdev, self->frame_us));
	ASSERT_OK(fbdev_blank(display, false));
	ASSERT_OK(system_suspend());
	EXPECT_EQ(FRAMES, time_vsyncs(&self->fbdev, self->frame_us));
	ASSERT_OK(display_draw(display, &self->picture[0]));
	EXPECT_EQ(FRAMES, time_vsyncs(&self->fbdev, self->frame_us));
	EXPECT_OK(display_check_panel(display, &self->panel[0]));
}

TEST_F(frames, all_who_wait_for_vsync_wake_at_the_same_one)
{
	int status;

	for (int i = 0; i < 2; i++)
		if (!fork())
			_exit(time_vsyncs(&self->fbdev, self->frame_us) != FRAMES);
	EXPECT_EQ(FRAMES, time_vsyncs(&self->fbdev, self->frame_us));
	while (wait(&status) > 0)
		EXPECT_EQ(0, status);
}

/* LVGL can be set to do this after each frame. */
static int force_refresh(const struct fbdev *fbdev)
{
	struct fb_var_screeninfo var = fbdev->var;

	var.activate = FB_ACTIVATE_NOW | FB_ACTIVATE_FORCE;
	return try_ioctl(fbdev->fd, FBIOPUT_VSCREENINFO, &var);
}

enum pace { BY_VSYNC, BY_FORCING, BY_PANNING, BY_BOTH, PACES };

TEST_F(frames, a_loop_runs_at_the_frame_rate)
{
	struct fbdev *fbdev = &self->fbdev;

	ASSERT_OK(fbdev_set(fbdev, 32, 2));
	for (enum pace pace = 0; pace < PACES; pace++) {
		long long start, late;

		ASSERT_OK(fbdev_vsync(fbdev));
		start = now_us();
		for (int i = 0; i < FRAMES; i++) {
			int top = pace < BY_PANNING || i % 2 ? 0 : fbdev->var.yres;

			fbdev_store(fbdev, top, &self->picture[i % 2]);
			if (pace == BY_FORCING)
				ASSERT_OK(force_refresh(fbdev));
			if (pace >= BY_PANNING)
				ASSERT_OK(fbdev_pan(fbdev, top));
			if (pace == BY_VSYNC || pace == BY_BOTH)
				ASSERT_OK(fbdev_vsync(fbdev));
			ASSERT_OK(display_check_panel(&self->display, &self->panel[i % 2]));
		}
		late = now_us() - start - FRAMES * self->frame_us;
		EXPECT_LT(-self->frame_us * 3 / 2, late);
		EXPECT_TRUE(late < self->frame_us * 3 / 2 || is_debug_kernel())
			TH_LOG("%lld us late at pace %d", late, pace);
	}
}

FIXTURE(slow) {
	struct display display;
	struct fbdev fbdev;
	struct sim_image picture[2];
	long wire_us, words;
};

/* Measures the cost of inverting the picture, on a bus that is slower than the frame rate. */
FIXTURE_SETUP(slow)
{
	struct display *display = &self->display;

	ASSERT_OK(display_plug(display, "little_color"));
	ASSERT_OK(fbdev_open(&self->fbdev, display));
	ASSERT_OK(fbdev_map(&self->fbdev));
	display_noise(display, &self->picture[0], 1);
	self->picture[1] = self->picture[0];
	picture_invert(&self->picture[1], picture_rect(&self->picture[1]));

	for (int i = 0; i < 2; i++) {
		ASSERT_OK(sim_clear(&display->sim));
		fbdev_store(&self->fbdev, 0, &self->picture[i]);
		ASSERT_OK(display_settle(display));
	}
	self->wire_us = sim_counter(&display->sim, "wire_us");
	self->words = sim_counter(&display->sim, "ram_writes");
	ASSERT_LT(30000, self->wire_us);
	ASSERT_OK(sim_set_wire_time(&display->sim, true));
	ASSERT_OK(sim_clear(&display->sim));
}

DISPLAY_TEARDOWN(slow);

/* Frames alternate, so dropping one also saves the next one's writes, and the count shows it. */
TEST_F(slow, every_frame_shows_up_to_the_rate_of_the_bus)
{
	/* On the debug kernel, a frame's CPU time is more than half of its bus time. */
	long period_us = is_debug_kernel() ? 2 * self->wire_us : self->wire_us * 3 / 2;
	long long drawn = now_us();

	for (int i = 0; i < FRAMES / 2; i++, drawn += period_us) {
		sleep_until(drawn);
		fbdev_store(&self->fbdev, 0, &self->picture[i % 2]);
	}
	ASSERT_OK(display_settle(&self->display));
	EXPECT_EQ(FRAMES / 2 * self->words, sim_counter(&self->display.sim, "ram_writes"));
	EXPECT_OK(display_check(&self->display, &self->picture[1]));
}

TEST_F(slow, vsync_waits_for_the_bus_and_drawing_does_not)
{
	for (int i = 0; i < 4; i++) {
		long long start = now_us();

		ASSERT_OK(draw(&self->fbdev, &self->picture[i % 2], i < 2));
		EXPECT_LT(now_us() - start, self->wire_us / 2);
		ASSERT_OK(fbdev_vsync(&self->fbdev));
		EXPECT_OK(display_check(&self->display, &self->picture[i % 2]));
	}
}

TEST_F(slow, fsync_and_msync_return_when_the_chip_has_the_picture)
{
	struct fbdev *fbdev = &self->fbdev;

	/* They are called at once, and then with the update already on the bus. */
	for (int i = 0; i < 8; i++) {
		ASSERT_OK(draw(fbdev, &self->picture[i % 2], i & 2));
		if (i & 4)
			usleep(self->wire_us / 2);
		ASSERT_OK(i % 2 ? fsync(fbdev->fd) : msync(fbdev->map, fbdev->memory, MS_SYNC));
		EXPECT_OK(display_check(&self->display, &self->picture[i % 2]));
	}
}

/* Each page is spoilt as soon as the pan away from it returns, and then drawn slowly. */
TEST_F(slow, double_buffering_sends_only_whole_frames)
{
	struct fbdev *fbdev = &self->fbdev;
	size_t page = fbdev->fix.smem_len;

	ASSERT_OK(fbdev_set(fbdev, 32, 2));
	ASSERT_OK(sim_clear(&self->display.sim));
	for (int i = 0; i < 6; i++) {
		int back = !(i % 2);

		memset(fbdev->map + back * page, 0x55, page);
		usleep(i * self->wire_us / 4);
		fbdev_store(fbdev, back * fbdev->var.yres, &self->picture[i % 2]);
		ASSERT_OK(fbdev_pan(fbdev, back * fbdev->var.yres));
		ASSERT_OK(display_check(&self->display, &self->picture[i % 2]));
	}
	EXPECT_EQ(6 * self->words, sim_counter(&self->display.sim, "ram_writes"));
}

TEST_HARNESS_MAIN
