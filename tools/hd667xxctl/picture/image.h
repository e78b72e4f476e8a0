/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef IMAGE_H
#define IMAGE_H

#include <stdint.h>

#include "util.h"

#define BLACK		0x000000
#define WHITE		0xffffff
#define CHANNELS	3

/* Pixels are 0xRRGGBB, row after row. The owner frees @pixel. */
struct image {
	unsigned int width, height;
	uint32_t *pixel;
};

static inline uint32_t *image_at(const struct image *image, unsigned int x, unsigned int y)
{
	return &image->pixel[y * image->width + x];
}

/* Channels 0, 1 and 2 are red, green and blue. */
static inline uint8_t channel_of(uint32_t rgb, unsigned int channel)
{
	return rgb >> 8 * (CHANNELS - 1 - channel);
}

/* Luma from 0 to 255, with the same weights as the driver. */
static inline float luma_of(uint32_t rgb)
{
	return .299f * channel_of(rgb, 0) + .587f * channel_of(rgb, 1) + .114f * channel_of(rgb, 2);
}

struct image image_new(unsigned int width, unsigned int height, uint32_t rgb);
void image_invert(struct image *image);
/* Clockwise, as the driver does for "rotation". */
void image_rotate(struct image *image, unsigned int quarters);
/* Swaps left and right. */
void image_mirror(struct image *image);
/* @part must lie within @image. */
void image_paste(struct image *image, const struct image *part, unsigned int x, unsigned int y);

#endif
