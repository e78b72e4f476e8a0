// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each device-tree property does what it says, and each bad one is refused by name.
 *
 * vm-overlays: selftests/guest/boards/properties.dtso selftests/guest/boards/mistakes.dtso
 * vm-append: fbcon=map:9
 */
#include "fixture.h"

#define FBDEV_BPP	"/sys/module/hd667xx/parameters/fbdev_bpp"

DISPLAY_FIXTURE(panel);
ON_BOARD(panel, grey_inverted);
ON_BOARD(panel, color_inverted);
ON_BOARD(panel, grey_segments);
ON_BOARD(panel, color_segments);
ON_BOARD(panel, grey_commons);
ON_BOARD(panel, color_commons);
ON_BOARD(panel, grey_vlcd);
ON_BOARD(panel, color_vlcd);

TEST_F(panel, shows_the_same_picture)
{
	display_noise(&self->display, &self->picture, 1);
	ASSERT_OK(display_show(&self->display, &self->picture));
	EXPECT_NE(0, sim_state(&self->display.sim, "backlight"));
}

DISPLAY_FIXTURE(inverted, const char *cursor;);
ON_BOARD(inverted, grey_inverted, .cursor = "white-blink");
ON_BOARD(inverted, color_inverted, .cursor = "color");

TEST_F(inverted, a_white_cursor_is_white)
{
	struct display *display = &self->display;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_draw(display, &self->picture));
	ASSERT_OK(attr_write(display, "cursor_mode", "%s", variant->cursor));
	ASSERT_OK(sim_set_blink(&display->sim, true));
	picture_fill(&self->picture, RECT(0, 0, 8, 8), WHITE);
	EXPECT_OK(display_check(display, &self->picture));
}

DISPLAY_FIXTURE(inverted_color);
ON_BOARD(inverted_color, color_inverted);

TEST_F(inverted_color, palettes_keep_their_look)
{
	static const uint32_t colors[] = { 0xffdf00, 0x1040af, 0x606060, 0xcf00ff };
	struct display *display = &self->display;
	struct sim_image *picture = &self->picture;

	display_plain(display, picture, BLACK);
	picture_speckle(picture, picture_rect(picture), colors, ARRAY_SIZE(colors), 1);
	ASSERT_OK(display_draw(display, picture));
	ASSERT_OK(attr_write(display, "palette", "auto"));
	EXPECT_OK(display_check_panel(display, picture));
	ASSERT_OK(attr_write(display, "color_mode", "4"));
	EXPECT_OK(display_check_panel(display, picture));

	ASSERT_OK(attr_write(display, "palette", "cga"));
	display->palette = palette_of_colors((int []){ 0x000, 0x0ff, 0xf0f, 0xfff });
	EXPECT_OK(display_check(display, picture));
}

DISPLAY_FIXTURE(tuned);
ON_BOARD(tuned, grey_tuned);

TEST_F(tuned, has_its_drive_palette_and_size)
{
	struct display *display = &self->display;

	display->palette = palette_half;
	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_show(display, &self->picture));
	EXPECT_EQ(5, sim_state(&display->sim, "booster"));
	EXPECT_EQ(9, sim_state(&display->sim, "bias"));
	EXPECT_EQ(7, sim_state(&display->sim, "contrast"));
	EXPECT_EQ(41, display->kms.width_mm);
	EXPECT_EQ(43, display->kms.height_mm);
}

DISPLAY_FIXTURE(four);
ON_BOARD(four, color_four);

TEST_F(four, starts_with_its_colors)
{
	struct display *display = &self->display;

	display->palette = palette_of_colors((int []){ 0x123, 0xf80, 0x08f, 0xfff });
	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_show(display, &self->picture));
}

DISPLAY_FIXTURE(dithered);
ON_BOARD(dithered, grey_dithered);

TEST_F(dithered, mixes_levels)
{
	struct display *display = &self->display;
	struct sim_image seen, nearest;

	display_plain(display, &self->picture, GREY(40));
	display_expect(display, &self->picture, &nearest);
	ASSERT_OK(display_draw(display, &self->picture));
	ASSERT_OK(sim_read_panel(&display->sim, &seen));
	EXPECT_GT(sim_image_differences(&seen, &nearest), picture_pixels(&seen) / 3);
}

/* The frame rate is the oscillator frequency over the clocks per frame, from the datasheets. */
DISPLAY_FIXTURE(mode, int hz, clocks;);
ON_BOARD(mode, grey_vlcd, .hz = 74000, .clocks = 1024);
ON_BOARD(mode, color_vlcd, .hz = 180000, .clocks = 2560);
ON_BOARD(mode, grey_slow_oscillator, .hz = 61440, .clocks = 1024);
ON_BOARD(mode, grey_48_rows, .hz = 74000, .clocks = 1008);

TEST_F(mode, has_the_real_frame_rate)
{
	long millihertz = 1000L * variant->hz / variant->clocks, seen;
	struct kms kms;

	ASSERT_OK(kms_open(&kms, self->display.card));
	EXPECT_EQ(1, kms.modes);
	EXPECT_EQ(self->display.width, kms.mode.hdisplay);
	EXPECT_EQ(self->display.height, kms.mode.vdisplay);
	EXPECT_EQ((millihertz + 500) / 1000, kms.mode.vrefresh);

	/* Compositors compute the rate themselves, from a clock in whole kilohertz. */
	seen = kms.mode.clock * 1000000L / (kms.mode.htotal * kms.mode.vtotal);
	EXPECT_LE(labs(seen - millihertz), millihertz / 500);
	kms_close(&kms);
}

FIXTURE(depth) {
	struct display display;
};

FIXTURE_VARIANT(depth) {
	const char *board, *parameter;
	int bits;
};

ON_BOARD_AS(depth, by_property, color_16bpp, .parameter = "32", .bits = 16);
ON_BOARD_AS(depth, by_parameter, grey_vlcd, .parameter = "16", .bits = 16);
ON_BOARD_AS(depth, property_first, grey_32bpp, .parameter = "16", .bits = 32);

FIXTURE_SETUP(depth)
{
	ASSERT_OK(system("modprobe hd667xx"));
	ASSERT_OK(file_write(variant->parameter, FBDEV_BPP));
	ASSERT_OK(display_plug(&self->display, variant->board));
	ASSERT_OK(file_write("32", FBDEV_BPP));
}

DISPLAY_TEARDOWN(depth);

TEST_F(depth, sets_fbdev_and_the_console)
{
	struct display *display = &self->display;
	struct sim_image picture;
	struct fbdev fbdev;

	ASSERT_OK(fbdev_open(&fbdev, display));
	fbdev_close(&fbdev);
	ASSERT_EQ(variant->bits, fbdev.var.bits_per_pixel);

	display_noise(display, &picture, 1);
	ASSERT_OK(fbdev_draw_mmap(display, &picture));
	format_reduce(fbdev.format, &picture);
	ASSERT_OK(display_wait(display, &picture));

	ASSERT_OK(console_attach(display));
	ASSERT_OK(console_print("\033[1;33;44m%d bits", variant->bits));
	ASSERT_OK(console_render(display, &picture));
	format_reduce(fbdev.format, &picture);
	ASSERT_OK(display_wait(display, &picture));
}

FIXTURE(mistake) {
	struct display display;
	struct klog log;
};

FIXTURE_VARIANT(mistake) {
	const char *board, *names;
	int error;	/* if not EINVAL */
};

ON_BOARD(mistake, minus_one, .names = "hit,booster 4294967295: no such value");
ON_BOARD(mistake, odd_rotation, .names = "rotation");
ON_BOARD(mistake, rotation_as_text, .names = "rotation");
ON_BOARD(mistake, wide_glass, .names = "hactive");
ON_BOARD(mistake, tall_glass, .names = "vactive");
ON_BOARD(mistake, empty_glass, .names = "hactive");
ON_BOARD(mistake, third_id, .names = "hit,device-id");
ON_BOARD(mistake, stopped_oscillator, .names = "clock-frequency");
ON_BOARD(mistake, racing_oscillator, .names = "clock-frequency");
ON_BOARD(mistake, unknown_palette, .names = "hit,palette");
ON_BOARD(mistake, foreign_palette, .names = "hit,palette");
ON_BOARD(mistake, palette_of_other_mode, .names = "hit,palette");
ON_BOARD(mistake, sixteen_colors, .names = "hit,color-mode");
ON_BOARD(mistake, unknown_dither, .names = "hit,dither");
ON_BOARD(mistake, dither_as_number, .names = "hit,dither");
ON_BOARD(mistake, odd_depth, .names = "hit,fbdev-bpp");
ON_BOARD(mistake, empty_width, .names = "width-mm");
ON_BOARD(mistake, two_ids, .names = "hit,device-id");
ON_BOARD(mistake, two_strings, .names = "hit,active-rows must be one string");
ON_BOARD(mistake, inverted_as_zero, .names = "hit,inverted takes no value");
ON_BOARD(mistake, reverse_as_zero, .names = "hit,segment-reverse takes no value");
ON_BOARD(mistake, crawling_spi, .names = "spi-max-frequency");
ON_BOARD(mistake, racing_i2c, .names = "clock-frequency");
ON_BOARD(mistake, odd_address, .names = " reg");
ON_BOARD(mistake, four_lines, .names = "data-gpios");
ON_BOARD(mistake, no_data, .names = "data-gpios", .error = ENOENT);
ON_BOARD(mistake, no_rs, .names = "rs-gpios", .error = ENOENT);
ON_BOARD(mistake, no_strobe, .names = "wr-gpios");
ON_BOARD(mistake, two_strobes, .names = "enable-gpios");

FIXTURE_SETUP(mistake)
{
	ASSERT_OK(klog_start(&self->log));
	ASSERT_OK(sim_plug(&self->display.sim, variant->board));
}

DISPLAY_TEARDOWN(mistake);

TEST_F(mistake, fails_the_probe_by_name)
{
	struct sim *sim = &self->display.sim;
	char message[64];

	snprintf(message, sizeof(message), "failed with error -%d", variant->error ?: EINVAL);
	ASSERT_OK(klog_wait(&self->log, message));
	snprintf(message, sizeof(message), "hd667xx*:*%s", variant->names);
	EXPECT_OK(klog_wait(&self->log, message));
	EXPECT_FALSE(sim_bound(sim));
	EXPECT_EQ(0, sim_counter(sim, "bytes"));
	EXPECT_EQ(0, sim_state(sim, "powered"));
}

TEST_HARNESS_MAIN
