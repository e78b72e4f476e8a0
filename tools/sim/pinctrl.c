// SPDX-License-Identifier: GPL-2.0-only
/*
 * A dummy pin controller. Raspberry Pi overlays put pin groups under the GPIO bank, and their
 * displays do not probe until the bank registers as a pin controller.
 */
#include <linux/pinctrl/pinctrl.h>

#include "board.h"

static int count_groups(struct pinctrl_dev *pctl)
{
	return 0;
}

static const char *group_name(struct pinctrl_dev *pctl, unsigned int group)
{
	return NULL;
}

static int node_to_map(struct pinctrl_dev *pctl, struct device_node *np,
		       struct pinctrl_map **map, unsigned int *count)
{
	*map = NULL;
	*count = 0;
	return 0;
}

static const struct pinctrl_ops sim_pinctrl_ops = {
	.get_groups_count = count_groups,
	.get_group_name = group_name,
	.dt_node_to_map = node_to_map,
};

static struct pinctrl_desc sim_pinctrl_desc = {
	.name = "hd667xx-sim",
	.pctlops = &sim_pinctrl_ops,
};

int sim_pinctrl_register(struct device *dev)
{
	return PTR_ERR_OR_ZERO(devm_pinctrl_register(dev, &sim_pinctrl_desc, NULL));
}
