// SPDX-License-Identifier: GPL-2.0-only
/*
 * Choosing the cheapest update, and sending it as runs of consecutive writes.
 *
 * There are two plans at most: one at the present scroll position and one at the best
 * other. Each is priced with all runs along rows and with all runs down columns, and the
 * cheaper plan also with a mix of both. Runs along rows never cost more than writing the
 * whole RAM.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "compat.h"
#include "pixel/frame.h"

/* Cells from one write of a run to the next. */
static unsigned int stride_of(const struct hd667xx_frame *frame, bool down)
{
	return down ? frame->columns : 1;
}

/* The most clean cells that are rewritten to join two runs. A tie saves a transfer. */
static unsigned int max_gap(const struct hd667xx_frame *frame)
{
	return frame->costs.seek / frame->cell_bytes;
}

/* The cells that one run can cover: the address counter does not carry into the next page. */
static unsigned int span(const struct hd667xx_frame *frame)
{
	return hd667xx_has_pages(frame) ? frame->columns : hd667xx_cells(frame);
}

/* The bytes of clean cells from @offset cells past the counter up to a dirty one, or a seek. */
static unsigned int gap_cost(const struct hd667xx_frame *frame, const unsigned long *dirty,
			     int offset, int step)
{
	int end = span(frame), start = frame->counter % end;
	unsigned int cost = 0;

	for (; cost < frame->costs.seek && start + offset >= 0 && start + offset < end;
	     offset += step, cost += frame->cell_bytes)
		if (test_bit(frame->counter + offset, dirty))
			return cost;
	return frame->costs.seek;
}

/* The bytes that are saved if the first run of @dirty starts at the address counter. */
static unsigned int resume_saving(const struct hd667xx_frame *frame,
				  const struct hd667xx_plan *plan, const unsigned long *dirty,
				  bool down)
{
	int stride = stride_of(frame, down), resume = frame->costs.resume, ahead, otherwise;

	if (frame->counter == UINT_MAX)
		return 0;

	/* After another register, RAM must be selected again: half of a register write. */
	if (plan->set_scroll || down != frame->down)
		resume += frame->costs.turn / 2;

	/* The next dirty cell is otherwise reached from the previous one, or by a seek. */
	ahead = gap_cost(frame, dirty, 0, stride);
	otherwise = min_t(int, gap_cost(frame, dirty, -stride, -stride) + ahead, frame->costs.seek);
	return max(otherwise - resume - ahead, 0);
}

/* Word @index of @map, as if the whole bitmap had been shifted left by @distance. */
static unsigned long shifted_word(const unsigned long *map, unsigned int index,
				  unsigned int distance)
{
	unsigned int words = BIT_WORD(distance), shift = distance % BITS_PER_LONG;
	unsigned long high = index >= words ? map[index - words] : 0;
	unsigned long low = index > words ? map[index - words - 1] : 0;

	return high << shift | low >> (BITS_PER_LONG - 1 - shift) >> 1;
}

/*
 * The bytes for the cells of @dirty, in runs of one direction. Each cell pays for itself,
 * and for either the gap before it or a new address, so a whole word of the bitmap is
 * priced at once. Ignoring the ends of pages is accurate enough for choosing a scroll
 * position.
 */
static unsigned int runs_cost(const struct hd667xx_frame *frame, const unsigned long *dirty,
			      bool down)
{
	unsigned int words = BITS_TO_LONGS(hd667xx_cells(frame));
	unsigned int stride = stride_of(frame, down), widest = max_gap(frame);
	unsigned int index, gap, cost = 0;
	unsigned long rest, joined;

	for (index = 0; index < words; index++) {
		rest = dirty[index];
		for (gap = 0; rest && gap <= widest; gap++) {
			joined = rest & shifted_word(dirty, index, (gap + 1) * stride);
			if (joined)
				cost += hweight_long(joined) * (gap + 1) * frame->cell_bytes;
			rest ^= joined;
		}
		if (rest)
			cost += hweight_long(rest) * (frame->costs.seek + frame->cell_bytes);
	}
	return cost && down != frame->down ? cost + frame->costs.turn : cost;
}

/* The bytes for @plan if all of its runs go in one direction. */
static unsigned int one_way_cost(const struct hd667xx_frame *frame, const struct hd667xx_plan *plan,
				 bool down)
{
	return runs_cost(frame, plan->dirty, down) - resume_saving(frame, plan, plan->dirty, down);
}

/* Choose the cheaper direction for @plan and work out its cost. */
static void price(const struct hd667xx_frame *frame, struct hd667xx_plan *plan)
{
	unsigned int along, down;

	plan->set_scroll = plan->scroll != frame->scroll;
	along = one_way_cost(frame, plan, false);
	down = hd667xx_has_pages(frame) ? UINT_MAX : one_way_cost(frame, plan, true);
	plan->down = down < along;
	plan->cost = min(along, down) + (plan->set_scroll ? frame->costs.scroll : 0);
}

/* Move the cells of @dirty that have no dirty neighbour in their row to @lone. */
static void move_lone_cells(const struct hd667xx_frame *frame, unsigned long *dirty,
			    unsigned long *lone)
{
	unsigned int cells = hd667xx_cells(frame), index = BITS_TO_LONGS(cells), cell;
	unsigned long followers, next_followers = 0, paired;

	/* First mark the starts of rows, which must not pair with the end of the row above. */
	bitmap_zero(lone, cells);
	for (cell = 0; cell < cells; cell += frame->columns)
		__set_bit(cell, lone);

	while (index--) {
		followers = dirty[index] & shifted_word(dirty, index, 1) & ~lone[index];
		paired = followers | followers >> 1 | next_followers << (BITS_PER_LONG - 1);
		lone[index] = dirty[index] & ~paired;
		dirty[index] = paired;
		next_followers = followers;
	}
}

/*
 * Try a mix of directions: dirty cells that are side by side go along their row, and the rest
 * go down columns. If the mix makes @plan cheaper, move the rest to @lone and return true.
 */
static bool try_mix(const struct hd667xx_frame *frame, struct hd667xx_plan *plan,
		    unsigned long *lone)
{
	unsigned int cost = plan->set_scroll ? frame->costs.scroll : 0, index;

	/* A mix takes at least a turn, a seek and three cells. */
	if (plan->cost <= cost + frame->costs.turn + frame->costs.seek + 3 * frame->cell_bytes)
		return false;

	move_lone_cells(frame, plan->dirty, lone);
	if (bitmap_empty(lone, hd667xx_cells(frame)))
		return false;

	cost += runs_cost(frame, plan->dirty, false) + runs_cost(frame, lone, true) -
		resume_saving(frame, plan, frame->down ? lone : plan->dirty, frame->down);
	if (cost < plan->cost)
		return true;

	for (index = 0; index < BITS_TO_LONGS(hd667xx_cells(frame)); index++)
		plan->dirty[index] |= lone[index];
	return false;
}

/* Sort the dirty cells of the chosen plan by direction. The other plan's bitmap is free now. */
static void assign_directions(struct hd667xx_frame *frame)
{
	struct hd667xx_plan *plan = frame->plan;
	unsigned long *spare = plan == &frame->stay ? frame->move.dirty : frame->stay.dirty;

	frame->along_cells = plan->dirty;
	frame->down_cells = spare;
	if (frame->shadow_valid && !hd667xx_has_pages(frame) && try_mix(frame, plan, spare))
		return;

	bitmap_zero(spare, hd667xx_cells(frame));
	if (plan->down) {
		frame->along_cells = spare;
		frame->down_cells = plan->dirty;
	}
}

static struct hd667xx_plan *plan_changes(struct hd667xx_frame *frame, bool may_scroll)
{
	struct hd667xx_plan *stay = &frame->stay, *move = &frame->move;
	unsigned int dirty = hd667xx_compare(frame, stay->scroll, UINT_MAX, stay->dirty);

	move->cost = UINT_MAX;
	move->scroll = may_scroll && dirty ? hd667xx_find_scroll(frame, dirty) : stay->scroll;
	if (move->scroll != stay->scroll &&
	    hd667xx_compare(frame, move->scroll, dirty, move->dirty) < dirty)
		price(frame, move);

	/* No need to price the other plan if its data alone costs more. */
	if (move->cost < dirty * frame->cell_bytes)
		return move;

	price(frame, stay);
	return move->cost < stay->cost ? move : stay;
}

static struct hd667xx_plan *plan_everything(struct hd667xx_frame *frame)
{
	struct hd667xx_plan *plan = &frame->stay;

	memset(frame->shadow, 0, hd667xx_cells(frame) * frame->cell_bytes);
	frame->counter = UINT_MAX;
	bitmap_fill(plan->dirty, hd667xx_cells(frame));
	plan->set_scroll = true;
	plan->down = false;
	return plan;
}

void hd667xx_frame_plan(struct hd667xx_frame *frame, const struct hd667xx_costs *costs,
			bool may_scroll)
{
	frame->costs = *costs;
	frame->stay.scroll = may_scroll ? frame->scroll : frame->layout.top;
	if (frame->shadow_valid)
		frame->plan = plan_changes(frame, may_scroll);
	else
		frame->plan = plan_everything(frame);
	assign_directions(frame);
	hd667xx_store(frame, frame->plan->scroll);
	frame->scroll = frame->plan->scroll;
	frame->shadow_valid = true;
	frame->damage = (struct hd667xx_rect){ };
}
EXPORT_SYMBOL_HD667XX_KUNIT(hd667xx_frame_plan);

/* Send the run that starts at @first, and clear its cells from @dirty. */
static void send_run(struct hd667xx_frame *frame, struct hd667xx_sink *sink, unsigned long *dirty,
		     unsigned int first, bool down)
{
	unsigned int stride = stride_of(frame, down), reach = (max_gap(frame) + 1) * stride;
	unsigned int end = first - first % span(frame) + span(frame), cell, last = first;
	struct hd667xx_run run = {
		.column = first % frame->columns,
		.row = first / frame->columns,
		.down = down,
		.data = &frame->shadow[first * frame->cell_bytes],
		.stride = stride * frame->cell_bytes,
	};

	for (cell = first; cell < end; cell += stride) {
		if (__test_and_clear_bit(cell, dirty))
			last = cell;
		else if (cell - last >= reach)
			break;
	}
	run.count = (last - first) / stride + 1;

	frame->counter = last + stride < end ? last + stride : UINT_MAX;
	frame->down = down;
	sink->write(sink, &run);
}

static void send_runs(struct hd667xx_frame *frame, struct hd667xx_sink *sink, bool down)
{
	unsigned long *dirty = down ? frame->down_cells : frame->along_cells;
	unsigned int cells = hd667xx_cells(frame), cell;

	if (resume_saving(frame, frame->plan, dirty, down))
		send_run(frame, sink, dirty, frame->counter, down);
	for_each_set_bit(cell, dirty, cells)
		send_run(frame, sink, dirty, cell, down);
}

void hd667xx_frame_send(struct hd667xx_frame *frame, struct hd667xx_sink *sink)
{
	unsigned int rows = frame->layout.ram_height;
	bool down = frame->down;

	if (frame->plan->set_scroll)
		sink->scroll(sink, (frame->plan->scroll + rows - frame->layout.top) % rows);

	/* The counter's present direction goes first, so an update turns at most once. */
	send_runs(frame, sink, down);
	send_runs(frame, sink, !down);
}
EXPORT_SYMBOL_HD667XX_KUNIT(hd667xx_frame_send);

void hd667xx_frame_invalidate_address(struct hd667xx_frame *frame)
{
	frame->counter = UINT_MAX;
	frame->down = false;
}
