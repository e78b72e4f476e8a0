/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures like those that programs draw. */
#ifndef LIB_SCENE_H
#define LIB_SCENE_H

#include "picture.h"

#define SCENE_FONT	8

/* A random character, as the console draws it: light grey on black, with a margin. */
void scene_glyph(struct sim_image *picture, int column, int line, uint32_t seed);
/* A line of @length such characters, blank to its end. */
void scene_line(struct sim_image *picture, int line, int length, uint32_t seed);
/* Full lines from top to bottom. */
void scene_text(struct sim_image *picture, uint32_t seed);
/* Smooth waves of colour with a little grain. They drift as @phase grows. */
void scene_photo(struct sim_image *picture, uint32_t seed, int phase);
/* Black and white pixels at random. */
void scene_static(struct sim_image *picture, struct rect area, uint32_t seed);

#endif
