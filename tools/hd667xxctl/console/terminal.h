/* SPDX-License-Identifier: GPL-2.0-only */
/* A virtual terminal's framebuffer and font. */
#ifndef TERMINAL_H
#define TERMINAL_H

#include <linux/kd.h>

#include "text/font.h"

#define NO_FRAMEBUFFER	(-1)

/* The kernel's limits. */
#define VT_FONT_GLYPHS	512
#define VT_FONT_PAIRS	4096

/* A console font and its Unicode map. It has no pointers, so it can be saved to a file. */
struct vt_font {
	unsigned int width, height, glyphs;
	uint8_t bitmap[VT_FONT_GLYPHS * MAX_FONT_SIZE * MAX_FONT_SIZE / 8];
	unsigned int pairs;
	struct unipair pair[VT_FONT_PAIRS];	/* from characters to glyphs */
};

struct terminal {
	unsigned int number;
	char path[16];
	int fd;
};

void vt_font_build(struct vt_font *vt_font, const struct font *font);

bool terminal_open(struct terminal *terminal, unsigned int number);
void terminal_close(struct terminal *terminal);
/* Returns the N of /dev/fbN, or NO_FRAMEBUFFER. @fb_fd may be any framebuffer. Prints nothing. */
int terminal_framebuffer(const struct terminal *terminal, int fb_fd);
bool terminal_move(const struct terminal *terminal, int fb_fd, int framebuffer);
/* Unbinds fbcon from every terminal. */
bool terminal_unbind_all(void);
/* Fails, printing nothing, if the terminal has no framebuffer and so no font. */
bool terminal_get_font(const struct terminal *terminal, struct vt_font *vt_font);
bool terminal_set_font(const struct terminal *terminal, struct vt_font *vt_font);
/* Returns the number of the foreground terminal, the only one that the kernel draws. */
unsigned int terminal_foreground(const struct terminal *terminal);

#endif
