// SPDX-License-Identifier: GPL-2.0-only
/* DRM's fbdev emulation, with a step of our own before each of its updates. */

#include <linux/console.h>

#include <drm/drm_client.h>
#include <drm/drm_fb_helper.h>

#include "../compat.h"
#include "kms.h"

static void damage_work(struct work_struct *work)
{
	struct drm_fb_helper *helper = container_of(work, struct drm_fb_helper, damage_work);
	struct hd667xx_kms *kms = to_hd667xx_kms(helper->client.dev);

	/* fbcon yields in the middle of a scroll. Half of one costs more to send than all of it. */
	console_lock();
	console_unlock();

	/*
	 * Older kernels give a write() within one row no width if it reaches the
	 * row's end. Whole rows cost nothing more on the bus, since we compare.
	 */
	spin_lock_irq(&helper->damage_lock);
	helper->damage_clip.x1 = 0;
	helper->damage_clip.x2 = kms->mode.hdisplay;
	spin_unlock_irq(&helper->damage_lock);

	kms->fbdev_update(work);
}

void hd667xx_fbdev_start(struct hd667xx_kms *kms, unsigned int bpp)
{
	struct drm_fb_helper *helper;

	hd667xx_fbdev_setup(&kms->drm, bpp);
	helper = kms->drm.fb_helper;
	if (!helper)
		return;

	kms->fbdev_update = helper->damage_work.func;
	/* The console may have queued the work already, and then it runs at any moment. */
	smp_store_release(&helper->damage_work.func, damage_work);

	/* fbdev sets no mode until a console asks, and until then writes to it would not show. */
	drm_client_modeset_commit(&helper->client);
}
