// SPDX-License-Identifier: GPL-2.0-only
/* Build a 256-glyph console font from a larger bitmap font. */

#include <string.h>

#include "console/terminal.h"

/* With more glyphs, the console would lose its bright colours. */
#define GLYPHS	256

/* Glyphs are in Latin-1 order. These replace the control codes, in order. */
static const ucs4_t extras[] = {
	U'�', U'─', U'│', U'┌', U'┐', U'└', U'┘', U'├', U'┤', U'┬', U'┴',
	U'┼', U'█', U'▀', U'▄', U'▌', U'▐', U'░', U'▒', U'▓', U'■', U'←',
	U'↑', U'→', U'↓', U'▲', U'▼', U'▶', U'◀', U'◆', U'●', U'•', U'‘',
	U'’', U'“', U'”', U'–', U'—', U'…', U'€', U'≤', U'≥', U'≠', U'π',
	U'Ω', U'Œ', U'œ', U'Š', U'š', U'Ž', U'ž', U'Č', U'č', U'Ł', U'ł',
	U'Ő', U'ő', U'Ű', U'ű', U'Ę', U'ę', U'Ą', U'ą', U'Ř', U'ř',
};

/* Characters that reuse another character's glyph. */
static const struct {
	ucs4_t c, like;
} aliases[] = {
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

static void add_pair(struct vt_font *vt_font, ucs4_t c, unsigned int glyph)
{
	vt_font->pair[vt_font->pairs++] = (struct unipair){ c, glyph };
}

/* KDFONTOP pads every glyph to MAX_FONT_SIZE rows. */
static void add_glyph(struct vt_font *vt_font, const struct font *font, ucs4_t c,
		      unsigned int glyph)
{
	unsigned int pitch = (font->width + 7) / 8;
	uint8_t *bitmap = vt_font->bitmap + glyph * MAX_FONT_SIZE * pitch;
	uint32_t rows[MAX_FONT_SIZE];

	if (!font_glyph(font, c, rows))
		return;
	for (unsigned int y = 0; y < font->height; y++)
		for (unsigned int byte = 0; byte < pitch; byte++)
			*bitmap++ = rows[y] >> (MAX_FONT_SIZE - 8 * (byte + 1));

	add_pair(vt_font, c, glyph);
	for (size_t i = 0; i < ARRAY_SIZE(aliases); i++)
		if (aliases[i].like == c)
			add_pair(vt_font, aliases[i].c, glyph);
}

void vt_font_build(struct vt_font *vt_font, const struct font *font)
{
	size_t extra = 0;

	memset(vt_font, 0, sizeof(*vt_font));
	vt_font->width = font->width;
	vt_font->height = font->height;
	vt_font->glyphs = GLYPHS;
	for (unsigned int glyph = 0; glyph < GLYPHS; glyph++)
		if (!is_control_code(glyph))
			add_glyph(vt_font, font, glyph, glyph);
		else if (extra < ARRAY_SIZE(extras))
			add_glyph(vt_font, font, extras[extra++], glyph);
}
