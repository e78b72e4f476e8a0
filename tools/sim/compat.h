/* SPDX-License-Identifier: GPL-2.0-only */
/* All of the emulator's differences between kernel versions. */
#ifndef SIM_COMPAT_H
#define SIM_COMPAT_H

#include <linux/backlight.h>
#include <linux/fb.h>
#include <linux/of.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 17, 0)
#define SIM_GPIO_CAN_FAIL	true
#define sim_gpio_status		int
#define sim_gpio_return(status)	(status)
#else
#define SIM_GPIO_CAN_FAIL	false
#define sim_gpio_status		void
#define sim_gpio_return(status)	((void)(status))
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 14, 0)
#define SIM_DRM_DATE
#else
#define SIM_DRM_DATE	.date = "0",
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(7, 2, 0)
#define sim_drm_commit	struct drm_atomic_commit
#else
#define sim_drm_commit	struct drm_atomic_state
#endif

#ifndef BACKLIGHT_POWER_OFF
#define BACKLIGHT_POWER_OFF	FB_BLANK_POWERDOWN
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 6, 0)
#define sim_overlay_apply(fdt, size, id)	of_overlay_fdt_apply(fdt, size, id, NULL)
#else
#define sim_overlay_apply(fdt, size, id)	of_overlay_fdt_apply(fdt, size, id)
#endif

#endif
