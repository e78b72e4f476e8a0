// SPDX-License-Identifier: GPL-2.0-only
/* Read the settings' initial values from the device tree. */

#include <linux/of.h>
#include <linux/property.h>

#include "probe/board.h"

/**
 * struct dt_value - a setting's default, as the device tree gives it
 * @property: the property's name; NULL if the node lacks it
 * @text: the value of a string property; otherwise NULL
 * @number: the value of a number or a flag
 */
struct dt_value {
	const char *property, *text;
	u32 number;
};

static int read_value(struct hd667xx *hd, enum hd667xx_setting id, struct dt_value *value)
{
	const struct hd667xx_setting_info *info = &hd667xx_setting_infos[id];
	struct device *dev = hd->dev;
	bool no_eor = id == HD667XX_WAVEFORM_EOR && device_property_present(dev, HD667XX_NO_EOR);
	const char *property = no_eor ? HD667XX_NO_EOR : info->property;
	bool flag;

	if (id == HD667XX_MULTIPLIER && hd->chip->ranges[id].tenths)
		property = HD667XX_MULTIPLIER_TENTHS;

	*value = (struct dt_value){ };
	if (!property || !hd667xx_has(&hd->state.board, id) ||
	    !device_property_present(dev, property))
		return 0;
	if (no_eor && device_property_present(dev, info->property))
		return dev_err_probe(dev, -EINVAL, "%s excludes %s\n", property, info->property);

	value->property = property;
	switch (info->syntax) {
	case HD667XX_AS_NUMBER:
		return hd667xx_read_u32(dev, property, 0, U32_MAX, &value->number);
	case HD667XX_AS_FLAG:
		value->number = !no_eor;
		return hd667xx_read_flag(dev, property, &flag);
	default:
		return hd667xx_read_string(dev, property, &value->text);
	}
}

static int set_value(const struct hd667xx_board *board, struct hd667xx_config *request,
		     enum hd667xx_setting id, const struct dt_value *value, const char **why)
{
	if (!value->property)
		return 0;
	if (value->text)
		return hd667xx_parse(board, request, id, value->text, why);

	*why = "no such value";

	/* As an int, 0xffffffff would be HD667XX_AUTO. */
	return hd667xx_assign(board, request, id, min_t(u32, value->number, INT_MAX));
}

/* Even the chip's own defaults are unsafe, so the fault lies with the board. */
static int report_bad_board(struct hd667xx *hd, int error, const char *why)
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

/* The properties failed with @error. Add them to @request one by one, to name the one at fault. */
static int report_bad_property(struct hd667xx *hd, struct hd667xx_config request, int error)
{
	const struct hd667xx_board *board = &hd->state.board;
	struct hd667xx_config trial, config;
	char why[HD667XX_ADVICE_SIZE];
	struct dt_value value;
	const char *cause;
	unsigned int id;
	bool help;
	int ret;

	ret = hd667xx_resolve(board, &request, &config, &cause);
	if (ret)
		return report_bad_board(hd, ret, cause);

	for (id = 0; id < HD667XX_SETTINGS; id++) {
		ret = read_value(hd, id, &value);
		if (ret)
			return ret;
		if (!value.property)
			continue;

		trial = request;
		ret = set_value(board, &trial, id, &value, &cause);
		help = ret || hd667xx_setting_infos[id].listed;
		if (!ret)
			ret = hd667xx_resolve(board, &trial, &config, &cause);
		if (ret)
			break;
		request = trial;
	}
	if (!ret)
		return dev_err_probe(hd->dev, error, "cannot apply the default settings\n");

	hd667xx_format_refusal(board, &request, id, ret, cause, help, why, sizeof(why));
	if (value.text)
		return dev_err_probe(hd->dev, ret, "%s %s: %s\n", value.property, value.text, why);
	if (hd->chip->ranges[id].tenths)
		return dev_err_probe(hd->dev, ret, "%s %u (%u.%u): %s\n", value.property,
				     value.number, value.number / 10, value.number % 10, why);

	return dev_err_probe(hd->dev, ret, "%s %u: %s\n", value.property, value.number, why);
}

/* Log the assumptions about the wiring that the voltage checks rely on. */
static void log_assumptions(struct hd667xx *hd, const struct hd667xx_config *request)
{
	const struct hd667xx_board *board = &hd->state.board;

	if (board->wired_booster && !board->supply_uv[HD667XX_VCC] &&
	    !board->supply_uv[HD667XX_VLCD])
		dev_info(hd->dev, "without vcc-supply the LCD supply cannot be checked\n");
	if (hd667xx_reference_is_external(board, request) && !board->vlref_uv)
		dev_info(hd->dev, "V1REF is off; assuming that VLREF is connected to the LCD supply\n");
}

/* Validate the defaults together: a contrast may be safe only with its bias, or vice versa. */
int hd667xx_read_settings(struct hd667xx *hd)
{
	struct hd667xx_config defaults, request;
	struct dt_value value;
	const char *why;
	unsigned int id;
	int ret;

	hd667xx_defaults(&hd->state.board, &defaults);
	ret = hd667xx_read_vop(hd, &defaults);
	if (ret)
		return ret;

	request = defaults;
	for (id = 0; id < HD667XX_SETTINGS && !ret; id++) {
		ret = read_value(hd, id, &value);
		if (ret)
			return ret;
		ret = set_value(&hd->state.board, &request, id, &value, &why);
	}
	hd667xx_complete_vop(&hd->state.board, &request);
	if (!ret)
		ret = hd667xx_init_config(hd, &request);
	if (ret)
		return report_bad_property(hd, defaults, ret);

	log_assumptions(hd, &request);

	return 0;
}
