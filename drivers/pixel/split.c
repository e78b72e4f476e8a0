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

#include "frame.h"

enum { BEFORE, AFTER, ACROSS, ARCS };

/* Values of came_by that are not arcs. */
enum { ROOT = ARCS, UNSEEN, CUT_OFF };

#define NO_NODE		U8_MAX

/* Building a cell's nodes takes about as long as visiting this many. */
#define CELL_EFFORT	5

/* In a large update, so many stale cells in a row are left to go along it. */
#define LONG_STRETCH	12

static const u8 opposite[ARCS] = { [BEFORE] = AFTER, [AFTER] = BEFORE, [ACROSS] = ACROSS };

static enum hd667xx_direction direction_of(unsigned int id)
{
	return id % HD667XX_DIRECTIONS;
}

static void add_node(struct hd667xx_network *net, const struct hd667xx_track *track,
		     unsigned int before, unsigned int place)
{
	unsigned int id = net->nodes++, after = before == NO_NODE ? 0 : net->place[before] + 1;
	unsigned int start = hd667xx_start_cost(track, after, place);
	unsigned int extend = before == NO_NODE ? start : min(start, (place - after) * track->step);
	struct hd667xx_node *node = &net->node[id];

	net->place[id] = place;
	*node = (struct hd667xx_node){
		.to = { [BEFORE] = before, [ACROSS] = id ^ 1 },
		.spare = extend + track->step,
		.came_by = UNSEEN,
	};
	if (before == NO_NODE)
		return;

	net->node[before].to[AFTER] = id;
	if (direction_of(id) == HD667XX_ALONG)
		net->node[before].room[AFTER] = start - extend;
	else
		node->room[BEFORE] = start - extend;
}

static void add_cell(struct hd667xx_frame *frame, const struct hd667xx_track *tracks,
		     unsigned int place)
{
	struct hd667xx_network *net = &frame->plan.network;
	u8 *lowest = &net->lowest[place % frame->columns];
	unsigned int id = net->nodes;
	struct hd667xx_node *along = &net->node[id], *down = along + 1;
	u8 flow;

	add_node(net, &tracks[HD667XX_ALONG], id ? id - 2 : NO_NODE, place);
	add_node(net, &tracks[HD667XX_DOWN], *lowest, hd667xx_place_down(frame, place));
	*lowest = id + 1;
	net->effort -= CELL_EFFORT;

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
		net->effort--;
	}
}

/* What a failed search reached can never reach the sink, so no later one enters it. */
static void drain(struct hd667xx_network *net, unsigned int root)
{
	struct hd667xx_node *node = &net->node[root];
	unsigned int end, reached;

	while (node->spare && node->came_by == UNSEEN && net->effort > 0) {
		end = search(net, root, &reached);
		net->effort -= reached;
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

static void finish_batch(struct hd667xx_network *net, unsigned long *along, unsigned long *down)
{
	unsigned int id;

	for (id = 0; id < net->nodes; id += HD667XX_DIRECTIONS)
		drain(net, id);

	for (id = 0; id < net->nodes; id += HD667XX_DIRECTIONS) {
		if (net->node[id].came_by != CUT_OFF)
			continue;
		__clear_bit(net->place[id], along);
		__set_bit(net->place[id + 1], down);
	}
	start_batch(net);
}

/* Share the cells that @plan has along rows between @along and @down. */
void hd667xx_split(struct hd667xx_frame *frame, const struct hd667xx_track *tracks,
		   const struct hd667xx_plan *plan, unsigned long *along, unsigned long *down)
{
	const unsigned long *stale = plan->todo[HD667XX_ALONG];
	struct hd667xx_network *net = &frame->plan.network;
	unsigned int cells = tracks->cells, place, end;

	bitmap_copy(along, stale, cells);
	bitmap_zero(down, cells);
	start_batch(net);
	for_each_set_bitrange(place, end, stale, cells) {
		if (net->effort <= 0)
			break;
		if (plan->stale > HD667XX_BATCH && end - place >= LONG_STRETCH)
			continue;
		for (; place < end; place++) {
			add_cell(frame, tracks, place);
			if (net->nodes == ARRAY_SIZE(net->node))
				finish_batch(net, along, down);
		}
	}
	finish_batch(net, along, down);
}
