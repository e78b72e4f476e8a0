// SPDX-License-Identifier: GPL-2.0-only
/*
 * Choosing the cheapest update, and sending it.
 *
 * There are two plans at most: one at the present scroll and one at the best
 * other. Each is priced with all runs along rows, with all down columns, and
 * with both. The first of these never costs more than writing everything.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "frame.h"

/* Nodes that the splits of one update may visit. This bounds the time to plan. */
#define EFFORT		2400

/* No other runs are tried once they could save only this fraction of the cost. */
#define NEGLIGIBLE	32

struct update {
	struct hd667xx_frame *frame;
	const struct hd667xx_costs *costs;
	struct hd667xx_sink *sink;
};

static enum hd667xx_direction other(enum hd667xx_direction direction)
{
	return direction == HD667XX_ALONG ? HD667XX_DOWN : HD667XX_ALONG;
}

static unsigned int cell_count(const struct hd667xx_frame *frame)
{
	return frame->columns * frame->rows;
}

/* The tracks of a plan at @scroll whose first runs go in direction @first. */
static void tracks_init(struct hd667xx_track *tracks, const struct update *update,
			unsigned int scroll, enum hd667xx_direction first)
{
	const struct hd667xx_frame *frame = update->frame;
	const struct hd667xx_costs *costs = update->costs;

	tracks[HD667XX_ALONG] = (struct hd667xx_track){
		.cells = cell_count(frame),
		.span = hd667xx_has_pages(frame) ? frame->columns : cell_count(frame),
		.counter = HD667XX_NOWHERE,
		.resume = costs->resume,
		.seek = costs->seek,
		.step = frame->cell_bytes,
	};
	tracks[HD667XX_DOWN] = tracks[HD667XX_ALONG];
	tracks[HD667XX_DOWN].span = frame->rows;

	if (frame->counter != HD667XX_NOWHERE)
		tracks[first].counter = first == HD667XX_DOWN ?
					hd667xx_place_down(frame, frame->counter) : frame->counter;

	/* After another register, RAM must be selected again: half of a register write. */
	if (!hd667xx_has_pages(frame) && (scroll != frame->scroll || first != frame->direction))
		tracks[first].resume += costs->turn / 2;
}

/* The counter keeps its direction for as long as that has work to do. */
static enum hd667xx_direction first_direction(const struct hd667xx_frame *frame,
					      const unsigned long *const *todo)
{
	return bitmap_empty(todo[frame->direction], cell_count(frame)) ? other(frame->direction) :
									 frame->direction;
}

/* The cost of writing @along and @down at @scroll, giving up somewhere past @limit. */
static unsigned int price(const struct update *update, unsigned int scroll,
			  const unsigned long *along, const unsigned long *down, unsigned int limit)
{
	const unsigned long *todo[HD667XX_DIRECTIONS] = { along, down };
	const struct hd667xx_frame *frame = update->frame;
	struct hd667xx_track tracks[HD667XX_DIRECTIONS];
	enum hd667xx_direction same = frame->direction;
	unsigned int cost, turned;

	tracks_init(tracks, update, scroll, first_direction(frame, todo));
	cost = hd667xx_runs_cost(&tracks[same], todo[same], limit);
	turned = hd667xx_runs_cost(&tracks[other(same)], todo[other(same)], limit);
	if (turned)
		cost += update->costs->turn + turned;
	if (scroll != frame->scroll)
		cost += update->costs->scroll;
	return cost;
}

static void transpose(const struct hd667xx_frame *frame, const unsigned long *along,
		      unsigned long *down)
{
	unsigned int cells = cell_count(frame), rows = frame->rows, place, end, turned;

	bitmap_zero(down, cells);
	for_each_set_bitrange(place, end, along, cells) {
		for (turned = hd667xx_place_down(frame, place); place < end; place++) {
			__set_bit(turned, down);
			turned += rows;
			if (turned >= cells)
				turned -= cells - 1;
		}
	}
}

/* Start @plan with every cell that is stale at @scroll, to be written along rows. */
static void plan_init(struct hd667xx_plan *plan, const struct hd667xx_frame *frame,
		      unsigned int scroll)
{
	bitmap_zero(plan->todo[HD667XX_ALONG], cell_count(frame));
	bitmap_zero(plan->todo[HD667XX_DOWN], cell_count(frame));
	plan->scroll = scroll;
	plan->stale = hd667xx_compare(frame, scroll, UINT_MAX, plan->todo[HD667XX_ALONG]);
}

/* Whether to look for something cheaper than @plan that needs at least @overhead. */
static bool may_gain(const struct hd667xx_frame *frame, const struct hd667xx_plan *plan,
		     unsigned int overhead)
{
	return plan->stale * frame->cell_bytes + overhead + plan->cost / NEGLIGIBLE < plan->cost;
}

static bool beats(const struct update *update, struct hd667xx_plan *plan,
		  const unsigned long *along, const unsigned long *down)
{
	unsigned int cost = price(update, plan->scroll, along, down, plan->cost);

	if (cost >= plan->cost)
		return false;
	plan->cost = cost;
	return true;
}

/* Give each cell of @plan its direction, and work out the cost. */
static void plan_solve(struct hd667xx_plan *plan, const struct update *update)
{
	unsigned long *along = plan->todo[HD667XX_ALONG], *down = plan->todo[HD667XX_DOWN];
	struct hd667xx_frame *frame = update->frame;
	unsigned long *some = frame->plan.trial[HD667XX_ALONG];
	unsigned long *rest = frame->plan.trial[HD667XX_DOWN];
	struct hd667xx_track tracks[HD667XX_DIRECTIONS];
	unsigned int cells = cell_count(frame);
	bool all_down;

	plan->cost = price(update, plan->scroll, along, down, UINT_MAX);
	if (hd667xx_has_pages(frame) || !may_gain(frame, plan, 0))
		return;

	bitmap_zero(some, cells);
	transpose(frame, along, down);
	all_down = beats(update, plan, some, down);

	if (may_gain(frame, plan, update->costs->turn + update->costs->seek)) {
		tracks_init(tracks, update, plan->scroll, frame->direction);
		hd667xx_split(frame, tracks, plan, some, rest);
		if (beats(update, plan, some, rest)) {
			bitmap_copy(along, some, cells);
			bitmap_copy(down, rest, cells);
			return;
		}
	}
	bitmap_zero(all_down ? along : down, cells);
}

/* The cheapest plan, or NULL if the chip lacks nothing. */
static const struct hd667xx_plan *choose(const struct update *update, bool may_scroll)
{
	struct hd667xx_frame *frame = update->frame;
	struct hd667xx_plan *stay = &frame->plan.stay, *move = &frame->plan.move;
	unsigned int scroll = may_scroll ? frame->scroll : 0;

	plan_init(stay, frame, scroll);
	if (!stay->stale && scroll == frame->scroll)
		return NULL;

	frame->plan.network.effort = EFFORT;
	if (may_scroll)
		scroll = hd667xx_scroll_search(frame, stay);
	if (scroll != stay->scroll) {
		plan_init(move, frame, scroll);
		plan_solve(move, update);
		if (move->cost < stay->stale * frame->cell_bytes)
			return move;
	}
	plan_solve(stay, update);
	return scroll != stay->scroll && move->cost < stay->cost ? move : stay;
}

/* A plan for a chip that may hold anything. */
static const struct hd667xx_plan *choose_all(struct hd667xx_frame *frame, bool may_scroll)
{
	struct hd667xx_plan *plan = &frame->plan.stay;

	memset(frame->have, 0, cell_count(frame) * frame->cell_bytes);
	frame->counter = HD667XX_NOWHERE;
	plan->scroll = may_scroll ? frame->scroll : 0;
	bitmap_fill(plan->todo[HD667XX_ALONG], cell_count(frame));
	bitmap_zero(plan->todo[HD667XX_DOWN], cell_count(frame));
	return plan;
}

static void send_run(const struct update *update, enum hd667xx_direction direction,
		     const struct hd667xx_track *track, const struct hd667xx_stretch *stretch)
{
	struct hd667xx_frame *frame = update->frame;
	bool down = direction == HD667XX_DOWN;
	unsigned int step = down ? frame->columns : 1, cell;
	struct hd667xx_run run = {
		.column = down ? stretch->start / frame->rows : stretch->start % frame->columns,
		.row = down ? stretch->start % frame->rows : stretch->start / frame->columns,
		.count = stretch->end - stretch->start,
		.down = down,
		.stride = step * frame->cell_bytes,
	};

	cell = run.row * frame->columns + run.column;
	run.data = &frame->have[cell * frame->cell_bytes];
	update->sink->write(update->sink, &run);

	frame->direction = direction;
	frame->counter = stretch->end % track->span ? cell + run.count * step : HD667XX_NOWHERE;
}

/* A run that starts at the address counter must go before the counter moves. */
static void send_runs(const struct update *update, enum hd667xx_direction direction,
		      const struct hd667xx_track *track, const unsigned long *todo)
{
	struct hd667xx_stretch run = { };

	while (track->counter != HD667XX_NOWHERE && run.end <= track->counter &&
	       hd667xx_next_run(track, todo, &run))
		if (run.start == track->counter)
			send_run(update, direction, track, &run);

	for (run.end = 0; hd667xx_next_run(track, todo, &run);)
		if (run.start != track->counter)
			send_run(update, direction, track, &run);
}

static void send(const struct update *update, const struct hd667xx_plan *plan)
{
	const unsigned long *todo[] = { plan->todo[HD667XX_ALONG], plan->todo[HD667XX_DOWN] };
	struct hd667xx_frame *frame = update->frame;
	enum hd667xx_direction first = first_direction(frame, todo);
	struct hd667xx_track tracks[HD667XX_DIRECTIONS];

	tracks_init(tracks, update, plan->scroll, first);
	hd667xx_store(frame, plan->scroll);
	if (!frame->known || plan->scroll != frame->scroll)
		update->sink->scroll(update->sink, plan->scroll);
	frame->scroll = plan->scroll;
	frame->known = true;

	send_runs(update, first, &tracks[first], todo[first]);
	send_runs(update, other(first), &tracks[other(first)], todo[other(first)]);
}

void hd667xx_frame_plan(struct hd667xx_frame *frame, const struct hd667xx_costs *costs,
			bool may_scroll, struct hd667xx_sink *sink)
{
	const struct update update = { .frame = frame, .costs = costs, .sink = sink };
	const struct hd667xx_plan *plan;

	plan = frame->known ? choose(&update, may_scroll) : choose_all(frame, may_scroll);
	if (plan)
		send(&update, plan);
	frame->damage = (struct hd667xx_rect){ };
}
