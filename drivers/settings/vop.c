// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reaching the panel's operating voltage (Vop). resolve.c offers every combination of booster
 * and reference. This file finds the contrast for each, and keeps the best.
 */

#include <linux/string.h>

#include "settings/limits.h"

/* A datasheet's Vop is a typical value, so try to leave this much room for more contrast. */
#define ROOM_PERCENT	3

static bool is_better(const int *score, const int *best)
{
	unsigned int i = 0;

	while (i < HD667XX_VOP_CRITERIA - 1 && score[i] == best[i])
		i++;

	return score[i] < best[i];
}

static void keep_if_better(struct hd667xx_vop_choice *best, const struct hd667xx_config *config,
			   const struct hd667xx_voltages *volts)
{
	int wanted_uv = volts->wanted_uv, error_uv = abs(volts->drive_uv - wanted_uv);
	bool on_target = hd667xx_is_on_target(volts);

	/* The most important comes first, and lower is better. */
	const int score[HD667XX_VOP_CRITERIA] = {
		volts->warning >= HD667XX_UNREADABLE && volts->drive_uv > wanted_uv,
		on_target ? 0 : 1 + error_uv / DIV_ROUND_UP(wanted_uv, 1000),
		volts->warning,
		volts->most_uv < wanted_uv + wanted_uv / 100 * ROOM_PERCENT,
		config->booster,
		abs((volts->least_uv + volts->most_uv) / 2 - wanted_uv),
		error_uv,
	};

	if (volts->violation || (best->found && !is_better(score, best->score)))
		return;

	best->found = true;
	best->on_target = on_target;
	best->config = *config;
	memcpy(best->score, score, sizeof(score));
}

/* The highest contrast that stays below the wanted voltage, whose inverse is linear in it. */
static int contrast_below(const struct hd667xx_voltages *volts, int max_contrast)
{
	int least_mv = volts->least_uv / 1000, most_mv = volts->most_uv / 1000;
	int wanted_mv = volts->wanted_uv / 1000;

	if (wanted_mv <= least_mv)
		return 0;
	if (wanted_mv >= most_mv)
		return max_contrast;

	return max_contrast * (most_mv * (wanted_mv - least_mv) / wanted_mv) / (most_mv - least_mv);
}

/**
 * hd667xx_vop_consider() - offer a combination of booster and reference
 * @board: the board
 * @config: the combination; its contrast is ignored
 * @best: the best so far, with its contrast; must start zeroed
 *
 * Return: the limit that the combination exceeds at any contrast, or NULL.
 */
const char *hd667xx_vop_consider(const struct hd667xx_board *board,
				 const struct hd667xx_config *config,
				 struct hd667xx_vop_choice *best)
{
	int below, max_contrast = board->chip->ranges[HD667XX_CONTRAST].max;
	struct hd667xx_config trial = *config;
	struct hd667xx_voltages volts;

	trial.contrast = 0;
	volts = hd667xx_voltages(board, &trial);
	if (volts.violation)
		return volts.violation;

	/* On the HD66764 a higher contrast can exceed a limit, and then this one remains. */
	keep_if_better(best, &trial, &volts);

	below = contrast_below(&volts, max_contrast);
	for (trial.contrast = below; trial.contrast <= min(below + 1, max_contrast);
	     trial.contrast++) {
		volts = hd667xx_voltages(board, &trial);
		keep_if_better(best, &trial, &volts);
	}

	return NULL;
}
