// SPDX-License-Identifier: GPL-2.0-only
/* Test patterns on a text display: the card as letters, the others as one repeated glyph. */

#include <string.h>

#include "device/lcd_pattern.h"

/* The first line counts up from F and the others in digits, so that a missing cell is obvious. */
void lcd_put_card(struct lcd *lcd, struct area area)
{
	for (unsigned int y = 0; y < area.height; y++)
		for (unsigned int x = 0; x < area.width; x++)
			lcd->cell[area.y + y][area.x + x] = y ? '0' + (x + y - 1) % 10 : 'F' + x;
}

void lcd_put_tiles(struct lcd *lcd, const struct pattern *pattern)
{
	struct image tile = pattern_image(pattern, lcd->cell_width, CELL_HEIGHT);
	struct lcd_glyph *glyph = &lcd->glyph[1];

	glyph->used = true;
	for (unsigned int y = 0; y < CELL_HEIGHT; y++) {
		glyph->rows[y] = 0;
		for (unsigned int x = 0; x < tile.width; x++)
			glyph->rows[y] = glyph->rows[y] << 1 | (*image_at(&tile, x, y) == BLACK);
	}
	memset(lcd->cell, glyph->code, sizeof(lcd->cell));
	free(tile.pixel);
}
