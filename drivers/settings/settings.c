// SPDX-License-Identifier: GPL-2.0-only
/* Which settings there are, which of them a board has, and their defaults. */

#include <linux/errno.h>
#include <linux/string.h>

#include "settings/chip.h"

#define CURSOR_SIZE	8

const char *const hd667xx_power_states[] = { "on", "sleep", "standby" };
const char *const hd667xx_currents[] = { NULL, "low", "medium", "high" };
const char *const hd667xx_waveforms[] = { "B", "C" };
const char *const hd667xx_dithers[] = { "none", "ordered" };
const char *const hd667xx_text_cursors[] = {
	"off", "blink", "underline", "underline-blink", "reverse-blink",
};

#define FIELD(field) \
	offsetof(struct hd667xx_config, field), sizeof_field(struct hd667xx_config, field)
#define PLAIN(field, name, property, syntax) \
	{ name, property, HD667XX_AS_##syntax, false, FIELD(field) }
#define CHOICE(field, name, property, syntax) \
	{ name, property, HD667XX_AS_##syntax, true, FIELD(field) }

const struct hd667xx_setting_info hd667xx_setting_infos[] = {
	[HD667XX_POWER_STATE]	  = CHOICE(power_state, "power_state", "hit,power-state", NAME),
	[HD667XX_SEGMENT_OFFSET]  = PLAIN(segment_offset, "segment_offset", "hit,segment-offset", NUMBER),
	[HD667XX_COMMON_OFFSET]	  = PLAIN(common_offset, "common_offset", "hit,common-offset", NUMBER),
	[HD667XX_CONTRAST]	  = PLAIN(contrast, "contrast", "hit,contrast", NUMBER),
	[HD667XX_BIAS]		  = CHOICE(bias, "bias", "hit,bias", BIAS),
	[HD667XX_BOOSTER]	  = CHOICE(booster, "booster", "hit,booster", NUMBER),
	[HD667XX_BOOSTER_CLOCK]	  = CHOICE(booster_clock, "booster_clock", "hit,booster-clock", NUMBER),
	[HD667XX_FIRST_STAGE]	  = CHOICE(first_stage, "booster_first_stage", "hit,booster-first-stage",
					   NUMBER),
	[HD667XX_FIRST_CLOCK]	  = CHOICE(first_clock, "booster_first_clock", "hit,booster-first-clock",
					   NUMBER),
	[HD667XX_BOOSTER_INPUT]	  = CHOICE(booster_input, "booster_input", "hit,booster-input", NUMBER),
	[HD667XX_AMPLIFIER]	  = CHOICE(amplifier, "amplifier_current", "hit,amplifier-current", NAME),
	[HD667XX_REFERENCE]	  = CHOICE(reference, "reference", "hit,reference", NAME),
	[HD667XX_MULTIPLIER]	  = CHOICE(multiplier, "reference_multiplier", "hit,reference-multiplier",
					   NUMBER),
	[HD667XX_WAVEFORM]	  = CHOICE(waveform, "waveform", "hit,waveform", NAME),
	[HD667XX_WAVEFORM_ROWS]	  = PLAIN(waveform_rows, "waveform_rows", "hit,waveform-rows", NUMBER),
	[HD667XX_WAVEFORM_EOR]	  = PLAIN(waveform_eor, "waveform_eor", "hit,waveform-eor", FLAG),
	[HD667XX_ACTIVE_ROWS]	  = PLAIN(rows, "active_rows", "hit,active-rows", ROWS),
	[HD667XX_SEGMENT_REVERSE] = PLAIN(segment_reverse, "segment_reverse", "hit,segment-reverse", FLAG),
	[HD667XX_COMMON_REVERSE]  = PLAIN(common_reverse, "common_reverse", "hit,common-reverse", FLAG),
	[HD667XX_COLOR_MODE]	  = CHOICE(color_mode, "color_mode", "hit,color-mode", NUMBER),
	[HD667XX_PALETTE]	  = CHOICE(palette, "palette", "hit,palette", PALETTE),
	[HD667XX_DITHER]	  = CHOICE(dither, "dither", "hit,dither", NAME),
	[HD667XX_REVERSED]	  = PLAIN(reversed, "reversed", NULL, FLAG),
	[HD667XX_DOUBLE_HEIGHT]	  = PLAIN(double_height, "double_height", NULL, BAND),
	[HD667XX_CURSOR_MODE]	  = CHOICE(cursor_mode, "cursor_mode", NULL, NAME),
	[HD667XX_CURSOR_AREA]	  = PLAIN(cursor, "cursor_area", NULL, AREA),
	[HD667XX_CURSOR_COLOR]	  = CHOICE(cursor_color, "cursor_color", NULL, NAME),
	[HD667XX_TEXT_CURSOR]	  = CHOICE(text_cursor, "cursor_mode", NULL, NAME),
	[HD667XX_LINE_CURSOR]	  = PLAIN(line_cursor, "cursor_line", NULL, FLAG),
	[HD667XX_FONT_BANK]	  = PLAIN(font_bank, "font_bank", NULL, FLAG),
	[HD667XX_SCROLL_ROWS]	  = PLAIN(scroll_rows, "scroll_rows", NULL, NUMBER),
	[HD667XX_SCROLL_COLUMNS]  = PLAIN(scroll_columns, "scroll_columns", NULL, NUMBER),
	[HD667XX_SCROLL_LINES]	  = PLAIN(scroll_lines, "scroll_lines", NULL, NUMBER),
	[HD667XX_REFRESH_INTERVAL] = PLAIN(refresh_ms, "repair_interval_ms", "hit,repair-interval-ms", NUMBER),
	[HD667XX_CHECK_INTERVAL]  = PLAIN(check_ms, "watch_interval_ms", "hit,watch-interval-ms", NUMBER),
};

/* The value of a setting that is one number: a bool, an int or an enum. */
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

static bool hd667xx_in_range(const struct hd667xx_range *range, enum hd667xx_setting id, int value)
{
	if (value == HD667XX_AUTO)
		return range->initial == HD667XX_AUTO;
	if (id == HD667XX_COLOR_MODE)
		return value == range->min || value == range->max;
	if (hd667xx_is_interval(id) && value && value < HD667XX_MIN_INTERVAL_MS)
		return false;

	return hd667xx_code(range, value) >= 0;
}

/**
 * hd667xx_assign() - put one value into a request
 * @board: the board
 * @request: the request, which an error leaves as it was
 * @id: a setting whose value is one number
 * @value: the number, or HD667XX_AUTO
 *
 * Return: 0, or -EINVAL if the chip has no such value. Whether it is safe, and
 * goes with the other settings, is for hd667xx_resolve() to say.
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
	if (!hd667xx_in_range(&board->chip->ranges[id], id, value))
		return -EINVAL;

	/* The other palettes belong to one mode. */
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
