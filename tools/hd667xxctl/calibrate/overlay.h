/* SPDX-License-Identifier: GPL-2.0-only */
/* How to keep a running display's settings, with @panel in place of its own. */
#ifndef OVERLAY_H
#define OVERLAY_H

#include "calibrate/preview.h"

/* The whole of what config.txt needs, on standard output. */
void overlay_print_line(const struct preview *preview, const struct panel *panel);
/* What calibrate tunes, for a device tree's source, on standard error. */
void overlay_print_properties(const struct preview *preview, const struct panel *panel);

#endif
