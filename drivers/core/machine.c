// SPDX-License-Identifier: GPL-2.0-only
/* Running the state machine: its loop, its one work, and what user space hears of it. */

#include <linux/devm-helpers.h>
#include <linux/kobject.h>
#include <linux/sysfs.h>

#include "core/core.h"

#define CREATE_TRACE_POINTS
#include "core/trace.h"

static_assert(HD667XX_ON == 5 && HD667XX_TRUST_VALID == 5);

#define FIRST_RETRY_MS	10
#define LAST_RETRY_MS	2560

/* How often the supplies are read while they keep the display off. */
#define UNSAFE_POLL_MS	1000

static const char *const link_statuses[] = {
	[HD667XX_LINK_OK] = "ok",
	[HD667XX_LINK_WRITE_ONLY] = "write-only",
	[HD667XX_LINK_NO_ANSWER] = "no-answer",
	[HD667XX_LINK_READ_UNUSABLE] = "read-unusable",
	[HD667XX_LINK_WRONG_CHIP] = "wrong-chip",
	[HD667XX_LINK_FAILING] = "failing",
};

const char *hd667xx_get_link_state(struct hd667xx *hd)
{
	return link_statuses[READ_ONCE(hd->link_status)];
}

static void report_link_status(struct hd667xx *hd)
{
	enum hd667xx_link_status status = hd667xx_link_status(&hd->known, hd->state.board.readable);
	char variable[32], *environment[] = { variable, NULL };

	if (status == HD667XX_LINK_OK && hd->ram_reads == HD667XX_RAM_READS_UNUSABLE)
		status = HD667XX_LINK_READ_UNUSABLE;
	if (hd->status_unusable && !hd->known.error && !hd->known.id)
		status = HD667XX_LINK_READ_UNUSABLE;
	if (status == hd->link_status)
		return;

	if (status == HD667XX_LINK_READ_UNUSABLE &&
	    hd667xx_first_time(hd, HD667XX_ONCE_READ_UNUSABLE))
		dev_warn(hd->dev, "reading from the chip is unusable; writing to it anyway\n");
	if (status == HD667XX_LINK_FAILING && !hd->known.error &&
	    hd667xx_first_time(hd, HD667XX_ONCE_BAD_CHIP))
		dev_warn(hd->dev, "the chip does not hold what is written to it\n");

	WRITE_ONCE(hd->link_status, status);
	snprintf(variable, sizeof(variable), "LINK_STATE=%s", link_statuses[status]);
	sysfs_notify(&hd->dev->kobj, NULL, "link_state");
	kobject_uevent_env(&hd->dev->kobj, KOBJ_CHANGE, environment);
}

static struct hd667xx_goal get_goal(struct hd667xx *hd)
{
	struct hd667xx_goal goal = {
		.phase = hd->phase,
		.level = hd->shown,
		.key_wakeup = hd->state.key_wakeup,
		.canary_changes = hd->state.config.check_ms &&
				  hd->chip->ops->canary_changes(&hd->link, &hd->state),
		.has_reset = hd->reset,
	};

	mutex_lock(&hd->voltage_lock);
	hd667xx_guard_goal(&hd->guard, &hd->state, &goal);
	mutex_unlock(&hd->voltage_lock);

	return goal;
}

/* Record those of the posted events that have a bit in @mask. */
static void take_posted_events(struct hd667xx *hd, unsigned long mask)
{
	unsigned long events = READ_ONCE(hd->events) & mask;
	unsigned int event;

	for_each_set_bit(event, &events, HD667XX_EVENTS)
		if (test_and_clear_bit(event, &hd->events))
			hd667xx_record_event(&hd->known, event);
}

/* Record and trace the result of a step. */
void hd667xx_finish_step(struct hd667xx *hd, enum hd667xx_step step, int result)
{
	hd667xx_record_step(&hd->known, step, result);
	if (trace_hd667xx_step_enabled()) {
		struct hd667xx_goal goal = get_goal(hd);

		trace_hd667xx_step(hd->dev, hd667xx_step_names[step], result, &hd->known,
				   hd667xx_target_level(&goal));
	}

	if (step == HD667XX_STEP_CHECK || step == HD667XX_STEP_CHECK_AND_UPDATE) {
		hd->link.checks++;
		hd->link.failed_checks += result > 0;
	}

	/* A deadline of 0 is set afresh when the run ends. */
	if (step == HD667XX_STEP_REWRITE)
		hd->deadlines[HD667XX_EVENT_SETTLED] = 0;
	if (!hd->known.error)
		hd->retry_ms = 0;
	if (result >= 0)
		return;

	hd->retry_ms = clamp_t(unsigned int, hd->retry_ms * 2, FIRST_RETRY_MS, LAST_RETRY_MS);
	hd->deadlines[HD667XX_EVENT_RETRY] = 0;
	if (__ratelimit(&hd->error_limit))
		dev_warn(hd->dev, "cannot reach the display (%pe); retrying\n", ERR_PTR(result));
}

/* Returns false if there was nothing to do. */
static bool take_step(struct hd667xx *hd)
{
	bool shares_reset = hd667xx_reset_lock(hd), drives_reset;
	struct hd667xx_goal goal = get_goal(hd);
	enum hd667xx_step step;
	int result;

	take_posted_events(hd, BIT(HD667XX_EVENT_WAS_RESET));
	goal.shares_reset = shares_reset;
	step = hd667xx_next_step(&goal, &hd->known);

	/* Any other step keeps the reset line's lock, so that no pulse can come before it. */
	drives_reset = step == HD667XX_STEP_RESET || step == HD667XX_STEP_SUPPLIES_ON ||
		       step == HD667XX_STEP_SUPPLIES_OFF;
	if (drives_reset)
		hd667xx_reset_unlock(hd);
	result = hd667xx_do_step(hd, step);
	if (!drives_reset)
		hd667xx_reset_unlock(hd);

	if (step)
		hd667xx_finish_step(hd, step, result);

	return step;
}

/* Give each timed event that is wanted a deadline, and queue the work for the earliest. */
static void schedule_work_for_deadlines(struct hd667xx *hd)
{
	const unsigned int delays_ms[HD667XX_TIMED_EVENTS] = {
		[HD667XX_EVENT_RETRY] = hd->known.tries ? hd->retry_ms : 0,
		[HD667XX_EVENT_SETTLED] = hd->known.settling ? hd->state.board.settle_ms : 0,
		[HD667XX_EVENT_REFRESH] = hd->guard.config.refresh_ms,
		[HD667XX_EVENT_CHECK] = hd->guard.config.check_ms,
		[HD667XX_EVENT_SUPPLY] = hd->guard.unsafe ? UNSAFE_POLL_MS : 0,
	};
	ktime_t now = ktime_get(), next = KTIME_MAX;
	unsigned int i;

	for (i = 0; i < HD667XX_TIMED_EVENTS; i++) {
		if (!delays_ms[i] || hd->phase != HD667XX_RUNNING) {
			hd->deadlines[i] = 0;
			continue;
		}
		if (!hd->deadlines[i])
			hd->deadlines[i] = ktime_add_ms(now, delays_ms[i]);
		next = min(next, max(hd->deadlines[i], now));
	}
	if (next == KTIME_MAX)
		return;

	mod_delayed_work(system_freezable_wq, &hd->work,
			 msecs_to_jiffies(DIV_ROUND_UP_ULL(next - now, NSEC_PER_MSEC)));

	/* An event that was posted during this run must not wait for the deadline. */
	if (READ_ONCE(hd->events))
		mod_delayed_work(system_freezable_wq, &hd->work, 0);
}

static void run(struct hd667xx *hd)
{
	/* In probe and after unbind, the reset line and the picture may not exist. */
	if (hd->phase < HD667XX_RUNNING)
		return;

	/* Requests that are posted from now on wait for the next run, so that this one ends. */
	take_posted_events(hd, ~0UL);
	while (take_step(hd))
		;
	report_link_status(hd);
	schedule_work_for_deadlines(hd);
}

/**
 * hd667xx_run() - record an event, and take steps until there is nothing more to do
 * @hd: the display, locked
 * @event: the event
 *
 * This cannot fail: after an error the driver keeps trying, in its work. While it is
 * backing off, and while the system sleeps, a request just waits.
 */
void hd667xx_run(struct hd667xx *hd, enum hd667xx_event event)
{
	lockdep_assert_held(&hd->lock);

	hd667xx_record_event(&hd->known, event);
	run(hd);
}

/* A delayed work counts jiffies and can run early, so the clock decides what is due. */
static void hd667xx_work(struct work_struct *work)
{
	struct hd667xx *hd = container_of(work, struct hd667xx, work.work);
	unsigned int i;

	mutex_lock(&hd->lock);
	for (i = 0; i < HD667XX_TIMED_EVENTS; i++) {
		if (hd->deadlines[i] && hd->deadlines[i] <= ktime_get()) {
			hd->deadlines[i] = 0;
			hd667xx_record_event(&hd->known, i);
		}
	}
	run(hd);
	mutex_unlock(&hd->lock);
}

/*
 * Prepare to read, between two runs, a chip that is at @level or above. On success the
 * caller holds the reset lock. The display is locked.
 */
int hd667xx_begin_read(struct hd667xx *hd, enum hd667xx_level level)
{
	if (hd->phase != HD667XX_RUNNING)
		return -EAGAIN;

	hd667xx_reset_lock(hd);
	take_posted_events(hd, BIT(HD667XX_EVENT_WAS_RESET));
	if (hd667xx_has_supplies(&hd->known) && hd->known.level >= level &&
	    hd->known.trust >= HD667XX_TRUST_REWRITE)
		return 0;
	hd667xx_reset_unlock(hd);

	return hd->known.error ?: -EAGAIN;
}

/* Reading has moved the chip's address counter, and a text cursor with it. */
void hd667xx_end_read(struct hd667xx *hd)
{
	if (hd->picture.frame)
		hd667xx_frame_invalidate_address(hd->picture.frame);
	hd667xx_reset_unlock(hd);
	hd667xx_run(hd, HD667XX_EVENT_REQUEST);
}

int hd667xx_machine_init(struct hd667xx *hd)
{
	mutex_init(&hd->lock);
	mutex_init(&hd->voltage_lock);
	mutex_init(&hd->picture.lock);
	hd->known = HD667XX_KNOWN_AT_PROBE;
	hd->shown = HD667XX_SLEEP;
	hd->backlit = true;
	ratelimit_state_init(&hd->error_limit, 60 * HZ, 3);
	ratelimit_set_flags(&hd->error_limit, RATELIMIT_MSG_ON_RELEASE);

	return devm_delayed_work_autocancel(hd->dev, &hd->work, hd667xx_work);
}
