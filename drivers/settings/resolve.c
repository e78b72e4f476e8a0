// SPDX-License-Identifier: GPL-2.0-only
/* Validate a request against every limit, and choose the values that it leaves to "auto". */

#include <linux/bits.h>
#include <linux/errno.h>

#include "settings/limits.h"

/* The settings that "auto" chooses by voltage. The search lowers the later ones first. */
static const enum hd667xx_setting voltage_settings[] = {
	HD667XX_BOOSTER, HD667XX_FIRST_STAGE, HD667XX_BOOSTER_INPUT, HD667XX_MULTIPLIER,
};

/**
 * struct search - a depth-first search for values of the voltage settings
 * @board: the board
 * @config: the values so far, with HD667XX_AUTO for those not yet chosen
 * @max_booster: the highest booster factor to try
 * @avoid: a mask of warnings that disqualify a candidate, as a violation does
 * @best: with a Vop, the search visits every candidate and keeps the best here
 * @why: the last candidate's violation
 */
struct search {
	const struct hd667xx_board *board;
	struct hd667xx_config *config;
	int max_booster;
	unsigned int avoid;
	struct hd667xx_vop_choice *best;
	const char *why;
};

/* The highest value that is at most @limit, or 0. */
static int highest(const struct hd667xx_range *range, int limit)
{
	unsigned int code;
	int best = 0;

	for (code = 0; code < range->codes; code++)
		if (range->values[code] <= limit)
			best = max_t(int, best, range->values[code]);

	return best;
}

/* Choose the highest safe values for the automatic settings from index @next on. */
static bool search_from(struct search *search, unsigned int next)
{
	const struct hd667xx_range *range;
	struct hd667xx_voltages volts;
	int *value, limit;

	if (next == ARRAY_SIZE(voltage_settings) && search->best) {
		search->why = hd667xx_vop_consider(search->board, search->config, search->best);
		return false;
	}
	if (next == ARRAY_SIZE(voltage_settings)) {
		volts = hd667xx_voltages(search->board, search->config);
		search->why = volts.violation;
		return !volts.violation && !(volts.warnings & search->avoid);
	}

	value = (void *)search->config + hd667xx_setting_infos[voltage_settings[next]].offset;
	if (*value != HD667XX_AUTO)
		return search_from(search, next + 1);

	range = &search->board->chip->ranges[voltage_settings[next]];
	limit = voltage_settings[next] == HD667XX_BOOSTER ? search->max_booster : range->max;
	for (*value = highest(range, limit); *value; *value = highest(range, *value - 1))
		if (search_from(search, next + 1))
			return true;
	*value = HD667XX_AUTO;

	return false;
}

/* Try booster factors up to @usual; if none works, each higher factor up to @most. */
static bool search_up(struct search *search, unsigned int avoid, int usual, int most)
{
	const struct hd667xx_range *range = &search->board->chip->ranges[HD667XX_BOOSTER];

	search->avoid = avoid;
	search->max_booster = usual;
	if (search_from(search, 0))
		return true;

	while (search->config->booster == HD667XX_AUTO && ++search->max_booster <= most)
		if (hd667xx_code(range, search->max_booster) >= 0 && search_from(search, 0))
			return true;

	return false;
}

/*
 * Only warnings about the supplies steer the choice. Warnings about the drive
 * levels depend on the contrast, and changing the contrast must not change the booster.
 */
static bool choose_voltages(struct search *search, int usual, int most)
{
	if (search_up(search, BIT(HD667XX_LOW_FIRST_STAGE) | BIT(HD667XX_LOW_SUPPLY), usual, usual))
		return true;

	/* A high Vcc, or a reference that the user set, may need a higher factor than usual. */
	if (search_up(search, BIT(HD667XX_LOW_SUPPLY), usual, most))
		return true;

	return search_up(search, 0, usual, most);
}

/*
 * A contrast that the user has set does not steer this choice either, and replaces the chosen
 * one. If the Vop cannot be reached, each bias up to @max_bias is tried too; 0 tries none.
 */
static bool choose_for_vop(struct search *search, int max_bias, int max_booster)
{
	const struct hd667xx_range *biases = &search->board->chip->ranges[HD667XX_BIAS];
	struct hd667xx_config *config = search->config;
	struct hd667xx_vop_choice best = { };

	search->best = &best;
	search->max_booster = max_booster;
	search_from(search, 0);
	if (!best.on_target)
		for (config->bias = highest(biases, max_bias); config->bias;
		     config->bias = highest(biases, config->bias - 1))
			search_from(search, 0);
	search->best = NULL;
	if (!best.found)
		return false;

	if (config->contrast != HD667XX_AUTO)
		best.config.contrast = config->contrast;
	*config = best.config;
	search->why = hd667xx_voltages(search->board, config).violation;

	return !search->why;
}

/* Replace every HD667XX_AUTO with a value that suits the duty, within the given maximums. */
static int resolve_auto(const struct hd667xx_board *board, struct hd667xx_config *config,
			int max_bias, int max_booster, const char **why)
{
	const struct hd667xx_duty *duty = hd667xx_duty(board->chip, hd667xx_scanned_rows(config));
	struct search search = { .board = board, .config = config };
	/* The whole panel keeps its best bias, since any other would cost contrast. */
	bool any_bias = config->bias == HD667XX_AUTO && hd667xx_active_rows(config) < board->height;
	int *eor = &config->waveform_eor;

	if (*eor == HD667XX_AUTO)
		*eor = hd667xx_balance(board, config, false) != HD667XX_BALANCED;
	if (hd667xx_balance(board, config, *eor) == HD667XX_NEVER_ALTERNATES) {
		*why = "waveform_rows and waveform_eor would put DC on the panel at this duty";
		return -EINVAL;
	}

	if (config->bias == HD667XX_AUTO)
		config->bias = min_t(int, duty->bias, max_bias);
	if (board->vop.uv ? choose_for_vop(&search, any_bias ? max_bias : 0, max_booster) :
	    choose_voltages(&search, min_t(int, duty->booster, max_booster), max_booster))
		return 0;

	*why = search.why;

	return -ERANGE;
}

/**
 * hd667xx_resolve() - validate a request, and compute its config
 * @board: the board, with the voltages of its supplies
 * @request: what the user asked for
 * @config: the result
 * @why: on error, the reason
 *
 * Return: 0; -EINVAL if the settings conflict; -ERANGE if they would exceed a
 * voltage limit.
 */
int hd667xx_resolve(const struct hd667xx_board *board, const struct hd667xx_config *request,
		    struct hd667xx_config *config, const char **why)
{
	bool partial = hd667xx_active_rows(request) < board->height;
	int full_bias, full_booster, ret;

	*config = *request;
	hd667xx_place_rows(board, config);
	*why = hd667xx_check_geometry(board, config);
	if (!*why && board->chip->check)
		*why = board->chip->check(board, config);
	if (*why)
		return -EINVAL;

	/* A partial display must be able to grow back, so validate the full panel first. */
	if (partial)
		hd667xx_place_all_rows(board, config);
	ret = resolve_auto(board, config, INT_MAX, HD667XX_MAX_BOOSTER, why);
	if (ret || !partial)
		return ret;

	full_bias = config->bias;
	full_booster = config->booster;
	*config = *request;
	hd667xx_place_rows(board, config);
	if (hd667xx_has(board, HD667XX_BIAS))
		config->bias = request->partial_bias;
	if (hd667xx_has(board, HD667XX_BOOSTER))
		config->booster = request->partial_booster;
	if (!hd667xx_scanned_rows(config) && board->supply_uv[HD667XX_VCI] && !board->vop.uv)
		full_booster = min(full_booster,
				   HD667XX_ICONS_MAX_UV / board->supply_uv[HD667XX_VCI]);

	return resolve_auto(board, config, full_bias, full_booster, why);
}

/* Whether @request would resolve, to @config, with one setting changed to @value. */
bool hd667xx_try_value(const struct hd667xx_board *board, const struct hd667xx_config *request,
		       enum hd667xx_setting id, int value, struct hd667xx_config *config)
{
	struct hd667xx_config trial = *request;
	const char *why;

	return !hd667xx_assign(board, &trial, id, value) &&
	       !hd667xx_resolve(board, &trial, config, &why);
}
