/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DIFFUSE_H
#define DIFFUSE_H

#include "picture/levels.h"

/* Dithers @image in place to the colours of @levels. */
void diffuse(struct image *image, const struct levels *levels);

#endif
