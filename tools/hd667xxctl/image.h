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

struct image image_new(unsigned int width, unsigned int height, uint32_t rgb);
void image_invert(struct image *image);
/* Turns it as the driver does for "rotation = <90>". */
void image_turn(struct image *image);

#endif
