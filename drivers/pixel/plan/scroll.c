// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding, from the images alone, the scroll at which the chip lacks least.
 *
 * Trying every value would cost a hundred comparisons of the whole RAM. Instead
 * a few stale words each vote for the values that would bring them a match from
 * their own column, and only the favourites are tried. Words vote, not rows, so
 * a scroll is also found beside a fixed side bar or under a changing clock.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "pixel/frame.h"

#define VOTERS		32
#define FAVOURITES	3
#define WINDOW		(sizeof(u64) / sizeof(u16))

/* Damage of fewer rows than this, and than half of the glass, is not worth a search. */
#define TALL_DAMAGE	24

/* Instructions, roughly, to compare a cell and to poll one. */
#define COMPARE_EFFORT	8
#define VOTE_EFFORT	6

/* A comparison ends early: at a wrong scroll about one cell in so many is stale. */
#define CELLS_PER_STALE	4

/* If @scroll leaves fewer than @best cells stale, it becomes that of the plan that moves. */
static void try_scroll(struct hd667xx_frame *frame, unsigned int scroll, unsigned int handicap,
		       unsigned int *best)
{
	unsigned long *trial = frame->plan.trial.set[HD667XX_ALONG];
	unsigned int stale = hd667xx_compare(frame, scroll, *best, trial);
	struct hd667xx_plan *move = &frame->plan.move;

	frame->plan.effort -= min(hd667xx_cells(frame), *best * CELLS_PER_STALE) * COMPARE_EFFORT;
	if (stale + handicap >= *best)
		return;
	*best = stale + handicap;
	move->scroll = scroll;
	move->stale = stale;
	bitmap_copy(move->todo.set[HD667XX_ALONG], trial, hd667xx_cells(frame));
}

static u64 window_at(const void *image, size_t cell)
{
	u64 window;

	memcpy(&window, (const u16 *)image + cell, sizeof(window));
	return window;
}

/* A voter looks at eight dots: its own word, or with 256 colours a window of four. */
static void vote(const struct hd667xx_frame *frame, unsigned int cell, u8 *votes)
{
	size_t columns = frame->columns, rows = frame->rows, column = cell % columns;
	size_t y = (cell / columns + rows - frame->scroll) % rows;
	size_t left = min(column, columns - WINDOW), row;
	u64 wanted = window_at(frame->want, y * columns + left), mask = U64_MAX;
	u16 own[WINDOW] = { };

	own[column - left] = U16_MAX;
	if (frame->layout.packing != HD667XX_PACK_COLOR8)
		mask = window_at(own, 0);

#pragma GCC unroll 8
	for (row = 0; row < rows; row++)
		if (!((window_at(frame->have, row * columns + left) ^ wanted) & mask))
			votes[row < y ? row + rows - y : row - y]++;
}

/* Take the votes of stale words from all over the RAM, and return how many voted. */
static unsigned int poll(const struct hd667xx_frame *frame, u8 *votes)
{
	const struct hd667xx_plan *stay = &frame->plan.stay;
	const unsigned long *stale = stay->todo.set[HD667XX_ALONG];
	unsigned int cells = hd667xx_cells(frame);
	unsigned int first = find_first_bit(stale, cells), end = find_last_bit(stale, cells) + 1;
	unsigned int stride = stay->stale <= VOTERS ? 1 : DIV_ROUND_UP(end - first, VOTERS);
	unsigned int cell, voters = 0;

	/* A stride of whole rows would ask only one column. */
	if (stride % frame->columns == 0)
		stride++;
	for (cell = first; cell < end; cell = find_next_bit(stale, end, cell + stride)) {
		vote(frame, cell, votes);
		voters++;
	}
	return voters;
}

static void search_words(struct hd667xx_frame *frame, unsigned int *best)
{
	u8 votes[HD667XX_MAX_DOTS] = { };
	unsigned int voters = poll(frame, votes), chance = 0;
	unsigned int quorum, tries, scroll, favourite;

	frame->plan.effort -= voters * frame->rows * VOTE_EFFORT;

	/* A value must get a quarter of the way from what chance gives to all the votes. */
	for (scroll = 0; scroll < frame->rows; scroll++)
		chance += votes[scroll];
	quorum = max(1U, DIV_ROUND_UP(3 * chance / frame->rows + voters, 4));

	for (tries = 0; tries < FAVOURITES && frame->plan.effort > 0; tries++) {
		favourite = 0;
		for (scroll = 1; scroll < frame->rows; scroll++)
			if (votes[scroll] > votes[favourite])
				favourite = scroll;
		if (votes[favourite] < quorum)
			break;
		try_scroll(frame, favourite, 0, best);

		/* The next must run this one close. */
		quorum = max(quorum, votes[favourite] * 3U / 4);
		votes[favourite] = 0;
	}
}

/*
 * A RAM of pages is small enough to try every value. Off a page boundary each
 * later line of text would lie in two pages, so such a value must win clearly.
 */
static void search_pages(struct hd667xx_frame *frame, unsigned int *best)
{
	unsigned int scroll, handicap;

	for (scroll = 0; scroll < frame->layout.ram_height; scroll++) {
		handicap = scroll % HD667XX_PAGE_ROWS ? HD667XX_PAGE_ROWS : 0;
		if (scroll != frame->scroll)
			try_scroll(frame, scroll, handicap, best);
	}
}

/* Look for a scroll with fewer stale cells than the plan that stays, and start the other plan. */
bool hd667xx_scroll_search(struct hd667xx_frame *frame)
{
	unsigned int best = frame->plan.stay.stale;

	if (frame->damage.y2 - frame->damage.y1 < min(TALL_DAMAGE, frame->layout.height / 2))
		return false;

	if (hd667xx_has_pages(frame))
		search_pages(frame, &best);
	else
		search_words(frame, &best);
	return best < frame->plan.stay.stale;
}
