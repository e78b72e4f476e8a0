// SPDX-License-Identifier: GPL-2.0-only
/* Fault injection, and tracking of how long a silent fault excuses rule violations. */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include "chip.h"
#include "compat.h"

bool sim_excused(const struct sim_chip *chip)
{
	return chip->faults.excused;
}

bool sim_corrupted(const struct sim_chip *chip)
{
	return chip->faults.corrupted;
}

unsigned int sim_silent_faults(const struct sim_chip *chip)
{
	return chip->faults.silent_faults;
}

void sim_fault_end_excuses(struct sim_chip *chip)
{
	chip->faults.misdirected = false;
	chip->faults.excused = false;
	chip->faults.corrupted = false;
}

void sim_mark_recovered(struct sim_chip *chip)
{
	/* Misdirected words can have any effect, and may even look like a reset. */
	if (chip->faults.misdirected)
		return;
	/* The driver could not know when the booster started. */
	if (chip->faults.excused)
		chip->settled_at = 0;
	sim_fault_end_excuses(chip);
	chip->never_reset = false;
}

static void note_fault(struct sim_chip *chip)
{
	chip->counter[SIM_FAULTS]++;
	sim_event(chip, "fault", 1);
}

/* Until four zeros resynchronise a narrow bus, the chip may pair the wrong half-words. */
void sim_fault_may_desync(struct sim_chip *chip)
{
	chip->faults.out_of_sync = sim_is_narrow(chip);
	chip->faults.zero_history = U8_MAX;
}

/*
 * Under both interpretations of the chip's zero counter, the bus is in sync again after any
 * other half-word followed by four zeros.
 */
void sim_fault_track_half(struct sim_chip *chip, bool zero)
{
	struct sim_faults *faults = &chip->faults;

	faults->zero_history = faults->zero_history << 1 | zero;
	if ((faults->zero_history & GENMASK(4, 0)) == GENMASK(3, 0))
		faults->out_of_sync = false;
}

static void note_silent_fault(struct sim_chip *chip)
{
	note_fault(chip);
	sim_fault_may_desync(chip);
	chip->faults.excused = true;
	chip->faults.misdirected = true;
	chip->faults.silent_faults++;
}

static void note_corruption(struct sim_chip *chip)
{
	note_silent_fault(chip);
	chip->faults.corrupted = true;
}

/* Counts a transfer, and returns whether it must fail. */
bool sim_fault_should_fail(struct sim_chip *chip)
{
	struct sim_faults *faults = &chip->faults;

	chip->counter[SIM_TRANSFERS]++;
	if (!faults->count)
		return false;
	if (faults->skip) {
		faults->skip--;
		return false;
	}
	if (faults->count > 0)
		faults->count--;
	note_fault(chip);
	return true;
}

/* Counts a burst or strobe, and returns whether it is the one to lose. */
static bool loss_is_due(struct sim_faults *faults)
{
	if (faults->loss != SIM_LOSS_ARMED || faults->lose_skip--)
		return false;
	/* Becomes SIM_LOSS_FIRED only if a byte is really lost. */
	faults->loss = SIM_LOSS_MISSED;
	return true;
}

void sim_fault_lost(struct sim_chip *chip)
{
	chip->faults.loss = SIM_LOSS_FIRED;
	note_silent_fault(chip);
}

bool sim_fault_loses_strobe(struct sim_chip *chip)
{
	if (!loss_is_due(&chip->faults))
		return false;
	sim_fault_lost(chip);
	return true;
}

/* Called at the start of a burst. Returns how many bytes will reach the chip. */
unsigned int sim_fault_bytes_delivered(struct sim_chip *chip)
{
	return loss_is_due(&chip->faults) ? chip->faults.lose_after : UINT_MAX;
}

static int fail(struct sim_chip *chip, int skip, int count, int bytes)
{
	if (skip < 0 || count < -1 || bytes < -1)
		return -ERANGE;
	if (count && chip->wiring.strobe && !SIM_GPIO_CAN_FAIL)
		return -EOPNOTSUPP;
	chip->faults.skip = skip;
	chip->faults.count = count;
	chip->faults.bytes = bytes < 0 ? UINT_MAX : bytes;
	return 0;
}

static int lose(struct sim_chip *chip, int skip, int after)
{
	if (skip < 0 || after < 0)
		return -ERANGE;
	if (after && chip->wiring.strobe)
		return -EOPNOTSUPP;
	chip->faults.loss = SIM_LOSS_ARMED;
	chip->faults.lose_skip = skip;
	chip->faults.lose_after = after;
	return 0;
}

static int scramble(struct sim_chip *chip, unsigned int seed)
{
	if (!chip->model->scramble)
		return -EOPNOTSUPP;
	note_corruption(chip);
	prandom_seed_state(&chip->random, seed);
	if (chip->powered)
		chip->model->scramble(chip);
	return 0;
}

static int flip(struct sim_chip *chip, unsigned int nth)
{
	if (!chip->model->flip_ram)
		return -EOPNOTSUPP;
	if (!chip->model->flip_ram(chip, nth, BIT(0)))
		return -ERANGE;
	note_fault(chip);
	return 0;
}

static int scramble_ram(struct sim_chip *chip, unsigned int seed)
{
	unsigned int nth = 0;

	if (!chip->model->flip_ram)
		return -EOPNOTSUPP;
	note_fault(chip);
	prandom_seed_state(&chip->random, seed);
	while (chip->model->flip_ram(chip, nth, sim_random(chip)))
		nth++;
	return 0;
}

u16 sim_ram_apply_fault(const struct sim_chip *chip, unsigned int nth, u16 value)
{
	const struct sim_faults *faults = &chip->faults;

	return value | (faults->bad_ram && (faults->bad_word < 0 || faults->bad_word == nth));
}

static int set_bad_ram(struct sim_chip *chip, int nth)
{
	if (!chip->model->flip_ram)
		return -EOPNOTSUPP;
	if (nth != -1 && !chip->model->flip_ram(chip, nth, 0))
		return -ERANGE;
	chip->faults.bad_ram = true;
	chip->faults.bad_word = nth;
	return 0;
}

static int glitch_reset(struct sim_chip *chip)
{
	if (chip->powered)
		sim_chip_restart(chip);
	note_silent_fault(chip);
	return 0;
}

/* Ends the line and RAM faults. Data corrupted by faulty lines stays in the chip. */
static int mend(struct sim_chip *chip)
{
	if (sim_lines_faulty(chip))
		note_corruption(chip);
	chip->faults.lines = (struct sim_bad_lines) { };
	chip->faults.bad_ram = false;
	return 0;
}

static int set_cut(struct sim_chip *chip, bool cut)
{
	u64 reset_since = chip->reset_since;

	if (cut == chip->faults.cut)
		return 0;
	note_corruption(chip);
	chip->faults.cut = cut;
	sim_chip_update_power(chip);
	/* Power that returns during the driver's reset pulse must not make the pulse too short. */
	chip->reset_since = reset_since;
	return 0;
}

static int inject(struct sim_chip *chip, const char *text)
{
	int skip, count, bytes, nth;
	unsigned int seed;

	if (sscanf(text, "fail %d %d %d", &skip, &count, &bytes) == 3)
		return fail(chip, skip, count, bytes);
	if (sscanf(text, "lose %d", &skip) == 1)
		return lose(chip, skip, 0);
	if (sscanf(text, "shorten %d %d", &skip, &bytes) == 2)
		return lose(chip, skip, bytes);
	if (!strcmp(text, "disarm")) {
		chip->faults.loss = SIM_LOSS_NONE;
		return 0;
	}
	if (sscanf(text, "scramble-ram %u", &seed) == 1)
		return scramble_ram(chip, seed);
	if (sscanf(text, "scramble %u", &seed) == 1)
		return scramble(chip, seed);
	if (sscanf(text, "flip %d", &nth) == 1)
		return flip(chip, nth);
	if (sscanf(text, "bad-ram %d", &nth) == 1)
		return set_bad_ram(chip, nth);
	if (!strcmp(text, "reset"))
		return glitch_reset(chip);
	if (!strcmp(text, "cut") || !strcmp(text, "restore"))
		return set_cut(chip, !strcmp(text, "cut"));
	if (!strcmp(text, "mend"))
		return mend(chip);
	return sim_lines_store(chip, text);
}

int sim_fault_store(struct sim_chip *chip, char *text)
{
	return inject(chip, text);
}

int sim_fault_from_node(struct sim_chip *chip, const struct device_node *np)
{
	const char *text;
	int err;

	if (of_property_read_string(np, "sim,fault", &text))
		return 0;
	spin_lock_irq(&chip->board->lock);
	err = inject(chip, text);
	spin_unlock_irq(&chip->board->lock);
	if (err)
		pr_err("%pOF: cannot inject sim,fault \"%s\"\n", np, text);
	return err;
}
