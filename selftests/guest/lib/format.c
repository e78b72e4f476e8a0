// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "format.h"

struct layout {
	uint32_t format;
	int bits;
	int depth[3];	/* of red, green and blue; only green for a grey format */
};

static const struct layout layouts[] = {
	{ DRM_FORMAT_XRGB8888, 32, { 8, 8, 8 } },
	{ DRM_FORMAT_RGB565, 16, { 5, 6, 5 } },
	{ DRM_FORMAT_RGB332, 8, { 3, 3, 2 } },
	{ DRM_FORMAT_R8, 8, { 0, 8, 0 } },
	{ DRM_FORMAT_C8, 8, { 0, 8, 0 } },
	{ DRM_FORMAT_R2, 2, { 0, 2, 0 } },
	{ DRM_FORMAT_C2, 2, { 0, 2, 0 } },
	{ DRM_FORMAT_R1, 1, { 0, 1, 0 } },
	{ }
};

static const struct layout *layout_of(uint32_t format)
{
	for (const struct layout *layout = layouts; layout->bits; layout++)
		if (layout->format == format)
			return layout;
	errx(EXIT_FAILURE, "no such format: %.4s", (char *)&format);
}

int format_bits(uint32_t format)
{
	return layout_of(format)->bits;
}

static uint32_t pack(const struct layout *layout, uint32_t rgb)
{
	uint32_t value = 0;

	for (int c = 0; c < 3; c++)
		value = value << layout->depth[c] | channel_of(rgb, c) >> (8 - layout->depth[c]);
	return value;
}

static void store_row(const struct layout *layout, uint8_t *to, const uint32_t *from, int width)
{
	int bits = layout->bits;

	if (bits == 32) {
		memcpy(to, from, width * sizeof(*from));
		return;
	}
	memset(to, 0, (width * bits + 7) / 8);
	for (int x = 0; x < width; x++) {
		uint32_t value = pack(layout, from[x]);

		if (bits == 16) {
			to[2 * x] = value;
			to[2 * x + 1] = value >> 8;
		} else {
			to[x * bits / 8] |= value << (8 - bits - x * bits % 8);
		}
	}
}

void format_store(uint32_t format, void *to, int pitch, const struct sim_image *picture)
{
	const struct layout *layout = layout_of(format);

	for (int y = 0; y < picture->height; y++)
		store_row(layout, to + y * pitch, &picture->pixel[y * picture->width],
			  picture->width);
}

/* The top @depth bits of @level, repeated until they fill a byte. */
static int replicate(int level, int depth)
{
	level &= 0xff00 >> depth;
	for (; depth < 8; depth *= 2)
		level |= level >> depth;
	return level;
}

void format_reduce(uint32_t format, struct sim_image *picture)
{
	const int *depth = layout_of(format)->depth;

	for (int i = 0; i < picture_pixels(picture); i++) {
		uint32_t rgb = 0;

		for (int c = 0; c < 3; c++) {
			int from = depth[c] ? c : 1;

			rgb <<= 8;
			rgb |= replicate(channel_of(picture->pixel[i], from), depth[from]);
		}
		picture->pixel[i] = rgb;
	}
}
