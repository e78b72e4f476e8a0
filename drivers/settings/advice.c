// SPDX-License-Identifier: GPL-2.0-only
/* Finding the one setting that would put the voltages right. */

#include <linux/errno.h>

#include "settings/limits.h"

/* The gentlest first. */
static const enum hd667xx_setting remedies[] = {
	HD667XX_CONTRAST, HD667XX_MULTIPLIER, HD667XX_BOOSTER, HD667XX_BOOSTER_INPUT,
	HD667XX_FIRST_STAGE,
};

/* How far @trial is from the picture that is wanted, or INT_MAX if it is no cure. */
static int distance(const struct hd667xx_voltages *now, const struct hd667xx_voltages *trial)
{
	if (trial->warning > HD667XX_UNEVEN_WAVEFORM)
		return INT_MAX;
	if (now->warning == HD667XX_TOO_MUCH_CONTRAST)
		return abs(trial->drive_uv - now->drive_uv);

	/* The next factor may be so much higher that the glass turns solid. */
	if (trial->drive_uv > trial->usual_uv * 3 / 2 && now->warning >= HD667XX_FAINT)
		return INT_MAX;

	return abs(trial->drive_uv - trial->usual_uv);
}

static bool try_remedy(const struct hd667xx_board *board, const struct hd667xx_config *request,
		       const struct hd667xx_voltages *now, enum hd667xx_setting id,
		       struct hd667xx_config *cured)
{
	const struct hd667xx_range *range = &board->chip->ranges[id];
	struct hd667xx_config trial, config;
	struct hd667xx_voltages volts;
	int value, best = INT_MAX;
	const char *why;

	for (value = range->min; value <= range->max; value++) {
		trial = *request;
		if (hd667xx_assign(board, &trial, id, value) ||
		    hd667xx_resolve(board, &trial, &config, &why))
			continue;

		volts = hd667xx_voltages(board, &config);
		if (distance(now, &volts) < best) {
			best = distance(now, &volts);
			*cured = config;
		}
	}

	return best != INT_MAX;
}

/**
 * hd667xx_suggest_fix() - find one write after which no voltage misses its range
 * @board: the board
 * @request: the request in force
 * @volts: what it comes to
 * @cured: the settings after that write
 *
 * Return: the setting to write, or -ENOENT if it takes more than that.
 */
int hd667xx_suggest_fix(const struct hd667xx_board *board, const struct hd667xx_config *request,
			const struct hd667xx_voltages *volts, struct hd667xx_config *cured)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(remedies); i++)
		if (hd667xx_has(board, remedies[i]) &&
		    try_remedy(board, request, volts, remedies[i], cured))
			return remedies[i];

	return -ENOENT;
}
