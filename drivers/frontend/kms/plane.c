// SPDX-License-Identifier: GPL-2.0-only
/* The primary plane: from a framebuffer and its damage to the core's picture. */

#include <linux/dma-direction.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_color_mgmt.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_print.h>

#include "compat.h"
#include "frontend/kms/kms.h"

/* More rectangles than this are converted as the whole picture. */
#define MAX_DAMAGE	32

#define ANY_CHIP	(~0UL)
#define GREY		BIT(HD667XX_PACK_GREY2)
#define COLOR		BIT(HD667XX_PACK_COLOR8)
#define MONO		BIT(HD667XX_PACK_PAGES)

/* Any chip could show any of them, but offers a shallow one only if it is its own. */
static const struct {
	u32 fourcc;
	unsigned long packings;
} formats[] = {
	[HD667XX_XRGB8888] = { DRM_FORMAT_XRGB8888, ANY_CHIP },
	[HD667XX_RGB565] = { DRM_FORMAT_RGB565, ANY_CHIP },
	[HD667XX_RGB332] = { DRM_FORMAT_RGB332, COLOR },
	[HD667XX_R8] = { DRM_FORMAT_R8, ANY_CHIP },
	[HD667XX_R2] = { DRM_FORMAT_R2, GREY },
	[HD667XX_R1] = { DRM_FORMAT_R1, MONO },
	[HD667XX_C8] = { DRM_FORMAT_C8, ANY_CHIP },
	[HD667XX_C2] = { DRM_FORMAT_C2, GREY | COLOR },
};

static enum hd667xx_format format_of(const struct drm_framebuffer *fb)
{
	enum hd667xx_format format = 0;

	/* DRM has checked that it is one of ours. */
	while (formats[format].fourcc != fb->format->format)
		format++;

	return format;
}

static void draw(struct hd667xx_kms *kms, const struct hd667xx_rect *damage, unsigned int count)
{
	int ret;

	if (!kms->fb)
		return;

	ret = drm_gem_fb_begin_cpu_access(kms->fb, DMA_FROM_DEVICE);
	if (ret) {
		drm_err_ratelimited(&kms->drm, "cannot read the framebuffer (%d)\n", ret);
		return;
	}
	hd667xx_draw(kms->hd, &kms->source, damage, count);
	drm_gem_fb_end_cpu_access(kms->fb, DMA_FROM_DEVICE);
}

static void repaint(struct hd667xx_painter *painter)
{
	struct hd667xx_kms *kms = container_of(painter, struct hd667xx_kms, painter);

	mutex_lock(&kms->lock);
	draw(kms, NULL, 0);
	mutex_unlock(&kms->lock);
}

static void load_lut(struct hd667xx_kms *kms, const struct drm_property_blob *blob)
{
	const struct drm_color_lut *entries = blob ? blob->data : NULL;
	unsigned int i;

	/* drm_color_lut_extract() is one too high on older kernels for half of all levels. */
	for (i = 0; entries && i < HD667XX_LUT_SIZE; i++) {
		kms->lut[i][0] = entries[i].red >> 8;
		kms->lut[i][1] = entries[i].green >> 8;
		kms->lut[i][2] = entries[i].blue >> 8;
	}
	kms->source.lut = entries ? (const u8 (*)[3])kms->lut : NULL;
}

static void load_source(struct hd667xx_kms *kms, struct drm_plane_state *state)
{
	const u8 *pixels = to_drm_shadow_plane_state(state)->data[0].vaddr;

	kms->source.pitch = state->fb->pitches[0];
	kms->source.data = pixels + (size_t)(state->src_y >> 16) * kms->source.pitch;
	kms->source.x = state->src_x >> 16;
	kms->source.format = format_of(state->fb);
}

static void draw_damage(struct hd667xx_kms *kms, const struct drm_plane_state *old,
			const struct drm_plane_state *new)
{
	struct drm_atomic_helper_damage_iter iter;
	struct hd667xx_rect damage[MAX_DAMAGE];
	unsigned int count = 0;
	struct drm_rect clip;

	drm_atomic_helper_damage_iter_init(&iter, old, new);
	drm_atomic_for_each_plane_damage(&iter, &clip) {
		if (count == MAX_DAMAGE) {
			draw(kms, NULL, 0);
			return;
		}
		drm_rect_translate(&clip, -(int)(new->src_x >> 16), -(int)(new->src_y >> 16));
		damage[count++] = (struct hd667xx_rect){ clip.x1, clip.y1, clip.x2, clip.y2 };
	}

	if (count)
		draw(kms, damage, count);
}

/* This only converts. The CRTC's flush sends the result. */
static void hd667xx_plane_update(struct drm_plane *plane, hd667xx_commit *commit)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(commit, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(commit, plane);
	struct hd667xx_kms *kms = to_hd667xx_kms(plane->dev);
	struct drm_crtc_state *crtc_state;
	int index;

	if (!drm_dev_enter(&kms->drm, &index))
		return;

	mutex_lock(&kms->lock);
	kms->fb = new->fb;
	if (new->fb) {
		crtc_state = drm_atomic_get_new_crtc_state(commit, new->crtc);
		load_source(kms, new);
		load_lut(kms, crtc_state->gamma_lut);

		/* Damage counts from the frame before, and another buffer may differ anywhere. */
		if (new->fb != old->fb || crtc_state->color_mgmt_changed)
			draw(kms, NULL, 0);
		else
			draw_damage(kms, old, new);
	}
	mutex_unlock(&kms->lock);

	drm_dev_exit(index);
}

static int hd667xx_plane_check(struct drm_plane *plane, hd667xx_commit *commit)
{
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if ((state->src_x | state->src_y) & 0xffff) {
		drm_dbg_kms(plane->dev, "the source must start on a whole pixel\n");
		return -EINVAL;
	}
	if (state->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(commit, state->crtc);

	return drm_atomic_helper_check_plane_state(state, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, false);
}

/*
 * The shadow-plane helpers unmap a framebuffer when its commit ends. We keep it
 * mapped while it is on show, since a new palette needs its pixels again.
 */
static int hd667xx_plane_prepare_fb(struct drm_plane *plane, struct drm_plane_state *state)
{
	struct drm_shadow_plane_state *shadow = to_drm_shadow_plane_state(state);
	int ret;

	if (!state->fb)
		return 0;

	ret = drm_gem_plane_helper_prepare_fb(plane, state) ?:
	      drm_gem_fb_vmap(state->fb, shadow->map, shadow->data);
	if (!ret && shadow->data[0].is_iomem) {
		drm_dbg_kms(plane->dev, "the framebuffer must be in system memory\n");
		drm_gem_fb_vunmap(state->fb, shadow->map);
		return -EINVAL;
	}

	return ret;
}

static void hd667xx_plane_cleanup_fb(struct drm_plane *plane, struct drm_plane_state *state)
{
	if (state->fb)
		drm_gem_fb_vunmap(state->fb, to_drm_shadow_plane_state(state)->map);
}

static const struct drm_plane_helper_funcs hd667xx_plane_helpers = {
	.prepare_fb = hd667xx_plane_prepare_fb,
	.cleanup_fb = hd667xx_plane_cleanup_fb,
	.atomic_check = hd667xx_plane_check,
	.atomic_update = hd667xx_plane_update,
};

static const struct drm_plane_funcs hd667xx_plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	DRM_GEM_SHADOW_PLANE_FUNCS,
};

int hd667xx_plane_init(struct hd667xx_kms *kms)
{
	u32 offered[ARRAY_SIZE(formats)];
	unsigned int i, count = 0;
	int ret;

	for (i = 0; i < ARRAY_SIZE(formats); i++)
		if (formats[i].packings & BIT(hd667xx_board(kms->hd)->chip->graphics.packing))
			offered[count++] = formats[i].fourcc;

	ret = drm_universal_plane_init(&kms->drm, &kms->plane, 0, &hd667xx_plane_funcs, offered,
				       count, NULL, DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;

	drm_plane_helper_add(&kms->plane, &hd667xx_plane_helpers);
	drm_plane_enable_fb_damage_clips(&kms->plane);
	kms->source.rotation = hd667xx_board(kms->hd)->rotation;
	kms->painter.repaint = repaint;

	return 0;
}
