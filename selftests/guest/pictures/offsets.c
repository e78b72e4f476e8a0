// SPDX-License-Identifier: GPL-2.0-only
/*
 * Panels that do not start at the chip's first pins: the picture, and everything that the
 * chip's registers position on it.
 *
 * vm-overlays: selftests/guest/boards/offsets.dtso
 * vm-append: fbcon=map:9
 * vm-sample: none
 */
#include "cells.h"
#include "fixture.h"
#include "power.h"

#define SET(name, ...)	attr_write(&self->display, name, __VA_ARGS__)
#define STATE(key)	sim_state(&self->display.sim, key)

/* A value for active_rows, and the number of rows that the chip then scans. */
struct band {
	const char *text;
	int duty;
};

DISPLAY_FIXTURE(panel, int duty; struct band bands[3]; const char *refused, *doubled;
		bool no_scroll;);
ON_BOARD(panel, at_grey, .duty = 88, .bands = { { "12", 32 }, { "12-27", 16 } },
	 .refused = "16", .doubled = "5-20");
ON_BOARD(panel, at_grey_low, .duty = 88, .bands = { { "16", 24 } }, .refused = "8-23",
	 .doubled = "2-13");
ON_BOARD(panel, at_color, .duty = 64, .bands = { { "16", 16 }, { "3-10,30-45", 24 } },
	 .refused = "40-55");
ON_BOARD(panel, at_color_turned, .duty = 80, .bands = { { "24-47", 24 } }, .refused = "20");
ON_BOARD(panel, at_large, .duty = 132, .bands = { { "0-7,102-109", 16 } }, .refused = "12",
	 .no_scroll = true);
ON_BOARD(panel, at_mono, .duty = 24, .bands = { { "8", 8 } }, .refused = "8-15",
	 .doubled = "0-15");
ON_BOARD(panel, at_mono_odd, .duty = 24, .bands = { { "3", 8 }, { "3-10", 8 } }, .refused = "8");

static int show_noise(struct display *display, struct sim_image *picture)
{
	display_noise(display, picture, 1);
	return display_show(display, picture);
}

static void expect_cursor(struct __test_metadata *_metadata, const struct display *display,
			  const struct sim_image *picture)
{
	struct rect area = RECT(display->width - 9, 2, 9, 7);
	struct sim_image want;

	ASSERT_OK(attr_write(display, "cursor_area", "%d %d %d %d", area.x, area.y, area.w,
			     area.h));
	ASSERT_OK(attr_write(display, "cursor_mode", "reverse"));
	display_expect(display, picture, &want);
	reference_reverse(&want, reference_rotate_rect(&want, area, display->rotation),
			  &display->palette);
	EXPECT_OK(display_check_panel(display, &want));
	ASSERT_OK(attr_write(display, "cursor_mode", "off"));
}

static void expect_doubled(struct __test_metadata *_metadata, const struct display *display,
			   const struct sim_image *picture, const char *band)
{
	struct sim_image want;

	ASSERT_OK(attr_write(display, "double_height", "%s", band));
	display_expect(display, picture, &want);
	reference_double_height(&want, atoi(band), atoi(strchr(band, '-') + 1));
	EXPECT_OK(display_check_panel(display, &want));
	ASSERT_OK(attr_write(display, "double_height", "off"));
}

TEST_F(panel, scrolled_picture_cursor_and_double_height)
{
	struct display *display = &self->display;
	bool sideways = display->rotation % 180;

	ASSERT_OK(show_noise(display, &self->picture));
	EXPECT_EQ(variant->duty, STATE("rows"));

	picture_roll(&self->picture, sideways ? 3 : 0, sideways ? 0 : -3);
	ASSERT_OK(display_show(display, &self->picture));
	EXPECT_EQ(variant->no_scroll, !STATE("scroll"));

	if (attr_exists(display, "cursor_area"))
		expect_cursor(_metadata, display, &self->picture);
	if (variant->doubled)
		expect_doubled(_metadata, display, &self->picture, variant->doubled);
}

TEST_F(panel, bands_are_rows_of_the_panel)
{
	struct display *display = &self->display;

	ASSERT_OK(show_noise(display, &self->picture));
	for (const struct band *band = variant->bands; band->text; band++) {
		ASSERT_OK(SET("active_rows", "%s", band->text));
		EXPECT_STREQ(band->text, attr_text(display, "active_rows"));
		EXPECT_EQ(band->duty, STATE("rows"));
		EXPECT_OK(display_check_rows(display, &self->picture, band->text))
			TH_LOG("rows %s", band->text);
	}
	EXPECT_EQ(-EINVAL, SET("active_rows", "%s", variant->refused));
}

DISPLAY_FIXTURE(corner);
ON_BOARD(corner, at_corner);

/* As the manual says: new offset = chip size - panel size - old offset. */
TEST_F(corner, mirrors_in_place)
{
	struct display *display = &self->display;
	struct sim_image want;

	ASSERT_OK(show_noise(display, &self->picture));
	EXPECT_EQ(8, STATE("bias"));
	ASSERT_OK(SET("segment_reverse", "1"));
	ASSERT_OK(SET("segment_offset", "40"));
	ASSERT_OK(SET("common_reverse", "1"));
	ASSERT_OK(SET("common_offset", "32"));
	display->rotation = 180;
	display_expect(display, &self->picture, &want);

	/* The chip reverses its segment pins, not whole pixels, so red and blue swap too. */
	for (int i = 0; i < want.width * want.height; i++)
		want.pixel[i] = __builtin_bswap32(want.pixel[i]) >> 8;
	EXPECT_OK(display_wait_panel(display, &want));
	EXPECT_EQ(80, STATE("rows"));
	EXPECT_EQ(10, STATE("bias"));

	ASSERT_OK(sim_clear(&display->sim));
	EXPECT_EQ(-EINVAL, SET("segment_offset", "41"));
	EXPECT_EQ(-EINVAL, SET("common_offset", "33"));
	EXPECT_EQ(0, sim_counter(&display->sim, "bytes"));
}

DISPLAY_FIXTURE(text, int cell_width, lines;);
ON_BOARD(text, at_text, .cell_width = 6, .lines = 2);
ON_BOARD(text, at_line, .cell_width = 5, .lines = 1);

/* Checks that the panel is blank except for the rectangle @dark. */
static int check_dark(const struct display *display, struct rect dark)
{
	struct sim_image want;

	sim_read_panel(&display->sim, &want);
	picture_fill(&want, picture_rect(&want), WHITE);
	picture_fill(&want, dark, BLACK);
	return display_check_panel(display, &want);
}

TEST_F(text, cells_cursor_and_scroll)
{
	int width = variant->cell_width, line = variant->lines - 1;
	struct display *display = &self->display;

	ASSERT_OK(cells_print(display, LCD "G11f1f1f1f1f1f1f1f;" LCD "x7y%d;\001", line));
	EXPECT_OK(check_dark(display, RECT(8 * width - 5, 8 * line, 5, 8)));
	ASSERT_OK(SET("scroll_rows", "3"));
	EXPECT_OK(check_dark(display, line ? RECT(8 * width - 5, 5, 5, 8) :
					     RECT(8 * width - 5, 0, 5, 5)));
	ASSERT_OK(SET("scroll_rows", "0"));

	if (attr_exists(display, "scroll_columns")) {
		ASSERT_OK(SET("scroll_columns", "9"));
		ASSERT_OK(SET("scroll_lines", "1"));
		EXPECT_OK(check_dark(display, RECT(8 * width - 5, 8, 5, 8)));
		ASSERT_OK(SET("scroll_lines", "2"));
		EXPECT_OK(check_dark(display, RECT(8 * width - 5 - 9, 8, 5, 8)));
		ASSERT_OK(SET("scroll_columns", "0"));
	}

	ASSERT_OK(cells_print(display, "\f" LCD "x2y0;"));
	ASSERT_OK(SET("cursor_mode", "underline"));
	EXPECT_OK(check_dark(display, RECT(2 * width, 7, width, 1)));
	EXPECT_EQ(-EINVAL, SET("segment_offset", "%d", width + 1));
	EXPECT_EQ(-EINVAL, SET("common_offset", "4"));
}

TEST_HARNESS_MAIN
