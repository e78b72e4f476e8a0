/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef READPNG_H
#define READPNG_H

#include "image.h"

/* Draws the file, or standard input for "-", to fit in @frame, over @background. */
bool read_png(const char *path, struct image *frame, uint32_t background);

#endif
