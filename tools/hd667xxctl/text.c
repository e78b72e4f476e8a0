// SPDX-License-Identifier: GPL-2.0-only
/* Test patterns on /dev/lcdN. */

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "text.h"

#define CELL_HEIGHT	8
#define TILE_GLYPH	1
#define ESCAPE		"\033[L"

static const struct text_chip {
	const char *name;
	unsigned int cell_width, width, height;	/* in dots */
} chips[] = {
	{ "hd66705u", 5, 60, 16 },
	{ "hd66724", 6, 72, 24 },
	{ "hd66725", 6, 96, 24 },
};

static const struct text_chip *find_chip(const struct display *display)
{
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		if (!strcmp(display->chip, chips[i].name))
			return &chips[i];
	warnx("the size of the %s's text is unknown", display->chip);
	return NULL;
}

static void define_tile(FILE *out, const struct pattern *pattern, unsigned int width)
{
	struct image tile = pattern_image(pattern, width, CELL_HEIGHT);

	fprintf(out, ESCAPE "G%d", TILE_GLYPH);
	for (unsigned int y = 0; y < CELL_HEIGHT; y++) {
		unsigned int dots = 0;

		for (unsigned int x = 0; x < width; x++)
			dots = dots << 1 | (*image_at(&tile, x, y) == BLACK);
		fprintf(out, "%02x", dots);
	}
	fputc(';', out);
	free(tile.pixel);
}

/* The first line counts from F in letters and the others in digits, so a lost cell shows. */
static char card_cell(unsigned int column, unsigned int line)
{
	return line ? '0' + (column + line - 1) % 10 : 'F' + column;
}

bool text_draw(const struct display *display, const struct pattern *pattern)
{
	const struct text_chip *chip = find_chip(display);
	bool tiled = pattern->as_text == TEXT_TILED;
	unsigned int columns, lines;
	FILE *out;
	int fd;

	if (!chip)
		return false;
	if (pattern->as_text == TEXT_NONE)
		return fail("this %s shows only text, so no %s", display->chip, pattern->name);
	columns = display_property(display, "panel-timing/hactive", chip->width) / chip->cell_width;
	lines = display_property(display, "panel-timing/vactive", chip->height) / CELL_HEIGHT;

	fd = display_open(display, NODE_LCD);
	if (fd < 0)
		return false;
	out = fdopen(fd, "w");
	if (!out)
		errx(EXIT_FAILURE, "out of memory");

	fputs("\f" ESCAPE "D", out);
	if (tiled)
		define_tile(out, pattern, chip->cell_width);
	for (unsigned int line = 0; line < lines; line++) {
		fprintf(out, ESCAPE "x0y%u;", line);
		for (unsigned int column = 0; column < columns; column++)
			fputc(tiled ? TILE_GLYPH : card_cell(column, line), out);
	}
	if (fclose(out))
		return fail("%s: %s", display->node[NODE_LCD], strerror(errno));
	return true;
}
