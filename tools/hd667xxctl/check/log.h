/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LOG_H
#define LOG_H

#include "device/display.h"

/* The driver's last error about @display in the kernel's log, if it may be read. Silent. */
bool log_last_error(const struct display *display, char message[VALUE_SIZE]);

#endif
