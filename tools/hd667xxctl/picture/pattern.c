// SPDX-License-Identifier: GPL-2.0-only
/* Test patterns, at any size. */

#include <string.h>
#include <sys/param.h>

#include "picture/pattern.h"

#define GREY(level)	((level) * 0x010101)
#define GREY_STEPS	4
#define DIAGONAL_PITCH	8

/* An F has no symmetry, so it reveals any rotation or mirroring. */
#define F_WIDTH		3
#define F_HEIGHT	5
static const char letter_f[F_HEIGHT][F_WIDTH + 1] = { "###", "#  ", "## ", "#  ", "#  " };

static const uint32_t bar_colors[] = { 0xff0000, 0x00ff00, 0x0000ff, 0x00ffff, 0xff00ff, 0xffff00 };

static uint32_t black(const struct image *image, unsigned int x, unsigned int y)
{
	return BLACK;
}

static uint32_t white(const struct image *image, unsigned int x, unsigned int y)
{
	return WHITE;
}

static uint32_t checker(const struct image *image, unsigned int x, unsigned int y)
{
	return (x + y) % 2 ? WHITE : BLACK;
}

static uint32_t columns(const struct image *image, unsigned int x, unsigned int y)
{
	return checker(image, x, 0);
}

static uint32_t rows(const struct image *image, unsigned int x, unsigned int y)
{
	return checker(image, 0, y);
}

static uint32_t diagonal(const struct image *image, unsigned int x, unsigned int y)
{
	return x % DIAGONAL_PITCH == y % DIAGONAL_PITCH ? BLACK : WHITE;
}

static uint32_t ramp(const struct image *image, unsigned int x, unsigned int y)
{
	return GREY(x * UINT8_MAX / MAX(image->width - 1, 1));
}

static uint32_t bars(const struct image *image, unsigned int x, unsigned int y)
{
	return bar_colors[x * ARRAY_SIZE(bar_colors) / image->width];
}

static bool in_letter(const struct image *image, unsigned int x, unsigned int y)
{
	unsigned int margin = 2, size = MAX(MIN(image->width, image->height) / (2 * F_HEIGHT), 1);

	if (x < margin || y < margin)
		return false;
	x = (x - margin) / size;
	y = (y - margin) / size;
	return x < F_WIDTH && y < F_HEIGHT && letter_f[y][x] == '#';
}

static uint32_t card(const struct image *image, unsigned int x, unsigned int y)
{
	unsigned int width = image->width, height = image->height;

	if (!x || !y || x == width - 1 || y == height - 1 || in_letter(image, x, y))
		return BLACK;
	if (y >= height * 5 / 6)
		return bars(image, x, y);
	if (y >= height * 4 / 6)
		return GREY(x * GREY_STEPS / width * UINT8_MAX / (GREY_STEPS - 1));
	if (x >= width * 3 / 4)
		return checker(image, x, y);
	return WHITE;
}

static const struct pattern patterns[] = {
	{ TEST_CARD, "a dark F at the top left, a border, greys and colours", card, TEXT_CARD },
	{ "black", "finds pixels that stay light", black, TEXT_TILED },
	{ "white", "finds pixels that stay dark", white, TEXT_TILED },
	{ "checker", "shows crosstalk", checker, TEXT_TILED },
	{ "columns", "finds open or shorted segment lines", columns, TEXT_TILED },
	{ "rows", "finds open or shorted common lines", rows, TEXT_TILED },
	{ "diagonal", "broken by swapped or stuck data lines", diagonal, TEXT_TILED },
	{ "ramp", "black on the left to white on the right", ramp, TEXT_NONE },
	{ "bars", "red, green, blue, cyan, magenta, yellow", bars, TEXT_NONE },
};

void pattern_list(FILE *out)
{
	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++)
		fprintf(out, "  %-10s%s\n", patterns[i].name, patterns[i].purpose);
}

const struct pattern *pattern_find(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++)
		if (!strcmp(name, patterns[i].name))
			return &patterns[i];
	warnx("there is no pattern '%s'; there are:", name);
	pattern_list(stderr);
	return NULL;
}

struct image pattern_image(const struct pattern *pattern, unsigned int width, unsigned int height)
{
	struct image image = image_new(width, height, BLACK);

	for (unsigned int y = 0; y < height; y++)
		for (unsigned int x = 0; x < width; x++)
			*image_at(&image, x, y) = pattern->pixel(&image, x, y);
	return image;
}
