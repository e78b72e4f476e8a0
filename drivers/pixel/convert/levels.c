// SPDX-License-Identifier: GPL-2.0-only
/* Choosing for each sample a level that the glass can show: the nearest, or by dithering. */
#include <linux/kernel.h>
#include <linux/string.h>

#include "pixel/frame.h"

#define PATTERN_SIZE	8

#define SCORE_BITS	21
#define SCORE_ZERO	BIT(SCORE_BITS - 1)

/*
 * Bayer's matrix. Its period divides the height of a console line, so that
 * dithered text still scrolls in the chip.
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

/* Add a level to a ramp that has @count of them so far. */
static void ramp_insert(struct hd667xx_ramp *ramp, unsigned int count, u8 shown, u8 bits)
{
	for (; count && ramp->shown[count - 1] > shown; count--) {
		ramp->shown[count] = ramp->shown[count - 1];
		ramp->bits[count] = ramp->bits[count - 1];
	}
	ramp->shown[count] = shown;
	ramp->bits[count] = bits;
}

static void ramp_tabulate(struct hd667xx_ramp *ramp, unsigned int count, bool dither)
{
	unsigned int intensity, rank = 0;
	bool upper;

	ramp->count = count;
	for (intensity = 0; intensity < HD667XX_INTENSITIES; intensity++) {
		while (rank + 2 < count && ramp->shown[rank + 1] <= intensity)
			rank++;
		upper = 2 * intensity > ramp->shown[rank] + ramp->shown[rank + 1];
		ramp->pick[intensity] = dither ? rank : ramp->bits[rank + upper];
	}
}

/* On grey glass a driven dot is dark. */
static void init_grey(struct hd667xx_frame *frame, const u8 *duties, unsigned int count)
{
	u8 flip = frame->style.inverted ? 0 : HD667XX_WHITE;
	unsigned int bits;

	for (bits = 0; bits < count; bits++)
		ramp_insert(frame->ramp, bits, duties[bits] ^ flip, bits);
	ramp_tabulate(frame->ramp, count, frame->style.dither);
}

static void init_channels(struct hd667xx_frame *frame)
{
	const struct hd667xx_style *style = &frame->style;
	unsigned int channel, entry;

	for (channel = 0; channel < HD667XX_CHANNELS; channel++) {
		struct hd667xx_ramp *ramp = &frame->ramp[channel];
		const u8 *code = style->palette.code[channel];

		for (entry = 0; entry < hd667xx_channel_levels(channel); entry++)
			ramp_insert(ramp, entry, hd667xx_code_shown(code[entry], style->inverted),
				    entry << hd667xx_channel_shift(channel));
		ramp_tabulate(ramp, entry, style->dither);
	}
}

static void init_scores(struct hd667xx_scores *scores, const struct hd667xx_colors *colors)
{
	unsigned int rank, channel;

	*scores = (struct hd667xx_scores){ };
	for (rank = 1; rank < HD667XX_COLORS; rank++) {
		u64 unit = BIT_ULL((rank - 1) * SCORE_BITS);

		scores->base += unit * (SCORE_ZERO + rank);
		for (channel = 0; channel < HD667XX_CHANNELS; channel++) {
			int own = colors->shown[rank][channel], darkest = colors->shown[0][channel];

			scores->base += unit * HD667XX_COLORS * (own * own - darkest * darkest);
			scores->slope[channel] += unit * HD667XX_COLORS * 2 * (darkest - own);
		}
	}
}

void hd667xx_levels_init(struct hd667xx_frame *frame)
{
	const struct hd667xx_style *style = &frame->style;
	const u8 four[] = { 0, style->palette.greys.weak, style->palette.greys.strong, U8_MAX };
	static const u8 two[] = { 0, U8_MAX };

	switch (frame->layout.packing) {
	case HD667XX_PACK_GREY2:
		init_grey(frame, four, ARRAY_SIZE(four));
		break;
	case HD667XX_PACK_PAGES:
		init_grey(frame, two, ARRAY_SIZE(two));
		break;
	case HD667XX_PACK_COLOR8:
		init_channels(frame);
		break;
	case HD667XX_PACK_COLOR2:
		hd667xx_colors_init(&frame->four->colors, &style->palette, style->inverted);
		if (style->dither)
			hd667xx_blend_init(&frame->four->blend, &frame->four->colors);
		else
			init_scores(&frame->four->scores, &frame->four->colors);
		break;
	}
}

void hd667xx_frame_levels(const struct hd667xx_frame *frame, struct hd667xx_levels *levels)
{
	unsigned int channel, rank;

	*levels = (struct hd667xx_levels){
		.kind = hd667xx_has_color(frame) ? HD667XX_LEVELS_CHANNELS : HD667XX_LEVELS_GREY,
	};
	for (channel = 0; channel < HD667XX_CHANNELS; channel++) {
		levels->count[channel] = frame->ramp[channel].count;
		memcpy(levels->shown[channel], frame->ramp[channel].shown, HD667XX_MAX_LEVELS);
	}
	if (frame->layout.packing != HD667XX_PACK_COLOR2)
		return;

	levels->kind = HD667XX_LEVELS_COLORS;
	for (channel = 0; channel < HD667XX_CHANNELS; channel++) {
		levels->count[channel] = HD667XX_COLORS;
		for (rank = 0; rank < HD667XX_COLORS; rank++)
			levels->shown[channel][rank] = frame->four->colors.shown[rank][channel];
	}
}

static void nearest_grey(const struct hd667xx_ramp *ramp, struct hd667xx_line *line)
{
	size_t i, count = line->count;

#pragma GCC unroll 8
	for (i = 0; i < count; i++)
		line->dot[i] = ramp->pick[hd667xx_grey(line->sample[i])];
}

static void nearest_channels(const struct hd667xx_ramp *ramp, struct hd667xx_line *line)
{
	size_t i, count = line->count;

#pragma GCC unroll 8
	for (i = 0; i < count; i++) {
		u32 sample = line->sample[i];

		line->dot[i] = ramp[0].pick[hd667xx_channel(sample, 0)] |
			       ramp[1].pick[hd667xx_channel(sample, 1)] |
			       ramp[2].pick[hd667xx_channel(sample, 2)];
	}
}

static void nearest_color(const struct hd667xx_four *four, struct hd667xx_line *line)
{
	const struct hd667xx_scores scores = four->scores;
	size_t i, count = line->count;

#pragma GCC unroll 8
	for (i = 0; i < count; i++) {
		u32 sample = line->sample[i], least = SCORE_ZERO;
		u64 all = scores.base + scores.slope[0] * hd667xx_channel(sample, 0) +
			  scores.slope[1] * hd667xx_channel(sample, 1) +
			  scores.slope[2] * hd667xx_channel(sample, 2);

		least = min_t(u32, least, all % BIT(SCORE_BITS));
		least = min_t(u32, least, (all >> SCORE_BITS) % BIT(SCORE_BITS));
		least = min_t(u32, least, all >> 2 * SCORE_BITS);
		line->dot[i] = four->colors.bits[least % HD667XX_COLORS];
	}
}

static u8 dither_level(const struct hd667xx_ramp *ramp, int intensity, int threshold)
{
	unsigned int rank = ramp->pick[intensity];
	int lower = ramp->shown[rank], upper = ramp->shown[rank + 1];

	rank += (intensity - lower) * HD667XX_DITHER_SCALE > (upper - lower) * threshold;
	return ramp->bits[rank];
}

static u8 dither_dot(const struct hd667xx_frame *frame, u32 sample, unsigned int threshold)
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
		line->dot[i] = dither_dot(frame, line->sample[i],
					  thresholds[(line->x + i) % PATTERN_SIZE]);
}

void hd667xx_quantise(const struct hd667xx_frame *frame, struct hd667xx_line *line)
{
	if (frame->style.dither)
		dither(frame, line);
	else if (frame->layout.packing == HD667XX_PACK_COLOR8)
		nearest_channels(frame->ramp, line);
	else if (frame->layout.packing == HD667XX_PACK_COLOR2)
		nearest_color(frame->four, line);
	else
		nearest_grey(frame->ramp, line);
}
