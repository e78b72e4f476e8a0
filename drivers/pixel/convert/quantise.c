// SPDX-License-Identifier: GPL-2.0-only
/* Choosing for each sample a level that the panel can show: the nearest, or by dithering. */
#include <linux/kernel.h>

#include "pixel/frame.h"

#define PATTERN_SIZE	8

/*
 * The Bayer matrix. Its period divides the height of a console line, so dithered text can
 * still use the chip's scroll register.
 */
static const u8 pattern[PATTERN_SIZE][PATTERN_SIZE] = {
	{   1,  65,  17,  81,   5,  69,  21,  85 },
	{  97,  33, 113,  49, 101,  37, 117,  53 },
	{  25,  89,   9,  73,  29,  93,  13,  77 },
	{ 121,  57, 105,  41, 125,  61, 109,  45 },
	{   7,  71,  23,  87,   3,  67,  19,  83 },
	{ 103,  39, 119,  55,  99,  35, 115,  51 },
	{  31,  95,  15,  79,  27,  91,  11,  75 },
	{ 127,  63, 111,  47, 123,  59, 107,  43 },
};

static __always_inline u8 nearest_channels(const struct hd667xx_ramp *ramp, unsigned int red,
					   unsigned int green, unsigned int blue)
{
	return ramp[HD667XX_RED].pick[red] | ramp[HD667XX_GREEN].pick[green] |
	       ramp[HD667XX_BLUE].pick[blue];
}

/* Returns the rank of the nearest of the four colours. */
static __always_inline u8 nearest_rank(const struct hd667xx_scores *scores, unsigned int red,
				       unsigned int green, unsigned int blue)
{
	u64 all = scores->base + scores->slope[HD667XX_RED] * red +
		  scores->slope[HD667XX_GREEN] * green + scores->slope[HD667XX_BLUE] * blue;
	u32 least = HD667XX_SCORE_ZERO;

	least = min_t(u32, least, all % BIT(HD667XX_SCORE_BITS));
	least = min_t(u32, least, (all >> HD667XX_SCORE_BITS) % BIT(HD667XX_SCORE_BITS));
	least = min_t(u32, least, all >> 2 * HD667XX_SCORE_BITS);
	return least % HD667XX_COLORS;
}

/* Inlined for each packing and kind of line, so that the loop has no branches. */
static __always_inline void nearest_as(const struct hd667xx_frame *frame, struct hd667xx_line *line,
				       enum hd667xx_packing packing, bool pixels)
{
	const struct hd667xx_four *four = frame->four;
	const u8 *first = line->pixels;
	size_t i, count = line->count;
	long step = line->step, offset = 0;
	struct hd667xx_scores scores;
	u32 sample, red, green, blue;

	if (packing == HD667XX_PACK_COLOR2)
		scores = four->scores;

#pragma GCC unroll 8
	for (i = 0; i < count; i++, offset += step) {
		if (pixels) {
			red = first[offset + 2];
			green = first[offset + 1];
			blue = first[offset];
			sample = hd667xx_part(false, HD667XX_RED, red) +
				 hd667xx_part(false, HD667XX_GREEN, green) +
				 hd667xx_part(false, HD667XX_BLUE, blue);
		} else {
			sample = line->sample[i];
			red = hd667xx_channel(sample, HD667XX_RED);
			green = hd667xx_channel(sample, HD667XX_GREEN);
			blue = hd667xx_channel(sample, HD667XX_BLUE);
		}

		if (packing == HD667XX_PACK_COLOR8)
			line->value[i] = nearest_channels(frame->ramp, red, green, blue);
		else if (packing == HD667XX_PACK_COLOR2)
			line->value[i] = four->colors.bits[nearest_rank(&scores, red, green, blue)];
		else
			line->value[i] = frame->ramp->pick[hd667xx_grey(sample)];
	}
}

static __always_inline void nearest(const struct hd667xx_frame *frame, struct hd667xx_line *line,
				    bool pixels)
{
	if (frame->layout.packing == HD667XX_PACK_COLOR8)
		nearest_as(frame, line, HD667XX_PACK_COLOR8, pixels);
	else if (frame->layout.packing == HD667XX_PACK_COLOR2)
		nearest_as(frame, line, HD667XX_PACK_COLOR2, pixels);
	else
		nearest_as(frame, line, HD667XX_PACK_GREY2, pixels);
}

static u8 dither_level(const struct hd667xx_ramp *ramp, int intensity, int threshold)
{
	unsigned int rank = ramp->pick[intensity];
	int lower = ramp->shown[rank], upper = ramp->shown[rank + 1];

	rank += (intensity - lower) * HD667XX_DITHER_SCALE > (upper - lower) * threshold;
	return ramp->bits[rank];
}

static u8 dither_pixel(const struct hd667xx_frame *frame, u32 sample, unsigned int threshold)
{
	const struct hd667xx_ramp *ramp = frame->ramp;
	const struct hd667xx_four *four = frame->four;

	switch (frame->layout.packing) {
	case HD667XX_PACK_COLOR8:
		return dither_level(&ramp[0], hd667xx_channel(sample, 0), threshold) |
		       dither_level(&ramp[1], hd667xx_channel(sample, 1), threshold) |
		       dither_level(&ramp[2], hd667xx_channel(sample, 2), threshold);
	case HD667XX_PACK_COLOR2:
		return four->colors.bits[hd667xx_blend_pick(&four->blend, sample, threshold)];
	default:
		return dither_level(ramp, hd667xx_grey(sample), threshold);
	}
}

static void dither(const struct hd667xx_frame *frame, struct hd667xx_line *line)
{
	const u8 *thresholds = pattern[line->y % PATTERN_SIZE];
	unsigned int i;

	for (i = 0; i < line->count; i++)
		line->value[i] = dither_pixel(frame, line->sample[i],
					      thresholds[(line->x + i) % PATTERN_SIZE]);
}

void hd667xx_quantise(const struct hd667xx_frame *frame, struct hd667xx_line *line)
{
	if (frame->style.dither)
		dither(frame, line);
	else if (line->pixels)
		nearest(frame, line, true);
	else
		nearest(frame, line, false);
}
