// SPDX-License-Identifier: GPL-2.0-only
/*
 * Getting and switching the regulators. No input of a chip may be more than 0.3 V above
 * its Vcc, so every line to the chip is parked while Vcc is off.
 */

#include <linux/regulator/consumer.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "core/core.h"

static int enable(struct hd667xx *hd, enum hd667xx_supply supply)
{
	int ret;

	if (!hd->regulators[supply] || test_bit(supply, &hd->enabled))
		return 0;

	ret = regulator_enable(hd->regulators[supply]->handle);
	__assign_bit(supply, &hd->enabled, !ret);

	return ret;
}

static void disable(struct hd667xx *hd, enum hd667xx_supply supply)
{
	if (__test_and_clear_bit(supply, &hd->enabled))
		regulator_disable(hd->regulators[supply]->handle);
}

/* Everything that it takes to talk to the chip. Returns 0, HD667XX_NEEDS_RESET or an error. */
int hd667xx_supplies_on(struct hd667xx *hd)
{
	struct hd667xx_bus *bus = hd->link.bus;
	bool held = hd667xx_reset_hold(hd);
	int ret;

	ret = enable(hd, HD667XX_VCC);
	if (ret)
		return ret;

	ret = enable(hd, HD667XX_VCI);
	if (ret)
		return ret;

	/* Without a reset line the board resets the chip itself, which takes as long. */
	if (!hd->reset)
		hd667xx_reset_wait(hd);
	if (!hd->parked)
		return held ? HD667XX_NEEDS_RESET : 0;

	ret = bus->ops.unpark ? bus->ops.unpark(bus) : 0;
	hd->parked = ret;

	return ret ?: HD667XX_NEEDS_RESET;
}

/* An external LCD supply comes on only now, when the chip is known to be the right one. */
int hd667xx_lcd_power_on(struct hd667xx *hd)
{
	int ret = enable(hd, HD667XX_VCI);

	if (ret)
		return ret;

	return enable(hd, HD667XX_VLCD);
}

int hd667xx_cut_lcd_power(struct hd667xx *hd)
{
	disable(hd, HD667XX_VLCD);
	disable(hd, HD667XX_VCI);

	return 0;
}

/* Why a line must stay high, or NULL if all are low. */
static const char *park_lines(struct hd667xx *hd)
{
	struct hd667xx_bus *bus = hd->link.bus;

	if (!bus->ops.park)
		return "there is no pinctrl state \"sleep\" to park the bus";
	if (!hd667xx_reset_hold(hd))
		return "another display needs the reset line high";

	/* Even after a failed attempt the lines need unparking. */
	hd->parked = true;

	return bus->ops.park(bus) ? "the bus's lines cannot be parked" : NULL;
}

/* Returns 0 or HD667XX_VCC_STAYS. */
int hd667xx_supplies_off(struct hd667xx *hd)
{
	const char *obstacle = NULL;

	hd667xx_cut_lcd_power(hd);

	if (hd->vcc_switched && test_bit(HD667XX_VCC, &hd->enabled))
		obstacle = park_lines(hd);
	if (!obstacle) {
		disable(hd, HD667XX_VCC);
		return 0;
	}

	if (hd667xx_first_time(hd, HD667XX_ONCE_VCC_STAYS))
		dev_info(hd->dev, "leaving vcc-supply on: %s\n", obstacle);

	return HD667XX_VCC_STAYS;
}

/*
 * The host drives its lines into the chip after unbind too, but a consumer cannot let go
 * of a regulator and leave it on. So this gives the regulator the constraint that the
 * device tree should have: regulator-always-on. That lasts as long as the regulator.
 * No lock is needed, since nothing else writes the constraints after registration.
 */
int hd667xx_leave_vcc_on(struct hd667xx *hd)
{
	hd->regulators[HD667XX_VCC]->rdev->constraints->always_on = true;
	disable(hd, HD667XX_VCC);

	return 0;
}

int hd667xx_regulators_init(struct hd667xx *hd)
{
	unsigned long needs = hd->chip->needs, named = 0;
	struct regulator *handle;
	unsigned int i;
	int ret;

	hd->link.bus->timing = &hd->chip->protocol->slow;
	hd->parked = true;

	/* Look now: when an overlay is removed, its properties go before the unbind. */
	hd->vcc_switched = hd667xx_vcc_is_switched(hd->dev);

	for (i = 0; i < HD667XX_SUPPLIES; i++) {
		handle = devm_regulator_get_optional(hd->dev, hd667xx_supply_names[i]);
		if (PTR_ERR_OR_ZERO(handle) == -ENODEV)
			continue;
		if (IS_ERR(handle))
			return dev_err_probe(hd->dev, PTR_ERR(handle), "cannot get %s-supply\n",
					     hd667xx_supply_names[i]);

		ret = hd667xx_chain_init(hd, i, handle);
		if (ret)
			return ret;
		named |= BIT(i);
	}

	/* A notifier walks every chain, so all must be complete before the first can run. */
	for_each_set_bit(i, &named, HD667XX_SUPPLIES) {
		ret = hd667xx_monitor_supply(hd, i);
		if (ret)
			return ret;
	}

	if (needs && !(named & needs))
		return dev_err_probe(hd->dev, -EINVAL, "needs %s-supply or %s-supply\n",
				     hd667xx_supply_names[__ffs(needs)],
				     hd667xx_supply_names[__fls(needs)]);
	if (needs & BIT(HD667XX_VLCD) && (named & needs) == needs)
		return dev_err_probe(hd->dev, -EINVAL,
				     "vlcd-supply takes the booster's place, so it excludes vci-supply\n");

	return 0;
}
