/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The state machine that owns the chip. Its functions are pure, so a host test can
 * visit every state. Documentation/architecture.rst has the diagram.
 */
#ifndef HD667XX_STATE_H
#define HD667XX_STATE_H

#include "chips/ops.h"

/* steps.c carries these out. */
enum hd667xx_step {
	HD667XX_STEP_NONE,
	HD667XX_STEP_READ_SUPPLIES,	/* read their voltages, and validate the request again */
	HD667XX_STEP_SUPPLIES_ON,
	HD667XX_STEP_RESET,		/* pulse the reset line */
	HD667XX_STEP_INIT,		/* the first writes after a reset */
	HD667XX_STEP_FORCE_OFF,		/* switch off display and booster of an unknown chip */
	HD667XX_STEP_RESTART,		/* enter and leave standby, in place of a reset */
	HD667XX_STEP_READ_ID,
	HD667XX_STEP_LOAD_CONFIG,	/* hand the wanted configuration to the chip's code */
	HD667XX_STEP_LEAVE_STANDBY,
	HD667XX_STEP_WAKE,
	HD667XX_STEP_UPDATE,		/* write what has changed */
	HD667XX_STEP_CHECK_AND_UPDATE,	/* the same, if the canary is still intact */
	HD667XX_STEP_REWRITE,		/* write all registers and RAM */
	HD667XX_STEP_BOOSTER_ON,
	HD667XX_STEP_DISPLAY_ON,
	HD667XX_STEP_CHECK,		/* the health check */
	HD667XX_STEP_READ,		/* never chosen: a front end's read has failed */
	HD667XX_STEP_DISPLAY_OFF,
	HD667XX_STEP_BOOSTER_OFF,
	HD667XX_STEP_SLEEP,
	HD667XX_STEP_STANDBY,
	HD667XX_STEP_CUT_LCD_POWER,	/* switch off Vci and an external LCD supply */
	HD667XX_STEP_SUPPLIES_OFF,
	HD667XX_STEP_LEAVE_VCC_ON,	/* let go of a Vcc that must stay on after unbind */
	HD667XX_STEP_RECOVERED,		/* clear the last error */
	HD667XX_STEPS
};

extern const char *const hd667xx_step_names[HD667XX_STEPS];

/* A step returns 0, a negative errno, or one of these. */
enum hd667xx_result {
	HD667XX_NEEDS_RESET = 1,	/* the chip has just been powered up, or is held in reset */
	HD667XX_VCC_STAYS,		/* Vcc is still on, because a line to the chip is high */
	HD667XX_NO_ANSWER,		/* nothing drives the bus when the chip ID is read */
	HD667XX_READ_UNUSABLE,		/* something answers, but with no known chip ID */
	HD667XX_WRONG_CHIP,		/* the chip ID is that of another controller */
	HD667XX_BAD_REGISTERS,		/* the chip ID is right, but the canary is not */
	HD667XX_BAD_RAM,		/* the RAM differs from what was written */
};

enum hd667xx_event {
	HD667XX_EVENT_RETRY,		/* stop backing off after an error */
	HD667XX_EVENT_SETTLED,		/* the settling delay after a rewrite is over */
	HD667XX_EVENT_REFRESH,		/* the periodic refresh is due */
	HD667XX_EVENT_CHECK,		/* the health check is due */
	HD667XX_EVENT_SUPPLY,		/* a supply's voltage may have changed */
	HD667XX_EVENT_REQUEST,		/* a front end wants something else */
	HD667XX_EVENT_CHECKS_OFF,	/* the user has switched health checks off */
	HD667XX_EVENT_OVERWRITTEN,	/* the self-test has written to the RAM */
	HD667XX_EVENT_REINIT,		/* start again from reset */
	HD667XX_EVENT_WAS_RESET,	/* another display has pulsed the shared reset line */
	HD667XX_EVENTS
};

/* The events before this one can have a deadline. */
#define HD667XX_TIMED_EVENTS	HD667XX_EVENT_REQUEST

/* The driver's life cycle. No step is taken in the first three phases. */
enum hd667xx_phase {
	HD667XX_PROBING,
	HD667XX_SUSPENDED,
	HD667XX_STOPPED,
	HD667XX_RUNNING,
	HD667XX_SUSPENDING,
	HD667XX_STOPPING,
};

/**
 * struct hd667xx_goal - what is wanted of the chip, and the facts that bear on it
 * @phase: where the driver is in its life cycle
 * @level: the lower of what power_state and the front end ask for
 * @key_wakeup: the keys must be able to end this suspend
 * @new_config: the configuration differs from the one that is loaded
 * @needs_power_off: and in a setting that may change only while the booster is off
 * @unsafe: the configuration is unsafe with the present supplies
 * @overdriven: the loaded configuration is unsafe with them
 * @canary_changes: an update would overwrite what the health check looks at
 * @has_reset: the chip has a reset line
 * @shares_reset: which another bound display uses too
 */
struct hd667xx_goal {
	enum hd667xx_phase phase;
	enum hd667xx_level level;
	bool key_wakeup;
	bool new_config, needs_power_off, unsafe, overdriven, canary_changes;
	bool has_reset, shares_reset;
};

/* How far the chip can be trusted, named after what it needs next. The lowest comes first. */
enum hd667xx_trust {
	HD667XX_TRUST_RESET,	/* a reset pulse, even on a shared line */
	HD667XX_TRUST_RESTART,	/* any way back from an unknown state */
	HD667XX_TRUST_INIT,	/* the first writes after a reset */
	HD667XX_TRUST_READ_ID,	/* proof that it is the right chip */
	HD667XX_TRUST_REWRITE,	/* registers and RAM written again, without a flicker */
	HD667XX_TRUST_VALID,	/* nothing: it holds what the register cache says */
};

/* Which of the regulators the driver has enabled. */
enum hd667xx_supplies {
	HD667XX_SUPPLIES_OFF,
	HD667XX_SUPPLIES_VCC_KEPT,	/* Vcc could not be switched off */
	HD667XX_SUPPLIES_PARTLY_ON,	/* switching them on has failed */
	HD667XX_SUPPLIES_LOGIC_ONLY,	/* LCD power has been cut */
	HD667XX_SUPPLIES_ON,
};

/* The supplies' voltages, as the driver last read them. */
enum hd667xx_reading {
	HD667XX_READING_SUSPECT,	/* read them now */
	HD667XX_READING_OLD,		/* read them before the booster starts */
	HD667XX_READING_FRESH,		/* the last step has read them */
};

/* A rewrite may have restarted the booster, so "display on" follows after a delay. */
enum hd667xx_settling {
	HD667XX_NOT_SETTLING,
	HD667XX_SETTLING,
	HD667XX_SETTLED,
};

/**
 * struct hd667xx_known - what is known of the chip; only state.c writes it
 * @level: the highest level that the chip may be at. A failed transfer may still have
 *	arrived, so an attempt raises the level and only a success lowers it. A chip
 *	below HD667XX_POWERED has its booster off.
 * @trust: how far the chip can be trusted
 * @supplies: the regulators
 * @reading: the age of their voltages
 * @settling: the delay after a rewrite
 * @update_due: the chip may lack something that is wanted
 * @check_due: a health check runs as soon as the display is on
 * @id: the last chip ID: 0, HD667XX_NO_ANSWER, HD667XX_READ_UNUSABLE or HD667XX_WRONG_CHIP
 * @error: the last error, until the chip has recovered
 * @tries: errors since the last HD667XX_EVENT_RETRY
 * @bad_registers: health checks in a row that have found the registers wrong
 * @bad_ram: and the RAM
 */
struct hd667xx_known {
	enum hd667xx_level level;
	enum hd667xx_trust trust;
	enum hd667xx_supplies supplies;
	enum hd667xx_reading reading;
	enum hd667xx_settling settling;
	bool update_due, check_due;
	int id, error;
	unsigned int tries, bad_registers, bad_ram;
};

/* Shared supplies may never have been off, so the chip may be as anyone left it. */
#define HD667XX_KNOWN_AT_PROBE	((struct hd667xx_known){ .level = HD667XX_ON })

enum hd667xx_link_status {
	HD667XX_LINK_OK,
	HD667XX_LINK_WRITE_ONLY,
	HD667XX_LINK_NO_ANSWER,
	HD667XX_LINK_READ_UNUSABLE,
	HD667XX_LINK_WRONG_CHIP,
	HD667XX_LINK_FAILING,
};

/* Whether the chip has the supplies that it needs to be talked to. */
static inline bool hd667xx_has_supplies(const struct hd667xx_known *known)
{
	return known->supplies >= HD667XX_SUPPLIES_LOGIC_ONLY;
}

enum hd667xx_level hd667xx_target_level(const struct hd667xx_goal *goal);
enum hd667xx_step hd667xx_next_step(const struct hd667xx_goal *goal,
				    const struct hd667xx_known *known);
void hd667xx_record_step(struct hd667xx_known *known, enum hd667xx_step step, int result);
void hd667xx_record_event(struct hd667xx_known *known, enum hd667xx_event event);
enum hd667xx_link_status hd667xx_link_status(const struct hd667xx_known *known, bool readable);

#endif
