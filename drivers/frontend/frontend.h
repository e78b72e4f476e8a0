/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What user space opens. Each function adds its device until unbind. Those in
 * the second group do nothing where the chip or the board has no such thing.
 */
#ifndef HD667XX_FRONTEND_H
#define HD667XX_FRONTEND_H

#include "core/display.h"

struct drm_display_mode;

int hd667xx_add_kms(struct hd667xx *hd);
int hd667xx_add_text(struct hd667xx *hd);
int hd667xx_add_panel(struct hd667xx *hd);

int hd667xx_add_icons(struct hd667xx *hd);
int hd667xx_add_keys(struct hd667xx *hd);
int hd667xx_add_lcd(struct hd667xx *hd);
int hd667xx_add_ports(struct hd667xx *hd);

/* sysfs.c */
extern const struct attribute_group hd667xx_setting_group;
void hd667xx_sysfs_init(void);

/* status.c */
extern const struct attribute_group hd667xx_status_group;

/* mode.c */
int hd667xx_read_mode(const struct hd667xx *hd, struct drm_display_mode *mode);

#endif
