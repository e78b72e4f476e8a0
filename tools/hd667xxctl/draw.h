/* SPDX-License-Identifier: GPL-2.0-only */
/* Put a pattern or a file on a display of any kind. */
#ifndef DRAW_H
#define DRAW_H

#include "display.h"
#include "pattern.h"

/* @quarters and @invert are on top of the driver's own, and leave text alone. */
bool draw_pattern(const struct display *display, const struct pattern *pattern,
		  unsigned int quarters, bool invert);
bool draw_png(const struct display *display, const char *path, uint32_t background);
/* Says so if the glass is dark because of power_state. */
void warn_if_asleep(const struct display *display);

#endif
