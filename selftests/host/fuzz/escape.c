// SPDX-License-Identifier: GPL-2.0-only
/*
 * The driver takes a text device's input a byte at a time, so that a write may
 * end anywhere. After every code or escape it must agree with a plain model
 * that sees the whole input at once.
 */
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

#include <linux/string.h>

#include "frontend/text/escape.h"
#include "fuzz.h"

#define ESC		'\033'
#define DIGITS		"0123456789"
#define HEX		DIGITS "abcdefABCDEF"
#define ALNUM		HEX "ghijklmnopqrstuvwxyzGHIJKLMNOPQRSTUVWXYZ"
#define PARAMETERS	DIGITS " !\"#$%&'()*+,-./:;<=>?"

struct model {
	int columns, glyphs, visible_columns, visible_lines;
	struct hd667xx_text text;
	int x, y, shift;
	int kept;	/* cells that carriage returns have just gone back over */
};

/* The bytes of the code or escape at @at. An ESC, newline or form feed cuts an escape short. */
static size_t token_length(const char *at, size_t left, bool *complete)
{
	size_t last = 1;

	*complete = true;
	if (*at != ESC)
		return 1;
	if (at[1] == '[' && at[2] != 'L')
		last = 2 + strspn(at + 2, PARAMETERS);
	else if (at[1] == '[')
		last = at[3] && strchr("xyGg", at[3]) ? 4 + strspn(at + 4, ALNUM) : 3;

	*complete = last < left && at[last] != ESC && at[last] != '\n' && at[last] != '\f';
	return min(last + *complete, left);
}

static void blank(struct model *model, int y, int from)
{
	for (int x = from; x < model->columns; x++)
		model->text.cells[y][x] = ' ';
}

static void go_home(struct model *model, bool clear)
{
	for (int y = 0; clear && y < HD667XX_TEXT_LINES; y++)
		blank(model, y, 0);
	model->x = 0;
	model->y = 0;
	model->shift = 0;
}

static void run_code(struct model *model, char c)
{
	if (c == '\f') {
		go_home(model, true);
	} else if (c == '\b') {
		model->x = max(model->x - 1, 0);
		model->text.cells[model->y][model->x] = ' ';
	} else if (c == '\n') {
		blank(model, model->y, model->x + model->kept);
		model->x = 0;
		model->y = (model->y + 1) % model->visible_lines;
	} else if (c == '\r') {
		model->kept += model->x;
		model->x = 0;
	} else if (model->x < model->columns) {
		model->text.cells[model->y][model->x++] = c == '\t' ? ' ' : c;
	}
}

static void move(struct model *model, char *text)
{
	unsigned long x = model->x, y = model->y;

	while ((*text == 'x' || *text == 'y') && strspn(text + 1, DIGITS)) {
		unsigned long *axis = *text == 'x' ? &x : &y;

		*axis = strtoul(text + 1, &text, 10);
	}
	if (*text == ';' && x <= model->columns && y < HD667XX_TEXT_LINES) {
		model->x = x;
		model->y = y;
	}
}

static int hex(const char *text, int digits)
{
	return strtol((char[]){ text[0], digits == 2 ? text[1] : 0, 0 }, NULL, 16);
}

static void define(struct model *model, const char *text, int digits)
{
	int length = strspn(text, HEX);

	if (text[length] != ';' || length < digits || hex(text, digits) >= model->glyphs)
		return;
	for (int row = 0; row < HD667XX_CELL_HEIGHT && digits + 2 * row + 2 <= length; row++)
		model->text.glyphs[hex(text, digits)][row] = hex(text + digits + 2 * row, 2);
}

/* @text follows the ESC. Returns the letter that the device is to act on. */
static char run_escape(struct model *model, char *text)
{
	char letter = strncmp(text, "[L", 2) ? 0 : text[2];

	if (!strcmp(text, "[2J") || !strcmp(text, "[H") || letter == 'I')
		go_home(model, text[1] != 'H');
	else if (letter == 'l' || letter == 'r')
		model->x = letter == 'l' ? max(model->x - 1, 0) : min(model->x + 1, model->columns);
	else if (letter == 'L' || letter == 'R')
		model->shift += letter == 'L' ? 1 : model->columns - 1;
	else if (letter == 'k')
		blank(model, model->y, model->x);
	else if (letter == 'x' || letter == 'y')
		move(model, text + 2);
	else if (letter == 'G' || letter == 'g')
		define(model, text + 3, letter == 'G' ? 1 : 2);

	return strchr("DdCcBb+-*nNI", letter) ? letter : 0;
}

static char run_token(struct model *model, const char *token, size_t length)
{
	char text[HD667XX_MAX_ESCAPE + 1] = "";

	if (*token != ESC) {
		run_code(model, *token);
		return 0;
	}
	return length > sizeof(text) ? 0 : run_escape(model, memcpy(text, token + 1, length - 1));
}

static void compare(const struct model *model, const struct hd667xx_terminal *term)
{
	bool past_end = model->x == model->columns || model->x == model->visible_columns;
	struct hd667xx_text text;

	hd667xx_terminal_render(term, &text);
	for (int y = 0; y < HD667XX_TEXT_LINES; y++)
		for (int x = 0; x < model->columns; x++)
			assert(text.cells[y][x] ==
			       model->text.cells[y][(x + model->shift) % model->columns]);
	assert(!memcmp(text.glyphs, model->text.glyphs, sizeof(text.glyphs)));
	assert(text.line == model->y && text.column < model->columns);
	assert((text.column + model->shift) % model->columns == model->x - past_end);
}

static void check(const struct hd667xx_board *board, struct model model, const char *at,
		  size_t left)
{
	struct hd667xx_terminal term;

	hd667xx_terminal_init(&term, board);
	go_home(&model, true);
	while (left) {
		bool complete;
		size_t length = token_length(at, left, &complete);
		char letter = complete ? run_token(&model, at, length) : 0;

		if (*at != '\r')
			model.kept = 0;
		for (left -= length; length; length--)
			assert(hd667xx_terminal_put(&term, *at++) == (length == 1 ? letter : 0));
		compare(&model, &term);
	}
}

int fuzz_one(const u8 *data, size_t size)
{
	char *input = memcpy(calloc(1, size + 1), data, size);

	check(&(struct hd667xx_board){ &hd667xx_hd66724, HD667XX_TEXT, 72, 24 },
	      (struct model){ 16, 64, 12, 3 }, input, size);
	check(&(struct hd667xx_board){ &hd667xx_hd66705u, HD667XX_TEXT, 60, 8 },
	      (struct model){ 12, 4, 12, 1 }, input, size);
	free(input);
	return 0;
}
