/* SPDX-License-Identifier: GPL-2.0-only */
/* The control codes and escapes of the kernel's charlcd. Pure, and fuzzed on the host. */
#ifndef HD667XX_ESCAPE_H
#define HD667XX_ESCAPE_H

#include "chips/ops.h"

/* The longest that is valid: "[Lg", a glyph's number, its rows and the semicolon. */
#define HD667XX_MAX_ESCAPE	24

/**
 * struct hd667xx_terminal - a text display as its writer sees it
 * @text: the cells before any shift, and the glyphs
 * @width: columns on the glass
 * @height: lines on the glass
 * @columns: columns in the chip's RAM
 * @glyphs: characters that the user can define
 * @x: where the next character goes; @columns once the line is full
 * @y: and its line
 * @line_end: where the line stood before a carriage return, while @returned
 * @returned: the last byte was one
 * @shift: columns by which the text has moved left
 * @escaping: within an escape
 * @length: its bytes after ESC; one more than fit marks it as too long
 * @escape: those bytes
 */
struct hd667xx_terminal {
	struct hd667xx_text text;
	unsigned int width, height, columns, glyphs;
	unsigned int x, y, line_end, shift;
	bool returned, escaping;
	unsigned int length;
	char escape[HD667XX_MAX_ESCAPE + 1];
};

void hd667xx_terminal_init(struct hd667xx_terminal *term, const struct hd667xx_board *board);
char hd667xx_terminal_put(struct hd667xx_terminal *term, u8 c);
void hd667xx_terminal_render(const struct hd667xx_terminal *term, struct hd667xx_text *text);

#endif
