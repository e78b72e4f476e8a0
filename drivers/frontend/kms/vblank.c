// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chips do not signal their vertical blank, so it is emulated at every multiple of the
 * frame time. DRM can therefore count the vblanks that it slept through, and the timer
 * runs only while vblanks are enabled. DRM's own vblank timer, from 6.19 on, starts a new
 * phase each time that it is enabled.
 */

#include <linux/math64.h>

#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "compat.h"
#include "frontend/kms/kms.h"

static ktime_t last_vblank(const struct hd667xx_kms *kms)
{
	ktime_t now = ktime_get();
	u32 since_ns;

	div_u64_rem(ktime_to_ns(now), kms->frame_ns, &since_ns);

	return ktime_sub_ns(now, since_ns);
}

ktime_t hd667xx_next_vblank(const struct hd667xx_kms *kms)
{
	return ktime_add_ns(last_vblank(kms), kms->frame_ns);
}

bool hd667xx_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	*time = last_vblank(to_hd667xx_kms(crtc->dev));

	return true;
}

static enum hrtimer_restart vblank(struct hrtimer *timer)
{
	struct hd667xx_kms *kms = container_of(timer, struct hd667xx_kms, vblank_timer);
	ktime_t next = hd667xx_next_vblank(kms);

	drm_crtc_handle_vblank(&kms->crtc);

	/* Another CPU may have started the timer meanwhile, which rules out hrtimer_forward(). */
	if (READ_ONCE(kms->vblank_wanted))
		hrtimer_start(timer, next, HRTIMER_MODE_ABS);

	return HRTIMER_NORESTART;
}

int hd667xx_vblank_enable(struct drm_crtc *crtc)
{
	struct hd667xx_kms *kms = to_hd667xx_kms(crtc->dev);

	WRITE_ONCE(kms->vblank_wanted, true);
	hrtimer_start(&kms->vblank_timer, hd667xx_next_vblank(kms), HRTIMER_MODE_ABS);

	return 0;
}

/*
 * DRM calls this from the timer, and under locks that the timer takes, so do not wait for
 * the timer.
 */
void hd667xx_vblank_disable(struct drm_crtc *crtc)
{
	struct hd667xx_kms *kms = to_hd667xx_kms(crtc->dev);

	WRITE_ONCE(kms->vblank_wanted, false);
	hrtimer_try_to_cancel(&kms->vblank_timer);
}

static void cancel_timer(struct drm_device *drm, void *timer)
{
	hrtimer_cancel(timer);
}

int hd667xx_vblank_init(struct hd667xx_kms *kms)
{
	const struct drm_display_mode *mode = &kms->mode;
	int ret;

	ret = drm_vblank_init(&kms->drm, 1);
	if (ret)
		return ret;

	/* This must equal the frame duration that DRM computes, to the nanosecond. */
	kms->frame_ns = div_u64((u64)mode->htotal * mode->vtotal * NSEC_PER_MSEC, mode->clock);
	kms->drm.vblank_disable_immediate = true;
	hd667xx_hrtimer_setup(&kms->vblank_timer, vblank, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);

	return drmm_add_action_or_reset(&kms->drm, cancel_timer, &kms->vblank_timer);
}
