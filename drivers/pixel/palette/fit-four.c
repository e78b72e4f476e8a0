// SPDX-License-Identifier: GPL-2.0-only
/*
 * The auto palette with four colours: k-means over the picture's pixels, binned
 * by the nearest of the 4,096 colours that the chip can show.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "pixel/frame.h"

#define MAX_ROUNDS	12
#define CODE_BITS	4

struct bins {
	const u16 *counts;
	const u8 *code;
	u8 shown[HD667XX_CODES];
};

static u32 distance(const u8 *a, const u8 *b)
{
	int red = a[0] - b[0], green = a[1] - b[1], blue = a[2] - b[2];

	return red * red + green * green + blue * blue;
}

/* The least distance from @color to the first @count centers. @which gets that center. */
static u32 nearest(const struct hd667xx_colors *centers, unsigned int count, const u8 *color,
		   unsigned int *which)
{
	u32 least = U32_MAX;
	unsigned int i;

	for (i = 0; i < count; i++) {
		u32 here = distance(centers->shown[i], color);

		if (here < least) {
			least = here;
			*which = i;
		}
	}
	return least;
}

static void fill_bins(struct bins *bins, struct hd667xx_frame *frame,
		      const struct hd667xx_source *source)
{
	u16 *counts = frame->four->bin;
	u8 *code = frame->fit.code;
	unsigned int i, y;

	bins->counts = counts;
	bins->code = code;
	for (i = 0; i < HD667XX_CODES; i++)
		bins->shown[i] = hd667xx_code_shown(i, frame->style.inverted);
	for (i = 0; i < HD667XX_INTENSITIES; i++)
		code[i] = hd667xx_code_nearest(i, frame->style.inverted);

	memset(counts, 0, sizeof(frame->four->bin));
	for (y = 0; y < frame->layout.height; y++) {
		hd667xx_source_read_row(frame, source, y);
		for (i = 0; i < frame->layout.width; i++) {
			u32 sample = frame->line.sample[i];

			counts[code[hd667xx_channel(sample, 0)] |
			       code[hd667xx_channel(sample, 1)] << CODE_BITS |
			       code[hd667xx_channel(sample, 2)] << 2 * CODE_BITS]++;
		}
	}
}

static void bin_color(const struct bins *bins, unsigned int bin, u8 *color)
{
	color[0] = bins->shown[bin % HD667XX_CODES];
	color[1] = bins->shown[(bin >> CODE_BITS) % HD667XX_CODES];
	color[2] = bins->shown[bin >> 2 * CODE_BITS];
}

/*
 * Start with the commonest colour, then three times add the colour with the largest error.
 * A picture of four colours or fewer is then exact; unneeded centers keep their values.
 */
static void seed_centers(const struct bins *bins, struct hd667xx_colors *centers)
{
	unsigned int count, bin, which;
	u8 color[HD667XX_CHANNELS];
	u32 error, worst;

	for (count = 0; count < HD667XX_COLORS; count++) {
		worst = 0;
		for (bin = 0; bin < HD667XX_BINS; bin++) {
			error = bins->counts[bin];
			if (!error)
				continue;
			bin_color(bins, bin, color);
			if (count)
				error *= nearest(centers, count, color, &which);
			if (error > worst) {
				worst = error;
				memcpy(centers->shown[count], color, sizeof(color));
			}
		}
	}
}

/* Move each center to the mean of its pixels. Returns the error before the move. */
static u32 k_means_step(const struct bins *bins, struct hd667xx_colors *centers)
{
	u32 sum[HD667XX_COLORS][HD667XX_CHANNELS] = { }, total[HD667XX_COLORS] = { };
	unsigned int bin, channel, which = 0;
	u8 color[HD667XX_CHANNELS];
	u32 error = 0, mean;

	for (bin = 0; bin < HD667XX_BINS; bin++) {
		u32 count = bins->counts[bin];

		if (!count)
			continue;
		bin_color(bins, bin, color);
		error += count * nearest(centers, HD667XX_COLORS, color, &which);
		total[which] += count;
		for (channel = 0; channel < HD667XX_CHANNELS; channel++)
			sum[which][channel] += count * color[channel];
	}

	for (which = 0; which < HD667XX_COLORS; which++) {
		for (channel = 0; total[which] && channel < HD667XX_CHANNELS; channel++) {
			mean = DIV_ROUND_CLOSEST(sum[which][channel], total[which]);
			centers->shown[which][channel] = bins->shown[bins->code[mean]];
		}
	}
	return error;
}

static void k_means(const struct bins *bins, struct hd667xx_colors *centers)
{
	u32 before = U32_MAX, error = k_means_step(bins, centers);
	unsigned int round;

	for (round = 1; round < MAX_ROUNDS && error < before; round++) {
		before = error;
		error = k_means_step(bins, centers);
	}
}

static void palette_of(struct hd667xx_palette *palette, const struct hd667xx_colors *centers,
		       const struct bins *bins)
{
	unsigned int channel, i;

	for (i = 0; i < HD667XX_COLORS; i++)
		for (channel = 0; channel < HD667XX_CHANNELS; channel++)
			palette->code[channel][i] = bins->code[centers->shown[i][channel]];
}

void hd667xx_fit_four(struct hd667xx_frame *frame, const struct hd667xx_source *source,
		      struct hd667xx_candidates *candidates)
{
	struct hd667xx_colors fitted;
	struct bins bins;

	hd667xx_colors_init(&fitted, &candidates->palette[HD667XX_LINEAR], frame->style.inverted);
	fill_bins(&bins, frame, source);

	seed_centers(&bins, &fitted);
	k_means(&bins, &fitted);
	if (frame->style.dither)
		hd667xx_fit_four_dither(frame, source, &fitted);

	palette_of(&candidates->palette[HD667XX_FITTED], &fitted, &bins);
}
