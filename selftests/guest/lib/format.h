/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures in DRM's pixel formats. An indexed format holds what its grey twin would. */
#ifndef LIB_FORMAT_H
#define LIB_FORMAT_H

#include <drm/drm_fourcc.h>

#include "picture.h"

int format_bits(uint32_t format);
/* Stores @picture as the format's top bits of each channel; grey formats take green. */
void format_store(uint32_t format, void *to, int pitch, const struct sim_image *picture);
/* Leaves of @picture what format_store() keeps, widened again to eight bits a channel. */
void format_reduce(uint32_t format, struct sim_image *picture);

#endif
