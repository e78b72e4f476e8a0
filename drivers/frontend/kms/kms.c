// SPDX-License-Identifier: GPL-2.0-only
/* The DRM device of a graphics display, with fbdev on top. */

#include <linux/dma-mapping.h>
#include <linux/module.h>
#include <linux/property.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_probe_helper.h>

#include "compat.h"
#include "frontend/frontend.h"
#include "frontend/kms/kms.h"

/* A framebuffer may be larger than the panel, which then shows a part of it. */
#define MAX_FRAMEBUFFER	4096

static unsigned int fbdev_bpp = 32;
module_param(fbdev_bpp, uint, 0644);
MODULE_PARM_DESC(fbdev_bpp,
		 "Bits a pixel of /dev/fbN unless hit,fbdev-bpp says: 16, 32, or 0 for no /dev/fbN");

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
	HD667XX_FIRST_STATE(connector),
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

/*
 * DRM's commit tails either flush before vblanks are enabled, or skip the plane of a
 * blanked CRTC. The skipped plane's old buffer would be unmapped while the scanout still
 * uses it.
 */
static void hd667xx_commit_tail(hd667xx_commit *commit)
{
	struct drm_device *drm = commit->dev;

	drm_atomic_helper_commit_modeset_disables(drm, commit);
	drm_atomic_helper_commit_modeset_enables(drm, commit);
	drm_atomic_helper_commit_planes(drm, commit, 0);
	drm_atomic_helper_commit_hw_done(commit);
	drm_atomic_helper_wait_for_flip_done(drm, commit);
	drm_atomic_helper_cleanup_planes(drm, commit);
}

static const struct drm_mode_config_helper_funcs hd667xx_mode_config_helpers = {
	.atomic_commit_tail = hd667xx_commit_tail,
};

DEFINE_DRM_GEM_FOPS(hd667xx_fops);

static const struct drm_driver hd667xx_drm_driver = {
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.name = "hd667xx",
	.desc = "Hitachi HD667xx LCD controller",
	.major = 1,
	.fops = &hd667xx_fops,
	DRM_GEM_SHMEM_DRIVER_OPS,
	HD667XX_DRM_DRIVER_DATE
	HD667XX_DRM_DRIVER_FBDEV
};

static int init_output(struct hd667xx_kms *kms)
{
	int ret;

	ret = drm_encoder_init(&kms->drm, &kms->encoder, &hd667xx_encoder_funcs,
			       DRM_MODE_ENCODER_NONE, NULL);
	if (ret)
		return ret;
	kms->encoder.possible_crtcs = drm_crtc_mask(&kms->crtc);

	ret = drm_connector_init(&kms->drm, &kms->connector, &hd667xx_connector_funcs,
				 DRM_MODE_CONNECTOR_SPI);
	if (ret)
		return ret;
	drm_connector_helper_add(&kms->connector, &hd667xx_connector_helpers);

	return drm_connector_attach_encoder(&kms->connector, &kms->encoder);
}

static int init_pipeline(struct hd667xx_kms *kms, const struct hd667xx_chip *chip)
{
	struct drm_mode_config *config = &kms->drm.mode_config;
	int ret;

	ret = drmm_mode_config_init(&kms->drm);
	if (ret)
		return ret;

	config->min_width = 1;
	config->min_height = 1;
	config->max_width = MAX_FRAMEBUFFER;
	config->max_height = MAX_FRAMEBUFFER;
	config->preferred_depth = 24;
	config->funcs = &hd667xx_mode_config_funcs;
	config->helper_private = &hd667xx_mode_config_helpers;

	ret = hd667xx_plane_init(kms, chip->graphics.packing);
	if (ret)
		return ret;

	ret = hd667xx_crtc_init(kms);
	if (ret)
		return ret;

	ret = init_output(kms);
	if (ret)
		return ret;

	drm_mode_config_reset(&kms->drm);

	return 0;
}

static int read_fbdev_bpp(struct device *dev, u32 *bpp)
{
	int ret;

	*bpp = READ_ONCE(fbdev_bpp);
	ret = hd667xx_read_u32(dev, "hit,fbdev-bpp", 16, 32, bpp);
	if (ret)
		return ret;

	if (*bpp && *bpp != 16 && *bpp != 32)
		return dev_err_probe(dev, -EINVAL, "%s\n",
				     device_property_present(dev, "hit,fbdev-bpp") ?
				     "hit,fbdev-bpp must be 16 or 32" :
				     "the module parameter fbdev_bpp must be 0, 16 or 32");

	return 0;
}

static void remove_kms(void *data)
{
	struct hd667xx_kms *kms = data;

	hd667xx_scanout_stop(&kms->scanout);
	drm_dev_unplug(&kms->drm);
	drm_atomic_helper_shutdown(&kms->drm);
}

static int register_kms(struct hd667xx_kms *kms, struct hd667xx *hd)
{
	int ret;

	hd667xx_scanout_start(&kms->scanout, hd);
	ret = drm_dev_register(&kms->drm, 0);
	if (ret) {
		hd667xx_scanout_stop(&kms->scanout);
		return ret;
	}

	return devm_add_action_or_reset(hd667xx_device(hd), remove_kms, kms);
}

static void start_fbdev(struct drm_device *drm, unsigned int bpp)
{
	hd667xx_client_setup(drm, bpp);

	/* fbdev sets no mode until a console asks, and until then writes to it would not show. */
	if (IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION) && drm->fb_helper && drm->fb_helper->fb)
		drm_client_modeset_commit(&drm->fb_helper->client);
}

int hd667xx_add_kms(struct hd667xx *hd)
{
	struct device *dev = hd667xx_device(hd);
	struct hd667xx_kms *kms;
	u32 bpp;
	int ret;

	ret = read_fbdev_bpp(dev, &bpp);
	if (ret)
		return ret;

	/* SPI and I2C devices have no mask of their own. */
	if (HD667XX_IMPORTS_NEED_DMA && !dev->dma_mask)
		dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64));

	kms = devm_drm_dev_alloc(dev, &hd667xx_drm_driver, struct hd667xx_kms, drm);
	if (IS_ERR(kms))
		return PTR_ERR(kms);

	ret = hd667xx_read_mode(hd, &kms->mode);
	if (ret)
		return ret;

	ret = init_pipeline(kms, hd667xx_board(hd)->chip);
	if (ret)
		return ret;

	ret = register_kms(kms, hd);
	if (ret)
		return ret;

	if (bpp)
		start_fbdev(&kms->drm, bpp);

	return 0;
}
