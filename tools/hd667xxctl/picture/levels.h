/* SPDX-License-Identifier: GPL-2.0-only */
/* The greys or colours that a panel can show. */
#ifndef LEVELS_H
#define LEVELS_H

#include "picture/image.h"

#define MAX_LEVELS	16

struct levels {
	enum {
		LEVELS_GREY,		/* greys, matched by luma */
		LEVELS_CHANNELS,	/* independent levels for each channel */
		LEVELS_COLORS,		/* a palette: each column of @level is a colour */
	} kind;
	unsigned int count[CHANNELS];
	uint8_t level[CHANNELS][MAX_LEVELS];	/* darkest first */
};

/* Parses the contents of the sysfs file "levels". Modifies @text. */
bool levels_parse(struct levels *levels, char *text);

/* The colours that the levels make are numbered from 0. */
unsigned int levels_count(const struct levels *levels);
uint32_t levels_color(const struct levels *levels, unsigned int number);
unsigned int levels_nearest(const struct levels *levels, const float value[CHANNELS]);
/* The dithering target for @rgb: its luma on a grey panel, clamped to the range of the levels. */
void levels_target(const struct levels *levels, uint32_t rgb, float value[CHANNELS]);

#endif
