// SPDX-License-Identifier: GPL-2.0-only
/*
 * Scroll detection: finding the scroll position that leaves the fewest cells dirty.
 *
 * Trying every position would cost a hundred comparisons of the whole RAM. Instead, a few
 * dirty words each vote for the positions at which their column already holds the right
 * word. Because words vote, not rows, a scroll is also found beside a fixed side bar or
 * under a changing clock.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "pixel/frame.h"

#define VOTERS		32
#define WINDOW		(sizeof(u64) / sizeof(u16))

/* Search only if the damage spans this many rows, or half of the panel. */
#define TALL_DAMAGE	24

static u64 window_at(const void *image, size_t cell)
{
	u64 window;

	memcpy(&window, (const u16 *)image + cell, sizeof(window));
	return window;
}

/* A voter looks at eight pixels: its own word, or with 256 colours a window of four. */
static void vote(const struct hd667xx_frame *frame, unsigned int cell, u8 *votes)
{
	size_t columns = frame->columns, rows = frame->rows, column = cell % columns;
	size_t y = (cell / columns + rows - frame->scroll) % rows;
	size_t left = min(column, columns - WINDOW), row;
	u64 wanted = window_at(frame->image, y * columns + left), mask = U64_MAX;
	u16 own[WINDOW] = { };

	own[column - left] = U16_MAX;
	if (frame->layout.packing != HD667XX_PACK_COLOR8)
		mask = window_at(own, 0);

#pragma GCC unroll 8
	for (row = 0; row < rows; row++)
		if (!((window_at(frame->shadow, row * columns + left) ^ wanted) & mask))
			votes[row < y ? row + rows - y : row - y]++;
}

/* Take the votes of dirty words from all over the RAM, and return how many voted. */
static unsigned int collect_votes(const struct hd667xx_frame *frame, unsigned int dirty_cells,
				  u8 *votes)
{
	const unsigned long *dirty = frame->stay.dirty;
	unsigned int cells = hd667xx_cells(frame);
	unsigned int first = find_first_bit(dirty, cells), end = find_last_bit(dirty, cells) + 1;
	unsigned int stride = dirty_cells <= VOTERS ? 1 : DIV_ROUND_UP(end - first, VOTERS);
	unsigned int cell, voters = 0;

	/* A stride of whole rows would sample only one column. */
	if (stride % frame->columns == 0)
		stride++;
	for (cell = first; cell < end; cell = find_next_bit(dirty, end, cell + stride)) {
		vote(frame, cell, votes);
		voters++;
	}
	return voters;
}

static unsigned int search_words(const struct hd667xx_frame *frame, unsigned int dirty_cells)
{
	u8 votes[HD667XX_MAX_SIDE] = { };
	unsigned int voters = collect_votes(frame, dirty_cells, votes);
	unsigned int scroll, winner = 0, total = 0, quorum;

	for (scroll = 0; scroll < frame->rows; scroll++) {
		total += votes[scroll];
		if (votes[scroll] > votes[winner])
			winner = scroll;
	}

	/* The winner must get a quarter of the way from the average to all the votes. */
	quorum = DIV_ROUND_UP(3 * total / frame->rows + voters, 4);
	return votes[winner] >= quorum ? winner : frame->scroll;
}

/*
 * A RAM of pages is small enough to try every position. Off a page boundary each
 * later line of text would lie in two pages, so such a position must win clearly.
 */
static unsigned int search_pages(struct hd667xx_frame *frame, unsigned int fewest)
{
	unsigned int scroll, count, best = frame->scroll;

	for (scroll = 0; scroll < frame->layout.ram_height; scroll++) {
		count = hd667xx_compare(frame, scroll, fewest, frame->move.dirty);
		if (scroll % HD667XX_PAGE_ROWS)
			count += HD667XX_PAGE_ROWS;
		if (count < fewest) {
			fewest = count;
			best = scroll;
		}
	}
	return best;
}

/*
 * Returns the most promising scroll position, which may be the present one. The caller has
 * marked the cells that are dirty at the present position in frame->stay: @dirty_cells, not 0.
 */
unsigned int hd667xx_find_scroll(struct hd667xx_frame *frame, unsigned int dirty_cells)
{
	if (frame->damage.y2 - frame->damage.y1 < min(TALL_DAMAGE, frame->layout.height / 2))
		return frame->scroll;

	if (hd667xx_has_pages(frame))
		return search_pages(frame, dirty_cells);
	return search_words(frame, dirty_cells);
}
