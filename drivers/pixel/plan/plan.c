// SPDX-License-Identifier: GPL-2.0-only
/*
 * Choosing the cheapest update, and sending it as runs of consecutive writes.
 *
 * There are two plans at most: one at the present scroll position and one at the best
 * other. Each is priced with all runs along rows and with all runs down columns. Runs
 * along rows never cost more than writing the whole RAM.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "pixel/frame.h"
#include "pixel/visibility.h"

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
 * The bytes for the dirty cells of @plan, in runs that step by @stride cells. Each cell
 * pays for itself, and for either the gap before it or a new address, so a whole word of
 * the bitmap is priced at once. Ignoring the ends of pages is accurate enough for choosing
 * a scroll position.
 */
static unsigned int runs_cost(const struct hd667xx_frame *frame, const struct hd667xx_plan *plan,
			      unsigned int stride, unsigned int seek)
{
	unsigned int words = BITS_TO_LONGS(hd667xx_cells(frame));
	unsigned int index, gap, cost = 0;
	unsigned long rest, joined;

	for (index = 0; index < words; index++) {
		rest = plan->dirty[index];
		for (gap = 0; rest && gap <= plan->max_gap; gap++) {
			joined = rest & shifted_word(plan->dirty, index, (gap + 1) * stride);
			if (joined)
				cost += hweight_long(joined) * (gap + 1) * frame->cell_bytes;
			rest ^= joined;
		}
		if (rest)
			cost += hweight_long(rest) * (seek + frame->cell_bytes);
	}
	return cost;
}

/* Choose the direction of @plan and work out its cost. */
static void price(const struct hd667xx_frame *frame, const struct hd667xx_costs *costs,
		  struct hd667xx_plan *plan)
{
	unsigned int along, down = UINT_MAX;

	/* A gap that costs as much as an address is rewritten, which saves a transfer. */
	plan->max_gap = costs->seek / frame->cell_bytes;

	along = runs_cost(frame, plan, 1, costs->seek) + (frame->down ? costs->turn : 0);
	if (!hd667xx_has_pages(frame))
		down = runs_cost(frame, plan, frame->columns, costs->seek) +
		       (frame->down ? 0 : costs->turn);

	plan->down = down < along;
	plan->set_scroll = plan->scroll != frame->scroll;
	plan->cost = min(along, down) + (plan->set_scroll ? costs->scroll : 0);
}

static struct hd667xx_plan *plan_changes(struct hd667xx_frame *frame,
					 const struct hd667xx_costs *costs, bool may_scroll)
{
	struct hd667xx_plan *stay = &frame->stay, *move = &frame->move;
	unsigned int dirty = hd667xx_compare(frame, stay->scroll, UINT_MAX, stay->dirty);

	move->cost = UINT_MAX;
	move->scroll = may_scroll && dirty ? hd667xx_find_scroll(frame, dirty) : stay->scroll;
	if (move->scroll != stay->scroll &&
	    hd667xx_compare(frame, move->scroll, dirty, move->dirty) < dirty)
		price(frame, costs, move);

	/* No need to price the other plan if its data alone costs more. */
	if (move->cost < dirty * frame->cell_bytes)
		return move;

	price(frame, costs, stay);
	return move->cost < stay->cost ? move : stay;
}

static struct hd667xx_plan *plan_everything(struct hd667xx_frame *frame)
{
	struct hd667xx_plan *plan = &frame->stay;

	memset(frame->shadow, 0, hd667xx_cells(frame) * frame->cell_bytes);
	bitmap_fill(plan->dirty, hd667xx_cells(frame));
	plan->set_scroll = true;
	plan->down = false;
	return plan;
}

void hd667xx_frame_plan(struct hd667xx_frame *frame, const struct hd667xx_costs *costs,
			bool may_scroll)
{
	frame->stay.scroll = may_scroll ? frame->scroll : frame->layout.top;
	frame->plan = frame->shadow_valid ? plan_changes(frame, costs, may_scroll) :
				     plan_everything(frame);
	hd667xx_store(frame, frame->plan->scroll);
	frame->scroll = frame->plan->scroll;
	frame->shadow_valid = true;
	frame->damage = (struct hd667xx_rect){ };
}
EXPORT_SYMBOL_HD667XX_KUNIT(hd667xx_frame_plan);

/* Clear the cells of the run that starts at @first from the plan, and return its length. */
static unsigned int claim_run(struct hd667xx_frame *frame, unsigned int first, unsigned int stride)
{
	unsigned int end = hd667xx_cells(frame), reach = (frame->plan->max_gap + 1) * stride;
	unsigned long *dirty = frame->plan->dirty;
	unsigned int cell, last = first;

	/* The address counter does not carry from one page into the next. */
	if (hd667xx_has_pages(frame))
		end = first - first % frame->columns + frame->columns;

	for (cell = first; cell < end; cell += stride) {
		if (__test_and_clear_bit(cell, dirty))
			last = cell;
		else if (cell - last >= reach)
			break;
	}
	return (last - first) / stride + 1;
}

void hd667xx_frame_send(struct hd667xx_frame *frame, struct hd667xx_sink *sink)
{
	unsigned int rows = frame->layout.ram_height, cells = hd667xx_cells(frame), cell;
	const struct hd667xx_plan *plan = frame->plan;
	unsigned int stride = plan->down ? frame->columns : 1;

	if (plan->set_scroll)
		sink->scroll(sink, (plan->scroll + rows - frame->layout.top) % rows);

	for_each_set_bit(cell, plan->dirty, cells) {
		const struct hd667xx_run run = {
			.column = cell % frame->columns,
			.row = cell / frame->columns,
			.count = claim_run(frame, cell, stride),
			.down = plan->down,
			.data = &frame->shadow[cell * frame->cell_bytes],
			.stride = stride * frame->cell_bytes,
		};

		frame->down = plan->down;
		sink->write(sink, &run);
	}
}
EXPORT_SYMBOL_HD667XX_KUNIT(hd667xx_frame_send);

void hd667xx_frame_invalidate_address(struct hd667xx_frame *frame)
{
	frame->down = false;
}
