// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reversal, the window cursor, double height and partial display, also while scrolling.
 *
 * vm-overlays: selftests/guest/boards/pairings.dtso selftests/guest/boards/hd66753.dtso
 * vm-append: fbcon=map:9
 */
#include "fixture.h"

#define CURSOR		RECT(13, 3, 22, 9)
#define CURSOR_TEXT	"13 3 22 9"

static int show_noise(struct display *display, struct sim_image *picture)
{
	display_noise(display, picture, 1);
	return display_draw(display, picture);
}

DISPLAY_FIXTURE(effect);
ON_BOARD(effect, hd66750s_spi);
ON_BOARD(effect, hd66760_spi);
ON_BOARD(effect, large_spi);

TEST_F(effect, reversal_sends_no_picture)
{
	struct display *display = &self->display;
	struct sim_image want;

	ASSERT_OK(show_noise(display, &self->picture));
	ASSERT_OK(sim_clear(&display->sim));
	ASSERT_OK(attr_write(display, "reversed", "1"));
	display_expect(display, &self->picture, &want);
	reference_reverse(&want, picture_rect(&want), &display->palette);
	EXPECT_OK(display_check_panel(display, &want));
	ASSERT_OK(attr_write(display, "reversed", "0"));
	EXPECT_OK(display_check(display, &self->picture));
	EXPECT_EQ(0, sim_counter(&display->sim, "ram_writes"));
}

TEST_F(effect, the_cursor_reaches_every_edge)
{
	struct display *display = &self->display;
	int w = display->width, h = display->height;
	const struct rect areas[] = { { 0, 0, 1, 1 }, { w - 1, h - 1, 1, 1 }, { 0, 0, w, h } };
	struct sim_image want;

	ASSERT_OK(show_noise(display, &self->picture));
	EXPECT_STREQ("0 0 8 8", attr_text(display, "cursor_area"));
	ASSERT_OK(attr_write(display, "cursor_mode", "reverse"));
	for (const struct rect *area = areas; area < areas + ARRAY_SIZE(areas); area++) {
		ASSERT_OK(attr_write(display, "cursor_area", "%d %d %d %d\n", area->x, area->y,
				     area->w, area->h));
		display_expect(display, &self->picture, &want);
		reference_reverse(&want, *area, &display->palette);
		EXPECT_OK(display_check_panel(display, &want));
	}
}

TEST_F(effect, bad_values_change_nothing)
{
	static const char * const bad[][2] = {
		{ "reversed", "2" }, { "cursor_mode", "underline" }, { "cursor_area", "1 2 3" },
		{ "cursor_area", "1 2 3 4 5" }, { "cursor_area", "0 0 0 8" },
		{ "cursor_area", "-1 0 8 8" }, { "cursor_area", "4294967295 0 2 2" },
		{ "cursor_area", "65536 0 2 2" },
	};
	struct display *display = &self->display;

	ASSERT_OK(show_noise(display, &self->picture));
	ASSERT_OK(attr_write(display, "cursor_area", CURSOR_TEXT));
	ASSERT_OK(attr_write(display, "cursor_mode", "reverse"));
	ASSERT_OK(sim_clear(&display->sim));
	for (int i = 0; i < ARRAY_SIZE(bad); i++) {
		EXPECT_EQ(-EINVAL, attr_write(display, bad[i][0], "%s", bad[i][1]))
			TH_LOG("%s took \"%s\"", bad[i][0], bad[i][1]);
	}
	EXPECT_EQ(-EINVAL, attr_write(display, "cursor_area", "%d 0 8 8", display->width - 7));
	EXPECT_EQ(-EINVAL, attr_write(display, "cursor_area", "0 %d 8 8", display->height - 7));
	EXPECT_STREQ(CURSOR_TEXT, attr_text(display, "cursor_area"));
	EXPECT_EQ(0, sim_counter(&display->sim, "bytes"));
}

/* What the cursor window shows in one blink phase: a colour, or one of these two values. */
#define PLAIN		(-1)
#define REVERSED	(-2)

#define CURSOR_IS(label, id, ...) ON_BOARD_AS(cursor, label, id, .mode = __VA_ARGS__)

DISPLAY_FIXTURE(cursor, const char *mode; int phase[2];);
CURSOR_IS(grey_white_blink, hd66750s_spi, "white-blink", { PLAIN, WHITE });
CURSOR_IS(grey_black_blink, hd66750s_spi, "black-blink", { PLAIN, BLACK });
CURSOR_IS(grey_reverse, hd66750s_spi, "reverse", { REVERSED, REVERSED });
CURSOR_IS(grey_reverse_blink, hd66750s_spi, "reverse-blink", { PLAIN, REVERSED });
CURSOR_IS(large_white_blink, large_spi, "white-blink", { PLAIN, WHITE });
CURSOR_IS(large_reverse_blink, large_spi, "reverse-blink", { PLAIN, REVERSED });
CURSOR_IS(color, hd66760_spi, "color", { WHITE, WHITE });
CURSOR_IS(color_blink, hd66760_spi, "color-blink", { PLAIN, WHITE });
CURSOR_IS(color_reverse, hd66760_spi, "reverse", { REVERSED, REVERSED });
CURSOR_IS(color_reverse_blink, hd66760_spi, "reverse-blink", { PLAIN, REVERSED });

static int check_cursor(struct display *display, const struct sim_image *picture, int shows)
{
	struct sim_image want;

	display_expect(display, picture, &want);
	if (shows == REVERSED)
		reference_reverse(&want, CURSOR, &display->palette);
	else if (shows != PLAIN)
		picture_fill(&want, CURSOR, shows);
	return display_check_panel(display, &want);
}

TEST_F(cursor, shows_in_both_phases)
{
	struct display *display = &self->display;

	ASSERT_OK(show_noise(display, &self->picture));
	ASSERT_OK(attr_write(display, "cursor_area", CURSOR_TEXT));
	ASSERT_OK(attr_write(display, "cursor_mode", "%s", variant->mode));
	for (int phase = 0; phase < 2; phase++) {
		ASSERT_OK(sim_set_blink(&display->sim, phase));
		EXPECT_OK(check_cursor(display, &self->picture, variant->phase[phase]));
	}
	ASSERT_OK(attr_write(display, "cursor_mode", "off"));
	EXPECT_OK(check_cursor(display, &self->picture, PLAIN));
}

DISPLAY_FIXTURE(color);
ON_BOARD(color, hd66760_spi);

TEST_F(color, the_cursor_has_eight_colors)
{
	static const struct {
		const char *name;
		uint32_t rgb;
	} colors[] = {
		{ "black", BLACK }, { "blue", 0x0000ff }, { "green", 0x00ff00 },
		{ "cyan", 0x00ffff }, { "red", 0xff0000 }, { "magenta", 0xff00ff },
		{ "yellow", 0xffff00 }, { "white", WHITE },
	};
	struct display *display = &self->display;

	EXPECT_FALSE(attr_exists(display, "double_height"));
	ASSERT_OK(show_noise(display, &self->picture));
	ASSERT_OK(attr_write(display, "cursor_area", CURSOR_TEXT));
	ASSERT_OK(attr_write(display, "cursor_mode", "color"));
	for (int i = 0; i < ARRAY_SIZE(colors); i++) {
		ASSERT_OK(attr_write(display, "cursor_color", "%s", colors[i].name));
		EXPECT_OK(check_cursor(display, &self->picture, colors[i].rgb));
	}
}

DISPLAY_FIXTURE(grey);
ON_BOARD(grey, hd66750s_spi);

TEST_F(grey, double_height_refuses_bad_bands)
{
	static const char * const bad[] = { "8-8", "8-10", "9-8", "120-129", "8", "on", "0-1,4-5" };
	struct display *display = &self->display;

	EXPECT_FALSE(attr_exists(display, "cursor_color"));
	ASSERT_OK(show_noise(display, &self->picture));
	for (int i = 0; i < ARRAY_SIZE(bad); i++) {
		EXPECT_EQ(-EINVAL, attr_write(display, "double_height", "%s", bad[i]))
			TH_LOG("took \"%s\"", bad[i]);
	}
	EXPECT_STREQ("off", attr_text(display, "double_height"));
	EXPECT_OK(display_check(display, &self->picture));
}

/* Rows @first to @last; none if @last is 0. */
struct band {
	int first, last;
};

struct view {
	struct band active[2], doubled;
};

#define VIEW(label, id, ...) ON_BOARD_AS(view, label, id, .view = { __VA_ARGS__ })

DISPLAY_FIXTURE(view, struct view view;);
VIEW(doubled_middle, hd66750s_spi, .doubled = { 21, 60 });
VIEW(doubled_all, hd66750s_spi, .doubled = { 0, 127 });
VIEW(doubled_end, hd66750s_spi, .doubled = { 126, 127 });
VIEW(grey_top, hd66750s_spi, .active = { { 0, 39 } });
VIEW(grey_centred, hd66750s_spi, .active = { { 32, 95 } });
VIEW(grey_top_doubled, hd66750s_spi, .active = { { 0, 63 } }, .doubled = { 16, 31 });
VIEW(grey_centred_doubled, hd66750s_spi, .active = { { 32, 95 } }, .doubled = { 40, 55 });
VIEW(color_top, hd66760_spi, .active = { { 0, 31 } });
VIEW(color_band, hd66760_spi, .active = { { 21, 60 } });
VIEW(color_two_bands, hd66760_spi, .active = { { 3, 14 }, { 60, 79 } });

static int set_view(struct display *display, const struct view *view)
{
	const struct band *active = view->active;
	int ret = 0;

	if (active[1].last)
		ret = attr_write(display, "active_rows", "%d-%d,%d-%d", active[0].first,
				 active[0].last, active[1].first, active[1].last);
	else if (active[0].last)
		ret = attr_write(display, "active_rows", "%d-%d", active[0].first, active[0].last);
	if (ret || !view->doubled.last)
		return ret;
	return attr_write(display, "double_height", "%d-%d", view->doubled.first,
			  view->doubled.last);
}

static bool in_band(struct band band, int row)
{
	return band.last && row >= band.first && row <= band.last;
}

static int check_view(struct display *display, const struct sim_image *picture,
		      const struct view *view)
{
	struct sim_image want;

	display_expect(display, picture, &want);
	if (view->doubled.last)
		reference_double_height(&want, view->doubled.first, view->doubled.last);
	for (int y = 0; view->active[0].last && y < want.height; y++)
		if (!in_band(view->active[0], y) && !in_band(view->active[1], y))
			picture_fill(&want, RECT(0, y, want.width, 1), want.color ? BLACK : WHITE);
	return display_check_panel(display, &want);
}

/* The chip is already scrolled when the view is set, and again when it is cleared. */
TEST_F(view, stays_exact_while_scrolling)
{
	static const int steps[] = { -1, -8, 5, -37 };
	struct display *display = &self->display;
	struct sim_image *picture = &self->picture;

	ASSERT_OK(show_noise(display, picture));
	picture_roll(picture, 0, -11);
	ASSERT_OK(display_draw(display, picture));
	ASSERT_NE(0, sim_state(&display->sim, "scroll"));

	ASSERT_OK(set_view(display, &variant->view));
	ASSERT_OK(check_view(display, picture, &variant->view));
	for (int i = 0; i < ARRAY_SIZE(steps); i++) {
		picture_roll(picture, 0, steps[i]);
		picture_noise(picture, RECT(0, picture->height - 4, picture->width, 4), i);
		ASSERT_OK(display_draw(display, picture));
		ASSERT_OK(check_view(display, picture, &variant->view));
	}

	if (variant->view.doubled.last) {
		ASSERT_OK(attr_write(display, "double_height", "off"));
		EXPECT_STREQ("off", attr_text(display, "double_height"));
	}
	ASSERT_OK(attr_write(display, "active_rows", "%d", display->height));
	EXPECT_OK(display_check(display, picture));
}

TEST_HARNESS_MAIN
