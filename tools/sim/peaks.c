// SPDX-License-Identifier: GPL-2.0-only
/* The "peaks" file: the highest value of each voltage in a chip's state, after any word. */
#include "chip.h"

static const char * const keys[SIM_PEAKS] = { "lcd_supply=", "drive=", "lit_rms=", "vsh=" };

/* The models work out their voltages only to print them, so this is slow, and off by default. */
void sim_peaks_update(struct sim_chip *chip)
{
	struct seq_file s = { .buf = chip->peak_text, .size = sizeof(chip->peak_text) - 1 };
	char *state = chip->peak_text;
	const char *found;
	unsigned int i;
	int uv;

	if (!chip->records_peaks || !chip->model->show)
		return;

	chip->model->show(chip, &s);
	state[s.count] = '\0';
	for (i = 0; i < SIM_PEAKS; i++) {
		found = strstr(state, keys[i]);
		if (found && sscanf(found + strlen(keys[i]), "%d\n", &uv) == 1)
			chip->peak_uv[i] = max(chip->peak_uv[i], uv);
	}
}

static void peaks_show(struct sim_chip *chip, struct seq_file *s)
{
	unsigned int i;

	for (i = 0; i < SIM_PEAKS; i++)
		seq_printf(s, "%s%d\n", keys[i], chip->peak_uv[i]);
}

static int peaks_store(struct sim_chip *chip, char *text)
{
	memset(chip->peak_uv, 0, sizeof(chip->peak_uv));
	chip->records_peaks = true;
	sim_peaks_update(chip);
	return 0;
}

const struct sim_file sim_peak_files[] = {
	{ "peaks", peaks_show, peaks_store },
	{ }
};
