/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture file of any kind, scaled to fit a display. A still is a film of one frame. */
#ifndef ANIMATION_H
#define ANIMATION_H

#include "picture/image.h"

#define LOOP_FOREVER	0

/* The caller gives the first three members, and zeroes the rest. */
struct animation {
	unsigned int width, height;
	uint32_t background;

	struct frame {
		struct image image;
		unsigned int delay_ms;
	} *frame;
	unsigned int frames;
	unsigned int plays;
};

/* Reads the file, or standard input for "-", to its end. One that fails leaves no frame. */
bool animation_read(struct animation *animation, const char *path);
void animation_free(struct animation *animation);

#endif
