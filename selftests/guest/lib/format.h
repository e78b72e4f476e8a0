/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures in DRM's pixel formats. An indexed format is stored like grey of the same depth. */
#ifndef LIB_FORMAT_H
#define LIB_FORMAT_H

#include <drm/drm_fourcc.h>

#include "picture.h"

int format_bits(uint32_t format);
/* Stores the top bits of each channel of @picture in @format; grey formats use green. */
void format_store(uint32_t format, void *to, int pitch, const struct sim_image *picture);
/* Reduces @picture to the precision of @format, still with eight bits per channel. */
void format_reduce(uint32_t format, struct sim_image *picture);

#endif
