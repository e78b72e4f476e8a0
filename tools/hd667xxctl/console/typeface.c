// SPDX-License-Identifier: GPL-2.0-only
/* Choose the console's glyphs from a font that has many more. */

#include <string.h>

#include "console/terminal.h"

/* With more, the console would give up its bright colours. */
#define GLYPHS	256

/* Latin-1 keeps its own codes. These take the places of its control codes, in order. */
static const ucs4_t extras[] = {
	U'�', U'─', U'│', U'┌', U'┐', U'└', U'┘', U'├', U'┤', U'┬', U'┴',
	U'┼', U'█', U'▀', U'▄', U'▌', U'▐', U'░', U'▒', U'▓', U'■', U'←',
	U'↑', U'→', U'↓', U'▲', U'▼', U'▶', U'◀', U'◆', U'●', U'•', U'‘',
	U'’', U'“', U'”', U'–', U'—', U'…', U'€', U'≤', U'≥', U'≠', U'π',
	U'Ω', U'Œ', U'œ', U'Š', U'š', U'Ž', U'ž', U'Č', U'č', U'Ł', U'ł',
	U'Ő', U'ő', U'Ű', U'ű', U'Ę', U'ę', U'Ą', U'ą', U'Ř', U'ř',
};

/* Characters for which another's glyph will do. */
static const struct {
	ucs4_t c, like;
} likenesses[] = {
	{ U'═', U'─' }, { U'━', U'─' }, { U'║', U'│' }, { U'┃', U'│' },
	{ U'╔', U'┌' }, { U'╭', U'┌' }, { U'╗', U'┐' }, { U'╮', U'┐' },
	{ U'╚', U'└' }, { U'╰', U'└' }, { U'╝', U'┘' }, { U'╯', U'┘' },
	{ U'╠', U'├' }, { U'╣', U'┤' }, { U'╦', U'┬' }, { U'╩', U'┴' },
	{ U'╬', U'┼' }, { U'►', U'▶' }, { U'◄', U'◀' }, { U'‐', U'-' },
	{ U'−', U'-' }, { U'μ', U'µ' },
};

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
	for (size_t i = 0; i < ARRAY_SIZE(likenesses); i++)
		if (likenesses[i].like == c)
			add_pair(typeface, likenesses[i].c, glyph);
}

void typeface_from_font(struct typeface *typeface, const struct font *font)
{
	size_t extra = 0;

	memset(typeface, 0, sizeof(*typeface));
	typeface->width = font->width;
	typeface->height = font->height;
	typeface->glyphs = GLYPHS;
	for (unsigned int glyph = 0; glyph < GLYPHS; glyph++)
		if (!is_control_code(glyph))
			add_glyph(typeface, font, glyph, glyph);
		else if (extra < ARRAY_SIZE(extras))
			add_glyph(typeface, font, extras[extra++], glyph);
}
