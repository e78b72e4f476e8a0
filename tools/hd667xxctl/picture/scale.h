/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Scale an image to fit, by area averaging. Source pixels may arrive in any order, so
 * neither a large image nor an interlaced one has to be held in memory.
 */
#ifndef SCALE_H
#define SCALE_H

#include "picture/image.h"

struct scaler {
	struct scale_axis {
		unsigned int from, to;	/* pixels */
	} x, y;
	uint64_t (*sum)[CHANNELS];
	uint64_t (*row)[CHANNELS];
};

void scale_begin(struct scaler *scaler, unsigned int width, unsigned int height,
		 unsigned int max_width, unsigned int max_height);
/* @rgb holds three bytes each for the pixels @first, @first + @step, ... of row @y. */
void scale_add_row(struct scaler *scaler, unsigned int y, unsigned int first, unsigned int step,
		   const uint8_t *rgb);
/* Returns the scaled image, and resets @scaler for another source of the same size. */
struct image scale_take(struct scaler *scaler);
void scale_free(struct scaler *scaler);

#endif
