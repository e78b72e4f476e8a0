/* SPDX-License-Identifier: GPL-2.0-only */
/* Tell the user when what was drawn cannot be visible. */
#ifndef STATUS_H
#define STATUS_H

#include "device/display.h"

/* Reads link_state into @state. Returns a description of the fault, or NULL. Prints nothing. */
const char *status_link_fault(const struct display *display, char state[VALUE_SIZE]);
/* Call after drawing. Fails if the link status shows a fault. */
bool status_reachable(const struct display *display);
/* Like status_reachable(), but also warns if the display is asleep or its voltage is too low. */
bool status_report(const struct display *display);

#endif
