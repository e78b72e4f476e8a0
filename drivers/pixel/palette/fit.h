/* SPDX-License-Identifier: GPL-2.0-only */
/* Fitting a palette to a picture. Every error is a sum of squares over the picture. */
#ifndef HD667XX_FIT_H
#define HD667XX_FIT_H

#include "pixel/convert/convert.h"

/* One for each colour that the HD66760 can show. */
#define HD667XX_BINS	(HD667XX_CODES * HD667XX_CODES * HD667XX_CODES)

#define HD667XX_MAX_COLOR_DOTS	104	/* across a RAM of colours */
#define HD667XX_SAMPLES		256

/* A dithered picture is judged by the mean of every square of this side. */
#define HD667XX_BLUR	4

/*
 * A fit takes that blur to divide the squared error of mixed dots by this. Even noise
 * would be divided by 16, and the pattern on a flat area by about 256.
 */
#define HD667XX_GRAIN	64

/**
 * struct hd667xx_fit_space - working space for the steps of a fit
 * @histogram: pixels of each intensity
 * @between: error of the intensities between two levels, if there is no other
 * @code: the nearest code to each intensity
 * @sample: pixels from all over the picture
 * @off: by how much each channel of each dot is wrong, in the last rows
 * @column: the sums of those rows
 */
struct hd667xx_fit_space {
	union {
		struct {
			u16 histogram[HD667XX_CHANNELS][HD667XX_INTENSITIES];
			u32 between[HD667XX_CODES][HD667XX_CODES];
		};
		struct {
			u8 code[HD667XX_INTENSITIES];
			u32 sample[HD667XX_SAMPLES];
		};
		struct {
			s16 off[HD667XX_CHANNELS][HD667XX_BLUR][HD667XX_MAX_COLOR_DOTS];
			s16 column[HD667XX_CHANNELS][HD667XX_MAX_COLOR_DOTS];
		};
	};
};

/* The palettes that a fit chooses from. Either colour mode has three with names. */
enum hd667xx_rival {
	HD667XX_FITTED,
	HD667XX_IN_FORCE,
	HD667XX_LINEAR,
	HD667XX_RIVALS = HD667XX_LINEAR + 3,
};

struct hd667xx_contest {
	struct hd667xx_palette palette[HD667XX_RIVALS];
	u64 error[HD667XX_RIVALS];
};

/* Given the other palettes of @contest, find the fitted one, and all the errors if undithered. */
void hd667xx_fit_channels(struct hd667xx_frame *frame, const struct hd667xx_source *source,
			  struct hd667xx_contest *contest);

/* Given the other palettes of @contest, find the fitted one. */
void hd667xx_fit_four(struct hd667xx_frame *frame, const struct hd667xx_source *source,
		      struct hd667xx_contest *contest);

/* Move @colors apart until their mixtures cover the picture. */
void hd667xx_spread(struct hd667xx_frame *frame, const struct hd667xx_source *source,
		    struct hd667xx_colors *colors);

/* The error of the picture as the frame's style shows it; anything above @limit if it is. */
u64 hd667xx_judge(struct hd667xx_frame *frame, const struct hd667xx_source *source, u64 limit);

#endif
