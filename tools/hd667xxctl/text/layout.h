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

/* The caller sets the page's size and the next four members, and zeroes the rest. */
struct layout {
	struct page page;
	/* The most distinct non-ASCII characters on a page, and a test for a drawable character. */
	unsigned int glyphs;
	bool (*can_draw)(void *context, ucs4_t c);
	/* Called before the page scrolls or is cleared. If NULL, the remaining text is dropped. */
	void (*before_scroll)(void *context, const struct page *page);
	void *context;

	bool overflowed;	/* text has been dropped */

	ucs4_t pending;		/* not yet placed: a combining accent may follow */
	unsigned int x, y;
	unsigned int word;	/* the column where the current word starts */
	/* White space is deferred until text follows, so that trailing space never scrolls. */
	unsigned long spaces, line_ends;
	bool new_page;
};

void layout_put(struct layout *layout, ucs4_t c);
/* Places the pending character. To preview an unfinished stream, call this on a copy. */
void layout_finish(struct layout *layout);

#endif
