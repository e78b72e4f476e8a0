// SPDX-License-Identifier: GPL-2.0-only
/* Every controller that the driver knows. */

#include "chips/ops.h"

const struct hd667xx_chip *const hd667xx_family[] = {
	&hd667xx_hd66705u,
	&hd667xx_hd66724,
	&hd667xx_hd66725,
	&hd667xx_hd66750s,
	&hd667xx_hd66753,
	&hd667xx_hd66760,
	&hd667xx_hd66764,
	NULL
};
