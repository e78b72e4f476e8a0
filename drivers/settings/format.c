// SPDX-License-Identifier: GPL-2.0-only
/* Format settings as text that parse.c accepts. Return values are as from scnprintf(). */

#include "settings/limits.h"

const char *const hd667xx_supply_names[] = {
	[HD667XX_VCC] = "vcc", [HD667XX_VCI] = "vci", [HD667XX_VLCD] = "vlcd",
};

struct hd667xx_volts_text hd667xx_in_volts(int uv)
{
	struct hd667xx_volts_text volts;

	scnprintf(volts.text, sizeof(volts.text), "%d.%02d V (%d uV)", uv / 1000000,
		  uv % 1000000 / 10000, uv);

	return volts;
}

static int format_value(const struct hd667xx_range *range, enum hd667xx_syntax syntax, int value,
			char *buf, size_t size)
{
	const char *numerator = syntax == HD667XX_AS_BIAS ? "1/" : "";

	if (range->names)
		return scnprintf(buf, size, "%s", range->names[value]);
	if (syntax != HD667XX_AS_BIAS && !range->tenths)
		return scnprintf(buf, size, "%d", value);
	if (value % 10)
		return scnprintf(buf, size, "%s%d.%d", numerator, value / 10, value % 10);

	return scnprintf(buf, size, "%s%d", numerator, value / 10);
}

static int format_bands(const struct hd667xx_band *bands, unsigned int count, char *buf,
			size_t size)
{
	unsigned int i;
	int len = 0;

	for (i = 0; i < count && bands[i].count; i++)
		len += scnprintf(buf + len, size - len, "%s%u-%u", i ? "," : "", bands[i].first,
				 hd667xx_band_last(&bands[i]));

	return len ?: scnprintf(buf, size, "off");
}

static int format_explicit_palette(const struct hd667xx_config *config, char *buf, size_t size)
{
	const u8 (*code)[8] = config->levels.code;
	unsigned int i;
	int len = 0;

	if (config->color_mode == 4)
		for (i = 0; i < 4; i++)
			len += scnprintf(buf + len, size - len, "%s%x%x%x", i ? " " : "",
					 code[0][i], code[1][i], code[2][i]);
	else
		for (i = 0; i < HD667XX_PALETTE_LEVELS; i++)
			len += scnprintf(buf + len, size - len, "%s%u", i ? " " : "",
					 code[i / 8][i % 8]);

	return len;
}

/* Format one setting of a resolved config. */
int hd667xx_format(const struct hd667xx_board *board, const struct hd667xx_config *config,
		   enum hd667xx_setting id, char *buf, size_t size)
{
	enum hd667xx_syntax syntax = hd667xx_setting_infos[id].syntax;
	const struct hd667xx_rect *area = &config->cursor;
	const struct hd667xx_band *rows = config->rows;

	if (syntax == HD667XX_AS_ROWS && !rows[0].first && !rows[1].count)
		return scnprintf(buf, size, "%u", rows[0].count);
	if (syntax == HD667XX_AS_ROWS)
		return format_bands(rows, ARRAY_SIZE(config->rows), buf, size);
	if (syntax == HD667XX_AS_BAND)
		return format_bands(&config->double_height, 1, buf, size);
	if (syntax == HD667XX_AS_AREA)
		return scnprintf(buf, size, "%u %u %u %u", area->x1, area->y1, area->x2 - area->x1,
				 area->y2 - area->y1);
	if (syntax == HD667XX_AS_PALETTE && config->palette == HD667XX_PALETTE_EXPLICIT)
		return format_explicit_palette(config, buf, size);

	return format_value(&board->chip->ranges[id], syntax, hd667xx_config_get(config, id), buf,
			    size);
}

/* For NAME_available: the values that would be accepted, given the rest of @request. */
int hd667xx_format_choices(const struct hd667xx_board *board,
			   const struct hd667xx_config *request, enum hd667xx_setting id,
			   char *buf, size_t size)
{
	const struct hd667xx_range *range = &board->chip->ranges[id];
	struct hd667xx_config config;
	int value, len = 0;

	buf[0] = '\0';
	for (value = range->min; value <= range->max; value++) {
		if (!hd667xx_try_value(board, request, id, value, &config))
			continue;

		if (len)
			len += scnprintf(buf + len, size - len, " ");
		len += format_value(range, hd667xx_setting_infos[id].syntax, value, buf + len,
				    size - len);
	}

	return len;
}
