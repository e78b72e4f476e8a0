/* SPDX-License-Identifier: GPL-2.0-only */
/* Print a running display's configuration, with @panel in place of its current geometry. */
#ifndef OVERLAY_H
#define OVERLAY_H

#include "calibrate/preview.h"

/* Prints the display's complete config.txt lines on standard output. */
void overlay_print_line(const struct preview *preview, const struct panel *panel);
/* Prints the tuned settings as device-tree properties on standard error. */
void overlay_print_properties(const struct preview *preview, const struct panel *panel);

#endif
