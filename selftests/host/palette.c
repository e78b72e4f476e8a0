// SPDX-License-Identifier: GPL-2.0-only
/* The named palettes, and what the auto palette promises. */
#include "harness.h"

#include "rig.h"
#include "scene.h"

#define ROUNDS	24

static const struct sim_image *shown(struct rig *rig, const struct sim_image *picture)
{
	static struct sim_image panel;

	rig_restyle(rig);
	rig_show(rig, picture);
	rig_panel(rig, &panel);
	return &panel;
}

static long panel_error(struct rig *rig, const struct sim_image *picture, int channels)
{
	const struct sim_image *panel = shown(rig, picture);
	long error = 0;

	for (int i = 0; i < picture_pixels(picture); i++) {
		for (int c = 0; c < channels; c++) {
			int off = channel_of(picture->pixel[i], c) - channel_of(panel->pixel[i], c);

			error += off * off;
		}
	}
	return error;
}

/* The error metric of the auto palette: by pixel, or by 4x4 square when dithering. */
static long seen_error(struct rig *rig, const struct sim_image *picture)
{
	return picture_error(picture, shown(rig, picture), rig->style.dither ? 4 : 1);
}

static void name(struct rig *rig, enum hd667xx_palette_kind kind)
{
	hd667xx_palette_named(&rig->style.palette, kind, rig->layout.packing, rig->style.inverted);
}

static bool fit(struct rig *rig, const struct sim_image *picture)
{
	struct hd667xx_source source = rig_source(rig, picture);

	return hd667xx_palette_fit(rig->frame, &source, &rig->style.palette);
}

static void start(struct rig *rig, const struct hd667xx_layout *full, struct sim_image *picture,
		  u32 *seed)
{
	struct hd667xx_layout layout = seeded_layout(seed, full);
	struct hd667xx_style style = seeded_style(seed, layout.packing);

	style.dither = rig->style.dither;
	rig_init(rig, &layout, &style);
	rig_blank(rig, picture);
}

static long best_named_error(struct rig *rig, const struct sim_image *picture)
{
	bool four = rig->layout.packing == HD667XX_PACK_COLOR2;
	const enum hd667xx_palette_kind kinds[] = {
		HD667XX_PALETTE_LINEAR,
		four ? HD667XX_PALETTE_RGB : HD667XX_PALETTE_RESET,
		four ? HD667XX_PALETTE_CGA : HD667XX_PALETTE_GAMMA,
	};
	struct hd667xx_palette old = rig->style.palette;
	long best = LONG_MAX;

	for (int i = 0; i < ARRAY_SIZE(kinds); i++) {
		name(rig, kinds[i]);
		best = min(best, seen_error(rig, picture));
	}
	rig->style.palette = old;
	return best;
}

FIXTURE(fit) {
	struct rig rig;
	struct sim_image picture;
};

FIXTURE_VARIANT(fit) {
	const struct hd667xx_layout *layout;
	bool dither;
};

FIXTURE_VARIANT_ADD(fit, color) { &layout_color };
FIXTURE_VARIANT_ADD(fit, four) { &layout_four };
FIXTURE_VARIANT_ADD(fit, color_dithered) { &layout_color, true };
FIXTURE_VARIANT_ADD(fit, four_dithered) { &layout_four, true };

FIXTURE_SETUP(fit)
{
	self->rig.frame = NULL;
	rig_init(&self->rig, variant->layout, NULL);
	self->rig.style.dither = variant->dither;
	rig_restyle(&self->rig);
	rig_blank(&self->rig, &self->picture);
}

FIXTURE_TEARDOWN(fit)
{
	rig_free(&self->rig);
}

TEST_F(fit, is_exact_when_the_picture_fits)
{
	struct sim_image *picture = &self->picture;
	struct rig *rig = &self->rig;
	u32 seed = 1;

	for (int round = 0; round < ROUNDS; round++) {
		struct palette exact;

		start(rig, variant->layout, picture, &seed);
		exact = rig_palette(rig);

		/* Adding a few pixels is a small gain, which hysteresis must allow. */
		picture_fill(picture, picture_rect(picture), seeded(&seed, WHITE));
		name(rig, HD667XX_PALETTE_AUTO);
		for (int step = 0; step < 4; step++) {
			reference_quantize(picture, &exact);
			fit(rig, picture);
			ASSERT_EQ(0, panel_error(rig, picture, 3)) TH_LOG("round %d", round);
			for (int pixels = 1 << 3 * step; pixels; pixels--)
				picture->pixel[seeded(&seed, picture_pixels(picture))] =
					seeded(&seed, WHITE);
		}
	}
}

TEST_F(fit, is_never_worse_than_a_named_palette_or_before)
{
	struct sim_image *picture = &self->picture;
	struct rig *rig = &self->rig;
	u32 seed = 1;

	for (int round = 0; round < 4 * ROUNDS; round++) {
		struct hd667xx_palette old;
		long before, fitted;
		bool changed;

		if (round % 4 == 0)
			start(rig, variant->layout, picture, &seed);
		if (round % 2)
			picture_noise(picture, seeded_rect(&seed, picture), round);
		else if (round % 8 == 6)
			picture_ramp(picture);
		else
			scene_photo(picture, round, 0);

		old = rig->style.palette;
		before = seen_error(rig, picture);
		changed = fit(rig, picture);
		ASSERT_EQ(changed, !!memcmp(&old, &rig->style.palette, sizeof(old)));
		fitted = seen_error(rig, picture);
		ASSERT_LE(fitted, before);
		ASSERT_LE(fitted, best_named_error(rig, picture)) TH_LOG("round %d", round);
	}
}

/* Choosing among the named palettes would pass the test above. */
TEST_F(fit, beats_the_named_palettes_on_photographs)
{
	struct rig *rig = &self->rig;

	for (u32 scene = 0; scene < 6; scene++) {
		long fitted, named;

		scene_photo(&self->picture, scene, 0);
		fit(rig, &self->picture);
		fitted = seen_error(rig, &self->picture);
		named = best_named_error(rig, &self->picture);
		EXPECT_LT(fitted, named) TH_LOG("scene %u", scene);
	}
}

TEST_F(fit, holds_still_in_a_drifting_picture)
{
	struct rig *rig = &self->rig;
	int changes = 0;

	for (u32 scene = 0; scene < 4; scene++) {
		for (int phase = 0; phase < ROUNDS; phase++) {
			scene_photo(&self->picture, scene, phase);
			changes += fit(rig, &self->picture) && phase;
		}
	}
	EXPECT_LE(changes, 4);
}

/* Two levels of a channel are almost equally good, and the better one changes with each frame. */
TEST_F(fit, does_not_flicker_between_equal_fits)
{
	static const int codes[] = { 0, 3, 5, 6, 9, 11, 13, 15, 7 };
	int count = variant->layout->packing == HD667XX_PACK_COLOR8 ? 9 : 5;
	struct sim_image *picture = &self->picture;

	for (int frame = 0; frame < 8; frame++) {
		for (int i = 0; i < picture_pixels(picture); i++)
			picture->pixel[i] = RGB(reference_level(codes[i % count]), 0, 0);
		picture_fill(picture, RECT(0, 0, 40, 1), RGB(reference_level(5 + frame % 2), 0, 0));
		ASSERT_EQ(!frame, fit(&self->rig, picture));
	}
}

/* The least error of red with any eight of the 16 codes. */
static long best_red_error(const struct sim_image *picture, bool inverted)
{
	long histogram[256] = { }, best = LONG_MAX;

	for (int i = 0; i < picture_pixels(picture); i++)
		histogram[channel_of(picture->pixel[i], 0) ^ (inverted ? 0xff : 0)]++;

	for (unsigned long set = 0; set < BIT(16); set++) {
		int below = -1000, above = -1000;
		unsigned long rest = set;
		long error = 0;

		for (int value = 0; hweight_long(set) == 8 && value < 256; value++) {
			if (value > above) {
				below = above;
				above = rest ? reference_level(__ffs(rest)) : 1000;
				rest &= rest - 1;
			}
			error += histogram[value] * min(value - below, above - value) *
				 min(value - below, above - value);
		}
		if (hweight_long(set) == 8)
			best = min(best, error);
	}
	return best;
}

RIG_FIXTURE(channels);
ON_LAYOUT(channels, color);

TEST_F(channels, fit_is_the_best_of_all)
{
	struct rig *rig = &self->rig;

	for (int round = 0; round < 8; round++) {
		rig->style.inverted = round % 2;
		memset(&rig->style.palette, 0, sizeof(rig->style.palette));
		rig_restyle(rig);
		scene_photo(&self->picture, round, 0);
		picture_noise(&self->picture, RECT(0, 0, 104, round), round);
		ASSERT_TRUE(fit(rig, &self->picture));
		ASSERT_EQ(best_red_error(&self->picture, round % 2),
			  panel_error(rig, &self->picture, 1));
	}
}

TEST(named_ramps_have_their_codes)
{
	static const struct {
		enum hd667xx_palette_kind kind;
		u8 red_and_green[8], blue[8];
	} ramps[] = {
		{ HD667XX_PALETTE_LINEAR, { 0, 1, 4, 6, 8, 10, 13, 15 }, { 0, 4, 10, 15 } },
		{ HD667XX_PALETTE_AUTO, { 0, 1, 4, 6, 8, 10, 13, 15 }, { 0, 4, 10, 15 } },
		{ HD667XX_PALETTE_RESET, { 0, 3, 5, 7, 9, 11, 13, 15 }, { 0, 5, 9, 15 } },
		{ HD667XX_PALETTE_GAMMA, { 0, 1, 2, 4, 6, 9, 12, 15 }, { 0, 2, 8, 15 } },
	};
	struct hd667xx_palette palette;

	for (int i = 0; i < ARRAY_SIZE(ramps); i++) {
		hd667xx_palette_named(&palette, ramps[i].kind, HD667XX_PACK_COLOR8, false);
		EXPECT_EQ(0, memcmp(ramps[i].red_and_green, palette.code[0], 8));
		EXPECT_EQ(0, memcmp(ramps[i].red_and_green, palette.code[1], 8));
		EXPECT_EQ(0, memcmp(ramps[i].blue, palette.code[2], 8));
	}
}

RIG_FIXTURE(colors);
ON_LAYOUT(colors, four);

TEST_F(colors, named_ones_look_the_same_on_either_panel)
{
	static const struct {
		enum hd667xx_palette_kind kind;
		u32 colors[4];
	} sets[] = {
		{ HD667XX_PALETTE_LINEAR, { BLACK, GREY(80), GREY(175), WHITE } },
		{ HD667XX_PALETTE_RGB, { BLACK, 0xff0000, 0x00ff00, 0x0000ff } },
		{ HD667XX_PALETTE_CGA, { BLACK, 0x00ffff, 0xff00ff, WHITE } },
	};

	for (int i = 0; i < 2 * ARRAY_SIZE(sets); i++) {
		self->rig.style.inverted = i % 2;
		name(&self->rig, sets[i / 2].kind);
		picture_speckle(&self->picture, picture_rect(&self->picture),
				sets[i / 2].colors, 4, i);
		EXPECT_EQ(0, panel_error(&self->rig, &self->picture, 3));
	}
}

TEST_HARNESS_MAIN
