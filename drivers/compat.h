/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between the kernels from 6.1 on. Stable kernels backport
 * interfaces, so a macro is tested where one tells, and otherwise the version.
 *
 * The DRM parts are there only for files that have included DRM's headers first.
 */
#ifndef HD667XX_COMPAT_H
#define HD667XX_COMPAT_H

#ifdef __KERNEL__
#include <linux/version.h>

#define HD667XX_SINCE(major, minor) \
	(LINUX_VERSION_MAJOR * 100 + LINUX_VERSION_PATCHLEVEL >= (major) * 100 + (minor))

#if HD667XX_SINCE(6, 4)
#include <linux/hex.h>
#endif

/* What the bus modules need is in a namespace, whose name became a string. */
#if HD667XX_SINCE(6, 13)
#define HD667XX_EXPORT(symbol)	EXPORT_SYMBOL_NS_GPL(symbol, "HD667XX")
#define HD667XX_IMPORT		MODULE_IMPORT_NS("HD667XX")
#else
#define HD667XX_EXPORT(symbol)	EXPORT_SYMBOL_NS_GPL(symbol, HD667XX)
#define HD667XX_IMPORT		MODULE_IMPORT_NS(HD667XX)
#endif

/* The member of struct i2c_driver whose function takes only the client. */
#if HD667XX_SINCE(6, 3)
#define HD667XX_I2C_PROBE	probe
#else
#define HD667XX_I2C_PROBE	probe_new
#endif

/* gpio_chip's setters can report an error. */
#if HD667XX_SINCE(6, 17)
#define HD667XX_GPIO_SETTER	int
#define HD667XX_GPIO_DONE	0
#else
#define HD667XX_GPIO_SETTER	void
#define HD667XX_GPIO_DONE
#endif

/* FB_BLANK_UNBLANK, and later BACKLIGHT_POWER_ON. */
#define HD667XX_BACKLIGHT_ON	0

/* The lcd class never wrote to its operations, but long took them without const. */
#define hd667xx_lcd_ops_arg(ops)	((void *)(ops))

#if HD667XX_SINCE(7, 2)
#define hd667xx_commit	struct drm_atomic_commit
#else
#define hd667xx_commit	struct drm_atomic_state
#endif
#endif /* __KERNEL__ */

#ifdef DRM_FB_HELPER_H
#include <linux/dma-mapping.h>

#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>

#if HD667XX_SINCE(6, 11)
#include <drm/drm_fbdev_shmem.h>
#elif HD667XX_SINCE(6, 2)
#include <drm/drm_fbdev_generic.h>
#endif

#if HD667XX_SINCE(6, 14)
#include <drm/clients/drm_client_setup.h>
#elif defined(DRM_FBDEV_SHMEM_DRIVER_OPS)
#include <drm/drm_client_setup.h>
#endif

#ifdef DRM_FBDEV_SHMEM_DRIVER_OPS
#define hd667xx_fbdev_setup	drm_client_setup_with_color_mode
#define HD667XX_FBDEV_OPS	DRM_FBDEV_SHMEM_DRIVER_OPS,
#elif HD667XX_SINCE(6, 11)
#define hd667xx_fbdev_setup	drm_fbdev_shmem_setup
#define HD667XX_FBDEV_OPS
#else
#define hd667xx_fbdev_setup	drm_fbdev_generic_setup
#define HD667XX_FBDEV_OPS
#endif

/*
 * A write() within one row gets damage of no width if it reaches the row's end.
 * That is dropped before any hook of a driver's sees it.
 */
#define HD667XX_FBDEV_LOSES_ROWS	(!HD667XX_SINCE(7, 2))

#if HD667XX_SINCE(6, 11) && !HD667XX_SINCE(6, 15)
static inline void hd667xx_return_pages(struct drm_device *drm, void *data)
{
	struct drm_gem_shmem_object *shmem = data;
	size_t i;

	for (i = 0; i < shmem->base.size / PAGE_SIZE; i++)
		page_folio(shmem->pages[i])->mapping = shmem->base.filp->f_mapping;
	drm_gem_shmem_unpin(shmem);
	drm_gem_object_put(&shmem->base);
}

/*
 * An mmap() of fbdev takes the buffer's pages out of their shmem mapping, and
 * freeing the buffer then spins for ever. So hold on to it until the DRM device
 * goes, which is after fbdev has, and put them back first.
 */
static inline int hd667xx_guard_fbdev_pages(struct drm_fb_helper *helper)
{
	struct drm_gem_shmem_object *shmem = to_drm_gem_shmem_obj(helper->fb->obj[0]);
	int ret = drm_gem_shmem_pin(shmem);

	if (ret)
		return ret;
	drm_gem_object_get(&shmem->base);

	return drmm_add_action_or_reset(helper->dev, hd667xx_return_pages, shmem);
}
#else
static inline int hd667xx_guard_fbdev_pages(struct drm_fb_helper *helper)
{
	return 0;
}
#endif

#if HD667XX_SINCE(6, 14)
#define HD667XX_DRM_DRIVER_COMPAT	HD667XX_FBDEV_OPS
#else
#define HD667XX_DRM_DRIVER_COMPAT	.date = "0", HD667XX_FBDEV_OPS
#endif

/*
 * Before 6.17 an imported buffer is mapped for DMA by the importing device,
 * though we only ever read it. SPI and I2C devices have no mask for that.
 */
static inline void hd667xx_allow_imports(struct device *dev)
{
	if (!HD667XX_SINCE(6, 17) && !dev->dma_mask)
		dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64));
}
#endif /* DRM_FB_HELPER_H */

#ifdef __DRM_PANEL_H__
/* A zeroed structure of @size that begins with its panel. */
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
