/* SPDX-License-Identifier: GPL-2.0-only */
/* Facts about each chip that the driver does not export. */
#ifndef CHIPS_H
#define CHIPS_H

#include "util.h"

struct chip {
	const char *name;
	unsigned int width, height;	/* of the largest panel, in pixels */
	unsigned int cell_width;	/* in text mode */
	unsigned int data_pins;
	const char *device_code;	/* or NULL */
	bool write_only;		/* the self-test cannot read it on any wiring */
};

/* Both return NULL, printing nothing, for a chip that is newer than the tool. */
const struct chip *chip_by_name(const char *name);
const struct chip *chip_by_code(const char *device_code);

#endif
