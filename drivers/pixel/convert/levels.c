// SPDX-License-Identifier: GPL-2.0-only
/* The levels that the panel can show with a style, and the tables that quantising uses. */
#include <linux/kernel.h>
#include <linux/string.h>

#include "pixel/frame.h"

/* Insert a level in order, into a ramp that has @count levels so far. */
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

/* On a grey panel a driven pixel is dark. */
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
		u64 unit = BIT_ULL((rank - 1) * HD667XX_SCORE_BITS);

		scores->base += unit * (HD667XX_SCORE_ZERO + rank);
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
