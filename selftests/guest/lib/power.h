/* SPDX-License-Identifier: GPL-2.0-only */
/* Power states and their order, as the emulated chip sees them. */
#ifndef LIB_POWER_H
#define LIB_POWER_H

#include "display.h"

enum power_state { POWER_MIXED = -1, POWER_ON, POWER_SLEEP, POWER_STANDBY };

/* The values of the power_state attribute, indexed by enum power_state. */
extern const char *const power_state_names[3];

/* POWER_MIXED unless display, amplifier, backlight and the sleep bits all agree. */
enum power_state chip_power_state(const struct display *display);
int chip_wait_power_state(const struct display *display, enum power_state power);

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
