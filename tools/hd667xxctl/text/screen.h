/* SPDX-License-Identifier: GPL-2.0-only */
/* A text or graphics display, as a page of characters. */
#ifndef SCREEN_H
#define SCREEN_H

#include "device/fb.h"
#include "device/lcd.h"
#include "text/font.h"
#include "text/layout.h"

struct screen {
	unsigned int columns, lines;
	unsigned int glyphs;		/* as in struct layout */

	bool is_text;
	struct font font;
	/* On a graphics display. */
	struct fb fb;
	uint32_t background;
	/* On a text display. */
	struct lcd lcd;
	bool has_fonts;
	struct font small_font;
	ucs4_t glyph_character[LCD_MAX_GLYPHS];
};

/* @font, which may be NULL, and @background are for a graphics display. */
bool screen_open(struct screen *screen, const struct display *display, const char *font,
		 uint32_t background);
bool screen_can_draw(struct screen *screen, ucs4_t c);
bool screen_draw(struct screen *screen, const struct page *page);
/* Waits until what was drawn has been sent. */
void screen_wait(const struct screen *screen);
void screen_close(struct screen *screen);

#endif
