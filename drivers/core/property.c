// SPDX-License-Identifier: GPL-2.0-only
/* Strict readers for device-tree properties, and the list of ignored properties. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/of.h>
#include <linux/sysfs.h>

#include "compat.h"
#include "core/property.h"

int hd667xx_read_child_u32(struct device *dev, const struct device_node *node,
			   const char *property, u32 min, u32 max, u32 *value)
{
	u32 read;

	if (!of_find_property(node, property, NULL))
		return 0;

	if (of_property_read_variable_u32_array(node, property, &read, 1, 1) == 1 &&
	    read >= min && read <= max) {
		*value = read;
		return 0;
	}

	if (node != dev->of_node)
		return dev_err_probe(dev, -EINVAL, "%pOFn: %s must be one number from %u to %u\n",
				     node, property, min, max);

	return dev_err_probe(dev, -EINVAL, "%s must be one number from %u to %u\n", property, min,
			     max);
}

int hd667xx_read_u32(struct device *dev, const char *property, u32 min, u32 max, u32 *value)
{
	return hd667xx_read_child_u32(dev, dev->of_node, property, min, max, value);
}
EXPORT_SYMBOL_HD667XX(hd667xx_read_u32);

int hd667xx_read_string(struct device *dev, const char *property, const char **value)
{
	if (!of_find_property(dev->of_node, property, NULL))
		return 0;
	if (of_property_count_strings(dev->of_node, property) != 1)
		return dev_err_probe(dev, -EINVAL, "%s must be one string\n", property);

	return of_property_read_string(dev->of_node, property, value);
}

/* of_property_read_bool() would read "= <0>" as true. */
int hd667xx_read_flag(struct device *dev, const char *property, bool *value)
{
	int length = 0;

	*value = of_find_property(dev->of_node, property, &length);
	if (length)
		return dev_err_probe(dev, -EINVAL, "%s takes no value; leave it out for off\n",
				     property);

	return 0;
}
EXPORT_SYMBOL_HD667XX(hd667xx_read_flag);

/* Each record is a string in a devres entry. This release function identifies those entries. */
static void release_record(struct device *dev, void *record)
{
}

int hd667xx_ignore(struct device *dev, const char *property, const char *why)
{
	size_t size = strlen(property) + strlen(why) + sizeof(": ");
	char *record = devres_alloc(release_record, size, GFP_KERNEL);

	if (!record)
		return -ENOMEM;

	snprintf(record, size, "%s: %s", property, why);
	devres_add(dev, record);

	return 0;
}
EXPORT_SYMBOL_HD667XX(hd667xx_ignore);

/* log_record() and emit_record() never match, so that devres_find() visits every record. */
static int log_record(struct device *dev, void *record, void *unused)
{
	dev_warn(dev, "ignoring %s\n", (char *)record);

	return 0;
}

void hd667xx_log_ignored(struct device *dev)
{
	devres_find(dev, release_record, log_record, NULL);
}

static int emit_record(struct device *dev, void *record, void *buf)
{
	sysfs_emit_at(buf, strlen(buf), "%s\n", (char *)record);

	return 0;
}

int hd667xx_emit_ignored(struct device *dev, char *buf)
{
	buf[0] = '\0';
	devres_find(dev, release_record, emit_record, buf);

	return strlen(buf);
}
