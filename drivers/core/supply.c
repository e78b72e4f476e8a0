// SPDX-License-Identifier: GPL-2.0-only
/* The supplies: their voltages, and a veto on dangerous changes to them. */

#include <linux/regulator/consumer.h>

#include "core/core.h"
#include "settings/limits.h"

const char *const hd667xx_supply_names[] = {
	[HD667XX_VCC] = "vcc", [HD667XX_VCI] = "vci", [HD667XX_VLCD] = "vlcd",
};

struct hd667xx_volts_text hd667xx_in_volts(int uv)
{
	struct hd667xx_volts_text volts;

	scnprintf(volts.text, sizeof(volts.text), "%d.%02d V (%d uV)", uv / 1000000,
		  uv % 1000000 / 10000, uv);

	return volts;
}

/* The supply is now somewhere from @low_uv to @high_uv; 0 is as low as can be. */
static void note_voltage(struct hd667xx *hd, enum hd667xx_supply supply, int low_uv, int high_uv)
{
	const struct hd667xx_protocol *protocol = hd->chip->protocol;

	hd->state.board.supply_uv[supply] = high_uv;
	if (supply == HD667XX_VCC)
		WRITE_ONCE(hd->link.bus->timing,
			   low_uv >= protocol->fast_vcc_uv ? &protocol->fast : &protocol->slow);
}

/* The limit that @uv would break, under the settings that the chip has or is about to get. */
static const char *excess_at(struct hd667xx *hd, enum hd667xx_supply supply, unsigned long uv)
{
	struct hd667xx_board board = hd->state.board;
	struct hd667xx_settings settings;
	const char *why;

	if (!hd->guarding)
		return "the display is starting";

	board.supply_uv[supply] = clamp_t(unsigned long, uv, 1, INT_MAX);
	if (hd667xx_resolve(&board, &hd->request, &settings, &why))
		return why;

	why = hd667xx_voltages(&board, &hd->state.settings).excess;
	if (why)
		return why;

	return hd667xx_voltages(&board, &hd->running).excess;
}

/*
 * Stepping the booster down first would take the display's lock, under which
 * we switch this very regulator. So a dangerous change is refused.
 */
static int judge_change(struct hd667xx *hd, enum hd667xx_supply supply,
			const struct pre_voltage_change_data *change)
{
	const char *excess = excess_at(hd, supply, change->max_uV);

	if (!excess)
		excess = excess_at(hd, supply, change->min_uV);
	if (excess) {
		dev_warn_ratelimited(hd->dev, "refusing %lu uV on %s-supply: %s\n", change->max_uV,
				     hd667xx_supply_names[supply], excess);
		return NOTIFY_BAD;
	}

	note_voltage(hd, supply, min(change->min_uV, change->old_uV),
		     max_t(int, change->max_uV, hd->state.board.supply_uv[supply]));

	return NOTIFY_OK;
}

static int supply_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct hd667xx_rail *rail = container_of(notifier, struct hd667xx_rail, notifier);
	struct hd667xx *hd = rail->hd;
	enum hd667xx_supply supply = rail - hd->rails;
	int uv = (long)data, ret = NOTIFY_OK;

	mutex_lock(&hd->guard);
	if (event & REGULATOR_EVENT_PRE_VOLTAGE_CHANGE)
		ret = judge_change(hd, supply, data);
	else if (event & REGULATOR_EVENT_VOLTAGE_CHANGE && uv > 0)
		note_voltage(hd, supply, uv, uv);
	rail->events++;
	mutex_unlock(&hd->guard);

	/* A change that fails, or that someone else refuses, is not always announced. */
	if (event & REGULATOR_EVENT_PRE_VOLTAGE_CHANGE)
		hd667xx_sync_soon(hd);

	return ret;
}

/* Read again each supply that has announced a change. The reading waits for that to end. */
void hd667xx_supplies_refresh(struct hd667xx *hd)
{
	struct hd667xx_rail *rail;
	unsigned int i, events;
	int uv;

	for (i = 0; i < HD667XX_SUPPLIES; i++) {
		rail = &hd->rails[i];
		while ((events = READ_ONCE(rail->events)) != rail->events_seen) {
			uv = regulator_get_voltage(rail->regulator);
			rail->events_seen = events;

			mutex_lock(&hd->guard);
			if (uv > 0 && events == rail->events)
				note_voltage(hd, i, uv, uv);
			mutex_unlock(&hd->guard);
		}
	}
}

static void put_rail(void *data)
{
	struct hd667xx_rail *rail = data;

	if (rail->enabled)
		hd667xx_keep(rail->hd->dev, rail->regulator);
	else
		regulator_put(rail->regulator);
}

static int rail_init(struct hd667xx *hd, enum hd667xx_supply supply)
{
	const char *name = hd667xx_supply_names[supply];
	struct hd667xx_rail *rail = &hd->rails[supply];
	int max_uv = hd->chip->max_uv[supply];
	struct regulator *regulator = NULL;
	int uv, ret;

	if (supply == HD667XX_VCC)
		regulator = hd667xx_take_kept(hd->dev);
	rail->enabled = regulator;
	if (!regulator)
		regulator = regulator_get_optional(hd->dev, name);
	if (PTR_ERR_OR_ZERO(regulator) == -ENODEV)
		return 0;
	if (IS_ERR(regulator))
		return dev_err_probe(hd->dev, PTR_ERR(regulator), "cannot get %s-supply\n", name);

	rail->hd = hd;
	rail->regulator = regulator;
	ret = devm_add_action_or_reset(hd->dev, put_rail, rail);
	if (ret)
		return ret;

	rail->notifier.notifier_call = supply_event;
	ret = devm_regulator_register_notifier(regulator, &rail->notifier);
	if (ret)
		return ret;

	uv = regulator_get_voltage(regulator);
	if (uv == -EPROBE_DEFER)
		return uv;
	if (uv > max_uv)
		return dev_err_probe(hd->dev, -ERANGE,
				     "%s-supply is at %s, above the chip's %s\n", name,
				     hd667xx_in_volts(uv).text, hd667xx_in_volts(max_uv).text);
	if (uv > 0 && uv < HD667XX_MIN_UV)
		return dev_err_probe(hd->dev, -ERANGE,
				     "%s-supply is at %d uV, on which no chip can run\n", name, uv);
	if (uv <= 0)
		dev_info(hd->dev, "cannot read %s-supply; assuming %s\n", name,
			 hd667xx_in_volts(max_uv).text);

	mutex_lock(&hd->guard);
	note_voltage(hd, supply, uv, uv > 0 ? uv : max_uv);
	mutex_unlock(&hd->guard);

	return 0;
}

int hd667xx_supplies_init(struct hd667xx *hd)
{
	unsigned long needs = hd->chip->needs, named = 0;
	unsigned int i;
	int ret;

	hd->link.bus->timing = &hd->chip->protocol->slow;
	for (i = 0; i < HD667XX_SUPPLIES; i++) {
		ret = rail_init(hd, i);
		if (ret)
			return ret;
		if (hd->rails[i].regulator)
			named |= BIT(i);
	}

	hd->vcc_switched = hd667xx_vcc_is_switched(hd->dev);
	hd->parked = true;

	if (needs && !(named & needs))
		return dev_err_probe(hd->dev, -EINVAL, "needs %s-supply or %s-supply\n",
				     hd667xx_supply_names[__ffs(needs)],
				     hd667xx_supply_names[__fls(needs)]);
	if (needs & BIT(HD667XX_VLCD) && (named & needs) == needs)
		return dev_err_probe(hd->dev, -EINVAL,
				     "vlcd-supply takes the booster's place, so it excludes vci-supply\n");

	return 0;
}
