/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A small world around the driver's real core/state.c and core/guard.c: an HD66750S, its
 * supplies and its user. It has few enough states that all of them can be visited.
 */
#ifndef STATE_MODEL_H
#define STATE_MODEL_H

#include "core/guard.h"

/* A factor of 5 is safe on either Vci, and 6 only on the lower. */
#define LOW_UV		2500000
#define HIGH_UV		3000000
#define LIMIT_UV	15500000

/* With RESET_ONCE_SHARED, the other display on the line has been unbound. */
enum reset_line { RESET_NONE, RESET_OWN, RESET_SHARED, RESET_ONCE_SHARED };

/* With SUPPLIES_UNPARKED they are switched too, but the bus's lines stay high. */
enum supplies { SUPPLIES_ALWAYS_ON, SUPPLIES_SWITCHED, SUPPLIES_UNPARKED };

/* A fault that the driver once had, to be put back. */
enum bug {
	BUG_NONE,
	BUG_NO_RESET_AT_UNBIND,
	BUG_CANARY_OVERWRITTEN,
	BUG_UPSETS_ADD_UP,
	BUG_VCC_HELD_AT_UNBIND,
	BUG_DISPLAY_OFF_SENT_ONCE,
	BUG_SUPPLIES_NOT_READ,
};

/* Without @counts_failures, every failed health check is taken for the first in a row. */
struct board {
	enum reset_line reset;
	enum supplies supplies;
	bool health_checks, counts_failures, wrong_chip;
	enum bug bug;
};

enum mode { AWAKE, ASLEEP, IN_STANDBY, LEAVING_STANDBY };

/* @factor is 0 while the booster is off. The canary is one of the registers. */
struct chip {
	u8 mode, factor;
	bool display, registers_ok, canary_ok, ram_ok;
	bool vcc, vci, lines_high;
	bool never_reset;	/* since Vcc came on, though the board has a line for it */
};

/* The register cache and the copy of the RAM. 0 is unknown. */
struct cache {
	u8 power, display;
	bool valid, old_canary;
};

/* It is compared and hashed as bytes. */
struct world {
	struct hd667xx_known known;
	u16 setup;		/* see setups.c */
	u8 phase, shown;
	bool key_wakeup;
	bool new_contrast;	/* wanted, but not loaded yet */
	bool unsent;		/* something was drawn or loaded, and not sent yet */
	bool high_vci;		/* the true voltage */
	bool supply_event;	/* posted, and waiting for the next run */
	bool upset;		/* an unreported reset has not been undone yet */
	bool needs_refresh;	/* a write was lost, which a health check need not find */
	struct chip chip;
	struct cache cache;
};

/* A step's transfer number @at fails with an error, before or after arriving, or is lost. */
struct fault {
	enum { FAULT_NONE, FAULT_ERROR, FAULT_ARRIVES_WITH_ERROR, FAULT_LOST, FAULTS } kind;
	int at;
};

/* The last of these can also come between two steps; the others wait for the display's lock. */
enum event {
	SET_BOOSTER_5, SET_BOOSTER_6, SET_BOOSTER_AUTO, SET_CONTRAST,
	SHOW_STANDBY, SHOW_SLEEP, SHOW_POWERED, SHOW_ON,
	REINIT, SELF_TEST, READ_FAILS, VCI_DRIFTS,
	SUSPEND, SUSPEND_FOR_KEYS, RESUME, RESTORE, UNBIND,
	RETRY_TIMER, SETTLE_TIMER, REFRESH_TIMER, CHECK_TIMER, ALL_TIMERS, DRAW,
	FIRST_ANYTIME_EVENT,
	NEIGHBOUR_RESETS = FIRST_ANYTIME_EVENT, SILENT_RESET, RAM_UPSET, VCI_ASKED_TO_CHANGE,
	VCI_FORCED, EVENTS
};

/* setups.c: configurations and the Vci that the driver believes, by number. */
u16 setup_at_probe(void);
u16 setup_request(u16 setup, int booster);
u16 setup_note(u16 setup, bool high_vci);
u16 setup_revalidate(u16 setup);
u16 setup_load(u16 setup);
bool setup_vetoes(u16 setup, bool high_vci);
bool setup_believes(u16 setup, bool high_vci);
int setup_loaded_factor(u16 setup);
struct hd667xx_goal setup_goal(u16 setup);

/* chip.c */
void chip_reset(struct world *world);
void chip_release_supplies(const struct board *board, struct world *world);
/* Returns false if the step has too few transfers for @fault to strike. */
bool chip_do_step(const struct board *board, struct world *world, enum hd667xx_step step,
		  struct fault fault, int *result);

/* events.c */
extern const char *const event_names[EVENTS];
struct hd667xx_goal world_goal(const struct board *board, const struct world *world);
enum hd667xx_step world_next_step(const struct board *board, const struct world *world);
bool world_step(const struct board *board, struct world *world, enum hd667xx_step step,
		struct fault fault);
void world_end_run(const struct board *board, struct world *world);
/* Returns false if the event cannot happen now. */
bool world_event(const struct board *board, struct world *world, enum event event);

/* search.c */
struct outcome {
	const char *violation;	/* the first rule that was broken, or NULL */
	unsigned int states;
	unsigned long steps;	/* a bit for each step that was taken */
};

/* With @explain, prints the shortest way to a violation. */
struct outcome search(const struct board *board, bool explain);

#endif
