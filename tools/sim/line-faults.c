// SPDX-License-Identifier: GPL-2.0-only
/* Data lines that are stuck, shorted or open, as the chip and the host each see them. */
#include "chip.h"

bool sim_lines_faulty(const struct sim_chip *chip)
{
	const struct sim_bad_lines *bad = &chip->faults.lines;

	return bad->stuck | bad->shorted | bad->open;
}

static u64 force(u64 lines, u64 mask, u64 levels)
{
	return (lines & ~mask) | (levels & mask);
}

/* Of two shorted outputs, the low one wins. */
static u64 at_both_ends(const struct sim_bad_lines *bad, u64 lines)
{
	lines = force(lines, bad->stuck, bad->levels);
	return bad->shorted & ~lines ? lines & ~bad->shorted : lines;
}

u64 sim_lines_at_chip(const struct sim_chip *chip, u64 lines)
{
	const struct sim_bad_lines *bad = &chip->faults.lines;

	return force(at_both_ends(bad, lines), bad->open, bad->levels);
}

/* A host pin with nothing connected keeps the level that the host last drove. */
u64 sim_lines_at_host(const struct sim_chip *chip, u64 lines)
{
	const struct sim_bad_lines *bad = &chip->faults.lines;
	const struct sim_bank *bank = &chip->wiring.bank->bank;

	lines = force(lines, chip->faults.cut ? chip->wiring.data : bad->open, bank->driven);
	return force(at_both_ends(bad, lines), bad->misread & ~bank->outputs, bad->levels);
}

/* The GPIO line mask of pin DB@pin, or 0. A narrow bus uses the chip's upper data pins. */
static u64 line_of(const struct sim_chip *chip, unsigned int pin)
{
	unsigned int bit = pin - (chip->model->word_bits - chip->wiring.data_bits);

	return bit < chip->wiring.data_bits ? BIT_ULL(chip->wiring.data_lines[bit]) : 0;
}

static int add(struct sim_chip *chip, u64 *mask, unsigned int pin, unsigned int level)
{
	struct sim_bad_lines *bad = &chip->faults.lines;
	u64 line = line_of(chip, pin);

	if (!line || level > 1)
		return -ERANGE;
	*mask |= line;
	bad->levels = force(bad->levels, line, level ? line : 0);
	return 0;
}

int sim_lines_store(struct sim_chip *chip, const char *text)
{
	struct sim_bad_lines *bad = &chip->faults.lines;
	unsigned int pin, other, level;

	if (sscanf(text, "stuck %u %u", &pin, &level) == 2)
		return add(chip, &bad->stuck, pin, level);
	if (sscanf(text, "open %u %u", &pin, &level) == 2)
		return add(chip, &bad->open, pin, level);
	if (sscanf(text, "misread %u %u", &pin, &level) == 2)
		return add(chip, &bad->misread, pin, level);
	if (sscanf(text, "miso %u", &level) == 1) {
		if (level > 1)
			return -ERANGE;
		bad->no_miso = true;
		bad->miso_level = level;
		return 0;
	}
	if (!strcmp(text, "miso-floats")) {
		bad->miso_floats = true;
		return 0;
	}
	if (!strcmp(text, "noise")) {
		bad->noise = true;
		return 0;
	}
	if (!strcmp(text, "refuse-reads")) {
		if (chip->wiring.bus != SIM_I2C)
			return -EOPNOTSUPP;
		bad->refuses_reads = true;
		return 0;
	}
	if (sscanf(text, "shorted %u %u", &pin, &other) != 2)
		return -EINVAL;
	if (pin == other || !line_of(chip, pin) || !line_of(chip, other))
		return -ERANGE;
	bad->shorted = line_of(chip, pin) | line_of(chip, other);
	return 0;
}
