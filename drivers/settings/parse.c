// SPDX-License-Identifier: GPL-2.0-only
/*
 * Parse a setting's value, as written to sysfs or given as a device-tree string.
 * Surrounding space and letter case are ignored. The static functions get a
 * trimmed copy that they may cut up; those that return a string return the
 * reason for rejecting the value, or NULL.
 */

#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/kstrtox.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "settings/chip.h"

#define SEPARATORS	", \t\n\v\f\r"
#define DIGITS		"0123456789"

/* The limit on each number of a compound value, so that sums of two fit in a u16. */
#define MAX_ITEM	9999
#define MAX_LEVEL	15

static const char no_such_value[] = "no such value";

/* Base 0 would read "010" as octal, and the ABI promises decimal. */
static int parse_int(const char *text, int *value)
{
	return kstrtoint(text, strpbrk(text, "xX") ? 16 : 10, value);
}

/* One unsigned number of a compound value. @text may be NULL. */
static bool parse_item(const char *text, int *value)
{
	return text && isdigit(*text) && !parse_int(text, value) && *value <= MAX_ITEM;
}

/* Like strsep(), but a run of spaces and commas is a single separator. */
static char *next_item(char **list)
{
	char *item = strsep(list, SEPARATORS);

	if (*list)
		*list += strspn(*list, SEPARATORS);

	return item;
}

/* Exactly @count numbers. */
static bool parse_list(char *text, int *values, unsigned int count)
{
	while (count--)
		if (!parse_item(next_item(&text), values++))
			return false;

	return !text;
}

/* From one to @count bands. */
static const char *parse_bands(char *text, struct hd667xx_band *bands, unsigned int count)
{
	int first, last;

	while (text) {
		if (!count--)
			return "too many bands";
		if (!parse_item(strim(strsep(&text, "-")), &first) || !text)
			return "a band must be FIRST-LAST";
		text = skip_spaces(text);
		if (!parse_item(next_item(&text), &last))
			return "a band must be FIRST-LAST";
		if (first > last)
			return "a band must not end above its first row";
		*bands++ = (struct hd667xx_band){ first, last - first + 1 };
	}

	return NULL;
}

static const char *parse_area(char *text, struct hd667xx_rect *area)
{
	int n[4];

	if (!parse_list(text, n, ARRAY_SIZE(n)))
		return "an area is four numbers";
	*area = (struct hd667xx_rect){ n[0], n[1], n[0] + n[2], n[1] + n[3] };

	return n[2] && n[3] ? NULL : "the area is empty";
}

/* Eight red levels, eight green and four blue. */
static const char *parse_levels(char *text, struct hd667xx_palette *palette)
{
	int codes[HD667XX_PALETTE_LEVELS];
	unsigned int i;

	if (!parse_list(text, codes, ARRAY_SIZE(codes)))
		return "neither a name nor 20 codes";

	for (i = 0; i < ARRAY_SIZE(codes); i++) {
		if (codes[i] > MAX_LEVEL)
			return "a code is at most 15";
		palette->code[i / 8][i % 8] = codes[i];
	}

	return NULL;
}

/* Four colours, each as "rgb", "#rgb" or "0xrgb". */
static const char *parse_colors(char *text, struct hd667xx_palette *palette)
{
	static const char why[] = "neither a name nor four colours of three hexadecimal digits";
	unsigned int i;
	char *color;
	u16 rgb;

	for (i = 0; i < 4 && text; i++) {
		color = next_item(&text);
		color += strncasecmp(color, "0x", 2) ? *color == '#' : 2;
		if (strspn(color, DIGITS "abcdefABCDEF") != 3 || kstrtou16(color, 16, &rgb))
			return why;
		palette->code[0][i] = rgb >> 8;
		palette->code[1][i] = rgb >> 4 & 0xf;
		palette->code[2][i] = rgb & 0xf;
	}

	return i < 4 || text ? why : NULL;
}

/* "11" is 110; "6.5" and "6.50" are 65. */
static const char *parse_tenths(char *text, int *tenths)
{
	const char *whole = strsep(&text, ".");

	if (!parse_item(whole, tenths))
		return no_such_value;
	*tenths *= 10;
	if (!text)
		return NULL;
	if (whole[strspn(whole, DIGITS)] || !isdigit(*text) || text[1 + strspn(text + 1, "0")])
		return no_such_value;
	*tenths += *text - '0';

	return NULL;
}

static const char *parse_bias(char *text, int *tenths)
{
	if (strcmp(strim(strsep(&text, "/")), "1") || !text)
		return "a bias is a fraction, starting with 1/";

	return parse_tenths(skip_spaces(text), tenths);
}

/* sysfs_match_string() is case-sensitive, and stops at a NULL entry. */
static const char *parse_name(const char *text, const char *const *names, int count, int *index)
{
	for (*index = 0; *index < count; (*index)++)
		if (names[*index] && !strcasecmp(text, names[*index]))
			return NULL;

	return no_such_value;
}

static const char *parse_number(const char *text, int *value)
{
	int ret = parse_int(text, value);

	if (ret == -EINVAL)
		return "not a whole number, in decimal or in hexadecimal after 0x";

	return ret || *value < 0 ? no_such_value : NULL;
}

/* kstrtobool() looks only at the first letters: "10" would be on, and "nonsense" off. */
static const char *parse_flag(const char *text, int *value)
{
	static const char *const words[] = {
		"n", "y", "no", "yes", "off", "on", "f", "t", "false", "true",
		"d", "e", "disable", "enable", "disabled", "enabled",
	};

	if (!parse_name(text, words, ARRAY_SIZE(words), value))
		*value %= 2;
	else if (parse_number(text, value) || *value > 1)
		return "neither on nor off";

	return NULL;
}

/* A value that hd667xx_assign() takes. */
static const char *parse_scalar(char *text, const struct hd667xx_range *range,
				enum hd667xx_syntax syntax, int *value)
{
	*value = HD667XX_AUTO;
	if (range->names)
		return parse_name(text, range->names, range->codes, value);
	if (!strcasecmp(text, "auto"))
		return NULL;
	if (syntax == HD667XX_AS_BIAS)
		return parse_bias(text, value);
	if (syntax == HD667XX_AS_FLAG)
		return parse_flag(text, value);

	return range->tenths ? parse_tenths(text, value) : parse_number(text, value);
}

static const char *parse(const struct hd667xx_board *board, struct hd667xx_config *request,
			 enum hd667xx_setting id, char *text)
{
	enum hd667xx_syntax syntax = hd667xx_setting_infos[id].syntax;
	const char *why;
	int value;

	if (!*text)
		return "the value is empty";
	if (syntax == HD667XX_AS_AREA)
		return parse_area(text, &request->cursor);
	if (syntax == HD667XX_AS_BAND) {
		request->double_height = (struct hd667xx_band){ };
		if (!strcasecmp(text, "off"))
			return NULL;
		return parse_bands(text, &request->double_height, 1);
	}
	if (syntax == HD667XX_AS_ROWS) {
		if (parse_item(text, &value))
			return hd667xx_assign(board, request, id, value) ? no_such_value : NULL;

		/* Clear both bands, and what was chosen for the previous partial display. */
		hd667xx_assign(board, request, id, 0);
		return parse_bands(text, request->rows, ARRAY_SIZE(request->rows));
	}

	why = parse_scalar(text, &board->chip->ranges[id], syntax, &value);
	if (!why)
		return hd667xx_assign(board, request, id, value) ? no_such_value : NULL;
	if (syntax != HD667XX_AS_PALETTE || !hd667xx_has(board, HD667XX_COLOR_MODE))
		return why;

	request->palette = HD667XX_PALETTE_EXPLICIT;
	request->levels = (struct hd667xx_palette){ };

	return request->color_mode == 4 ? parse_colors(text, &request->levels) :
					  parse_levels(text, &request->levels);
}

/**
 * hd667xx_parse() - parse a value into a request
 * @board: the board
 * @request: the request; unchanged on error
 * @id: a setting that the board has
 * @text: the value
 * @why: on error, the reason
 *
 * Return: 0, -ENOMEM, or -EINVAL as from hd667xx_assign().
 */
int hd667xx_parse(const struct hd667xx_board *board, struct hd667xx_config *request,
		  enum hd667xx_setting id, const char *text, const char **why)
{
	struct hd667xx_config changed = *request;
	char *copy = kstrdup(text, GFP_KERNEL);

	if (!copy) {
		*why = "out of memory";
		return -ENOMEM;
	}

	*why = parse(board, &changed, id, strim(copy));
	kfree(copy);
	if (*why)
		return -EINVAL;
	*request = changed;

	return 0;
}

/* Parse a flag that is not a setting. Returns 0, 1 or a negative error. */
int hd667xx_parse_flag(const char *text)
{
	char *copy = kstrdup(text, GFP_KERNEL);
	int value;

	if (!copy)
		return -ENOMEM;
	if (parse_flag(strim(copy), &value))
		value = -EINVAL;
	kfree(copy);

	return value;
}
