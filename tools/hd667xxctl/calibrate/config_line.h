/* SPDX-License-Identifier: GPL-2.0-only */
/* Print a dtoverlay line on standard output, continued in dtparam lines if it is too long. */
#ifndef CONFIG_LINE_H
#define CONFIG_LINE_H

#include "device/display.h"

void line_start(const struct display *display);
void line_add(const char *format, ...) PRINTF_LIKE(1, 2);
/* Adds the bus, supply and pin parameters that match the running device tree. */
void line_add_wiring(const struct display *display);
/* Adds "@parameter=N" if the property has a cell at @index. */
void line_add_cell(const char *parameter, const char *node, const char *property,
		   unsigned int index);
void line_end(void);

#endif
