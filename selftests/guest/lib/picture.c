// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <limits.h>
#include <png.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "picture.h"

#define PIXELS_LISTED	4

uint32_t seeded(uint32_t *seed, uint32_t limit)
{
	uint32_t mixed = *seed += 0x9e3779b9;

	mixed = (mixed ^ mixed >> 16) * 0x85ebca6b;
	mixed = (mixed ^ mixed >> 13) * 0xc2b2ae35;
	return (uint64_t)mixed * limit >> 32;
}

struct rect seeded_rect(uint32_t *seed, const struct sim_image *picture)
{
	struct rect area;

	area.x = seeded(seed, picture->width);
	area.y = seeded(seed, picture->height);
	area.w = 1 + seeded(seed, picture->width - area.x);
	area.h = 1 + seeded(seed, picture->height - area.y);
	return area;
}

void picture_init(struct sim_image *picture, int width, int height, uint32_t rgb)
{
	picture->width = width;
	picture->height = height;
	picture->color = true;
	picture_fill(picture, picture_rect(picture), rgb);
}

void picture_fill(struct sim_image *picture, struct rect area, uint32_t rgb)
{
	for (int y = area.y; y < area.y + area.h; y++)
		for (int x = area.x; x < area.x + area.w; x++)
			*picture_at(picture, x, y) = rgb;
}

void picture_noise(struct sim_image *picture, struct rect area, uint32_t seed)
{
	for (int y = area.y; y < area.y + area.h; y++) {
		for (int x = area.x; x < area.x + area.w; x++) {
			uint32_t bits = seeded(&seed, 4 << 24);

			*picture_at(picture, x, y) = bits >> 24 ? bits & WHITE : GREY(bits & 0xff);
		}
	}
}

void picture_speckle(struct sim_image *picture, struct rect area, const uint32_t *colors,
		     int count, uint32_t seed)
{
	for (int y = area.y; y < area.y + area.h; y++)
		for (int x = area.x; x < area.x + area.w; x++)
			*picture_at(picture, x, y) = colors[seeded(&seed, count)];
}

void picture_ramp(struct sim_image *picture)
{
	for (int i = 0; i < picture_pixels(picture); i++)
		picture->pixel[i] = GREY(i * 256 / picture_pixels(picture));
}

void picture_invert(struct sim_image *picture, struct rect area)
{
	for (int y = area.y; y < area.y + area.h; y++)
		for (int x = area.x; x < area.x + area.w; x++)
			*picture_at(picture, x, y) ^= WHITE;
}

void picture_roll(struct sim_image *picture, int dx, int dy)
{
	int width = picture->width, height = picture->height;
	struct sim_image old = *picture;

	dx = (dx % width + width) % width;
	dy = (dy % height + height) % height;
	for (int y = 0; y < height; y++) {
		uint32_t *to = picture_at(picture, 0, (y + dy) % height);

		memcpy(to + dx, picture_at(&old, 0, y), (width - dx) * sizeof(*to));
		memcpy(to, picture_at(&old, width - dx, y), dx * sizeof(*to));
	}
}

long picture_error(const struct sim_image *a, const struct sim_image *b, int side)
{
	int across = side < a->width ? side : a->width, down = side < a->height ? side : a->height;
	long error = 0;

	for (int y = 0; y + down <= a->height; y++) {
		for (int x = 0; x + across <= a->width; x++) {
			long off[3] = { };

			for (int i = 0; i < across * down; i++) {
				int at = (y + i / across) * a->width + x + i % across;

				for (int c = 0; c < 3; c++)
					off[c] += channel_of(a->pixel[at], c) -
						  channel_of(b->pixel[at], c);
			}
			error += off[0] * off[0] + off[1] * off[1] + off[2] * off[2];
		}
	}
	return error;
}

int picture_save(const struct sim_image *picture, const char *path)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION, .format = PNG_FORMAT_RGB,
		.width = picture->width, .height = picture->height, .flags = PNG_IMAGE_FLAG_FAST,
	};
	uint8_t bytes[3 * SIM_MAX_PIXELS];

	for (int i = 0; i < 3 * picture_pixels(picture); i++)
		bytes[i] = channel_of(picture->pixel[i / 3], i % 3);
	return png_image_write_to_file(&image, path, false, bytes, 0, NULL) ? 0 : -EIO;
}

static void save(const struct sim_image *picture, const char *name, const char *kind)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "/out/%s-%d-%s.png", name, getpid(), kind);
	if (!picture_save(picture, path))
		fprintf(stderr, "# saved %s\n", path);
}

int picture_diff(const struct sim_image *want, const struct sim_image *seen, const char *name)
{
	int left = INT_MAX, right = 0, top = INT_MAX, bottom = 0, count = 0;

	if (want->width != seen->width || want->height != seen->height) {
		fprintf(stderr, "# %s: %dx%d, not %dx%d\n", name, seen->width, seen->height,
			want->width, want->height);
		return SIM_MAX_PIXELS;
	}
	if (!memcmp(want->pixel, seen->pixel, picture_pixels(want) * sizeof(*want->pixel)))
		return 0;
	for (int i = 0; i < picture_pixels(want); i++) {
		int x = i % want->width, y = i / want->width;

		if (want->pixel[i] == seen->pixel[i])
			continue;
		if (count++ < PIXELS_LISTED)
			fprintf(stderr, "# %s: (%d, %d) is %06x, not %06x\n", name, x, y,
				seen->pixel[i], want->pixel[i]);
		left = MIN(left, x);
		right = MAX(right, x);
		top = MIN(top, y);
		bottom = y;
	}
	fprintf(stderr, "# %s: %d pixels differ in columns %d-%d, rows %d-%d\n", name, count,
		left, right, top, bottom);
	save(want, name, "want");
	save(seen, name, "seen");
	return count;
}
