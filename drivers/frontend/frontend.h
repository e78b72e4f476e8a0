/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The interfaces to user space. Each hd667xx_add_*() registers a device until unbind.
 * Those for keys, ports and icons do nothing if the chip or the board has none.
 */
#ifndef HD667XX_FRONTEND_H
#define HD667XX_FRONTEND_H

#include "core/display.h"

struct drm_display_mode;

int hd667xx_add_kms(struct hd667xx *hd);
int hd667xx_add_lcd(struct hd667xx *hd);

#ifdef CONFIG_DRM_HD667XX_TEXT
int hd667xx_add_text(struct hd667xx *hd);
#else
static inline int hd667xx_add_text(struct hd667xx *hd) { return -ENODEV; }
#endif

#ifdef CONFIG_DRM_HD667XX_HD66764
int hd667xx_add_panel(struct hd667xx *hd);
#else
static inline int hd667xx_add_panel(struct hd667xx *hd) { return -ENODEV; }
#endif

#ifdef CONFIG_DRM_HD667XX_HD66724
int hd667xx_add_keys(struct hd667xx *hd);
int hd667xx_add_ports(struct hd667xx *hd);
#else
static inline int hd667xx_add_keys(struct hd667xx *hd) { return 0; }
static inline int hd667xx_add_ports(struct hd667xx *hd) { return 0; }
#endif

#if defined(CONFIG_DRM_HD667XX_HD66724) || defined(CONFIG_DRM_HD667XX_TEXT)
int hd667xx_add_icons(struct hd667xx *hd);
#else
static inline int hd667xx_add_icons(struct hd667xx *hd) { return 0; }
#endif

/* sysfs-settings.c */
extern const struct attribute_group hd667xx_setting_group;
void hd667xx_sysfs_init(void);

/* sysfs-status.c */
extern const struct attribute_group hd667xx_status_group;

/* mode.c */
int hd667xx_read_mode(const struct hd667xx *hd, struct drm_display_mode *mode);

#endif
