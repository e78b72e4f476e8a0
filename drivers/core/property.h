/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Device-tree properties of exactly the right shape. Each function names the
 * property in the log if it fails, and leaves @value alone if it is absent.
 */
#ifndef HD667XX_PROPERTY_H
#define HD667XX_PROPERTY_H

#include <linux/types.h>

struct device;
struct device_node;

int hd667xx_read_u32(struct device *dev, const char *property, u32 min, u32 max, u32 *value);

/* The same for @node, which may be a child of the device's. */
int hd667xx_read_child_u32(struct device *dev, const struct device_node *node,
			   const char *property, u32 min, u32 max, u32 *value);

int hd667xx_read_string(struct device *dev, const char *property, const char **value);

/* A flag that is absent is false. */
int hd667xx_read_flag(struct device *dev, const char *property, bool *value);

#endif
