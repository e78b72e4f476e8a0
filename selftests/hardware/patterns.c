// SPDX-License-Identifier: GPL-2.0-only
/* The numbered patterns, and what the user is asked about each. The manual has their pictures. */
#include <termios.h>

#include "hardware.h"

#define TEXT		"AbC 123 xyz"
#define MAX_CHOICES	5

struct pattern {
	const char *name;
	int shades;		/* of the chips that can show it; 0 for text displays */
	uint32_t (*pixel)(int x, int y, int width, int height);
	const char *question;
	struct choice {
		const char *text;
		const char *advice;	/* NULL for the right answer */
	} choices[MAX_CHOICES];
};

static uint32_t corner(int x, int y, int width, int height)
{
	int side = (width < height ? width : height) / 2;

	return x < side && y < side ? BLACK : WHITE;
}

static uint32_t frame(int x, int y, int width, int height)
{
	return !x || !y || x == width - 1 || y == height - 1 ? BLACK : WHITE;
}

static uint32_t chessboard(int x, int y, int width, int height)
{
	return (x / 4 + y / 4) % 2 ? WHITE : BLACK;
}

static uint32_t greys(int x, int y, int width, int height)
{
	return 4 * x / width * (WHITE / 3);
}

static uint32_t colors(int x, int y, int width, int height)
{
	return 0xff0000 >> 3 * x / width * 8;
}

#define SEE_CONTRAST	"check the contrast and the supply; see Documentation/power.rst"
#define SEE_WIRING	"check the data lines, or lower the bus's clock"

static const struct pattern patterns[] = {
	{ "corner", MONO | GREY | COLOR, corner, "Where is the square?", {
		{ "dark, at the top right", "change hit,segment-reverse, or the rotation" },
		{ "dark, at the top left" },
		{ "dark, at the bottom", "change hit,common-reverse, or the rotation" },
		{ "it is light, on a dark ground", "change hit,inverted" },
		{ "there is none", SEE_CONTRAST } } },
	{ "frame", MONO | GREY | COLOR, frame, "Which edges of the panel have a thin line?", {
		{ "all four" },
		{ "only some", "check the panel's size and offsets" },
		{ "none", SEE_CONTRAST } } },
	{ "chessboard", MONO | GREY | COLOR, chessboard, "What does the chessboard look like?", {
		{ "whole rows or columns of pixels are missing", "check the panel's connector" },
		{ "it has stray or shifted pixels", SEE_WIRING },
		{ "it is regular all over" },
		{ "there is none", SEE_CONTRAST } } },
	{ "greys", GREY | COLOR, greys, "How many upright bars can you tell apart?", {
		{ "three or fewer", SEE_CONTRAST },
		{ "four, each lighter than the one on its left" },
		{ "four, in another order", "check hit,inverted and hit,segment-reverse" } } },
	{ "colors", COLOR, colors, "What colours are the bars, from the left?", {
		{ "blue, green, red", "check hit,segment-reverse" },
		{ "cyan, magenta, yellow", "change hit,inverted" },
		{ "red, green, blue" },
		{ "others", SEE_WIRING } } },
	{ "text", 0, NULL, "What does the top line say?", {
		{ TEXT },
		{ "the same, mirrored", "check hit,segment-reverse and hit,common-reverse" },
		{ "something else", SEE_WIRING },
		{ "nothing", SEE_CONTRAST } } },
};

static bool show(struct display *display, const struct pattern *pattern)
{
	/* The owner's effects would change the right answer. */
	static const char *const plain[][2] = {
		{ "color_mode", "256" }, { "palette", "linear" }, { "dither", "none" },
		{ "reversed", "0" }, { "double_height", "off" }, { "cursor_mode", "off" },
		{ "font_bank", "0" }, { "scroll_columns", "0" },
	};
	static struct picture picture;
	int width = display->width, height = display->height;

	for (size_t i = 0; i < ARRAY_SIZE(plain); i++)
		if (!expect_call(change(display, plain[i][0], plain[i][1]), plain[i][0]))
			return false;
	if (!pattern->pixel)
		return text_show(display, TEXT);

	for (int i = 0; i < width * height; i++)
		picture.pixel[i] = pattern->pixel(i % width, i / width, width, height);
	return kms_draw(display, &xrgb8888, &picture);
}

/* Returns NULL if the user skips the question. */
static const struct choice *ask(const struct display *display, const struct pattern *pattern)
{
	char line[VALUE_SIZE];
	int count;

	tcflush(STDIN_FILENO, TCIFLUSH);
	note("Pattern %d on %s: %s", (int)(pattern - patterns) + 1, display->name,
	     pattern->question);
	for (count = 0; count < MAX_CHOICES && pattern->choices[count].text; count++)
		note("  %c) %s", 'a' + count, pattern->choices[count].text);

	do {
		note("Type a letter from a to %c, or s to skip, and then Enter.", 'a' + count - 1);
		if (!read_answer(line, sizeof(line)) || !strcmp(line, "s"))
			return NULL;
	} while (strlen(line) != 1 || line[0] < 'a' || line[0] >= 'a' + count);

	return &pattern->choices[line[0] - 'a'];
}

/* The panel may be rotated, so either side of the picture can be its number of rows. */
static bool is_partial(const struct display *display)
{
	const char *rows = get(display, "active_rows");
	int count = atoi(rows);

	if (strchr(rows, '-'))
		return true;
	if (display->lcd[0])
		return count < atoi(get(display, "lines")) * CELL_HEIGHT;
	return count != display->height && count != display->width;
}

static void test_pattern(struct display *display, const void *pattern)
{
	const struct choice *choice;

	if (!has_terminal()) {
		skip("needs someone at a terminal");
	} else if (is_partial(display)) {
		skip("active_rows leaves a part of the panel dark");
	} else if (show(display, pattern)) {
		choice = ask(display, pattern);
		if (!choice) {
			skip("not answered");
			return;
		}
		note("seen: %s", choice->text);
		expect(!choice->advice, "to do: %s", choice->advice ?: "");
	}
}

void run_pattern_tests(struct display *display)
{
	char name[32];

	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++) {
		const struct pattern *pattern = &patterns[i];

		snprintf(name, sizeof(name), "pattern_%zu_%s", i + 1, pattern->name);
		if (pattern->pixel ? display->card[0] && pattern->shades & display->chip->shades :
				     display->lcd[0])
			run(display, name, NEEDS_DRAWING, test_pattern, pattern);
	}
}
