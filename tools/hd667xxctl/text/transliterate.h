/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TRANSLITERATE_H
#define TRANSLITERATE_H

#include <unitypes.h>

#define TRANSLITERATION_SIZE	16

/* Gives the closest printable ASCII for @c: at least one character, "?" if nothing fits. */
void transliterate(ucs4_t c, char letters[TRANSLITERATION_SIZE]);

#endif
