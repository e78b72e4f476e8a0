/* SPDX-License-Identifier: GPL-2.0-only */
/* Power states and their order, as the emulated chip sees them. */
#ifndef LIB_POWER_H
#define LIB_POWER_H

#include "display.h"

enum depth { DEPTH_MIXED = -1, DEPTH_ON, DEPTH_SLEEP, DEPTH_STANDBY };

/* The values of the power_state attribute, indexed by enum depth. */
extern const char *const depth_names[3];

/* DEPTH_MIXED unless display, amplifier, backlight and the sleep bits all agree. */
enum depth chip_depth(const struct display *display);
int chip_wait_depth(const struct display *display, enum depth depth);

/*
 * Whether the chip's event log has these steps in this order, with any others
 * between them; prints the log if not. A step is NAME, NAME=VALUE, or NAME=+
 * for any value but 0.
 */
bool events_in_order(const struct display *display, const char *steps);
/* How many events match one step. */
int events_count(const struct display *display, const char *step);

/* display_check() for a panel of which only @rows, in the syntax of active_rows, are driven. */
int display_check_rows(const struct display *display, const struct sim_image *picture,
		       const char *rows);

/* Suspends all devices and resumes them at once. */
int system_suspend(void);

#endif
