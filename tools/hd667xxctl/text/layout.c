// SPDX-License-Identifier: GPL-2.0-only
/* Text layout: white space, combining accents, word wrap, and fallbacks for missing glyphs. */

#include <string.h>
#include <unictype.h>
#include <uninorm.h>
#include <unistr.h>
#include <uniwidth.h>

#include "text/layout.h"
#include "text/transliterate.h"

/* The usual eight would waste most of a 12-column line. */
#define TAB_STOP	4

static bool make_room(struct layout *layout)
{
	if (layout->before_scroll)
		layout->before_scroll(layout->context, &layout->page);
	else
		layout->overflowed = true;
	return !layout->overflowed;
}

static void next_line(struct layout *layout)
{
	struct page *page = &layout->page;

	layout->x = 0;
	layout->word = 0;
	if (layout->y + 1 < page->lines) {
		layout->y++;
	} else if (make_room(layout)) {
		memmove(page->cell[0], page->cell[1], layout->y * sizeof(page->cell[0]));
		memset(page->cell[layout->y], 0, sizeof(page->cell[0]));
	}
}

static void next_page(struct layout *layout)
{
	if ((layout->x || layout->y) && make_room(layout))
		memset(layout->page.cell, 0, sizeof(layout->page.cell));
	layout->x = 0;
	layout->y = 0;
	layout->word = 0;
	layout->new_page = false;
}

static void place_spaces(struct layout *layout)
{
	bool is_indent = !layout->x;

	if (layout->x + layout->spaces < layout->page.columns)
		layout->x += layout->spaces;
	else if (!is_indent)
		next_line(layout);
	layout->word = is_indent ? 0 : layout->x;
	layout->spaces = 0;
}

/* Moves the current word to the next line. A word that fills a whole line is split instead. */
static void wrap_word(struct layout *layout)
{
	ucs4_t word[MAX_COLUMNS], *start = &layout->page.cell[layout->y][layout->word];
	size_t length = layout->word ? layout->x - layout->word : 0;

	memcpy(word, start, length * sizeof(*word));
	memset(start, 0, length * sizeof(*word));
	next_line(layout);
	if (layout->overflowed)
		return;
	memcpy(layout->page.cell[layout->y], word, length * sizeof(*word));
	layout->x = length;
}

/* Advances to the next character's cell. Returns false if the page is full. */
static bool find_cell(struct layout *layout)
{
	if (layout->new_page)
		next_page(layout);
	for (; layout->line_ends; layout->line_ends--)
		next_line(layout);
	if (layout->spaces)
		place_spaces(layout);
	if (layout->x == layout->page.columns)
		wrap_word(layout);
	return !layout->overflowed;
}

static bool has_glyph_for(const struct layout *layout, ucs4_t c)
{
	const struct page *page = &layout->page;
	ucs4_t seen[MAX_LINES * MAX_COLUMNS];
	unsigned int count = 0;

	if (layout->glyphs >= page->columns * page->lines)
		return true;
	for (unsigned int i = 0; i < page->columns * page->lines; i++) {
		ucs4_t cell = page->cell[i / page->columns][i % page->columns];

		if (cell == c)
			return true;
		if (cell > '~' && !u32_chr(seen, count, cell))
			seen[count++] = cell;
	}
	return count < layout->glyphs;
}

static void place(struct layout *layout, ucs4_t c)
{
	char letters[TRANSLITERATION_SIZE];

	if (!find_cell(layout))
		return;
	if (is_printable_ascii(c) ||
	    (!uc_is_cntrl(c) && layout->can_draw(layout->context, c) && has_glyph_for(layout, c))) {
		layout->page.cell[layout->y][layout->x++] = c;
		return;
	}

	transliterate(c, letters);
	for (const char *letter = letters; *letter && find_cell(layout); letter++)
		layout->page.cell[layout->y][layout->x++] = *letter;
}

void layout_finish(struct layout *layout)
{
	if (layout->pending)
		place(layout, layout->pending);
	layout->pending = 0;
}

static unsigned long to_next_tab_stop(const struct layout *layout)
{
	unsigned int x = layout->line_ends || layout->new_page ? 0 : layout->x;

	return TAB_STOP - (x + layout->spaces) % TAB_STOP;
}

void layout_put(struct layout *layout, ucs4_t c)
{
	ucs4_t composed = layout->pending ? uc_composition(layout->pending, c) : 0;

	if (composed) {
		layout->pending = composed;
		return;
	}
	if (!uc_is_cntrl(c) && !uc_width(c, "UTF-8"))
		return;

	layout_finish(layout);
	if (c == '\f') {
		layout->new_page = true;
		layout->line_ends = 0;
		layout->spaces = 0;
	} else if (c == '\n') {
		layout->line_ends++;
		layout->spaces = 0;
	} else if (c == '\t') {
		layout->spaces += to_next_tab_stop(layout);
	} else if (uc_is_blank(c)) {
		layout->spaces++;
	} else {
		/* Only no-break spaces get here. They are placed like letters. */
		layout->pending = uc_is_property_white_space(c) && !uc_is_cntrl(c) ? ' ' : c;
	}
}
