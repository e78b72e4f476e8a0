// SPDX-License-Identifier: GPL-2.0-only
/* Injected faults, and how long the silent ones excuse the driver. */
#include "chip.h"
#include "compat.h"

bool sim_excused(const struct sim_chip *chip)
{
	return chip->faults.excused;
}

unsigned int sim_upsets(const struct sim_chip *chip)
{
	return chip->faults.upsets;
}

void sim_trust(struct sim_chip *chip)
{
	/* Words that went astray may do anything, even look like a reset. */
	if (chip->faults.astray)
		return;
	chip->faults.excused = false;
	chip->never_reset = false;
}

static void note_fault(struct sim_chip *chip)
{
	chip->counter[SIM_FAULTS]++;
	sim_event(chip, "fault", 1);
}

static void upset(struct sim_chip *chip)
{
	note_fault(chip);
	chip->faults.excused = true;
	chip->faults.astray = true;
	chip->faults.upsets++;
}

/* Counts a transfer, and says whether it is to fail. */
bool sim_fault_strikes(struct sim_chip *chip)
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

bool sim_fault_loses_strobe(struct sim_chip *chip)
{
	if (!chip->faults.lose_in || --chip->faults.lose_in)
		return false;
	upset(chip);
	chip->parallel.zeros = 0;
	return true;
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

static int lose(struct sim_chip *chip, int skip)
{
	if (skip < 0)
		return -ERANGE;
	if (!chip->wiring.strobe)
		return -EOPNOTSUPP;
	chip->faults.lose_in = skip + 1U;
	return 0;
}

static int scramble(struct sim_chip *chip, unsigned int seed)
{
	if (!chip->model->scramble)
		return -EOPNOTSUPP;
	upset(chip);
	prandom_seed_state(&chip->random, seed);
	if (chip->powered)
		chip->model->scramble(chip);
	return 0;
}

static int set_cut(struct sim_chip *chip, bool cut)
{
	u64 reset_since = chip->reset_since;

	if (cut == chip->faults.cut)
		return 0;
	upset(chip);
	chip->faults.cut = cut;
	sim_chip_follow_power(chip);
	/* Power that returns during the driver's reset pulse does not make that too short. */
	chip->reset_since = reset_since;
	return 0;
}

int sim_fault_store(struct sim_chip *chip, char *text)
{
	int skip, count, bytes;
	unsigned int seed;

	if (sscanf(text, "fail %d %d %d", &skip, &count, &bytes) == 3)
		return fail(chip, skip, count, bytes);
	if (sscanf(text, "lose %d", &skip) == 1)
		return lose(chip, skip);
	if (sscanf(text, "scramble %u", &seed) == 1)
		return scramble(chip, seed);
	if (!strcmp(text, "cut") || !strcmp(text, "restore"))
		return set_cut(chip, !strcmp(text, "cut"));
	return -EINVAL;
}
