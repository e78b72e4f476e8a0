// SPDX-License-Identifier: GPL-2.0-only
/* The primary plane: from a framebuffer and its damage to the scanout. */

#include <linux/dma-direction.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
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

/* Conversion handles every format, but a low-depth one is offered only where it suits the chip. */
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

/* The placeholder for the fbdev buffer has no GEM object to map or wait for. */
static bool has_buffer(const struct drm_plane_state *state)
{
	return state->fb && state->fb->obj[0];
}

static void use_buffer(struct hd667xx_scanout *scanout, struct drm_plane_state *state)
{
	const u8 *pixels = to_drm_shadow_plane_state(state)->data[0].vaddr;
	const struct hd667xx_source buffer = {
		.data = pixels + (size_t)(state->src.y1 >> 16) * state->fb->pitches[0],
		.pitch = state->fb->pitches[0],
		.x = state->src.x1 >> 16,
		.format = format_of(state->fb),
	};

	hd667xx_scanout_use_buffer(scanout, &buffer);
}

static void draw_damage(struct hd667xx_scanout *scanout, const struct drm_plane_state *old,
			const struct drm_plane_state *new)
{
	struct drm_atomic_helper_damage_iter iter;
	struct hd667xx_rect damage[MAX_DAMAGE];
	unsigned int count = 0;
	struct drm_rect clip;

	drm_atomic_helper_damage_iter_init(&iter, old, new);
	drm_atomic_for_each_plane_damage(&iter, &clip) {
		if (count == MAX_DAMAGE) {
			hd667xx_scanout_draw(scanout, NULL, 0);
			return;
		}
		drm_rect_translate(&clip, -(new->src.x1 >> 16), -(new->src.y1 >> 16));
		damage[count++] = (struct hd667xx_rect){ clip.x1, clip.y1, clip.x2, clip.y2 };
	}

	if (count)
		hd667xx_scanout_draw(scanout, damage, count);
}

/* This only converts. The CRTC's flush sends the result. */
static void hd667xx_plane_update(struct drm_plane *plane, hd667xx_commit *commit)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(commit, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(commit, plane);
	struct hd667xx_scanout *scanout = &to_hd667xx_kms(plane->dev)->scanout;
	int ret;

	/* The CRTC has been disabled, and the plane has kept its framebuffer. */
	if (!new->visible) {
		hd667xx_scanout_use_nothing(scanout);
		return;
	}

	if (!has_buffer(new)) {
		hd667xx_scanout_use_fbdev(scanout);
		hd667xx_scanout_draw(scanout, NULL, 0);
		return;
	}

	/* This waits for an imported buffer's fences, so it comes before any lock. */
	ret = drm_gem_fb_begin_cpu_access(new->fb, DMA_FROM_DEVICE);
	use_buffer(scanout, new);
	if (ret) {
		drm_err_ratelimited(plane->dev, "cannot read the framebuffer (%d)\n", ret);
		return;
	}

	/* Damage is relative to the previous frame, and another buffer may differ anywhere. */
	if (new->fb != old->fb ||
	    drm_atomic_get_new_crtc_state(commit, new->crtc)->color_mgmt_changed)
		hd667xx_scanout_draw(scanout, NULL, 0);
	else
		draw_damage(scanout, old, new);

	drm_gem_fb_end_cpu_access(new->fb, DMA_FROM_DEVICE);
}

static void hd667xx_plane_disable(struct drm_plane *plane, hd667xx_commit *commit)
{
	hd667xx_scanout_use_nothing(&to_hd667xx_kms(plane->dev)->scanout);
}

static int hd667xx_plane_check(struct drm_plane *plane, hd667xx_commit *commit)
{
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);
	struct drm_crtc_state *crtc_state = NULL;
	int ret;

	if ((state->src_x | state->src_y) & 0xffff) {
		drm_dbg_kms(plane->dev, "the source must start on a whole pixel\n");
		return -EINVAL;
	}
	if (state->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(commit, state->crtc);

	ret = drm_atomic_helper_check_plane_state(state, crtc_state, DRM_PLANE_NO_SCALING,
						  DRM_PLANE_NO_SCALING, false, true);
	if (ret)
		return ret;

	/* The helper lets a plane of any size pass if it is off the screen altogether. */
	if (state->fb && crtc_state->enable && !state->visible) {
		drm_dbg_kms(plane->dev, "the plane must cover the picture\n");
		return -EINVAL;
	}

	return 0;
}

/*
 * The shadow-plane helpers unmap a framebuffer when its commit ends. This driver keeps the
 * displayed framebuffer mapped, because a new palette needs its pixels again.
 */
static int hd667xx_plane_prepare_fb(struct drm_plane *plane, struct drm_plane_state *state)
{
	struct drm_shadow_plane_state *shadow = to_drm_shadow_plane_state(state);
	int ret;

	if (!has_buffer(state))
		return 0;

	ret = drm_gem_plane_helper_prepare_fb(plane, state);
	if (ret)
		return ret;

	ret = drm_gem_fb_vmap(state->fb, shadow->map, shadow->data);
	if (ret)
		return ret;

	if (shadow->data[0].is_iomem) {
		drm_dbg_kms(plane->dev, "the framebuffer must be in system memory\n");
		drm_gem_fb_vunmap(state->fb, shadow->map);
		return -EINVAL;
	}

	return 0;
}

static void hd667xx_plane_cleanup_fb(struct drm_plane *plane, struct drm_plane_state *state)
{
	if (has_buffer(state))
		drm_gem_fb_vunmap(state->fb, to_drm_shadow_plane_state(state)->map);
}

static const struct drm_plane_helper_funcs hd667xx_plane_helpers = {
	.prepare_fb = hd667xx_plane_prepare_fb,
	.cleanup_fb = hd667xx_plane_cleanup_fb,
	.atomic_check = hd667xx_plane_check,
	.atomic_update = hd667xx_plane_update,
	.atomic_disable = hd667xx_plane_disable,
};

static const struct drm_plane_funcs hd667xx_plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	DRM_GEM_SHADOW_PLANE_FUNCS,
};

int hd667xx_plane_init(struct hd667xx_kms *kms, enum hd667xx_packing packing)
{
	u32 offered[ARRAY_SIZE(formats)];
	unsigned int i, count = 0;
	int ret;

	for (i = 0; i < ARRAY_SIZE(formats); i++)
		if (formats[i].packings & BIT(packing))
			offered[count++] = formats[i].fourcc;

	ret = drm_universal_plane_init(&kms->drm, &kms->plane, 0, &hd667xx_plane_funcs, offered,
				       count, NULL, DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;

	drm_plane_helper_add(&kms->plane, &hd667xx_plane_helpers);
	drm_plane_enable_fb_damage_clips(&kms->plane);

	return 0;
}
