/* SPDX-License-Identifier: GPL-2.0-only */
/* Tell the user when what was drawn cannot be visible. */
#ifndef STATUS_H
#define STATUS_H

#include "device/display.h"

/* Reads link_state into @state. Returns a description of the fault, or NULL. Prints nothing. */
const char *status_link_fault(const struct display *display, char state[VALUE_SIZE]);
/* Call after drawing. Fails if the link status shows a fault. */
bool status_reachable(const struct display *display);
/* Whether the console or a program has switched the picture off. */
bool status_blanked(const struct display *display);
/* How to undo that. The text is valid until the next call. */
const char *status_unblank_advice(const struct display *display);
/* Like status_reachable(), but also warns if the display is asleep, blanked or unreadable. */
bool status_report(const struct display *display);

#endif
