// SPDX-License-Identifier: GPL-2.0-only
/*
 * Debian's own programs, judged on the glass.
 *
 * vm-sample: none
 * vm-packages: libdrm-tests fbset fbi fbcat fonts-dejavu-core weston
 * vm-overlays: selftests/guest/boards/pairings.dtso
 * vm-append: fbcon=map:9
 */
#include <signal.h>
#include <stdarg.h>

#include "fixture.h"

#define PICTURE		"/tmp/picture.png"
/* These wait for the host's files, on the host's clock. */
#define PATIENCE_S	600

struct program {
	pid_t pid;
	int input;
};

/* Its output goes to /out/programs.log; its input stays open and silent. */
static int PRINTF_LIKE(2, 3) start(struct program *program, const char *fmt, ...)
{
	char command[512] = "exec >>/out/programs.log 2>&1 ";
	size_t used = strlen(command);
	va_list args;
	int ends[2];

	va_start(args, fmt);
	vsnprintf(command + used, sizeof(command) - used, fmt, args);
	va_end(args);
	if (pipe(ends))
		return -errno;
	program->input = ends[1];
	program->pid = fork();
	if (!program->pid) {
		dup2(ends[0], STDIN_FILENO);
		execl("/bin/sh", "sh", "-c", command, NULL);
		_exit(EXIT_FAILURE);
	}
	close(ends[0]);
	return program->pid < 0 ? -errno : 0;
}

static void stop(struct program *program)
{
	kill(program->pid, SIGTERM);
	close(program->input);
	waitpid(program->pid, NULL, 0);
}

/* Waits for as long as the program runs for the glass to show @picture, down to row @rows. */
static int shown_by(struct program *program, const struct display *display,
		    const struct sim_glass *picture, int rows)
{
	long long deadline = now_us() + PATIENCE_S * 1000000LL / 4;
	struct sim_glass want, seen;
	int ret;

	display_expect(display, picture, &want);
	want.height = rows;
	do {
		usleep(100000);
		ret = sim_read_glass(&display->sim, &seen);
		seen.height = rows;
	} while (!ret && sim_glass_differences(&want, &seen) && now_us() < deadline &&
		 !waitpid(program->pid, NULL, WNOHANG));
	stop(program);
	return ret ?: picture_diff(&want, &seen, display->sim.board);
}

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

/* The upper two thirds of its test card are seven bars. */
TEST_F_TIMEOUT(debian, modetest, PATIENCE_S)
{
	static const uint32_t bars[] = {
		0xc0c0c0, 0xc0c000, 0x00c0c0, 0x00c000, 0xc000c0, 0xc00000, 0x0000c0,
	};
	static const uint32_t formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565 };
	struct display *display = &self->display;
	struct sim_glass *picture = &self->picture, black;
	struct program program;
	struct kms kms;

	ASSERT_OK(kms_open(&kms, display->card));
	kms_close(&kms);
	display_plain(display, &black, BLACK);
	*picture = black;
	for (int i = 0; i < picture_dots(picture); i++)
		picture->pixel[i] = bars[i % picture->width * ARRAY_SIZE(bars) / picture->width];

	for (int i = 0; i < ARRAY_SIZE(formats); i++) {
		format_reduce(formats[i], picture);
		ASSERT_OK(start(&program, "modetest -M hd667xx -s %u:%s@%.4s", kms.connector,
				kms.mode.name, (char *)&formats[i]));
		ASSERT_OK(shown_by(&program, display, picture, picture->height * 2 / 3));
		ASSERT_OK(display_wait(display, &black));
	}
}

TEST_F_TIMEOUT(debian, fbset, PATIENCE_S)
{
	struct display *display = &self->display;
	int w = display->width, h = display->height;
	char text[2048], geometry[64];

	snprintf(geometry, sizeof(geometry), "geometry %d %d %d %d 32", w, h, w, h);
	ASSERT_LT(0, output_of(text, sizeof(text), "/usr/bin/fbset -i -fb", display->fb));
	EXPECT_NE(NULL, strstr(text, geometry));
	EXPECT_NE(NULL, strstr(text, "hd667xxdrmfb"));

	/* It may set the mode that there is, and no other. */
	EXPECT_LE(0, output_of(text, sizeof(text), "/usr/bin/fbset -depth 32 -fb", display->fb));
	EXPECT_GT(0, output_of(text, sizeof(text), "/usr/bin/fbset 2>&1 -xres 640 -fb",
			       display->fb));
	display_noise(display, &self->picture, 1);
	ASSERT_OK(fbdev_draw_write(display, &self->picture));
	EXPECT_OK(display_wait(display, &self->picture));
}

TEST_F_TIMEOUT(debian, con2fbmap, PATIENCE_S)
{
	struct display *display = &self->display;
	char text[256], index[16];

	snprintf(index, sizeof(index), "%d", display->fb_index);
	ASSERT_LE(0, output_of(text, sizeof(text), "con2fbmap 1", index));
	ASSERT_OK(console_print(CONSOLE_CLEAR "\033[?25lmoved here"));
	EXPECT_OK(console_wait(display));
}

TEST_F_TIMEOUT(debian, fbcat, PATIENCE_S)
{
	struct display *display = &self->display;
	char ppm[3 * SIM_MAX_DOTS + 64];
	struct sim_glass captured;
	const uint8_t *dots;
	int length;

	ASSERT_OK(console_attach(display));
	ASSERT_OK(console_print("\033[1;31mred \033[32mgreen\r\n\033[37;44mon blue"));
	ASSERT_OK(console_wait(display));
	length = output_of(ppm, sizeof(ppm), "fbcat", display->fb);
	display_plain(display, &captured, BLACK);
	ASSERT_LT(3 * picture_dots(&captured), length);
	dots = (uint8_t *)ppm + length - 3 * picture_dots(&captured);
	for (int i = 0; i < picture_dots(&captured); i++, dots += 3)
		captured.pixel[i] = RGB(dots[0], dots[1], dots[2]);
	EXPECT_OK(display_check(display, &captured));
}

TEST_F_TIMEOUT(debian, fbi, PATIENCE_S)
{
	struct display *display = &self->display;
	struct program program;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(picture_save(&self->picture, PICTURE));
	ASSERT_OK(console_attach(display));
	ASSERT_OK(start(&program, "fbi -d %s -noverbose " PICTURE " </dev/tty1", display->fb));
	EXPECT_OK(shown_by(&program, display, &self->picture, display->height));
	EXPECT_OK(console_print("back"));
	EXPECT_OK(console_wait(display));
}

DISPLAY_FIXTURE(compositor);
ON_BOARD(compositor, hd66760_spi);

TEST_F_TIMEOUT(compositor, weston_shows_its_background, PATIENCE_S)
{
	struct display *display = &self->display;
	struct program program;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(picture_save(&self->picture, PICTURE));
	ASSERT_OK(start(&program, "weston --backend=drm-backend.so --use-pixman --tty=1 %s%s",
			"--continue-without-input --config=/tests/data/weston.ini --drm-device=",
			strrchr(display->card, '/') + 1));
	EXPECT_OK(shown_by(&program, display, &self->picture, display->height));
}

TEST_HARNESS_MAIN
