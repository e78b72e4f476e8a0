/* SPDX-License-Identifier: GPL-2.0-only */
/* The regulator that the kernel has made of a node of the device tree. Silent. */
#ifndef SUPPLY_H
#define SUPPLY_H

#include "device/tree.h"

bool supply_exists(const char *node);
/* NO_CELL if it does not exist, or does not know. */
long supply_microvolts(const char *node);

#endif
