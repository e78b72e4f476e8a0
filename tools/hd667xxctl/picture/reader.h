/* SPDX-License-Identifier: GPL-2.0-only */
/* Helpers shared by the readers of all image formats. */
#ifndef READER_H
#define READER_H

#include <stdio.h>

#include "picture/animation.h"
#include "picture/scale.h"

#define RGBA_SIZE	4
#define OPAQUE		255

struct reader {
	const char *path;
	const char *format;
	FILE *file;
	struct animation *animation;
	unsigned int orientation;	/* as in Exif, or 0; set before reader_begin() */
	struct scaler scaler;
	uint8_t *row;			/* a buffer for one RGBA row */
};

bool reader_check_size(const struct reader *reader, uint32_t width, uint32_t height);
/* Checks the size, and prepares @scaler and @row for it. */
bool reader_begin(struct reader *reader, uint32_t width, uint32_t height);
/* Blends @count RGBA pixels over the background, giving RGB in place. */
void reader_flatten(const struct reader *reader, uint8_t *row, unsigned int count);
/* Appends a frame made from the rows given to @scaler. */
void reader_add_frame(struct reader *reader, unsigned int delay_ms);
/* Prints an error and returns false. If @why is NULL, reports the last short read of @file. */
bool reader_broken(const struct reader *reader, const char *why);

bool read_bmp(struct reader *reader);
bool read_gif(struct reader *reader);
bool read_jpeg(struct reader *reader);
bool read_png(struct reader *reader);
bool read_pnm(struct reader *reader);

#endif
