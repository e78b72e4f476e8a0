/* SPDX-License-Identifier: GPL-2.0-only */
/* What a glass can show. */
#ifndef LEVELS_H
#define LEVELS_H

#include "picture/image.h"

#define MAX_LEVELS	16

struct levels {
	enum {
		LEVELS_GREY,		/* the first channel's, by luma */
		LEVELS_CHANNELS,	/* each channel on its own */
		LEVELS_COLORS,		/* whole colours, one in each column of @level */
	} kind;
	unsigned int count[CHANNELS];
	uint8_t level[CHANNELS][MAX_LEVELS];	/* darkest first */
};

/* Takes what the driver's file "levels" says, and overwrites it. */
bool levels_parse(struct levels *levels, char *text);

/* The colours that the levels make are numbered from 0. */
unsigned int levels_count(const struct levels *levels);
uint32_t levels_color(const struct levels *levels, unsigned int number);
unsigned int levels_nearest(const struct levels *levels, const float value[CHANNELS]);
/* What to aim at for @rgb: its luma on grey glass, and nothing past a channel's last level. */
void levels_target(const struct levels *levels, uint32_t rgb, float value[CHANNELS]);

#endif
