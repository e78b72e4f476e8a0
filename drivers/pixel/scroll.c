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

#include "frame.h"

#define VOTERS		32
#define FAVOURITES	3

/* Damage of fewer rows than this, and than half of the glass, is not worth a search. */
#define TALL_DAMAGE	24

struct search {
	const struct hd667xx_frame *frame;
	unsigned int scroll, stale;
};

static void try_scroll(struct search *best, unsigned int scroll, unsigned int handicap)
{
	unsigned int stale = hd667xx_compare(best->frame, scroll, best->stale, NULL) + handicap;

	if (stale < best->stale) {
		best->scroll = scroll;
		best->stale = stale;
	}
}

static void vote(const struct hd667xx_frame *frame, unsigned int place, u8 *votes)
{
	size_t columns = frame->columns, rows = frame->rows, column = place % columns;
	size_t y = (place / columns + rows - frame->scroll) % rows;
	const u16 *have = (const u16 *)frame->have + column;
	u16 word = ((const u16 *)frame->want)[y * columns + column];
	size_t row;

	for (row = 0; row < y; row++)
		votes[row + rows - y] += have[row * columns] == word;
	for (; row < rows; row++)
		votes[row - y] += have[row * columns] == word;
}

/* Take the votes of stale words from all over the RAM, and return how many voted. */
static unsigned int poll(const struct hd667xx_frame *frame, const struct hd667xx_plan *stay,
			 u8 *votes)
{
	const unsigned long *stale = stay->todo[HD667XX_ALONG];
	unsigned int cells = frame->columns * frame->rows;
	unsigned int first = find_first_bit(stale, cells), end = find_last_bit(stale, cells) + 1;
	unsigned int stride = stay->stale <= VOTERS ? 1 : DIV_ROUND_UP(end - first, VOTERS);
	unsigned int place, voters = 0;

	/* A stride of whole rows would ask only one column. */
	if (stride % frame->columns == 0)
		stride++;
	for (place = first; place < end; place = find_next_bit(stale, end, place + stride)) {
		vote(frame, place, votes);
		voters++;
	}
	return voters;
}

static void search_words(struct search *best, const struct hd667xx_plan *stay)
{
	const struct hd667xx_frame *frame = best->frame;
	u8 votes[HD667XX_MAX_DOTS] = { };
	unsigned int quorum, tries, scroll, favourite;

	quorum = DIV_ROUND_UP(poll(frame, stay, votes), 8);
	for (tries = 0; tries < FAVOURITES; tries++) {
		favourite = 0;
		for (scroll = 1; scroll < frame->rows; scroll++)
			if (votes[scroll] > votes[favourite])
				favourite = scroll;
		if (votes[favourite] < quorum)
			break;
		try_scroll(best, favourite, 0);
		quorum = max(quorum, votes[favourite] * 3U / 4);
		votes[favourite] = 0;
	}
}

/*
 * A RAM of pages is small enough to try every value. Off a page boundary each
 * later line of text would lie in two pages, so such a value must win clearly.
 */
static void search_pages(struct search *best)
{
	const struct hd667xx_frame *frame = best->frame;
	unsigned int scroll;

	for (scroll = 0; scroll < frame->layout.ram_height; scroll++)
		if (scroll != frame->scroll)
			try_scroll(best, scroll, scroll % HD667XX_PAGE_ROWS ? HD667XX_PAGE_ROWS : 0);
}

/* The scroll that leaves fewest cells stale; that of @stay if none is found to beat it. */
unsigned int hd667xx_scroll_search(const struct hd667xx_frame *frame,
				   const struct hd667xx_plan *stay)
{
	struct search best = { .frame = frame, .scroll = stay->scroll, .stale = stay->stale };

	if (frame->damage.y2 - frame->damage.y1 < min(TALL_DAMAGE, frame->layout.height / 2))
		return best.scroll;

	if (hd667xx_has_pages(frame))
		search_pages(&best);
	else
		search_words(&best, stay);
	return best.scroll;
}
