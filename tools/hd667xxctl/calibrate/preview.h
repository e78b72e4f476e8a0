/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Show the test card as it would look with another device tree. The driver cannot change
 * size, rotation or inversion after probe, so those are applied to the image instead.
 */
#ifndef PREVIEW_H
#define PREVIEW_H

#include "device/display.h"

enum axis { AXIS_X, AXIS_Y, AXES };

#define QUARTERS	4
#define QUARTER_DEGREES	90

/* The geometry that calibrate tunes. Offsets and sizes are in pixels, before rotation. */
struct panel {
	int reversed[AXES], offset[AXES], size[AXES];
	int quarters, inverted;
};

struct preview {
	const struct display *display;
	struct panel initial;	/* at start; no larger size can be previewed */
	int chip[AXES];		/* the chip's size in pixels */
	int step[AXES];		/* of offset and size; 0 if the display has no picture */
	bool can_reverse[AXES], can_shift[AXES];
	char initial_rows[VALUE_SIZE];
};

void preview_open(struct preview *preview, const struct display *display);
/* Whether @panel uses all the chip's outputs. */
bool preview_is_full_size(const struct preview *preview, const struct panel *panel);
bool preview_show(const struct preview *preview, const struct panel *panel);
/* Reverses the scan direction, and moves the offset so that the same outputs are used. */
void preview_mirror(const struct preview *preview, struct panel *panel, enum axis axis);

#endif
