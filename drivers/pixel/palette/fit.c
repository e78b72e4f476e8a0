// SPDX-License-Identifier: GPL-2.0-only
/*
 * The auto palette. A fit may miss the optimum, so the fitted palette is compared with the
 * named palettes and the current one, by the error that each would show on the panel.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "pixel/frame.h"

/* The current palette stays until its error exceeds the best by 1 / HYSTERESIS. */
#define HYSTERESIS	8

/* The margin is proportional, so an exact fit always replaces an inexact palette. */
static u64 with_margin(u64 error)
{
	return error + error / HYSTERESIS;
}

static void add_named(struct hd667xx_candidates *candidates, enum hd667xx_packing packing,
		      bool inverted)
{
	static const enum hd667xx_palette_kind named[][HD667XX_CANDIDATES - HD667XX_LINEAR] = {
		{ HD667XX_PALETTE_LINEAR, HD667XX_PALETTE_RESET, HD667XX_PALETTE_GAMMA },
		{ HD667XX_PALETTE_LINEAR, HD667XX_PALETTE_RGB, HD667XX_PALETTE_CGA },
	};
	const enum hd667xx_palette_kind *kind = named[packing == HD667XX_PACK_COLOR2];
	unsigned int id;

	for (id = HD667XX_LINEAR; id < HD667XX_CANDIDATES; id++)
		hd667xx_palette_named(&candidates->palette[id], *kind++, packing, inverted);
}

/* The first candidate with the same palette as @id. */
static unsigned int first_equal(const struct hd667xx_candidates *candidates, unsigned int id)
{
	const struct hd667xx_palette *palette = candidates->palette;
	unsigned int first = 0;

	while (memcmp(&palette[first], &palette[id], sizeof(*palette)))
		first++;
	return first;
}

/*
 * A palette whose error passes another's plus the margin cannot win, so its measuring
 * stops early.
 */
static void measure_errors(struct hd667xx_frame *frame, const struct hd667xx_source *source,
			   struct hd667xx_candidates *candidates)
{
	const struct hd667xx_style saved = frame->style;
	struct hd667xx_style trial = saved;
	unsigned int id, first;
	u64 limit = U64_MAX;

	for (id = 0; id < HD667XX_CANDIDATES; id++) {
		first = first_equal(candidates, id);
		if (first == id) {
			trial.palette = candidates->palette[id];
			hd667xx_frame_set_style(frame, &trial);
			candidates->error[id] = hd667xx_style_error(frame, source, limit);
		}
		candidates->error[id] = candidates->error[first];
		if (id != HD667XX_CURRENT)
			limit = min(limit, with_margin(candidates->error[id]));
	}
	hd667xx_frame_set_style(frame, &saved);
}

static enum hd667xx_candidate choose(const u64 *error)
{
	enum hd667xx_candidate named = HD667XX_LINEAR, best, id;

	for (id = named + 1; id < HD667XX_CANDIDATES; id++)
		if (error[id] < error[named])
			named = id;
	best = error[HD667XX_FITTED] < error[named] ? HD667XX_FITTED : named;

	if (error[HD667XX_CURRENT] <= min(with_margin(error[best]), error[named]))
		return HD667XX_CURRENT;
	return best;
}

bool hd667xx_palette_fit(struct hd667xx_frame *frame, const struct hd667xx_source *source,
			 struct hd667xx_palette *palette)
{
	struct hd667xx_candidates candidates = { .palette[HD667XX_CURRENT] = *palette };
	bool four = frame->layout.packing == HD667XX_PACK_COLOR2;
	enum hd667xx_candidate id;

	if (!hd667xx_has_color(frame))
		return false;

	add_named(&candidates, frame->layout.packing, frame->style.inverted);
	hd667xx_source_open(frame, source);
	if (four)
		hd667xx_fit_four(frame, source, &candidates);
	else
		hd667xx_fit_channels(frame, source, &candidates);
	if (four || frame->style.dither)
		measure_errors(frame, source, &candidates);

	id = choose(candidates.error);
	*palette = candidates.palette[id];
	return id != HD667XX_CURRENT;
}
