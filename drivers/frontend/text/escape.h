/* SPDX-License-Identifier: GPL-2.0-only */
/* The control codes and escapes of the kernel's charlcd. Pure, and fuzzed on the host. */
#ifndef HD667XX_ESCAPE_H
#define HD667XX_ESCAPE_H

#include "chips/ops.h"

/* The longest valid sequence: "[Lg", a glyph's number, its rows and the semicolon. */
#define HD667XX_MAX_ESCAPE	24

/**
 * struct hd667xx_terminal - the state of the escape sequence interpreter
 * @text: the cells before any shift, and the glyphs
 * @width: columns on the panel
 * @height: lines on the panel
 * @columns: columns in the chip's RAM
 * @glyphs: characters that the user can define
 * @x: the cursor's column; @columns once the line is full
 * @y: the cursor's line
 * @line_end: @x before the carriage return, while @returned
 * @returned: the last byte was a carriage return
 * @shift: columns by which the text has moved left
 * @escaping: an escape sequence is in progress
 * @length: bytes received after ESC; HD667XX_MAX_ESCAPE + 1 means too long
 * @escape: the bytes received after ESC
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
