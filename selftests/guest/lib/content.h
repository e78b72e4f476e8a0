/* SPDX-License-Identifier: GPL-2.0-only */
/* Test content for any chip: a picture, text, or on the HD66764 only driven rows. */
#ifndef LIB_CONTENT_H
#define LIB_CONTENT_H

#include <stdio.h>
#include <string.h>

#include "cells.h"

#define CONTENT_GLYPH	"01 02 04 08 10 1f 00 15"

static inline bool content_is_text(const struct display *display)
{
	return attr_exists(display, "cursor_line");
}

/* Pictures with consecutive numbers differ in two small areas. */
static inline void content_picture(const struct display *display, struct sim_image *picture,
				   int number)
{
	display_noise(display, picture, 1);
	picture_fill(picture, RECT(3, 2, 4, 4), number % 2 ? BLACK : WHITE);
	picture_fill(picture, RECT(40, 17, 4, 4), number % 2 ? WHITE : BLACK);
}

static inline int content_draw(struct display *display, int number)
{
	struct sim_image picture;

	if (content_is_text(display))
		return cells_print(display, LCD "G201020408101f0015;\f%d first \002\nsecond %d",
				   number % 10, number % 10);
	if (!*display->card)
		return 0;
	content_picture(display, &picture, number);
	return display_draw(display, &picture);
}

static inline bool content_shown(const struct display *display, int number)
{
	const struct sim *sim = &display->sim;
	struct sim_image picture, want;
	char text[64];

	if (content_is_text(display)) {
		snprintf(text, sizeof(text), "%d first <02>|second %d|%s", number % 10, number % 10,
			 sim_state(sim, "rows") > 16 ? "|" : "");
		return !strcmp(text, cells_text(sim)) &&
		       !strcmp(CONTENT_GLYPH, cells_glyph(sim, 2));
	}
	if (!*display->card)
		return sim_state(sim, "display") && sim_state(sim, "end1") == 175;
	content_picture(display, &picture, number);
	display_expect(display, &picture, &want);
	return !sim_read_panel(sim, &picture) && !sim_image_differences(&want, &picture);
}

#endif
