/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CALIBRATE_H
#define CALIBRATE_H

#include "display.h"

/* False also if the user cancels. */
bool calibrate(const struct display *display);

#endif
