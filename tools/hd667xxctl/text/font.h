/* SPDX-License-Identifier: GPL-2.0-only */
/* Bitmap fonts, such as those of Debian's xfonts-base. */
#ifndef FONT_H
#define FONT_H

#include <string.h>
#include <unitypes.h>

#include "util.h"

#define DEFAULT_FONT	"5x8"
#define MAX_FONT_SIZE	32
/* The bit of the leftmost pixel in a glyph's row. */
#define LEFTMOST_PIXEL	(1U << (MAX_FONT_SIZE - 1))

struct font {
	unsigned int width, height;
	unsigned int ascent;	/* rows above the baseline */
	struct FT_FaceRec_ *face;
	void *data;
};

static inline bool font_is_path(const char *name)
{
	return strpbrk(name, "/.");
}

/* @name is a path, or one of X11's fixed fonts such as "6x10". */
bool font_open(struct font *font, const char *name);
/* Returns false, printing nothing, if the font lacks @c or the glyph is wider than a cell. */
bool font_glyph(const struct font *font, ucs4_t c, uint32_t rows[MAX_FONT_SIZE]);
/* Also accepts a font that is zeroed or failed to open. */
void font_close(struct font *font);

#endif
