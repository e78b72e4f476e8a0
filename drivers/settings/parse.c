// SPDX-License-Identifier: GPL-2.0-only
/* From text to a setting. */

#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "compat.h"
#include "settings/chip.h"

/* No number within a longer value comes near this, so nothing overflows. */
#define MAX_PART	9999
#define MAX_CODE	15

/* Each take_*() moves past what it names, and says whether that was there. */
static bool take_char(const char **text, char c)
{
	if (**text != c)
		return false;
	(*text)++;

	return true;
}

static bool take_number(const char **text, unsigned int *number)
{
	const char *first = *text;

	for (*number = 0; isdigit(**text) && *number <= MAX_PART; (*text)++)
		*number = *number * 10 + **text - '0';

	return *text != first && *number <= MAX_PART;
}

static bool take_gap(const char **text)
{
	const char *first = *text;

	while (take_char(text, ' ') || take_char(text, '\t') || take_char(text, ','))
		;

	return *text != first;
}

static bool at_end(const char *text)
{
	return !*skip_spaces(text);
}

/* All of @text is @count numbers. */
static bool parse_numbers(const char *text, unsigned int *numbers, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++)
		if ((i && !take_gap(&text)) || !take_number(&text, &numbers[i]))
			return false;

	return at_end(text);
}

static bool take_band(const char **text, struct hd667xx_band *band)
{
	unsigned int first, last;

	if (!take_number(text, &first) || !take_char(text, '-') || !take_number(text, &last))
		return false;
	band->first = first;
	band->count = last - first + 1;

	return first <= last;
}

static int parse_rows(struct hd667xx_settings *request, const char *text)
{
	struct hd667xx_band rows[2] = { };
	unsigned int count;

	if (parse_numbers(text, &count, 1))
		rows[0].count = count;
	else if (!take_band(&text, &rows[0]) ||
		 (take_char(&text, ',') && !take_band(&text, &rows[1])) || !at_end(text))
		return -EINVAL;

	memcpy(request->rows, rows, sizeof(rows));
	request->partial_bias = HD667XX_AUTO;
	request->partial_booster = HD667XX_AUTO;

	return 0;
}

static int parse_double_height(struct hd667xx_settings *request, const char *text)
{
	struct hd667xx_band band = { };

	if (!sysfs_streq(text, "off") && !(take_band(&text, &band) && at_end(text)))
		return -EINVAL;
	request->double_height = band;

	return 0;
}

static int parse_area(struct hd667xx_settings *request, const char *text)
{
	unsigned int n[4];

	if (!parse_numbers(text, n, ARRAY_SIZE(n)) || !n[2] || !n[3])
		return -EINVAL;
	request->cursor = (struct hd667xx_rect){ n[0], n[1], n[0] + n[2], n[1] + n[3] };

	return 0;
}

/* Eight red codes, eight green and four blue. */
static bool parse_levels(const char *text, struct hd667xx_palette *palette)
{
	unsigned int codes[HD667XX_PALETTE_LEVELS], i;

	if (!parse_numbers(text, codes, ARRAY_SIZE(codes)))
		return false;

	for (i = 0; i < ARRAY_SIZE(codes); i++) {
		if (codes[i] > MAX_CODE)
			return false;
		palette->code[i / 8][i % 8] = codes[i];
	}

	return true;
}

/* Four colours of three hexadecimal digits. */
static bool parse_colors(const char *text, struct hd667xx_palette *palette)
{
	unsigned int color, channel;
	int code;

	for (color = 0; color < 4; color++) {
		if (color && !take_gap(&text))
			return false;

		for (channel = 0; channel < 3; channel++) {
			code = hex_to_bin(*text++);
			if (code < 0)
				return false;
			palette->code[channel][color] = code;
		}
	}

	return at_end(text);
}

static int parse_explicit_palette(struct hd667xx_settings *request, const char *text)
{
	int colors = request->value[HD667XX_COLOR_MODE];
	struct hd667xx_palette palette = { };

	if (!colors || !(colors == 4 ? parse_colors : parse_levels)(text, &palette))
		return -EINVAL;
	request->value[HD667XX_PALETTE] = HD667XX_PALETTE_EXPLICIT;
	request->levels = palette;

	return 0;
}

/* "1/11" is 110 and "1/6.5" is 65. */
static int parse_bias(const char *text)
{
	unsigned int whole, tenths = 0;

	if (!take_char(&text, '1') || !take_char(&text, '/') || !take_number(&text, &whole))
		return -EINVAL;
	if (take_char(&text, '.')) {
		if (!isdigit(*text))
			return -EINVAL;
		tenths = *text++ - '0';
	}

	return at_end(text) ? (int)(whole * 10 + tenths) : -EINVAL;
}

static int parse_name(const struct hd667xx_range *range, const char *text)
{
	unsigned int i;

	for (i = 0; i < range->codes; i++)
		if (range->names[i] && sysfs_streq(text, range->names[i]))
			return i;

	return -EINVAL;
}

/* A value that is one number, or a negative error. */
static int parse_value(const struct hd667xx_range *range, enum hd667xx_syntax syntax,
		       const char *text)
{
	int value;

	if (range->names)
		return parse_name(range, text);
	if (syntax == HD667XX_AS_BIAS)
		return parse_bias(text);

	return kstrtoint(text, 10, &value) ?: value;
}

/**
 * hd667xx_parse() - put a value given as text into a request
 * @board: the board
 * @request: the request, which an error leaves as it was
 * @id: a setting that the board has
 * @text: the value; a newline may follow it
 *
 * Return: 0 or -EINVAL, as for hd667xx_assign().
 */
int hd667xx_parse(const struct hd667xx_board *board, struct hd667xx_settings *request,
		  enum hd667xx_setting id, const char *text)
{
	const struct hd667xx_range *range = &board->chip->ranges[id];
	enum hd667xx_syntax syntax = hd667xx_setting_infos[id].syntax;
	int value;

	if (syntax == HD667XX_AS_ROWS)
		return parse_rows(request, text);
	if (syntax == HD667XX_AS_BAND)
		return parse_double_height(request, text);
	if (syntax == HD667XX_AS_AREA)
		return parse_area(request, text);
	if (range->initial == HD667XX_AUTO && sysfs_streq(text, "auto"))
		return hd667xx_assign(board, request, id, HD667XX_AUTO);

	value = parse_value(range, syntax, text);
	if (value >= 0)
		return hd667xx_assign(board, request, id, value);

	return syntax == HD667XX_AS_PALETTE ? parse_explicit_palette(request, text) : -EINVAL;
}
