// SPDX-License-Identifier: GPL-2.0-only
/* Reading the RAM back by slices finds each wrong cell, and the next plan mends it. */
#include "harness.h"

#include "rig.h"
#include "scene.h"

#define ROUNDS	24

/* Reads every slice from the rig's chip, and returns how many cells were found wrong. */
static int read_back(struct rig *rig, unsigned int longest, unsigned int first)
{
	unsigned int slices = hd667xx_frame_slices(rig->frame, longest);
	struct hd667xx_run slice;
	int wrong = 0;

	for (unsigned int index = first; index < first + slices; index++) {
		u8 found[2 * RIG_MAX_CELLS], *byte = found;

		if (!hd667xx_frame_slice(rig->frame, longest, index, &slice) || slice.down ||
		    !slice.count || slice.count > longest ||
		    slice.column + slice.count > rig->columns)
			return -1;
		for (int i = 0; i < slice.count; i++) {
			u16 cell = rig->ram[slice.row * rig->columns + slice.column + i];

			if (rig->cell_bytes == 2)
				*byte++ = cell >> 8;
			*byte++ = cell;
		}
		wrong += hd667xx_frame_verify(rig->frame, &slice, found);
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

TEST_F(slices, one_pass_finds_every_wrong_cell_on_the_glass_or_off_it)
{
	struct sim_image *picture = &self->picture;
	struct rig *rig = &self->rig;
	u16 healthy[RIG_MAX_CELLS];
	u32 seed = 1;

	for (int round = 0; round < ROUNDS; round++) {
		struct hd667xx_layout layout = seeded_layout(&seed, variant->layout);
		int longest = 1 + seeded(&seed, 60), spoilt = 0, cells;

		rig_init(rig, &layout, NULL);
		cells = rig->columns * rig->rows;
		rig_blank(rig, picture);
		scene_static(picture, picture_rect(picture), round);
		rig_show(rig, picture);
		picture_roll(picture, 0, -8);
		rig_show(rig, picture);
		ASSERT_EQ(0, read_back(rig, longest, 0));
		ASSERT_EQ(0, rig_update(rig));

		memcpy(healthy, rig->ram, sizeof(healthy));
		for (int cell = 0; cell < cells; cell += 1 + seeded(&seed, 1 + 8 * round), spoilt++)
			rig->ram[cell] ^= 1 << seeded(&seed, 8 * rig->cell_bytes);
		ASSERT_EQ(spoilt, read_back(rig, longest, seeded(&seed, 100000)));
		ASSERT_LE(rig_update(rig), spoilt * (rig->costs.seek + rig->cell_bytes));
		ASSERT_EQ(0, memcmp(healthy, rig->ram, sizeof(healthy)));
		ASSERT_EQ(0, rig_update(rig));
	}
}

TEST_F(slices, a_wrong_cell_is_mended_beside_a_scroll)
{
	struct sim_image *picture = &self->picture;
	struct rig *rig = &self->rig;

	scene_static(picture, picture_rect(picture), 1);
	rig_show(rig, picture);
	rig->ram[rig->columns * rig->rows / 2] ^= 1;
	ASSERT_EQ(1, read_back(rig, 16, 0));

	picture_roll(picture, 0, -8);
	rig_show(rig, picture);
	EXPECT_EQ(8, rig->scroll);
	EXPECT_EQ(0, rig_check(rig, picture));
	EXPECT_EQ(0, read_back(rig, 16, 0));
}

TEST_HARNESS_MAIN
