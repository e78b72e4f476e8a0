/* SPDX-License-Identifier: GPL-2.0-only */
/* A simple reference for what the panel should show for a picture, written from the manual. */
#ifndef LIB_REFERENCE_H
#define LIB_REFERENCE_H

#include "picture.h"

#define PALETTE_MAX	8

/* The levels or colours that a panel can show. */
struct palette {
	enum {
		PALETTE_GREYS,		/* the first channel's levels, by luma */
		PALETTE_CHANNELS,	/* levels for each channel on its own */
		PALETTE_COLORS,		/* four whole colours, one in each column of @level */
	} kind;
	int count[3];
	uint8_t level[3][PALETTE_MAX];
};

extern const struct palette palette_mono;	/* HD66724 and HD66725 */
extern const struct palette palette_grey;	/* HD66750S and HD66753, "linear" */
extern const struct palette palette_half;	/* HD66750S and HD66753, "half" */
extern const struct palette palette_color;	/* HD66760, "linear" */
extern const struct palette palette_four;	/* HD66760 with four colours, "linear" */

int reference_luma(uint32_t rgb);
/* The level of one of the HD66760's 16 codes. */
int reference_level(int code);
/* The HD66760's palette from its 20 codes, or its four colours from 0xRGB codes. */
struct palette palette_of_codes(const int codes[20]);
struct palette palette_of_colors(const int codes[4]);

void reference_rotate(struct sim_image *panel, const struct sim_image *picture, int rotation);
/* Replaces each pixel with the nearest colour of @palette, in place. */
void reference_quantize(struct sim_image *panel, const struct palette *palette);

/* The chips' effects, applied to an image that is already quantized. */
void reference_reverse(struct sim_image *panel, struct rect area, const struct palette *palette);
void reference_double_height(struct sim_image *panel, int first, int last);
/* Where a rectangle of the picture lies on the panel, after rotation. */
struct rect reference_rotate_rect(const struct sim_image *panel, struct rect area, int rotation);

#endif
