// SPDX-License-Identifier: GPL-2.0-only
/*
 * Four colours for dithering. Only their mixtures can be shown, so they belong at
 * the edge of the picture's colours, where k-means leaves them in the middle.
 *
 * Two steps alternate, and each lowers the error: find every sample's shares of the
 * colours, and then the colours that with those shares give the least squared error.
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

/* An odd step does not fall in with the columns of the picture. */
static unsigned int take_samples(struct hd667xx_frame *frame, const struct hd667xx_source *source)
{
	unsigned int width = frame->layout.width, height = frame->layout.height;
	unsigned int step = DIV_ROUND_UP(width * height, HD667XX_SAMPLES) | 1;
	struct hd667xx_line *line = &frame->line;
	unsigned int dot, count = 0;

	line->count = 1;
	for (dot = 0; dot < width * height; dot += step) {
		line->x = dot % width;
		line->y = dot / width;
		hd667xx_source_read(frame, source, line);
		frame->fit.sample[count++] = line->sample[0];
	}
	return count;
}

/* A sample errs by the distance to its mixture, and by the grain of that. */
static void add_sample(struct equations *equations, u32 sample, const unsigned int *share)
{
	unsigned int i, j, channel;

	for (i = 0; i < HD667XX_COLORS; i++) {
		unsigned int grain = share[i] * HD667XX_WHOLE / HD667XX_GRAIN;

		if (!share[i])
			continue;
		for (j = 0; j < HD667XX_COLORS; j++)
			equations->gram[i][j] += share[i] * share[j];
		equations->gram[i][i] += grain;
		for (channel = 0; channel < HD667XX_CHANNELS; channel++)
			equations->sum[channel][i] += (share[i] * HD667XX_WHOLE + grain) *
						      hd667xx_channel(sample, channel);
	}
}

/* By Gauss and Seidel's method. A colour that no sample uses stays. */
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

void hd667xx_spread(struct hd667xx_frame *frame, const struct hd667xx_source *source,
		    struct hd667xx_colors *colors)
{
	unsigned int count = take_samples(frame, source), share[HD667XX_COLORS], round, i;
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
