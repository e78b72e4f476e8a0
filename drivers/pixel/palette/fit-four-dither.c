// SPDX-License-Identifier: GPL-2.0-only
/*
 * Adjusting the auto palette's four colours for dithering. Dithering can show only their
 * mixtures, so the colours belong at the edge of the picture's gamut, whereas k-means
 * leaves them in the middle.
 *
 * This is alternating least squares: find each sample's shares of the colours, then the
 * colours that give the least squared error with those shares, and repeat.
 */
#include <linux/kernel.h>

#include "pixel/frame.h"

#define ROUNDS	12
#define SWEEPS	4

/* The normal equations: @gram times a channel of the four colours should be @sum of it. */
struct equations {
	int gram[HD667XX_COLORS][HD667XX_COLORS];
	int sum[HD667XX_CHANNELS][HD667XX_COLORS];
};

/* An odd step avoids sampling the same few columns in every row. */
static unsigned int collect_samples(struct hd667xx_frame *frame,
				    const struct hd667xx_source *source)
{
	unsigned int width = frame->layout.width, height = frame->layout.height;
	unsigned int step = DIV_ROUND_UP(width * height, HD667XX_SAMPLES) | 1;
	struct hd667xx_line *line = &frame->line;
	unsigned int pixel, count = 0;

	line->count = 1;
	for (pixel = 0; pixel < width * height; pixel += step) {
		line->x = pixel % width;
		line->y = pixel / width;
		hd667xx_source_read(frame, source, line);
		frame->fit.sample[count++] = line->sample[0];
	}
	return count;
}

/* A sample's error is its distance from its mixture, plus the mixture's dither noise. */
static void add_sample(struct equations *equations, u32 sample, const unsigned int *share)
{
	unsigned int i, j, channel;

	for (i = 0; i < HD667XX_COLORS; i++) {
		unsigned int noise = share[i] * HD667XX_SHARE_TOTAL / HD667XX_NOISE_DIVISOR;

		if (!share[i])
			continue;
		for (j = 0; j < HD667XX_COLORS; j++)
			equations->gram[i][j] += share[i] * share[j];
		equations->gram[i][i] += noise;
		for (channel = 0; channel < HD667XX_CHANNELS; channel++)
			equations->sum[channel][i] += (share[i] * HD667XX_SHARE_TOTAL + noise) *
						      hd667xx_channel(sample, channel);
	}
}

/* Gauss-Seidel iteration. A colour that no sample uses is left as it is. */
static void solve(const struct equations *equations, unsigned int channel,
		  struct hd667xx_colors *colors)
{
	unsigned int sweep, i, j;
	int rest;

	for (sweep = 0; sweep < SWEEPS * HD667XX_COLORS; sweep++) {
		i = sweep % HD667XX_COLORS;
		if (!equations->gram[i][i])
			continue;
		rest = equations->sum[channel][i];
		for (j = 0; j < HD667XX_COLORS; j++)
			if (j != i)
				rest -= equations->gram[i][j] * colors->shown[j][channel];
		rest = DIV_ROUND_CLOSEST(max(rest, 0), equations->gram[i][i]);
		colors->shown[i][channel] = min(rest, HD667XX_WHITE);
	}
}

void hd667xx_fit_four_dither(struct hd667xx_frame *frame, const struct hd667xx_source *source,
			     struct hd667xx_colors *colors)
{
	unsigned int count = collect_samples(frame, source), share[HD667XX_COLORS], round, i;
	struct hd667xx_blend *blend = &frame->four->blend;
	struct equations equations;

	for (round = 0; round < ROUNDS; round++) {
		equations = (struct equations){ };
		hd667xx_blend_init(blend, colors);
		for (i = 0; i < count; i++) {
			hd667xx_blend_shares(blend, frame->fit.sample[i], share);
			add_sample(&equations, frame->fit.sample[i], share);
		}
		for (i = 0; i < HD667XX_CHANNELS; i++)
			solve(&equations, i, colors);
	}
}
