/* SPDX-License-Identifier: GPL-2.0-only */
/* Drawing through /dev/fbN. A write or a store does not wait for the panel to be updated. */
#ifndef LIB_FBDEV_H
#define LIB_FBDEV_H

#include <linux/fb.h>

#include "display.h"

struct fbdev {
	int fd;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	uint32_t format;
	size_t memory;		/* two pages at 32 bits, which a mapping can always reach */
	uint8_t *map;		/* after fbdev_map() */
};

int fbdev_open(struct fbdev *fbdev, const struct display *display);
int fbdev_map(struct fbdev *fbdev);
void fbdev_close(struct fbdev *fbdev);

int fbdev_set(struct fbdev *fbdev, int bits, int pages);
int fbdev_pan(const struct fbdev *fbdev, int top);
int fbdev_vsync(const struct fbdev *fbdev);
/* Draw from row @top of the virtual screen, through the mapping or with write(). */
void fbdev_store(const struct fbdev *fbdev, int top, const struct sim_image *picture);
int fbdev_write(const struct fbdev *fbdev, int top, const struct sim_image *picture);

/* Each of these opens the device, does one thing and closes it. */
int fbdev_draw_write(const struct display *display, const struct sim_image *picture);
int fbdev_draw_mmap(const struct display *display, const struct sim_image *picture);
int fbdev_blank(const struct display *display, bool blank);

#endif
