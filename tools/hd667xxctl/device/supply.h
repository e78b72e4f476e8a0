/* SPDX-License-Identifier: GPL-2.0-only */
/* Find the regulator that a property such as "vci-supply" refers to. Prints nothing. */
#ifndef SUPPLY_H
#define SUPPLY_H

#include "device/display.h"

/* False if the kernel has no such regulator. @microvolts is NO_CELL if the voltage is unknown. */
bool supply_read(const struct display *display, const char *property, long *microvolts);

#endif
