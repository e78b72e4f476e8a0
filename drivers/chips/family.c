// SPDX-License-Identifier: GPL-2.0-only
/* The list of supported chips. */

#include "chips/family.h"

const struct hd667xx_chip *const hd667xx_family[] = {
	&hd667xx_hd66750s,
	&hd667xx_hd66753,
	&hd667xx_hd66760,
#ifdef CONFIG_DRM_HD667XX_HD66724
	&hd667xx_hd66724,
	&hd667xx_hd66725,
#endif
#ifdef CONFIG_DRM_HD667XX_TEXT
	&hd667xx_hd66705u,
#endif
#ifdef CONFIG_DRM_HD667XX_HD66764
	&hd667xx_hd66764,
#endif
	NULL
};
