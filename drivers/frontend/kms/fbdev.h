/* SPDX-License-Identifier: GPL-2.0-only */
/* What /dev/fbN's operations, its mappings and its refresh share. */
#ifndef HD667XX_FBDEV_H
#define HD667XX_FBDEV_H

#include <linux/fb.h>

#include <drm/drm_client.h>
#include <drm/drm_rect.h>

#include "frontend/kms/kms.h"

#define HD667XX_CONSOLE_COLORS	16

/* Who has drawn, which tells when the picture will be whole. */
enum hd667xx_author {
	HD667XX_BY_CALL,
	HD667XX_BY_CONSOLE,
	HD667XX_BY_MAPPING,
};

/**
 * struct hd667xx_refresh - what has been drawn and not yet converted
 * @work: converts and sends it
 * @converting: held from taking the damage until it is converted
 * @top: the first row on show; under @converting
 * @lock: protects what follows, in any context
 * @damage: in the virtual screen
 * @authors: a bit for each who has had a part in it
 * @finished: when the one who draws through a mapping is taken to be done
 * @earliest: the vertical blank after the last refresh
 */
struct hd667xx_refresh {
	struct work_struct work;
	struct mutex converting; /* see above */
	unsigned int top;
	spinlock_t lock; /* see above */
	struct drm_rect damage;
	unsigned int authors;
	ktime_t finished, earliest;
};

/**
 * struct hd667xx_mappings - where programs have the memory mapped
 * @lock: protects what follows
 * @list: an entry for each mmap() of which something is left
 * @first: the first page that may be writable in one of them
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
 * @client: puts the canvas on its plane, and keeps it alive
 * @mappings: see there
 * @refresh: see there
 * @console_colors: the first entries of the colour map, as pixels of 16 or 32 bits
 * @color_map: for pixels of 8 bits
 * @warned_of_clipping: the log says that the console does not fit; under the console's lock
 */
struct hd667xx_fbdev {
	struct fb_info *info;
	struct hd667xx_kms *kms;
	struct drm_client_dev client;
	struct hd667xx_mappings mappings;
	struct hd667xx_refresh refresh;
	u32 console_colors[HD667XX_CONSOLE_COLORS];
	u8 color_map[HD667XX_LUT_SIZE][3];
	bool warned_of_clipping;
};

/* draw.c */
void hd667xx_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect);
void hd667xx_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area);
void hd667xx_fb_imageblit(struct fb_info *info, const struct fb_image *image);

/* mapping.c */
void hd667xx_mappings_init(struct hd667xx_fbdev *fbdev);
int hd667xx_fb_mmap(struct fb_info *info, struct vm_area_struct *vma);

/* From now on, the first write to any page is reported again. */
void hd667xx_mappings_watch(struct hd667xx_fbdev *fbdev);

/* refresh.c */
void hd667xx_refresh_init(struct hd667xx_fbdev *fbdev);
void hd667xx_refresh_fini(struct hd667xx_fbdev *fbdev);

/* Something has been drawn. These never sleep. */
void hd667xx_refresh_area(struct hd667xx_fbdev *fbdev, enum hd667xx_author author, u32 x, u32 y,
			  u32 width, u32 height);
void hd667xx_refresh_bytes(struct hd667xx_fbdev *fbdev, enum hd667xx_author author, size_t offset,
			   size_t length);

/* Show @screen, the whole virtual screen, from row @top. */
void hd667xx_refresh_view(struct hd667xx_fbdev *fbdev, const struct hd667xx_source *screen,
			  unsigned int top);

/* Both return once what has been drawn is sent: at most once a frame, or at a vertical blank. */
void hd667xx_refresh_now(struct hd667xx_fbdev *fbdev);
void hd667xx_refresh_until_vblank(struct hd667xx_fbdev *fbdev);

#endif
