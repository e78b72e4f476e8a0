/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Text, icons and keys of the HD66724/5 and HD66705U. A returned string is valid until the next
 * call of the same function.
 */
#ifndef LIB_CELLS_H
#define LIB_CELLS_H

#include "display.h"

/* The prefix of charlcd's escape sequences. */
#define LCD	"\033[L"

#define KEY_AT(row, column)	(1u << ((row) * 8 + (column)))

/* Opens the display's /dev/lcdN for writing. */
int cells_open(const struct display *display);
/* Opens /dev/lcdN, writes once and closes it. */
int cells_write(const struct display *display, const char *bytes, size_t count);
int cells_print(const struct display *display, const char *fmt, ...) PRINTF_LIKE(2, 3);

/*
 * The visible lines, each without trailing spaces and ending in "|". Unprintable codes appear
 * like "<8f>".
 */
const char *cells_text(const struct sim *sim);
/* One line of the emulator's "glyphs" file. */
const char *cells_glyph(const struct sim *sim, int glyph);
/* One entry of the emulator's "icons" file; common 2 selects the annunciators. */
const char *cells_icon(const struct sim *sim, int common, int pin);
int cells_wait_icon(const struct sim *sim, int common, int pin, const char *want);
/* Counts the icons that are on. */
int cells_lit_icons(const struct sim *sim);

/* Cuts the power, restores it, and lets the chip finish clearing itself. */
int cells_power_cycle(const struct sim *sim);

/* Writes to a file of the LED with this label. */
int cells_led(const char *label, const char *file, const char *fmt, ...) PRINTF_LIKE(3, 4);

#endif
