/* SPDX-License-Identifier: GPL-2.0-only */
/* What the DRM device, its plane and fbdev share. */
#ifndef HD667XX_KMS_H
#define HD667XX_KMS_H

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_plane.h>

#include "frontend/frontend.h"

/**
 * struct hd667xx_kms - the DRM device, which lives on while files are open
 * @drm: the device
 * @hd: the display; valid only within drm_dev_enter()
 * @mode: the one mode
 * @plane: the primary plane
 * @crtc: the CRTC
 * @encoder: the encoder
 * @connector: the connector
 * @frame_us: the chip's frame time
 * @next_frame: the earliest time for the next commit to complete
 * @held_back: the last commit left its picture for the next to send
 * @painter: lets the core have the picture converted again
 * @lock: protects what follows
 * @fb: the framebuffer on show, or NULL; under @lock
 * @source: its pixels, which stay mapped until it is replaced
 * @lut: GAMMA_LUT, in eight bits
 * @fbdev_update: fbdev's own handler of damage, on a kernel where we wrap it
 */
struct hd667xx_kms {
	struct drm_device drm;
	struct hd667xx *hd;
	struct drm_display_mode mode;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	unsigned int frame_us;
	ktime_t next_frame;
	bool held_back;
	struct hd667xx_painter painter;
	struct mutex lock; /* see above */
	struct drm_framebuffer *fb;
	struct hd667xx_source source;
	u8 lut[HD667XX_LUT_SIZE][3];
	work_func_t fbdev_update;
};

static inline struct hd667xx_kms *to_hd667xx_kms(struct drm_device *drm)
{
	return container_of(drm, struct hd667xx_kms, drm);
}

int hd667xx_plane_init(struct hd667xx_kms *kms);
bool hd667xx_fbdev_hold_back(struct hd667xx_kms *kms);
int hd667xx_fbdev_start(struct hd667xx_kms *kms, unsigned int bpp);

#endif
