// SPDX-License-Identifier: GPL-2.0-only
/* The state machine: which step comes next, and what steps and events tell us of the chip. */

#include <linux/errno.h>
#include <linux/log2.h>

#include "compat.h"
#include "core/state.h"

/* Suspend and unbind cannot back off, so they try this often at once. */
#define LAST_TRIES	3

/* So many failed health checks in a row make the link status "failing". */
#define FAILING_CHECKS	3

/* Rewrites that do not help back off exponentially, to one in this many checks. */
#define RAREST_REWRITE	1024

const char *const hd667xx_step_names[] = {
	[HD667XX_STEP_NONE] = "none",
	[HD667XX_STEP_READ_SUPPLIES] = "read-supplies",
	[HD667XX_STEP_SUPPLIES_ON] = "supplies-on",
	[HD667XX_STEP_RESET] = "reset",
	[HD667XX_STEP_INIT] = "init",
	[HD667XX_STEP_FORCE_OFF] = "force-off",
	[HD667XX_STEP_RESTART] = "restart",
	[HD667XX_STEP_READ_ID] = "read-id",
	[HD667XX_STEP_LOAD_CONFIG] = "load-config",
	[HD667XX_STEP_LEAVE_STANDBY] = "leave-standby",
	[HD667XX_STEP_WAKE] = "wake",
	[HD667XX_STEP_UPDATE] = "update",
	[HD667XX_STEP_CHECK_AND_UPDATE] = "check-and-update",
	[HD667XX_STEP_REWRITE] = "rewrite",
	[HD667XX_STEP_BOOSTER_ON] = "booster-on",
	[HD667XX_STEP_DISPLAY_ON] = "display-on",
	[HD667XX_STEP_CHECK] = "check",
	[HD667XX_STEP_READ] = "read",
	[HD667XX_STEP_DISPLAY_OFF] = "display-off",
	[HD667XX_STEP_BOOSTER_OFF] = "booster-off",
	[HD667XX_STEP_SLEEP] = "sleep",
	[HD667XX_STEP_STANDBY] = "standby",
	[HD667XX_STEP_CUT_LCD_POWER] = "cut-lcd-power",
	[HD667XX_STEP_SUPPLIES_OFF] = "supplies-off",
	[HD667XX_STEP_LEAVE_VCC_ON] = "leave-vcc-on",
	[HD667XX_STEP_RECOVERED] = "recovered",
};
EXPORT_SYMBOL_HD667XX_KUNIT(hd667xx_step_names);

enum hd667xx_level hd667xx_target_level(const struct hd667xx_goal *goal)
{
	if (goal->unsafe)
		return HD667XX_OFF;
	if (goal->phase == HD667XX_RUNNING)
		return goal->level;

	/* The chip scans all of its keys in sleep, but only some in standby. */
	if (goal->phase == HD667XX_SUSPENDING && goal->key_wakeup)
		return min_t(enum hd667xx_level, goal->level, HD667XX_SLEEP);

	return HD667XX_OFF;
}

static bool must_wait(const struct hd667xx_goal *goal, const struct hd667xx_known *known)
{
	return known->tries >= (goal->phase == HD667XX_RUNNING ? 1 : LAST_TRIES);
}

/* The regulators are not fully on, so the chip cannot be talked to. */
static enum hd667xx_step step_without_supplies(const struct hd667xx_goal *goal,
					       const struct hd667xx_known *known)
{
	if (hd667xx_target_level(goal) != HD667XX_OFF)
		return must_wait(goal, known) ? HD667XX_STEP_NONE : HD667XX_STEP_SUPPLIES_ON;
	if (known->supplies == HD667XX_SUPPLIES_PARTLY_ON)
		return HD667XX_STEP_SUPPLIES_OFF;
	if (known->supplies == HD667XX_SUPPLIES_VCC_KEPT && goal->phase == HD667XX_STOPPING)
		return HD667XX_STEP_LEAVE_VCC_ON;

	return known->error ? HD667XX_STEP_RECOVERED : HD667XX_STEP_NONE;
}

/* The bus has just failed. These steps do without it. */
static enum hd667xx_step step_without_bus(const struct hd667xx_goal *goal,
					  const struct hd667xx_known *known)
{
	/* After unbind nothing guards the voltages, so the booster must not be left running. */
	bool giving_up = goal->phase == HD667XX_STOPPING && must_wait(goal, known);

	if (known->level < HD667XX_POWERED)
		return hd667xx_target_level(goal) == HD667XX_OFF ? HD667XX_STEP_SUPPLIES_OFF :
								   HD667XX_STEP_NONE;
	if (!giving_up && !goal->overdriven)
		return HD667XX_STEP_NONE;
	if (goal->has_reset)
		return HD667XX_STEP_RESET;
	if (known->supplies == HD667XX_SUPPLIES_ON)
		return HD667XX_STEP_CUT_LCD_POWER;

	return giving_up ? HD667XX_STEP_SUPPLIES_OFF : HD667XX_STEP_NONE;
}

/* Bring a chip in an unknown state to HD667XX_IDLE, and see that it is the right one. */
static enum hd667xx_step step_to_recover(const struct hd667xx_goal *goal,
					 const struct hd667xx_known *known)
{
	if (known->trust == HD667XX_TRUST_READ_ID)
		return HD667XX_STEP_READ_ID;
	if (known->trust == HD667XX_TRUST_INIT)
		return HD667XX_STEP_INIT;

	/* If errors pulsed a shared line, one dead display would keep resetting the others. */
	if (goal->has_reset && (known->trust == HD667XX_TRUST_RESET || !goal->shares_reset))
		return HD667XX_STEP_RESET;

	return known->level >= HD667XX_POWERED ? HD667XX_STEP_FORCE_OFF : HD667XX_STEP_RESTART;
}

static enum hd667xx_step step_to_update(const struct hd667xx_goal *goal,
					const struct hd667xx_known *known)
{
	if (known->trust == HD667XX_TRUST_REWRITE)
		return HD667XX_STEP_REWRITE;
	if (!known->update_due)
		return HD667XX_STEP_NONE;

	/* A new canary would hide an earlier reset from the health check. */
	if (goal->canary_changes && known->level >= HD667XX_IDLE && !known->id)
		return HD667XX_STEP_CHECK_AND_UPDATE;

	return HD667XX_STEP_UPDATE;
}

/* The chip is in a known state: walk it to the target level, one level at a time. */
static enum hd667xx_step step_to_target(const struct hd667xx_goal *goal,
					const struct hd667xx_known *known)
{
	enum hd667xx_level target = hd667xx_target_level(goal), level = known->level;
	/* The same register values mean other voltages to another controller. */
	bool wrong_chip = known->id == HD667XX_WRONG_CHIP;
	bool power_off = wrong_chip || goal->needs_power_off || target < HD667XX_POWERED;
	enum hd667xx_step step;

	if (level == HD667XX_ON && (power_off || target < HD667XX_ON))
		return HD667XX_STEP_DISPLAY_OFF;
	if (level == HD667XX_POWERED && power_off)
		return HD667XX_STEP_BOOSTER_OFF;
	if (goal->new_config)
		return HD667XX_STEP_LOAD_CONFIG;

	/* The supplies may be shared and stay on, so standby comes first. */
	if (target == HD667XX_OFF)
		return level == HD667XX_STANDBY || wrong_chip ? HD667XX_STEP_SUPPLIES_OFF :
								HD667XX_STEP_STANDBY;

	/* The wrong chip stays awake, so that its ID can be read again. */
	if (wrong_chip)
		return known->supplies == HD667XX_SUPPLIES_ON ? HD667XX_STEP_CUT_LCD_POWER :
								HD667XX_STEP_NONE;

	if (level < HD667XX_IDLE && level < target)
		return level == HD667XX_STANDBY ? HD667XX_STEP_LEAVE_STANDBY : HD667XX_STEP_WAKE;
	if (level > target)
		return target == HD667XX_STANDBY ? HD667XX_STEP_STANDBY : HD667XX_STEP_SLEEP;

	step = step_to_update(goal, known);
	if (step)
		return step;

	if (level < target)
		return level == HD667XX_IDLE ? HD667XX_STEP_BOOSTER_ON : HD667XX_STEP_DISPLAY_ON;
	if (known->settling)
		return known->settling == HD667XX_SETTLED ? HD667XX_STEP_DISPLAY_ON :
							    HD667XX_STEP_NONE;

	return level == HD667XX_ON && known->check_due ? HD667XX_STEP_CHECK : HD667XX_STEP_NONE;
}

static enum hd667xx_step choose_step(const struct hd667xx_goal *goal,
				     const struct hd667xx_known *known)
{
	enum hd667xx_step step = HD667XX_STEP_NONE;

	/* Load early: the guard refuses voltages that the loaded configuration cannot take. */
	if (goal->new_config && known->level < HD667XX_POWERED)
		return HD667XX_STEP_LOAD_CONFIG;
	if (!hd667xx_has_supplies(known))
		return step_without_supplies(goal, known);

	if (known->tries)
		step = step_without_bus(goal, known);
	if (step || must_wait(goal, known))
		return step;

	if (known->trust < HD667XX_TRUST_REWRITE)
		return step_to_recover(goal, known);

	step = step_to_target(goal, known);

	return !step && known->error ? HD667XX_STEP_RECOVERED : step;
}

static bool may_start_booster(enum hd667xx_step step)
{
	return step == HD667XX_STEP_SUPPLIES_ON || step == HD667XX_STEP_BOOSTER_ON ||
	       step == HD667XX_STEP_REWRITE;
}

/**
 * hd667xx_next_step() - decide what to do next
 * @goal: what is wanted
 * @known: what is known of the chip
 *
 * Return: the step, or HD667XX_STEP_NONE if there is nothing to do until the next event.
 */
enum hd667xx_step hd667xx_next_step(const struct hd667xx_goal *goal,
				    const struct hd667xx_known *known)
{
	enum hd667xx_step step;

	if (goal->phase < HD667XX_RUNNING)
		return HD667XX_STEP_NONE;

	step = choose_step(goal, known);
	if (goal->phase != HD667XX_RUNNING)
		return step;

	/* Regulators do not announce every change. */
	if (known->reading == HD667XX_READING_SUSPECT ||
	    (known->reading == HD667XX_READING_OLD && may_start_booster(step)))
		return HD667XX_STEP_READ_SUPPLIES;

	return step;
}
EXPORT_SYMBOL_HD667XX_KUNIT(hd667xx_next_step);

static void lower_trust(struct hd667xx_known *known, enum hd667xx_trust trust)
{
	known->trust = min(known->trust, trust);
}

/* The chip's booster is off, and its registers are still to be written. */
static void record_idle(struct hd667xx_known *known, enum hd667xx_trust trust)
{
	known->level = HD667XX_IDLE;
	known->trust = trust;
	known->settling = HD667XX_NOT_SETTLING;
	known->update_due = true;
}

/* A chip that has given the wrong ID stays the wrong chip until it gives the right one. */
static void record_id(struct hd667xx_known *known, int id)
{
	if (known->id != HD667XX_WRONG_CHIP || !id)
		known->id = id;
}

/* Rewrite at the 1st, 2nd, 4th, 8th... failure, so that a check that can never pass is cheap. */
static void count_failed_check(struct hd667xx_known *known, unsigned int *failures)
{
	if (++*failures == 2 * RAREST_REWRITE)
		*failures = RAREST_REWRITE;
	if (is_power_of_2(*failures))
		lower_trust(known, HD667XX_TRUST_REWRITE);
}

static void record_check(struct hd667xx_known *known, int result)
{
	/* Reading has moved the address counter, and the text cursor with it. */
	known->update_due = true;
	known->check_due = false;

	if (!result || result == HD667XX_BAD_RAM) {
		known->bad_registers = 0;
		if (result)
			count_failed_check(known, &known->bad_ram);
		else
			known->bad_ram = 0;
		return;
	}

	/* Reads that were unusable before say nothing new about the chip. */
	if (result == HD667XX_READ_UNUSABLE && known->id == result)
		return;

	/* A chip that answers again has lost everything, so it gets a rewrite at once. */
	if (known->id && result == HD667XX_BAD_REGISTERS)
		known->bad_registers = 0;
	record_id(known, result == HD667XX_BAD_REGISTERS ? 0 : result);
	count_failed_check(known, &known->bad_registers);
}

/* What holds whether or not the step has succeeded. */
static void record_attempt(struct hd667xx_known *known, enum hd667xx_step step)
{
	known->reading = min_t(enum hd667xx_reading, known->reading, HD667XX_READING_OLD);

	if (step == HD667XX_STEP_SUPPLIES_ON) {
		known->supplies = HD667XX_SUPPLIES_PARTLY_ON;
		known->level = max_t(enum hd667xx_level, known->level, HD667XX_IDLE);
		lower_trust(known, HD667XX_TRUST_RESTART);
	} else if (step == HD667XX_STEP_BOOSTER_ON) {
		known->supplies = HD667XX_SUPPLIES_ON;
		known->level = HD667XX_POWERED;
	} else if (step == HD667XX_STEP_DISPLAY_ON) {
		known->level = HD667XX_ON;
		/* The end of settling may have invalidated the picture; see steps.c. */
		known->update_due |= known->settling != HD667XX_NOT_SETTLING;
		known->settling = HD667XX_NOT_SETTLING;
	}
}

/**
 * hd667xx_record_step() - take note of a step that has been carried out
 * @known: what is known of the chip
 * @step: the step
 * @result: 0, a negative errno or an &enum hd667xx_result
 */
void hd667xx_record_step(struct hd667xx_known *known, enum hd667xx_step step, int result)
{
	record_attempt(known, step);
	if (result < 0) {
		lower_trust(known, HD667XX_TRUST_RESTART);
		known->settling = HD667XX_NOT_SETTLING;
		known->error = result;
		known->tries = min_t(unsigned int, known->tries + 1, LAST_TRIES);
		return;
	}

	switch (step) {
	case HD667XX_STEP_READ_SUPPLIES:
		known->reading = HD667XX_READING_FRESH;
		break;
	case HD667XX_STEP_SUPPLIES_ON:
		known->supplies = HD667XX_SUPPLIES_ON;
		if (result == HD667XX_NEEDS_RESET)
			lower_trust(known, HD667XX_TRUST_RESET);
		break;
	case HD667XX_STEP_RESET:
		record_idle(known, HD667XX_TRUST_INIT);
		break;
	case HD667XX_STEP_INIT:
	case HD667XX_STEP_RESTART:
		record_idle(known, HD667XX_TRUST_READ_ID);
		break;
	case HD667XX_STEP_READ_ID:
		record_id(known, result);
		if (known->trust == HD667XX_TRUST_READ_ID)
			known->trust = HD667XX_TRUST_VALID;
		break;
	case HD667XX_STEP_LOAD_CONFIG:
		known->update_due = true;
		break;
	case HD667XX_STEP_LEAVE_STANDBY:
		record_idle(known, HD667XX_TRUST_VALID);
		break;
	case HD667XX_STEP_FORCE_OFF:
	case HD667XX_STEP_BOOSTER_OFF:
	case HD667XX_STEP_WAKE:
		record_idle(known, known->trust);
		break;
	case HD667XX_STEP_REWRITE:
		known->trust = HD667XX_TRUST_VALID;
		if (known->level == HD667XX_ON)
			known->settling = HD667XX_SETTLING;
		known->update_due = false;
		break;
	case HD667XX_STEP_UPDATE:
	case HD667XX_STEP_CHECK_AND_UPDATE:
		known->update_due = false;
		if (result)
			lower_trust(known, HD667XX_TRUST_REWRITE);
		break;
	case HD667XX_STEP_CHECK:
		record_check(known, result);
		break;
	case HD667XX_STEP_DISPLAY_OFF:
		known->level = HD667XX_POWERED;
		known->settling = HD667XX_NOT_SETTLING;
		break;
	case HD667XX_STEP_SLEEP:
	case HD667XX_STEP_STANDBY:
		known->level = step == HD667XX_STEP_SLEEP ? HD667XX_SLEEP : HD667XX_STANDBY;
		known->update_due = false;
		break;
	case HD667XX_STEP_CUT_LCD_POWER:
		known->supplies = HD667XX_SUPPLIES_LOGIC_ONLY;
		break;
	case HD667XX_STEP_SUPPLIES_OFF:
	case HD667XX_STEP_LEAVE_VCC_ON:
		known->supplies = result ? HD667XX_SUPPLIES_VCC_KEPT : HD667XX_SUPPLIES_OFF;
		break;
	case HD667XX_STEP_RECOVERED:
		known->error = 0;
		known->tries = 0;
		break;
	default:
		break;
	}
}
EXPORT_SYMBOL_HD667XX_KUNIT(hd667xx_record_step);

static void clear_checks(struct hd667xx_known *known)
{
	known->check_due = false;
	known->bad_registers = 0;
	known->bad_ram = 0;
}

/**
 * hd667xx_record_event() - take note of a request, a timer or a notification
 * @known: what is known of the chip
 * @event: the event
 */
void hd667xx_record_event(struct hd667xx_known *known, enum hd667xx_event event)
{
	known->reading = min_t(enum hd667xx_reading, known->reading, HD667XX_READING_OLD);

	switch (event) {
	case HD667XX_EVENT_REQUEST:
		known->update_due = true;
		break;
	case HD667XX_EVENT_RETRY:
		known->tries = 0;
		break;
	case HD667XX_EVENT_SETTLED:
		if (known->settling)
			known->settling = HD667XX_SETTLED;
		break;
	case HD667XX_EVENT_REFRESH:
		/* Frequent refreshes must not put "display on" off for ever. */
		if (!known->settling)
			lower_trust(known, HD667XX_TRUST_REWRITE);
		break;
	case HD667XX_EVENT_CHECK:
		known->check_due = true;
		known->reading = HD667XX_READING_SUSPECT;
		break;
	case HD667XX_EVENT_SUPPLY:
		/* Stopping an overdriven booster cannot wait for the next retry. */
		known->tries = 0;
		known->reading = HD667XX_READING_SUSPECT;
		break;
	case HD667XX_EVENT_CHECKS_OFF:
		clear_checks(known);
		break;
	case HD667XX_EVENT_OVERWRITTEN:
		lower_trust(known, HD667XX_TRUST_REWRITE);
		break;
	case HD667XX_EVENT_REINIT:
		lower_trust(known, HD667XX_TRUST_RESET);
		known->tries = 0;
		clear_checks(known);
		break;
	case HD667XX_EVENT_WAS_RESET:
		/* A pulse that came before reinit, or before Vcc, does not replace our own. */
		if (known->trust != HD667XX_TRUST_RESET)
			record_idle(known, HD667XX_TRUST_INIT);
		break;
	default:
		break;
	}
}
EXPORT_SYMBOL_HD667XX_KUNIT(hd667xx_record_event);

enum hd667xx_link_status hd667xx_link_status(const struct hd667xx_known *known, bool readable)
{
	/* I2C adapters report a missing acknowledge in either way. */
	if (known->error == -ENXIO || known->error == -EREMOTEIO)
		return HD667XX_LINK_NO_ANSWER;
	if (known->error)
		return HD667XX_LINK_FAILING;
	if (!readable)
		return HD667XX_LINK_WRITE_ONLY;
	if (known->id == HD667XX_READ_UNUSABLE)
		return HD667XX_LINK_READ_UNUSABLE;
	if (known->id)
		return known->id == HD667XX_WRONG_CHIP ? HD667XX_LINK_WRONG_CHIP :
							 HD667XX_LINK_NO_ANSWER;

	return max(known->bad_registers, known->bad_ram) >= FAILING_CHECKS ? HD667XX_LINK_FAILING :
									     HD667XX_LINK_OK;
}
EXPORT_SYMBOL_HD667XX_KUNIT(hd667xx_link_status);
