// SPDX-License-Identifier: GPL-2.0-only
/* A switched, adjustable regulator. */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/regulator/consumer.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "chip.h"

#define HIGHEST_UV	30000000

static int set_output(struct regulator_dev *rdev, bool on, int uv)
{
	struct sim_part *part = rdev_get_drvdata(rdev);
	struct sim_chip *chip;
	unsigned int pin;

	spin_lock_irq(&part->board->lock);
	part->supply.on = on;
	part->supply.uv = uv;
	sim_for_each_chip(chip, part->board) {
		sim_chip_tick(chip);
		for (pin = 0; pin < SIM_SUPPLIES; pin++)
			if (chip->wiring.supply[pin] == part)
				sim_chip_set_supply(chip, pin, on ? uv : 0);
	}
	spin_unlock_irq(&part->board->lock);
	return 0;
}

static int sim_supply_is_enabled(struct regulator_dev *rdev)
{
	struct sim_part *part = rdev_get_drvdata(rdev);

	return part->supply.on;
}

static int sim_supply_get_voltage(struct regulator_dev *rdev)
{
	struct sim_part *part = rdev_get_drvdata(rdev);

	return part->supply.uv;
}

static int sim_supply_enable(struct regulator_dev *rdev)
{
	return set_output(rdev, true, sim_supply_get_voltage(rdev));
}

static int sim_supply_disable(struct regulator_dev *rdev)
{
	return set_output(rdev, false, sim_supply_get_voltage(rdev));
}

static int sim_supply_set_voltage(struct regulator_dev *rdev, int min_uv, int max_uv,
				  unsigned int *selector)
{
	return set_output(rdev, sim_supply_is_enabled(rdev), min_uv);
}

static const struct regulator_ops adjustable_ops = {
	.enable = sim_supply_enable,
	.disable = sim_supply_disable,
	.is_enabled = sim_supply_is_enabled,
	.get_voltage = sim_supply_get_voltage,
	.set_voltage = sim_supply_set_voltage,
};

static const struct regulator_ops unreadable_ops = {
	.enable = sim_supply_enable,
	.disable = sim_supply_disable,
	.is_enabled = sim_supply_is_enabled,
};

static int voltage_show(struct seq_file *s, void *data)
{
	struct sim_part *part = data;

	seq_printf(s, "%d\n", part->supply.uv);
	return 0;
}

static int voltage_store(void *data, char *text)
{
	struct sim_part *part = data;
	struct regulator *consumer;
	int uv, err;

	err = kstrtoint(text, 10, &uv);
	if (err)
		return err;
	if (uv <= 0 || uv > HIGHEST_UV)
		return -ERANGE;

	consumer = regulator_get_optional(NULL, part->name);
	if (IS_ERR(consumer))
		return -ENODEV;
	err = regulator_set_voltage(consumer, uv, uv);
	regulator_put(consumer);
	return err;
}

int sim_supply_init(struct sim_part *part)
{
	u32 uv = 0;

	of_property_read_u32(part->np, "sim,microvolt", &uv);
	if (!uv || uv > HIGHEST_UV) {
		pr_err("%pOF: sim,microvolt must be 1 to %d\n", part->np, HIGHEST_UV);
		return -EINVAL;
	}
	part->supply.uv = uv;
	part->supply.on = of_property_read_bool(part->np, "regulator-always-on") ||
			  of_property_read_bool(part->np, "sim,always-on");
	sim_text_file(part->board->dir, part->np->full_name, part, voltage_show, voltage_store);
	return 0;
}

static int sim_supply_probe(struct platform_device *pdev)
{
	struct sim_part *part = sim_part_of(pdev);
	struct regulator_config config = { .dev = &pdev->dev, .driver_data = part };
	struct regulator_init_data *init;
	struct regulator_desc *desc;

	if (!part)
		return -ENODEV;
	init = devm_kzalloc(&pdev->dev, sizeof(*init), GFP_KERNEL);
	desc = devm_kzalloc(&pdev->dev, sizeof(*desc), GFP_KERNEL);
	if (!init || !desc)
		return -ENOMEM;

	desc->name = part->name;
	desc->type = REGULATOR_VOLTAGE;
	desc->ops = &unreadable_ops;
	init->constraints.always_on = part->supply.on;
	init->constraints.valid_ops_mask = part->supply.on ? 0 : REGULATOR_CHANGE_STATUS;
	if (!of_property_read_bool(part->np, "sim,unreadable")) {
		desc->ops = &adjustable_ops;
		desc->continuous_voltage_range = true;
		init->constraints.min_uV = 1;
		init->constraints.max_uV = HIGHEST_UV;
		init->constraints.valid_ops_mask |= REGULATOR_CHANGE_VOLTAGE;
	}
	config.init_data = init;
	config.of_node = part->np;
	return PTR_ERR_OR_ZERO(devm_regulator_register(&pdev->dev, desc, &config));
}

SIM_PART_DRIVER(supply);
