/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FB_H
#define FB_H

#include <linux/fb.h>

#include "device/display.h"
#include "picture/levels.h"

struct fb {
	const struct display *display;
	const char *path;
	int fd;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
};

bool fb_open(struct fb *fb, const struct display *display);
/* @image has the size in @fb->var. This does not wait for the bus. */
bool fb_draw(struct fb *fb, const struct image *image);
/* Waits until the driver has sent the last frame, or has failed to send it. */
void fb_wait(const struct fb *fb);
bool fb_levels(const struct fb *fb, struct levels *levels);
/* Calls fb_wait() first. */
void fb_close(struct fb *fb);

#endif
