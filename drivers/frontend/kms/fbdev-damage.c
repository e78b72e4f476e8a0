// SPDX-License-Identifier: GPL-2.0-only
/* Collecting what has been drawn on /dev/fbN into one rectangle, for fbdev-flush.c to send. */

#include <linux/printk.h>
#include <linux/workqueue.h>

#include "frontend/kms/fbdev.h"

void hd667xx_fb_damage_area(struct hd667xx_fbdev *fbdev, enum hd667xx_damage_origin origin,
			    u32 x, u32 y, u32 width, u32 height)
{
	struct hd667xx_fb_damage *damage = &fbdev->damage;
	struct drm_rect area = DRM_RECT_INIT(x, y, width, height);
	unsigned long flags;

	/* No work will run after a panic, and the lock may never be released. */
	if (oops_in_progress)
		return;

	spin_lock_irqsave(&damage->lock, flags);
	if (damage->origins) {
		area.x1 = min(area.x1, damage->rect.x1);
		area.y1 = min(area.y1, damage->rect.y1);
		area.x2 = max(area.x2, damage->rect.x2);
		area.y2 = max(area.y2, damage->rect.y2);
	}
	damage->rect = area;
	if (origin == HD667XX_BY_MAPPING && !(damage->origins & BIT(origin)))
		damage->mmap_done = ktime_add_ns(ktime_get(), fbdev->kms->frame_ns / 2);
	damage->origins |= BIT(origin);
	spin_unlock_irqrestore(&damage->lock, flags);

	queue_delayed_work(system_freezable_wq, &fbdev->info->deferred_work, 0);
}

/* Rounding up to whole rows costs nothing on the bus, because only changed pixels are sent. */
void hd667xx_fb_damage_range(struct hd667xx_fbdev *fbdev, enum hd667xx_damage_origin origin,
			     size_t offset, size_t length)
{
	u32 pitch = READ_ONCE(fbdev->info->fix.line_length);
	u32 first = offset / pitch, end = DIV_ROUND_UP(offset + length, pitch);

	hd667xx_fb_damage_area(fbdev, origin, 0, first, fbdev->kms->mode.hdisplay, end - first);
}
