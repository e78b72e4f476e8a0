// SPDX-License-Identifier: GPL-2.0-only
/*
 * The fbdev buffer, and the DRM framebuffer that stands for it on the plane. The buffer is no
 * GEM object, since a DRM framebuffer's format and size cannot change.
 */

#include <linux/slab.h>
#include <linux/vmalloc.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>

#include "frontend/kms/fbdev.h"

/* The buffer holds at least this many screens at the deepest format. */
#define PAGES	2

/* A DRM client that asks for the pixels gets a copy of the visible page. */
static int create_handle(struct drm_framebuffer *fb, struct drm_file *file, unsigned int *handle)
{
	struct hd667xx_fbdev *fbdev = container_of(fb, struct hd667xx_fbdev, fb);
	struct drm_gem_shmem_object *copy;
	struct hd667xx_source view;
	ssize_t size, ret;
	loff_t start = 0;

	mutex_lock(&fbdev->damage.convert_lock);
	view = fbdev->kms->scanout.fbdev;
	mutex_unlock(&fbdev->damage.convert_lock);

	/* A program has changed the depth, and @fb still describes the first one. */
	if (view.pitch != fb->pitches[0])
		return -ENODEV;

	copy = drm_gem_shmem_create(fb->dev, fb->height * view.pitch);
	if (IS_ERR(copy))
		return PTR_ERR(copy);

	size = fbdev->kms->mode.vdisplay * view.pitch;
	ret = kernel_write(copy->base.filp, view.data, size, &start);
	if (ret >= 0)
		ret = ret == size ? drm_gem_handle_create(file, &copy->base, handle) : -ENOMEM;
	drm_gem_object_put(&copy->base);

	return ret;
}

static void destroy(struct drm_framebuffer *fb)
{
	struct hd667xx_fbdev *fbdev = container_of(fb, struct hd667xx_fbdev, fb);

	drm_framebuffer_cleanup(fb);
	vfree(fbdev->pixels);
	kfree(fbdev);
}

static const struct drm_framebuffer_funcs hd667xx_fb_funcs = {
	.create_handle = create_handle,
	.destroy = destroy,
};

static void put_framebuffer(struct drm_device *drm, void *fb)
{
	drm_framebuffer_put(fb);
}

/* @fourcc and @rows describe the first virtual screen. */
struct hd667xx_fbdev *hd667xx_fb_create(struct hd667xx_kms *kms, u32 fourcc, u32 rows)
{
	struct hd667xx_fbdev *fbdev = kzalloc(sizeof(*fbdev), GFP_KERNEL);
	struct drm_framebuffer *fb;
	int ret = -ENOMEM;

	if (!fbdev)
		return ERR_PTR(ret);

	fbdev->kms = kms;
	fbdev->size = max_t(u32, rows, PAGES * kms->mode.vdisplay) * kms->mode.hdisplay *
		      sizeof(u32);
	fbdev->pixels = vzalloc(fbdev->size);
	if (!fbdev->pixels)
		goto free;

	fb = &fbdev->fb;
	fb->dev = &kms->drm;
	fb->format = drm_format_info(fourcc);
	fb->width = kms->mode.hdisplay;
	fb->height = rows;
	fb->pitches[0] = fb->width * fb->format->cpp[0];
	ret = drm_framebuffer_init(&kms->drm, fb, &hd667xx_fb_funcs);
	if (ret)
		goto free;

	ret = drmm_add_action_or_reset(&kms->drm, put_framebuffer, fb);

	return ret ? ERR_PTR(ret) : fbdev;

free:
	vfree(fbdev->pixels);
	kfree(fbdev);
	return ERR_PTR(ret);
}
