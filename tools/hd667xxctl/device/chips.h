/* SPDX-License-Identifier: GPL-2.0-only */
/* The little that the tool must know of a chip because the driver does not say it. */
#ifndef CHIPS_H
#define CHIPS_H

#include "util.h"

struct chip {
	const char *name;
	unsigned int width, height;	/* dots of the largest glass */
	unsigned int cell_width;	/* in text mode */
	unsigned int data_pins;
	const char *device_code;	/* or NULL */
	bool write_only;		/* to the driver's tests, whatever the wiring */
};

/* These are silent, and return NULL for a chip that is newer than the tool. */
const struct chip *chip_by_name(const char *name);
const struct chip *chip_by_code(const char *device_code);

#endif
