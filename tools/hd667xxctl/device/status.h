/* SPDX-License-Identifier: GPL-2.0-only */
/* Whether what has been drawn can be seen. */
#ifndef STATUS_H
#define STATUS_H

#include "device/display.h"

/* Reads link_state into @state. Returns why the chip cannot be reached, or NULL. Silent. */
const char *status_link_fault(const struct display *display, char state[VALUE_SIZE]);
/* For after drawing. Fails if the chip cannot be reached. */
bool status_reachable(const struct display *display);
/* The same, but also warns of settings that keep the glass dark. */
bool status_report(const struct display *display);

#endif
