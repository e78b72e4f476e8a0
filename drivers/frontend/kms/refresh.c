// SPDX-License-Identifier: GPL-2.0-only
/*
 * When what is drawn on /dev/fbN goes to the display: as soon as it is whole,
 * but only once between two vertical blanks, so that small changes merge.
 *
 * A write() is whole when it returns, and the console's drawing when it lets go
 * of its lock. Nothing tells when a program has finished with a mapping, so it
 * gets half a frame from its first touch. That lies midway between catching a
 * frame half drawn and catching the start of the next.
 */

#include <linux/console.h>
#include <linux/sched.h>

#include "frontend/kms/fbdev.h"

void hd667xx_refresh_area(struct hd667xx_fbdev *fbdev, enum hd667xx_author author, u32 x, u32 y,
			  u32 width, u32 height)
{
	struct hd667xx_refresh *refresh = &fbdev->refresh;
	struct drm_rect area = DRM_RECT_INIT(x, y, width, height);
	unsigned long flags;

	/* No work will run after a panic, and our lock may be held for good. */
	if (oops_in_progress)
		return;

	spin_lock_irqsave(&refresh->lock, flags);
	if (refresh->authors) {
		area.x1 = min(area.x1, refresh->damage.x1);
		area.y1 = min(area.y1, refresh->damage.y1);
		area.x2 = max(area.x2, refresh->damage.x2);
		area.y2 = max(area.y2, refresh->damage.y2);
	}
	refresh->damage = area;
	if (author == HD667XX_BY_MAPPING && !(refresh->authors & BIT(author)))
		refresh->finished = ktime_add_ns(ktime_get(), fbdev->kms->frame_ns / 2);
	refresh->authors |= BIT(author);
	spin_unlock_irqrestore(&refresh->lock, flags);

	queue_work(system_freezable_wq, &refresh->work);
}

/* Whole rows cost nothing more on the bus, since the core compares. */
void hd667xx_refresh_bytes(struct hd667xx_fbdev *fbdev, enum hd667xx_author author, size_t offset,
			   size_t length)
{
	u32 pitch = READ_ONCE(fbdev->info->fix.line_length);
	u32 first = offset / pitch, end = DIV_ROUND_UP(offset + length, pitch);

	hd667xx_refresh_area(fbdev, author, 0, first, fbdev->kms->mode.hdisplay, end - first);
}

void hd667xx_refresh_view(struct hd667xx_fbdev *fbdev, const struct hd667xx_source *screen,
			  unsigned int top)
{
	const struct drm_display_mode *mode = &fbdev->kms->mode;
	struct hd667xx_refresh *refresh = &fbdev->refresh;
	struct hd667xx_source canvas = *screen;

	canvas.data += top * canvas.pitch;

	mutex_lock(&refresh->converting);
	refresh->top = top;
	hd667xx_canvas_set(&fbdev->kms->scanout, &canvas);
	hd667xx_refresh_area(fbdev, HD667XX_BY_CALL, 0, top, mode->hdisplay, mode->vdisplay);
	mutex_unlock(&refresh->converting);
}

/* Returns the authors of the damage, and through @due the time to convert it. */
static unsigned int pending(struct hd667xx_refresh *refresh, bool finished, ktime_t *due)
{
	unsigned int authors;

	spin_lock_irq(&refresh->lock);
	authors = refresh->authors;
	*due = refresh->earliest;
	if (authors & BIT(HD667XX_BY_MAPPING) && !finished)
		*due = max(*due, refresh->finished);
	spin_unlock_irq(&refresh->lock);

	return authors;
}

static void sleep_until(ktime_t time)
{
	while (ktime_before(ktime_get(), time)) {
		set_current_state(TASK_IDLE);
		schedule_hrtimeout(&time, HRTIMER_MODE_ABS);
	}
}

/* The same, once that time has come; 0 if someone else has taken the damage meanwhile. */
static unsigned int wait_for_turn(struct hd667xx_refresh *refresh, bool finished)
{
	unsigned int authors;
	ktime_t due;

	while ((authors = pending(refresh, finished, &due)) && ktime_before(ktime_get(), due))
		sleep_until(due);

	return authors;
}

/* Returns whether any of the damage was on show. */
static bool take_damage(struct hd667xx_fbdev *fbdev, struct hd667xx_rect *damage)
{
	const struct drm_display_mode *mode = &fbdev->kms->mode;
	struct hd667xx_refresh *refresh = &fbdev->refresh;
	struct drm_rect area = DRM_RECT_INIT(0, refresh->top, mode->hdisplay, mode->vdisplay);
	bool on_show;

	spin_lock_irq(&refresh->lock);
	on_show = refresh->authors && drm_rect_intersect(&area, &refresh->damage);
	if (on_show)
		refresh->earliest = hd667xx_next_vblank(fbdev->kms);
	refresh->authors = 0;
	spin_unlock_irq(&refresh->lock);

	drm_rect_translate(&area, 0, -refresh->top);
	*damage = (struct hd667xx_rect){ area.x1, area.y1, area.x2, area.y2 };

	return on_show;
}

static bool convert(struct hd667xx_fbdev *fbdev)
{
	struct hd667xx_rect damage;
	bool on_show;

	mutex_lock(&fbdev->refresh.converting);
	on_show = take_damage(fbdev, &damage);
	hd667xx_mappings_watch(fbdev);
	if (on_show)
		hd667xx_canvas_draw(&fbdev->kms->scanout, &damage);
	mutex_unlock(&fbdev->refresh.converting);

	return on_show;
}

static void refresh_work(struct work_struct *work)
{
	struct hd667xx_fbdev *fbdev = container_of(work, struct hd667xx_fbdev, refresh.work);
	unsigned int authors = wait_for_turn(&fbdev->refresh, false);
	bool changed;

	if (!authors)
		return;

	/* fbcon scrolls by redrawing, and half a scroll costs more to send than all of it. */
	if (authors & BIT(HD667XX_BY_CONSOLE)) {
		console_lock();
		changed = convert(fbdev);
		console_unlock();
	} else {
		changed = convert(fbdev);
	}

	if (changed)
		hd667xx_canvas_flush(&fbdev->kms->scanout);
}

/* The caller may hold the console's lock, so this does the work itself and never waits for it. */
void hd667xx_refresh_now(struct hd667xx_fbdev *fbdev)
{
	wait_for_turn(&fbdev->refresh, true);
	convert(fbdev);
	hd667xx_canvas_flush(&fbdev->kms->scanout);
}

/*
 * This goes by the clock, as DRM's own count stops while the display is blanked.
 * A slow bus uses the wait up, so that a program runs at the slower of the two.
 */
void hd667xx_refresh_until_vblank(struct hd667xx_fbdev *fbdev)
{
	ktime_t vblank = hd667xx_next_vblank(fbdev->kms);

	hd667xx_refresh_now(fbdev);
	sleep_until(vblank);
}

void hd667xx_refresh_init(struct hd667xx_fbdev *fbdev)
{
	INIT_WORK(&fbdev->refresh.work, refresh_work);
	mutex_init(&fbdev->refresh.converting);
	spin_lock_init(&fbdev->refresh.lock);
}

void hd667xx_refresh_fini(struct hd667xx_fbdev *fbdev)
{
	cancel_work_sync(&fbdev->refresh.work);
}
