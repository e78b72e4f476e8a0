// SPDX-License-Identifier: GPL-2.0-only
/*
 * The supplies: their voltages, a veto on dangerous changes to them, and switching
 * the display off after a change that could not be vetoed.
 */

#include <linux/regulator/consumer.h>

#include "core/core.h"
#include "settings/limits.h"

/* How often the supplies are read while they keep the display off. */
#define POLL_MS		1000

/* The supply is now somewhere from @low_uv to @high_uv; 0 is as low as can be. */
static void note_voltage(struct hd667xx *hd, enum hd667xx_supply supply, int low_uv, int high_uv)
{
	const struct hd667xx_protocol *protocol = hd->chip->protocol;

	hd->state.board.supply_uv[supply] = high_uv;
	if (supply == HD667XX_VCC)
		WRITE_ONCE(hd->link.bus->timing,
			   low_uv >= protocol->fast_vcc_uv ? &protocol->fast : &protocol->slow);
}

/* The limit that @uv on all of @supplies would break, under the running or wanted settings. */
static const char *excess_at(struct hd667xx *hd, unsigned long supplies, unsigned long uv)
{
	struct hd667xx_board board = hd->state.board;
	struct hd667xx_config config;
	const char *why;
	unsigned int i;

	if (!hd->guarding)
		return "the display is starting";

	for_each_set_bit(i, &supplies, HD667XX_SUPPLIES)
		board.supply_uv[i] = clamp_t(unsigned long, uv, 1, INT_MAX);
	if (hd667xx_resolve(&board, &hd->request, &config, &why))
		return why;

	why = hd667xx_voltages(&board, &hd->state.config).violation;
	if (why)
		return why;

	return hd667xx_voltages(&board, &hd->running).violation;
}

/*
 * Stepping the booster down first would take the display's lock, under which
 * we switch this very regulator. So a dangerous change is refused.
 */
static int judge_change(struct hd667xx *hd, unsigned long supplies,
			const struct pre_voltage_change_data *change)
{
	const int *now_uv = hd->state.board.supply_uv;
	const char *violation = excess_at(hd, supplies, change->max_uV);
	unsigned int i = __ffs(supplies);

	if (!violation)
		violation = excess_at(hd, supplies, change->min_uV);

	/* A supply that is already too high may come down in several steps. */
	if (violation && !(hd->unsafe && change->max_uV <= now_uv[i])) {
		dev_warn_ratelimited(hd->dev, "refusing %lu uV on %s-supply: %s\n", change->max_uV,
				     hd667xx_supply_names[i], violation);
		return NOTIFY_BAD;
	}

	for_each_set_bit(i, &supplies, HD667XX_SUPPLIES)
		note_voltage(hd, i, min(change->min_uV, change->old_uV),
			     max_t(int, change->max_uV, now_uv[i]));

	return NOTIFY_OK;
}

/*
 * A regulator in bypass does not put out the voltage that it is set to. That voltage
 * is judged even so, since the end of a bypass is not announced.
 */
static int supply_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct hd667xx_feed *feed = container_of(notifier, struct hd667xx_feed, notifier);
	int uv = (long)data, ret = NOTIFY_OK;
	struct hd667xx *hd = feed->hd;
	unsigned long supplies;
	unsigned int i;
	bool bypassed;

	if (!(event & (REGULATOR_EVENT_PRE_VOLTAGE_CHANGE | REGULATOR_EVENT_VOLTAGE_CHANGE)))
		return NOTIFY_DONE;
	supplies = hd667xx_supplies_fed_by(feed);
	if (!supplies)
		return NOTIFY_DONE;
	bypassed = hd667xx_feed_passes(feed);

	mutex_lock(&hd->guard);
	if (event & REGULATOR_EVENT_PRE_VOLTAGE_CHANGE)
		ret = judge_change(hd, supplies, data);
	else if (uv > 0 && !bypassed)
		for_each_set_bit(i, &supplies, HD667XX_SUPPLIES)
			note_voltage(hd, i, uv, uv);
	hd->supply_events++;
	mutex_unlock(&hd->guard);

	/* Even before a change: one that fails, or that another refuses, may not be announced. */
	mod_delayed_work(system_freezable_wq, &hd->supply_work, 0);

	return ret;
}

/* Returns whether the voltage has changed. The reading waits for a change under way to end. */
static bool read_voltage(struct hd667xx *hd, enum hd667xx_supply supply)
{
	bool stale, changed = false;
	unsigned int events;
	int uv;

	do {
		events = READ_ONCE(hd->supply_events);
		uv = regulator_get_voltage(hd->rails[supply].regulator);

		mutex_lock(&hd->guard);
		stale = events != hd->supply_events;
		if (uv > 0 && !stale) {
			changed = uv != hd->state.board.supply_uv[supply];
			note_voltage(hd, supply, uv, uv);
		}
		mutex_unlock(&hd->guard);
	} while (stale);

	return changed;
}

/**
 * hd667xx_supplies_check() - read the supplies, and validate the settings against them
 * @hd: the display, locked
 *
 * Settings left at "auto" follow the supplies. If the others are no longer safe,
 * the next sync switches the display off.
 */
void hd667xx_supplies_check(struct hd667xx *hd)
{
	bool changed = false;
	const char *why;
	unsigned int i;
	int ret;

	if (!hd->bound || hd->suspended)
		return;

	for (i = 0; i < HD667XX_SUPPLIES; i++)
		if (hd->rails[i].regulator)
			changed |= read_voltage(hd, i);

	ret = hd667xx_adopt(hd, &hd->request, &why);
	if (ret) {
		mutex_lock(&hd->guard);
		hd->unsafe = why;
		mutex_unlock(&hd->guard);
	}
	hd667xx_advise(hd);

	if (hd->unsafe)
		queue_delayed_work(system_freezable_wq, &hd->supply_work,
				   msecs_to_jiffies(POLL_MS));
	if (changed)
		hd667xx_sync_soon(hd);
}

/* Whether the chip may be running with settings that its supplies have made unsafe. */
bool hd667xx_is_overdriven(struct hd667xx *hd)
{
	const char *violation;

	mutex_lock(&hd->guard);
	violation = hd667xx_voltages(&hd->state.board, &hd->running).violation;
	mutex_unlock(&hd->guard);

	return violation && hd->level >= HD667XX_POWERED;
}

static void put_rail(void *data)
{
	struct hd667xx_rail *rail = data;

	if (rail->enabled)
		hd667xx_keep(rail->hd->dev, rail->regulator);
	else
		regulator_put(rail->regulator);
}

static int get_rail(struct hd667xx *hd, enum hd667xx_supply supply)
{
	const char *name = hd667xx_supply_names[supply];
	struct hd667xx_rail *rail = &hd->rails[supply];
	struct regulator *regulator = NULL;
	int ret;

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

	return hd667xx_chain_init(hd, supply);
}

static void stop_listening(void *data)
{
	struct hd667xx_feed *feed = data;

	regulator_unregister_notifier(feed->regulator, &feed->notifier);
}

static int guard_rail(struct hd667xx *hd, enum hd667xx_supply supply)
{
	const char *name = hd667xx_supply_names[supply];
	struct hd667xx_rail *rail = &hd->rails[supply];
	int max_uv = hd->chip->max_uv[supply];
	struct hd667xx_feed *feed;
	int uv, ret;

	/* The devm call would tie a parent's notifier to the regulator that owns the handle. */
	for (feed = rail->chain; feed; feed = feed->parent) {
		feed->notifier.notifier_call = supply_event;
		ret = regulator_register_notifier(feed->regulator, &feed->notifier);
		if (ret)
			return ret;
		ret = devm_add_action_or_reset(hd->dev, stop_listening, feed);
		if (ret)
			return ret;
	}

	uv = regulator_get_voltage(rail->regulator);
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
		ret = get_rail(hd, i);
		if (ret)
			return ret;
		if (hd->rails[i].regulator)
			named |= BIT(i);
	}

	/* A notifier walks every chain, so all must be complete before the first can run. */
	for_each_set_bit(i, &named, HD667XX_SUPPLIES) {
		ret = guard_rail(hd, i);
		if (ret)
			return ret;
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
