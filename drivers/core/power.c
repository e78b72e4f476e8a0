// SPDX-License-Identifier: GPL-2.0-only
/*
 * The power sequence: the one order in which a chip goes up and down its levels.
 *
 * Any transfer may fail, and may have arrived even so. hd->level is therefore
 * raised before a write that powers the glass, and lowered only after one that
 * has got through. So a chip below HD667XX_POWERED is certainly dark, though
 * perhaps asleep, and any other is certainly awake. That is enough to bring it
 * back with no reset line and no way to read it.
 */

#include <linux/backlight.h>

#include "compat.h"
#include "core/core.h"

/* The settings that move the LCD supply, or the meaning of the RAM. */
static const enum hd667xx_setting only_while_dark[] = {
	HD667XX_BOOSTER, HD667XX_FIRST_STAGE, HD667XX_BOOSTER_INPUT, HD667XX_REFERENCE,
	HD667XX_MULTIPLIER, HD667XX_COLOR_MODE,
};

static bool must_go_dark(const struct hd667xx *hd)
{
	const struct hd667xx_config *old = &hd->running, *new = &hd->state.config;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(only_while_dark); i++)
		if (hd667xx_config_get(old, only_while_dark[i]) !=
		    hd667xx_config_get(new, only_while_dark[i]))
			return true;

	return memcmp(old->scan, new->scan, sizeof(old->scan));
}

/* We undo only our own switching off, so that the user's bl_power counts too. */
static void set_backlight(struct hd667xx *hd, bool on)
{
	if (!hd->backlight)
		return;

	if (on && !hd->backlight_enabled) {
		hd->backlight_enabled = !backlight_enable(hd->backlight);
	} else if (!on && hd->backlight->props.power == HD667XX_BACKLIGHT_ON) {
		backlight_disable(hd->backlight);
		hd->backlight_enabled = false;
	}
}

static void set_power(struct hd667xx *hd, enum hd667xx_level level)
{
	hd->chip->ops->set_power(&hd->link, &hd->state, level);
}

static void set_display(struct hd667xx *hd, bool on)
{
	hd->chip->ops->set_display(&hd->link, &hd->state, on);
}

static void set_outputs(struct hd667xx *hd, enum hd667xx_level level)
{
	if (hd->chip->ops->set_outputs)
		hd->chip->ops->set_outputs(&hd->link, &hd->state, level);
}

static void stop_booster(struct hd667xx *hd)
{
	if (hd->chip->ops->stop_booster)
		hd->chip->ops->stop_booster(&hd->link, &hd->state);
}

static void realign(struct hd667xx *hd)
{
	if (hd->chip->ops->realign)
		hd->chip->ops->realign(&hd->link);
}

static void start_oscillator(struct hd667xx *hd)
{
	if (hd->chip->ops->start_oscillator) {
		hd->chip->ops->start_oscillator(&hd->link, &hd->state);
		hd667xx_link_wait(&hd->link, HD667XX_OSCILLATOR_US);
	}
}

static void forget(struct hd667xx *hd)
{
	hd667xx_cache_invalidate(&hd->link);
	if (hd->frame)
		hd667xx_frame_invalidate(hd->frame);
}

/* Send what is queued; once it is through, the chip is at @level. */
static int arrive(struct hd667xx *hd, enum hd667xx_level level)
{
	int ret = hd667xx_link_flush(&hd->link);

	if (!ret)
		hd->level = level;

	return ret;
}

/* From the end of a reset until the chip listens. */
unsigned int hd667xx_start_up_us(const struct hd667xx *hd)
{
	return max_t(unsigned int, HD667XX_OSCILLATOR_US,
		     hd667xx_clocks_us(&hd->state.board, hd->chip->reset_clocks));
}

static int supplies_on(struct hd667xx *hd)
{
	int ret = hd667xx_switch_on(hd);

	if (ret)
		return ret;

	/* Supplies that are shared never went off, so the chip may be as anyone left it. */
	hd->level = hd->ever_dark ? HD667XX_IDLE : HD667XX_ON;
	hd->lost = true;

	return 0;
}

static void supplies_off(struct hd667xx *hd)
{
	hd667xx_switch_off(hd);
	hd->ever_dark |= hd->level != HD667XX_OFF;
	hd->level = HD667XX_OFF;
}

/* From reset or standby, where nothing is known but that the chip is awake and dark. */
static int begin(struct hd667xx *hd)
{
	hd->repair_due = false;
	hd->settling = false;
	set_display(hd, false);
	stop_booster(hd);
	set_outputs(hd, HD667XX_STANDBY);

	return arrive(hd, HD667XX_IDLE);
}

static int leave_standby(struct hd667xx *hd)
{
	/* Twice, for a chip that missed it would wake later with what standby had left. */
	start_oscillator(hd);
	realign(hd);
	start_oscillator(hd);
	forget(hd);
	set_power(hd, HD667XX_IDLE);

	return begin(hd);
}

/* Do without a reset. */
static int restart_by_standby(struct hd667xx *hd)
{
	int ret;

	if (hd->level >= HD667XX_POWERED) {
		set_display(hd, false);
		stop_booster(hd);
	}
	ret = arrive(hd, HD667XX_IDLE);
	if (ret)
		return ret;

	/* Standby is the one state that can be entered from any other, so go by way of it. */
	set_outputs(hd, HD667XX_STANDBY);
	set_power(hd, HD667XX_STANDBY);

	return leave_standby(hd);
}

/* Bring a chip in an unknown state to HD667XX_IDLE, and see that it is the right one. */
static int restart(struct hd667xx *hd)
{
	int ret;

	forget(hd);

	/* No datasheet lists the count of halves among what a reset clears. */
	realign(hd);
	if (hd->reset.fresh) {
		hd->reset.fresh = false;
		hd->level = HD667XX_IDLE;
		set_backlight(hd, false);
		ret = begin(hd);
	} else {
		ret = restart_by_standby(hd);
	}

	if (!ret && hd->state.board.readable)
		hd667xx_identify(hd);

	return ret;
}

/* Go down to @target, or to HD667XX_IDLE if that is higher. */
static int darken(struct hd667xx *hd, enum hd667xx_level target)
{
	int ret = 0;

	if (hd->level == HD667XX_ON && target < HD667XX_ON) {
		hd->settling = false;
		set_backlight(hd, false);
		set_display(hd, false);
		ret = arrive(hd, HD667XX_POWERED);
	}

	if (!ret && hd->level == HD667XX_POWERED && target < HD667XX_POWERED) {
		stop_booster(hd);
		set_power(hd, HD667XX_IDLE);
		ret = arrive(hd, HD667XX_IDLE);
	}

	return ret;
}

/* Enter sleep or standby, or stay there. New settings wait until the chip wakes. */
static int rest(struct hd667xx *hd, enum hd667xx_level level)
{
	set_outputs(hd, level);
	if (hd->level != level || hd->repair_due)
		set_power(hd, level);

	return arrive(hd, level);
}

/*
 * Switch the display on once the LCD supply has settled. The wait starts only
 * now, since an HD66764's pumps get their clock just before its panel is enabled.
 */
static void show(struct hd667xx *hd, bool was_dark)
{
	if (was_dark)
		hd667xx_link_wait(&hd->link, hd->state.board.settle_ms * USEC_PER_MSEC);
	set_display(hd, true);

	/* The RAM takes its shape from the display register, which a repair writes last. */
	if (hd->settled && hd->state.config.color_mode == 4) {
		hd667xx_frame_invalidate(hd->frame);
		hd667xx_picture_send(hd);
	}
	hd->settled = false;
}

/* From HD667XX_IDLE or above, write whatever the chip lacks and power the glass. */
static int light(struct hd667xx *hd, enum hd667xx_level target)
{
	bool was_dark = hd->level < HD667XX_ON;
	/* A chip under repair is most likely healthy, so drawing goes on during its wait. */
	bool repairing = hd->repair_due && !was_dark;
	int ret;

	if (was_dark)
		set_display(hd, false);
	set_outputs(hd, target);
	hd->chip->ops->configure(&hd->link, &hd->state);
	hd667xx_picture_send(hd);

	hd->level = target;
	set_power(hd, HD667XX_POWERED);
	if (target == HD667XX_ON && !repairing && !hd->settling)
		show(hd, was_dark);

	ret = hd667xx_link_flush(&hd->link);
	if (ret)
		return ret;

	if (repairing)
		hd667xx_sync_when_settled(hd);
	set_backlight(hd, target == HD667XX_ON && hd->backlit);

	return 0;
}

/*
 * Doubt everything, yet write only what a healthy chip holds already. One that
 * has lost power or been scrambled may be deaf in standby, and is woken first.
 * A chip that has no standby is not: its booster starts once the rest is right.
 */
static void begin_repair(struct hd667xx *hd)
{
	realign(hd);
	forget(hd);
	if (hd->level >= HD667XX_POWERED && hd->chip->ops->start_oscillator) {
		start_oscillator(hd);
		set_power(hd, HD667XX_POWERED);
	}
}

static int wake(struct hd667xx *hd, enum hd667xx_level target)
{
	if (hd->level == HD667XX_STANDBY && target > HD667XX_STANDBY)
		return leave_standby(hd);
	if (hd->level != HD667XX_SLEEP || target <= HD667XX_SLEEP)
		return 0;

	set_power(hd, HD667XX_IDLE);

	return arrive(hd, HD667XX_IDLE);
}

static int reach(struct hd667xx *hd, enum hd667xx_level target)
{
	bool wrong_chip;
	int ret;

	if (hd->lost) {
		ret = restart(hd);
		if (ret)
			return ret;
	}

	/* The same bits mean other voltages to another chip. It stays awake, to be asked again. */
	wrong_chip = hd->answer == HD667XX_LINK_WRONG_CHIP;
	ret = darken(hd, wrong_chip || must_go_dark(hd) ? HD667XX_IDLE : target);
	if (ret)
		return ret;
	hd->lost = false;

	ret = hd667xx_switch_lcd_supply(hd, !wrong_chip && !hd->unsafe);
	if (ret || wrong_chip)
		return ret;

	/* The booster has stopped, or has no reason to: the old settings are history. */
	mutex_lock(&hd->guard);
	hd->running = hd->state.config;
	mutex_unlock(&hd->guard);

	if (hd->repair_due)
		begin_repair(hd);

	ret = wake(hd, target);
	if (!ret)
		ret = target > HD667XX_SLEEP ? light(hd, target) : rest(hd, target);
	hd->repair_due = false;

	return ret;
}

/**
 * hd667xx_power_reach() - take the chip to a level, and bring it up to date there
 * @hd: the display, locked
 * @target: any level but HD667XX_IDLE
 *
 * Return: 0, or an error after which the chip's state is unknown.
 */
int hd667xx_power_reach(struct hd667xx *hd, enum hd667xx_level target)
{
	int ret;

	if (hd->level == HD667XX_OFF) {
		if (target == HD667XX_OFF) {
			supplies_off(hd);
			return 0;
		}
		ret = supplies_on(hd);
		if (ret)
			return ret;
	}

	if (hd->lost) {
		set_backlight(hd, false);
		hd667xx_reset_pulse(hd);
	}

	/* The supplies may be shared, so the chip is left in standby as well. */
	hd667xx_reset_lock(hd);
	ret = reach(hd, target == HD667XX_OFF ? HD667XX_STANDBY : target);
	hd667xx_reset_unlock(hd);

	/* Once the glass is dark they can go, even if the bus has failed since. */
	if (target == HD667XX_OFF && hd->level < HD667XX_POWERED) {
		supplies_off(hd);
		return 0;
	}

	return ret;
}
