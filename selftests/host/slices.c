// SPDX-License-Identifier: GPL-2.0-only
/* The slices of the shadow RAM, against which the health check compares what it reads back. */
#include "harness.h"

#include "rig.h"
#include "scene.h"

#define ROUNDS	24

/* Compares one pass of slices with the rig's RAM. Returns how many cells differ, or -1. */
static int read_back(struct rig *rig, unsigned int longest, unsigned int first)
{
	unsigned int slices = rig->rows * DIV_ROUND_UP(rig->columns, longest);
	struct hd667xx_run slice;
	int wrong = 0;

	for (unsigned int index = first; index < first + slices; index++) {
		if (!hd667xx_frame_slice(rig->frame, longest, index, &slice) || slice.down ||
		    !slice.count || slice.count > longest ||
		    slice.column + slice.count > rig->columns)
			return -1;
		for (int i = 0; i < slice.count; i++) {
			const u8 *data = slice.data + i * slice.stride;

			wrong += rig->ram[slice.row * rig->columns + slice.column + i] !=
				 (rig->cell_bytes == 2 ? data[0] << 8 | data[1] : data[0]);
		}
	}
	rig->counter = RIG_UNKNOWN;
	rig->down = false;
	hd667xx_frame_invalidate_address(rig->frame);
	return wrong;
}

RIG_FIXTURE(slices);
ON_EVERY_LAYOUT(slices);

TEST_F(slices, there_are_none_of_an_unknown_chip)
{
	struct hd667xx_run slice;

	EXPECT_FALSE(hd667xx_frame_slice(self->rig.frame, 8, 0, &slice));
	rig_update(&self->rig);
	EXPECT_TRUE(hd667xx_frame_slice(self->rig.frame, 8, 0, &slice));
	hd667xx_frame_invalidate(self->rig.frame);
	EXPECT_FALSE(hd667xx_frame_slice(self->rig.frame, 8, 0, &slice));
}

TEST_F(slices, one_pass_finds_every_wrong_cell_on_the_panel_or_off_it)
{
	struct sim_image *picture = &self->picture;
	struct rig *rig = &self->rig;
	u32 seed = 1;

	for (int round = 0; round < ROUNDS; round++) {
		struct hd667xx_layout layout = seeded_layout(&seed, variant->layout);
		int longest = 1 + seeded(&seed, 60), flips = 0, cells;

		rig_init(rig, &layout, NULL);
		cells = rig->columns * rig->rows;
		rig_blank(rig, picture);
		scene_static(picture, picture_rect(picture), round);
		rig_show(rig, picture);
		picture_roll(picture, 0, -8);
		rig_show(rig, picture);
		ASSERT_EQ(0, read_back(rig, longest, 0));
		ASSERT_EQ(0, rig_update(rig));

		for (int cell = 0; cell < cells; cell += 1 + seeded(&seed, 1 + 8 * round), flips++)
			rig->ram[cell] ^= 1 << seeded(&seed, 8 * rig->cell_bytes);
		ASSERT_EQ(flips, read_back(rig, longest, seeded(&seed, 100000)));

		hd667xx_frame_invalidate(rig->frame);
		rig_update(rig);
		ASSERT_EQ(0, read_back(rig, longest, 0));
		ASSERT_EQ(0, rig_check(rig, picture));
	}
}

TEST_F(slices, a_picture_that_is_not_yet_planned_does_not_count)
{
	struct sim_image *picture = &self->picture;
	struct rig *rig = &self->rig;

	scene_static(picture, picture_rect(picture), 1);
	rig_show(rig, picture);
	picture_roll(picture, 0, -8);
	rig_draw(rig, picture, picture_rect(picture));
	EXPECT_EQ(0, read_back(rig, 16, 0));

	rig_update(rig);
	EXPECT_EQ(8, rig->scroll);
	EXPECT_EQ(0, rig_check(rig, picture));
	EXPECT_EQ(0, read_back(rig, 16, 0));
}

TEST_HARNESS_MAIN
