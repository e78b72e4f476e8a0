// SPDX-License-Identifier: GPL-2.0-only
/*
 * Switching the supplies. No input of a chip may be more than 0.3 V above its
 * Vcc, so every line to it is parked before that goes and until it is back.
 */

#include <linux/regulator/consumer.h>

#include "core/core.h"

static int enable(struct hd667xx *hd, enum hd667xx_supply supply)
{
	struct hd667xx_rail *rail = &hd->rails[supply];
	int ret;

	if (!rail->regulator || rail->enabled)
		return 0;

	ret = regulator_enable(rail->regulator);
	rail->enabled = !ret;

	return ret;
}

static void disable(struct hd667xx *hd, enum hd667xx_supply supply)
{
	struct hd667xx_rail *rail = &hd->rails[supply];

	if (rail->enabled)
		regulator_disable(rail->regulator);
	rail->enabled = false;
}

/* Everything that talking to the chip takes. */
int hd667xx_switch_on(struct hd667xx *hd)
{
	struct hd667xx_bus *bus = hd->link.bus;
	int ret;

	if (hd667xx_reset_hold(hd))
		hd->reset.due = true;
	ret = enable(hd, HD667XX_VCC);
	if (ret)
		return ret;

	ret = enable(hd, HD667XX_VCI);
	if (ret)
		return ret;

	/* Without a reset line the board has its own, and we allow it the same time. */
	if (!hd->reset.line)
		hd667xx_reset_wait(hd);
	if (!hd->parked)
		return 0;

	ret = bus->ops.unpark ? bus->ops.unpark(bus) : 0;
	hd->parked = ret;
	hd->reset.due = true;

	return ret;
}

/*
 * A supply in the booster's place waits until the chip is known to be the right one.
 * Vci is on already, unless hd667xx_cut_lcd_power() has switched it off.
 */
int hd667xx_switch_lcd_supply(struct hd667xx *hd, bool on)
{
	int ret;

	if (!on) {
		disable(hd, HD667XX_VLCD);
		return 0;
	}

	ret = enable(hd, HD667XX_VCI);
	if (ret)
		return ret;

	return enable(hd, HD667XX_VLCD);
}

void hd667xx_cut_lcd_power(struct hd667xx *hd)
{
	disable(hd, HD667XX_VLCD);
	disable(hd, HD667XX_VCI);
}

/* Why a line must stay high, or NULL once none is. */
static const char *lower_lines(struct hd667xx *hd)
{
	struct hd667xx_bus *bus = hd->link.bus;

	if (!bus->ops.park)
		return "there is no pinctrl state \"sleep\" to park the bus";
	if (!hd667xx_reset_hold(hd))
		return "another display needs the reset line high";

	/* Even a try that fails leaves the lines in need of unparking. */
	hd->parked = true;

	return bus->ops.park(bus) ? "the bus's lines cannot be parked" : NULL;
}

void hd667xx_switch_off(struct hd667xx *hd)
{
	const char *obstacle = NULL;

	hd667xx_cut_lcd_power(hd);

	if (hd->vcc_switched && hd->rails[HD667XX_VCC].enabled)
		obstacle = lower_lines(hd);
	if (!obstacle)
		disable(hd, HD667XX_VCC);
	else if (!__test_and_set_bit(HD667XX_SAID_VCC_STAYS, &hd->said))
		dev_info(hd->dev, "leaving vcc-supply on: %s\n", obstacle);
}
