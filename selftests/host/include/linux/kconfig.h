/* SPDX-License-Identifier: GPL-2.0-only */
/* The host builds the driver with every option on. */
#ifndef HOST_LINUX_KCONFIG_H
#define HOST_LINUX_KCONFIG_H

#define CONFIG_DRM_HD667XX_HD66724	1
#define CONFIG_DRM_HD667XX_TEXT		1
#define CONFIG_DRM_HD667XX_HD66764	1
#define CONFIG_DRM_HD667XX_AUTO_PALETTE	1

#define IS_ENABLED(CONFIG_NAME)	(CONFIG_NAME)

#endif
