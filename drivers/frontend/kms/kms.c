// SPDX-License-Identifier: GPL-2.0-only
/* The DRM device of a graphics display, with fbdev on top. */

#include <linux/delay.h>
#include <linux/module.h>
#include <linux/property.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_color_mgmt.h>
#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_print.h>
#include <drm/drm_probe_helper.h>

#include "compat.h"
#include "frontend/frontend.h"
#include "frontend/kms/kms.h"

/* A framebuffer may be larger than the picture, which then shows a part of it. */
#define MAX_FRAMEBUFFER	4096
#define FRAME_SLACK_US	100

static unsigned int fbdev_bpp = 32;
module_param(fbdev_bpp, uint, 0644);
MODULE_PARM_DESC(fbdev_bpp, "Bits a pixel of /dev/fbN unless hit,fbdev-bpp says: 16 or 32");

static enum drm_mode_status hd667xx_crtc_mode_valid(struct drm_crtc *crtc,
						    const struct drm_display_mode *mode)
{
	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_hd667xx_kms(crtc->dev)->mode);
}

static int hd667xx_crtc_check(struct drm_crtc *crtc, hd667xx_commit *commit)
{
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, crtc);

	if (state->enable && !state->plane_mask) {
		drm_dbg_kms(crtc->dev, "an enabled CRTC needs its plane\n");
		return -EINVAL;
	}
	if (state->gamma_lut &&
	    state->gamma_lut->length != HD667XX_LUT_SIZE * sizeof(struct drm_color_lut)) {
		drm_dbg_kms(crtc->dev, "GAMMA_LUT must have %d entries\n", HD667XX_LUT_SIZE);
		return -EINVAL;
	}

	/* A new table changes every pixel. */
	return state->color_mgmt_changed ? drm_atomic_add_affected_planes(commit, crtc) : 0;
}

/* The chip has no vertical blank to tell of, so commits keep to its rate by the clock. */
static void wait_for_frame(struct hd667xx_kms *kms)
{
	s64 early_us = ktime_us_delta(kms->next_frame, ktime_get());

	if (early_us > 0)
		usleep_range(early_us, early_us + FRAME_SLACK_US);
	else
		kms->next_frame = ktime_get();
	kms->next_frame = ktime_add_us(kms->next_frame, kms->frame_us);
}

/*
 * Every commit ends here, blanking too, with the plane converted. The helpers
 * send its event when we return.
 */
static void hd667xx_crtc_flush(struct drm_crtc *crtc, hd667xx_commit *commit)
{
	bool active = drm_atomic_get_new_crtc_state(commit, crtc)->active;
	struct hd667xx_kms *kms = to_hd667xx_kms(crtc->dev);
	int index;

	kms->held_back = hd667xx_fbdev_hold_back(kms);
	if (kms->held_back || !drm_dev_enter(&kms->drm, &index))
		return;

	hd667xx_show(kms->hd, active ? HD667XX_ON : HD667XX_SLEEP);
	drm_dev_exit(index);

	if (active)
		wait_for_frame(kms);
}

static const struct drm_crtc_helper_funcs hd667xx_crtc_helpers = {
	.mode_valid = hd667xx_crtc_mode_valid,
	.atomic_check = hd667xx_crtc_check,
	.atomic_flush = hd667xx_crtc_flush,
};

static const struct drm_crtc_funcs hd667xx_crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
};

static const struct drm_encoder_funcs hd667xx_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int hd667xx_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector,
						    &to_hd667xx_kms(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs hd667xx_connector_helpers = {
	.get_modes = hd667xx_connector_get_modes,
};

static const struct drm_connector_funcs hd667xx_connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static const struct drm_mode_config_funcs hd667xx_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

DEFINE_DRM_GEM_FOPS(hd667xx_fops);

static const struct drm_driver hd667xx_drm_driver = {
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.name = "hd667xx",
	.desc = "Hitachi HD667xx LCD controller",
	.major = 1,
	.fops = &hd667xx_fops,
	DRM_GEM_SHMEM_DRIVER_OPS,
	HD667XX_DRM_DRIVER_COMPAT
};

static int init_pipeline(struct hd667xx_kms *kms)
{
	struct drm_mode_config *config = &kms->drm.mode_config;
	struct drm_device *drm = &kms->drm;
	int ret;

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;

	config->min_width = kms->mode.hdisplay;
	config->min_height = kms->mode.vdisplay;
	config->max_width = MAX_FRAMEBUFFER;
	config->max_height = MAX_FRAMEBUFFER;
	config->preferred_depth = 24;
	config->funcs = &hd667xx_mode_config_funcs;

	ret = hd667xx_plane_init(kms) ?:
	      drm_crtc_init_with_planes(drm, &kms->crtc, &kms->plane, NULL, &hd667xx_crtc_funcs,
					NULL) ?:
	      drm_mode_crtc_set_gamma_size(&kms->crtc, HD667XX_LUT_SIZE) ?:
	      drm_encoder_init(drm, &kms->encoder, &hd667xx_encoder_funcs, DRM_MODE_ENCODER_NONE,
			       NULL) ?:
	      drm_connector_init(drm, &kms->connector, &hd667xx_connector_funcs,
				 DRM_MODE_CONNECTOR_SPI) ?:
	      drm_connector_attach_encoder(&kms->connector, &kms->encoder);
	if (ret)
		return ret;

	drm_crtc_helper_add(&kms->crtc, &hd667xx_crtc_helpers);
	drm_crtc_enable_color_mgmt(&kms->crtc, 0, false, HD667XX_LUT_SIZE);
	drm_connector_helper_add(&kms->connector, &hd667xx_connector_helpers);
	kms->encoder.possible_crtcs = drm_crtc_mask(&kms->crtc);
	drm_mode_config_reset(drm);

	return 0;
}

static int read_fbdev_bpp(struct device *dev, u32 *bpp)
{
	int ret;

	*bpp = READ_ONCE(fbdev_bpp);
	ret = hd667xx_read_u32(dev, "hit,fbdev-bpp", 16, 32, bpp);
	if (!ret && *bpp != 16 && *bpp != 32)
		return dev_err_probe(dev, -EINVAL, "%s must be 16 or 32\n",
				     device_property_present(dev, "hit,fbdev-bpp") ?
				     "hit,fbdev-bpp" : "the module parameter fbdev_bpp");

	return ret;
}

static void remove_kms(void *data)
{
	struct hd667xx_kms *kms = data;

	hd667xx_set_painter(kms->hd, NULL);
	drm_dev_unplug(&kms->drm);
	drm_atomic_helper_shutdown(&kms->drm);
}

int hd667xx_add_kms(struct hd667xx *hd)
{
	struct hd667xx_kms *kms;
	u32 bpp;
	int ret;

	kms = devm_drm_dev_alloc(hd667xx_device(hd), &hd667xx_drm_driver, struct hd667xx_kms, drm);
	if (IS_ERR(kms))
		return PTR_ERR(kms);

	kms->hd = hd;
	mutex_init(&kms->lock);
	kms->frame_us = hd667xx_frame_us(hd);
	hd667xx_allow_imports(hd667xx_device(hd));

	ret = read_fbdev_bpp(hd667xx_device(hd), &bpp) ?: hd667xx_read_mode(hd, &kms->mode) ?:
	      init_pipeline(kms) ?: drm_dev_register(&kms->drm, 0) ?:
	      devm_add_action_or_reset(hd667xx_device(hd), remove_kms, kms);
	if (ret)
		return ret;

	hd667xx_set_painter(hd, &kms->painter);

	return hd667xx_fbdev_start(kms, bpp);
}
