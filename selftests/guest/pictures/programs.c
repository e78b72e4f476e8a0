// SPDX-License-Identifier: GPL-2.0-only
/*
 * Debian's own programs, checked on the emulated panel.
 *
 * vm-sample: none
 * vm-packages: libdrm-tests fbset fbi fbcat fonts-dejavu-core weston
 * vm-overlays: selftests/guest/boards/pairings.dtso
 * vm-append: fbcon=map:9
 */
#include <math.h>
#include <sys/stat.h>

#include "fixture.h"
#include "program.h"

#define PICTURE		"/tmp/picture.png"

/* Returns the length of what @command printed, if it succeeded. */
static int output_of(char *buf, size_t size, const char *command, const char *device)
{
	char line[256];
	size_t length;
	FILE *pipe;

	snprintf(line, sizeof(line), "%s %s", command, device);
	pipe = popen(line, "r");
	if (!pipe)
		return -errno;
	length = fread(buf, 1, size - 1, pipe);
	buf[length] = '\0';
	return pclose(pipe) ? -ECHILD : length;
}

DISPLAY_FIXTURE(debian);
ON_BOARD(debian, hd66750s_spi);
ON_BOARD(debian, hd66760_i2c);

/* The upper two thirds of modetest's test card are seven bars. */
TEST_F_TIMEOUT(debian, modetest, PROGRAM_PATIENCE_S)
{
	static const uint32_t bars[] = {
		0xc0c0c0, 0xc0c000, 0x00c0c0, 0x00c000, 0xc000c0, 0xc00000, 0x0000c0,
	};
	static const uint32_t formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565 };
	struct display *display = &self->display;
	struct sim_image *picture = &self->picture, black;
	struct program program;
	struct kms kms;

	ASSERT_OK(kms_open(&kms, display->card));
	kms_close(&kms);
	display_plain(display, &black, BLACK);
	*picture = black;
	for (int i = 0; i < picture_pixels(picture); i++)
		picture->pixel[i] = bars[i % picture->width * ARRAY_SIZE(bars) / picture->width];

	for (int i = 0; i < ARRAY_SIZE(formats); i++) {
		format_reduce(formats[i], picture);
		ASSERT_OK(program_start(&program, "modetest -M hd667xx -s %u:%s@%.4s",
					kms.connector, kms.mode.name, (char *)&formats[i]));
		ASSERT_OK(program_shows(&program, display, picture, picture->height * 2 / 3));
		ASSERT_OK(display_wait(display, &black));
	}
}

TEST_F_TIMEOUT(debian, fbset, PROGRAM_PATIENCE_S)
{
	struct display *display = &self->display;
	int w = display->width, h = display->height;
	char text[2048], geometry[64];

	snprintf(geometry, sizeof(geometry), "geometry %d %d %d %d 32", w, h, w, h);
	ASSERT_LT(0, output_of(text, sizeof(text), "/usr/bin/fbset -i -fb", display->fb));
	EXPECT_NE(NULL, strstr(text, geometry));
	EXPECT_NE(NULL, strstr(text, "hd667xxdrmfb"));

	/* fbset may change the depth, but not the size. */
	EXPECT_LE(0, output_of(text, sizeof(text), "/usr/bin/fbset -depth 16 -fb", display->fb));
	EXPECT_GT(0, output_of(text, sizeof(text), "/usr/bin/fbset 2>&1 -xres 640 -fb",
			       display->fb));
	display_noise(display, &self->picture, 1);
	ASSERT_OK(fbdev_draw_write(display, &self->picture));
	format_reduce(DRM_FORMAT_RGB565, &self->picture);
	EXPECT_OK(display_wait(display, &self->picture));
	ASSERT_LT(0, output_of(text, sizeof(text), "/usr/bin/fbset -fb", display->fb));
	EXPECT_NE(NULL, strstr(text, "rgba 5/11,6/5,5/0"));
}

TEST_F_TIMEOUT(debian, con2fbmap, PROGRAM_PATIENCE_S)
{
	struct display *display = &self->display;
	char text[256], index[16];

	snprintf(index, sizeof(index), "%d", display->fb_index);
	ASSERT_LE(0, output_of(text, sizeof(text), "con2fbmap 1", index));
	ASSERT_OK(console_print(CONSOLE_CLEAR "\033[?25lmoved here"));
	EXPECT_OK(console_wait(display));
}

TEST_F_TIMEOUT(debian, fbcat, PROGRAM_PATIENCE_S)
{
	struct display *display = &self->display;
	char ppm[3 * SIM_MAX_PIXELS + 64];
	struct sim_image captured;
	const uint8_t *pixels;
	int length;

	ASSERT_OK(console_attach(display));
	ASSERT_OK(console_print("\033[1;31mred \033[32mgreen\r\n\033[37;44mon blue"));
	ASSERT_OK(console_wait(display));
	length = output_of(ppm, sizeof(ppm), "fbcat", display->fb);
	display_plain(display, &captured, BLACK);
	ASSERT_LT(3 * picture_pixels(&captured), length);
	pixels = (uint8_t *)ppm + length - 3 * picture_pixels(&captured);
	for (int i = 0; i < picture_pixels(&captured); i++, pixels += 3)
		captured.pixel[i] = RGB(pixels[0], pixels[1], pixels[2]);
	EXPECT_OK(display_check(display, &captured));
}

TEST_F_TIMEOUT(debian, fbi, PROGRAM_PATIENCE_S)
{
	struct display *display = &self->display;
	struct program program;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(picture_save(&self->picture, PICTURE));
	ASSERT_OK(console_attach(display));
	ASSERT_OK(program_start(&program, "fbi -d %s -noverbose " PICTURE " </dev/tty1",
				display->fb));
	EXPECT_OK(program_shows(&program, display, &self->picture, display->height));
	EXPECT_OK(console_print("back"));
	EXPECT_OK(console_wait(display));
}

DISPLAY_FIXTURE(compositor);
ON_BOARD(compositor, hd66760_spi);

/* vbltest prints the rate after every sixty events, until its input ends. */
TEST_F_TIMEOUT(compositor, vbltest_finds_the_frame_rate, PROGRAM_PATIENCE_S)
{
	const float panel_hz = 180000.0 / 2560;
	float hz = 0;
	struct program program;
	char line[64];
	FILE *report;

	ASSERT_OK(mkfifo("/tmp/report", 0600));
	ASSERT_OK(program_start(&program, "vbltest -M hd667xx 2>/tmp/report"));
	report = fopen("/tmp/report", "r");
	ASSERT_NE(NULL, report);

	/* On a busy host the guest misses some vblanks, so allow several reports. */
	for (int i = 0; i < 60 && fabsf(hz - panel_hz) > 1; i++) {
		ASSERT_NE(NULL, fgets(line, sizeof(line), report));
		hz = strtof(line + strlen("freq:"), NULL);
	}
	program_stop(&program);
	EXPECT_TRUE(fabsf(hz - panel_hz) <= 1)
		TH_LOG("%.2f Hz", hz);
}

TEST_F_TIMEOUT(compositor, weston_shows_its_background, PROGRAM_PATIENCE_S)
{
	struct display *display = &self->display;
	struct program program;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(picture_save(&self->picture, PICTURE));
	ASSERT_OK(program_start(&program, "weston --backend=drm-backend.so --use-pixman %s %s%s",
				"--continue-without-input </dev/tty1",
				"--config=/tests/data/weston.ini --drm-device=",
				strrchr(display->card, '/') + 1));
	EXPECT_OK(program_shows(&program, display, &self->picture, display->height));
}

TEST_HARNESS_MAIN
