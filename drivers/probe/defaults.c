// SPDX-License-Identifier: GPL-2.0-only
/* The device tree: the defaults of the settings. */

#include <linux/of.h>
#include <linux/property.h>

#include "probe/board.h"

#define DIGITS_SIZE	16

/* The property that gives a setting's default on this board, or NULL. */
static const char *property_of(const struct hd667xx *hd, enum hd667xx_setting id)
{
	const char *property = hd667xx_setting_infos[id].property;

	if (!hd667xx_has(&hd->state.board, id))
		return NULL;
	if (id == HD667XX_MULTIPLIER && hd->chip->ranges[id].tenths)
		return HD667XX_MULTIPLIER_TENTHS;
	if (id == HD667XX_WAVEFORM_EOR && device_property_present(hd->dev, HD667XX_NO_EOR))
		return HD667XX_NO_EOR;

	return property;
}

/* A default as it would be written to sysfs, so that both meet the same checks; or NULL. */
static const char *read_default(struct hd667xx *hd, enum hd667xx_setting id,
				char digits[DIGITS_SIZE])
{
	enum hd667xx_syntax syntax = hd667xx_setting_infos[id].syntax;
	const char *property = property_of(hd, id), *text = digits;
	u32 number = 0;
	bool flag;
	int ret;

	if (!property || !device_property_present(hd->dev, property))
		return NULL;

	if (syntax == HD667XX_AS_NUMBER) {
		ret = hd667xx_read_u32(hd->dev, property, 0, U32_MAX, &number);
	} else if (syntax == HD667XX_AS_FLAG) {
		ret = hd667xx_read_flag(hd->dev, property, &flag);
		number = strcmp(property, HD667XX_NO_EOR) != 0;
	} else {
		ret = hd667xx_read_string(hd->dev, property, &text);
	}
	if (ret)
		return ERR_PTR(ret);

	if (hd->chip->ranges[id].tenths)
		snprintf(digits, DIGITS_SIZE, "%u.%u", number / 10, number % 10);
	else
		snprintf(digits, DIGITS_SIZE, "%u", number);

	return text;
}

/*
 * Only the whole has to be safe: a module's contrast may need its bias, or the
 * other way round. Returns 1 if it is adopted, 0 if it is refused, or an error.
 */
static int adopt_together(struct hd667xx *hd)
{
	struct hd667xx_config request;
	char digits[DIGITS_SIZE];
	const char *text, *why;
	unsigned int id;

	hd667xx_defaults(&hd->state.board, &request);
	for (id = 0; id < HD667XX_SETTINGS; id++) {
		text = read_default(hd, id, digits);
		if (IS_ERR(text))
			return PTR_ERR(text);
		if (text && hd667xx_parse(&hd->state.board, &request, id, text, &why))
			return 0;
	}

	return !hd667xx_init_config(hd, &request);
}

/* Even the chip's own defaults are unsafe, so the fault lies with the board. */
static int blame_board(struct hd667xx *hd, int error, const char *why)
{
	const struct hd667xx_board *board = &hd->state.board;
	int vcc_uv = board->supply_uv[HD667XX_VCC], min_uv = hd->chip->min_uv[HD667XX_VCC];
	int input_uv = board->supply_uv[HD667XX_VCI] ?: vcc_uv;

	if (vcc_uv && vcc_uv < min_uv)
		return dev_err_probe(hd->dev, error, "vcc-supply is at %s, below the chip's %s\n",
				     hd667xx_in_volts(vcc_uv).text, hd667xx_in_volts(min_uv).text);
	if (board->wired_booster)
		return dev_err_probe(hd->dev, error,
				     "hit,booster %d is not safe with a booster input of %s: %s; lower vci-supply, or use vlcd-supply\n",
				     board->wired_booster, hd667xx_in_volts(input_uv).text, why);

	return dev_err_probe(hd->dev, error, "no %s is safe with a booster input of %s: %s\n",
			     hd->chip->reference.required ? "multiple of hit,vregl-microvolt" :
							    "hit,booster",
			     hd667xx_in_volts(input_uv).text, why);
}

/* The last step is the whole, so this finds a property to name. */
static int adopt_one_by_one(struct hd667xx *hd)
{
	const struct hd667xx_board *board = &hd->state.board;
	char digits[DIGITS_SIZE], why[HD667XX_ADVICE_SIZE];
	struct hd667xx_config request, trial, config;
	const char *text, *cause;
	unsigned int id;
	bool help;
	int ret;

	hd667xx_defaults(board, &request);
	ret = hd667xx_resolve(board, &request, &config, &cause);
	if (ret)
		return blame_board(hd, ret, cause);

	for (id = 0; id < HD667XX_SETTINGS; id++) {
		text = read_default(hd, id, digits);
		if (IS_ERR(text))
			return PTR_ERR(text);
		if (!text)
			continue;

		trial = request;
		ret = hd667xx_parse(board, &trial, id, text, &cause);
		help = ret || hd667xx_setting_infos[id].listed;
		if (!ret)
			ret = hd667xx_resolve(board, &trial, &config, &cause);
		if (ret) {
			hd667xx_format_refusal(board, &request, id, ret, cause, help, why,
					       sizeof(why));
			return dev_err_probe(hd->dev, ret, "%s %s: %s\n", property_of(hd, id), text,
					     why);
		}
		request = trial;
	}

	return hd667xx_init_config(hd, &request);
}

/* What the guard has to take on trust. */
static void note_assumptions(struct hd667xx *hd)
{
	const struct hd667xx_board *board = &hd->state.board;
	char reference[16];

	if (board->wired_booster && !board->supply_uv[HD667XX_VCC] &&
	    !board->supply_uv[HD667XX_VLCD])
		dev_info(hd->dev, "without vcc-supply the LCD supply cannot be checked\n");

	if (!hd667xx_has(board, HD667XX_REFERENCE) || board->vlref_uv)
		return;

	hd667xx_get_text(hd, HD667XX_REFERENCE, reference, sizeof(reference));
	if (!strcmp(reference, "external"))
		dev_info(hd->dev, "V1REF is off; taking VLREF to be joined to the LCD supply\n");
}

int hd667xx_read_settings(struct hd667xx *hd)
{
	const char *eor = hd667xx_setting_infos[HD667XX_WAVEFORM_EOR].property;
	int ret;

	if (hd667xx_has(&hd->state.board, HD667XX_WAVEFORM_EOR) &&
	    device_property_present(hd->dev, eor) &&
	    device_property_present(hd->dev, HD667XX_NO_EOR))
		return dev_err_probe(hd->dev, -EINVAL, "%s excludes %s\n", HD667XX_NO_EOR, eor);

	ret = adopt_together(hd);
	if (!ret)
		ret = adopt_one_by_one(hd);
	if (ret < 0)
		return ret;

	note_assumptions(hd);

	return 0;
}
