// SPDX-License-Identifier: GPL-2.0-only
/*
 * Palettes, the four-colour mode and dithering.
 *
 * vm-overlays: selftests/guest/boards/pairings.dtso selftests/guest/boards/hd66753.dtso
 * vm-append: fbcon=map:9
 */
#include <math.h>

#include "fixture.h"

#define EXPLICIT	"15 2 3 5 7 9 12 14 1 1 4 4 6 6 11 13 8 0 3 12"
#define PATCH		16

static const int explicit_codes[] = {
	15, 2, 3, 5, 7, 9, 12, 14, 1, 1, 4, 4, 6, 6, 11, 13, 8, 0, 3, 12
};

/* Sets a palette while a picture is displayed, and checks the result. */
static int switch_to(struct display *display, const struct sim_image *picture, const char *text,
		     struct palette palette)
{
	int ret;

	display->palette = palette;
	ret = attr_write(display, "palette", "%s", text);
	if (ret)
		return ret;
	return display_check(display, picture);
}

/* Collects the levels of each channel in @panel; false if there are more than the chip has. */
static bool levels_on(const struct sim_image *panel, struct palette *palette)
{
	*palette = (struct palette){ .kind = PALETTE_CHANNELS };
	for (int c = 0; c < 3; c++) {
		bool used[256] = { };

		for (int i = 0; i < picture_pixels(panel); i++)
			used[channel_of(panel->pixel[i], c)] = true;
		for (int level = 0; level < 256; level++) {
			if (used[level] && palette->count[c] == palette_color.count[c])
				return false;
			if (used[level])
				palette->level[c][palette->count[c]++] = level;
		}
	}
	return true;
}

/* Colour gradients that stay between @low and @high. */
static void gradients(const struct display *display, struct sim_image *picture, int low, int high)
{
	int w = display->width, h = display->height, span = high - low;

	display_plain(display, picture, BLACK);
	for (int y = 0; y < h; y++)
		for (int x = 0; x < w; x++)
			*picture_at(picture, x, y) = RGB(low + span * x / w, low + span * y / h,
							 high - span * (x + y) / (w + h));
}

DISPLAY_FIXTURE(grey);
ON_BOARD(grey, hd66750s_spi);

TEST_F(grey, has_two_sets_of_greys)
{
	struct display *display = &self->display;

	EXPECT_STREQ("linear half", attr_text(display, "palette_available"));
	EXPECT_FALSE(attr_exists(display, "color_mode"));
	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_show(display, &self->picture));
	EXPECT_OK(switch_to(display, &self->picture, "half", palette_half));
	EXPECT_EQ(-EINVAL, attr_write(display, "palette", "auto"));
	EXPECT_STREQ("half", attr_text(display, "palette"));
	EXPECT_OK(switch_to(display, &self->picture, "linear\n", palette_grey));
}

DISPLAY_FIXTURE(color);
ON_BOARD(color, hd66760_spi);

TEST_F(color, named_and_explicit_levels)
{
	static const int reset[] = {
		0, 3, 5, 7, 9, 11, 13, 15, 0, 3, 5, 7, 9, 11, 13, 15, 0, 5, 9, 15
	};
	struct display *display = &self->display;
	struct sim_image *picture = &self->picture;

	EXPECT_STREQ("linear reset gamma auto", attr_text(display, "palette_available"));
	display_noise(display, picture, 1);
	ASSERT_OK(display_show(display, picture));
	EXPECT_OK(switch_to(display, picture, "reset", palette_of_codes(reset)));
	EXPECT_OK(switch_to(display, picture, EXPLICIT, palette_of_codes(explicit_codes)));
	EXPECT_STREQ(EXPLICIT, attr_text(display, "palette"));
	EXPECT_OK(switch_to(display, picture, "0,1,4,6,8,10,13,15,0,1,4,6,8,10,13,15,0,4,10,15",
			    palette_color));
	EXPECT_OK(switch_to(display, picture, "linear", palette_color));
}

TEST_F(color, gamma_is_full_range_and_nonlinear)
{
	struct display *display = &self->display;
	struct palette *palette = &display->palette;
	struct sim_image seen;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(attr_write(display, "palette", "gamma"));
	ASSERT_OK(display_draw(display, &self->picture));
	ASSERT_OK(sim_read_panel(&display->sim, &seen));
	ASSERT_TRUE(levels_on(&seen, palette));
	EXPECT_OK(display_check(display, &self->picture));
	for (int c = 0; c < 3; c++) {
		int count = palette_color.count[c];

		ASSERT_EQ(count, palette->count[c]);
		EXPECT_EQ(0, palette->level[c][0]);
		EXPECT_LT(palette->level[c][count / 2], palette_color.level[c][count / 2]);
		EXPECT_EQ(255, palette->level[c][count - 1]);
	}
}

TEST_F(color, bad_values_change_nothing)
{
	static const char * const bad[][2] = {
		{ "palette", "half" }, { "palette", "cga" }, { "palette", "000 f00 0f0 fff" },
		{ "palette", "0 1 2" }, { "palette", EXPLICIT " 1" }, { "palette", "\n" },
		{ "palette", "16 2 3 5 7 9 12 14 1 1 4 4 6 6 11 13 8 0 3 12" },
		{ "color_mode", "16" }, { "color_mode", "four" }, { "dither", "1" },
	};
	struct display *display = &self->display;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_draw(display, &self->picture));
	ASSERT_OK(sim_clear(&display->sim));
	for (int i = 0; i < ARRAY_SIZE(bad); i++) {
		EXPECT_EQ(-EINVAL, attr_write(display, bad[i][0], "%s", bad[i][1]))
			TH_LOG("%s took \"%s\"", bad[i][0], bad[i][1]);
	}
	EXPECT_EQ(0, sim_counter(&display->sim, "bytes"));
	EXPECT_STREQ("linear", attr_text(display, "palette"));
}

TEST_F(color, four_colors_named_and_explicit)
{
	struct display *display = &self->display;
	struct sim_image *picture = &self->picture;

	display_noise(display, picture, 1);
	ASSERT_OK(display_draw(display, picture));
	ASSERT_OK(attr_write(display, "color_mode", "4"));
	EXPECT_STREQ("linear rgb cga auto", attr_text(display, "palette_available"));
	EXPECT_OK(switch_to(display, picture, "linear", palette_four));
	EXPECT_OK(switch_to(display, picture, "rgb",
			    palette_of_colors((int []){ 0x000, 0xf00, 0x0f0, 0x00f })));
	EXPECT_OK(switch_to(display, picture, "cga",
			    palette_of_colors((int []){ 0x000, 0x0ff, 0xf0f, 0xfff })));
	EXPECT_OK(switch_to(display, picture, "fe1 123 c40 59d",
			    palette_of_colors((int []){ 0xfe1, 0x123, 0xc40, 0x59d })));
	EXPECT_EQ(-EINVAL, attr_write(display, "palette", EXPLICIT));
	EXPECT_STREQ("fe1 123 c40 59d", attr_text(display, "palette"));
}

/* Counts writes made with the display on. Only display control (R07) may be written then. */
static int writes_with_display_on(const struct sim *sim)
{
	struct sim_event events[SIM_MAX_EVENTS];
	int count = sim_read_events(sim, events), writes = 0;
	bool driven = true;

	for (const struct sim_event *event = events; event < events + count; event++) {
		if (!strcmp(event->name, "display"))
			driven = event->value;
		else if (event->name[0] == 'r' && strcmp(event->name, "r07"))
			writes += driven;
	}
	return count > 0 ? writes : -ENODATA;
}

TEST_F(color, a_change_of_mode_shows_no_garbage)
{
	struct display *display = &self->display;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_draw(display, &self->picture));
	ASSERT_OK(attr_write(display, "palette", "reset"));
	for (int round = 0; round < 4; round++) {
		bool four = round % 2 == 0;

		picture_roll(&self->picture, 0, -5);
		ASSERT_OK(display_draw(display, &self->picture));
		ASSERT_OK(sim_clear(&display->sim));
		ASSERT_OK(attr_write(display, "color_mode", four ? "4" : "256"));
		EXPECT_EQ(0, writes_with_display_on(&display->sim));
		display->palette = four ? palette_four : palette_color;
		ASSERT_OK(display_check(display, &self->picture));
	}
	EXPECT_STREQ("linear", attr_text(display, "palette"));
}

DISPLAY_FIXTURE(fitted, int colors;);
ON_BOARD_AS(fitted, 256, hd66760_spi, .colors = 256);
ON_BOARD_AS(fitted, 4, hd66760_spi, .colors = 4);

static int start_fitting(struct display *display, int colors)
{
	int ret = attr_write(display, "palette", "auto");

	if (ret)
		return ret;
	display->palette = colors == 4 ? palette_four : palette_color;
	return attr_write(display, "color_mode", "%d", colors);
}

/* The pictures use only levels that the chip has, and no more than fit into the palette. */
TEST_F(fitted, is_exact_when_the_picture_fits)
{
	struct display *display = &self->display;
	struct sim_image *picture = &self->picture;
	int count = variant->colors == 4 ? 4 : 8;
	uint32_t colors[8], seed = 1;

	ASSERT_OK(start_fitting(display, variant->colors));
	EXPECT_STREQ("auto", attr_text(display, "palette"));
	display_plain(display, picture, BLACK);
	for (int round = 0; round < 4; round++) {
		for (int i = 0; i < count; i++)
			colors[i] = RGB(reference_level(seeded(&seed, 16)),
					reference_level(seeded(&seed, 16)),
					reference_level(i % 4 * 4 + round));
		picture_speckle(picture, picture_rect(picture), colors, count - 1, round);
		ASSERT_OK(display_draw(display, picture));
		ASSERT_OK(display_check_panel(display, picture));

		/* A single pixel in the last colour, reported as the only damage. */
		*picture_at(picture, 9, 9) = colors[count - 1];
		kms_buffer_draw(&display->buffer, picture);
		ASSERT_OK(kms_dirty(&display->kms, &display->buffer, &RECT(9, 9, 1, 1), 1));
		ASSERT_OK(display_check_panel(display, picture));
	}
}

TEST_F(fitted, is_never_worse_than_linear)
{
	static const int ranges[][2] = { { 0, 90 }, { 0, 255 }, { 160, 255 }, { 10, 245 } };
	struct display *display = &self->display;
	struct sim_image *picture = &self->picture, seen, linear;

	ASSERT_OK(start_fitting(display, variant->colors));
	for (int i = 0; i < ARRAY_SIZE(ranges); i++) {
		bool narrow = ranges[i][1] - ranges[i][0] < 128;

		gradients(display, picture, ranges[i][0], ranges[i][1]);
		ASSERT_OK(display_draw(display, picture));
		ASSERT_OK(sim_read_panel(&display->sim, &seen));
		display_expect(display, picture, &linear);
		EXPECT_LE(picture_error(picture, &seen, 1) + narrow,
			  picture_error(picture, &linear, 1));
	}
}

/* The palette must be refitted when dithering changes, even without a new picture. */
TEST_F(fitted, beats_the_named_palettes_when_dithered)
{
	static const char * const named[][3] = {
		{ "linear", "reset", "gamma" }, { "linear", "rgb", "cga" }
	};
	struct display *display = &self->display;
	struct sim_image *picture = &self->picture, seen;
	long fitted;

	ASSERT_OK(start_fitting(display, variant->colors));
	gradients(display, picture, 40, 200);
	ASSERT_OK(display_draw(display, picture));
	ASSERT_OK(attr_write(display, "dither", "ordered"));
	ASSERT_OK(sim_read_panel(&display->sim, &seen));
	fitted = picture_error(picture, &seen, 4);

	for (int i = 0; i < ARRAY_SIZE(*named); i++) {
		ASSERT_OK(attr_write(display, "palette", "%s", named[variant->colors == 4][i]));
		ASSERT_OK(sim_read_panel(&display->sim, &seen));
		EXPECT_LT(fitted, picture_error(picture, &seen, 4));
	}
}

TEST_F(fitted, holds_still_while_a_sprite_moves)
{
	const struct rect track = RECT(0, 30, 104, 6);
	struct display *display = &self->display;
	struct sim_image first, seen;

	ASSERT_OK(start_fitting(display, variant->colors));
	for (int frame = 0; frame < 10; frame++) {
		gradients(display, &self->picture, 0, 255);
		picture_noise(&self->picture, RECT(10 * frame, track.y, track.h, track.h), frame);
		ASSERT_OK(display_draw(display, &self->picture));
		ASSERT_OK(sim_read_panel(&display->sim, &seen));
		picture_fill(&seen, track, BLACK);
		if (!frame)
			first = seen;
		ASSERT_OK(picture_diff(&first, &seen, variant->board));
	}
}

FIXTURE(dither) {
	struct display display;
	struct sim_image picture;
};

FIXTURE_VARIANT(dither) {
	const char *board, *file, *value;
	const struct palette *palette;
	bool no_scroll;
};

static const struct palette palette_light = { PALETTE_GREYS, { 4 }, { { 0, 127, 191, 255 } } };

#define DITHER(label, id, ...) ON_BOARD_AS(dither, label, id, .file = __VA_ARGS__)

DITHER(linear_greys, hd66750s_spi, "palette", "linear", &palette_grey);
DITHER(half_greys, hd66750s_spi, "palette", "half", &palette_half);
DITHER(light_greys, large_spi, "palette", "light", &palette_light, .no_scroll = true);
DITHER(256_colors, hd66760_spi, "color_mode", "256", &palette_color);
DITHER(4_colors, hd66760_spi, "color_mode", "4", &palette_four);

FIXTURE_SETUP(dither)
{
	ASSERT_OK(display_plug(&self->display, variant->board));
	ASSERT_OK(attr_write(&self->display, variant->file, "%s", variant->value));
	ASSERT_OK(attr_write(&self->display, "dither", "ordered"));
	self->display.palette = *variant->palette;
}

DISPLAY_TEARDOWN(dither);

static struct rect patch(const struct sim_image *picture, int index)
{
	int across = picture->width / PATCH;

	return RECT(index % across * PATCH, index / across * PATCH, PATCH, PATCH);
}

static double mean(const struct sim_image *picture, struct rect area, int channel)
{
	int sum = 0;

	for (int y = area.y; y < area.y + area.h; y++)
		for (int x = area.x; x < area.x + area.w; x++)
			sum += channel_of(picture_get(picture, x, y), channel);
	return (double)sum / (area.w * area.h);
}

TEST_F(dither, flat_areas_keep_their_mean)
{
	const int patches = 30, tolerance = 2;
	struct display *display = &self->display;
	struct sim_image *picture = &self->picture, seen;
	bool colorful = variant->palette->kind == PALETTE_CHANNELS;
	uint32_t seed = 1;

	display_plain(display, picture, BLACK);
	for (int i = 0; i < patches; i++)
		picture_fill(picture, patch(picture, i),
			     colorful ? seeded(&seed, WHITE + 1) : GREY(3 + i * 255 / patches));
	ASSERT_OK(display_draw(display, picture));
	ASSERT_OK(sim_read_panel(&display->sim, &seen));
	for (int i = 0; i < 3 * patches; i++) {
		struct rect area = patch(picture, i / 3);
		double want = mean(picture, area, i % 3), got = mean(&seen, area, i % 3);

		EXPECT_TRUE(fabs(want - got) <= tolerance)
			TH_LOG("a level of %.0f has the mean %.1f", want, got);
	}

	ASSERT_OK(attr_write(display, "dither", "none"));
	EXPECT_OK(display_check(display, picture));
}

TEST_F(dither, leaves_palette_colors_alone)
{
	struct display *display = &self->display;

	display_noise(display, &self->picture, 1);
	reference_quantize(&self->picture, variant->palette);
	EXPECT_OK(display_show(display, &self->picture));
}

TEST_F(dither, keeps_a_small_change_small)
{
	const struct rect area = RECT(43, 21, 5, 3);
	struct display *display = &self->display;
	struct sim_image before, after;

	gradients(display, &self->picture, 0, 255);
	ASSERT_OK(display_draw(display, &self->picture));
	ASSERT_OK(sim_read_panel(&display->sim, &before));
	picture_fill(&self->picture, area, GREY(250));
	ASSERT_OK(display_draw(display, &self->picture));
	ASSERT_OK(sim_read_panel(&display->sim, &after));
	EXPECT_NE(0, sim_image_differences(&before, &after));

	picture_fill(&before, area, BLACK);
	picture_fill(&after, area, BLACK);
	EXPECT_OK(picture_diff(&before, &after, variant->board));
}

/* The dither pattern is up to the driver, so compare with the same picture drawn from scratch. */
TEST_F(dither, scrolls_to_what_a_redraw_shows)
{
	static const int steps[] = { -PATCH, -1, 3, -2 * PATCH };
	struct display *display = &self->display;
	struct sim_image scrolled, blank;

	display_plain(display, &blank, BLACK);
	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_draw(display, &self->picture));
	for (int i = 0; i < ARRAY_SIZE(steps); i++) {
		long scroll = sim_state(&display->sim, "scroll");

		picture_roll(&self->picture, 0, steps[i]);
		ASSERT_OK(display_draw(display, &self->picture));
		EXPECT_TRUE(variant->no_scroll || steps[i] % PATCH ||
			    scroll != sim_state(&display->sim, "scroll"));
		ASSERT_OK(sim_read_panel(&display->sim, &scrolled));
		ASSERT_OK(display_draw(display, &blank));
		ASSERT_OK(display_draw(display, &self->picture));
		ASSERT_OK(display_check_panel(display, &scrolled));
	}
}

TEST_HARNESS_MAIN
