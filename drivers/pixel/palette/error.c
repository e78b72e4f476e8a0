// SPDX-License-Identifier: GPL-2.0-only
/*
 * The error metric of the auto palette: the squared difference between the picture and
 * what the panel would show. When dithering, the difference is first summed over each
 * square of pixels, as the eye would blur it.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "pixel/frame.h"

/* Maps a pixel value to one channel's intensity. */
struct decoder {
	unsigned int shift, mask;
	u8 shown[HD667XX_MAX_LEVELS];
};

static void decoder_init(struct decoder *decoder, const struct hd667xx_frame *frame,
			 unsigned int channel)
{
	bool four = frame->layout.packing == HD667XX_PACK_COLOR2;
	const struct hd667xx_style *style = &frame->style;
	unsigned int entry;

	decoder->shift = four ? 0 : hd667xx_channel_shift(channel);
	decoder->mask = (four ? HD667XX_COLORS : hd667xx_channel_levels(channel)) - 1;
	for (entry = 0; entry <= decoder->mask; entry++)
		decoder->shown[entry] = hd667xx_code_shown(style->palette.code[channel][entry],
							   style->inverted);
}

/* Replace the oldest row, @off, with @line in the column sums. Returns whether any pixel errs. */
static bool add_row(const struct hd667xx_line *line, const struct decoder *decoder,
		    unsigned int channel, s16 *off, s16 *column)
{
	size_t x, count = line->count;
	int wrong = 0;

#pragma GCC unroll 4
	for (x = 0; x < count; x++) {
		int now = hd667xx_channel(line->sample[x], channel) -
			  decoder->shown[line->value[x] >> decoder->shift & decoder->mask];

		column[x] += now - off[x];
		off[x] = now;
		wrong |= now;
	}
	return wrong;
}

/* Sum each window of @side columns, and add up the squares of the sums. */
static u32 sum_of_squares(const s16 *column, size_t count, size_t side)
{
	u32 error = 0;
	int sum = 0;
	size_t x;

	for (x = 0; x + 1 < side; x++)
		sum += column[x];
#pragma GCC unroll 4
	for (; x < count; x++) {
		sum += column[x];
		error += sum * sum;
		sum -= column[x + 1 - side];
	}
	return error;
}

u64 hd667xx_style_error(struct hd667xx_frame *frame, const struct hd667xx_source *source, u64 limit)
{
	unsigned int width = frame->layout.width, height = frame->layout.height;
	unsigned int side = frame->style.dither ? HD667XX_BLUR : 1;
	unsigned int across = min(side, width), down = min(side, height), channel, y;
	struct decoder decoders[HD667XX_CHANNELS];
	struct hd667xx_fit_space *fit = &frame->fit;
	bool inexact = false;
	u64 error = 0;

	memset(fit, 0, sizeof(*fit));
	for (channel = 0; channel < HD667XX_CHANNELS; channel++)
		decoder_init(&decoders[channel], frame, channel);

	for (y = 0; y < height && error <= limit; y++) {
		hd667xx_source_read_row(frame, source, y);
		hd667xx_quantise(frame, &frame->line);
		for (channel = 0; channel < HD667XX_CHANNELS; channel++) {
			inexact |= add_row(&frame->line, &decoders[channel], channel,
					   fit->off[channel][y % down], fit->column[channel]);
			if (y + 1 >= down)
				error += sum_of_squares(fit->column[channel], width, across);
		}
	}

	/*
	 * Errors may cancel in every square, but an inexact palette must still lose to an
	 * exact one.
	 */
	return error + inexact;
}
