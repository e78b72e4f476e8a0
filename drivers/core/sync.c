// SPDX-License-Identifier: GPL-2.0-only
/*
 * When the chip is made to match what is wanted, and what happens if that
 * fails. Resume, error recovery and repair are all the same sync.
 */

#include <linux/device.h>
#include <linux/devm-helpers.h>

#include "core/core.h"

#define FIRST_RETRY_MS	10
#define LAST_RETRY_MS	2560

/* Suspend and unbind cannot wait for the retries, so they make these few at once. */
#define LAST_TRIES	3

/* The deepest request wins. */
static enum hd667xx_level target_level(const struct hd667xx *hd)
{
	static const enum hd667xx_level by_state[] = {
		[HD667XX_STATE_ON] = HD667XX_ON,
		[HD667XX_STATE_SLEEP] = HD667XX_SLEEP,
		[HD667XX_STATE_STANDBY] = HD667XX_STANDBY,
	};
	enum hd667xx_level level = by_state[hd->state.config.power_state];

	if (!hd->bound || hd->unsafe)
		return HD667XX_OFF;

	level = min(level, hd->shown);
	if (!hd->suspended)
		return level;

	/* Only in sleep does the chip scan all of its keys. */
	return hd->state.key_wakeup ? min_t(enum hd667xx_level, level, HD667XX_SLEEP) : HD667XX_OFF;
}

/* The work is frozen across suspend, when the bus may be down. */
static void schedule_in(struct delayed_work *work, unsigned int ms)
{
	mod_delayed_work(system_freezable_wq, work, msecs_to_jiffies(ms));
}

/* A transfer has failed: the chip is unknown, and we try again later. */
void hd667xx_failed(struct hd667xx *hd, int error)
{
	lockdep_assert_held(&hd->lock);

	hd->lost = true;
	hd->error = error;
	hd667xx_announce(hd);
	hd->retry_ms = clamp_t(unsigned int, hd->retry_ms * 2, FIRST_RETRY_MS, LAST_RETRY_MS);
	schedule_in(&hd->sync_work, hd->retry_ms);

	if (__ratelimit(&hd->error_limit))
		dev_warn(hd->dev, "cannot reach the display (%pe); retrying\n", ERR_PTR(error));
}

static int sync_now(struct hd667xx *hd)
{
	int ret;

	/* Not every change of a supply is announced, so look before the booster may start. */
	if (target_level(hd) >= HD667XX_POWERED &&
	    (hd->level < HD667XX_POWERED || hd->lost || hd->repair_due))
		hd667xx_supplies_check(hd);

	ret = hd667xx_power_reach(hd, target_level(hd));

	/* The bus cannot stop the booster, so cut its supply and pulse even a shared reset line. */
	if (ret && hd667xx_is_overdriven(hd)) {
		hd667xx_cut_lcd_power(hd);
		hd->lost = true;
		hd->reset.due = true;
		ret = hd667xx_power_reach(hd, target_level(hd));
	}
	if (ret) {
		hd667xx_failed(hd, ret);
		return ret;
	}

	hd->retry_ms = 0;
	hd->error = 0;
	hd667xx_announce(hd);

	return 0;
}

static int sync_insistently(struct hd667xx *hd)
{
	unsigned int tries = 0;
	int ret;

	do {
		ret = sync_now(hd);
	} while (ret && ++tries < LAST_TRIES);

	return ret;
}

/**
 * hd667xx_sync() - make the chip match what is wanted
 * @hd: the display, locked
 *
 * This cannot fail: what is wanted stays wanted, and the driver keeps trying.
 * While it is backing off, and while the system sleeps, the change just waits.
 */
void hd667xx_sync(struct hd667xx *hd)
{
	lockdep_assert_held(&hd->lock);

	if (hd->bound && !hd->suspended && !hd->retry_ms)
		sync_now(hd);
}

/* Sync from any context. A retry that is waiting keeps its time. */
void hd667xx_sync_soon(struct hd667xx *hd)
{
	queue_delayed_work(system_freezable_wq, &hd->sync_work, 0);
}

static void sync_work(struct work_struct *work)
{
	struct hd667xx *hd = container_of(work, struct hd667xx, sync_work.work);

	mutex_lock(&hd->lock);
	if (hd->bound && !hd->suspended)
		sync_now(hd);
	mutex_unlock(&hd->lock);
}

/* Stopping the booster cannot wait for a retry's time, so this syncs even while backing off. */
static void supply_work(struct work_struct *work)
{
	struct hd667xx *hd = container_of(work, struct hd667xx, supply_work.work);

	mutex_lock(&hd->lock);
	hd667xx_supplies_check(hd);
	if (hd->bound && !hd->suspended)
		sync_now(hd);
	mutex_unlock(&hd->lock);
}

void hd667xx_sync_when_settled(struct hd667xx *hd)
{
	hd->settling = true;
	hd->settled_at = ktime_add_ms(ktime_get(), hd->state.board.settle_ms);
	schedule_in(&hd->settle_work, hd->state.board.settle_ms);
}

/* A delayed work counts jiffies and can run early, so the clock decides. */
static void settle_work(struct work_struct *work)
{
	struct hd667xx *hd = container_of(work, struct hd667xx, settle_work.work);
	ktime_t left;

	mutex_lock(&hd->lock);
	left = ktime_sub(hd->settled_at, ktime_get());
	if (hd->settling && left > 0) {
		schedule_in(&hd->settle_work, ktime_to_ms(left) + 1);
	} else if (hd->settling) {
		hd->settling = false;
		hd->settled = true;
		hd667xx_sync(hd);
	}
	mutex_unlock(&hd->lock);
}

/* Start the wait for the next repair or check, if @interval asks for any. */
void hd667xx_schedule_job(struct hd667xx *hd, enum hd667xx_setting interval)
{
	struct delayed_work *work =
		interval == HD667XX_REFRESH_INTERVAL ? &hd->repair_work : &hd->watch.work;
	unsigned int ms = hd667xx_config_get(&hd->state.config, interval);

	if (interval == HD667XX_CHECK_INTERVAL && !ms)
		hd667xx_watch_forgive(hd);

	if (ms && hd->bound)
		schedule_in(work, ms);
	else
		cancel_delayed_work(work);
}

static void repair_work(struct work_struct *work)
{
	struct hd667xx *hd = container_of(work, struct hd667xx, repair_work.work);

	mutex_lock(&hd->lock);
	/* One that began during the last one's wait would put its end off for ever. */
	if (hd->state.config.refresh_ms && !hd->settling) {
		hd->repair_due = true;
		hd667xx_sync(hd);
	}
	hd667xx_schedule_job(hd, HD667XX_REFRESH_INTERVAL);
	mutex_unlock(&hd->lock);
}

static void watch_work(struct work_struct *work)
{
	struct hd667xx *hd = container_of(work, struct hd667xx, watch.work.work);

	mutex_lock(&hd->lock);
	hd667xx_supplies_check(hd);
	hd667xx_watch(hd);
	hd667xx_schedule_job(hd, HD667XX_CHECK_INTERVAL);
	mutex_unlock(&hd->lock);
}

/* Until this, the end of probe, nothing touches the chip. */
void hd667xx_start(struct hd667xx *hd)
{
	mutex_lock(&hd->lock);
	hd->bound = true;
	hd667xx_advise(hd);
	hd667xx_sync(hd);
	hd667xx_schedule_job(hd, HD667XX_REFRESH_INTERVAL);
	hd667xx_schedule_job(hd, HD667XX_CHECK_INTERVAL);
	mutex_unlock(&hd->lock);
}

/* And after this nothing does again. */
void hd667xx_stop(struct hd667xx *hd)
{
	mutex_lock(&hd->lock);
	if (hd->bound) {
		hd->bound = false;
		if (sync_insistently(hd)) {
			dev_err(hd->dev, "cannot switch the display off before its supplies\n");
			hd667xx_reset_hold(hd);
			hd667xx_switch_off(hd);
			hd->level = HD667XX_OFF;
		}
	}
	mutex_unlock(&hd->lock);
}

int hd667xx_suspend(struct device *dev)
{
	struct hd667xx *hd = dev_get_drvdata(dev);
	bool wakes = hd->wakeup && device_may_wakeup(dev);

	if (wakes)
		hd->wakeup->arm(hd->wakeup);

	mutex_lock(&hd->lock);
	hd->suspended = true;
	hd->state.key_wakeup = wakes;

	/* A dead display must not keep the system awake. If lit, it keeps its supplies. */
	if (sync_insistently(hd))
		dev_warn(hd->dev, "cannot put the display to sleep\n");
	mutex_unlock(&hd->lock);

	return 0;
}

int hd667xx_resume(struct device *dev)
{
	struct hd667xx *hd = dev_get_drvdata(dev);

	mutex_lock(&hd->lock);
	hd->suspended = false;
	hd->state.key_wakeup = false;
	hd667xx_supplies_check(hd);
	if (hd->bound)
		sync_now(hd);
	mutex_unlock(&hd->lock);

	return 0;
}

/* A chip that kept its supplies for the keys' sake has lost them in hibernation. */
int hd667xx_restore(struct device *dev)
{
	struct hd667xx *hd = dev_get_drvdata(dev);

	mutex_lock(&hd->lock);
	hd->lost = true;
	hd->reset.due = true;
	mutex_unlock(&hd->lock);

	return hd667xx_resume(dev);
}

int hd667xx_sync_init(struct hd667xx *hd)
{
	int ret;

	ratelimit_state_init(&hd->error_limit, 60 * HZ, 3);
	ratelimit_set_flags(&hd->error_limit, RATELIMIT_MSG_ON_RELEASE);

	ret = devm_delayed_work_autocancel(hd->dev, &hd->sync_work, sync_work);
	if (ret)
		return ret;

	ret = devm_delayed_work_autocancel(hd->dev, &hd->repair_work, repair_work);
	if (ret)
		return ret;

	ret = devm_delayed_work_autocancel(hd->dev, &hd->settle_work, settle_work);
	if (ret)
		return ret;

	ret = devm_delayed_work_autocancel(hd->dev, &hd->supply_work, supply_work);
	if (ret)
		return ret;

	return devm_delayed_work_autocancel(hd->dev, &hd->watch.work, watch_work);
}
