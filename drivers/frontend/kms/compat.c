// SPDX-License-Identifier: GPL-2.0-only
/* Starting DRM's fbdev client, on every kernel from 6.1 on. */

#include <linux/fb.h>
#include <linux/module.h>
#include <linux/slab.h>

#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>

#include "compat.h"
#include "frontend/kms/kms.h"

#if HD667XX_SINCE(6, 14)
#include <drm/clients/drm_client_setup.h>
#elif defined(HD667XX_HAS_FBDEV_PROBE)
#include <drm/drm_client_setup.h>
#elif HD667XX_SINCE(6, 2) && !HD667XX_SINCE(6, 11)
#include <drm/drm_fbdev_generic.h>
#endif

#ifdef HD667XX_HAS_FBDEV_PROBE
#define start_client	drm_client_setup_with_color_mode
#elif !defined(CONFIG_DRM_HD667XX_FBDEV) && HD667XX_SINCE(6, 11)
#define start_client	drm_fbdev_shmem_setup
#elif !defined(CONFIG_DRM_HD667XX_FBDEV)
#define start_client	drm_fbdev_generic_setup
#else
/* Before drm_driver had fbdev_probe, a driver with its own fb_ops wrapped DRM's helper itself. */

static void unregister_client(struct drm_client_dev *client)
{
	struct drm_fb_helper *helper = drm_fb_helper_from_client(client);

	/* Registering gives the fb_info its first reference. */
	if (helper->HD667XX_FB_INFO && refcount_read(&helper->HD667XX_FB_INFO->count))
		unregister_framebuffer(helper->HD667XX_FB_INFO);
	else
		hd667xx_fb_helper_free(helper);
}

static int hotplug(struct drm_client_dev *client)
{
	return drm_fb_helper_hotplug_event(drm_fb_helper_from_client(client));
}

static int restore(struct drm_client_dev *client, bool force)
{
	struct drm_fb_helper *helper = drm_fb_helper_from_client(client);

	mutex_lock(&helper->lock);
	if (helper->fb && force)
		drm_client_modeset_commit_locked(client);
	else if (helper->fb)
		drm_client_modeset_commit(client);
	mutex_unlock(&helper->lock);

	return 0;
}

static int restore_unless_master(struct drm_client_dev *client)
{
	return restore(client, false);
}

static const struct drm_client_funcs client_funcs = {
	.owner = THIS_MODULE,
	.unregister = unregister_client,
	.hotplug = hotplug,
	/* This hook gained an argument in the middle of some stable series. */
	.restore = __builtin_choose_expr(__same_type(client_funcs.restore, &restore),
					 restore, restore_unless_master),
};

static const struct drm_fb_helper_funcs helper_funcs = {
	.fb_probe = hd667xx_fbdev_probe,
};

static int start_helper(struct drm_device *drm, struct drm_fb_helper *helper, unsigned int bpp)
{
	int ret;

#if HD667XX_SINCE(6, 3)
	drm_fb_helper_prepare(drm, helper, bpp, &helper_funcs);
	ret = drm_fb_helper_init(drm, helper);

	return ret ?: drm_fb_helper_initial_config(helper);
#else
	drm_fb_helper_prepare(drm, helper, &helper_funcs);
	ret = drm_fb_helper_init(drm, helper);

	return ret ?: drm_fb_helper_initial_config(helper, bpp);
#endif
}

static void start_client(struct drm_device *drm, unsigned int bpp)
{
	struct drm_fb_helper *helper = kzalloc(sizeof(*helper), GFP_KERNEL);
	int ret = helper ? drm_client_init(drm, &helper->client, "fbdev", &client_funcs) : -ENOMEM;

	if (ret) {
		kfree(helper);
		goto warn;
	}

	ret = start_helper(drm, helper, bpp);
	if (ret) {
		hd667xx_fb_helper_free(helper);
		goto warn;
	}

	drm_client_register(&helper->client);
	return;

warn:
	dev_warn(drm->dev, "cannot add the framebuffer device (%pe)\n", ERR_PTR(ret));
}
#endif

#if !defined(CONFIG_DRM_HD667XX_FBDEV) && HD667XX_SINCE(6, 11) && !HD667XX_SINCE(6, 15)
static void return_pages(struct drm_device *drm, void *data)
{
	struct drm_gem_shmem_object *shmem = data;
	size_t i;

	for (i = 0; i < shmem->base.size / PAGE_SIZE; i++)
		page_folio(shmem->pages[i])->mapping = shmem->base.filp->f_mapping;
	drm_gem_shmem_unpin(shmem);
	drm_gem_object_put(&shmem->base);
}

/*
 * In these kernels' stock emulation, mmap() takes the buffer's pages out of their shmem file,
 * and freeing the buffer then spins for ever. So keep the buffer until the DRM device is
 * freed, and put the pages back first.
 */
static void protect_stock_buffer(struct drm_framebuffer *fb)
{
	struct drm_gem_shmem_object *shmem = to_drm_gem_shmem_obj(fb->obj[0]);

	if (drm_gem_shmem_pin(shmem))
		return;

	drm_gem_object_get(&shmem->base);
	if (drmm_add_action_or_reset(fb->dev, return_pages, shmem))
		dev_warn(fb->dev->dev, "out of memory: unbinding after an mmap() will hang\n");
}
#else
static void protect_stock_buffer(struct drm_framebuffer *fb)
{
}
#endif

/* As for any DRM driver, a failure is logged and leaves the card without /dev/fbN. */
void hd667xx_client_setup(struct drm_device *drm, unsigned int bpp)
{
	start_client(drm, bpp);
	if (drm->fb_helper && drm->fb_helper->fb)
		protect_stock_buffer(drm->fb_helper->fb);
}
