/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of the DRM device share. */
#ifndef HD667XX_KMS_H
#define HD667XX_KMS_H

#include <linux/hrtimer.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_plane.h>

#include "frontend/kms/scanout.h"

struct drm_fb_helper;
struct drm_fb_helper_surface_size;

/**
 * struct hd667xx_kms - the DRM device, which lives on while files are open
 * @drm: the device
 * @mode: the one mode
 * @plane: the primary plane
 * @crtc: the CRTC
 * @encoder: the encoder
 * @connector: the connector
 * @frame_ns: the mode's frame time
 * @vblank_timer: fires at each vertical blank, while @vblank_wanted
 * @vblank_wanted: DRM has enabled vblank events
 * @scanout: the buffer being displayed
 */
struct hd667xx_kms {
	struct drm_device drm;
	struct drm_display_mode mode;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	u32 frame_ns;
	struct hrtimer vblank_timer;
	bool vblank_wanted;
	struct hd667xx_scanout scanout;
};

static inline struct hd667xx_kms *to_hd667xx_kms(struct drm_device *drm)
{
	return container_of(drm, struct hd667xx_kms, drm);
}

/* compat.c */
void hd667xx_client_setup(struct drm_device *drm, unsigned int bpp);

/* crtc.c */
int hd667xx_crtc_init(struct hd667xx_kms *kms);

/* plane.c */
int hd667xx_plane_init(struct hd667xx_kms *kms, enum hd667xx_packing packing);

/* vblank.c */
int hd667xx_vblank_init(struct hd667xx_kms *kms);
ktime_t hd667xx_next_vblank(const struct hd667xx_kms *kms);
int hd667xx_vblank_enable(struct drm_crtc *crtc);
void hd667xx_vblank_disable(struct drm_crtc *crtc);
bool hd667xx_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);

/* fbdev.c */
int hd667xx_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);

#endif
