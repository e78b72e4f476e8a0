// SPDX-License-Identifier: GPL-2.0-only
/*
 * hd667xxctl pattern and show, checked on the emulated panel.
 *
 * vm-sample: none
 * vm-overlays: selftests/guest/boards/ctl.dtso
 * vm-append: fbcon=map:9
 */
#include <png.h>

#include "ctl.h"

#define PHOTO	"/tmp/photo.png"

static bool is_dark(const char *pattern, int x, int y)
{
	if (!strcmp(pattern, "checker"))
		return !((x ^ y) & 1);
	if (!strcmp(pattern, "columns"))
		return !(x & 1);
	if (!strcmp(pattern, "rows"))
		return !(y & 1);
	if (!strcmp(pattern, "diagonal"))
		return !((x - y) & 7);
	return !strcmp(pattern, "black");
}

/* A text display repeats the pattern every @period columns. */
static void expect_pattern(struct sim_image *picture, const char *pattern, int period)
{
	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			*picture_at(picture, x, y) =
				is_dark(pattern, x % period, y) ? BLACK : WHITE;
}

static const char * const two_tone[] = {
	"black", "white", "checker", "columns", "rows", "diagonal",
};

/* Saves @picture as a PNG at twice its size. */
static int save_doubled(const struct sim_image *picture)
{
	static uint32_t pixels[4 * SIM_MAX_PIXELS];
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.format = PNG_FORMAT_BGRA,
		.width = 2 * picture->width,
		.height = 2 * picture->height,
	};

	for (unsigned int i = 0; i < image.width * image.height; i++)
		pixels[i] = 0xff000000 | picture_get(picture, i % image.width / 2,
						     i / image.width / 2);
	return png_image_write_to_file(&image, PHOTO, 0, pixels, 0, NULL) ? 0 : -EIO;
}

DISPLAY_FIXTURE(graphics);
ON_BOARD(graphics, ctl_grey);
ON_BOARD(graphics, ctl_16bpp);
ON_BOARD(graphics, ctl_mono);
ON_BOARD(graphics, ctl_wide);

TEST_F(graphics, patterns)
{
	struct sim_image *picture = &self->picture;

	display_plain(&self->display, picture, BLACK);
	for (size_t i = 0; i < ARRAY_SIZE(two_tone); i++) {
		expect_pattern(picture, two_tone[i], picture->width);
		ASSERT_OK(ctl("pattern %s", two_tone[i]));
		EXPECT_OK(display_wait(&self->display, picture)) TH_LOG("in %s", two_tone[i]);
	}
}

/* A square of the panel's own colours, which also survive 16 bits per pixel. */
TEST_F(graphics, png_is_scaled_and_centred)
{
	struct display *display = &self->display;
	int side = display->height, left = (display->width - side) / 2;
	struct sim_image square;

	picture_init(&square, side, side, BLACK);
	picture_noise(&square, picture_rect(&square), 1);
	reference_quantize(&square, &display->palette);
	ASSERT_OK(save_doubled(&square));
	display_plain(display, &self->picture, RGB(0, 0, 255));
	for (int y = 0; y < side; y++)
		memcpy(picture_at(&self->picture, left, y), picture_at(&square, 0, y),
		       side * sizeof(*square.pixel));

	ASSERT_OK(ctl("show --background 0000ff " PHOTO));
	EXPECT_OK(display_wait(display, &self->picture));

	ASSERT_OK(shell("head -c 100 " PHOTO " >/tmp/cut.png"));
	EXPECT_REFUSED("ends early", "show /tmp/cut.png");
	ASSERT_OK(display_settle(display));
	EXPECT_OK(display_check(display, &self->picture));
}

DISPLAY_FIXTURE(levels, const char *settings;);
ON_BOARD_AS(levels, half, ctl_grey, .settings = "palette=half dither=ordered");
ON_BOARD_AS(levels, dark, ctl_wide, .settings = "palette=dark");
ON_BOARD_AS(levels, mono, ctl_mono, .settings = "dither=none");
ON_BOARD_AS(levels, inverted, ctl_negative, .settings = "palette=gamma");
ON_BOARD_AS(levels, fitted, ctl_small, .settings = "palette=auto");
ON_BOARD_AS(levels, four, ctl_small, .settings = "color_mode=4");

static int mean_green(const struct sim_image *panel)
{
	int sum = 0;

	for (int i = 0; i < picture_pixels(panel); i++)
		sum += channel_of(panel->pixel[i], 1);
	return (sum + picture_pixels(panel) / 2) / picture_pixels(panel);
}

/* Dithering to the wrong levels would make the average lighter or darker. */
TEST_F(levels, diffusion_mixes_a_grey_that_the_panel_lacks)
{
	struct display *display = &self->display;

	/* The dark and the light stripe give the automatic palette two levels to mix. */
	ASSERT_OK(shell("printf 'P2 %d 8 255 ' >/tmp/grey.pgm; for grey in %s; do\n"
			"for x in $(seq %d); do echo $grey; done; done >>/tmp/grey.pgm",
			8 * display->width / display->height, "0 255 104 104 104 104 104 104",
			8 * display->width / display->height));
	ASSERT_OK(ctl("set %s", variant->settings));
	ASSERT_OK(ctl("show --diffuse --background 6e6e6e /tmp/grey.pgm"));
	ASSERT_OK(sim_read_panel(&display->sim, &self->picture));
	EXPECT_LE(abs(mean_green(&self->picture) - 110), 1)
		TH_LOG("the mean is %d", mean_green(&self->picture));
}

DISPLAY_FIXTURE(small);
ON_BOARD(small, ctl_small);

/* Two frames of one pixel, black for 0.3 s and white for 0.7 s, that repeat for ever. */
#define FRAME(ticks, code) "!\xf9\4\0" ticks "\0\0\0,\0\0\0\0\1\0\1\0\0\2\2" code "\1\0"
#define BLINK	"GIF89a\1\0\1\0\x80\0\0\0\0\0\xff\xff\xff!\xff\x0bNETSCAPE2.0\3\1\0\0\0" \
		FRAME("\x1e", "D") FRAME("\x46", "L") ";"

TEST_F(small, an_animation_keeps_its_frame_delays)
{
	static const int times_ms[] = { 300, 1000, 1300 };
	struct sim_image *panel = &self->picture;
	long long start = 0;
	FILE *player;

	ASSERT_OK(save_literal("/tmp/blink.gif", BLINK));
	ASSERT_OK(ctl("pattern white"));
	player = start_command("hd667xxctl show --loops 2 /tmp/blink.gif");
	for (int frame = 0; frame < 4; frame++) {
		do {
			usleep(20000);
			ASSERT_OK(sim_read_panel(&self->display.sim, panel));
		} while (picture_get(panel, 32, 24) != (frame % 2 ? WHITE : BLACK));
		if (!frame)
			start = now_us();
		else
			EXPECT_LT(llabs((now_us() - start) / 1000 - times_ms[frame - 1]), 100);
	}
	EXPECT_OK(pclose(player));
}

TEST_F(small, any_depth_and_the_second_page)
{
	struct sim_image *picture = &self->picture;
	struct fbdev fbdev;

	ASSERT_OK(fbdev_open(&fbdev, &self->display));
	display_plain(&self->display, picture, BLACK);
	for (int depth = 8; depth <= 32; depth *= 2) {
		fbdev.var.bits_per_pixel = depth;
		fbdev.var.yres_virtual = 2 * fbdev.var.yres;
		fbdev.var.yoffset = depth == 16 ? 0 : fbdev.var.yres;
		ASSERT_OK(try_ioctl(fbdev.fd, FBIOPUT_VSCREENINFO, &fbdev.var));
		ASSERT_EQ(depth, fbdev.var.bits_per_pixel);

		picture_noise(picture, picture_rect(picture), depth);
		reference_quantize(picture, &self->display.palette);
		ASSERT_OK(save_doubled(picture));
		ASSERT_OK(ctl("show " PHOTO));
		EXPECT_OK(display_check(&self->display, picture)) TH_LOG("at %d bits", depth);
	}
	fbdev_close(&fbdev);
}

DISPLAY_FIXTURE(color);
ON_BOARD(color, ctl_color);

TEST_F(color, ramp_and_bars)
{
	static const uint32_t bars[] = {
		0xff0000, 0x00ff00, 0x0000ff, 0x00ffff, 0xff00ff, 0xffff00,
	};
	struct sim_image *picture = &self->picture;

	display_plain(&self->display, picture, BLACK);
	for (int x = 0; x < 104; x++)
		picture_fill(picture, RECT(x, 0, 1, 80), GREY(x * 255 / 103));
	ASSERT_OK(ctl("pattern ramp"));
	EXPECT_OK(display_wait(&self->display, picture));

	for (int x = 0; x < 104; x++)
		picture_fill(picture, RECT(x, 0, 1, 80), bars[x * 6 / 104]);
	ASSERT_OK(ctl("pattern bars"));
	EXPECT_OK(display_wait(&self->display, picture));
}

TEST_F(color, bars_in_eight_bit_grey)
{
	/* The BT.601 lumas of red, green, blue, cyan, magenta and yellow */
	static const uint8_t lumas[] = { 76, 150, 29, 179, 105, 226 };
	struct fbdev fbdev;

	ASSERT_OK(fbdev_open(&fbdev, &self->display));
	fbdev.var.grayscale = 1;
	ASSERT_OK(fbdev_set(&fbdev, 8, 1));
	fbdev_close(&fbdev);

	display_plain(&self->display, &self->picture, BLACK);
	for (int x = 0; x < 104; x++)
		picture_fill(&self->picture, RECT(x, 0, 1, 80), GREY(lumas[x * 6 / 104]));
	ASSERT_OK(ctl("pattern bars"));
	EXPECT_OK(display_wait(&self->display, &self->picture));
}

TEST_F(color, card_has_an_upright_f)
{
	struct sim_image *panel = &self->picture;
	char letter[5 * 3 + 1] = "";

	ASSERT_OK(ctl("pattern"));
	ASSERT_OK(display_settle(&self->display));
	ASSERT_OK(sim_read_panel(&self->display.sim, panel));
	for (int i = 0; i < 5 * 3; i++)
		letter[i] = picture_get(panel, 6 + i % 3 * 8, 6 + i / 3 * 8) == WHITE ? '.' : '#';
	EXPECT_STREQ("####..##.#..#..", letter);
	EXPECT_EQ(BLACK, picture_get(panel, 50, 0) | picture_get(panel, 103, 79));
}

TEST_F(color, warns_of_a_sleeping_display)
{
	ASSERT_OK(ctl("set power_state=sleep"));
	EXPECT_OK(ctl("pattern"));
	EXPECT_OUTPUT("is in sleep");
	EXPECT_REFUSED("  checker", "pattern chess");
}

DISPLAY_FIXTURE(text, int cell_width; const char *card;);
ON_BOARD(text, ctl_text, .cell_width = 6,
	 .card = "FGHIJKLMNOPQRSTU|0123456789012345|1234567890123456|");
ON_BOARD(text, ctl_line, .cell_width = 5, .card = "FGHIJKLMNOPQ|012345678901|");

TEST_F(text, patterns)
{
	const struct sim *sim = &self->display.sim;

	ASSERT_OK(ctl("pattern"));
	EXPECT_STREQ(variant->card, cells_text(sim));
	ASSERT_OK(sim_read_panel(sim, &self->picture));
	for (size_t i = 0; i < ARRAY_SIZE(two_tone); i++) {
		expect_pattern(&self->picture, two_tone[i], variant->cell_width);
		ASSERT_OK(ctl("pattern %s", two_tone[i]));
		EXPECT_OK(sim_wait_panel(sim, &self->picture)) TH_LOG("in %s", two_tone[i]);
	}
	EXPECT_REFUSED("shows only text", "pattern ramp");
	EXPECT_REFUSED("/dev/lcd0", "show " PHOTO);
}

DISPLAY_FIXTURE(power);
ON_BOARD(power, ctl_power);

TEST_F(power, has_nothing_to_draw_on)
{
	EXPECT_REFUSED("holds no pixels", "pattern");
}

TEST_HARNESS_MAIN
