/* SPDX-License-Identifier: GPL-2.0-only */
/* An image file, scaled to fit a display. A still image is an animation of one frame. */
#ifndef ANIMATION_H
#define ANIMATION_H

#include "picture/image.h"

#define LOOP_FOREVER	0

/* The caller sets the first three members, and zeroes the rest. */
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

/* Reads the whole file, or standard input for "-". On failure no frames are left. */
bool animation_read(struct animation *animation, const char *path);
void animation_free(struct animation *animation);

#endif
