/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between the kernels from 6.1 on. Stable kernels backport interfaces, so
 * test for a macro where one exists, and otherwise for the version.
 *
 * The DRM parts are defined only in files that have included DRM's headers first. The code
 * that starts DRM's fbdev client is in frontend/kms/compat.c.
 */
#ifndef HD667XX_COMPAT_H
#define HD667XX_COMPAT_H

/* This stands in for EXPORT_SYMBOL_IF_KUNIT(), which Linux 6.1 and the host build lack. */
#ifdef CONFIG_DRM_HD667XX_KUNIT_TEST_MODULE
#define EXPORT_SYMBOL_HD667XX_KUNIT(symbol)	EXPORT_SYMBOL_HD667XX(symbol)
#else
#define EXPORT_SYMBOL_HD667XX_KUNIT(symbol)
#endif

#ifdef __KERNEL__
#include <linux/export.h>
#include <linux/version.h>

#define HD667XX_SINCE(major, minor) \
	(LINUX_VERSION_MAJOR * 100 + LINUX_VERSION_PATCHLEVEL >= (major) * 100 + (minor))

#if HD667XX_SINCE(6, 4)
#include <linux/hex.h>
#endif

/* Exports to the bus modules are in a namespace, whose name is a string since 6.13. */
#if HD667XX_SINCE(6, 13)
#define EXPORT_SYMBOL_HD667XX(symbol)	EXPORT_SYMBOL_NS_GPL(symbol, "HD667XX")
#define HD667XX_IMPORT			MODULE_IMPORT_NS("HD667XX")
#else
#define EXPORT_SYMBOL_HD667XX(symbol)	EXPORT_SYMBOL_NS_GPL(symbol, HD667XX)
#define HD667XX_IMPORT			MODULE_IMPORT_NS(HD667XX)
#endif

/* The member of struct i2c_driver for a probe function that takes only the client. */
#if HD667XX_SINCE(6, 3)
#define HD667XX_I2C_PROBE	probe
#else
#define HD667XX_I2C_PROBE	probe_new
#endif

/* gpio_chip's setters return an error code since 6.17. */
#if HD667XX_SINCE(6, 17)
#define HD667XX_GPIO_SETTER	int
#define HD667XX_GPIO_DONE	0
#else
#define HD667XX_GPIO_SETTER	void
#define HD667XX_GPIO_DONE
#endif

/* FB_BLANK_UNBLANK, and later BACKLIGHT_POWER_ON. */
#define HD667XX_BACKLIGHT_ON	0

/* The lcd class never writes to its operations, but older kernels take them without const. */
#define hd667xx_lcd_ops_arg(ops)	((void *)(ops))

#if HD667XX_SINCE(6, 3)
#define hd667xx_vm_flags_set	vm_flags_set
#else
#define hd667xx_vm_flags_set(vma, flags)	((vma)->vm_flags |= (flags))
#endif

#if HD667XX_SINCE(6, 11)
#define hd667xx_page_mapcount(page)	folio_mapcount(page_folio(page))
#else
#define hd667xx_page_mapcount		page_mapcount
#endif

#if HD667XX_SINCE(6, 13)
#define hd667xx_hrtimer_setup	hrtimer_setup
#else
#define hd667xx_hrtimer_setup(timer, handler, clock, mode) ({	\
	struct hrtimer *__timer = (timer);			\
	hrtimer_init(__timer, clock, mode);			\
	__timer->function = (handler);				\
})
#endif

#if HD667XX_SINCE(7, 2)
#define hd667xx_commit	struct drm_atomic_commit
#else
#define hd667xx_commit	struct drm_atomic_state
#endif

/*
 * The hook that gives a CRTC or a connector its first state. The older hook, .reset, leaves
 * CRTCs in 7.4 and connectors in 7.5, going by their published headers. Neither of these
 * kernels has been built against.
 */
#if HD667XX_SINCE(7, 3)
#define HD667XX_FIRST_STATE(kind) .atomic_create_state = drm_atomic_helper_##kind##_create_state
#else
#define HD667XX_FIRST_STATE(kind) .reset = drm_atomic_helper_##kind##_reset
#endif

#if HD667XX_SINCE(6, 14)
#define HD667XX_DRM_DRIVER_DATE
#else
#define HD667XX_DRM_DRIVER_DATE	.date = "0",
#endif

#if !HD667XX_SINCE(6, 2)
#define drm_atomic_helper_check_crtc_primary_plane(state) \
	drm_atomic_helper_check_crtc_state(state, false)
#endif

/* Before 6.17, importing a buffer maps it for DMA, even if only the CPU reads it. */
#define HD667XX_IMPORTS_NEED_DMA	(!HD667XX_SINCE(6, 17))
#else
#define EXPORT_SYMBOL_HD667XX(symbol)
#endif /* __KERNEL__ */

#ifdef _DRM_VBLANK_H_
#if HD667XX_SINCE(6, 19)
#include <drm/drm_vblank_helper.h>
#else
#include <drm/drm_atomic.h>

static inline void drm_crtc_vblank_atomic_enable(struct drm_crtc *crtc,
						 struct drm_atomic_state *commit)
{
	drm_crtc_vblank_on(crtc);
}

static inline void drm_crtc_vblank_atomic_disable(struct drm_crtc *crtc,
						  struct drm_atomic_state *commit)
{
	drm_crtc_vblank_off(crtc);
}

static inline void drm_crtc_vblank_atomic_flush(struct drm_crtc *crtc,
						struct drm_atomic_state *commit)
{
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, crtc);

	if (!state->event)
		return;

	spin_lock_irq(&crtc->dev->event_lock);
	if (drm_crtc_vblank_get(crtc))
		drm_crtc_send_vblank_event(crtc, state->event);
	else
		drm_crtc_arm_vblank_event(crtc, state->event);
	state->event = NULL;
	spin_unlock_irq(&crtc->dev->event_lock);
}
#endif
#endif /* _DRM_VBLANK_H_ */

#ifdef DRM_FB_HELPER_H
#if HD667XX_SINCE(6, 11)
#include <drm/drm_fbdev_shmem.h>
#endif

/*
 * struct drm_driver has fbdev_probe since 6.13. Later 6.12 kernels have it too, with the client
 * that calls it, but their stock emulation does not use it.
 */
#if defined(CONFIG_DRM_HD667XX_FBDEV) && (HD667XX_SINCE(6, 13) || defined(CONFIG_DRM_CLIENT_SETUP))
#define HD667XX_HAS_FBDEV_PROBE
#define HD667XX_DRM_DRIVER_FBDEV	.fbdev_probe = hd667xx_fbdev_probe,
#elif !defined(CONFIG_DRM_HD667XX_FBDEV) && defined(DRM_FBDEV_SHMEM_DRIVER_OPS)
#define HD667XX_HAS_FBDEV_PROBE
#define HD667XX_DRM_DRIVER_FBDEV	DRM_FBDEV_SHMEM_DRIVER_OPS,
#else
#define HD667XX_DRM_DRIVER_FBDEV
#endif

#if HD667XX_SINCE(6, 2)
#define HD667XX_FB_INFO	info
#else
#define HD667XX_FB_INFO	fbdev
#endif

#ifdef CONFIG_DRM_HD667XX_FBDEV
#include <linux/fb.h>
#include <linux/slab.h>

/* DRM allocates the fb_info since 6.19, and in some older stable series too. */
static inline struct fb_info *hd667xx_fb_helper_get_info(struct drm_fb_helper *helper)
{
	static const struct drm_fb_helper_funcs no_funcs = { };
	struct fb_info *info;

	if (!helper->funcs)
		helper->funcs = &no_funcs;
	if (helper->HD667XX_FB_INFO)
		return helper->HD667XX_FB_INFO;

	info = framebuffer_alloc(0, helper->dev->dev);
	if (!info)
		return NULL;

	if (fb_alloc_cmap(&info->cmap, 256, 0)) {
		framebuffer_release(info);
		return NULL;
	}
	info->skip_vt_switch = true;
	helper->HD667XX_FB_INFO = info;

	return info;
}

/* Since 6.19 the client frees its helper, in a hook that comes before .unregister. */
static inline void hd667xx_fb_helper_free(struct drm_fb_helper *helper)
{
	drm_fb_helper_fini(helper);
	drm_client_release(&helper->client);
	if (offsetof(struct drm_client_funcs, unregister) ==
	    offsetofend(struct drm_client_funcs, owner))
		kfree(helper);
}
#endif
#endif /* DRM_FB_HELPER_H */

#ifdef __DRM_PANEL_H__
/* Allocate a zeroed structure of @size whose first member is an initialised drm_panel. */
static inline void *hd667xx_panel_alloc(struct device *dev, size_t size,
					const struct drm_panel_funcs *funcs, int connector)
{
#ifdef devm_drm_panel_alloc
	return __devm_drm_panel_alloc(dev, size, 0, funcs, connector);
#else
	struct drm_panel *panel = devm_kzalloc(dev, size, GFP_KERNEL);

	if (!panel)
		return ERR_PTR(-ENOMEM);
	drm_panel_init(panel, dev, funcs, connector);

	return panel;
#endif
}
#endif

#endif
