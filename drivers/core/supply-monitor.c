// SPDX-License-Identifier: GPL-2.0-only
/* Following the supplies' voltages, and vetoing a change that the voltage guard refuses. */

#include <linux/regulator/consumer.h>

#include "core/core.h"

/* The supply is now somewhere from @low_uv to @high_uv; 0 is as low as can be. */
static void note_voltage(struct hd667xx *hd, enum hd667xx_supply supply, int low_uv, int high_uv)
{
	const struct hd667xx_protocol *protocol = hd->chip->protocol;

	hd->state.board.supply_uv[supply] = high_uv;
	if (supply == HD667XX_VCC)
		WRITE_ONCE(hd->link.bus->timing,
			   low_uv >= protocol->fast_vcc_uv ? &protocol->fast : &protocol->slow);
}

/*
 * Stepping the booster down first would need the display's lock, under which we switch
 * this very regulator. So a dangerous change is refused.
 */
static int validate_change(struct hd667xx *hd, unsigned long supplies,
			   const struct pre_voltage_change_data *change)
{
	const char *why;
	unsigned int i;

	why = hd667xx_guard_veto(&hd->guard, &hd->state, supplies, change->old_uV, change->min_uV,
				 change->max_uV);
	if (why) {
		dev_warn_ratelimited(hd->dev, "refusing %lu uV on %s-supply: %s\n", change->max_uV,
				     hd667xx_supply_names[__ffs(supplies)], why);
		return NOTIFY_BAD;
	}

	for_each_set_bit(i, &supplies, HD667XX_SUPPLIES)
		note_voltage(hd, i, min(change->min_uV, change->old_uV),
			     max_t(int, change->max_uV, hd->state.board.supply_uv[i]));

	return NOTIFY_OK;
}

/*
 * A regulator in bypass does not put out the voltage that it is set to. That voltage is
 * validated even so, since the end of a bypass is not announced.
 */
static int regulator_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct hd667xx_regulator *source = container_of(notifier, typeof(*source), notifier);
	int uv = (long)data, ret = NOTIFY_OK;
	struct hd667xx *hd = source->hd;
	unsigned long supplies;
	unsigned int i;
	bool bypassed;

	if (!(event & (REGULATOR_EVENT_PRE_VOLTAGE_CHANGE | REGULATOR_EVENT_VOLTAGE_CHANGE)))
		return NOTIFY_DONE;
	supplies = hd667xx_supplies_fed_by(source);
	if (!supplies)
		return NOTIFY_DONE;
	bypassed = hd667xx_passes_through(source);

	mutex_lock(&hd->voltage_lock);
	if (event & REGULATOR_EVENT_PRE_VOLTAGE_CHANGE)
		ret = validate_change(hd, supplies, data);
	else if (uv > 0 && !bypassed)
		for_each_set_bit(i, &supplies, HD667XX_SUPPLIES)
			note_voltage(hd, i, uv, uv);
	hd->supply_events++;

	/* Even before a change: if it fails, or another consumer refuses, no event may follow. */
	hd667xx_post(hd, HD667XX_EVENT_SUPPLY);
	mutex_unlock(&hd->voltage_lock);

	return ret;
}

/* The regulator core makes the reading wait for a change that is under way. */
static void read_voltage(struct hd667xx *hd, enum hd667xx_supply supply)
{
	unsigned int events;
	bool stale;
	int uv;

	do {
		events = READ_ONCE(hd->supply_events);
		uv = regulator_get_voltage(hd->regulators[supply]->handle);

		mutex_lock(&hd->voltage_lock);
		stale = events != hd->supply_events;
		if (uv > 0 && !stale)
			note_voltage(hd, supply, uv, uv);
		mutex_unlock(&hd->voltage_lock);
	} while (stale);
}

/* Read the supplies, and validate the request against them. The display is locked. */
int hd667xx_read_supplies(struct hd667xx *hd)
{
	unsigned int i;

	for (i = 0; i < HD667XX_SUPPLIES; i++)
		if (hd->regulators[i])
			read_voltage(hd, i);

	mutex_lock(&hd->voltage_lock);
	hd667xx_guard_revalidate(&hd->guard, &hd->state.board);
	mutex_unlock(&hd->voltage_lock);
	hd667xx_log_advice(hd);

	return 0;
}

static void unregister_notifier(void *data)
{
	struct hd667xx_regulator *regulator = data;

	regulator_unregister_notifier(regulator->handle, &regulator->notifier);
}

/* Listen to every regulator of a supply's chain, and read the first voltage. */
int hd667xx_monitor_supply(struct hd667xx *hd, enum hd667xx_supply supply)
{
	const char *name = hd667xx_supply_names[supply];
	int max_uv = hd->chip->max_uv[supply], uv, ret;
	struct hd667xx_regulator *regulator;

	/* The devm call would tie a parent's notifier to the regulator that owns the handle. */
	for (regulator = hd->regulators[supply]; regulator; regulator = regulator->parent) {
		regulator->notifier.notifier_call = regulator_event;
		ret = regulator_register_notifier(regulator->handle, &regulator->notifier);
		if (ret)
			return ret;
		ret = devm_add_action_or_reset(hd->dev, unregister_notifier, regulator);
		if (ret)
			return ret;
	}

	uv = regulator_get_voltage(hd->regulators[supply]->handle);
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

	mutex_lock(&hd->voltage_lock);
	note_voltage(hd, supply, uv, uv > 0 ? uv : max_uv);
	mutex_unlock(&hd->voltage_lock);

	return 0;
}
