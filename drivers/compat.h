/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between the kernels from 6.1 on. Stable kernels backport
 * interfaces, so a header or macro is tested where one tells, and the version
 * only where none does.
 *
 * This also builds on the host, so the DRM part is there only for files that
 * have included DRM's headers first.
 */
#ifndef HD667XX_COMPAT_H
#define HD667XX_COMPAT_H

#if __has_include(<linux/hex.h>)
#include <linux/hex.h>
#endif

#ifdef __KERNEL__
#include <linux/version.h>

#define HD667XX_SINCE(major, minor)	(LINUX_VERSION_CODE >= KERNEL_VERSION(major, minor, 0))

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

#endif /* __KERNEL__ */

#ifdef DRM_ATOMIC_H_
#if HD667XX_SINCE(7, 2)
#define hd667xx_commit	struct drm_atomic_commit
#else
#define hd667xx_commit	struct drm_atomic_state
#endif
#endif

#ifdef DRM_FB_HELPER_H
#include <linux/dma-mapping.h>

#if __has_include(<drm/drm_fbdev_shmem.h>)
#include <drm/drm_fbdev_shmem.h>
#elif __has_include(<drm/drm_fbdev_generic.h>)
#include <drm/drm_fbdev_generic.h>
#endif

#ifdef DRM_FBDEV_SHMEM_DRIVER_OPS
#if __has_include(<drm/clients/drm_client_setup.h>)
#include <drm/clients/drm_client_setup.h>
#else
#include <drm/drm_client_setup.h>
#endif
#define hd667xx_fbdev_setup	drm_client_setup_with_color_mode
#define HD667XX_FBDEV_OPS	DRM_FBDEV_SHMEM_DRIVER_OPS,
#elif __has_include(<drm/drm_fbdev_shmem.h>)
#define hd667xx_fbdev_setup	drm_fbdev_shmem_setup
#define HD667XX_FBDEV_OPS
#else
#define hd667xx_fbdev_setup	drm_fbdev_generic_setup
#define HD667XX_FBDEV_OPS
#endif

#if HD667XX_SINCE(6, 14)
#define HD667XX_DRM_DRIVER_COMPAT	HD667XX_FBDEV_OPS
#else
#define HD667XX_DRM_DRIVER_COMPAT	HD667XX_FBDEV_OPS .date = "0",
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

#if defined(__DRM_PANEL_H__) && !defined(devm_drm_panel_alloc)
#define devm_drm_panel_alloc(dev, type, member, funcs, connector) ({		\
	type *__panel = devm_kzalloc(dev, sizeof(type), GFP_KERNEL);		\
										\
	if (__panel)								\
		drm_panel_init(&__panel->member, dev, funcs, connector);	\
	__panel ?: ERR_PTR(-ENOMEM);						\
})
#endif

#endif
