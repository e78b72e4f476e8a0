// SPDX-License-Identifier: GPL-2.0-only
/*
 * The picture in RAM for panels that begin part of the way into the scan. offsets.c tests what
 * the chip's registers position on such panels.
 *
 * vm-overlays: selftests/guest/boards/placement.dtso
 * vm-append: fbcon=map:9
 * vm-sample: none
 */
#include "fixture.h"

DISPLAY_FIXTURE(placed, bool no_scroll;);
ON_BOARD(placed, grey_inset);
ON_BOARD(placed, grey_far_corner);
ON_BOARD(placed, wide_inset, .no_scroll = true);
ON_BOARD(placed, color_inset);
ON_BOARD(placed, four_far_corner);
ON_BOARD(placed, mono_inset);

static int show_noise(struct display *display, struct sim_image *picture)
{
	if (attr_number(display, "color_mode") == 4)
		display->palette = palette_four;
	display_noise(display, picture, 1);
	return display_show(display, picture);
}

/* Moves the picture along the panel's vertical axis, which is how a chip scrolls. */
static void roll(const struct display *display, struct sim_image *picture, int rows)
{
	bool sideways = display->rotation % 180;

	picture_roll(picture, sideways ? rows : 0, sideways ? 0 : rows);
}

TEST_F(placed, damage_at_any_edge_is_exact)
{
	struct display *display = &self->display;
	struct sim_image *picture = &self->picture;
	int w = display->width, h = display->height;
	const struct rect areas[] = {
		{ 0, 0, 1, h }, { w - 1, 0, 1, h }, { 0, 0, w, 1 }, { 0, h - 1, w, 1 },
		{ 3, 5, 10, 9 },
	};

	ASSERT_OK(show_noise(display, picture));
	for (int i = 0; i < ARRAY_SIZE(areas); i++) {
		picture_invert(picture, areas[i]);
		kms_buffer_draw(&display->buffer, picture);
		ASSERT_OK(kms_dirty(&display->kms, &display->buffer, &areas[i], 1));
		ASSERT_OK(display_check(display, picture));
	}
}

/* The steps make the visible area wrap around the end of the RAM. */
TEST_F(placed, uses_hardware_scrolling_if_available)
{
	struct display *display = &self->display;
	struct sim_image *picture = &self->picture;
	int rows = display->rotation % 180 ? display->width : display->height;
	long whole;

	ASSERT_OK(show_noise(display, picture));
	ASSERT_OK(sim_clear(&display->sim));
	picture_invert(picture, picture_rect(picture));
	ASSERT_OK(display_show(display, picture));
	whole = sim_counter(&display->sim, "bytes");

	for (int i = 0; i < 8; i++) {
		ASSERT_OK(sim_clear(&display->sim));
		roll(display, picture, i == 3 ? 1 : -rows / 3);
		ASSERT_OK(display_show(display, picture));
		EXPECT_LE(sim_counter(&display->sim, "bytes"),
			  variant->no_scroll ? whole : whole * 3 / 4);
	}
}

/* The panel stays where it is bonded, so a smaller offset moves the picture up and to the left. */
TEST_F(placed, a_dithered_picture_follows_the_offsets)
{
	struct display *display = &self->display;
	long left = attr_number(display, "segment_offset");
	long top = attr_number(display, "common_offset");
	struct sim_image first, want;

	ASSERT_OK(show_noise(display, &self->picture));
	ASSERT_OK(attr_write(display, "dither", "ordered"));
	ASSERT_OK(sim_read_panel(&display->sim, &first));

	ASSERT_OK(attr_write(display, "segment_offset", "%ld", left - 3));
	ASSERT_OK(attr_write(display, "common_offset", "%ld", top - 2));
	want = first;
	picture_roll(&want, -3, -2);
	picture_fill(&want, RECT(0, want.height - 2, want.width, 2), want.color ? BLACK : WHITE);
	picture_fill(&want, RECT(want.width - 3, 0, 3, want.height), want.color ? BLACK : WHITE);
	EXPECT_OK(display_check_panel(display, &want));

	ASSERT_OK(attr_write(display, "segment_offset", "%ld", left));
	ASSERT_OK(attr_write(display, "common_offset", "%ld", top));
	EXPECT_OK(display_check_panel(display, &first));
}

DISPLAY_FIXTURE(backwards);
ON_BOARD(backwards, color_backwards);

/* A reversed scan starts at the far end of the chip, where this panel is not bonded. */
TEST_F(backwards, reversal_and_offsets_fix_a_mirrored_picture)
{
	struct display *display = &self->display;
	struct sim_image want, seen;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_draw(display, &self->picture));
	display_expect(display, &self->picture, &want);

	ASSERT_OK(attr_write(display, "segment_reverse", "1"));
	ASSERT_OK(attr_write(display, "common_reverse", "1"));
	ASSERT_OK(sim_read_panel(&display->sim, &seen));
	EXPECT_EQ(picture_get(&want, 40, 32), picture_get(&seen, 0, 0));
	EXPECT_EQ(BLACK, picture_get(&seen, 24, 0));

	ASSERT_OK(attr_write(display, "segment_offset", "40"));
	ASSERT_OK(attr_write(display, "common_offset", "32"));
	EXPECT_OK(display_check_panel(display, &want));
}

TEST_HARNESS_MAIN
