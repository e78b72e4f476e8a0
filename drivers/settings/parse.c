// SPDX-License-Identifier: GPL-2.0-only
/*
 * From text to a setting. Space around a value and letter case mean nothing, and
 * a number is decimal unless it starts with 0x. Text that could mean two things
 * is refused. Each parse_*() returns why it refuses, or NULL.
 */

#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "compat.h"
#include "settings/chip.h"

/* No number within a longer value comes near this, so nothing overflows. */
#define MAX_PART	9999
#define MAX_CODE	15

static const char no_such_value[] = "no such value";

/* Each take_*() moves past what it names, and says whether that was there. */
static bool take(const char **text, const char *word)
{
	size_t len = strlen(word);

	if (strncasecmp(*text, word, len))
		return false;
	*text += len;

	return true;
}

/* With any space around it. */
static bool take_sign(const char **text, const char *sign)
{
	const char *rest = skip_spaces(*text);

	if (!take(&rest, sign))
		return false;
	*text = skip_spaces(rest);

	return true;
}

static bool take_gap(const char **text)
{
	const char *first = *text;

	while (isspace(**text) || **text == ',')
		(*text)++;

	return *text != first;
}

/* One that is too large becomes INT_MAX, which is in no range. */
static bool take_number(const char **text, int *number)
{
	int base = take(text, "0x") ? 16 : 10, digit;
	const char *first = *text;

	for (*number = 0; (digit = hex_to_bin(**text)) >= 0 && digit < base; (*text)++)
		*number = *number < INT_MAX / 16 ? *number * base + digit : INT_MAX;

	return *text != first;
}

static bool take_part(const char **text, int *number)
{
	return take_number(text, number) && *number <= MAX_PART;
}

/* "6.5" is 65, and "11" is 110. */
static bool take_tenths(const char **text, int *tenths)
{
	bool decimal = strncasecmp(*text, "0x", 2);

	if (!take_part(text, tenths))
		return false;
	*tenths *= 10;
	if (!take(text, "."))
		return true;
	if (!decimal || !isdigit(**text))
		return false;

	*tenths += *(*text)++ - '0';
	*text += strspn(*text, "0");

	return true;
}

static bool at_end(const char *text)
{
	return !*skip_spaces(text);
}

static bool is_word(const char *text, const char *word)
{
	return take(&text, word) && at_end(text);
}

/* All of @text is @count numbers. */
static bool are_numbers(const char *text, int *numbers, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++)
		if ((i && !take_gap(&text)) || !take_part(&text, &numbers[i]))
			return false;

	return at_end(text);
}

/* All of @text is from one to @count bands. */
static const char *parse_bands(const char *text, struct hd667xx_band *bands, unsigned int count)
{
	int first, last;

	do {
		if (!count--)
			return "too many bands";
		if (!take_part(&text, &first) || !take_sign(&text, "-") || !take_part(&text, &last))
			return "a band is its first and last row, with a hyphen";
		if (first > last)
			return "a band must not end above its first row";
		*bands++ = (struct hd667xx_band){ first, last - first + 1 };
		if (at_end(text))
			return NULL;
	} while (take_gap(&text));

	return "something follows the band";
}

static const char *parse_rows(struct hd667xx_config *request, const char *text)
{
	int count;

	memset(request->rows, 0, sizeof(request->rows));
	request->partial_bias = HD667XX_AUTO;
	request->partial_booster = HD667XX_AUTO;
	if (!are_numbers(text, &count, 1))
		return parse_bands(text, request->rows, ARRAY_SIZE(request->rows));
	request->rows[0].count = count;

	return NULL;
}

static const char *parse_double_height(struct hd667xx_config *request, const char *text)
{
	request->double_height = (struct hd667xx_band){ };

	return is_word(text, "off") ? NULL : parse_bands(text, &request->double_height, 1);
}

static const char *parse_area(struct hd667xx_config *request, const char *text)
{
	int n[4];

	if (!are_numbers(text, n, ARRAY_SIZE(n)))
		return "an area is four numbers";
	if (!n[2] || !n[3])
		return "the area is empty";
	request->cursor = (struct hd667xx_rect){ n[0], n[1], n[0] + n[2], n[1] + n[3] };

	return NULL;
}

/* Eight red codes, eight green and four blue. */
static const char *parse_levels(const char *text, struct hd667xx_palette *palette)
{
	int codes[HD667XX_PALETTE_LEVELS];
	unsigned int i;

	if (!are_numbers(text, codes, ARRAY_SIZE(codes)))
		return "neither a name nor 20 codes";

	for (i = 0; i < ARRAY_SIZE(codes); i++) {
		if (codes[i] > MAX_CODE)
			return "a code is at most 15";
		palette->code[i / 8][i % 8] = codes[i];
	}

	return NULL;
}

static const char *parse_colors(const char *text, struct hd667xx_palette *palette)
{
	static const char why[] = "neither a name nor four colours of three hexadecimal digits";
	unsigned int color, channel;
	int code;

	for (color = 0; color < 4; color++) {
		if (color && !take_gap(&text))
			return why;
		if (!take(&text, "0x"))
			take(&text, "#");

		for (channel = 0; channel < 3; channel++) {
			code = hex_to_bin(*text++);
			if (code < 0)
				return why;
			palette->code[channel][color] = code;
		}
	}

	return at_end(text) ? NULL : why;
}

static const char *parse_explicit_palette(struct hd667xx_config *request, const char *text)
{
	request->palette = HD667XX_PALETTE_EXPLICIT;
	request->levels = (struct hd667xx_palette){ };
	if (request->color_mode == 4)
		return parse_colors(text, &request->levels);

	return parse_levels(text, &request->levels);
}

static const char *parse_bias(const char *text, int *tenths)
{
	if (!take(&text, "1") || !take_sign(&text, "/"))
		return "a bias is a fraction, starting with 1/";

	return take_tenths(&text, tenths) && at_end(text) ? NULL : no_such_value;
}

static const char *parse_name(const struct hd667xx_range *range, const char *text, int *value)
{
	for (*value = 0; *value < (int)range->codes; (*value)++)
		if (range->names[*value] && is_word(text, range->names[*value]))
			return NULL;

	return no_such_value;
}

static const char *parse_number(const char *text, int *value)
{
	bool negative = take(&text, "-");

	if (!negative)
		take(&text, "+");
	if (!take_number(&text, value))
		return "not a number";
	if (isxdigit(*text))
		return "hexadecimal needs 0x";
	if (*text == '.' || *text == ',')
		return "not a whole number";
	if (!at_end(text))
		return "something follows the number";

	return negative && *value ? no_such_value : NULL;
}

/*
 * 0, 1 or -EINVAL. These are kstrtobool()'s words, but whole: it looks at one
 * letter, and would take "10" for yes.
 */
int hd667xx_parse_flag(const char *text)
{
	static const char *const words[] = {
		"n", "y", "no", "yes", "off", "on", "f", "t", "false", "true",
		"d", "e", "disable", "enable", "disabled", "enabled",
	};
	unsigned int i;
	int value;

	text = skip_spaces(text);
	for (i = 0; i < ARRAY_SIZE(words); i++)
		if (is_word(text, words[i]))
			return i % 2;

	return parse_number(text, &value) || value > 1 ? -EINVAL : value;
}

/* A value that is one number. */
static const char *parse_value(const struct hd667xx_range *range, enum hd667xx_syntax syntax,
			       const char *text, int *value)
{
	*value = HD667XX_AUTO;
	if (range->names)
		return parse_name(range, text, value);
	if (is_word(text, "auto"))
		return NULL;
	if (syntax == HD667XX_AS_BIAS)
		return parse_bias(text, value);
	if (syntax == HD667XX_AS_FLAG) {
		*value = hd667xx_parse_flag(text);
		return *value < 0 ? "neither on nor off" : NULL;
	}
	if (range->tenths)
		return take_tenths(&text, value) && at_end(text) ? NULL : no_such_value;

	return parse_number(text, value);
}

static const char *parse(const struct hd667xx_board *board, struct hd667xx_config *request,
			 enum hd667xx_setting id, const char *text)
{
	enum hd667xx_syntax syntax = hd667xx_setting_infos[id].syntax;
	const char *why;
	int value;

	if (!*text)
		return "the value is empty";
	if (syntax == HD667XX_AS_ROWS)
		return parse_rows(request, text);
	if (syntax == HD667XX_AS_BAND)
		return parse_double_height(request, text);
	if (syntax == HD667XX_AS_AREA)
		return parse_area(request, text);

	why = parse_value(&board->chip->ranges[id], syntax, text, &value);
	if (why && syntax == HD667XX_AS_PALETTE && hd667xx_has(board, HD667XX_COLOR_MODE))
		return parse_explicit_palette(request, text);
	if (why)
		return why;

	return hd667xx_assign(board, request, id, value) ? no_such_value : NULL;
}

/**
 * hd667xx_parse() - put a value given as text into a request
 * @board: the board
 * @request: the request, which an error leaves as it was
 * @id: a setting that the board has
 * @text: the value
 * @why: on an error, its cause
 *
 * Return: 0 or -EINVAL, as for hd667xx_assign().
 */
int hd667xx_parse(const struct hd667xx_board *board, struct hd667xx_config *request,
		  enum hd667xx_setting id, const char *text, const char **why)
{
	struct hd667xx_config changed = *request;

	*why = parse(board, &changed, id, skip_spaces(text));
	if (*why)
		return -EINVAL;
	*request = changed;

	return 0;
}
