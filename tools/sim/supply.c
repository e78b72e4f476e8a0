// SPDX-License-Identifier: GPL-2.0-only
/* An emulated regulator: switchable, adjustable, and optionally supplied by another one. */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/regulator/consumer.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "chip.h"

#define HIGHEST_UV	30000000

static int output_uv(const struct sim_part *part)
{
	if (!part->supply.on)
		return 0;
	return part->supply.bypass ? output_uv(part->input) : part->supply.uv;
}

/*
 * Pins on the same rail change together, but are updated here one at a time. Order the updates
 * so that Vcc never appears to fall before Vci, or to rise after Vci.
 */
static void update_supplies(struct sim_chip *chip)
{
	struct sim_part **supply = chip->wiring.supply;
	int pin;

	sim_chip_update_clock(chip);
	for (pin = SIM_SUPPLIES - 1; pin >= 0; pin--)
		if (supply[pin] && output_uv(supply[pin]) < chip->supply_uv[pin])
			sim_chip_set_supply(chip, pin, output_uv(supply[pin]));
	for (pin = 0; pin < SIM_SUPPLIES; pin++)
		if (supply[pin])
			sim_chip_set_supply(chip, pin, output_uv(supply[pin]));
}

static int set_output(struct sim_part *part, bool on, bool bypass, int uv)
{
	struct sim_chip *chip;

	spin_lock_irq(&part->board->lock);
	part->supply.on = on;
	part->supply.bypass = bypass;
	part->supply.uv = uv;
	sim_for_each_chip(chip, part->board)
		update_supplies(chip);
	spin_unlock_irq(&part->board->lock);
	return 0;
}

static int set_uv(struct sim_part *part, int uv)
{
	return set_output(part, part->supply.on, part->supply.bypass, uv);
}

static int set_on(struct sim_part *part, bool on)
{
	return set_output(part, on, part->supply.bypass, part->supply.uv);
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
	return set_on(rdev_get_drvdata(rdev), true);
}

static int sim_supply_disable(struct regulator_dev *rdev)
{
	return set_on(rdev_get_drvdata(rdev), false);
}

static int sim_supply_set_voltage(struct regulator_dev *rdev, int min_uv, int max_uv,
				  unsigned int *selector)
{
	return set_uv(rdev_get_drvdata(rdev), min_uv);
}

static int sim_supply_get_bypass(struct regulator_dev *rdev, bool *bypassed)
{
	struct sim_part *part = rdev_get_drvdata(rdev);

	*bypassed = part->supply.bypass;
	return 0;
}

static const struct regulator_ops adjustable_ops = {
	.enable = sim_supply_enable,
	.disable = sim_supply_disable,
	.is_enabled = sim_supply_is_enabled,
	.get_voltage = sim_supply_get_voltage,
	.set_voltage = sim_supply_set_voltage,
	.get_bypass = sim_supply_get_bypass,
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

static int request_voltage(struct sim_part *part, int uv)
{
	struct regulator *consumer = regulator_get_optional(NULL, part->name);
	int err;

	if (IS_ERR(consumer))
		return -ENODEV;
	err = regulator_set_voltage(consumer, uv, uv);
	regulator_put(consumer);
	return err;
}

/* Models firmware changing the voltage, with the regulator's driver notifying only afterwards. */
static int force_voltage(struct sim_part *part, int uv)
{
	if (!part->supply.rdev)
		return -ENODEV;
	set_uv(part, uv);
	regulator_notifier_call_chain(part->supply.rdev, REGULATOR_EVENT_VOLTAGE_CHANGE,
				      (void *)(long)uv);
	return 0;
}

static bool can_bypass(const struct sim_part *part)
{
	return part->input && part->input->kind == SIM_PART_SUPPLY;
}

static int voltage_store(void *data, char *text)
{
	struct sim_part *part = data;
	char *verb = strchr(text, ' ') ? strsep(&text, " ") : "";
	int value, err;

	err = kstrtoint(text, 10, &value);
	if (err)
		return err;
	if (!strcmp(verb, "bypass") && can_bypass(part))
		return set_output(part, part->supply.on, value, part->supply.uv);
	if (value <= 0 || value > HIGHEST_UV)
		return -ERANGE;

	if (!strcmp(verb, "force"))
		return force_voltage(part, value);
	if (!strcmp(verb, "drift"))
		return set_uv(part, value);
	return *verb ? -EINVAL : request_voltage(part, value);
}

int sim_supply_init(struct sim_part *part)
{
	u32 uv = 0;

	of_property_read_u32(part->np, "sim,microvolt", &uv);
	if (!uv || uv > HIGHEST_UV) {
		pr_err("%pOF: sim,microvolt must be 1 to %d\n", part->np, HIGHEST_UV);
		return -EINVAL;
	}
	part->supply.bypass = of_property_read_bool(part->np, "sim,bypass");
	if (part->supply.bypass && !can_bypass(part)) {
		pr_err("%pOF: sim,bypass needs a sim,supply as in-supply\n", part->np);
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
	struct regulator_dev *rdev;

	if (!part)
		return -ENODEV;
	init = devm_kzalloc(&pdev->dev, sizeof(*init), GFP_KERNEL);
	desc = devm_kzalloc(&pdev->dev, sizeof(*desc), GFP_KERNEL);
	if (!init || !desc)
		return -ENOMEM;

	desc->name = part->name;
	desc->supply_name = part->input ? "in" : NULL;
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
	rdev = devm_regulator_register(&pdev->dev, desc, &config);
	if (IS_ERR(rdev))
		return PTR_ERR(rdev);
	part->supply.rdev = rdev;
	return 0;
}

SIM_PART_DRIVER(supply);
