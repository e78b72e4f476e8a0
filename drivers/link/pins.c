// SPDX-License-Identifier: GPL-2.0-only
/* Parking a serial bus through pinctrl, since its lines belong to the SPI or I2C host. */

#include <linux/export.h>
#include <linux/of.h>
#include <linux/pinctrl/consumer.h>
#include <linux/property.h>

#include "compat.h"
#include "link/bus.h"

/* So that supplies that feed each other cannot hang us. */
#define MAX_SUPPLY_DEPTH	8

static int pins_park(struct hd667xx_bus *bus)
{
	return pinctrl_select_state(bus->pins.handle, bus->pins.parked);
}

static int pins_unpark(struct hd667xx_bus *bus)
{
	return pinctrl_select_state(bus->pins.handle, bus->pins.ready);
}

static bool is_always_on(const struct device_node *regulator)
{
	return of_property_read_bool(regulator, "regulator-always-on");
}

/* A fixed regulator with no enable line only passes on what feeds it. */
static bool has_switch(const struct device_node *regulator)
{
	return !of_device_is_compatible(regulator, "regulator-fixed") ||
	       of_find_property(regulator, "gpio", NULL) ||
	       of_find_property(regulator, "gpios", NULL);
}

/* Whether the device tree names a Vcc that can be off. */
bool hd667xx_vcc_is_switched(struct device *dev)
{
	struct device_node *regulator = of_parse_phandle(dev->of_node, "vcc-supply", 0), *fed;
	unsigned int depth;
	bool switched;

	for (depth = 0; regulator && depth < MAX_SUPPLY_DEPTH; depth++) {
		if (is_always_on(regulator) || has_switch(regulator))
			break;
		fed = regulator;
		regulator = of_parse_phandle(fed, "vin-supply", 0);
		of_node_put(fed);
	}

	switched = regulator && !is_always_on(regulator);
	of_node_put(regulator);

	return switched;
}

/**
 * hd667xx_park_by_pinctrl() - let a bus park through its node's pinctrl states
 * @bus: the bus, during its probe
 *
 * With pinctrl states "default" and "sleep", set the operations and park. The
 * driver core has just selected "default", or "init"; leaving "init" also keeps
 * the driver core from selecting "default" after the probe, when Vcc may still be off.
 *
 * Return: 0, also if parking is not needed or not possible, or an error.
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
