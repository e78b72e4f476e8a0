// SPDX-License-Identifier: GPL-2.0-only
/* Messages that explain a warning or a rejected value, and suggest a fix. */

#include <linux/errno.h>

#include "settings/limits.h"

/* The settings that a suggested fix may change, least intrusive first. */
static const enum hd667xx_setting fix_settings[] = {
	HD667XX_CONTRAST, HD667XX_MULTIPLIER, HD667XX_BOOSTER, HD667XX_BOOSTER_INPUT,
	HD667XX_FIRST_STAGE,
};

/* How far @trial is from the ideal drive voltage; INT_MAX if it does not fix the warning. */
static int distance(const struct hd667xx_voltages *now, const struct hd667xx_voltages *trial)
{
	if (trial->warning > HD667XX_UNEVEN_WAVEFORM)
		return INT_MAX;
	if (now->warning == HD667XX_TOO_MUCH_CONTRAST)
		return abs(trial->drive_uv - now->drive_uv);

	/* The next booster factor may be so much higher that every pixel turns on. */
	if (trial->drive_uv > trial->wanted_uv * 3 / 2 && now->warning >= HD667XX_OFF_TARGET)
		return INT_MAX;

	return abs(trial->drive_uv - trial->wanted_uv);
}

/**
 * hd667xx_suggest_fix() - find a change to one setting that clears all voltage warnings
 * @board: the board
 * @request: the current request
 * @volts: its voltages
 * @fixed: the config after the change
 *
 * Return: the setting to change, or -ENOENT if no single change is enough.
 */
int hd667xx_suggest_fix(const struct hd667xx_board *board, const struct hd667xx_config *request,
			const struct hd667xx_voltages *volts, struct hd667xx_config *fixed)
{
	struct hd667xx_config config;
	struct hd667xx_voltages trial;
	int value, last, best = INT_MAX;
	enum hd667xx_setting id;
	unsigned int i;
	bool automatic;

	for (i = 0; i < ARRAY_SIZE(fix_settings); i++) {
		id = fix_settings[i];
		if (!hd667xx_has(board, id))
			continue;

		/* With a Vop, no contrast is better than the automatic one. */
		automatic = id == HD667XX_CONTRAST && board->vop.uv;
		last = automatic ? HD667XX_AUTO : board->chip->ranges[id].max;
		for (value = automatic ? HD667XX_AUTO : 0; value <= last; value++) {
			if (!hd667xx_try_value(board, request, id, value, &config))
				continue;

			trial = hd667xx_voltages(board, &config);
			if (distance(volts, &trial) < best) {
				best = distance(volts, &trial);
				*fixed = config;
			}
		}
		if (best != INT_MAX)
			return id;
	}

	return -ENOENT;
}

const char hd667xx_waveform_advice[] =
	"waveform C is unbalanced and leaves some DC on the panel: set waveform_eor to auto";

static int format_warning(const struct hd667xx_board *board, const struct hd667xx_config *config,
			  const struct hd667xx_voltages *volts, char *buf, size_t size)
{
	/* The icons alone count as two rows. */
	unsigned int rows = hd667xx_scanned_rows(config) ?: 2;

	if (board->vop.uv && volts->warning >= HD667XX_OFF_TARGET)
		return scnprintf(buf, size, "the drive voltage is %s, where the panel needs %s",
				 hd667xx_in_volts(volts->drive_uv).text,
				 hd667xx_in_volts(volts->wanted_uv).text);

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
				 "the LCD supply of %s is below Vcc or its range, or Vci is below its range",
				 hd667xx_in_volts(volts->lcd_supply_uv).text);
	case HD667XX_OFF_ICONS_SHOW:
	case HD667XX_ALL_ICONS_ON:
		return scnprintf(buf, size, "a drive voltage of %s shows icons that are off",
				 hd667xx_in_volts(volts->drive_uv).text);
	case HD667XX_OFF_TARGET:
		return scnprintf(buf, size,
				 "full contrast drives only %s, where %u rows usually need %u V",
				 hd667xx_in_volts(volts->most_uv).text, rows,
				 DIV_ROUND_CLOSEST(volts->wanted_uv, 1000000));
	default:
		return scnprintf(buf, size,
				 "a drive voltage of %s is too low for a readable picture on %u rows, which usually need %u V",
				 hd667xx_in_volts(volts->drive_uv).text, rows,
				 DIV_ROUND_CLOSEST(volts->wanted_uv, 1000000));
	}
}

/* The next higher booster factor, if a high Vci makes it unsafe; otherwise 0. */
static int blocked_factor(const struct hd667xx_board *board,
			  const struct hd667xx_config *config)
{
	const struct hd667xx_chip *chip = board->chip;
	int next = config->booster;

	if (!hd667xx_has(board, HD667XX_BOOSTER))
		return 0;

	do {
		if (++next > HD667XX_MAX_BOOSTER)
			return 0;
	} while (hd667xx_code(&chip->ranges[HD667XX_BOOSTER], next) < 0);

	return next * board->supply_uv[HD667XX_VCI] > chip->max_uv[HD667XX_VLCD] ? next : 0;
}

static bool reaches_vop(const struct hd667xx_board *board, const struct hd667xx_config *request)
{
	struct hd667xx_config config;

	return hd667xx_try_value(board, request, HD667XX_CONTRAST, HD667XX_AUTO, &config) &&
	       hd667xx_voltages(board, &config).warning <= HD667XX_UNEVEN_WAVEFORM;
}

/* A voltage of @supply that suits both the active rows and the whole panel, or 0. */
static int supply_for_vop(const struct hd667xx_board *board, const struct hd667xx_config *request,
			  enum hd667xx_supply supply)
{
	/* Regulators come in round voltages, so try those first. */
	static const int steps_uv[] = { 500000, 100000, 50000 };
	int max_uv = board->chip->max_uv[supply];
	struct hd667xx_config whole = *request;
	struct hd667xx_board trial = *board;
	int *uv = &trial.supply_uv[supply];
	unsigned int i;

	hd667xx_place_all_rows(board, &whole);
	for (i = 0; i < ARRAY_SIZE(steps_uv); i++)
		for (*uv = max_uv - max_uv % steps_uv[i]; *uv >= HD667XX_MIN_UV; *uv -= steps_uv[i])
			if (reaches_vop(&trial, &whole) && reaches_vop(&trial, request))
				return *uv;

	return 0;
}

static int format_vop_fix(const struct hd667xx_board *board, const struct hd667xx_config *request,
			  char *buf, size_t size)
{
	enum hd667xx_supply supply = board->supply_uv[HD667XX_VLCD] ? HD667XX_VLCD : HD667XX_VCI;
	int uv = supply_for_vop(board, request, supply);

	if (!uv)
		return scnprintf(buf, size,
				 ": no supply would reach it with these rows, bias, booster and reference");

	return scnprintf(buf, size, ": %s-supply at %s would reach it%s",
			 hd667xx_supply_names[supply], hd667xx_in_volts(uv).text,
			 request->contrast == HD667XX_AUTO ? "" : ", with contrast at auto");
}

/* General advice, for when no single setting fixes the warning. */
static int format_general_fix(const struct hd667xx_board *board,
			      const struct hd667xx_config *config,
			      enum hd667xx_warning warning, char *buf, size_t size)
{
	int limit_uv = board->chip->max_uv[HD667XX_VLCD];
	int factor = blocked_factor(board, config);

	if (!hd667xx_scanned_rows(config))
		return scnprintf(buf, size,
				 ": icons alone need an LCD supply of 3 to 4.8 V; change it, or raise active_rows");
	if (warning == HD667XX_LOW_FIRST_STAGE)
		return scnprintf(buf, size,
				 ": raise booster and reference_multiplier, the supply, or hit,vregl-microvolt");
	if (warning <= HD667XX_LOW_LEVELS && hd667xx_has(board, HD667XX_BIAS))
		return scnprintf(buf, size, ": change bias and contrast together");
	if (factor && board->role != HD667XX_PANEL)
		return scnprintf(buf, size,
				 ": lower vci-supply to %s for booster %d, use vlcd-supply, or reduce active_rows",
				 hd667xx_in_volts(limit_uv / factor).text, factor);

	return scnprintf(buf, size, ": raise the supply and contrast, or reduce active_rows");
}

/* Explain why a supply change switched the display off. @safe_uv has the last safe voltages. */
int hd667xx_format_unsafe(const struct hd667xx_board *board, const struct hd667xx_config *request,
			  const int *safe_uv, const char *violation, char *buf, size_t size)
{
	const int *uv = board->supply_uv;
	unsigned int id, moved = HD667XX_SUPPLIES - 1;
	struct hd667xx_config config;
	int len;

	while (moved && uv[moved] == safe_uv[moved])
		moved--;

	len = scnprintf(buf, size,
			"switched off because %s-supply is at %s and %s: return the supply to %s",
			hd667xx_supply_names[moved], hd667xx_in_volts(uv[moved]).text, violation,
			hd667xx_in_volts(safe_uv[moved]).text);

	for (id = 0; id < HD667XX_SETTINGS; id++)
		if (hd667xx_has(board, id) && board->chip->ranges[id].initial == HD667XX_AUTO &&
		    hd667xx_try_value(board, request, id, HD667XX_AUTO, &config))
			return len + scnprintf(buf + len, size - len, ", or set %s to auto",
					       hd667xx_setting_infos[id].name);

	return len;
}

/* One line on the worst warning and how to fix it; empty if there is none. */
int hd667xx_format_advice(const struct hd667xx_board *board, const struct hd667xx_config *request,
			  const struct hd667xx_config *config, char *buf, size_t size)
{
	struct hd667xx_voltages volts = hd667xx_voltages(board, config);
	struct hd667xx_config fixed;
	int id, len;

	if (volts.warning == HD667XX_GUESSED_VOP)
		return scnprintf(buf, size,
				 "VREG is unknown or too high for the published settings of hit,panel, so the panel is driven as they would from 2.5 V: give hit,lcd-microvolt, or feed VREG from at most 2.5 V and give hit,vreg-microvolt");
	if (volts.warning <= HD667XX_UNEVEN_WAVEFORM)
		return scnprintf(buf, size, "%s", volts.warning ? hd667xx_waveform_advice : "");

	len = format_warning(board, config, &volts, buf, size);
	id = hd667xx_suggest_fix(board, request, &volts, &fixed);
	if (id < 0 && board->vop.uv && volts.warning >= HD667XX_OFF_TARGET)
		return len + format_vop_fix(board, request, buf + len, size - len);
	if (id < 0)
		return len + format_general_fix(board, config, volts.warning, buf + len,
						size - len);
	if (id == HD667XX_CONTRAST && board->vop.uv)
		return len + scnprintf(buf + len, size - len, ": set contrast to auto");

	len += scnprintf(buf + len, size - len, ": set %s to ", hd667xx_setting_infos[id].name);

	return len + hd667xx_format(board, &fixed, id, buf + len, size - len);
}

/* The values or forms that a setting accepts, for an error message. */
static int format_accepted(const struct hd667xx_board *board, const struct hd667xx_config *request,
			   enum hd667xx_setting id, char *buf, size_t size)
{
	static const char *const forms[] = {
		[HD667XX_AS_FLAG] = "0, 1, n, y, off, on",
		[HD667XX_AS_ROWS] = "ROWS, FIRST-LAST, FIRST-LAST,FIRST-LAST",
		[HD667XX_AS_BAND] = "off, FIRST-LAST",
		[HD667XX_AS_AREA] = "X Y WIDTH HEIGHT",
	};
	const struct hd667xx_setting_info *info = &hd667xx_setting_infos[id];
	const struct hd667xx_range *range = &board->chip->ranges[id];

	if (info->listed)
		return hd667xx_format_choices(board, request, id, buf, size);
	if (hd667xx_is_interval(id))
		return scnprintf(buf, size, "0, %d to %d", HD667XX_MIN_INTERVAL_MS, range->max);
	if (id == HD667XX_SEGMENT_OFFSET)
		return scnprintf(buf, size, "0 to %u", board->chip->width - board->width);
	if (id == HD667XX_COMMON_OFFSET)
		return scnprintf(buf, size, "0 to %u", board->chip->height - board->height);
	if (info->syntax == HD667XX_AS_NUMBER)
		return scnprintf(buf, size, "%d to %d", range->min, range->max);

	return scnprintf(buf, size, "%s", forms[info->syntax]);
}

/* Why a value was refused with @error; with @help, also which values would be accepted. */
void hd667xx_format_refusal(const struct hd667xx_board *board, const struct hd667xx_config *request,
			    enum hd667xx_setting id, int error, const char *cause, bool help,
			    char *buf, size_t size)
{
	const int *supply_uv = board->supply_uv;
	enum hd667xx_supply input = supply_uv[HD667XX_VCI] ? HD667XX_VCI :
				    supply_uv[HD667XX_VLCD] ? HD667XX_VLCD : HD667XX_VCC;
	int len = scnprintf(buf, size, "%s", cause);

	if (error == -ERANGE)
		len += scnprintf(buf + len, size - len, " with %s-supply at %s",
				 hd667xx_supply_names[input],
				 hd667xx_in_volts(supply_uv[input]).text);
	if (help) {
		len += scnprintf(buf + len, size - len, "; accepted values: ");
		format_accepted(board, request, id, buf + len, size - len);
	}
}
