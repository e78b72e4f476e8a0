// SPDX-License-Identifier: GPL-2.0-only
/* What can happen to the model, and the calls into the state machine that the core makes for it. */
#include <errno.h>

#include "model.h"

/*
 * The count of failed health checks goes up to 2,047. No more faults strike once it has
 * reached this, where the link status is "failing" and a rewrite has been left out.
 */
#define MOST_FAILED_CHECKS	3

#define NAME(event)[event] = #event
const char *const event_names[] = {
	NAME(SET_BOOSTER_5), NAME(SET_BOOSTER_6), NAME(SET_BOOSTER_AUTO), NAME(SET_CONTRAST),
	NAME(SHOW_STANDBY), NAME(SHOW_SLEEP), NAME(SHOW_POWERED), NAME(SHOW_ON), NAME(REINIT),
	NAME(SELF_TEST), NAME(READ_FAILS), NAME(SUSPEND), NAME(SUSPEND_FOR_KEYS), NAME(RESUME),
	NAME(RESTORE), NAME(UNBIND), NAME(VCI_DRIFTS), NAME(DRAW), NAME(RETRY_TIMER),
	NAME(SETTLE_TIMER), NAME(REFRESH_TIMER), NAME(CHECK_TIMER), NAME(ALL_TIMERS),
	NAME(NEIGHBOUR_RESETS),
	NAME(SILENT_RESET), NAME(RAM_UPSET), NAME(VCI_ASKED_TO_CHANGE), NAME(VCI_FORCED),
};

static bool faults_may_strike(const struct world *world)
{
	return world->known.bad_registers + world->known.bad_ram < MOST_FAILED_CHECKS;
}

struct hd667xx_goal world_goal(const struct board *board, const struct world *world)
{
	struct hd667xx_goal goal = setup_goal(world->setup);

	goal.phase = world->phase;
	goal.level = world->shown;
	goal.key_wakeup = world->key_wakeup;
	goal.new_config |= world->new_contrast;
	goal.canary_changes = board->health_checks && world->cache.old_canary &&
			      board->bug != BUG_CANARY_OVERWRITTEN;
	goal.has_reset = board->reset != RESET_NONE;
	goal.shares_reset = board->reset == RESET_SHARED;
	return goal;
}

enum hd667xx_step world_next_step(const struct board *board, const struct world *world)
{
	struct hd667xx_goal goal = world_goal(board, world);
	struct hd667xx_known known = world->known;
	enum hd667xx_step step;

	if (board->bug == BUG_NO_RESET_AT_UNBIND && goal.phase == HD667XX_STOPPING)
		goal.has_reset = !goal.shares_reset;
	if (board->bug == BUG_SUPPLIES_NOT_READ && known.reading == HD667XX_READING_OLD)
		known.reading = HD667XX_READING_FRESH;

	step = hd667xx_next_step(&goal, &known);
	if (board->bug == BUG_VCC_HELD_AT_UNBIND && step == HD667XX_STEP_LEAVE_VCC_ON)
		return HD667XX_STEP_NONE;
	return step;
}

bool world_step(const struct board *board, struct world *world, enum hd667xx_step step,
		struct fault fault)
{
	unsigned int bad_ram = world->known.bad_ram;
	int result;

	if (fault.kind && !faults_may_strike(world))
		return false;
	if (!chip_do_step(board, world, step, fault, &result))
		return false;

	hd667xx_record_step(&world->known, step, result);
	if (board->bug == BUG_UPSETS_ADD_UP)
		world->known.bad_ram = max(world->known.bad_ram, bad_ram);
	if (!board->counts_failures) {
		world->known.bad_registers = 0;
		world->known.bad_ram = 0;
	}
	return true;
}

static bool post(struct world *world, enum hd667xx_event event)
{
	hd667xx_record_event(&world->known, event);
	return true;
}

/* The state machine has nothing more to do. Suspend or unbind returns, or the work runs. */
void world_end_run(const struct board *board, struct world *world)
{
	if (world->phase == HD667XX_SUSPENDING)
		world->phase = HD667XX_SUSPENDED;
	if (world->supply_event)
		post(world, HD667XX_EVENT_SUPPLY);
	world->supply_event = false;
	if (world->phase != HD667XX_STOPPING)
		return;

	world->phase = HD667XX_STOPPED;
	if (world->known.supplies != HD667XX_SUPPLIES_OFF)
		chip_release_supplies(board, world);
}

/* A write to a setting reads the supplies first. */
static void read_supplies(struct world *world)
{
	world->setup = setup_revalidate(setup_note(world->setup, world->high_vci));
}

static bool can_read(const struct board *board, const struct world *world)
{
	return board->health_checks && hd667xx_has_supplies(&world->known) &&
	       world->known.level >= HD667XX_IDLE && world->known.trust >= HD667XX_TRUST_REWRITE;
}

static bool user_event(const struct board *board, struct world *world, enum event event)
{
	static const int boosters[] = { 5, 6, HD667XX_AUTO };
	static const u8 levels[] = { HD667XX_STANDBY, HD667XX_SLEEP, HD667XX_POWERED, HD667XX_ON };

	switch (event) {
	case SET_BOOSTER_5 ... SET_BOOSTER_AUTO:
		read_supplies(world);
		world->setup = setup_request(world->setup, boosters[event - SET_BOOSTER_5]);
		break;
	case SET_CONTRAST:
		read_supplies(world);
		world->new_contrast = true;
		break;
	case SHOW_STANDBY ... SHOW_ON:
		/* No health check runs on a chip that is asked for power without a picture. */
		if (event == SHOW_POWERED && board->health_checks)
			return false;
		world->shown = levels[event - SHOW_STANDBY];
		break;
	case DRAW:
		world->unsent = true;
		break;
	case REINIT:
		/* The user has seen a wrong picture. */
		world->chip.registers_ok = false;
		return post(world, HD667XX_EVENT_REINIT);
	case SELF_TEST:
		if (!can_read(board, world) || board->wrong_chip)
			return false;
		hd667xx_record_step(&world->known, HD667XX_STEP_READ_ID, 0);
		world->chip.ram_ok = false;
		post(world, HD667XX_EVENT_OVERWRITTEN);
		break;
	case READ_FAILS:
		if (!can_read(board, world))
			return false;
		hd667xx_record_step(&world->known, HD667XX_STEP_READ, -EIO);
		break;
	case SUSPEND:
	case SUSPEND_FOR_KEYS:
		world->phase = HD667XX_SUSPENDING;
		world->key_wakeup = event == SUSPEND_FOR_KEYS;
		post(world, HD667XX_EVENT_RETRY);
		break;
	case RETRY_TIMER:
		return world->known.tries && post(world, HD667XX_EVENT_RETRY);
	case SETTLE_TIMER:
		return world->known.settling && post(world, HD667XX_EVENT_SETTLED);
	case REFRESH_TIMER:
		return post(world, HD667XX_EVENT_REFRESH);
	case CHECK_TIMER:
		return board->health_checks && post(world, HD667XX_EVENT_CHECK);
	case ALL_TIMERS:
		for (event = RETRY_TIMER; event < ALL_TIMERS; event++)
			user_event(board, world, event);
		return true;
	default:
		return false;
	}
	return post(world, HD667XX_EVENT_REQUEST);
}

static bool change_vci(struct world *world, enum event event)
{
	bool high = !world->high_vci;

	if (world->phase == HD667XX_STOPPED) {
		world->high_vci = high;
		return event == VCI_ASKED_TO_CHANGE;
	}
	if (event == VCI_DRIFTS) {
		world->high_vci = high;
		return true;
	}
	if (event == VCI_FORCED || !setup_vetoes(world->setup, high)) {
		world->high_vci = high;
		world->setup = setup_note(world->setup, high);
	}
	world->supply_event = true;
	return true;
}

bool world_event(const struct board *board, struct world *world, enum event event)
{
	if (event == VCI_DRIFTS || event == VCI_ASKED_TO_CHANGE || event == VCI_FORCED)
		return change_vci(world, event);
	if (world->phase == HD667XX_STOPPED)
		return false;

	switch (event) {
	case NEIGHBOUR_RESETS:
		chip_reset(world);
		return board->reset == RESET_SHARED && post(world, HD667XX_EVENT_WAS_RESET);
	case SILENT_RESET:
		chip_reset(world);
		world->upset = true;
		return faults_may_strike(world);
	case RAM_UPSET:
		world->chip.ram_ok = false;
		return board->health_checks && faults_may_strike(world);
	case RESUME:
	case RESTORE:
		if (world->phase != HD667XX_SUSPENDED)
			return false;
		world->phase = HD667XX_RUNNING;
		world->key_wakeup = false;
		if (event == RESTORE) {
			chip_reset(world);
			world->chip.ram_ok = false;
		}
		post(world, HD667XX_EVENT_SUPPLY);
		return post(world, event == RESUME ? HD667XX_EVENT_REQUEST : HD667XX_EVENT_REINIT);
	case UNBIND:
		world->phase = HD667XX_STOPPING;
		return post(world, HD667XX_EVENT_RETRY);
	default:
		return world->phase == HD667XX_RUNNING && user_event(board, world, event);
	}
}
