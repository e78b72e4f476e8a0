// SPDX-License-Identifier: GPL-2.0-only
/* Dithering leaves the panel's own colours alone, and keeps the mean of flat areas. */
#include <float.h>
#include <math.h>

#include "harness.h"

#include "rig.h"

#define TILE		8
#define PALETTES	150
#define COLORS		40

struct mean {
	double of[3];
};

/* A panel a little larger than the dither pattern, so the measured tile is off its grid. */
static void start(struct rig *rig, const struct hd667xx_layout *full, u32 *seed, int round)
{
	struct hd667xx_layout layout = *full;
	struct hd667xx_style style = seeded_style(seed, layout.packing);

	layout.width = TILE + 3;
	layout.height = TILE + 2;
	if ((layout.packing == HD667XX_PACK_COLOR8 && round <= HD667XX_PALETTE_GAMMA) ||
	    (layout.packing == HD667XX_PACK_COLOR2 && round <= HD667XX_PALETTE_CGA))
		hd667xx_palette_named(&style.palette, round, layout.packing, style.inverted);
	style.dither = true;
	rig_init(rig, &layout, &style);
}

static void show_flat(struct rig *rig, u32 rgb, struct sim_image *panel)
{
	picture_init(panel, rig->layout.width, rig->layout.height, rgb);
	rig_show(rig, panel);
	rig_panel(rig, panel);
}

static struct mean mean_of(const struct sim_image *panel)
{
	struct mean mean = { };

	for (int y = panel->height - TILE; y < panel->height; y++)
		for (int x = panel->width - TILE; x < panel->width; x++)
			for (int c = 0; c < 3; c++)
				mean.of[c] += channel_of(picture_get(panel, x, y), c) / 64.0;
	return mean;
}

static double mixed(const struct palette *palette, const double *share, int c)
{
	double level = 0;

	for (int i = 0; i < 4; i++)
		level += share[i] * palette->level[c][i];
	return level;
}

/* The nearest mixture of four colours, by trading shares between pairs until it settles. */
static struct mean nearest_mixture(const struct palette *palette, u32 rgb)
{
	double share[4] = { 1 }, moved = 1;
	struct mean mean;

	for (int sweep = 0; sweep < 20000 && moved > 0.0000001; sweep++) {
		moved = 0;
		for (int from = 0; from < 4; from++) {
			for (int to = from + 1; to < 4; to++) {
				double along = 0, length = DBL_MIN, trade;

				for (int c = 0; c < 3; c++) {
					int edge = palette->level[c][to] - palette->level[c][from];
					double off = channel_of(rgb, c) - mixed(palette, share, c);

					along += edge * off;
					length += edge * edge;
				}
				trade = fmax(-share[to], fmin(share[from], along / length));
				share[from] -= trade;
				share[to] += trade;
				moved += fabs(trade);
			}
		}
	}
	for (int c = 0; c < 3; c++)
		mean.of[c] = mixed(palette, share, c);
	return mean;
}

/* The levels of channel @c just below and above @value. Beyond the last level both are the same. */
static void bracket(const struct palette *palette, int c, int value, int *lower, int *upper)
{
	*lower = -1;
	*upper = 256;
	for (int i = 0; i < palette->count[c]; i++) {
		int level = palette->level[c][i];

		if (level <= value)
			*lower = max(*lower, level);
		if (level >= value)
			*upper = min(*upper, level);
	}
	if (*lower < 0)
		*lower = *upper;
	if (*upper > 255)
		*upper = *lower;
}

RIG_FIXTURE(any);
ON_EVERY_LAYOUT(any);

TEST_F(any, own_colours_stay)
{
	struct sim_image *picture = &self->picture;
	struct rig *rig = &self->rig;
	u32 seed = 1;

	for (int round = 0; round < PALETTES; round++) {
		struct palette palette;

		start(rig, variant->layout, &seed, round);
		palette = rig_palette(rig);
		rig_blank(rig, picture);
		picture_noise(picture, picture_rect(picture), round);
		reference_quantize(picture, &palette);
		rig_show(rig, picture);
		ASSERT_EQ(0, rig_check(rig, picture)) TH_LOG("round %d", round);
	}
}

TEST_F(any, the_levels_reported_are_those_that_the_panel_can_show)
{
	static const int kinds[] = {
		[HD667XX_LEVELS_GREY] = PALETTE_GREYS,
		[HD667XX_LEVELS_CHANNELS] = PALETTE_CHANNELS,
		[HD667XX_LEVELS_COLORS] = PALETTE_COLORS,
	};
	struct rig *rig = &self->rig;
	u32 seed = 1;

	for (int round = 0; round < COLORS; round++) {
		struct hd667xx_style style = seeded_style(&seed, variant->layout->packing);
		struct sim_image *reported = &self->picture, can_show;
		struct hd667xx_levels levels;
		struct palette palette, told;

		rig_init(rig, variant->layout, &style);
		palette = rig_palette(rig);
		hd667xx_frame_levels(rig->frame, &levels);
		told.kind = kinds[levels.kind];
		memcpy(told.level, levels.shown, sizeof(told.level));
		for (int c = 0; c < 3; c++) {
			told.count[c] = levels.count[c];
			ASSERT_EQ(palette.count[c], told.count[c]);
		}

		picture_noise(reported, picture_rect(reported), round);
		can_show = *reported;
		reference_quantize(reported, &told);
		reference_quantize(&can_show, &palette);
		ASSERT_EQ(0, picture_diff(&can_show, reported, "levels"));
	}
}

RIG_FIXTURE(levels);
ON_LAYOUT(levels, grey);
ON_LAYOUT(levels, color);
ON_LAYOUT(levels, pages_72);

TEST_F(levels, flat_areas_keep_their_mean_between_neighbours)
{
	struct sim_image *panel = &self->picture;
	u32 seed = 1;

	for (int round = 0; round < PALETTES * COLORS; round++) {
		u32 rgb = seeded(&seed, WHITE + 1);
		struct palette palette;
		int lower, upper;

		if (round % COLORS == 0)
			start(&self->rig, variant->layout, &seed, round / COLORS);
		palette = rig_palette(&self->rig);
		show_flat(&self->rig, rgb, panel);

		for (int c = 0; c < 3 && palette.count[c]; c++) {
			int value = palette.count[1] ? channel_of(rgb, c) : reference_luma(rgb);

			bracket(&palette, c, value, &lower, &upper);
			value = max(lower, min(value, upper));
			ASSERT_TRUE(fabs(mean_of(panel).of[c] - value) <= (upper - lower) / 128.0)
				TH_LOG("round %d: %06x", round, rgb);
			for (int i = 0; i < picture_pixels(panel); i++) {
				int level = channel_of(panel->pixel[i], c);

				ASSERT_TRUE(level == lower || level == upper);
			}
		}
	}
}

RIG_FIXTURE(colors);
ON_LAYOUT(colors, four);

TEST_F(colors, flat_areas_get_the_nearest_mixture)
{
	/* Each of three boundaries between colours is rounded by up to half a pixel in 64. */
	const double tolerance = 3 * 255 / 128.0;
	u32 seed = 1;

	for (int round = 0; round < PALETTES * COLORS; round++) {
		u32 rgb = seeded(&seed, WHITE + 1);
		struct palette palette;
		struct mean want, seen;

		if (round % COLORS == 0)
			start(&self->rig, variant->layout, &seed, round / COLORS);
		palette = rig_palette(&self->rig);
		show_flat(&self->rig, rgb, &self->picture);
		want = nearest_mixture(&palette, rgb);
		seen = mean_of(&self->picture);
		for (int c = 0; c < 3; c++)
			ASSERT_TRUE(fabs(seen.of[c] - want.of[c]) <= tolerance)
				TH_LOG("round %d: %06x", round, rgb);
	}
}

TEST_F(colors, a_grey_mixes_only_its_neighbours)
{
	struct sim_image *panel = &self->picture;
	int lower, upper;
	u32 seed = 1;

	start(&self->rig, variant->layout, &seed, HD667XX_PALETTE_LINEAR);
	for (int level = 0; level < 256; level++) {
		show_flat(&self->rig, GREY(level), panel);
		bracket(&palette_four, 0, level, &lower, &upper);
		for (int i = 0; i < picture_pixels(panel); i++)
			ASSERT_TRUE(panel->pixel[i] == GREY(lower) ||
				    panel->pixel[i] == GREY(upper));
	}
}

TEST_HARNESS_MAIN
