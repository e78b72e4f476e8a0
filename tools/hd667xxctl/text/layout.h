/* SPDX-License-Identifier: GPL-2.0-only */
/* Wrap a stream of characters onto a page of cells. */
#ifndef LAYOUT_H
#define LAYOUT_H

#include <unitypes.h>

#include "util.h"

#define MAX_COLUMNS	64
#define MAX_LINES	64

/* An empty cell is 0. No cell holds a control character. */
struct page {
	unsigned int columns, lines;
	ucs4_t cell[MAX_LINES][MAX_COLUMNS];
};

static inline bool is_printable_ascii(ucs4_t c)
{
	return c >= ' ' && c <= '~';
}

/* Starts zeroed, but for the page's size and the next four members. */
struct layout {
	struct page page;
	/* How many different characters beyond ASCII a page may have, and which can be drawn. */
	unsigned int glyphs;
	bool (*can_draw)(void *context, ucs4_t c);
	/* Called before text leaves the page to make room. Without it, the rest is left out. */
	void (*before_scroll)(void *context, const struct page *page);
	void *context;

	bool overflowed;	/* something has been left out */

	ucs4_t pending;		/* an accent may yet follow it */
	unsigned int x, y;
	unsigned int word;	/* the column where the last one starts */
	/* White space waits for something to follow, so that none at the end pushes text away. */
	unsigned long spaces, line_ends;
	bool new_page;
};

void layout_put(struct layout *layout, ucs4_t c);
/* Places the last character. To look at a stream that may go on, finish a copy. */
void layout_finish(struct layout *layout);

#endif
