/* SPDX-License-Identifier: GPL-2.0-only */
/* What a bus module calls, and hands to its driver structure. */
#ifndef HD667XX_PROBE_H
#define HD667XX_PROBE_H

#include <linux/pm.h>

#include "chips/family.h"
#include "core/property.h"
#include "link/bus.h"

int hd667xx_probe(struct hd667xx_bus *bus, const struct hd667xx_chip *chip);
void hd667xx_shutdown(struct device *dev);

extern const struct dev_pm_ops hd667xx_pm_ops;
extern const struct attribute_group *hd667xx_groups[];

#endif
