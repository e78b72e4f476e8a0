// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every way of mounting the panel, with whole frames, damage, scrolling and the cursor.
 *
 * vm-overlays: selftests/guest/boards/rotation.dtso selftests/guest/boards/placement.dtso
 * vm-append: fbcon=map:9
 */
#include "fixture.h"

#define ROTATED(degrees) \
	ON_BOARD(mounted, grey_##degrees); \
	ON_BOARD(mounted, color_##degrees); \
	ON_BOARD(mounted, grey_small_##degrees); \
	ON_BOARD(mounted, color_small_##degrees)

DISPLAY_FIXTURE(mounted, bool no_scroll;);
ROTATED(0);
ROTATED(90);
ROTATED(180);
ROTATED(270);
ON_BOARD(mounted, grey_mirrored);
ON_BOARD(mounted, color_mirrored);
ON_BOARD(mounted, wide_inset, .no_scroll = true);

TEST_F(mounted, unaligned_damage_equals_a_full_redraw)
{
	struct display *display = &self->display;
	struct sim_image *picture = &self->picture;
	uint32_t seed = display->rotation + display->width;
	struct rect damage[3];

	display_noise(display, picture, 1);
	ASSERT_OK(display_show(display, picture));
	EXPECT_EQ(4 * display->width, display->buffer.pitch);

	for (int round = 0; round < 4; round++) {
		for (int i = 0; i < ARRAY_SIZE(damage); i++) {
			damage[i] = seeded_rect(&seed, picture);
			picture_noise(picture, damage[i], seed);
		}
		kms_buffer_draw(&display->buffer, picture);
		ASSERT_OK(round % 2 ?
			  kms_dirty(&display->kms, &display->buffer, damage, ARRAY_SIZE(damage)) :
			  kms_commit(&display->kms, &display->buffer, 0, 0, damage,
				     ARRAY_SIZE(damage)));
		ASSERT_OK(display_check(display, picture));
	}
}

/* The steps add up to more than the RAM's height, and include a step backwards. */
TEST_F(mounted, scrolls_under_a_cursor_that_stays)
{
	static const int steps[] = { 1, 30, 29, -8, 30, 27, 30 };
	const struct rect cursor = RECT(5, 9, 21, 11);
	struct display *display = &self->display;
	bool sideways = display->rotation % 180;
	struct sim_image want;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_draw(display, &self->picture));
	ASSERT_OK(attr_write(display, "cursor_area", "%d %d %d %d", cursor.x, cursor.y, cursor.w,
			     cursor.h));
	ASSERT_OK(attr_write(display, "cursor_mode", "reverse"));

	for (int i = 0; i < ARRAY_SIZE(steps); i++) {
		long scroll = sim_state(&display->sim, "scroll");

		picture_roll(&self->picture, sideways ? steps[i] : 0, sideways ? 0 : steps[i]);
		picture_noise(&self->picture, RECT(0, 0, 9, 9), i);
		ASSERT_OK(display_draw(display, &self->picture));
		display_expect(display, &self->picture, &want);
		reference_reverse(&want, reference_rotate_rect(&want, cursor, display->rotation),
				  &display->palette);
		ASSERT_OK(display_check_panel(display, &want));
		EXPECT_EQ(variant->no_scroll, scroll == sim_state(&display->sim, "scroll"));
	}
}

/* Four-colour mode packs eight pixels into a word, in the opposite order to the HD66750S. */
TEST_F(mounted, shows_the_console_in_two_palettes)
{
	struct display *display = &self->display;
	bool grey = display->palette.kind == PALETTE_GREYS;

	ASSERT_OK(console_attach(display));
	for (int line = 0; line < 18; line++)
		ASSERT_OK(console_print("\r\nline %d", line));
	ASSERT_OK(console_wait(display));

	ASSERT_OK(attr_write(display, grey ? "palette" : "color_mode", grey ? "half" : "4"));
	display->palette = grey ? palette_half : palette_four;
	ASSERT_OK(console_wait(display));
	ASSERT_OK(console_print("\r\n\033[1mone more"));
	ASSERT_OK(console_wait(display));
}

TEST_HARNESS_MAIN
