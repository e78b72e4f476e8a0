/* SPDX-License-Identifier: GPL-2.0-only */
/* Test pictures. They use struct sim_image, so that they compare directly with the panel. */
#ifndef LIB_PICTURE_H
#define LIB_PICTURE_H

#include "sim.h"

#define RGB(r, g, b)	((uint32_t)(r) << 16 | (g) << 8 | (b))
#define GREY(level)	((uint32_t)(level) * 0x010101)
#define BLACK		0x000000
#define WHITE		0xffffff

struct rect {
	int x, y, w, h;
};

#define RECT(x, y, w, h) ((struct rect){ x, y, w, h })

/* Channels 0, 1 and 2 are red, green and blue. */
static inline int channel_of(uint32_t rgb, int channel)
{
	return rgb >> (16 - 8 * channel) & 0xff;
}

static inline uint32_t *picture_at(struct sim_image *picture, int x, int y)
{
	return &picture->pixel[y * picture->width + x];
}

static inline uint32_t picture_get(const struct sim_image *picture, int x, int y)
{
	return picture->pixel[y * picture->width + x];
}

static inline int picture_pixels(const struct sim_image *picture)
{
	return picture->width * picture->height;
}

static inline struct rect picture_rect(const struct sim_image *picture)
{
	return RECT(0, 0, picture->width, picture->height);
}

/* Returns a pseudo-random number below @limit, and advances @seed. Any seed is valid. */
uint32_t seeded(uint32_t *seed, uint32_t limit);
struct rect seeded_rect(uint32_t *seed, const struct sim_image *picture);

void picture_init(struct sim_image *picture, int width, int height, uint32_t rgb);
void picture_fill(struct sim_image *picture, struct rect area, uint32_t rgb);
/* Random colours. A quarter are grey, so that a greyscale panel shows all its levels. */
void picture_noise(struct sim_image *picture, struct rect area, uint32_t seed);
/* Fills @area with pixels picked at random from @colors. */
void picture_speckle(struct sim_image *picture, struct rect area, const uint32_t *colors,
		     int count, uint32_t seed);
/* Every grey from black to white, in reading order. */
void picture_ramp(struct sim_image *picture);
void picture_invert(struct sim_image *picture, struct rect area);
/* Moves the picture right and down, wrapping around at the edges. */
void picture_roll(struct sim_image *picture, int dx, int dy);

/*
 * Error metric: for every square of @side pixels and each channel, the difference between the
 * two pictures' sums, squared and added up.
 */
long picture_error(const struct sim_image *a, const struct sim_image *b, int side);

/* Writes a PNG file. */
int picture_save(const struct sim_image *picture, const char *path);
/* Counts the pixels that differ. If any do, prints where, and saves both pictures in /out. */
int picture_diff(const struct sim_image *want, const struct sim_image *seen, const char *name);

#endif
