/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the fbdev device share. */
#ifndef HD667XX_FBDEV_H
#define HD667XX_FBDEV_H

#include <linux/fb.h>

#include <drm/drm_client.h>
#include <drm/drm_rect.h>

#include "frontend/kms/kms.h"

#define HD667XX_CONSOLE_COLORS	16

/* How damage was drawn, which decides when the drawing counts as complete. */
enum hd667xx_damage_origin {
	HD667XX_BY_SYSCALL,
	HD667XX_BY_CONSOLE,
	HD667XX_BY_MAPPING,
};

/**
 * struct hd667xx_fb_damage - what has been drawn and not yet converted
 * @work: converts and sends the damage
 * @convert_lock: held from taking the damage until it is converted
 * @top: the first visible row; under @convert_lock
 * @lock: protects what follows, in any context
 * @rect: the damage, in the virtual screen
 * @origins: a bit for each enum hd667xx_damage_origin that contributed
 * @mmap_done: when drawing through mmap() is assumed to be complete
 * @earliest: the vertical blank after the last conversion
 */
struct hd667xx_fb_damage {
	struct work_struct work;
	struct mutex convert_lock; /* see above */
	unsigned int top;
	spinlock_t lock; /* see above */
	struct drm_rect rect;
	unsigned int origins;
	ktime_t mmap_done, earliest;
};

/**
 * struct hd667xx_mappings - dirty tracking for mmap()
 * @lock: protects what follows
 * @list: an entry for each mmap() that is still at least partly mapped
 * @first: the first page that may be writable in some mapping
 * @end: the page after the last; 0 if there is none
 */
struct hd667xx_mappings {
	struct mutex lock; /* see above */
	struct list_head list;
	pgoff_t first, end;
};

/**
 * struct hd667xx_fbdev - /dev/fbN, which lives on while it is open or mapped
 * @info: the device
 * @kms: the DRM device
 * @client: puts the fbdev buffer on the plane, and holds a reference to the DRM device
 * @mappings: dirty tracking for mmap()
 * @damage: what has been drawn and not yet converted
 * @console_colors: the first entries of the colour map, as pixels of 16 or 32 bits
 * @color_map: for pixels of 8 bits
 * @warned_of_clipping: a console that does not fit has been logged; under the console lock
 */
struct hd667xx_fbdev {
	struct fb_info *info;
	struct hd667xx_kms *kms;
	struct drm_client_dev client;
	struct hd667xx_mappings mappings;
	struct hd667xx_fb_damage damage;
	u32 console_colors[HD667XX_CONSOLE_COLORS];
	u8 color_map[HD667XX_LUT_SIZE][3];
	bool warned_of_clipping;
};

/* fbdev-draw.c */
void hd667xx_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect);
void hd667xx_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area);
void hd667xx_fb_imageblit(struct fb_info *info, const struct fb_image *image);

/* fbdev-mmap.c */
void hd667xx_fb_init_dirty_tracking(struct hd667xx_fbdev *fbdev);
int hd667xx_fb_mmap(struct fb_info *info, struct vm_area_struct *vma);

/* Unmap the dirty pages, so that the next write to each is reported as damage again. */
void hd667xx_fb_reset_dirty_tracking(struct hd667xx_fbdev *fbdev);

/* fbdev-damage.c */

/* Report damage. These never sleep. */
void hd667xx_fb_damage_area(struct hd667xx_fbdev *fbdev, enum hd667xx_damage_origin origin,
			    u32 x, u32 y, u32 width, u32 height);
void hd667xx_fb_damage_range(struct hd667xx_fbdev *fbdev, enum hd667xx_damage_origin origin,
			     size_t offset, size_t length);

/* fbdev-flush.c */
void hd667xx_fb_flush_init(struct hd667xx_fbdev *fbdev);
void hd667xx_fb_flush_fini(struct hd667xx_fbdev *fbdev);

/* Show @screen, the whole virtual screen, from row @top. */
void hd667xx_fb_set_view(struct hd667xx_fbdev *fbdev, const struct hd667xx_source *screen,
			 unsigned int top);

/*
 * Send pending damage, at most once a frame, and wait until the chip has it. The second
 * function also waits for the next vertical blank.
 */
void hd667xx_fb_flush(struct hd667xx_fbdev *fbdev);
void hd667xx_fb_wait_for_vsync(struct hd667xx_fbdev *fbdev);

#endif
