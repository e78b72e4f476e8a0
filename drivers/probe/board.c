// SPDX-License-Identifier: GPL-2.0-only
/* The device tree: how the chip is wired, and the defaults of its settings. */

#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/property.h>

#include "probe/board.h"

#define MIN_WIRED_BOOSTER	2
#define MAX_WIRED_BOOSTER	3

/* The HD66753's power-on chart has "10 to 150 ms or longer", by capacitors and glass. */
#define MIN_SETTLE_MS		10
#define DEFAULT_SETTLE_MS	150
#define MAX_SETTLE_MS		5000

static int read_glass(struct device *dev, struct hd667xx_board *board)
{
	struct device_node *timing = of_get_child_by_name(dev->of_node, "panel-timing");
	const struct hd667xx_chip *chip = board->chip;
	bool text = board->role == HD667XX_TEXT;
	int ret;

	board->width = chip->width;
	board->height = chip->height;
	if (!timing)
		return 0;

	ret = hd667xx_read_child_u32(dev, timing, "hactive", text ? chip->text.cell_width : 1,
				     chip->width, &board->width);
	if (!ret)
		ret = hd667xx_read_child_u32(dev, timing, "vactive", text ? HD667XX_CELL_HEIGHT : 1,
					     chip->height, &board->height);
	of_node_put(timing);

	return ret;
}

static int read_rotation(struct device *dev, struct hd667xx_board *board)
{
	int ret = hd667xx_read_u32(dev, "rotation", 0, 270, &board->rotation);

	if (ret)
		return ret;
	if (board->rotation % 90)
		return dev_err_probe(dev, -EINVAL, "rotation must be 0, 90, 180 or 270\n");
	if (board->rotation && board->role != HD667XX_GRAPHICS)
		return dev_err_probe(dev, -EINVAL, "rotation needs a graphics display\n");

	return 0;
}

static int read_oscillator(struct device *dev, struct hd667xx_board *board)
{
	const typeof(board->chip->oscillator) *osc = &board->chip->oscillator;
	bool one_line = osc->one_line_hz && board->height <= HD667XX_CELL_HEIGHT;
	u32 hz = one_line ? osc->one_line_hz : osc->typical_hz;
	int ret;

	if (!hz)
		return 0;

	ret = hd667xx_read_u32(dev, "clock-frequency", osc->min_hz, osc->max_hz, &hz);
	board->oscillator_hz = hz;

	/* A slower oscillator strays as far, in proportion. A faster one we do not count on. */
	board->slowest_hz = mult_frac(min(hz, osc->typical_hz), osc->slowest_hz / 1000,
				      osc->typical_hz / 1000);

	return ret;
}

static int read_lcd_power(struct device *dev, struct hd667xx_board *board)
{
	const typeof(board->chip->reference) *reference = &board->chip->reference;
	u32 uv = reference->max_uv, factor = MIN_WIRED_BOOSTER;
	int ret;

	if (board->chip->wired_booster) {
		ret = hd667xx_read_u32(dev, "hit,booster", MIN_WIRED_BOOSTER, MAX_WIRED_BOOSTER,
				       &factor);
		board->wired_booster = factor;
		return ret;
	}

	if (!reference->property)
		return 0;
	if (reference->required && !device_property_present(dev, reference->property))
		return dev_err_probe(dev, -EINVAL, "needs %s\n", reference->property);

	ret = hd667xx_read_u32(dev, reference->property, HD667XX_MIN_UV, reference->max_uv, &uv);
	board->reference_uv = uv;

	return ret;
}

/* All of the board but its supplies. */
int hd667xx_read_board(struct hd667xx *hd, const struct hd667xx_bus *bus)
{
	struct hd667xx_board *board = &hd->state.board;
	struct device *dev = hd->dev;
	bool text;
	int ret;

	ret = hd667xx_read_flag(dev, "hit,text-mode", &text);
	if (ret)
		return ret;

	ret = hd667xx_read_flag(dev, "hit,inverted", &board->inverted);
	if (ret)
		return ret;

	board->chip = hd->chip;
	board->role = text && hd->chip->text.columns ? HD667XX_TEXT : hd->chip->role;
	board->pipeline = of_graph_is_present(dev->of_node);
	board->readable = bus->ops.read && hd->chip->ops->identify;

	board->settle_ms = DEFAULT_SETTLE_MS;
	ret = hd667xx_read_u32(dev, "hit,settle-delay-ms", MIN_SETTLE_MS, MAX_SETTLE_MS,
			       &board->settle_ms);
	if (ret)
		return ret;

	ret = read_glass(dev, board);
	if (ret)
		return ret;

	ret = read_rotation(dev, board);
	if (ret)
		return ret;

	ret = read_oscillator(dev, board);
	if (ret)
		return ret;

	return read_lcd_power(dev, board);
}

/* A property under our prefix that this display would ignore is a mistake, so say so. */
static bool is_understood(const struct hd667xx *hd, const char *name)
{
	const struct hd667xx_board *board = &hd->state.board;
	const struct {
		const char *name;
		bool applies;
	} others[] = {
		{ "hit,booster", hd->chip->wired_booster },
		{ "hit,device-id", hd->link.bus->has_id_pins },
		{ "hit,fbdev-bpp", board->role == HD667XX_GRAPHICS },
		{ "hit,inverted", board->role == HD667XX_GRAPHICS },
		{ "hit,read-back", true },
		{ "hit,settle-delay-ms", true },
		{ "hit,text-mode", board->role == HD667XX_TEXT },
		{ hd->chip->reference.property, hd->chip->reference.property },
	};
	const char *property;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(others); i++)
		if (others[i].applies && !strcmp(name, others[i].name))
			return true;

	for (i = 0; i < HD667XX_SETTINGS; i++) {
		property = hd667xx_setting_infos[i].property;
		if (property && !strcmp(name, property))
			return hd667xx_has(board, i);
	}

	return !strstarts(name, "hit,");
}

/* A default goes the way of a write to sysfs, so both meet the same checks. */
static int read_default(struct hd667xx *hd, enum hd667xx_setting id)
{
	const struct hd667xx_setting_info *info = &hd667xx_setting_infos[id];
	char why[HD667XX_WHY_SIZE], digits[12];
	struct device *dev = hd->dev;
	const char *text = digits;
	u32 number = 1;
	bool flag;
	int ret;

	if (!info->property || !hd667xx_has(&hd->state.board, id) ||
	    !device_property_present(dev, info->property))
		return 0;

	if (info->syntax == HD667XX_AS_NUMBER)
		ret = hd667xx_read_u32(dev, info->property, 0, U32_MAX, &number);
	else if (info->syntax == HD667XX_AS_FLAG)
		ret = hd667xx_read_flag(dev, info->property, &flag);
	else
		ret = hd667xx_read_string(dev, info->property, &text);
	if (ret)
		return ret;
	snprintf(digits, sizeof(digits), "%u", number);

	ret = hd667xx_request(hd, id, text, why, sizeof(why));
	if (ret)
		return dev_err_probe(dev, ret, "%s %s: %s\n", info->property, text, why);

	return 0;
}

static int adopt_defaults(struct hd667xx *hd)
{
	const struct hd667xx_board *board = &hd->state.board;
	int input_uv = board->supply_uv[HD667XX_VCI] ?: board->supply_uv[HD667XX_VCC];
	struct hd667xx_settings request;
	const char *why;
	int ret;

	hd667xx_defaults(board, &request);
	ret = hd667xx_adopt(hd, &request, &why);
	if (ret)
		return dev_err_probe(hd->dev, ret,
				     "no %s is safe with a booster input of %s: %s\n",
				     hd->chip->reference.required ?
				     "multiple of hit,vregl-microvolt" : "hit,booster",
				     hd667xx_in_volts(input_uv).text, why);

	return 0;
}

int hd667xx_read_settings(struct hd667xx *hd)
{
	struct property *property;
	unsigned int id;
	int ret;

	for (property = hd->dev->of_node->properties; property; property = property->next)
		if (!is_understood(hd, property->name))
			return dev_err_probe(hd->dev, -EINVAL,
					     "%s means nothing to an %s that is wired this way\n",
					     property->name, hd->chip->name);

	mutex_lock(&hd->lock);
	ret = adopt_defaults(hd);
	for (id = 0; !ret && id < HD667XX_SETTINGS; id++)
		ret = read_default(hd, id);
	mutex_unlock(&hd->lock);

	return ret;
}
