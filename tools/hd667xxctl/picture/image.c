// SPDX-License-Identifier: GPL-2.0-only
/* RGB images in memory. */

#include <string.h>

#include "picture/image.h"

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

static void rotate_once(struct image *image)
{
	struct image turned = image_new(image->height, image->width, BLACK);

	for (unsigned int y = 0; y < image->height; y++)
		for (unsigned int x = 0; x < image->width; x++)
			*image_at(&turned, turned.width - 1 - y, x) = *image_at(image, x, y);
	free(image->pixel);
	*image = turned;
}

void image_rotate(struct image *image, unsigned int quarters)
{
	while (quarters--)
		rotate_once(image);
}

void image_mirror(struct image *image)
{
	for (unsigned int y = 0; y < image->height; y++) {
		uint32_t *left = image_at(image, 0, y), *right = left + image->width - 1;

		for (; left < right; left++, right--) {
			uint32_t rgb = *left;

			*left = *right;
			*right = rgb;
		}
	}
}

void image_paste(struct image *image, const struct image *part, unsigned int x, unsigned int y)
{
	for (unsigned int row = 0; row < part->height; row++)
		memcpy(image_at(image, x, y + row), image_at(part, 0, row),
		       part->width * sizeof(*part->pixel));
}
