// SPDX-License-Identifier: GPL-2.0-only
/*
 * The cheapest runs that cover given cells in one direction. Each gap is a choice
 * of its own: write the cells in it, or start anew.
 */
#include <linux/kernel.h>

#include "pixel/plan/plan.h"

/* The most cells that are worth writing to join two runs. A tie saves a transfer. */
static unsigned int widest_gap(const struct hd667xx_track *track)
{
	return track->seek / track->step;
}

/* No run from @cell reaches this one. */
static unsigned int edge(const struct hd667xx_track *track, unsigned int cell)
{
	return cell - cell % track->span + track->span;
}

/* What it costs to get to @cell from the address counter, or by a new address. */
unsigned int hd667xx_start_cost(const struct hd667xx_track *track, unsigned int cell)
{
	unsigned int ahead = cell - track->counter;

	if (cell < track->counter || ahead % track->stride)
		return track->seek;
	return min(track->seek, track->resume + ahead / track->stride * track->step);
}

/* The cells from @cell up to the next of @todo, or more than the widest gap if none is near. */
static unsigned int gap_ahead(const struct hd667xx_track *track, const unsigned long *todo,
			      unsigned int cell)
{
	unsigned int end = edge(track, cell), gap;

	for (gap = 0; gap <= widest_gap(track) && cell < end; gap++, cell += track->stride)
		if (test_bit(cell, todo))
			return gap;
	return widest_gap(track) + 1;
}

/* The same for the cells before @cell. */
static unsigned int gap_behind(const struct hd667xx_track *track, const unsigned long *todo,
			       unsigned int cell)
{
	unsigned int room = cell % track->span / track->stride, gap;

	for (gap = 0; gap <= widest_gap(track) && gap < room; gap++)
		if (test_bit(cell - (gap + 1) * track->stride, todo))
			return gap;
	return widest_gap(track) + 1;
}

/* What is saved if the first run starts at the address counter. */
unsigned int hd667xx_resume_gain(const struct hd667xx_track *track, const unsigned long *todo)
{
	unsigned int ahead, resumed, otherwise;

	if (track->counter == HD667XX_NOWHERE)
		return 0;
	ahead = gap_ahead(track, todo, track->counter);
	resumed = track->resume + ahead * track->step;
	otherwise = (gap_behind(track, todo, track->counter) + ahead) * track->step;
	otherwise = min(otherwise, track->seek);
	return otherwise > resumed ? otherwise - resumed : 0;
}

/* Word @index of @map, had all of its bits moved up by @distance. */
static unsigned long moved_word(const unsigned long *map, unsigned int index, unsigned int distance)
{
	unsigned int words = BIT_WORD(distance), shift = distance % BITS_PER_LONG;
	unsigned long high = index >= words ? map[index - words] : 0;
	unsigned long low = index > words ? map[index - words - 1] : 0;

	return high << shift | low >> (BITS_PER_LONG - 1 - shift) >> 1;
}

/*
 * The cost of all the runs. A cell pays for itself and for the gap behind it, so
 * a word of cells is priced at once. The ends of pages are overlooked, which is
 * near enough for choosing a scroll.
 */
unsigned int hd667xx_runs_cost(const struct hd667xx_track *track, const unsigned long *todo)
{
	unsigned int words = BITS_TO_LONGS(track->cells), widest = widest_gap(track);
	unsigned int index, gap, cost = 0;
	unsigned long rest, joined;

	for (index = 0; index < words; index++) {
		rest = todo[index];
		for (gap = 0; rest && gap <= widest; gap++) {
			joined = rest & moved_word(todo, index, (gap + 1) * track->stride);
			if (joined)
				cost += hweight_long(joined) * (gap + 1) * track->step;
			rest ^= joined;
		}
		if (rest)
			cost += hweight_long(rest) * (track->seek + track->step);
	}
	return cost - hd667xx_resume_gain(track, todo);
}

/* Take the run that starts at @cell out of @todo, and return its length. */
unsigned int hd667xx_take_run(const struct hd667xx_track *track, unsigned long *todo,
			      unsigned int cell)
{
	unsigned int stride = track->stride, reach = (widest_gap(track) + 1) * stride;
	unsigned int end = edge(track, cell), start = cell, last = cell;

	for (; cell < end; cell += stride) {
		if (__test_and_clear_bit(cell, todo))
			last = cell;
		else if (cell - last >= reach)
			break;
	}
	return (last - start) / stride + 1;
}
