/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Strict readers for device-tree properties: a wrong type, length or range is an
 * error, logged with the property's name. An absent property leaves @value unchanged.
 */
#ifndef HD667XX_PROPERTY_H
#define HD667XX_PROPERTY_H

#include <linux/types.h>

struct device;
struct device_node;

int hd667xx_read_u32(struct device *dev, const char *property, u32 min, u32 max, u32 *value);

/* Like hd667xx_read_u32(), for @node: the device's own node or a child. */
int hd667xx_read_child_u32(struct device *dev, const struct device_node *node,
			   const char *property, u32 min, u32 max, u32 *value);

int hd667xx_read_string(struct device *dev, const char *property, const char **value);

/* A flag that is absent is false. */
int hd667xx_read_flag(struct device *dev, const char *property, bool *value);

/*
 * Record that the probe ignores @property, and why. Returns 0 or -ENOMEM.
 * The record lasts until the device is unbound.
 */
int hd667xx_ignore(struct device *dev, const char *property, const char *why);

/* Log a warning for each record. Call this once the probe can no longer defer. */
void hd667xx_log_ignored(struct device *dev);

/* Fill a sysfs buffer with a "property: why" line for each record. Returns the length. */
int hd667xx_emit_ignored(struct device *dev, char *buf);

#endif
