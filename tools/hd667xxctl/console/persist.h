/* SPDX-License-Identifier: GPL-2.0-only */
/* The files that run "hd667xxctl console" again at every boot. */
#ifndef PERSIST_H
#define PERSIST_H

#include "device/display.h"

/* @font may be NULL. */
bool persist_add(const struct display *display, unsigned int terminal, const char *font);
/* Sets @found if there was anything to remove. */
bool persist_remove(unsigned int terminal, bool *found);

#endif
