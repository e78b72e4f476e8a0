/* SPDX-License-Identifier: GPL-2.0-only */
/* The regulator that a property such as "vci-supply" points at. Silent. */
#ifndef SUPPLY_H
#define SUPPLY_H

#include "device/display.h"

/* False if the kernel has no such regulator. @microvolts is NO_CELL if it does not know. */
bool supply_read(const struct display *display, const char *property, long *microvolts);

#endif
