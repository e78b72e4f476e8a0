/* SPDX-License-Identifier: GPL-2.0-only */
/* Converting one row of the panel: read the framebuffer, quantise, and pack. */
#ifndef HD667XX_CONVERT_H
#define HD667XX_CONVERT_H

#include <linux/kernel.h>

#include "pixel/pixel.h"

enum { HD667XX_RED, HD667XX_GREEN, HD667XX_BLUE };

#define HD667XX_MAX_SIDE	256	/* along either side of any RAM */
#define HD667XX_CHANNELS	3
#define HD667XX_CODES		16
#define HD667XX_MAX_LEVELS	8
#define HD667XX_COLORS		4	/* in four-colour mode */
#define HD667XX_WHITE		255
#define HD667XX_INTENSITIES	256

#define HD667XX_GREY_SHIFT	24

/* Rounding the weights up adds under 0.001 to any luma, too little to change its rounding. */
#define HD667XX_WEIGHT(thousandths) \
	((u32)DIV_ROUND_UP((thousandths) * BIT_ULL(HD667XX_GREY_SHIFT), HD667XX_LUMA_SCALE))

/* The dither pattern's thresholds are the odd numbers below this. */
#define HD667XX_DITHER_SCALE	128

/* What the shares of a mixture add up to. */
#define HD667XX_SHARE_TOTAL		64

/**
 * struct hd667xx_source_tables - lookup tables from framebuffer pixels to samples
 * @part: what each field of a pixel adds to its sample
 * @format: the format that @part is for
 * @reusable: @part was built without a gamma table, so it cannot be out of date
 *
 * For a colour chip a sample holds red, green and blue from its low byte up.
 * For a grey or monochrome chip a sample holds luma in its top byte.
 */
struct hd667xx_source_tables {
	u32 part[HD667XX_CHANNELS][HD667XX_INTENSITIES];
	enum hd667xx_format format;
	bool reusable;
};

/**
 * struct hd667xx_ramp - the levels of one channel, darkest first
 * @count: how many there are
 * @shown: the intensity of each level
 * @bits: each level's bits in a pixel value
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
 * @shown: the red, green and blue of each colour
 * @bits: the pixel value of each colour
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
 * A colour's score is its squared distance from a sample, minus the darkest colour's
 * squared distance. That difference is linear in the sample. The three scores are packed
 * into one u64. The low bits of a score hold the colour's rank, so the lowest score
 * identifies the nearest colour, and a tie goes to the darker one.
 */
struct hd667xx_scores {
	u64 base;
	u64 slope[HD667XX_CHANNELS];
};

/**
 * struct hd667xx_face - a subset of the four colours, which is a face of their tetrahedron
 * @test: for each colour, the factors of red, green and blue, and a constant.
 *	The face matches a sample if no sum is negative. A member's sum is its share.
 * @whole: the members' shares add up to this
 * @members: a bit for each colour that takes part
 */
struct hd667xx_face {
	s64 test[HD667XX_COLORS][HD667XX_CHANNELS + 1];
	s64 whole;
	unsigned long members;
};

/* The vertices, edges, triangles and volume of the tetrahedron of the four colours. */
struct hd667xx_blend {
	struct hd667xx_face face[(1 << HD667XX_COLORS) - 1];
	unsigned int faces;
};

/**
 * struct hd667xx_line - part of one panel row
 * @x: its first column
 * @y: the row
 * @count: its length in pixels
 * @pixels: its first XRGB8888 pixel in the framebuffer, if @sample is not used; or NULL
 * @step: bytes from one framebuffer pixel to the next
 * @sample: each pixel as a sample
 * @value: each pixel as a value for the chip's RAM
 */
struct hd667xx_line {
	unsigned int x, y, count;
	const u8 *pixels;
	long step;
	u32 sample[HD667XX_MAX_SIDE];
	u8 value[HD667XX_MAX_SIDE];
};

static inline unsigned int hd667xx_channel(u32 sample, unsigned int channel)
{
	return (sample >> (8 * channel)) & 0xff;
}

/* The contribution of one channel of a pixel to its sample. */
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

/* With 256 colours, blue has two bits of a pixel value, and red and green have three. */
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
void hd667xx_source_prepare(const struct hd667xx_frame *frame, const struct hd667xx_source *source,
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
