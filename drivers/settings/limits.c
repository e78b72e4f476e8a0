// SPDX-License-Identifier: GPL-2.0-only
/* Turn a request into settings that are within every limit, or refuse it. */

#include <linux/bitops.h>
#include <linux/errno.h>

#include "settings/limits.h"

/* What "auto" chooses by voltage. The earlier ones give way last. */
static const enum hd667xx_setting followers[] = {
	HD667XX_BOOSTER, HD667XX_FIRST_STAGE, HD667XX_BOOSTER_INPUT, HD667XX_MULTIPLIER,
};

/**
 * struct search - a search for values of the followers
 * @board: the board
 * @settings: the values so far, HD667XX_AUTO where still open
 * @max_booster: the highest factor to try
 * @flawless: accept no shortfall either
 * @why: the limit that the last values tried broke
 */
struct search {
	const struct hd667xx_board *board;
	struct hd667xx_settings *settings;
	int max_booster;
	bool flawless;
	const char *why;
};

/* The datasheet's figures for the lowest duty that drives @rows. */
const struct hd667xx_duty *hd667xx_duty(const struct hd667xx_chip *chip, unsigned int rows)
{
	const struct hd667xx_duty *duty = chip->duties;

	while (duty->rows < rows)
		duty++;

	return duty;
}

/* What @settings, with no HD667XX_AUTO among them, make of the board's supplies. */
struct hd667xx_voltages hd667xx_voltages(const struct hd667xx_board *board,
					 const struct hd667xx_settings *settings)
{
	const struct hd667xx_chip *chip = board->chip;
	int factor = board->wired_booster ?: settings->value[HD667XX_BOOSTER];
	struct hd667xx_voltages volts = { };
	unsigned int i;

	/* This also keeps the products below within an int. */
	for (i = 0; i < HD667XX_SUPPLIES; i++) {
		if (board->supply_uv[i] > chip->max_uv[i]) {
			volts.excess = "a supply is above the chip's limit";
			return volts;
		}
	}

	if (board->supply_uv[HD667XX_VCC] &&
	    board->supply_uv[HD667XX_VCI] > board->supply_uv[HD667XX_VCC] + chip->vci_over_vcc_uv) {
		volts.excess = "vci-supply is too far above vcc-supply";
		return volts;
	}

	volts.lcd_supply_uv = board->supply_uv[HD667XX_VLCD] ?:
			      factor * board->supply_uv[HD667XX_VCI];
	if (chip->voltages)
		chip->voltages(board, settings, &volts);
	if (volts.lcd_supply_uv > chip->max_uv[HD667XX_VLCD])
		volts.excess = "the booster would take the LCD supply past the chip's limit";

	return volts;
}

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

/* Give the open followers from @next on the highest values that are safe. */
static bool search_from(struct search *search, unsigned int next)
{
	const struct hd667xx_range *range;
	struct hd667xx_voltages volts;
	int *value, limit;

	if (next == ARRAY_SIZE(followers)) {
		volts = hd667xx_voltages(search->board, search->settings);
		search->why = volts.excess;
		return !volts.excess && !(search->flawless && volts.shortfall);
	}

	value = &search->settings->value[followers[next]];
	if (*value != HD667XX_AUTO)
		return search_from(search, next + 1);

	range = &search->board->chip->ranges[followers[next]];
	limit = followers[next] == HD667XX_BOOSTER ? search->max_booster : range->max;
	for (*value = highest(range, limit); *value; *value = highest(range, *value - 1))
		if (search_from(search, next + 1))
			return true;
	*value = HD667XX_AUTO;

	return false;
}

static bool choose_voltages(struct search *search)
{
	search->flawless = true;
	if (search_from(search, 0))
		return true;

	/* A reference that the user fixed may need more booster than the duty does. */
	search->flawless = false;
	do {
		if (search_from(search, 0))
			return true;
	} while (search->settings->value[HD667XX_BOOSTER] == HD667XX_AUTO &&
		 ++search->max_booster <= HD667XX_MAX_BOOSTER);

	return false;
}

static const char *check_geometry(const struct hd667xx_board *board,
				  const struct hd667xx_settings *settings)
{
	const struct hd667xx_band *rows = settings->rows, *twice = &settings->double_height;
	unsigned int count = hd667xx_active_rows(settings);

	if (!rows[0].count || hd667xx_band_last(&rows[!!rows[1].count]) >= board->height)
		return "the active rows must be on the glass";
	if (rows[1].count && !board->chip->two_bands)
		return "this chip drives one band of rows";
	if (rows[1].count && rows[1].first <= hd667xx_band_last(&rows[0]))
		return "the second band must lie below the first";
	if (count != board->height && count % board->chip->row_step)
		return "the active rows must be a multiple of 8";

	if (twice->count % 2)
		return "double height needs an even number of rows";
	if (twice->count && (twice->first < rows[0].first ||
			     hd667xx_band_last(twice) > hd667xx_band_last(&rows[0])))
		return "double height must lie within the active rows";

	if (settings->cursor.x2 > hd667xx_picture_width(board) ||
	    settings->cursor.y2 > hd667xx_picture_height(board))
		return "the cursor must lie within the picture";

	return NULL;
}

/*
 * Waveform C reverses every n rows and runs on from frame to frame, so each frame
 * moves a row along a cycle of 2n by the duty, and with EOR by n more. The row has
 * both polarities equally often only if some number of frames moves it by just n.
 * That holds with EOR, without it, or both.
 */
static bool leaves_dc(const struct hd667xx_settings *settings, unsigned int duty, bool eor)
{
	unsigned int n = settings->value[HD667XX_WAVEFORM_ROWS];

	return settings->value[HD667XX_WAVEFORM] == HD667XX_WAVEFORM_C &&
	       __ffs(duty + eor * n) > __ffs(n);
}

/* Fill in every HD667XX_AUTO for a duty of @rows, at no more than the caps. */
static int follow_duty(const struct hd667xx_board *board, struct hd667xx_settings *settings,
		       unsigned int rows, int max_bias, int max_booster, const char **why)
{
	const struct hd667xx_duty *duty = hd667xx_duty(board->chip, rows);
	struct search search = {
		.board = board,
		.settings = settings,
		.max_booster = min_t(int, duty->booster, max_booster),
	};
	int *eor = &settings->value[HD667XX_WAVEFORM_EOR];

	if (*eor == HD667XX_AUTO)
		*eor = leaves_dc(settings, duty->rows, false);
	if (leaves_dc(settings, duty->rows, *eor)) {
		*why = "waveform_rows and waveform_eor would put DC on the glass at this duty";
		return -EINVAL;
	}

	if (settings->value[HD667XX_BIAS] == HD667XX_AUTO)
		settings->value[HD667XX_BIAS] = min_t(int, duty->bias, max_bias);
	if (choose_voltages(&search))
		return 0;

	*why = search.why;

	return -ERANGE;
}

/**
 * hd667xx_resolve() - find the settings that a request comes to
 * @board: the board, with the voltages of its supplies
 * @request: what the user asked for
 * @settings: the result
 * @why: on an error, its cause
 *
 * Return: 0; -EINVAL if the settings do not go together; -ERANGE if they would
 * break a voltage limit.
 */
int hd667xx_resolve(const struct hd667xx_board *board, const struct hd667xx_settings *request,
		    struct hd667xx_settings *settings, const char **why)
{
	unsigned int rows = hd667xx_active_rows(request);
	int full_bias, full_booster, ret;

	*why = check_geometry(board, request);
	if (!*why && board->chip->check)
		*why = board->chip->check(board, request);
	if (*why)
		return -EINVAL;

	/* A partial display must be able to grow back, so the whole glass is judged first. */
	*settings = *request;
	ret = follow_duty(board, settings, board->height, INT_MAX, INT_MAX, why);
	if (ret || rows == board->height)
		return ret;

	full_bias = settings->value[HD667XX_BIAS];
	full_booster = settings->value[HD667XX_BOOSTER];
	*settings = *request;
	if (hd667xx_has(board, HD667XX_BIAS))
		settings->value[HD667XX_BIAS] = request->partial_bias;
	if (hd667xx_has(board, HD667XX_BOOSTER))
		settings->value[HD667XX_BOOSTER] = request->partial_booster;

	return follow_duty(board, settings, rows, full_bias, full_booster, why);
}
