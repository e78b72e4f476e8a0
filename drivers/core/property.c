// SPDX-License-Identifier: GPL-2.0-only
/* Device-tree properties of exactly the right shape. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/of.h>

#include "compat.h"
#include "core/property.h"

int hd667xx_read_child_u32(struct device *dev, const struct device_node *node,
			   const char *property, u32 min, u32 max, u32 *value)
{
	u32 read;

	if (!of_find_property(node, property, NULL))
		return 0;

	if (of_property_count_u32_elems(node, property) == 1 &&
	    !of_property_read_u32(node, property, &read) && read >= min && read <= max) {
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

/* A flag is on by being there, so "= <0>" would mean the opposite of what it says. */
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
