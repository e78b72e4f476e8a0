// SPDX-License-Identifier: GPL-2.0-only
/*
 * What each step does to the model's chip, transfer by transfer. This stands in for
 * core/steps.c and the chips' code, which the guest tests run against the emulator.
 */
#include <errno.h>

#include "model.h"

struct bus {
	const struct board *board;
	struct world *world;
	struct fault fault;
	int transfers, error;
	bool struck;
};

/* Make a transfer, and return whether it arrives. After an error the link drops the rest. */
static bool transfer(struct bus *bus)
{
	if (bus->error)
		return false;
	if (!bus->fault.kind || bus->transfers++ != bus->fault.at)
		return true;

	bus->struck = true;
	if (bus->fault.kind != FAULT_LOST)
		bus->error = -EIO;
	return bus->fault.kind == FAULT_ARRIVES_WITH_ERROR;
}

static bool transfer_twice(struct bus *bus)
{
	bool first = transfer(bus);

	return transfer(bus) || first;
}

/* For a write that only an awake chip takes. */
static bool write_once(struct bus *bus)
{
	bool arrives = transfer(bus);

	bus->world->needs_refresh |= !arrives && !bus->error;
	return arrives && bus->world->chip.mode == AWAKE;
}

static void lose_contents(struct chip *chip, bool ram_too)
{
	chip->registers_ok = false;
	chip->canary_ok = false;
	chip->ram_ok &= !ram_too;
}

void chip_reset(struct world *world)
{
	world->chip.mode = AWAKE;
	world->chip.factor = 0;
	world->chip.display = false;
	lose_contents(&world->chip, false);
}

static void set_power(struct bus *bus, enum hd667xx_level level)
{
	int factor = level == HD667XX_POWERED ? setup_loaded_factor(bus->world->setup) : 0;
	struct chip *chip = &bus->world->chip;
	u8 value = level << 4 | factor;

	if (bus->world->cache.power == value)
		return;
	bus->world->cache.power = value;
	if (!transfer_twice(bus) || chip->mode == IN_STANDBY)
		return;

	chip->factor = factor;
	chip->mode = level == HD667XX_STANDBY ? IN_STANDBY :
		     level == HD667XX_SLEEP ? ASLEEP : AWAKE;
	if (level == HD667XX_STANDBY)
		lose_contents(chip, true);
}

static void set_display(struct bus *bus, bool on)
{
	struct world *world = bus->world;

	if (world->cache.display == 1 + on)
		return;
	world->cache.display = 1 + on;
	if (write_once(bus))
		world->chip.display = on;
}

static void display_off_twice(struct bus *bus)
{
	set_display(bus, false);
	if (bus->board->bug == BUG_DISPLAY_OFF_SENT_ONCE)
		return;
	bus->world->cache.display = 0;
	set_display(bus, false);
}

static void start_oscillator(struct bus *bus)
{
	if (transfer(bus) && bus->world->chip.mode == IN_STANDBY)
		bus->world->chip.mode = LEAVING_STANDBY;
}

static void invalidate(struct world *world)
{
	world->cache = (struct cache){ };
	world->needs_refresh = false;
}

static void leave_standby(struct bus *bus)
{
	start_oscillator(bus);
	start_oscillator(bus);
	invalidate(bus->world);
	set_power(bus, HD667XX_IDLE);
	set_display(bus, false);
}

static void update(struct bus *bus)
{
	struct world *world = bus->world;
	struct cache *cache = &world->cache;

	if (world->known.level < HD667XX_IDLE)
		return;
	if (world->known.level < HD667XX_ON)
		set_display(bus, false);

	if ((!cache->valid || cache->old_canary) && write_once(bus))
		world->chip.canary_ok = true;
	else if (cache->old_canary)
		world->chip.canary_ok = false;
	if (!cache->valid) {
		world->chip.registers_ok = write_once(bus);
		world->chip.ram_ok = write_once(bus);
	} else if (world->unsent) {
		world->chip.ram_ok &= write_once(bus);
	}

	cache->valid = true;
	cache->old_canary = false;
	world->unsent = false;
	if (world->known.level >= HD667XX_POWERED)
		set_power(bus, HD667XX_POWERED);
}

static void rewrite(struct bus *bus)
{
	enum hd667xx_level level = bus->world->known.level;

	invalidate(bus->world);
	bus->world->upset = false;
	if (level >= HD667XX_POWERED) {
		start_oscillator(bus);
		set_power(bus, HD667XX_POWERED);
	}
	if (level < HD667XX_IDLE)
		set_power(bus, level);
	update(bus);
}

/*
 * The ID is read several times, so one fault cannot hide it. A fault here stands for the
 * failure of all those reads: an outage, or on the right chip no answer or a senseless one.
 */
static int read_id(struct bus *bus)
{
	bool answers;

	if (!bus->board->health_checks)
		return 0;

	answers = transfer(bus) && !bus->error;
	if (bus->error && bus->fault.kind == FAULT_ERROR)
		return bus->error;

	bus->error = 0;
	if (bus->board->wrong_chip)
		return HD667XX_WRONG_CHIP;
	if (answers)
		return 0;

	/* The two results differ only in how failed checks are counted. */
	return bus->board->counts_failures && bus->fault.kind != FAULT_LOST ?
	       HD667XX_READ_UNUSABLE : HD667XX_NO_ANSWER;
}

static bool canary_is_intact(struct bus *bus)
{
	bool read = transfer(bus) && !bus->error;

	bus->error = 0;
	return read && bus->world->chip.canary_ok;
}

static int check(struct bus *bus)
{
	if (!canary_is_intact(bus) || bus->world->known.id)
		return read_id(bus) ?: HD667XX_BAD_REGISTERS;
	return bus->world->chip.ram_ok ? 0 : HD667XX_BAD_RAM;
}

static bool is_switched(const struct board *board)
{
	return board->supplies != SUPPLIES_ALWAYS_ON;
}

static int supplies_on(struct bus *bus)
{
	struct chip *chip = &bus->world->chip;
	bool was_parked = !chip->lines_high;

	/* Enabling a regulator can fail, but not silently. */
	if (bus->fault.kind != FAULT_ERROR)
		bus->fault.kind = FAULT_NONE;
	chip->vcc = chip->vcc || transfer(bus);
	chip->vci = chip->vci || transfer(bus);
	if (bus->error)
		return bus->error;

	chip->lines_high = true;
	return was_parked || bus->board->reset <= RESET_OWN ? HD667XX_NEEDS_RESET : 0;
}

/* The driver's last references to the regulators go. */
void chip_release_supplies(const struct board *board, struct world *world)
{
	if (!is_switched(board))
		return;
	world->chip.vci = false;
	world->chip.vcc = false;
	world->chip.never_reset = board->reset != RESET_NONE;
	chip_reset(world);
	world->chip.ram_ok = false;
}

static int supplies_off(const struct board *board, struct world *world)
{
	if (!is_switched(board))
		return 0;

	world->chip.vci = false;
	if (world->chip.vcc && (board->supplies == SUPPLIES_UNPARKED || board->reset > RESET_OWN))
		return HD667XX_VCC_STAYS;

	world->chip.lines_high = false;
	chip_release_supplies(board, world);
	return 0;
}

static int do_step(struct bus *bus, enum hd667xx_step step)
{
	struct world *world = bus->world;

	switch (step) {
	case HD667XX_STEP_READ_SUPPLIES:
		world->setup = setup_revalidate(setup_note(world->setup, world->high_vci));
		break;
	case HD667XX_STEP_SUPPLIES_ON:
		return supplies_on(bus);
	case HD667XX_STEP_RESET:
		world->chip.never_reset = false;
		chip_reset(world);
		break;
	case HD667XX_STEP_INIT:
		invalidate(world);
		set_display(bus, false);
		break;
	case HD667XX_STEP_FORCE_OFF:
		invalidate(world);
		display_off_twice(bus);
		set_power(bus, HD667XX_STANDBY);
		break;
	case HD667XX_STEP_RESTART:
		invalidate(world);
		set_power(bus, HD667XX_STANDBY);
		leave_standby(bus);
		break;
	case HD667XX_STEP_LEAVE_STANDBY:
		leave_standby(bus);
		break;
	case HD667XX_STEP_READ_ID:
		return read_id(bus);
	case HD667XX_STEP_LOAD_CONFIG:
		world->setup = setup_load(world->setup);
		world->cache.old_canary |= world->new_contrast && world->cache.valid;
		world->new_contrast = false;
		break;
	case HD667XX_STEP_WAKE:
	case HD667XX_STEP_BOOSTER_OFF:
		set_power(bus, HD667XX_IDLE);
		break;
	case HD667XX_STEP_CHECK_AND_UPDATE:
	case HD667XX_STEP_UPDATE:
		if (step == HD667XX_STEP_CHECK_AND_UPDATE && !canary_is_intact(bus))
			return HD667XX_BAD_REGISTERS;
		update(bus);
		if (world->known.level == HD667XX_ON && !world->known.settling)
			set_display(bus, true);
		break;
	case HD667XX_STEP_REWRITE:
		rewrite(bus);
		break;
	case HD667XX_STEP_BOOSTER_ON:
		world->chip.vci = true;
		set_power(bus, HD667XX_POWERED);
		break;
	case HD667XX_STEP_DISPLAY_ON:
		set_display(bus, true);
		break;
	case HD667XX_STEP_CHECK:
		return check(bus);
	case HD667XX_STEP_DISPLAY_OFF:
		display_off_twice(bus);
		break;
	case HD667XX_STEP_SLEEP:
	case HD667XX_STEP_STANDBY:
		set_power(bus, step == HD667XX_STEP_SLEEP ? HD667XX_SLEEP : HD667XX_STANDBY);
		break;
	case HD667XX_STEP_CUT_LCD_POWER:
		world->chip.vci = !is_switched(bus->board);
		break;
	case HD667XX_STEP_SUPPLIES_OFF:
		return supplies_off(bus->board, world);
	default:
		break;
	}
	return bus->error;
}

bool chip_do_step(const struct board *board, struct world *world, enum hd667xx_step step,
		  struct fault fault, int *result)
{
	struct bus bus = { .board = board, .world = world, .fault = fault };

	*result = do_step(&bus, step);
	if (step == HD667XX_STEP_INIT || step == HD667XX_STEP_RESTART)
		world->upset = false;
	return !fault.kind || bus.struck;
}
