// SPDX-License-Identifier: GPL-2.0-only
/*
 * Floyd-Steinberg error diffusion, followed by a search that swaps neighbouring pixels
 * wherever that lowers the perceived (blurred) error.
 */

#include <math.h>
#include <string.h>

#include "picture/diffuse.h"

/* The eye is modelled as a Gaussian blur plus a box blur, of these sizes in pixels. */
#define GAUSSIAN_SIGMA		1.2f
#define BOX_SIZE		4
/* The radius at which the blur is cut off, and the number of passes over all pixels. */
#define RADIUS		4
#define SEARCH_PASSES	3

/* The neighbours later in the scan, and their shares of a pixel's error in sixteenths. */
static const struct neighbour {
	int ahead, down, share;
} neighbours[] = { { 1, 0, 7 }, { -1, 1, 3 }, { 0, 1, 5 }, { 1, 1, 1 } };

#define NEIGHBOURS_END	(neighbours + ARRAY_SIZE(neighbours))

struct work {
	struct image *image;
	const struct levels *levels;
	float (*target)[CHANNELS];
	/*
	 * During diffusion, the error passed to each pixel; during the search, the
	 * blurred error.
	 */
	float (*error)[CHANNELS];
	/* The overlap of two pixels' blurs, indexed by their distance in rows and columns. */
	float overlap[RADIUS + 1][RADIUS + 1];
};

static bool is_inside(const struct image *image, unsigned int x, unsigned int y)
{
	return x < image->width && y < image->height;
}

static void diffuse_pixel(struct work *work, unsigned int x, unsigned int y, int direction)
{
	unsigned int width = work->image->width, at = y * width + x;
	float value[CHANNELS];
	uint32_t rgb;

	for (unsigned int c = 0; c < CHANNELS; c++) {
		value[c] = work->target[at][c] + work->error[at][c];
		/* Clamp: a four-colour palette cannot mix every hue, so the error could diverge. */
		if (work->levels->kind == LEVELS_COLORS)
			value[c] = fminf(fmaxf(value[c], 0), UINT8_MAX);
	}
	rgb = levels_color(work->levels, levels_nearest(work->levels, value));
	work->image->pixel[at] = rgb;

	for (const struct neighbour *next = neighbours; next < NEIGHBOURS_END; next++) {
		unsigned int to_x = x + next->ahead * direction, to_y = y + next->down;

		for (unsigned int c = 0; c < CHANNELS && is_inside(work->image, to_x, to_y); c++)
			work->error[to_y * width + to_x][c] +=
				(value[c] - channel_of(rgb, c)) * next->share / 16;
	}
}

/* A serpentine scan, which keeps the error from forming diagonal streaks. */
static void diffuse_all(struct work *work)
{
	const struct image *image = work->image;

	for (unsigned int y = 0; y < image->height; y++)
		for (unsigned int i = 0; i < image->width; i++)
			diffuse_pixel(work, y % 2 ? image->width - 1 - i : i, y, y % 2 ? -1 : 1);
}

static void add_blurred(struct work *work, unsigned int x, unsigned int y,
			const float error[CHANNELS], float sign)
{
	for (int down = -RADIUS; down <= RADIUS; down++) {
		for (int across = -RADIUS; across <= RADIUS; across++) {
			float weight = sign * work->overlap[abs(down)][abs(across)];
			unsigned int at = (y + down) * work->image->width + x + across;

			if (!is_inside(work->image, x + across, y + down))
				continue;
			for (unsigned int c = 0; c < CHANNELS; c++)
				work->error[at][c] += weight * error[c];
		}
	}
}

/* Computes a pixel's unblurred @error, and returns whether the pixel matches its target. */
static bool own_error(const struct work *work, unsigned int at, float error[CHANNELS])
{
	bool exact = true;

	for (unsigned int c = 0; c < CHANNELS; c++) {
		error[c] = channel_of(work->image->pixel[at], c) - work->target[at][c];
		exact = exact && fabsf(error[c]) < 0.5f;
	}
	return exact;
}

static float overlap(int x, int y)
{
	float gaussian = expf(-(x * x + y * y) / (4 * GAUSSIAN_SIGMA * GAUSSIAN_SIGMA));
	float box = fmaxf(BOX_SIZE - x, 0) * fmaxf(BOX_SIZE - y, 0) / (BOX_SIZE * BOX_SIZE);

	return (2 * gaussian + box) / 3;
}

static void start_search(struct work *work)
{
	const struct image *image = work->image;
	float error[CHANNELS];

	for (int y = 0; y <= RADIUS; y++)
		for (int x = 0; x <= RADIUS; x++)
			work->overlap[y][x] = overlap(x, y);
	memset(work->error, 0, image->width * image->height * sizeof(*work->error));
	for (unsigned int at = 0; at < image->width * image->height; at++) {
		own_error(work, at, error);
		add_blurred(work, at % image->width, at / image->width, error, 1);
	}
}

/* Pixels that match their target are never swapped, so that text and borders stay sharp. */
static void try_swap(struct work *work, unsigned int x, unsigned int y,
		     const struct neighbour *with)
{
	unsigned int width = work->image->width, to_x = x + with->ahead, to_y = y + with->down;
	unsigned int here = y * width + x, there = to_y * width + to_x;
	float apart = 1 - work->overlap[with->down][abs(with->ahead)];
	uint32_t *pixel = work->image->pixel, rgb = pixel[here];
	float change[CHANNELS], cost = 0;

	if (!is_inside(work->image, to_x, to_y) || own_error(work, here, change) ||
	    own_error(work, there, change))
		return;
	for (unsigned int c = 0; c < CHANNELS; c++) {
		change[c] = channel_of(pixel[there], c) - channel_of(rgb, c);
		cost += change[c] *
			(work->error[here][c] - work->error[there][c] + change[c] * apart);
	}
	if (cost >= 0)
		return;

	pixel[here] = pixel[there];
	pixel[there] = rgb;
	add_blurred(work, x, y, change, 1);
	add_blurred(work, to_x, to_y, change, -1);
}

void diffuse(struct image *image, const struct levels *levels)
{
	unsigned int count = image->width * image->height;
	struct work work = {
		.image = image,
		.levels = levels,
		.target = allocate(count, sizeof(*work.target)),
		.error = allocate(count, sizeof(*work.error)),
	};

	for (unsigned int at = 0; at < count; at++)
		levels_target(levels, image->pixel[at], work.target[at]);
	diffuse_all(&work);

	start_search(&work);
	for (unsigned int i = 0; i < SEARCH_PASSES * count; i++)
		for (const struct neighbour *with = neighbours; with < NEIGHBOURS_END; with++)
			try_swap(&work, i % image->width, i % count / image->width, with);
	free(work.target);
	free(work.error);
}
