// SPDX-License-Identifier: GPL-2.0-only
/*
 * A stand-in for a host's LCD controller: a minimal DRM device that drives a panel through the
 * kernel's panel bridge. It scans nothing out, and only starts and stops the HD66764's line and
 * frame clocks.
 */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_modeset_helper_vtables.h>

#include "../compat.h"
#include "hd66764.h"

#define MAX_SIZE	256

struct pipeline {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
};

/* DRM starts the clocks between the panel's prepare and enable, and stops them in reverse. */
static void start_clocks(struct drm_encoder *encoder)
{
	sim_hd66764_set_clocks(to_platform_device(encoder->dev->dev), true);
}

static void stop_clocks(struct drm_encoder *encoder)
{
	sim_hd66764_set_clocks(to_platform_device(encoder->dev->dev), false);
}

static const struct drm_encoder_helper_funcs encoder_helpers = {
	.enable = start_clocks,
	.disable = stop_clocks,
};

static const struct drm_encoder_funcs encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

/* The atomic helpers require this hook. */
static void scan_out(struct drm_plane *plane, sim_drm_commit *commit)
{
}

static const struct drm_plane_helper_funcs plane_helpers = {
	.atomic_update = scan_out,
};

static const struct drm_plane_funcs plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	.reset = drm_atomic_helper_plane_reset,
	.atomic_duplicate_state = drm_atomic_helper_plane_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_plane_destroy_state,
};

static const struct drm_crtc_helper_funcs crtc_helpers;

static const struct drm_crtc_funcs crtc_funcs = {
	.set_config = drm_atomic_helper_set_config,
	.destroy = drm_crtc_cleanup,
	.reset = drm_atomic_helper_crtc_reset,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
};

static const struct drm_mode_config_funcs mode_funcs = {
	.fb_create = drm_gem_fb_create,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

DEFINE_DRM_GEM_FOPS(fops);

static const struct drm_driver drm_driver = {
	.driver_features = DRIVER_MODESET | DRIVER_ATOMIC | DRIVER_GEM,
	.name = "sim-pipeline",
	.desc = "Emulated LCD controller",
	.fops = &fops,
	DRM_GEM_SHMEM_DRIVER_OPS,
	SIM_DRM_DATE
};

static int build_pipe(struct pipeline *p, struct drm_bridge *panel)
{
	static const u32 format = DRM_FORMAT_XRGB8888;
	struct drm_device *drm = &p->drm;
	int err;

	err = drmm_mode_config_init(drm);
	if (err)
		return err;
	drm->mode_config.max_width = MAX_SIZE;
	drm->mode_config.max_height = MAX_SIZE;
	drm->mode_config.funcs = &mode_funcs;

	err = drm_universal_plane_init(drm, &p->plane, 0, &plane_funcs, &format, 1, NULL,
				       DRM_PLANE_TYPE_PRIMARY, NULL);
	if (err)
		return err;
	err = drm_crtc_init_with_planes(drm, &p->crtc, &p->plane, NULL, &crtc_funcs, NULL);
	if (err)
		return err;
	err = drm_encoder_init(drm, &p->encoder, &encoder_funcs, DRM_MODE_ENCODER_DPI, NULL);
	if (err)
		return err;

	drm_plane_enable_fb_damage_clips(&p->plane);
	drm_plane_helper_add(&p->plane, &plane_helpers);
	drm_crtc_helper_add(&p->crtc, &crtc_helpers);
	drm_encoder_helper_add(&p->encoder, &encoder_helpers);
	p->encoder.possible_crtcs = drm_crtc_mask(&p->crtc);
	return drm_bridge_attach(&p->encoder, panel, NULL, 0);
}

static void pipeline_unregister(void *drm)
{
	drm_dev_unregister(drm);
	drm_atomic_helper_shutdown(drm);
}

static int pipeline_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct drm_bridge *panel;
	struct pipeline *p;
	int err;

	panel = devm_drm_of_get_bridge(dev, dev->of_node, 0, 0);
	if (IS_ERR(panel))
		return dev_err_probe(dev, PTR_ERR(panel), "no panel\n");

	p = devm_drm_dev_alloc(dev, &drm_driver, struct pipeline, drm);
	if (IS_ERR(p))
		return PTR_ERR(p);
	err = build_pipe(p, panel);
	if (err)
		return err;
	drm_mode_config_reset(&p->drm);

	err = drm_dev_register(&p->drm, 0);
	if (err)
		return err;
	return devm_add_action_or_reset(dev, pipeline_unregister, &p->drm);
}

static const struct of_device_id pipeline_ids[] = {
	{ .compatible = "sim,pipeline" },
	{}
};
MODULE_DEVICE_TABLE(of, pipeline_ids);

static struct platform_driver pipeline_driver = {
	.probe = pipeline_probe,
	.driver = {
		.name = "hd667xx-sim-pipeline",
		.of_match_table = pipeline_ids,
	},
};
module_platform_driver(pipeline_driver);

MODULE_DESCRIPTION("Emulated LCD controller for the HD66764's panel");
MODULE_LICENSE("GPL");
