// SPDX-License-Identifier: GPL-2.0-only
/*
 * The auto palette with 256 colours. The channels are independent, and the best levels of
 * a channel are a shortest path through its 16 codes.
 *
 * The histograms count duties, not intensities, so that codes ascend with either polarity
 * of the panel.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "pixel/frame.h"

static u32 square(int difference)
{
	return difference * difference;
}

static void count_duties(struct hd667xx_frame *frame, const struct hd667xx_source *source)
{
	u32 flip = frame->style.inverted ? U32_MAX : 0;
	struct hd667xx_fit_space *fit = &frame->fit;
	unsigned int x, y;

	memset(fit->histogram, 0, sizeof(fit->histogram));
	for (y = 0; y < frame->layout.height; y++) {
		hd667xx_source_read_row(frame, source, y);
		for (x = 0; x < frame->layout.width; x++) {
			u32 sample = frame->line.sample[x] ^ flip;

			fit->histogram[0][hd667xx_channel(sample, 0)]++;
			fit->histogram[1][hd667xx_channel(sample, 1)]++;
			fit->histogram[2][hd667xx_channel(sample, 2)]++;
		}
	}
}

/* The error of the duties from @first up to @end, if they all show as @level. */
static u32 range_error(const u16 *histogram, int first, int end, int level)
{
	u32 error = 0;

	for (; first < end; first++)
		error += histogram[first] * square(first - level);
	return error;
}

static u32 error_below(const u16 *histogram, unsigned int code)
{
	int level = hd667xx_code_shown(code, false);

	return range_error(histogram, 0, level, level);
}

static u32 error_above(const u16 *histogram, unsigned int code)
{
	int level = hd667xx_code_shown(code, false);

	return range_error(histogram, level, HD667XX_INTENSITIES, level);
}

static u32 nearest_error(const u16 *histogram, int low, int high)
{
	int middle = (low + high) / 2 + 1;

	return range_error(histogram, low, middle, low) +
	       range_error(histogram, middle, high, high);
}

/* Dithering keeps the mean, so its only error is noise. Round up: only an exact fit may give 0. */
static u32 mixed_error(const u16 *histogram, int low, int high)
{
	u32 variance = 0;
	int duty;

	for (duty = low + 1; duty < high; duty++)
		variance += histogram[duty] * (duty - low) * (high - duty);
	return DIV_ROUND_UP(variance, HD667XX_NOISE_DIVISOR);
}

static void tabulate_between(struct hd667xx_fit_space *fit, const u16 *histogram, bool dither)
{
	unsigned int from, to;

	for (from = 0; from < HD667XX_CODES; from++) {
		for (to = from + 1; to < HD667XX_CODES; to++) {
			int low = hd667xx_code_shown(from, false);
			int high = hd667xx_code_shown(to, false);

			fit->between[from][to] = dither ? mixed_error(histogram, low, high) :
							  nearest_error(histogram, low, high);
		}
	}
}

static unsigned long code_set(const u8 *codes, unsigned int levels)
{
	unsigned long set = 0;

	while (levels--)
		set |= BIT(codes[levels]);
	return set;
}

static u32 set_error(const struct hd667xx_fit_space *fit, const u16 *histogram, unsigned long set)
{
	unsigned int code = __ffs(set);
	u32 error = error_below(histogram, code);

	while ((set &= set - 1)) {
		error += fit->between[code][__ffs(set)];
		code = __ffs(set);
	}
	return error + error_above(histogram, code);
}

/* A path is one number, which holds its error above a bit for each of its codes. */
#define PATH_CODES	GENMASK(HD667XX_CODES - 1, 0)
#define PATH_ERROR	BIT_ULL(HD667XX_CODES)
#define PATH_NONE	(U64_MAX / 2)

static unsigned long best_set(const struct hd667xx_fit_space *fit, const u16 *histogram,
			      unsigned int levels)
{
	u64 ending_at[HD667XX_CODES], best = PATH_NONE;
	unsigned int from, to;

	for (to = 0; to < HD667XX_CODES; to++)
		ending_at[to] = error_below(histogram, to) * PATH_ERROR + BIT(to);

	while (--levels) {
		for (to = HD667XX_CODES; to--;) {
			ending_at[to] = PATH_NONE;
			for (from = 0; from < to; from++) {
				u64 step = fit->between[from][to] * PATH_ERROR + BIT(to);

				ending_at[to] = min(ending_at[to], ending_at[from] + step);
			}
		}
	}

	for (to = 0; to < HD667XX_CODES; to++)
		best = min(best, ending_at[to] + error_above(histogram, to) * PATH_ERROR);
	return best & PATH_CODES;
}

static void fit_channel(struct hd667xx_fit_space *fit, unsigned int channel, bool dither,
			struct hd667xx_candidates *candidates)
{
	unsigned int levels = hd667xx_channel_levels(channel), id;
	u8 *fitted = candidates->palette[HD667XX_FITTED].code[channel];
	const u16 *histogram = fit->histogram[channel];
	unsigned long set;

	tabulate_between(fit, histogram, dither);
	for (set = best_set(fit, histogram, levels); set; set &= set - 1)
		*fitted++ = __ffs(set);

	for (id = 0; !dither && id < HD667XX_CANDIDATES; id++) {
		set = code_set(candidates->palette[id].code[channel], levels);
		candidates->error[id] += set_error(fit, histogram, set);
	}
}

void hd667xx_fit_channels(struct hd667xx_frame *frame, const struct hd667xx_source *source,
			  struct hd667xx_candidates *candidates)
{
	unsigned int channel;

	count_duties(frame, source);
	for (channel = 0; channel < HD667XX_CHANNELS; channel++)
		fit_channel(&frame->fit, channel, frame->style.dither, candidates);
}
