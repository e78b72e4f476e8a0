/* SPDX-License-Identifier: GPL-2.0-only */
/* A text display, through /dev/lcdN. */
#ifndef LCD_H
#define LCD_H

#include "device/display.h"

#define CELL_HEIGHT	8
#define LCD_MAX_COLUMNS	16
#define LCD_MAX_LINES	5
#define LCD_MAX_GLYPHS	16

/* Fill in @cell and @glyph, and call lcd_draw(). */
struct lcd {
	const char *path;
	int fd;
	unsigned int columns, lines, cell_width;

	/* The user-defined glyphs whose codes are not control characters. */
	unsigned int glyphs;
	struct lcd_glyph {
		uint8_t code;
		bool used;
		uint8_t rows[CELL_HEIGHT];	/* the rightmost pixel is bit 0 */
	} glyph[LCD_MAX_GLYPHS];

	/* Printable ASCII, or a glyph's code. */
	uint8_t cell[LCD_MAX_LINES][LCD_MAX_COLUMNS];
};

bool lcd_open(struct lcd *lcd, const struct display *display);
/* Returns once the text has been sent to the chip. */
bool lcd_draw(const struct lcd *lcd);
void lcd_close(struct lcd *lcd);

#endif
