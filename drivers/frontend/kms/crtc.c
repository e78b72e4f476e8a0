// SPDX-License-Identifier: GPL-2.0-only
/* The CRTC: one mode, a gamma table, and the end of every commit. */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_color_mgmt.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_print.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "compat.h"
#include "frontend/kms/kms.h"

/* A mode outside these refresh rates is taken for a mistake. */
#define MIN_HZ	1
#define MAX_HZ	1000

static enum drm_mode_status hd667xx_crtc_mode_valid(struct drm_crtc *crtc,
						    const struct drm_display_mode *mode)
{
	u64 frame_clocks = (u64)mode->htotal * mode->vtotal, clock_hz = mode->clock * 1000ULL;

	if (mode->flags & DRM_MODE_FLAG_INTERLACE)
		return MODE_NO_INTERLACE;
	if (clock_hz < MIN_HZ * frame_clocks || clock_hz > MAX_HZ * frame_clocks)
		return MODE_CLOCK_RANGE;

	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_hd667xx_kms(crtc->dev)->mode);
}

/* The chip keeps its own timing, and DRM counts vblanks by the adjusted mode. */
static bool hd667xx_crtc_mode_fixup(struct drm_crtc *crtc, const struct drm_display_mode *mode,
				    struct drm_display_mode *adjusted)
{
	drm_mode_copy(adjusted, &to_hd667xx_kms(crtc->dev)->mode);
	drm_mode_set_crtcinfo(adjusted, 0);

	return true;
}

static int hd667xx_crtc_check(struct drm_crtc *crtc, hd667xx_commit *commit)
{
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, crtc);
	int ret;

	if (state->enable) {
		ret = drm_atomic_helper_check_crtc_primary_plane(state);
		if (ret)
			return ret;
	}
	if (state->gamma_lut &&
	    state->gamma_lut->length != HD667XX_LUT_SIZE * sizeof(struct drm_color_lut)) {
		drm_dbg_kms(crtc->dev, "GAMMA_LUT must have %d entries\n", HD667XX_LUT_SIZE);
		return -EINVAL;
	}

	/* A new table changes every pixel. */
	return state->color_mgmt_changed ? drm_atomic_add_affected_planes(commit, crtc) : 0;
}

static void hd667xx_crtc_begin(struct drm_crtc *crtc, hd667xx_commit *commit)
{
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, crtc);

	if (state->color_mgmt_changed)
		hd667xx_scanout_set_gamma(&to_hd667xx_kms(crtc->dev)->scanout,
					  state->gamma_lut ? state->gamma_lut->data : NULL);
}

/*
 * Every commit ends here, after the plane has been converted; so does blanking. The commit
 * completes at the first vertical blank after the chip has the picture.
 */
static void hd667xx_crtc_flush(struct drm_crtc *crtc, hd667xx_commit *commit)
{
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, crtc);

	hd667xx_scanout_flush(&to_hd667xx_kms(crtc->dev)->scanout, state->active);
	drm_crtc_vblank_atomic_flush(crtc, commit);
}

static const struct drm_crtc_helper_funcs hd667xx_crtc_helpers = {
	.mode_valid = hd667xx_crtc_mode_valid,
	.mode_fixup = hd667xx_crtc_mode_fixup,
	.atomic_check = hd667xx_crtc_check,
	.atomic_enable = drm_crtc_vblank_atomic_enable,
	.atomic_disable = drm_crtc_vblank_atomic_disable,
	.atomic_begin = hd667xx_crtc_begin,
	.atomic_flush = hd667xx_crtc_flush,
};

static const struct drm_crtc_funcs hd667xx_crtc_funcs = {
	HD667XX_FIRST_STATE(crtc),
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = hd667xx_vblank_enable,
	.disable_vblank = hd667xx_vblank_disable,
	.get_vblank_timestamp = hd667xx_vblank_timestamp,
};

int hd667xx_crtc_init(struct hd667xx_kms *kms)
{
	struct drm_crtc *crtc = &kms->crtc;
	int ret;

	ret = drm_crtc_init_with_planes(&kms->drm, crtc, &kms->plane, NULL, &hd667xx_crtc_funcs,
					NULL);
	if (ret)
		return ret;

	drm_crtc_helper_add(crtc, &hd667xx_crtc_helpers);
	drm_crtc_enable_color_mgmt(crtc, 0, false, HD667XX_LUT_SIZE);
	ret = drm_mode_crtc_set_gamma_size(crtc, HD667XX_LUT_SIZE);
	if (ret)
		return ret;

	return hd667xx_vblank_init(kms);
}
