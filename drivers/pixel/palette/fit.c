// SPDX-License-Identifier: GPL-2.0-only
/*
 * The auto palette. A fit may miss, so its palette has to win against those with
 * names and the one in force, each judged by what the glass would show with it.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "pixel/frame.h"

/* The palette in force stays until its error is this fraction above the best. */
#define HYSTERESIS	8

/* A margin in proportion to the best error is none at all when that is an exact fit. */
static u64 with_margin(u64 error)
{
	return error + error / HYSTERESIS;
}

static void enter_named(struct hd667xx_contest *contest, enum hd667xx_packing packing,
			bool inverted)
{
	static const enum hd667xx_palette_kind named[][HD667XX_RIVALS - HD667XX_LINEAR] = {
		{ HD667XX_PALETTE_LINEAR, HD667XX_PALETTE_RESET, HD667XX_PALETTE_GAMMA },
		{ HD667XX_PALETTE_LINEAR, HD667XX_PALETTE_RGB, HD667XX_PALETTE_CGA },
	};
	const enum hd667xx_palette_kind *kind = named[packing == HD667XX_PACK_COLOR2];
	unsigned int rival;

	for (rival = HD667XX_LINEAR; rival < HD667XX_RIVALS; rival++)
		hd667xx_palette_named(&contest->palette[rival], *kind++, packing, inverted);
}

/* The first rival with the same palette as @rival. */
static unsigned int twin(const struct hd667xx_contest *contest, unsigned int rival)
{
	const struct hd667xx_palette *palette = contest->palette;
	unsigned int first = 0;

	while (memcmp(&palette[first], &palette[rival], sizeof(*palette)))
		first++;
	return first;
}

/* A palette that is past the margin of another cannot matter, and is not judged to the end. */
static void judge_all(struct hd667xx_frame *frame, const struct hd667xx_source *source,
		      struct hd667xx_contest *contest)
{
	const struct hd667xx_style in_force = frame->style;
	struct hd667xx_style trial = in_force;
	unsigned int rival, first;
	u64 limit = U64_MAX;

	for (rival = 0; rival < HD667XX_RIVALS; rival++) {
		first = twin(contest, rival);
		if (first == rival) {
			trial.palette = contest->palette[rival];
			hd667xx_frame_set_style(frame, &trial);
			contest->error[rival] = hd667xx_judge(frame, source, limit);
		}
		contest->error[rival] = contest->error[first];
		if (rival != HD667XX_IN_FORCE)
			limit = min(limit, with_margin(contest->error[rival]));
	}
	hd667xx_frame_set_style(frame, &in_force);
}

static enum hd667xx_rival winner(const u64 *error)
{
	enum hd667xx_rival named = HD667XX_LINEAR, best, rival;

	for (rival = named + 1; rival < HD667XX_RIVALS; rival++)
		if (error[rival] < error[named])
			named = rival;
	best = error[HD667XX_FITTED] < error[named] ? HD667XX_FITTED : named;

	if (error[HD667XX_IN_FORCE] <= min(with_margin(error[best]), error[named]))
		return HD667XX_IN_FORCE;
	return best;
}

bool hd667xx_palette_fit(struct hd667xx_frame *frame, const struct hd667xx_source *source,
			 struct hd667xx_palette *palette)
{
	struct hd667xx_contest contest = { .palette[HD667XX_IN_FORCE] = *palette };
	bool four = frame->layout.packing == HD667XX_PACK_COLOR2;
	enum hd667xx_rival rival;

	if (!hd667xx_has_color(frame))
		return false;

	enter_named(&contest, frame->layout.packing, frame->style.inverted);
	hd667xx_source_open(frame, source);
	if (four)
		hd667xx_fit_four(frame, source, &contest);
	else
		hd667xx_fit_channels(frame, source, &contest);
	if (four || frame->style.dither)
		judge_all(frame, source, &contest);

	rival = winner(contest.error);
	*palette = contest.palette[rival];
	return rival != HD667XX_IN_FORCE;
}
