// SPDX-License-Identifier: GPL-2.0-only
/* Interpret the characters, control codes and escape sequences written to /dev/lcdN. */

#include <linux/ctype.h>
#include <linux/string.h>

#include "compat.h"
#include "frontend/text/escape.h"

#define ESC		0x1b

/* Offsets in an escape sequence: "[L", then the letter, then any arguments. */
#define LETTER		2
#define ARGUMENTS	3

/* The letters that act on the device, not on its text. */
#define DEVICE_LETTERS	"DdCcBb+-*nN"

static bool is_one_of(char c, const char *set)
{
	return c && strchr(set, c);
}

static void home(struct hd667xx_terminal *term)
{
	term->x = 0;
	term->y = 0;
	term->shift = 0;
}

static void clear(struct hd667xx_terminal *term)
{
	memset(term->text.cells, ' ', sizeof(term->text.cells));
	home(term);
}

static void clear_rest_of_line(struct hd667xx_terminal *term)
{
	memset(term->text.cells[term->y] + term->x, ' ', term->columns - term->x);
}

/* Lines do not wrap. Text past the panel's edge stays in RAM, and scrolling can reveal it. */
static void print(struct hd667xx_terminal *term, u8 c)
{
	if (term->x < term->columns)
		term->text.cells[term->y][term->x++] = c;
}

static void put_plain(struct hd667xx_terminal *term, u8 c)
{
	switch (c) {
	case '\b':
		if (term->x)
			term->x--;
		term->text.cells[term->y][term->x] = ' ';
		break;
	case '\f':
		clear(term);
		break;
	case '\n':
		clear_rest_of_line(term);
		term->x = 0;
		term->y = (term->y + 1) % term->height;
		break;
	case '\r':
		term->x = 0;
		break;
	case '\t':
		print(term, ' ');
		break;
	default:
		print(term, c);
	}
}

/* Any number of "x12" and "y3". A position outside the RAM is ignored. */
static void go_to(struct hd667xx_terminal *term, const char *text)
{
	unsigned int x = term->x, y = term->y, *axis;

	while (*text != ';') {
		if (!is_one_of(text[0], "xy") || !isdigit(text[1]))
			return;

		axis = *text++ == 'x' ? &x : &y;
		for (*axis = 0; isdigit(*text); text++)
			*axis = min_t(unsigned int, *axis * 10 + *text - '0', U8_MAX);
	}

	if (x <= term->columns && y < HD667XX_TEXT_LINES) {
		term->x = x;
		term->y = y;
	}
}

/* @digits hex digits select the glyph; then two for each row. Omitted rows are unchanged. */
static void define_glyph(struct hd667xx_terminal *term, const char *text, unsigned int digits)
{
	unsigned int length = strspn(text, "0123456789abcdefABCDEF");
	unsigned int glyph = 0, rows, i;

	if (text[length] != ';' || length < digits)
		return;

	for (i = 0; i < digits; i++)
		glyph = glyph << 4 | hex_to_bin(*text++);
	if (glyph >= term->glyphs)
		return;

	rows = min_t(unsigned int, (length - digits) / 2, HD667XX_CELL_HEIGHT);
	for (i = 0; i < rows; i++, text += 2)
		term->text.glyphs[glyph][i] = hex_to_bin(text[0]) << 4 | hex_to_bin(text[1]);
}

/* Execute a complete "[L" escape sequence. */
static char run_special(struct hd667xx_terminal *term)
{
	char letter = term->escape[LETTER];

	switch (letter) {
	case 'l':
		if (term->x)
			term->x--;
		break;
	case 'r':
		if (term->x < term->columns)
			term->x++;
		break;
	case 'L':
		term->shift = (term->shift + 1) % term->columns;
		break;
	case 'R':
		term->shift = (term->shift + term->columns - 1) % term->columns;
		break;
	case 'k':
		clear_rest_of_line(term);
		break;
	case 'x':
	case 'y':
		go_to(term, term->escape + LETTER);
		break;
	case 'G':
	case 'g':
		define_glyph(term, term->escape + ARGUMENTS, letter == 'G' ? 1 : 2);
		break;
	case 'I':
		clear(term);
		return letter;
	}

	return is_one_of(letter, DEVICE_LETTERS) ? letter : 0;
}

static char run_escape(struct hd667xx_terminal *term)
{
	if (term->length > HD667XX_MAX_ESCAPE)
		return 0;
	term->escape[term->length] = '\0';

	if (!strcmp(term->escape, "[2J"))
		clear(term);
	else if (!strcmp(term->escape, "[H"))
		home(term);
	else if (term->length > LETTER && !strncmp(term->escape, "[L", LETTER))
		return run_special(term);

	return 0;
}

/*
 * Whether @c, the byte just added, ends the escape sequence. An unknown sequence
 * ends where it would on a terminal, so that no part of it is printed.
 */
static bool ends_escape(const struct hd667xx_terminal *term, char c)
{
	if (term->length == 1)
		return c != '[';
	if (term->escape[1] != 'L')
		return c < ' ' || c > '?';
	if (term->length <= ARGUMENTS)
		return term->length == ARGUMENTS && !is_one_of(c, "xyGg");

	return !isalnum(c);
}

/**
 * hd667xx_terminal_put() - process one byte
 * @term: the terminal
 * @c: the byte
 *
 * Return: the letter of an "ESC [ L" escape that the caller must execute,
 * such as 'D' for display on; otherwise 0.
 */
char hd667xx_terminal_put(struct hd667xx_terminal *term, u8 c)
{
	/* CR LF is one line end: LF must erase only from where the cursor was before CR. */
	if (c == '\n' && term->returned)
		term->x = term->line_end;
	if (!term->returned)
		term->line_end = term->x;
	term->returned = c == '\r';

	/* These bytes abort an escape sequence, so a writer can always resynchronise. */
	if (c == ESC || c == '\n' || c == '\f') {
		term->escaping = c == ESC;
		term->length = 0;
		if (term->escaping)
			return 0;
	}

	if (!term->escaping) {
		put_plain(term, c);
		return 0;
	}

	if (term->length <= HD667XX_MAX_ESCAPE)
		term->escape[term->length++] = c;
	term->escaping = c < 0x80 && !ends_escape(term, c);

	return term->escaping ? 0 : run_escape(term);
}

/* Produce the contents of the text RAM. As in charlcd, the cursor stops on the last column. */
void hd667xx_terminal_render(const struct hd667xx_terminal *term, struct hd667xx_text *text)
{
	unsigned int x, y, cursor = term->x == term->width || term->x == term->columns ?
				    term->x - 1 : term->x;

	*text = term->text;
	for (y = 0; y < HD667XX_TEXT_LINES; y++)
		for (x = 0; x < term->columns; x++)
			text->cells[y][x] = term->text.cells[y][(x + term->shift) % term->columns];
	text->column = (cursor + term->columns - term->shift) % term->columns;
	text->line = term->y;
}

void hd667xx_terminal_init(struct hd667xx_terminal *term, const struct hd667xx_board *board)
{
	const struct hd667xx_chip *chip = board->chip;

	memset(term, 0, sizeof(*term));
	term->width = board->width / chip->text.cell_width;
	term->height = board->height / HD667XX_CELL_HEIGHT;
	term->columns = chip->text.columns;
	term->glyphs = chip->text.glyphs;
	clear(term);
}
