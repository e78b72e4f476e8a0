/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's first virtual console on a display. */
#ifndef LIB_CONSOLE_H
#define LIB_CONSOLE_H

#include "display.h"

#define CONSOLE_CLEAR	"\033[0m\033[H\033[2J"

/* Moves the console to @display, clears it and hides its cursor. */
int console_attach(const struct display *display);
/* Unbinds fbcon from all displays, until the kernel binds it to a new one. */
int console_detach(void);
/* Output is raw, so a newline must be written as "\r\n". */
int console_print(const char *fmt, ...) PRINTF_LIKE(1, 2);
/* Renders the expected picture from the console's text, font and colours, without a cursor. */
int console_render(const struct display *display, struct sim_image *picture);
/* display_wait() for the picture from console_render(). */
int console_wait(const struct display *display);

#endif
