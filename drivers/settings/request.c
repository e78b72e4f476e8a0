// SPDX-License-Identifier: GPL-2.0-only
/* Build a request: which settings a board has, their defaults, and range-checked assignment. */

#include <linux/errno.h>
#include <linux/string.h>

#include "settings/chip.h"

#define CURSOR_SIZE	8

/* Read a scalar setting: one whose field is a bool, an integer or an enum. */
int hd667xx_config_get(const struct hd667xx_config *config, enum hd667xx_setting id)
{
	const struct hd667xx_setting_info *info = &hd667xx_setting_infos[id];
	const void *field = (const void *)config + info->offset;

	return info->size == sizeof(bool) ? *(const bool *)field : *(const int *)field;
}

static void config_set(struct hd667xx_config *config, enum hd667xx_setting id, int value)
{
	const struct hd667xx_setting_info *info = &hd667xx_setting_infos[id];
	void *field = (void *)config + info->offset;

	if (info->size == sizeof(bool))
		*(bool *)field = value;
	else
		*(int *)field = value;
}

/* Why the chip lacks a setting or this board has no use for it; NULL if it is available. */
const char *hd667xx_why_absent(const struct hd667xx_board *board, enum hd667xx_setting id)
{
	const struct hd667xx_chip *chip = board->chip;

	if (!chip->ranges[id].max)
		return HD667XX_NO_SUCH_SETTING;

	switch (id) {
	case HD667XX_BOOSTER:
	case HD667XX_BOOSTER_CLOCK:
		return board->supply_uv[HD667XX_VLCD] ? "vlcd-supply replaces the booster" : NULL;
	case HD667XX_BOOSTER_INPUT:
		return board->supply_uv[HD667XX_VCI] ? "vci-supply feeds the booster" : NULL;
	case HD667XX_CHECK_INTERVAL:
		return board->readable ? NULL : "the bus is write-only";
	case HD667XX_DITHER:
		return board->role == HD667XX_GRAPHICS ? NULL : HD667XX_NOT_GRAPHICS;
	case HD667XX_SCROLL_COLUMNS:
	case HD667XX_SCROLL_LINES:
		if (board->width >= chip->text.columns * chip->text.cell_width)
			return "the panel shows every column";
		fallthrough;
	case HD667XX_TEXT_CURSOR:
	case HD667XX_LINE_CURSOR:
	case HD667XX_FONT_BANK:
	case HD667XX_SCROLL_ROWS:
		return board->role == HD667XX_TEXT ? NULL : "this is not a text display";
	default:
		return NULL;
	}
}

/* The register code of a value, or -EINVAL if it has none. */
int hd667xx_code(const struct hd667xx_range *range, int value)
{
	unsigned int code;

	if (value < range->min || value > range->max)
		return -EINVAL;
	if (range->names)
		return value < (int)range->codes && range->names[value] ? value : -EINVAL;
	if (!range->values)
		return value;

	for (code = 0; code < range->codes; code++)
		if (range->values[code] == value)
			return code;

	return -EINVAL;
}

void hd667xx_defaults(const struct hd667xx_board *board, struct hd667xx_config *request)
{
	unsigned int id;

	memset(request, 0, sizeof(*request));
	for (id = 0; id < HD667XX_SETTINGS; id++)
		if (hd667xx_has(board, id) && board->chip->ranges[id].initial)
			config_set(request, id, board->chip->ranges[id].initial);

	request->rows[0].count = board->height;
	request->cursor.x2 = min_t(u16, CURSOR_SIZE, hd667xx_picture_width(board));
	request->cursor.y2 = min_t(u16, CURSOR_SIZE, hd667xx_picture_height(board));
	request->partial_bias = HD667XX_AUTO;
	request->partial_booster = HD667XX_AUTO;

	if (board->chip->defaults)
		board->chip->defaults(board, request);
}

static bool is_valid_value(const struct hd667xx_board *board, enum hd667xx_setting id, int value)
{
	const struct hd667xx_range *range = &board->chip->ranges[id];

	if (value == HD667XX_AUTO)
		return id == HD667XX_CONTRAST ? board->vop.uv : range->initial == HD667XX_AUTO;
	if (id == HD667XX_COLOR_MODE)
		return value == range->min || value == range->max;
	if (hd667xx_is_interval(id) && value && value < HD667XX_MIN_INTERVAL_MS)
		return false;

	return hd667xx_code(range, value) >= 0;
}

/**
 * hd667xx_assign() - set one value in a request
 * @board: the board
 * @request: the request; unchanged on error
 * @id: a scalar setting, or HD667XX_ACTIVE_ROWS for a number of rows from the top
 * @value: the number, or HD667XX_AUTO
 *
 * Return: 0, or -EINVAL if the chip has no such value. Voltage limits and
 * conflicts with other settings are checked later, by hd667xx_resolve().
 */
int hd667xx_assign(const struct hd667xx_board *board, struct hd667xx_config *request,
		   enum hd667xx_setting id, int value)
{
	bool partial = hd667xx_active_rows(request) < board->height;

	if (id == HD667XX_ACTIVE_ROWS) {
		request->rows[0] = (struct hd667xx_band){ .count = value };
		request->rows[1] = (struct hd667xx_band){ };
		request->partial_bias = HD667XX_AUTO;
		request->partial_booster = HD667XX_AUTO;
		return 0;
	}
	if (!is_valid_value(board, id, value))
		return -EINVAL;

	/* Only the linear and automatic palettes exist in both colour modes. */
	if (id == HD667XX_COLOR_MODE && value != request->color_mode &&
	    request->palette != HD667XX_PALETTE_AUTO)
		request->palette = HD667XX_PALETTE_LINEAR;

	if (partial && id == HD667XX_BIAS)
		request->partial_bias = value;
	else if (partial && id == HD667XX_BOOSTER)
		request->partial_booster = value;
	else
		config_set(request, id, value);

	return 0;
}
