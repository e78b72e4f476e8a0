// SPDX-License-Identifier: GPL-2.0-only
/* HD66724/5: text mode. */

#include "chips/hd66724.h"

/* The chip stores a glyph as one byte for each column, with the top pixel in bit 0. */
static u8 glyph_column(const u8 *rows, unsigned int column)
{
	unsigned int row;
	u8 pixels = 0;

	for (row = 0; row < HD667XX_CELL_HEIGHT; row++)
		if (rows[row] & BIT(CELL_WIDTH - 1 - column))
			pixels |= BIT(row);

	return pixels;
}

void hd66724_set_text(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	const struct hd667xx_text *text = &state->text;
	unsigned int i;
	u8 code;

	for (i = 0; i < PAGES * PAGE_WIDTH; i++)
		hd66724_update_ram(link, SLOT_GLYPHS + i,
				   glyph_column(text->glyphs[i / CELL_WIDTH], i % CELL_WIDTH));

	for (i = 0; i < HD667XX_TEXT_LINES * COLUMNS; i++) {
		code = text->cells[i / COLUMNS][hd667xx_text_column(state, i % COLUMNS)];
		if (!state->config.check_ms || i != hd66724_canary_cell(state))
			hd66724_update_ram(link, SLOT_CELLS + i, code);
	}

	/* The cursor is wherever the address counter is. */
	if (state->config.text_cursor)
		hd66724_seek(link, DDRAM + text->line * COLUMNS + hd667xx_cursor_column(state));
}
