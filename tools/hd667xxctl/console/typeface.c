// SPDX-License-Identifier: GPL-2.0-only
/* Choose the console's glyphs from a font that has many more. */

#include <string.h>
#include <unistr.h>

#include "console/terminal.h"

/* With more, the console would give up its bright colours. */
#define GLYPHS	256

/* Latin-1 keeps its own codes. These take the places of its control codes, in order. */
static const char extras[] = "�─│┌┐└┘├┤┬┴┼█▀▄▌▐░▒▓■"
			     "←↑→↓▲▼▶◀◆●•‘’“”–—…€≤≥≠"
			     "πΩŒœŠšŽžČčŁłŐőŰűĘęĄąŘř";

/* Pairs of a character, and one whose glyph will do for it. */
static const char likenesses[] = "═─━─║│┃│╔┌╭┌╗┐╮┐╚└╰└"
				 "╝┘╯┘╠├╣┤╦┬╩┴╬┼►▶◄◀"
				 "‐-−-μµ";

/* Returns 0 at the end, and stays there. */
static ucs4_t next(const char **text)
{
	ucs4_t c = 0;

	*text += u8_strmbtouc(&c, (const uint8_t *)*text);
	return c;
}

static bool is_control_code(unsigned int code)
{
	return code < ' ' || (code > '~' && code < 0xa0);
}

static void add_pair(struct typeface *typeface, ucs4_t c, unsigned int glyph)
{
	typeface->pair[typeface->pairs++] = (struct unipair){ c, glyph };
}

/* Every glyph has room for the greatest height. */
static void add_glyph(struct typeface *typeface, const struct font *font, ucs4_t c,
		      unsigned int glyph)
{
	unsigned int pitch = (font->width + 7) / 8;
	uint8_t *dots = typeface->dots + glyph * MAX_FONT_SIZE * pitch;
	uint32_t rows[MAX_FONT_SIZE];

	if (!font_glyph(font, c, rows))
		return;
	for (unsigned int y = 0; y < font->height; y++)
		for (unsigned int byte = 0; byte < pitch; byte++)
			*dots++ = rows[y] >> (MAX_FONT_SIZE - 8 * (byte + 1));

	add_pair(typeface, c, glyph);
	for (const char *like = likenesses; *like;) {
		ucs4_t other = next(&like);

		if (next(&like) == c)
			add_pair(typeface, other, glyph);
	}
}

void typeface_from_font(struct typeface *typeface, const struct font *font)
{
	const char *extra = extras;

	memset(typeface, 0, sizeof(*typeface));
	typeface->width = font->width;
	typeface->height = font->height;
	typeface->glyphs = GLYPHS;
	for (unsigned int glyph = 0; glyph < GLYPHS; glyph++)
		if (!is_control_code(glyph))
			add_glyph(typeface, font, glyph, glyph);
		else if (*extra)
			add_glyph(typeface, font, next(&extra), glyph);
}
