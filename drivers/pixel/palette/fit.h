/* SPDX-License-Identifier: GPL-2.0-only */
/* Fitting a palette to a picture. Every error is a sum of sum_of_squares over the picture. */
#ifndef HD667XX_FIT_H
#define HD667XX_FIT_H

#include "pixel/convert/convert.h"

/* One for each colour that the HD66760 can show. */
#define HD667XX_BINS	(HD667XX_CODES * HD667XX_CODES * HD667XX_CODES)

#define HD667XX_MAX_COLOR_WIDTH	104	/* across a RAM of colours */
#define HD667XX_SAMPLES		256

/* A dithered picture's error is measured after a box blur of this many pixels square. */
#define HD667XX_BLUR	4

/*
 * A fit assumes that the blur divides the squared error of dither noise by this. White
 * noise would be divided by 16, and the pattern on a flat area by about 256.
 */
#define HD667XX_NOISE_DIVISOR	64

/**
 * struct hd667xx_fit_space - working space for the steps of a fit
 * @histogram: pixels of each intensity
 * @between: error of the intensities between two codes, if no code between them is used
 * @code: the nearest code to each intensity
 * @sample: pixels from all over the picture
 * @off: each pixel's error in each channel, for the last HD667XX_BLUR rows
 * @column: the sum of each column of @off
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
			s16 off[HD667XX_CHANNELS][HD667XX_BLUR][HD667XX_MAX_COLOR_WIDTH];
			s16 column[HD667XX_CHANNELS][HD667XX_MAX_COLOR_WIDTH];
		};
	};
};

/* The palettes that a fit chooses from. Each colour mode has three named ones. */
enum hd667xx_candidate {
	HD667XX_FITTED,
	HD667XX_CURRENT,
	HD667XX_LINEAR,
	HD667XX_CANDIDATES = HD667XX_LINEAR + 3,
};

struct hd667xx_candidates {
	struct hd667xx_palette palette[HD667XX_CANDIDATES];
	u64 error[HD667XX_CANDIDATES];
};

/* Fill in the fitted palette for 256 colours and, if undithered, the errors of all candidates. */
void hd667xx_fit_channels(struct hd667xx_frame *frame, const struct hd667xx_source *source,
			  struct hd667xx_candidates *candidates);

/* Fill in the fitted palette for four colours. */
void hd667xx_fit_four(struct hd667xx_frame *frame, const struct hd667xx_source *source,
		      struct hd667xx_candidates *candidates);

/* Move @colors apart until their mixtures cover the picture. */
void hd667xx_fit_four_dither(struct hd667xx_frame *frame, const struct hd667xx_source *source,
			     struct hd667xx_colors *colors);

/* The picture's error with the frame's style. Stops early once the error is above @limit. */
u64 hd667xx_style_error(struct hd667xx_frame *frame, const struct hd667xx_source *source,
			u64 limit);

#endif
