// SPDX-License-Identifier: GPL-2.0-only
/*
 * Debian's video players, checked on the emulated panel.
 *
 * vm-sample: none
 * vm-packages: ffmpeg mpv
 * vm-overlays: selftests/guest/boards/frames.dtso
 * vm-append: fbcon=map:9
 */
#include <fcntl.h>

#include "fixture.h"
#include "program.h"

#define FRAMES		100
#define FRAME_US	40000
#define VIDEO		"/tmp/video"

/* Installation scripts would have linked these into the library path. */
#define WITH_LIBRARIES \
	"env LD_LIBRARY_PATH=/usr/lib/aarch64-linux-gnu/blas:/usr/lib/aarch64-linux-gnu/lapack "

/* Disable mpv's scripts, which account for most of its start-up time. */
#define MPV_OPTIONS \
	"--vo=drm --drm-device=%s --keep-open --framedrop=no --demuxer=rawvideo " \
	"--demuxer-rawvideo-mp-format=bgr0 --demuxer-rawvideo-w=%d --demuxer-rawvideo-h=%d " \
	"--osc=no --ytdl=no --load-stats-overlay=no --load-osd-console=no --load-auto-profiles=no"

DISPLAY_FIXTURE(player);
ON_BOARD(player, little_color);

static int put_frame(int fd, const struct sim_image *picture)
{
	ssize_t size = picture_pixels(picture) * sizeof(*picture->pixel);

	return write(fd, picture->pixel, size) == size ? 0 : -EIO;
}

/* Paces frames like a camera. ffmpeg's -re would send a burst after the guest was stalled. */
static int feed(const struct program *program, const struct sim_image *picture, int frames)
{
	int ret = 0;

	for (int i = 0; i < frames && !ret; i++) {
		ret = put_frame(program->input, picture);
		usleep(FRAME_US);
	}
	return ret;
}

/* Each frame is the negative of the last, so it rewrites every RAM word (two pixels each). */
TEST_F_TIMEOUT(player, ffmpeg_shows_every_frame_on_fbdev, PROGRAM_PATIENCE_S)
{
	struct display *display = &self->display;
	struct sim_image *picture = &self->picture;
	const int in_flight = 4;
	struct program program;

	display_noise(display, picture, 1);
	ASSERT_OK(program_start(&program, WITH_LIBRARIES "ffmpeg %s -s %dx%d -i - %s %s",
				"-v error -probesize 32 -f rawvideo -pix_fmt bgra", display->width,
				display->height, "-threads 1 -f fbdev", display->fb));
	ASSERT_OK(feed(&program, picture, in_flight));
	ASSERT_OK(program_wait(&program, display, picture, display->height));

	ASSERT_OK(sim_clear(&display->sim));
	for (int i = 0; i < FRAMES; i++) {
		picture_invert(picture, picture_rect(picture));
		ASSERT_OK(feed(&program, picture, 1));
	}
	ASSERT_OK(feed(&program, picture, in_flight));
	EXPECT_OK(program_shows(&program, display, picture, display->height));
	EXPECT_EQ(FRAMES, sim_counter(&display->sim, "ram_writes") / (picture_pixels(picture) / 2));
}

TEST_F_TIMEOUT(player, mpv_plays_to_the_last_frame_on_drm, PROGRAM_PATIENCE_S)
{
	struct display *display = &self->display;
	int video = open(VIDEO, O_WRONLY | O_CREAT, 0600);
	const int frames = 10;
	struct program program;

	for (int i = 0; i < frames; i++) {
		display_noise(display, &self->picture, i);
		ASSERT_OK(put_frame(video, &self->picture));
	}
	ASSERT_OK(sim_clear(&display->sim));
	ASSERT_OK(program_start(&program, WITH_LIBRARIES "mpv " MPV_OPTIONS " " VIDEO,
				display->card, display->width, display->height));
	EXPECT_OK(program_wait(&program, display, &self->picture, display->height));
	/* mpv assumes that its first frame is already displayed, and never flips to it. */
	EXPECT_LE((frames - 1) * picture_pixels(&self->picture) / 2,
		  sim_counter(&display->sim, "ram_writes"));
	program_stop(&program);
}

TEST_HARNESS_MAIN
