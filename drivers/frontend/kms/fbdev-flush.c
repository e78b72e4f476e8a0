// SPDX-License-Identifier: GPL-2.0-only
/*
 * Flushing fbdev's damage to the display. Damage is sent as soon as the drawing is
 * complete, but only once between two vertical blanks, so that small changes merge.
 *
 * A write() is complete when it returns, and the console's drawing when the console lock
 * is released. Nothing tells when a program has finished drawing through mmap(), so it
 * gets half a frame from its first write. That is midway between catching a frame half
 * drawn and catching the start of the next.
 */

#include <linux/console.h>
#include <linux/sched.h>

#include <drm/drm_device.h>

#include "frontend/kms/fbdev.h"

void hd667xx_fb_set_view(struct hd667xx_fbdev *fbdev, const struct hd667xx_source *screen,
			 unsigned int top)
{
	const struct drm_display_mode *mode = &fbdev->kms->mode;
	struct hd667xx_fb_damage *damage = &fbdev->damage;
	struct hd667xx_source view = *screen;

	view.data += top * view.pitch;

	mutex_lock(&damage->convert_lock);
	damage->top = top;
	hd667xx_scanout_set_fbdev(&fbdev->kms->scanout, &view);
	hd667xx_fb_damage_area(fbdev, HD667XX_BY_SYSCALL, 0, top, mode->hdisplay, mode->vdisplay);
	mutex_unlock(&damage->convert_lock);
}

/* Returns the origins of the pending damage, and in @due the time to convert it. */
static unsigned int pending(struct hd667xx_fb_damage *damage, bool finished, ktime_t *due)
{
	unsigned int origins;

	spin_lock_irq(&damage->lock);
	origins = damage->origins;
	*due = damage->earliest;
	if (origins & BIT(HD667XX_BY_MAPPING) && !finished)
		*due = max(*due, damage->mmap_done);
	spin_unlock_irq(&damage->lock);

	return origins;
}

static void sleep_until(ktime_t time)
{
	while (ktime_before(ktime_get(), time)) {
		set_current_state(TASK_IDLE);
		schedule_hrtimeout(&time, HRTIMER_MODE_ABS);
	}
}

/* Wait until the damage is due. Returns its origins, or 0 if another thread has taken it. */
static unsigned int wait_until_due(struct hd667xx_fb_damage *damage, bool finished)
{
	unsigned int origins;
	ktime_t due;

	while ((origins = pending(damage, finished, &due)) && ktime_before(ktime_get(), due))
		sleep_until(due);

	return origins;
}

/* Returns whether any of the damage is in the visible page. */
static bool take_damage(struct hd667xx_fbdev *fbdev, struct hd667xx_rect *rect)
{
	const struct drm_display_mode *mode = &fbdev->kms->mode;
	struct hd667xx_fb_damage *damage = &fbdev->damage;
	struct drm_rect area = DRM_RECT_INIT(0, damage->top, mode->hdisplay, mode->vdisplay);
	bool visible;

	spin_lock_irq(&damage->lock);
	visible = damage->origins && drm_rect_intersect(&area, &damage->rect);
	if (visible)
		damage->earliest = hd667xx_next_vblank(fbdev->kms);
	damage->origins = 0;
	spin_unlock_irq(&damage->lock);

	drm_rect_translate(&area, 0, -damage->top);
	*rect = (struct hd667xx_rect){ area.x1, area.y1, area.x2, area.y2 };

	return visible;
}

static void convert(struct hd667xx_fbdev *fbdev)
{
	struct hd667xx_rect rect;
	bool visible;

	mutex_lock(&fbdev->damage.convert_lock);
	visible = take_damage(fbdev, &rect);
	hd667xx_fb_reset_dirty_tracking(fbdev);
	if (visible)
		hd667xx_scanout_draw_fbdev(&fbdev->kms->scanout, &rect);
	mutex_unlock(&fbdev->damage.convert_lock);
}

static void damage_work(struct work_struct *work)
{
	struct fb_info *info = container_of(work, struct fb_info, deferred_work.work);
	struct hd667xx_fbdev *fbdev = to_hd667xx_fbdev(info);
	unsigned int origins = wait_until_due(&fbdev->damage, false);

	if (origins & BIT(HD667XX_BY_CONSOLE)) {
		/* fbcon scrolls by redrawing, and half a scroll costs more than all of it. */
		console_lock();
		convert(fbdev);
		console_unlock();
	} else if (origins) {
		convert(fbdev);
	} else {
		/* Another thread has taken the damage, but fsync() waits only for this work. */
		mutex_lock(&fbdev->damage.convert_lock);
		mutex_unlock(&fbdev->damage.convert_lock);
	}
	hd667xx_scanout_flush_fbdev(&fbdev->kms->scanout);
}

/* The caller has finished drawing, so do not wait for the work, which allows time for that. */
void hd667xx_fb_flush(struct hd667xx_fbdev *fbdev)
{
	wait_until_due(&fbdev->damage, true);
	convert(fbdev);
	hd667xx_scanout_flush_fbdev(&fbdev->kms->scanout);
}

/*
 * Use the clock, because DRM's vblank counter stops while the display is blanked. The time
 * on the bus counts towards the wait, so a program runs at the slower of the frame rate
 * and the bus.
 */
void hd667xx_fb_wait_for_vsync(struct hd667xx_fbdev *fbdev)
{
	ktime_t vblank = hd667xx_next_vblank(fbdev->kms);

	hd667xx_fb_flush(fbdev);
	sleep_until(vblank);
}

/*
 * fsync() waits for the work of fbdev's deferred I/O, so the damage is sent from that work.
 * The last close() would wait for it too, and pixels that are drawn one open() at a time
 * would then not merge. The driver therefore counts as one more open file.
 */
int hd667xx_fb_flush_init(struct hd667xx_fbdev *fbdev)
{
	struct inode *inode = fbdev->kms->drm.anon_inode;
	struct file file = { .f_mapping = inode->i_mapping };
	struct fb_info *info = fbdev->info;
	int ret;

	mutex_init(&fbdev->damage.convert_lock);
	spin_lock_init(&fbdev->damage.lock);

	info->fbdefio = &fbdev->defio;
	ret = fb_deferred_io_init(info);
	if (ret)
		return ret;

	INIT_DELAYED_WORK(&info->deferred_work, damage_work);
	fb_deferred_io_open(info, inode, &file);

	return 0;
}

void hd667xx_fb_flush_fini(struct hd667xx_fbdev *fbdev)
{
	cancel_delayed_work_sync(&fbdev->info->deferred_work);
	fb_deferred_io_cleanup(fbdev->info);
}
