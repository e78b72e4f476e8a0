/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver's settings, by the names of their sysfs files. */
#ifndef SETTING_H
#define SETTING_H

#include "device/display.h"

bool setting_print(const struct display *display, const char *name);
void setting_print_all(const struct display *display);

/* Reads the space-separated values in NAME_available. Prints nothing. */
bool setting_choices(const struct display *display, const char *name, char list[VALUE_SIZE]);
bool setting_is_writable(const struct display *display, const char *name);
bool setting_set(const struct display *display, const char *name, const char *value);

#endif
