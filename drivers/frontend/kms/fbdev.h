/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the fbdev device share. */
#ifndef HD667XX_FBDEV_H
#define HD667XX_FBDEV_H

#include <linux/fb.h>

#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_rect.h>

#include "frontend/kms/kms.h"

/* How damage was drawn, which decides when the drawing counts as complete. */
enum hd667xx_damage_origin {
	HD667XX_BY_SYSCALL,
	HD667XX_BY_CONSOLE,
	HD667XX_BY_MAPPING,
};

/**
 * struct hd667xx_fb_damage - what has been drawn and not yet converted
 * @convert_lock: held from taking the damage until it is converted
 * @top: the first visible row; under @convert_lock
 * @lock: protects what follows, in any context
 * @rect: the damage, in the virtual screen
 * @origins: a bit for each enum hd667xx_damage_origin that contributed
 * @mmap_done: when drawing through mmap() is assumed to be complete
 * @earliest: the vertical blank after the last conversion
 */
struct hd667xx_fb_damage {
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
 * @first: the first dirty page
 * @end: the page after the last; 0 if there is none
 */
struct hd667xx_mappings {
	struct mutex lock; /* see above */
	struct list_head list;
	pgoff_t first, end;
};

enum hd667xx_fb_power {
	HD667XX_FB_KEEP_POWER,
	HD667XX_FB_UNBLANK,
	HD667XX_FB_BLANK,
};

/**
 * struct hd667xx_fb_commit - what the next DRM commit is to do
 * @work: makes the commit
 * @power: the latest enum hd667xx_fb_power that was asked for
 * @force: take the display even from a DRM master
 */
struct hd667xx_fb_commit {
	struct work_struct work;
	int power, force;
};

/**
 * struct hd667xx_fbdev - the driver's part of /dev/fbN, which is freed with the DRM device
 * @kms: the DRM device
 * @info: the device, which DRM's fbdev client owns
 * @pixels: the fbdev buffer
 * @size: its size, which may be more than the virtual screen's
 * @fb: stands for the fbdev buffer on the plane, and has no GEM object
 * @defio: needed only for fsync()
 * @mappings: dirty tracking for mmap()
 * @damage: what has been drawn and not yet converted
 * @commit: what the next DRM commit is to do
 * @color_map: for pixels of 8 bits
 * @warned_of_clipping: a console that does not fit has been logged; under the console lock
 */
struct hd667xx_fbdev {
	struct hd667xx_kms *kms;
	struct fb_info *info;
	u8 *pixels;
	size_t size;
	struct drm_framebuffer fb;
	struct fb_deferred_io defio;
	struct hd667xx_mappings mappings;
	struct hd667xx_fb_damage damage;
	struct hd667xx_fb_commit commit;
	u8 color_map[HD667XX_LUT_SIZE][3];
	bool warned_of_clipping;
};

static inline struct hd667xx_fbdev *to_hd667xx_fbdev(const struct fb_info *info)
{
	const struct drm_fb_helper *helper = info->par;

	return container_of(helper->fb, struct hd667xx_fbdev, fb);
}

/* fbdev-buffer.c */
struct hd667xx_fbdev *hd667xx_fb_create(struct hd667xx_kms *kms, u32 fourcc, u32 rows);

/* fbdev-commit.c */
void hd667xx_fb_commit_init(struct hd667xx_fbdev *fbdev);

/*
 * Put the fbdev buffer on the plane and send its damage. This returns at once, but the
 * calling process does not get back to user space until the chip is up to date.
 */
void hd667xx_fb_commit(struct hd667xx_fbdev *fbdev, enum hd667xx_fb_power power, bool force);

/* fbdev-draw.c */
void hd667xx_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect);
void hd667xx_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area);
void hd667xx_fb_imageblit(struct fb_info *info, const struct fb_image *image);

/* fbdev-mode.c */
u32 hd667xx_fb_fourcc(unsigned int bpp);
void hd667xx_fb_mode_init(struct fb_info *info);
int hd667xx_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info);
int hd667xx_fb_set_par(struct fb_info *info);
int hd667xx_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info);
int hd667xx_fb_setcmap(struct fb_cmap *cmap, struct fb_info *info);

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
int hd667xx_fb_flush_init(struct hd667xx_fbdev *fbdev);
void hd667xx_fb_flush_fini(struct hd667xx_fbdev *fbdev);

/* Show @screen, the whole virtual screen, from row @top. The old view is not read again. */
void hd667xx_fb_set_view(struct hd667xx_fbdev *fbdev, const struct hd667xx_source *screen,
			 unsigned int top);

/*
 * Send pending damage, at most once a frame, and wait until the chip has it. The second
 * function also waits for the next vertical blank.
 */
void hd667xx_fb_flush(struct hd667xx_fbdev *fbdev);
void hd667xx_fb_wait_for_vsync(struct hd667xx_fbdev *fbdev);

#endif
