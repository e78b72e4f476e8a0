/* SPDX-License-Identifier: GPL-2.0-only */
/* The way of one glass row from the framebuffer to the image: read, quantise, pack. */
#ifndef HD667XX_CONVERT_H
#define HD667XX_CONVERT_H

#include <linux/kernel.h>

#include "pixel/pixel.h"

enum { HD667XX_RED, HD667XX_GREEN, HD667XX_BLUE };

#define HD667XX_MAX_DOTS	256	/* along either side of any RAM */
#define HD667XX_CHANNELS	3
#define HD667XX_CODES		16
#define HD667XX_MAX_LEVELS	8
#define HD667XX_COLORS		4	/* in four-colour mode */
#define HD667XX_WHITE		255
#define HD667XX_INTENSITIES	256

/* BT.601 luma, in thousandths */
#define HD667XX_LUMA_RED	299
#define HD667XX_LUMA_GREEN	587
#define HD667XX_LUMA_BLUE	114
#define HD667XX_LUMA_SCALE	1000
#define HD667XX_GREY_SHIFT	24

/* Rounding these up adds less than a thousandth to any luma, so it rounds as the exact one. */
#define HD667XX_WEIGHT(thousandths) \
	((u32)DIV_ROUND_UP((thousandths) * BIT_ULL(HD667XX_GREY_SHIFT), HD667XX_LUMA_SCALE))

/* The dither pattern's thresholds are the odd numbers below this. */
#define HD667XX_DITHER_SCALE	128

/* What the shares of a mixture add up to. */
#define HD667XX_WHOLE		64

/**
 * struct hd667xx_reader - turns pixels into samples
 * @part: what each field of a pixel adds to its sample
 * @format: the format that @part is for
 * @reusable: @part owes nothing to a gamma table, which may have changed since
 *
 * For a colour chip a sample holds red, green and blue from its low byte up.
 * For the others it holds luma in its top byte.
 */
struct hd667xx_reader {
	u32 part[HD667XX_CHANNELS][HD667XX_INTENSITIES];
	enum hd667xx_format format;
	bool reusable;
};

/**
 * struct hd667xx_ramp - the levels of one channel, darkest first
 * @count: how many there are
 * @shown: what each level looks like
 * @bits: its bits of a dot
 * @pick: for each intensity, the bits of the nearest level; or, when dithering,
 *	the rank of the darker of the two levels to mix
 */
struct hd667xx_ramp {
	u8 count;
	u8 shown[HD667XX_MAX_LEVELS];
	u8 bits[HD667XX_MAX_LEVELS];
	u8 pick[HD667XX_INTENSITIES];
};

/**
 * struct hd667xx_colors - the four colours, darkest first
 * @shown: what each colour looks like
 * @bits: its bits of a dot
 */
struct hd667xx_colors {
	u8 shown[HD667XX_COLORS][HD667XX_CHANNELS];
	u8 bits[HD667XX_COLORS];
};

#define HD667XX_SCORE_BITS	21
#define HD667XX_SCORE_ZERO	BIT(HD667XX_SCORE_BITS - 1)

/**
 * struct hd667xx_scores - finds the nearest of the four colours
 * @base: the scores of black
 * @slope: what a step of red, green or blue adds to them
 *
 * A colour's score is its squared distance from a sample less that of the darkest
 * colour, which is linear in the sample. The three scores share one number. Each
 * has its colour's rank in its low bits, so that the least names the nearest
 * colour, and the darker of two as near.
 */
struct hd667xx_scores {
	u64 base;
	u64 slope[HD667XX_CHANNELS];
};

/**
 * struct hd667xx_face - some of the four colours, and the samples that they mix best
 * @test: for each colour, the factors of red, green and blue, and a constant.
 *	The face suits a sample if no sum is negative. A member's sum is its share.
 * @whole: the members' shares add up to this
 * @members: a bit for each colour that takes part
 */
struct hd667xx_face {
	s64 test[HD667XX_COLORS][HD667XX_CHANNELS + 1];
	s64 whole;
	unsigned long members;
};

/* The corners, edges, sides and body of the solid that the four colours span. */
struct hd667xx_blend {
	struct hd667xx_face face[(1 << HD667XX_COLORS) - 1];
	unsigned int faces;
};

/**
 * struct hd667xx_line - a stretch of one glass row
 * @x: where it begins
 * @y: the row
 * @count: its dots
 * @pixels: the first of its XRGB8888 pixels, if they stand in for @sample; or NULL
 * @step: bytes from one of those to the next
 * @sample: each dot as a sample
 * @dot: and then as its bits
 */
struct hd667xx_line {
	unsigned int x, y, count;
	const u8 *pixels;
	long step;
	u32 sample[HD667XX_MAX_DOTS];
	u8 dot[HD667XX_MAX_DOTS];
};

static inline unsigned int hd667xx_channel(u32 sample, unsigned int channel)
{
	return (sample >> (8 * channel)) & 0xff;
}

/* What @intensity in one channel of a pixel adds to its sample. */
static __always_inline u32 hd667xx_part(bool color, unsigned int channel, unsigned int intensity)
{
	if (color)
		return intensity << (8 * channel);
	if (channel == HD667XX_RED)
		return intensity * HD667XX_WEIGHT(HD667XX_LUMA_RED) + BIT(HD667XX_GREY_SHIFT - 1);
	return intensity * (channel == HD667XX_GREEN ? HD667XX_WEIGHT(HD667XX_LUMA_GREEN) :
						       HD667XX_WEIGHT(HD667XX_LUMA_BLUE));
}

static inline unsigned int hd667xx_grey(u32 sample)
{
	return sample >> HD667XX_GREY_SHIFT;
}

/* Blue has two bits of a dot where red and green have three. */
static inline unsigned int hd667xx_channel_levels(unsigned int channel)
{
	return channel == HD667XX_CHANNELS - 1 ? HD667XX_MAX_LEVELS / 2 : HD667XX_MAX_LEVELS;
}

static inline unsigned int hd667xx_channel_shift(unsigned int channel)
{
	return channel == HD667XX_CHANNELS - 1 ? 0 : 5 - 3 * channel;
}

void hd667xx_source_open(struct hd667xx_frame *frame, const struct hd667xx_source *source);
void hd667xx_source_read(const struct hd667xx_frame *frame, const struct hd667xx_source *source,
			 struct hd667xx_line *line);
void hd667xx_source_offer(const struct hd667xx_frame *frame, const struct hd667xx_source *source,
			  struct hd667xx_line *line);

unsigned int hd667xx_code_shown(unsigned int code, bool inverted);
unsigned int hd667xx_code_nearest(unsigned int intensity, bool inverted);
void hd667xx_colors_init(struct hd667xx_colors *colors, const struct hd667xx_palette *palette,
			 bool inverted);

void hd667xx_levels_init(struct hd667xx_frame *frame);
void hd667xx_quantise(const struct hd667xx_frame *frame, struct hd667xx_line *line);

void hd667xx_blend_init(struct hd667xx_blend *blend, const struct hd667xx_colors *colors);
unsigned int hd667xx_blend_pick(const struct hd667xx_blend *blend, u32 sample,
				unsigned int threshold);
void hd667xx_blend_shares(const struct hd667xx_blend *blend, u32 sample, unsigned int *shares);

void hd667xx_pack(struct hd667xx_frame *frame, struct hd667xx_line *line);

#endif
