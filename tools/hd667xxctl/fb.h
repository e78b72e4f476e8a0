/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FB_H
#define FB_H

#include <linux/fb.h>

#include "display.h"
#include "image.h"

struct fb {
	const char *path;
	int fd;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
};

bool fb_open(struct fb *fb, const struct display *display);
/* @image has the size in @fb->var. */
bool fb_draw(const struct fb *fb, const struct image *image);
void fb_close(struct fb *fb);

#endif
