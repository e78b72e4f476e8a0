/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PLAIN_H
#define PLAIN_H

#include <unitypes.h>

#define TRANSLITERATION_SIZE	16

/* The nearest that printable ASCII comes to @c: at least one character, at worst "?". */
void transliterate(ucs4_t c, char letters[TRANSLITERATION_SIZE]);

#endif
