// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each axis is divided into from * to units. A source pixel is "to" units long and a
 * destination pixel "from" units, so every overlap is an integer and the averages are
 * exact.
 */

#include <string.h>
#include <sys/param.h>

#include "picture/scale.h"

static unsigned int in_proportion(uint64_t length, uint64_t to, uint64_t from)
{
	return MAX(1, (length * to + from / 2) / from);
}

void scale_begin(struct scaler *scaler, unsigned int width, unsigned int height,
		 unsigned int max_width, unsigned int max_height)
{
	scaler->x = (struct scale_axis){ width, max_width };
	scaler->y = (struct scale_axis){ height, max_height };
	if (width * max_height > height * max_width)
		scaler->y.to = in_proportion(height, max_width, width);
	else
		scaler->x.to = in_proportion(width, max_height, height);
	scaler->sum = allocate(scaler->x.to * scaler->y.to, sizeof(*scaler->sum));
	scaler->row = allocate(scaler->x.to, sizeof(*scaler->row));
}

static unsigned int first_touched(struct scale_axis axis, unsigned int old)
{
	return old * axis.to / axis.from;
}

/* The overlap of source pixel @old and destination pixel @new, or 0 if there is none. */
static unsigned int overlap(struct scale_axis axis, unsigned int old, unsigned int new)
{
	unsigned int start = MAX(old * axis.to, new * axis.from);
	unsigned int end = MIN((old + 1) * axis.to, (new + 1) * axis.from);

	return end > start ? end - start : 0;
}

static void scale_across(struct scaler *scaler, unsigned int first, unsigned int step,
			 const uint8_t *rgb)
{
	struct scale_axis axis = scaler->x;
	unsigned int weight;

	memset(scaler->row, 0, axis.to * sizeof(*scaler->row));
	for (unsigned int old = first; old < axis.from; old += step, rgb += CHANNELS)
		for (unsigned int x = first_touched(axis, old);
		     (weight = overlap(axis, old, x)); x++)
			for (unsigned int c = 0; c < CHANNELS; c++)
				scaler->row[x][c] += weight * rgb[c];
}

void scale_add_row(struct scaler *scaler, unsigned int y, unsigned int first, unsigned int step,
		   const uint8_t *rgb)
{
	unsigned int width = scaler->x.to, weight;

	scale_across(scaler, first, step, rgb);
	for (unsigned int new = first_touched(scaler->y, y);
	     (weight = overlap(scaler->y, y, new)); new++)
		for (unsigned int x = 0; x < width; x++)
			for (unsigned int c = 0; c < CHANNELS; c++)
				scaler->sum[new * width + x][c] += weight * scaler->row[x][c];
}

static uint32_t mean(const uint64_t sum[CHANNELS], uint64_t area)
{
	uint32_t rgb = 0;

	for (unsigned int c = 0; c < CHANNELS; c++)
		rgb = rgb << 8 | (sum[c] + area / 2) / area;
	return rgb;
}

struct image scale_take(struct scaler *scaler)
{
	struct image image = image_new(scaler->x.to, scaler->y.to, BLACK);
	uint64_t area = (uint64_t)scaler->x.from * scaler->y.from;
	size_t count = image.width * image.height;

	for (size_t i = 0; i < count; i++)
		image.pixel[i] = mean(scaler->sum[i], area);
	memset(scaler->sum, 0, count * sizeof(*scaler->sum));
	return image;
}

void scale_free(struct scaler *scaler)
{
	free(scaler->sum);
	free(scaler->row);
}
