/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The planner sees RAM as a grid of cells, each a word or a page's byte,
 * numbered along rows. A cell is stale if the glass would show something wrong from it.
 */
#ifndef HD667XX_PLAN_H
#define HD667XX_PLAN_H

#include <linux/bitmap.h>
#include <linux/limits.h>

#include "pixel/pixel.h"

#define HD667XX_MAX_CELLS	(52 * 80)
#define HD667XX_MAX_COLUMNS	64	/* of a RAM of words: the bits of a u64 */
#define HD667XX_PAGE_ROWS	8
#define HD667XX_PAGES_HEIGHT	32	/* of a RAM of pages: the bits of a u32 */
#define HD667XX_NOWHERE		UINT_MAX

enum hd667xx_direction {
	HD667XX_ALONG,
	HD667XX_DOWN,
	HD667XX_DIRECTIONS,
};

/**
 * struct hd667xx_track - how runs move and what they cost in one direction
 * @cells: how many the RAM has
 * @stride: from one cell of a run to the next
 * @span: no run carries on past a multiple of this
 * @counter: the cell of the address counter, or HD667XX_NOWHERE
 * @resume: cost of starting a run there
 * @seek: cost of starting it elsewhere
 * @step: cost of a cell
 */
struct hd667xx_track {
	unsigned int cells, stride, span, counter;
	unsigned int resume, seek, step;
};

/* A bit for each cell, in the set of the direction that writes it. */
struct hd667xx_todo {
	unsigned long set[HD667XX_DIRECTIONS][BITS_TO_LONGS(HD667XX_MAX_CELLS)];
};

/**
 * struct hd667xx_plan - one way to bring the chip up to date
 * @scroll: the RAM row at the top of the glass
 * @stale: how many cells must be written with that scroll
 * @cost: bytes on the bus
 * @todo: those cells
 */
struct hd667xx_plan {
	unsigned int scroll, stale, cost;
	struct hd667xx_todo todo;
};

/* Few enough for two nodes a cell to be numbered in a byte. */
#define HD667XX_BATCH		127

/**
 * struct hd667xx_node - a stale cell as one direction sees it; see split.c
 * @to: the node before it on the track, the one after it, and the cell's other
 * @room: what can still flow to each of them
 * @spare: what can still flow from the source, or to the sink
 * @came_by: the arc by which a search reached it, or a mark
 */
struct hd667xx_node {
	u8 to[3];
	u8 room[3];
	u8 spare;
	u8 came_by;
};

/**
 * struct hd667xx_network - a batch of stale cells to share between the directions
 * @node: two for each cell, along and down
 * @cell: which cell each pair of nodes is
 * @queue: the nodes that a search has reached
 * @lowest: the last node so far in each column
 * @nodes: how many are in use
 */
struct hd667xx_network {
	struct hd667xx_node node[2 * HD667XX_BATCH];
	u16 cell[HD667XX_BATCH];
	u8 queue[2 * HD667XX_BATCH];
	u8 lowest[HD667XX_MAX_COLUMNS];
	unsigned int nodes;
};

/**
 * struct hd667xx_plan_space - working space for an update
 * @stay: the plan that leaves the scroll alone
 * @move: the plan for the best other scroll
 * @trial: cells that may come to replace those of a plan
 * @network: for splitting them between the directions
 * @effort: about how many more instructions may go into looking for a better plan
 * @chosen: the plan to send, or NULL
 * @costs: what it was priced with
 * @scrolled: it writes the scroll register
 */
struct hd667xx_plan_space {
	struct hd667xx_plan stay, move;
	struct hd667xx_todo trial;
	struct hd667xx_network network;
	int effort;
	struct hd667xx_plan *chosen;
	struct hd667xx_costs costs;
	bool scrolled;
};

unsigned int hd667xx_compare(const struct hd667xx_frame *frame, unsigned int scroll,
			     unsigned int limit, unsigned long *stale);
void hd667xx_store(struct hd667xx_frame *frame, unsigned int scroll);

bool hd667xx_scroll_search(struct hd667xx_frame *frame);

unsigned int hd667xx_start_cost(const struct hd667xx_track *track, unsigned int cell);
unsigned int hd667xx_resume_gain(const struct hd667xx_track *track, const unsigned long *todo);
unsigned int hd667xx_runs_cost(const struct hd667xx_track *track, const unsigned long *todo);
unsigned int hd667xx_take_run(const struct hd667xx_track *track, unsigned long *todo,
			      unsigned int cell);

void hd667xx_split(struct hd667xx_frame *frame, const struct hd667xx_track *tracks,
		   const unsigned long *stale, bool large);

#endif
