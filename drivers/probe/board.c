// SPDX-License-Identifier: GPL-2.0-only
/* Read the panel's size and the chip's wiring from the device tree. */

#include <linux/log2.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/property.h>

#include "probe/board.h"

#define MIN_WIRED_BOOSTER	2
#define MAX_WIRED_BOOSTER	3

/* The HD66753's datasheet says "10 to 150 ms or longer", depending on capacitors and panel. */
#define MIN_SETTLE_MS		10
#define DEFAULT_SETTLE_MS	150
#define MAX_SETTLE_MS		5000

#define DEFAULT_KEY_SCAN_CLOCKS	64
#define MAX_KEY_SCAN_CLOCKS	256

static int read_panel_size(struct device *dev, struct hd667xx_board *board)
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
	if (!board->rotation || board->role == HD667XX_GRAPHICS)
		return 0;

	board->rotation = 0;

	return hd667xx_ignore(dev, "rotation", HD667XX_NOT_GRAPHICS);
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

	/* Scale the tolerance down for a slower oscillator, but never up for a faster one. */
	board->slowest_hz = mult_frac(min(hz, osc->typical_hz), osc->slowest_hz / 1000,
				      osc->typical_hz / 1000);

	return ret;
}

static int read_key_scan(struct device *dev, struct hd667xx_board *board)
{
	int ret;

	if (!board->chip->ops->read_keys)
		return 0;

	board->key_scan_clocks = DEFAULT_KEY_SCAN_CLOCKS;
	ret = hd667xx_read_u32(dev, "hit,key-scan-clocks", HD667XX_MIN_KEY_SCAN_CLOCKS,
			       MAX_KEY_SCAN_CLOCKS, &board->key_scan_clocks);
	if (!ret && !is_power_of_2(board->key_scan_clocks))
		return dev_err_probe(dev, -EINVAL,
				     "hit,key-scan-clocks must be 32, 64, 128 or 256\n");

	return ret;
}

static int read_lcd_power(struct device *dev, struct hd667xx_board *board)
{
	const typeof(board->chip->reference) *reference = &board->chip->reference;
	u32 uv = reference->on_vci ? 0 : reference->max_uv, factor = MIN_WIRED_BOOSTER;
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
	if (ret)
		return ret;
	board->reference_uv = uv;

	uv = 0;
	ret = hd667xx_read_u32(dev, "hit,vlref-microvolt", HD667XX_MIN_UV,
			       board->chip->max_uv[HD667XX_VLCD], &uv);
	board->vlref_uv = uv;

	return ret;
}

/* Fill in hd->state.board, except for the supplies. */
int hd667xx_read_board(struct hd667xx *hd, const struct hd667xx_bus *bus)
{
	struct hd667xx_board *board = &hd->state.board;
	struct device *dev = hd->dev;
	bool text;
	int ret;

	ret = hd667xx_read_flag(dev, "hit,text-mode", &text);
	if (ret)
		return ret;
	if (text && !IS_ENABLED(CONFIG_DRM_HD667XX_TEXT))
		return dev_err_probe(dev, -EINVAL, "hit,text-mode needs CONFIG_DRM_HD667XX_TEXT\n");

	ret = hd667xx_read_flag(dev, "hit,inverted", &board->inverted);
	if (ret)
		return ret;

	board->chip = hd->chip;
	board->role = text && hd->chip->text.columns ? HD667XX_TEXT : hd->chip->role;
	board->inverted &= board->role == HD667XX_GRAPHICS;
	board->pipeline = of_graph_is_present(dev->of_node);
	board->readable = bus->ops.read && hd->chip->ops->read_id;

	board->settle_ms = DEFAULT_SETTLE_MS;
	ret = hd667xx_read_u32(dev, "hit,settle-delay-ms", MIN_SETTLE_MS, MAX_SETTLE_MS,
			       &board->settle_ms);
	if (ret)
		return ret;

	ret = read_panel_size(dev, board);
	if (ret)
		return ret;

	ret = read_rotation(dev, board);
	if (ret)
		return ret;

	ret = read_oscillator(dev, board);
	if (ret)
		return ret;

	ret = read_key_scan(dev, board);
	if (ret)
		return ret;

	ret = hd667xx_read_flag(dev, "hit,exm-clocked", &board->exm_clocked);
	if (ret)
		return ret;

	return read_lcd_power(dev, board);
}
