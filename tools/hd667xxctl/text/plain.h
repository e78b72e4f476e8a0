/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PLAIN_H
#define PLAIN_H

#include <unitypes.h>

#define PLAIN_SIZE	16

/* The nearest that printable ASCII comes to @c: at least one character, at worst "?". */
void plain_letters(ucs4_t c, char letters[PLAIN_SIZE]);

#endif
