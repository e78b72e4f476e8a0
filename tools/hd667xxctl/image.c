// SPDX-License-Identifier: GPL-2.0-only
/* Pictures in memory. */

#include "image.h"

struct image image_new(unsigned int width, unsigned int height, uint32_t rgb)
{
	struct image image = { width, height, allocate(width * height, sizeof(*image.pixel)) };

	for (unsigned int i = 0; i < width * height; i++)
		image.pixel[i] = rgb;
	return image;
}

void image_invert(struct image *image)
{
	for (unsigned int i = 0; i < image->width * image->height; i++)
		image->pixel[i] ^= WHITE;
}

void image_turn(struct image *image)
{
	struct image turned = image_new(image->height, image->width, BLACK);

	for (unsigned int y = 0; y < image->height; y++)
		for (unsigned int x = 0; x < image->width; x++)
			*image_at(&turned, turned.width - 1 - y, x) = *image_at(image, x, y);
	free(image->pixel);
	*image = turned;
}
