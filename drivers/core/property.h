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

/*
 * Record that the probe carries on without @property, and why. Returns 0 or -ENOMEM.
 * The record lasts until the device is unbound.
 */
int hd667xx_ignore(struct device *dev, const char *property, const char *why);

/* Warn of each record. A probe that may still defer would repeat itself. */
void hd667xx_log_ignored(struct device *dev);

/* The records as a page of sysfs, with "property: why" on each line. Returns the length. */
int hd667xx_emit_ignored(struct device *dev, char *buf);

#endif
