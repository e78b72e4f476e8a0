/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LOG_H
#define LOG_H

#include "device/display.h"

/* Finds the driver's last error about @display, if the kernel log is readable. Prints nothing. */
bool log_last_error(const struct display *display, char message[VALUE_SIZE]);

#endif
