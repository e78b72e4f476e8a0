/* SPDX-License-Identifier: GPL-2.0-only */
/* Fitting a palette to a picture. Every error is a sum of squares over its pixels. */
#ifndef HD667XX_FIT_H
#define HD667XX_FIT_H

#include "pixel/convert/convert.h"

/* One for each colour that the HD66760 can show. */
#define HD667XX_BINS	(HD667XX_CODES * HD667XX_CODES * HD667XX_CODES)

/**
 * struct hd667xx_fit_space - working space for a fit
 * @histogram: pixels of each intensity
 * @between: error of the intensities between two levels, if there is no other
 * @code: the nearest code to each intensity
 */
struct hd667xx_fit_space {
	u16 histogram[HD667XX_CHANNELS][HD667XX_INTENSITIES];
	u32 between[HD667XX_CODES][HD667XX_CODES];
	u8 code[HD667XX_INTENSITIES];
};

/* The palettes that a fit chooses from. */
enum hd667xx_rival {
	HD667XX_IN_FORCE,
	HD667XX_LINEAR,
	HD667XX_FITTED,
	HD667XX_RIVALS,
};

struct hd667xx_contest {
	struct hd667xx_palette palette[HD667XX_RIVALS];
	u32 error[HD667XX_RIVALS];
};

/* Given the other palettes of @contest, find the fitted one and all three errors. */
void hd667xx_fit_four(struct hd667xx_frame *frame, const struct hd667xx_source *source,
		      struct hd667xx_contest *contest);

#endif
