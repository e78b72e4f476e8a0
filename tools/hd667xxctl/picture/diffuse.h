/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DIFFUSE_H
#define DIFFUSE_H

#include "picture/levels.h"

/* Leaves only colours of @levels, in mixtures that look like those that were there. */
void diffuse(struct image *image, const struct levels *levels);

#endif
