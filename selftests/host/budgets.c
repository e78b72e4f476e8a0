// SPDX-License-Identifier: GPL-2.0-only
/* What everyday events cost on a serial bus, whichever way the address counter was left. */
#include "harness.h"

#include "rig.h"
#include "scene.h"

#define ROUNDS	40

struct budget {
	int character, line, pixel_row, area, corners, everything;
};

static struct budget budget_of(const struct hd667xx_layout *layout)
{
	switch (layout->packing) {
	case HD667XX_PACK_COLOR8:
		return (struct budget){ 112, 1250, 130, 215, 215, 8350 };
	case HD667XX_PACK_PAGES:
		return (struct budget){ 16, 110, 110, 20, 24, 310 };
	default:
		return (struct budget){ 32, 410, 56, 60, 60, 4130 };
	}
}

/* Leaves the counter going along rows in even rounds, and down columns in odd ones. */
static void prepare(struct rig *rig, struct sim_image *picture, int round)
{
	struct rect stripe = round % 2 ? RECT(40, 0, 1, 24) : RECT(0, 10, 64, 1);

	rig_show(rig, picture);
	for (int i = 0; i < 2; i++) {
		picture_invert(picture, stripe);
		rig_show(rig, picture);
	}
}

/* Shows the picture with all of it as the damage. */
#define ASSERT_SHOWN_WITHIN(limit) \
	do { \
		ASSERT_LE(rig_show(&self->rig, &self->picture), limit) TH_LOG("round %d", round); \
		ASSERT_EQ(0, rig_check(&self->rig, &self->picture)); \
	} while (0)

#define BUDGET	budget_of(variant->layout)
#define COLUMNS	(variant->layout->width / SCENE_FONT)
#define LINES	(variant->layout->height / SCENE_FONT)

RIG_FIXTURE(budget);
ON_LAYOUT(budget, grey);
ON_LAYOUT(budget, color);
ON_LAYOUT(budget, four);
ON_LAYOUT(budget, pages_72);
ON_LAYOUT(budget, pages_96);

TEST_F(budget, console_types_and_scrolls)
{
	struct sim_image *picture = &self->picture;

	scene_text(picture, 1);
	for (int round = 0; round < ROUNDS; round++) {
		prepare(&self->rig, picture, round);
		picture_roll(picture, 0, -SCENE_FONT);
		scene_line(picture, LINES - 1, COLUMNS, round);
		ASSERT_SHOWN_WITHIN(BUDGET.line);

		prepare(&self->rig, picture, round / 2);
		scene_glyph(picture, round % COLUMNS, round % LINES, round + ROUNDS);
		ASSERT_SHOWN_WITHIN(BUDGET.character);
	}
}

TEST_F(budget, console_scrolls_back)
{
	scene_text(&self->picture, 1);
	for (int round = 0; round < ROUNDS; round++) {
		prepare(&self->rig, &self->picture, round);
		picture_roll(&self->picture, 0, SCENE_FONT);
		scene_line(&self->picture, 0, COLUMNS, round);
		ASSERT_SHOWN_WITHIN(BUDGET.line);
	}
}

TEST_F(budget, small_panel_scrolls_by_several_lines)
{
	struct sim_image *picture = &self->picture;
	struct hd667xx_layout layout = *variant->layout;
	u32 seed = 1;

	layout.width -= SCENE_FONT;
	layout.height -= LINES / 4 * SCENE_FONT;
	rig_init(&self->rig, &layout, NULL);
	rig_blank(&self->rig, picture);
	scene_text(picture, 1);
	rig_show(&self->rig, picture);
	for (int round = 0; round < ROUNDS; round++) {
		int lines = picture->height / SCENE_FONT, distance = 1 + round % (lines / 2);

		picture_roll(picture, 0, -SCENE_FONT * distance);
		for (int line = lines - distance; line < lines; line++)
			scene_line(picture, line, COLUMNS - 1, seeded(&seed, UINT32_MAX));
		ASSERT_SHOWN_WITHIN(distance * BUDGET.line);
	}
}

TEST_F(budget, ragged_lines_scroll_while_another_changes)
{
	struct sim_image *picture = &self->picture;
	u32 seed = 1;

	rig_show(&self->rig, picture);
	for (int round = 0; round < 5 * ROUNDS; round++) {
		picture_roll(picture, 0, -SCENE_FONT);
		scene_line(picture, LINES - 1, seeded(&seed, COLUMNS + 1), seeded(&seed, 1000));
		scene_line(picture, seeded(&seed, LINES), seeded(&seed, COLUMNS), round);
		ASSERT_SHOWN_WITHIN(2 * BUDGET.line);
	}
}

TEST_F(budget, text_scrolls_beside_a_fixed_bar)
{
	struct sim_image *picture = &self->picture;
	struct rect bar = RECT(0, 0, SCENE_FONT, picture->height);

	scene_text(picture, 1);
	rig_show(&self->rig, picture);
	for (int round = 0; round < ROUNDS; round++) {
		picture_roll(picture, 0, -SCENE_FONT);
		scene_line(picture, LINES - 1, COLUMNS, round);
		scene_static(picture, bar, 1);
		ASSERT_SHOWN_WITHIN(BUDGET.line + LINES * BUDGET.character);
	}
}

TEST_F(budget, picture_moves_by_a_pixel)
{
	struct sim_image *picture = &self->picture;

	picture_noise(picture, picture_rect(picture), 1);
	for (int round = 0; round < ROUNDS; round++) {
		bool up = round % 8 < 5;

		prepare(&self->rig, picture, round);
		picture_roll(picture, 0, up ? -1 : 1);
		picture_noise(picture, RECT(0, up ? picture->height - 1 : 0, picture->width, 1),
			      round + 2);
		ASSERT_SHOWN_WITHIN(BUDGET.pixel_row);
	}
}

TEST_F(budget, small_areas_change)
{
	struct sim_image *picture = &self->picture;

	scene_static(picture, picture_rect(picture), 1);
	for (int round = 0; round < ROUNDS; round++) {
		prepare(&self->rig, picture, round);
		picture_invert(picture, RECT(round % (COLUMNS - 1) * 8, round % LINES * 8, 16, 8));
		ASSERT_SHOWN_WITHIN(BUDGET.area);

		prepare(&self->rig, picture, round);
		picture_invert(picture, RECT(0, 0, 8, 8));
		picture_invert(picture, RECT(picture->width - 8, picture->height - 8, 8, 8));
		ASSERT_SHOWN_WITHIN(BUDGET.corners);
	}
}

TEST_F(budget, everything_changes_or_nothing)
{
	scene_static(&self->picture, picture_rect(&self->picture), 1);
	for (int round = 0; round < 4; round++) {
		prepare(&self->rig, &self->picture, round);
		picture_invert(&self->picture, picture_rect(&self->picture));
		ASSERT_SHOWN_WITHIN(BUDGET.everything);
		ASSERT_SHOWN_WITHIN(0);
	}
}

RIG_FIXTURE(no_scroll);
ON_LAYOUT(no_scroll, wide);

TEST_F(no_scroll, a_character_a_frame_and_nothing)
{
	const int character = 32, everything = 5544 + 5544 / 200;
	struct sim_image *picture = &self->picture;

	self->rig.may_scroll = false;
	scene_text(picture, 1);
	for (int round = 0; round < ROUNDS; round++) {
		prepare(&self->rig, picture, round);
		scene_glyph(picture, round % COLUMNS, round % LINES, round + ROUNDS);
		ASSERT_SHOWN_WITHIN(character);
		ASSERT_SHOWN_WITHIN(0);

		prepare(&self->rig, picture, round / 2);
		if (round % 3)
			picture_invert(picture, picture_rect(picture));
		else
			picture_roll(picture, 0, -SCENE_FONT);
		ASSERT_SHOWN_WITHIN(everything);
		ASSERT_EQ(0, self->rig.scrolls);
	}
}

RIG_FIXTURE(words);
ON_LAYOUT(words, grey);
ON_LAYOUT(words, color);
ON_LAYOUT(words, four);

TEST_F(words, an_outline_takes_a_run_or_two_a_side)
{
	struct sim_image *picture = &self->picture;
	struct rig *rig = &self->rig;
	int cells = 2 * (rig->columns + rig->rows);

	scene_static(picture, picture_rect(picture), 1);
	for (int round = 0; round < 2; round++) {
		prepare(rig, picture, round);
		picture_invert(picture, picture_rect(picture));
		picture_invert(picture, RECT(1, 1, picture->width - 2, picture->height - 2));
		ASSERT_SHOWN_WITHIN(2 * cells + 5 * rig->costs.seek + rig->costs.turn);
	}
}

TEST_F(words, dithered_text_scrolls)
{
	struct sim_image *picture = &self->picture;

	self->rig.style.dither = true;
	rig_restyle(&self->rig);
	scene_photo(picture, 1, 0);
	rig_show(&self->rig, picture);
	picture_roll(picture, 0, -SCENE_FONT);
	scene_line(picture, LINES - 1, COLUMNS, 1);
	EXPECT_LE(rig_show(&self->rig, picture), BUDGET.line);
}

TEST_F(words, a_run_resumes_at_the_counter)
{
	struct sim_image *picture = &self->picture;
	struct rig *rig = &self->rig;

	scene_static(picture, picture_rect(picture), 1);
	rig_show(rig, picture);
	picture_invert(picture, RECT(0, 20, picture->width, 1));
	ASSERT_EQ(rig->costs.seek + 2 * rig->columns, rig_show(rig, picture));

	/* The run that resumes is not the first in RAM. */
	picture_invert(picture, RECT(0, 5, picture->width, 1));
	picture_invert(picture, RECT(0, 21, picture->width, 1));
	EXPECT_EQ(rig->costs.resume + rig->costs.seek + 4 * rig->columns, rig_show(rig, picture));
}

TEST_HARNESS_MAIN
