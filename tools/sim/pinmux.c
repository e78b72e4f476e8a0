// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pin multiplexing for the host's end of a chip's SPI or I2C lines. The child node "sleep" is a
 * pin state that releases (parks) the lines; any other child connects them to the bus.
 */
#include <linux/pinctrl/machine.h>
#include <linux/pinctrl/pinctrl.h>
#include <linux/pinctrl/pinmux.h>
#include <linux/slab.h>

#include "chip.h"

enum { TO_BUS, PARKED };

static const char * const functions[] = { [TO_BUS] = "bus", [PARKED] = "parked" };
static const char * const groups[] = { "serial" };

static int count_groups(struct pinctrl_dev *pctl)
{
	return ARRAY_SIZE(groups);
}

static const char *group_name(struct pinctrl_dev *pctl, unsigned int group)
{
	return groups[group];
}

/* The driver core reads the states just before each probe, and then selects one itself. */
static int node_to_map(struct pinctrl_dev *pctl, struct device_node *np,
		       struct pinctrl_map **map, unsigned int *count)
{
	struct sim_part *part = pinctrl_dev_get_drvdata(pctl);

	*map = kzalloc(sizeof(**map), GFP_KERNEL);
	if (!*map)
		return -ENOMEM;
	(*map)->type = PIN_MAP_TYPE_MUX_GROUP;
	(*map)->data.mux.function = functions[of_node_name_eq(np, "sleep") ? PARKED : TO_BUS];
	*count = 1;
	part->before_probe = true;
	return 0;
}

static void free_map(struct pinctrl_dev *pctl, struct pinctrl_map *map, unsigned int count)
{
	kfree(map);
}

static int count_functions(struct pinctrl_dev *pctl)
{
	return ARRAY_SIZE(functions);
}

static const char *function_name(struct pinctrl_dev *pctl, unsigned int function)
{
	return functions[function];
}

static int function_groups(struct pinctrl_dev *pctl, unsigned int function,
			   const char * const **names, unsigned int *count)
{
	*names = groups;
	*count = ARRAY_SIZE(groups);
	return 0;
}

static int set_mux(struct pinctrl_dev *pctl, unsigned int function, unsigned int group)
{
	struct sim_part *part = pinctrl_dev_get_drvdata(pctl);
	struct sim_chip *chip;

	spin_lock_irq(&part->board->lock);
	sim_for_each_chip(chip, part->board) {
		if (chip->wiring.pins != part)
			continue;
		sim_chip_update_clock(chip);
		sim_inputs_park(chip, function == PARKED);
		if (!part->before_probe)
			sim_inputs_check_serial(chip);
	}
	part->before_probe = false;
	spin_unlock_irq(&part->board->lock);
	return 0;
}

static const struct pinctrl_ops sim_pins_ops = {
	.get_groups_count = count_groups,
	.get_group_name = group_name,
	.dt_node_to_map = node_to_map,
	.dt_free_map = free_map,
};

static const struct pinmux_ops sim_pins_mux_ops = {
	.get_functions_count = count_functions,
	.get_function_name = function_name,
	.get_function_groups = function_groups,
	.set_mux = set_mux,
};

static struct pinctrl_desc sim_pins_desc = {
	.name = "hd667xx-sim-pins",
	.pctlops = &sim_pins_ops,
	.pmxops = &sim_pins_mux_ops,
};

int sim_pins_register(struct device *dev, struct sim_part *part)
{
	return PTR_ERR_OR_ZERO(devm_pinctrl_register(dev, &sim_pins_desc, part));
}
