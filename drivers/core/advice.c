// SPDX-License-Identifier: GPL-2.0-only
/* Telling the user what spoils the picture, and the cure. */

#include "core/core.h"
#include "settings/limits.h"

#define ADVICE_SIZE	256

static int advise_on_waveform(char *buf, size_t size)
{
	return scnprintf(buf, size,
			 "waveform C gives a row one polarity more often than the other, which leaves some DC on the glass: set waveform_eor to auto");
}

static int name_cause(const struct hd667xx_state *state, const struct hd667xx_voltages *volts,
		      char *buf, size_t size)
{
	unsigned int rows = hd667xx_scanned_rows(&state->config);

	switch (volts->warning) {
	case HD667XX_TOO_MUCH_CONTRAST:
		return scnprintf(buf, size,
				 "a drive voltage of %s leaves the amplifiers too little headroom",
				 hd667xx_in_volts(volts->drive_uv).text);
	case HD667XX_LOW_LEVELS:
		return scnprintf(buf, size,
				 "a drive voltage of %s puts levels below the amplifiers' range",
				 hd667xx_in_volts(volts->drive_uv).text);
	case HD667XX_LOW_FIRST_STAGE:
		return scnprintf(buf, size, "VLOUT1 or VREG1 is below 4.5 V");
	case HD667XX_LOW_SUPPLY:
		return scnprintf(buf, size,
				 "an LCD supply of %s is below Vcc, or it or Vci is below its range",
				 hd667xx_in_volts(volts->lcd_supply_uv).text);
	case HD667XX_FAINT:
		return scnprintf(buf, size,
				 "full contrast drives only %s, where %u rows usually need %u V",
				 hd667xx_in_volts(volts->most_uv).text, rows,
				 DIV_ROUND_CLOSEST(volts->usual_uv, 1000000));
	default:
		return scnprintf(buf, size,
				 "a drive voltage of %s is too low for a readable picture on %u rows, which usually need %u V",
				 hd667xx_in_volts(volts->drive_uv).text, rows,
				 DIV_ROUND_CLOSEST(volts->usual_uv, 1000000));
	}
}

/* The next factor, if only too high a Vci forbids it; or 0. */
static int factor_out_of_reach(const struct hd667xx_state *state)
{
	const struct hd667xx_chip *chip = state->board.chip;
	int next = state->config.booster;

	if (!hd667xx_has(&state->board, HD667XX_BOOSTER))
		return 0;

	do {
		if (++next > HD667XX_MAX_BOOSTER)
			return 0;
	} while (hd667xx_code(&chip->ranges[HD667XX_BOOSTER], next) < 0);

	return next * state->board.supply_uv[HD667XX_VCI] > chip->max_uv[HD667XX_VLCD] ? next : 0;
}

/* For when no one setting will do. */
static int name_change_to_board(const struct hd667xx_state *state,
				enum hd667xx_warning warning, char *buf, size_t size)
{
	int limit_uv = state->board.chip->max_uv[HD667XX_VLCD];
	int factor = factor_out_of_reach(state);

	if (warning == HD667XX_LOW_FIRST_STAGE)
		return scnprintf(buf, size,
				 "raise booster and reference_multiplier, the supply, or hit,vregl-microvolt");
	if (warning <= HD667XX_LOW_LEVELS && hd667xx_has(&state->board, HD667XX_BIAS))
		return scnprintf(buf, size, "change bias and contrast together");
	if (factor && state->board.role != HD667XX_PANEL)
		return scnprintf(buf, size,
				 "lower vci-supply to %s for booster %d, use vlcd-supply, or reduce active_rows",
				 hd667xx_in_volts(limit_uv / factor).text, factor);

	return scnprintf(buf, size, "raise the supply and contrast, or reduce active_rows");
}

static int name_cure(struct hd667xx *hd, const struct hd667xx_voltages *volts, char *buf,
		     size_t size)
{
	const struct hd667xx_board *board = &hd->state.board;
	struct hd667xx_config cured;
	int id, len;

	id = hd667xx_suggest_fix(board, &hd->request, volts, &cured);
	if (id < 0)
		return name_change_to_board(&hd->state, volts->warning, buf, size);

	len = scnprintf(buf, size, "set %s to ", hd667xx_setting_infos[id].name);

	return len + hd667xx_format(board, &cured, id, buf + len, size - len);
}

/* A setting that would make the request safe by following the supplies; or HD667XX_SETTINGS. */
static enum hd667xx_setting setting_to_free(struct hd667xx *hd)
{
	const struct hd667xx_board *board = &hd->state.board;
	struct hd667xx_config trial, config;
	const char *why;
	unsigned int id;

	for (id = 0; id < HD667XX_SETTINGS; id++) {
		trial = hd->request;
		if (hd667xx_has(board, id) && !hd667xx_parse(board, &trial, id, "auto", &why) &&
		    !hd667xx_resolve(board, &trial, &config, &why))
			break;
	}

	return id;
}

static int advise_on_unsafe_supply(struct hd667xx *hd, char *buf, size_t size)
{
	enum hd667xx_setting id = setting_to_free(hd);
	const int *uv = hd->state.board.supply_uv;
	unsigned int moved = HD667XX_SUPPLIES - 1;
	int len;

	while (moved && uv[moved] == hd->safe_uv[moved])
		moved--;

	len = scnprintf(buf, size,
			"switched off because %s-supply is at %s and %s: return the supply to %s",
			hd667xx_supply_names[moved], hd667xx_in_volts(uv[moved]).text, hd->unsafe,
			hd667xx_in_volts(hd->safe_uv[moved]).text);
	if (id < HD667XX_SETTINGS)
		len += scnprintf(buf + len, size - len, ", or set %s to auto",
				 hd667xx_setting_infos[id].name);

	return len;
}

/* One line on the worst warning, or an empty one. Returns its length. */
int hd667xx_get_advice(struct hd667xx *hd, char *buf, size_t size)
{
	struct hd667xx_voltages volts;
	int len = 0;

	buf[0] = '\0';
	mutex_lock(&hd->guard);
	volts = hd667xx_voltages(&hd->state.board, &hd->state.config);
	if (hd->unsafe) {
		len = advise_on_unsafe_supply(hd, buf, size);
	} else if (volts.warning == HD667XX_UNEVEN_WAVEFORM) {
		len = advise_on_waveform(buf, size);
	} else if (volts.warning) {
		len = name_cause(&hd->state, &volts, buf, size);
		len += scnprintf(buf + len, size - len, ": ");
		len += name_cure(hd, &volts, buf + len, size - len);
	}
	mutex_unlock(&hd->guard);

	return len;
}

/* Say once what spoils the picture. A voltage hides lesser ones, but not the waveform. */
void hd667xx_advise(struct hd667xx *hd)
{
	struct hd667xx_voltages volts = hd667xx_get_voltages(hd);
	char advice[ADVICE_SIZE];

	if (hd->unsafe) {
		if (!__test_and_set_bit(HD667XX_SAID_UNSAFE, &hd->said) &&
		    hd667xx_get_advice(hd, advice, sizeof(advice)))
			dev_err(hd->dev, "%s\n", advice);
		return;
	}
	if (__test_and_clear_bit(HD667XX_SAID_UNSAFE, &hd->said))
		dev_info(hd->dev, "the supplies and settings are safe again\n");

	if (volts.warnings & BIT(HD667XX_UNEVEN_WAVEFORM) &&
	    !__test_and_set_bit(HD667XX_UNEVEN_WAVEFORM, &hd->warned)) {
		advise_on_waveform(advice, sizeof(advice));
		dev_warn(hd->dev, "%s\n", advice);
	}

	if (!volts.warning || __test_and_set_bit(volts.warning, &hd->warned))
		return;

	if (hd667xx_get_advice(hd, advice, sizeof(advice)))
		dev_warn(hd->dev, "%s\n", advice);
}
