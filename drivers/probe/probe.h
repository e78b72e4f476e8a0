/* SPDX-License-Identifier: GPL-2.0-only */
/* What a bus module calls, and hands to its driver structure. */
#ifndef HD667XX_PROBE_H
#define HD667XX_PROBE_H

#include <linux/pm.h>

#include "core/property.h"
#include "link/bus.h"

const struct hd667xx_protocol *hd667xx_get_protocol(struct device *dev);
int hd667xx_probe(struct hd667xx_bus *bus);
void hd667xx_shutdown(struct device *dev);

extern const struct dev_pm_ops hd667xx_pm_ops;
extern const struct attribute_group *hd667xx_groups[];

#endif
