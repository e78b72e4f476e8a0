// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: pages COLUMNS LINES GLYPHS [scroll]
 * Print each page that "text" would show of standard input, on one line, with
 * a bar after each row. Everything below U+3000 can be drawn.
 */

#include <stdio.h>
#include <unistr.h>

#include "text/decode.h"
#include "text/layout.h"

static void print_page(void *context, const struct page *page)
{
	for (unsigned int y = 0; y < page->lines; y++) {
		unsigned int end = page->columns;

		while (end && !page->cell[y][end - 1])
			end--;
		for (unsigned int x = 0; x < end; x++) {
			uint8_t bytes[4];

			fwrite(bytes, 1, u8_uctomb(bytes, page->cell[y][x] ?: ' ', 4), stdout);
		}
		putchar('|');
	}
	putchar('\n');
}

static bool can_draw(void *context, ucs4_t c)
{
	return c < 0x3000;
}

static void put(void *layout, ucs4_t c)
{
	layout_put(layout, c);
}

int main(int argc, char **argv)
{
	static struct layout layout = { .can_draw = can_draw };
	struct decoder decoder = { .put = put, .context = &layout };
	char byte;

	if (argc < 4)
		return EXIT_USAGE;
	layout.page.columns = atoi(argv[1]);
	layout.page.lines = atoi(argv[2]);
	layout.glyphs = atoi(argv[3]);
	layout.before_scroll = argv[4] ? print_page : NULL;

	while (fread(&byte, 1, 1, stdin))
		decode(&decoder, &byte, 1);
	decode_end(&decoder);
	layout_finish(&layout);
	print_page(NULL, &layout.page);
	fputs(decoder.error, stderr);
	return *decoder.error ? EXIT_FAILURE : EXIT_SUCCESS;
}
