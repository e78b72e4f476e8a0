// SPDX-License-Identifier: GPL-2.0-only
/* Where a datasheet is ambiguous, a debugfs file of the chip selects the interpretation. */
#include <linux/debugfs.h>

#include "chip.h"

static const char * const names[SIM_INTERPRETATIONS] = {
	[SIM_ZERO_WINDOW] = "zero_window",
	[SIM_FIRST_HALF_RS] = "first_half_rs",
	[SIM_RESET_KEEPS_HALF] = "reset_keeps_half",
	[SIM_BUSY_IGNORES_HALVES] = "busy_ignores_halves",
	[SIM_QUICK_OSCILLATOR_START] = "quick_oscillator_start",
	[SIM_TYPICAL_OSCILLATOR] = "typical_oscillator",
	[SIM_READ_MOVES_ADDRESS] = "read_moves_address",
	[SIM_ONE_ROW_SCREEN] = "one_row_screen",
	[SIM_MULTIPLIER_11] = "multiplier_11",
	[SIM_DUTY_CODE_11111] = "duty_code_11111",
	[SIM_LATCH_SHORT_WORDS] = "latch_short_words",
};

bool sim_interpretation(const struct sim_chip *chip, enum sim_interpretation which)
{
	return chip->interpretations[which];
}

unsigned int sim_status_dummies(const struct sim_chip *chip, bool rs)
{
	return chip->status_dummies + (rs ? 0 : chip->status_delay);
}

unsigned int sim_ram_dummies(const struct sim_chip *chip)
{
	return chip->ram_dummies;
}

u8 sim_dummy_byte(struct sim_chip *chip, unsigned int nth)
{
	if (!chip->dummy_word)
		return sim_random(chip);
	return nth % 2 ? chip->dummy_word : chip->dummy_word >> 8;
}

bool sim_allows_experiments(const struct sim_chip *chip)
{
	return chip->allow_experiments;
}

void sim_interpretations_init(struct sim_chip *chip)
{
	unsigned int i;

	for (i = 0; i < SIM_INTERPRETATIONS; i++)
		debugfs_create_bool(names[i], 0600, chip->dir, &chip->interpretations[i]);

	chip->status_dummies = 1;
	debugfs_create_u8("status_dummies", 0600, chip->dir, &chip->status_dummies);
	debugfs_create_u8("status_delay", 0600, chip->dir, &chip->status_delay);
	chip->ram_dummies = chip->model->ram_dummies;
	debugfs_create_u8("ram_dummies", 0600, chip->dir, &chip->ram_dummies);
	debugfs_create_x16("dummy_word", 0600, chip->dir, &chip->dummy_word);
	debugfs_create_u32("spared_reads", 0600, chip->dir, &chip->spared_reads);
	debugfs_create_bool("allow_experiments", 0600, chip->dir, &chip->allow_experiments);
}
