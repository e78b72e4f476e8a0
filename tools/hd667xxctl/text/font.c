// SPDX-License-Identifier: GPL-2.0-only
/* Load a bitmap font with FreeType. */

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

#include <ft2build.h>
#include FT_FREETYPE_H

#include "text/font.h"

#define FONT_DIRECTORY	"/usr/share/fonts/X11/misc"
#define CHUNK_SIZE		(256 * 1024)
#define MAX_FILE_SIZE	(256 * CHUNK_SIZE)
/* FreeType's lengths are 26.6 fixed point. */
#define PIXELS(length)	((length) / 64)

/*
 * Reads and decompresses the whole file, and returns its size or 0. FreeType can
 * decompress too, but restarts from the beginning for each glyph.
 */
static size_t read_whole(struct font *font, const char *path)
{
	gzFile file = gzopen(path, "rb");
	size_t size = 0;
	int count;

	if (!file)
		return 0;
	do {
		font->data = resize(font->data, size + CHUNK_SIZE, 1);
		count = gzread(file, font->data + size, CHUNK_SIZE);
		size += count;
	} while (count == CHUNK_SIZE && size < MAX_FILE_SIZE);
	gzclose(file);
	return count < 0 ? 0 : size;
}

static bool read_face(struct font *font, const char *path)
{
	static FT_Library library;
	size_t size = read_whole(font, path);

	if (!library && FT_Init_FreeType(&library))
		errx(EXIT_FAILURE, "cannot start FreeType");
	if (!size || FT_New_Memory_Face(library, font->data, size, 0, &font->face) ||
	    FT_Select_Size(font->face, 0) || !FT_Get_Char_Index(font->face, 'M') ||
	    FT_Load_Char(font->face, 'M', FT_LOAD_DEFAULT))
		return fail("%s is not a bitmap font with Latin letters, in PCF or BDF", path);

	font->width = PIXELS(font->face->glyph->advance.x);
	font->ascent = PIXELS(font->face->size->metrics.ascender);
	font->height = font->ascent - PIXELS(font->face->size->metrics.descender);
	if (!font->width || font->width > MAX_FONT_SIZE ||
	    !font->height || font->height > MAX_FONT_SIZE)
		return fail("%s has cells of %ux%u; the limit is %d a side", path, font->width,
			    font->height, MAX_FONT_SIZE);
	return true;
}

bool font_open(struct font *font, const char *name)
{
	bool is_path = font_is_path(name);
	char path[PATH_MAX];

	*font = (struct font){ };
	snprintf(path, sizeof(path), is_path ? "%s" : FONT_DIRECTORY "/%s.pcf.gz", name);
	if (access(path, R_OK))
		return fail("%s: %s%s", path, strerror(errno),
			    is_path ? "" : "; the package xfonts-base has the fixed fonts");
	if (read_face(font, path))
		return true;
	font_close(font);
	return false;
}

static void copy_bitmap(const struct font *font, FT_GlyphSlot glyph, uint32_t rows[MAX_FONT_SIZE])
{
	const FT_Bitmap *bitmap = &glyph->bitmap;

	for (unsigned int row = 0; row < bitmap->rows; row++) {
		const uint8_t *bits = bitmap->buffer + (ptrdiff_t)row * bitmap->pitch;
		unsigned int y = font->ascent - glyph->bitmap_top + row;

		for (unsigned int column = 0; column < bitmap->width; column++) {
			unsigned int x = glyph->bitmap_left + column;

			if (x < font->width && y < font->height &&
			    bits[column / 8] & (0x80 >> column % 8))
				rows[y] |= LEFTMOST_PIXEL >> x;
		}
	}
}

bool font_glyph(const struct font *font, ucs4_t c, uint32_t rows[MAX_FONT_SIZE])
{
	FT_Face face = font->face;
	FT_UInt index = face ? FT_Get_Char_Index(face, c) : 0;

	memset(rows, 0, MAX_FONT_SIZE * sizeof(*rows));
	if (!index || FT_Load_Glyph(face, index, FT_LOAD_DEFAULT) ||
	    face->glyph->bitmap.pixel_mode != FT_PIXEL_MODE_MONO ||
	    PIXELS(face->glyph->advance.x) > (long)font->width)
		return false;
	copy_bitmap(font, face->glyph, rows);
	return true;
}

void font_close(struct font *font)
{
	FT_Done_Face(font->face);
	free(font->data);
	*font = (struct font){ };
}
