// SPDX-License-Identifier: GPL-2.0-only
/* Parking a serial bus, whose lines are its host's, through the pin controller. */

#include <linux/export.h>
#include <linux/of.h>
#include <linux/pinctrl/consumer.h>
#include <linux/property.h>

#include "compat.h"
#include "link/bus.h"

static int pins_park(struct hd667xx_bus *bus)
{
	return pinctrl_select_state(bus->pins.handle, bus->pins.parked);
}

static int pins_unpark(struct hd667xx_bus *bus)
{
	return pinctrl_select_state(bus->pins.handle, bus->pins.ready);
}

/* Whether the device tree names a Vcc that can be off. */
bool hd667xx_vcc_is_switched(struct device *dev)
{
	struct device_node *regulator = of_parse_phandle(dev->of_node, "vcc-supply", 0);
	bool switched = regulator && !of_property_read_bool(regulator, "regulator-always-on");

	of_node_put(regulator);

	return switched;
}

/**
 * hd667xx_park_by_pinctrl() - give a bus the means to park that its node offers
 * @bus: the bus, during its probe
 *
 * With pinctrl states "default" and "sleep", set the operations and park. The
 * driver core has just selected "default", or "init"; leaving the latter also
 * keeps it from selecting "default" after the probe, when Vcc may still be off.
 *
 * Return: 0, also if there is no need or no means, or an error.
 */
int hd667xx_park_by_pinctrl(struct hd667xx_bus *bus)
{
	struct device *dev = bus->dev;
	int ret;

	if (!IS_ENABLED(CONFIG_PINCTRL) || !hd667xx_vcc_is_switched(dev) ||
	    device_property_match_string(dev, "pinctrl-names", PINCTRL_STATE_SLEEP) < 0)
		return 0;

	bus->pins.handle = devm_pinctrl_get(dev);
	if (IS_ERR(bus->pins.handle))
		return dev_err_probe(dev, PTR_ERR(bus->pins.handle), "cannot get pinctrl states\n");

	bus->pins.parked = pinctrl_lookup_state(bus->pins.handle, PINCTRL_STATE_SLEEP);
	bus->pins.ready = pinctrl_lookup_state(bus->pins.handle, PINCTRL_STATE_DEFAULT);
	if (IS_ERR(bus->pins.parked) || IS_ERR(bus->pins.ready))
		return 0;

	bus->ops.park = pins_park;
	bus->ops.unpark = pins_unpark;
	ret = pins_park(bus);
	if (ret)
		return dev_err_probe(dev, ret, "cannot select the pinctrl state \"sleep\"\n");

	return 0;
}
EXPORT_SYMBOL_HD667XX(hd667xx_park_by_pinctrl);
