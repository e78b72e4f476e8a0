// SPDX-License-Identifier: GPL-2.0-only
/* DRM's fbdev emulation, and what a slow display needs on top of it. */

#include <linux/console.h>
#include <linux/delay.h>

#include <drm/drm_client.h>
#include <drm/drm_fb_helper.h>

#include "compat.h"
#include "frontend/kms/kms.h"

/* How long a commit waits for the console to finish drawing. */
#define CONSOLE_POLLS	40
#define CONSOLE_POLL_US	500

/*
 * fbcon scrolls by redrawing, and an update may catch it half way. Half a scroll
 * costs more to send than all of it, so leave this picture to the next commit if
 * there is damage for one; but never two in a row.
 */
bool hd667xx_fbdev_hold_back(struct hd667xx_kms *kms)
{
	struct drm_fb_helper *fbdev = kms->drm.fb_helper;
	unsigned int polls = CONSOLE_POLLS;

	if (kms->held_back || !fbdev || current_work() != &fbdev->damage_work)
		return false;

	while (is_console_locked() && polls--)
		usleep_range(CONSOLE_POLL_US, 2 * CONSOLE_POLL_US);

	/* The work may be queued with no damage left for it, and would then commit nothing. */
	return READ_ONCE(fbdev->damage_clip.x2);
}

/* Whole rows cost nothing more on the bus, since we compare. */
static void update_whole_rows(struct work_struct *work)
{
	struct drm_fb_helper *helper = container_of(work, struct drm_fb_helper, damage_work);
	struct hd667xx_kms *kms = to_hd667xx_kms(helper->client.dev);

	spin_lock_irq(&helper->damage_lock);
	helper->damage_clip.x1 = 0;
	helper->damage_clip.x2 = kms->mode.hdisplay;
	spin_unlock_irq(&helper->damage_lock);

	kms->fbdev_update(work);
}

int hd667xx_fbdev_start(struct hd667xx_kms *kms, unsigned int bpp)
{
	struct drm_fb_helper *helper;

	hd667xx_fbdev_setup(&kms->drm, bpp);
	helper = kms->drm.fb_helper;
	if (!helper || !helper->fb)
		return 0;

	if (HD667XX_FBDEV_LOSES_ROWS) {
		kms->fbdev_update = helper->damage_work.func;
		/* The console may have queued the work already, and then it runs at any moment. */
		smp_store_release(&helper->damage_work.func, update_whole_rows);
	}

	/* fbdev sets no mode until a console asks, and until then writes to it would not show. */
	drm_client_modeset_commit(&helper->client);

	return hd667xx_guard_fbdev_pages(helper);
}
