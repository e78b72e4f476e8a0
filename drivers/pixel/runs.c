// SPDX-License-Identifier: GPL-2.0-only
/*
 * The cheapest runs that cover given cells of one track. Each gap is a choice of
 * its own, between writing the cells in it and starting anew, so one pass does it.
 */
#include <linux/kernel.h>

#include "plan.h"

/* The cost of starting a run that reaches @place, if the one before ends at @after. */
unsigned int hd667xx_start_cost(const struct hd667xx_track *track, unsigned int after,
				unsigned int place)
{
	unsigned int counter = track->counter;

	if (counter < after || counter > place || place - counter > place % track->span)
		return track->seek;
	return min(track->seek, track->resume + (place - counter) * track->step);
}

/* Replace @run, which is all zero at first, with the next. Returns false if there is none. */
bool hd667xx_next_run(const struct hd667xx_track *track, const unsigned long *todo,
		      struct hd667xx_stretch *run)
{
	unsigned int next = find_next_bit(todo, track->cells, run->end);
	unsigned int edge, end;

	if (next == track->cells)
		return false;

	edge = next - next % track->span + track->span;
	run->start = next;
	run->cost = track->seek;
	if (hd667xx_start_cost(track, run->end, next) < track->seek) {
		run->start = track->counter;
		run->cost = track->resume;
	}

	/* A tie goes to the longer run, which saves a transfer. */
	do {
		end = find_next_zero_bit(todo, edge, next);
		next = find_next_bit(todo, edge, end);
	} while (next < edge && (next - end) * track->step <= hd667xx_start_cost(track, end, next));

	run->end = end;
	run->cost += (end - run->start) * track->step;
	return true;
}

/* The cost of all the runs, giving up somewhere past @limit. */
unsigned int hd667xx_runs_cost(const struct hd667xx_track *track, const unsigned long *todo,
			       unsigned int limit)
{
	struct hd667xx_stretch run = { };
	unsigned int cost = 0;

	while (cost < limit && hd667xx_next_run(track, todo, &run))
		cost += run.cost;
	return cost;
}
