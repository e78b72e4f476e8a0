/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Show the test card as it would look with another device tree. The driver
 * fixes size, rotation and inversion at probe, so those are drawn into the card.
 */
#ifndef PREVIEW_H
#define PREVIEW_H

#include "device/display.h"

enum axis { AXIS_X, AXIS_Y, AXES };

#define QUARTERS	4
#define QUARTER_DEGREES	90

/* All are int, for calibrate's knobs. Offsets and sizes are dots of the chip's scan. */
struct panel {
	int reversed[AXES], offset[AXES], size[AXES];
	int quarters, inverted;
};

struct preview {
	const struct display *display;
	struct panel initial;	/* the driver's own size is the most that can be shown */
	int chip[AXES];		/* dots that the chip has */
	int step[AXES];		/* of offset and size; 0 if the display has no picture */
	bool can_reverse[AXES], can_shift[AXES];
	char initial_rows[VALUE_SIZE];
};

void preview_open(struct preview *preview, const struct display *display);
/* Whether @panel uses all the chip's outputs. */
bool preview_is_full_size(const struct preview *preview, const struct panel *panel);
bool preview_show(const struct preview *preview, const struct panel *panel);
/* Scans the other way, with the picture on the same part of the chip's outputs. */
void preview_mirror(const struct preview *preview, struct panel *panel, enum axis axis);

#endif
