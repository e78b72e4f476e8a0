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

#include "pixel/frame.h"

/*
 * Instructions, roughly, that an update may spend on finding something better than
 * runs along rows: what converting and sending a full frame leave of half a million.
 */
static const int efforts[] = {
	[HD667XX_PACK_GREY2] = 145000,
	[HD667XX_PACK_COLOR2] = 95000,
	[HD667XX_PACK_COLOR8] = 115000,
	[HD667XX_PACK_PAGES] = 0,
};

/* What it takes to price a stale cell, and at most a word of them. */
#define PRICE_CELL_EFFORT	75
#define PRICE_WORD_EFFORT	600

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

/* The track of @direction. Only runs that go @first can start at the address counter. */
static struct hd667xx_track track_of(const struct update *update, enum hd667xx_direction direction,
				     bool first, bool scrolled)
{
	const struct hd667xx_frame *frame = update->frame;
	struct hd667xx_track track = {
		.cells = hd667xx_cells(frame),
		.stride = direction == HD667XX_DOWN ? frame->columns : 1,
		.span = hd667xx_has_pages(frame) ? frame->columns : hd667xx_cells(frame),
		.counter = first ? frame->counter : HD667XX_NOWHERE,
		.resume = update->costs->resume,
		.seek = update->costs->seek,
		.step = frame->cell_bytes,
	};

	/* After another register, RAM must be selected again: half of a register write. */
	if (!hd667xx_has_pages(frame) && (scrolled || direction != frame->direction))
		track.resume += update->costs->turn / 2;
	return track;
}

/* The counter keeps its direction for as long as that has work to do, and then turns. */
static unsigned int price(const struct update *update, const struct hd667xx_plan *plan,
			  const struct hd667xx_todo *todo)
{
	struct hd667xx_frame *frame = update->frame;
	enum hd667xx_direction same = frame->direction, turned = other(same);
	unsigned int words = BITS_TO_LONGS(hd667xx_cells(frame)), cost = 0;
	bool scrolled = plan->scroll != frame->scroll;
	struct hd667xx_track track;

	frame->plan.effort -= min(plan->stale * PRICE_CELL_EFFORT, words * PRICE_WORD_EFFORT);
	if (!bitmap_empty(todo->set[same], hd667xx_cells(frame))) {
		track = track_of(update, same, true, scrolled);
		cost = hd667xx_runs_cost(&track, todo->set[same]);
	}
	if (!bitmap_empty(todo->set[turned], hd667xx_cells(frame))) {
		track = track_of(update, turned, !cost, scrolled);
		cost += update->costs->turn + hd667xx_runs_cost(&track, todo->set[turned]);
	}
	return cost + (scrolled ? update->costs->scroll : 0);
}

/* Whether to look for something cheaper than @plan, if it will need at least @overhead. */
static bool may_gain(const struct hd667xx_frame *frame, const struct hd667xx_plan *plan,
		     unsigned int overhead)
{
	return frame->plan.effort > 0 &&
	       plan->stale * frame->cell_bytes + overhead + plan->cost / NEGLIGIBLE < plan->cost;
}

/* Going both ways takes a turn, and runs that are seldom longer than the damage. */
static unsigned int split_overhead(const struct update *update, const struct hd667xx_plan *plan)
{
	const struct hd667xx_rect *damage = &update->frame->damage;
	unsigned int longest = max(damage->x2 - damage->x1, damage->y2 - damage->y1);

	if (plan->scroll != update->frame->scroll)
		longest = plan->stale;
	return update->costs->turn + DIV_ROUND_UP(plan->stale, longest) * update->costs->seek;
}

/* Let the frame's trial replace the cells of @plan, if it is cheaper. */
static bool adopt_trial(const struct update *update, struct hd667xx_plan *plan)
{
	struct hd667xx_frame *frame = update->frame;
	unsigned int cost = price(update, plan, &frame->plan.trial);

	if (cost >= plan->cost)
		return false;
	plan->cost = cost;
	plan->todo = frame->plan.trial;
	return true;
}

/* Give a direction to each cell that @plan has along rows, and work out the cost. */
static void solve(const struct update *update, struct hd667xx_plan *plan)
{
	struct hd667xx_frame *frame = update->frame;
	struct hd667xx_todo *trial = &frame->plan.trial;
	struct hd667xx_track tracks[HD667XX_DIRECTIONS];
	unsigned int cells = hd667xx_cells(frame);
	bool scrolled = plan->scroll != frame->scroll;
	enum hd667xx_direction best, way;

	bitmap_zero(plan->todo.set[HD667XX_DOWN], cells);
	plan->cost = price(update, plan, &plan->todo);
	if (hd667xx_has_pages(frame) || !plan->stale || !may_gain(frame, plan, 0))
		return;

	bitmap_zero(trial->set[HD667XX_ALONG], cells);
	bitmap_copy(trial->set[HD667XX_DOWN], plan->todo.set[HD667XX_ALONG], cells);
	best = adopt_trial(update, plan) ? HD667XX_DOWN : HD667XX_ALONG;
	if (!may_gain(frame, plan, split_overhead(update, plan)))
		return;

	for (way = 0; way < HD667XX_DIRECTIONS; way++)
		tracks[way] = track_of(update, way, way == frame->direction, scrolled);
	hd667xx_split(frame, tracks, plan->todo.set[best], plan->stale > HD667XX_BATCH);
	adopt_trial(update, plan);
}

/* The cheapest plan, or NULL if the chip lacks nothing. */
static struct hd667xx_plan *choose(const struct update *update, bool may_scroll)
{
	struct hd667xx_frame *frame = update->frame;
	struct hd667xx_plan *stay = &frame->plan.stay, *move = &frame->plan.move;

	stay->scroll = may_scroll ? frame->scroll : frame->layout.top;
	stay->stale = hd667xx_compare(frame, stay->scroll, UINT_MAX, stay->todo.set[HD667XX_ALONG]);
	if (!stay->stale && stay->scroll == frame->scroll)
		return NULL;

	frame->plan.effort = efforts[frame->layout.packing];
	move->cost = UINT_MAX;
	if (may_scroll && hd667xx_scroll_search(frame))
		solve(update, move);
	if (move->cost < stay->stale * frame->cell_bytes)
		return move;
	solve(update, stay);
	return move->cost < stay->cost ? move : stay;
}

/* A plan for a chip that may hold anything. */
static struct hd667xx_plan *choose_all(struct hd667xx_frame *frame, bool may_scroll)
{
	struct hd667xx_plan *plan = &frame->plan.stay;

	memset(frame->have, 0, hd667xx_cells(frame) * frame->cell_bytes);
	frame->counter = HD667XX_NOWHERE;
	plan->scroll = may_scroll ? frame->scroll : frame->layout.top;
	bitmap_fill(plan->todo.set[HD667XX_ALONG], hd667xx_cells(frame));
	bitmap_zero(plan->todo.set[HD667XX_DOWN], hd667xx_cells(frame));
	return plan;
}

static void send_run(const struct update *update, enum hd667xx_direction direction,
		     const struct hd667xx_track *track, unsigned long *todo, unsigned int cell)
{
	struct hd667xx_frame *frame = update->frame;
	const struct hd667xx_run run = {
		.count = hd667xx_take_run(track, todo, cell),
		.column = cell % frame->columns,
		.row = cell / frame->columns,
		.down = direction == HD667XX_DOWN,
		.data = &frame->have[cell * frame->cell_bytes],
		.stride = track->stride * frame->cell_bytes,
	};

	frame->direction = direction;
	frame->counter = cell + run.count * track->stride;
	if (frame->counter / track->span != cell / track->span)
		frame->counter = HD667XX_NOWHERE;
	update->sink->write(update->sink, &run);
}

static void send_runs(const struct update *update, unsigned long *todo,
		      enum hd667xx_direction direction, bool scrolled)
{
	const struct hd667xx_track track = track_of(update, direction, true, scrolled);
	unsigned int cell;

	if (hd667xx_resume_gain(&track, todo))
		send_run(update, direction, &track, todo, track.counter);
	for_each_set_bit(cell, todo, track.cells)
		send_run(update, direction, &track, todo, cell);
}

void hd667xx_frame_plan(struct hd667xx_frame *frame, const struct hd667xx_costs *costs,
			bool may_scroll)
{
	const struct update update = { .frame = frame, .costs = costs };
	struct hd667xx_plan *plan;

	plan = frame->known ? choose(&update, may_scroll) : choose_all(frame, may_scroll);
	if (plan) {
		hd667xx_store(frame, plan->scroll);
		frame->plan.scrolled = plan->scroll != frame->scroll || !frame->known;
		frame->scroll = plan->scroll;
		frame->known = true;
	}
	frame->plan.chosen = plan;
	frame->plan.costs = *costs;
	frame->damage = (struct hd667xx_rect){ };
}

void hd667xx_frame_send(struct hd667xx_frame *frame, struct hd667xx_sink *sink)
{
	const struct update update = { .frame = frame, .costs = &frame->plan.costs, .sink = sink };
	unsigned int rows = frame->layout.ram_height, top = frame->layout.top;
	struct hd667xx_plan *plan = frame->plan.chosen;
	enum hd667xx_direction same = frame->direction;
	bool scrolled = frame->plan.scrolled;

	if (!plan)
		return;

	if (scrolled)
		sink->scroll(sink, (plan->scroll + rows - top) % rows);

	send_runs(&update, plan->todo.set[same], same, scrolled);
	send_runs(&update, plan->todo.set[other(same)], other(same), scrolled);
}
