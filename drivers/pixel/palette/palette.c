// SPDX-License-Identifier: GPL-2.0-only
/* The intensities of the HD66760's palette codes, and its named palettes. */
#include <linux/kernel.h>
#include <linux/string.h>

#include "pixel/convert/convert.h"

#define FULL	(HD667XX_CODES - 1)

/* Red and green, then blue. Gamma follows a power of 1.5, for finer shadows. */
static const u8 ramps[][2][HD667XX_MAX_LEVELS] = {
	[HD667XX_PALETTE_LINEAR] = { { 0, 1, 4, 6, 8, 10, 13, 15 }, { 0, 4, 10, 15 } },
	[HD667XX_PALETTE_RESET] = { { 0, 3, 5, 7, 9, 11, 13, 15 }, { 0, 5, 9, 15 } },
	[HD667XX_PALETTE_GAMMA] = { { 0, 1, 2, 4, 6, 9, 12, 15 }, { 0, 2, 8, 15 } },
};

/* Black, red, green and blue; black, cyan, magenta and white. A row is a channel. */
static const u8 rgb[HD667XX_CHANNELS][HD667XX_MAX_LEVELS] = {
	{ 0, FULL, 0, 0 }, { 0, 0, FULL, 0 }, { 0, 0, 0, FULL },
};

static const u8 cga[HD667XX_CHANNELS][HD667XX_MAX_LEVELS] = {
	{ 0, 0, FULL, FULL }, { 0, FULL, 0, FULL }, { 0, FULL, FULL, FULL },
};

/* Code c drives (c + 1) / 16 of the frames, but code 0 drives none. */
unsigned int hd667xx_code_shown(unsigned int code, bool inverted)
{
	unsigned int frames = code ? code + 1 : 0;
	unsigned int level = DIV_ROUND_CLOSEST(HD667XX_WHITE * frames, HD667XX_CODES);

	return inverted ? HD667XX_WHITE - level : level;
}

unsigned int hd667xx_code_nearest(unsigned int intensity, bool inverted)
{
	unsigned int duty = inverted ? HD667XX_WHITE - intensity : intensity;
	unsigned int code = 0;

	while (code < FULL &&
	       2 * duty > hd667xx_code_shown(code, false) + hd667xx_code_shown(code + 1, false))
		code++;
	return code;
}

void hd667xx_colors_init(struct hd667xx_colors *colors, const struct hd667xx_palette *palette,
			 bool inverted)
{
	unsigned int bits, channel, rank;
	u8 shown[HD667XX_CHANNELS];

	for (bits = 0; bits < HD667XX_COLORS; bits++) {
		for (channel = 0; channel < HD667XX_CHANNELS; channel++)
			shown[channel] = hd667xx_code_shown(palette->code[channel][bits], inverted);
		for (rank = bits;
		     rank && hd667xx_luma(colors->shown[rank - 1]) > hd667xx_luma(shown); rank--) {
			memcpy(colors->shown[rank], colors->shown[rank - 1], sizeof(shown));
			colors->bits[rank] = colors->bits[rank - 1];
		}
		memcpy(colors->shown[rank], shown, sizeof(shown));
		colors->bits[rank] = bits;
	}
}

static const u8 *named_codes(enum hd667xx_palette_kind kind, unsigned int channel,
			     unsigned int levels)
{
	bool four = levels < HD667XX_MAX_LEVELS;

	switch (kind) {
	case HD667XX_PALETTE_RGB:
		return rgb[channel];
	case HD667XX_PALETTE_CGA:
		return cga[channel];
	case HD667XX_PALETTE_RESET:
	case HD667XX_PALETTE_GAMMA:
		return ramps[kind][four];
	default:
		return ramps[HD667XX_PALETTE_LINEAR][four];
	}
}

void hd667xx_palette_named(struct hd667xx_palette *palette, enum hd667xx_palette_kind kind,
			   enum hd667xx_packing packing, bool inverted)
{
	/*
	 * Gamma, rgb and cga are defined by their colours, so an inverted panel needs
	 * other codes. Linear looks the same with either polarity, and reset is defined by
	 * its codes.
	 */
	bool mirror = inverted && (kind == HD667XX_PALETTE_GAMMA || kind == HD667XX_PALETTE_RGB ||
				   kind == HD667XX_PALETTE_CGA);
	unsigned int channel, entry, levels, look;
	const u8 *code;

	*palette = (struct hd667xx_palette){ };
	if (packing != HD667XX_PACK_COLOR8 && packing != HD667XX_PACK_COLOR2)
		return;

	for (channel = 0; channel < HD667XX_CHANNELS; channel++) {
		levels = packing == HD667XX_PACK_COLOR2 ? HD667XX_COLORS :
							  hd667xx_channel_levels(channel);
		code = named_codes(kind, channel, levels);
		for (entry = 0; entry < levels; entry++) {
			look = hd667xx_code_shown(code[entry], false);
			palette->code[channel][entry] = hd667xx_code_nearest(look, mirror);
		}
	}
}
