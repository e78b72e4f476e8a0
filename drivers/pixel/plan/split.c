// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sharing stale cells between runs along rows and runs down columns.
 *
 * The cheapest split is a minimum cut. Each cell has a node for either direction.
 * The source feeds its "along" node with what the cell costs when it extends a
 * run from the stale cell before it, and an arc from that cell's node holds the
 * extra that it costs when it must start one. The "down" nodes mirror this towards
 * the sink. An arc without limit joins a cell's two nodes, so every cut pays for
 * the cell in one direction or the other. Once no more can flow, the cells that
 * the source still reaches go down columns.
 *
 * That is exact for one batch of cells. A larger update is split batch by batch,
 * for as long as the effort allowed for it lasts.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "pixel/frame.h"

enum { BEFORE, AFTER, ACROSS, ARCS };

/* Values of came_by that are not arcs. */
enum { ROOT = ARCS, UNSEEN, CUT_OFF };

#define NO_NODE		U8_MAX

/* Instructions, roughly: to build a cell's nodes, and to search or flow through one. */
#define CELL_EFFORT	170
#define NODE_EFFORT	50

/* In a large update, so many stale cells in a row are left to go along it. */
#define LONG_STRETCH	12

static const u8 opposite[ARCS] = { [BEFORE] = AFTER, [AFTER] = BEFORE, [ACROSS] = ACROSS };

static enum hd667xx_direction direction_of(unsigned int id)
{
	return id % HD667XX_DIRECTIONS;
}

static void add_node(struct hd667xx_network *net, const struct hd667xx_track *track,
		     unsigned int before, unsigned int cell)
{
	unsigned int id = net->nodes++, start = hd667xx_start_cost(track, cell), extend, gap;
	struct hd667xx_node *node = &net->node[id];

	*node = (struct hd667xx_node){
		.to = { [BEFORE] = before, [ACROSS] = id ^ 1 },
		.spare = start + track->step,
		.came_by = UNSEEN,
	};
	if (before == NO_NODE)
		return;

	gap = (cell - net->cell[before / HD667XX_DIRECTIONS]) / track->stride - 1;
	extend = min(start, gap * track->step);
	node->spare = extend + track->step;
	net->node[before].to[AFTER] = id;
	if (direction_of(id) == HD667XX_ALONG)
		net->node[before].room[AFTER] = start - extend;
	else
		node->room[BEFORE] = start - extend;
}

static void add_cell(struct hd667xx_plan_space *space, const struct hd667xx_track *tracks,
		     unsigned int cell)
{
	struct hd667xx_network *net = &space->network;
	u8 *lowest = &net->lowest[cell % tracks[HD667XX_DOWN].stride];
	unsigned int id = net->nodes;
	struct hd667xx_node *along = &net->node[id], *down = along + 1;
	u8 flow;

	net->cell[id / HD667XX_DIRECTIONS] = cell;
	add_node(net, &tracks[HD667XX_ALONG], id ? id - HD667XX_DIRECTIONS : NO_NODE, cell);
	add_node(net, &tracks[HD667XX_DOWN], *lowest, cell);
	*lowest = id + 1;
	space->effort -= CELL_EFFORT;

	/* Most of the flow goes straight across, and needs no search. */
	flow = min(along->spare, down->spare);
	along->spare -= flow;
	down->spare -= flow;
	along->room[ACROSS] = U8_MAX - flow;
	down->room[ACROSS] = flow;
}

/* Search breadth first from @root for a node that the sink still drains, leaving a trail. */
static unsigned int search(struct hd667xx_network *net, unsigned int root, unsigned int *reached)
{
	unsigned int head, tail = 0, arc;

	net->node[root].came_by = ROOT;
	net->queue[tail++] = root;
	for (head = 0; head < tail; head++) {
		const struct hd667xx_node *node = &net->node[net->queue[head]];

		if (direction_of(net->queue[head]) == HD667XX_DOWN && node->spare)
			break;
#pragma GCC unroll 3
		for (arc = 0; arc < ARCS; arc++) {
			if (!node->room[arc] || net->node[node->to[arc]].came_by != UNSEEN)
				continue;
			net->node[node->to[arc]].came_by = arc;
			net->queue[tail++] = node->to[arc];
		}
	}
	*reached = tail;
	return head < tail ? net->queue[head] : NO_NODE;
}

static struct hd667xx_node *came_from(struct hd667xx_network *net, const struct hd667xx_node *node)
{
	return &net->node[node->to[opposite[node->came_by]]];
}

/* Send all that the trail from @root to @end can carry. */
static void augment(struct hd667xx_network *net, struct hd667xx_node *root,
		    struct hd667xx_node *end)
{
	u8 flow = min(root->spare, end->spare);
	struct hd667xx_node *node;

	for (node = end; node != root; node = came_from(net, node))
		flow = min(flow, came_from(net, node)->room[node->came_by]);

	root->spare -= flow;
	end->spare -= flow;
	for (node = end; node != root; node = came_from(net, node)) {
		came_from(net, node)->room[node->came_by] -= flow;
		node->room[opposite[node->came_by]] += flow;
	}
}

/* What a failed search reached can never reach the sink, so no later one enters it. */
static void drain(struct hd667xx_plan_space *space, unsigned int root)
{
	struct hd667xx_network *net = &space->network;
	struct hd667xx_node *node = &net->node[root];
	unsigned int end, reached;

	while (node->spare && node->came_by == UNSEEN && space->effort > 0) {
		end = search(net, root, &reached);
		space->effort -= (reached + 2) * NODE_EFFORT;
		if (end != NO_NODE)
			augment(net, node, &net->node[end]);
		while (reached--)
			net->node[net->queue[reached]].came_by = end == NO_NODE ? CUT_OFF : UNSEEN;
	}
}

static void start_batch(struct hd667xx_network *net)
{
	net->nodes = 0;
	memset(net->lowest, NO_NODE, sizeof(net->lowest));
}

static void finish_batch(struct hd667xx_plan_space *space)
{
	struct hd667xx_network *net = &space->network;
	unsigned int id;

	for (id = 0; id < net->nodes; id += HD667XX_DIRECTIONS)
		drain(space, id);

	for (id = 0; id < net->nodes; id += HD667XX_DIRECTIONS) {
		if (net->node[id].came_by != CUT_OFF)
			continue;
		__clear_bit(net->cell[id / HD667XX_DIRECTIONS], space->trial.set[HD667XX_ALONG]);
		__set_bit(net->cell[id / HD667XX_DIRECTIONS], space->trial.set[HD667XX_DOWN]);
	}
	start_batch(net);
}

/* Share the @stale cells between the sets of the frame's trial. @large: they exceed a batch. */
void hd667xx_split(struct hd667xx_frame *frame, const struct hd667xx_track *tracks,
		   const unsigned long *stale, bool large)
{
	struct hd667xx_plan_space *space = &frame->plan;
	unsigned int cells = hd667xx_cells(frame), cell, end;

	bitmap_copy(space->trial.set[HD667XX_ALONG], stale, cells);
	bitmap_zero(space->trial.set[HD667XX_DOWN], cells);
	start_batch(&space->network);
	for_each_set_bitrange(cell, end, stale, cells) {
		if (space->effort <= 0)
			break;
		if (large && end - cell >= LONG_STRETCH)
			continue;
		for (; cell < end && space->effort > 0; cell++) {
			add_cell(space, tracks, cell);
			if (space->network.nodes == ARRAY_SIZE(space->network.node))
				finish_batch(space);
		}
	}
	finish_batch(space);
}
