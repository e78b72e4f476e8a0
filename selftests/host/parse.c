// SPDX-License-Identifier: GPL-2.0-only
/* The parser of settings: what each text reads back as, or why it is rejected. */
#include <errno.h>

#include "harness.h"

#include "circuit.h"

#define LEVELS		"0 1 2 3 4 5 6 15 0 2 4 6 8 10 12 14 0 5 10 15"

static const struct hd667xx_board grey = {
	&hd667xx_hd66750s, HD667XX_GRAPHICS, 128, 128, .supply_uv = { 3000000, 2500000 },
};

static const struct hd667xx_board color = {
	&hd667xx_hd66760, HD667XX_GRAPHICS, 104, 80, .supply_uv = { 3000000, 2500000 },
};

static const struct hd667xx_board large = {
	&hd667xx_hd66753, HD667XX_GRAPHICS, 168, 132, .supply_uv = { 3000000, 2500000 },
};

static const struct hd667xx_board small = {
	&hd667xx_hd66724, HD667XX_TEXT, 72, 24, .supply_uv = { 3000000, 2500000 },
};

/* @result is what reads back, or a part of the cause. @colors is color_mode, if it matters. */
struct typed {
	const struct hd667xx_board *board;
	enum hd667xx_setting id;
	const char *text, *result;
	int colors;
};

#define TYPED(board, setting, ...)	{ &(board), HD667XX_##setting, __VA_ARGS__ }

static const struct typed accepted[] = {
	TYPED(grey, CONTRAST, " 20 ", "20"),
	TYPED(grey, CONTRAST, "\t20\r\n", "20"),
	TYPED(grey, CONTRAST, "0x20", "32"),
	TYPED(grey, CONTRAST, "0X1f", "31"),
	TYPED(grey, CONTRAST, "010", "10"),
	TYPED(grey, CONTRAST, "09", "9"),
	TYPED(grey, CONTRAST, "+7", "7"),
	TYPED(grey, CONTRAST, "+0x10", "16"),
	TYPED(grey, CONTRAST, "-0", "0"),
	TYPED(grey, REFRESH_INTERVAL, "86400000", "86400000"),
	TYPED(grey, REFRESH_INTERVAL, "0x5265c00", "86400000"),
	TYPED(grey, BOOSTER, " AUTO\r\n", "6"),
	TYPED(grey, POWER_STATE, "on\r\n", "on"),
	TYPED(grey, POWER_STATE, "Sleep", "sleep"),
	TYPED(grey, WAVEFORM, "c", "C"),
	TYPED(grey, CURSOR_MODE, "Reverse-Blink ", "reverse-blink"),
	TYPED(grey, WAVEFORM_EOR, "Auto", "0"),
	TYPED(grey, BIAS, " 1 / 8\r\n", "1/8"),
	TYPED(grey, BIAS, "1/0xa", "1/10"),
	TYPED(grey, BIAS, "1/8.0", "1/8"),
	TYPED(small, BIAS, "1/6.50", "1/6.5"),
	TYPED(large, MULTIPLIER, " 2.8\r\n", "2.8"),
	TYPED(large, MULTIPLIER, "5.0", "5"),
	TYPED(grey, ACTIVE_ROWS, " 0x10\r\n", "16"),
	TYPED(grey, ACTIVE_ROWS, "016", "16"),
	TYPED(grey, ACTIVE_ROWS, "0x20 - 0x2F", "32-47"),
	TYPED(color, ACTIVE_ROWS, "0-7, 64-79\r\n", "0-7,64-79"),
	TYPED(color, ACTIVE_ROWS, "0-7 64-79", "0-7,64-79"),
	TYPED(small, ACTIVE_ROWS, "0\n", "0"),
	TYPED(grey, DOUBLE_HEIGHT, " OFF\r\n", "off"),
	TYPED(grey, DOUBLE_HEIGHT, " 8 - 0x17 ", "8-23"),
	TYPED(grey, CURSOR_AREA, " 0x10, 010,\t8 8\r\n", "16 10 8 8"),
	TYPED(color, PALETTE, " Gamma\r\n", "gamma"),
	TYPED(color, PALETTE, "AUTO", "auto"),
	TYPED(color, PALETTE, " 0 1 2 3 4 5 6 0xF\r\n0 2 4 6 8 010 12 14\r\n0 5 10 15\r\n", LEVELS),
	TYPED(color, PALETTE, " 000, 0xF00 #0f0 FFF\r\n", "000 f00 0f0 fff", 4),
};

static const struct typed refused[] = {
	TYPED(grey, CONTRAST, " \r\n", "empty"),
	TYPED(grey, CONTRAST, "1f", "after 0x"),
	TYPED(grey, CONTRAST, "0b1", "after 0x"),
	TYPED(grey, CONTRAST, "0x", "not a whole number"),
	TYPED(grey, CONTRAST, "on", "not a whole number"),
	TYPED(grey, CONTRAST, "- 0", "not a whole number"),
	TYPED(grey, CONTRAST, "2 0", "not a whole number"),
	TYPED(grey, CONTRAST, "50%", "not a whole number"),
	TYPED(grey, CONTRAST, "1.5", "not a whole number"),
	TYPED(grey, CONTRAST, "-1", "no such"),
	TYPED(grey, CONTRAST, "0x100000005", "no such"),
	TYPED(grey, CONTRAST, "auto", "no such"),
	TYPED(grey, BOOSTER, "-1", "no such"),
	TYPED(grey, REFRESH_INTERVAL, "1,000", "not a whole number"),
	TYPED(grey, REFRESH_INTERVAL, "100s", "not a whole number"),
	TYPED(grey, REVERSED, "10", "neither on nor off"),
	TYPED(grey, REVERSED, "o", "neither on nor off"),
	TYPED(grey, REVERSED, "nonsense", "neither on nor off"),
	TYPED(grey, REVERSED, "yes no", "neither on nor off"),
	TYPED(grey, POWER_STATE, "off", "no such"),
	TYPED(grey, POWER_STATE, "s", "no such"),
	TYPED(grey, POWER_STATE, "1", "no such"),
	TYPED(grey, BIAS, "8", "fraction"),
	TYPED(grey, BIAS, "11", "fraction"),
	TYPED(grey, BIAS, "0.125", "fraction"),
	TYPED(small, BIAS, "1/6.55", "no such"),
	TYPED(small, BIAS, "1/0x6.5", "no such"),
	TYPED(small, BIAS, "1/6\n.5", "no such"),
	TYPED(large, MULTIPLIER, "50", "no such"),
	TYPED(grey, ACTIVE_ROWS, "32 47", "FIRST-LAST"),
	TYPED(grey, ACTIVE_ROWS, "47-32", "end above"),
	TYPED(grey, ACTIVE_ROWS, "32-47-63", "FIRST-LAST"),
	TYPED(color, ACTIVE_ROWS, "0-7,16-23,32-39", "too many"),
	TYPED(grey, DOUBLE_HEIGHT, "0", "FIRST-LAST"),
	TYPED(grey, CURSOR_AREA, "1 2 3", "four numbers"),
	TYPED(grey, CURSOR_AREA, "1 2 3 4,", "four numbers"),
	TYPED(grey, CURSOR_AREA, "1 2 -3 4", "four numbers"),
	TYPED(grey, CURSOR_AREA, "1 2 0 4", "empty"),
	TYPED(grey, PALETTE, LEVELS, "no such"),
	TYPED(color, PALETTE, "000 f00 0f0 fff", "20 codes"),
	TYPED(color, PALETTE, "000000 ff0000 00ff00 ffffff", "three hexadecimal", 4),
	TYPED(color, PALETTE, "000 0x0x1 +ff fff", "three hexadecimal", 4),
	TYPED(color, PALETTE, "000 f00 0f0", "three hexadecimal", 4),
};

/* Returns what reads back, or the cause. */
static const char *type(struct __test_metadata *_metadata, const struct typed *typed, int error)
{
	struct hd667xx_config request, before, config;
	static char text[128];
	const char *why;

	hd667xx_defaults(typed->board, &request);
	if (typed->colors)
		request.color_mode = typed->colors;
	before = request;

	ASSERT_EQ(error, hd667xx_parse(typed->board, &request, typed->id, typed->text, &why))
		TH_LOG("\"%s\"", typed->text);
	if (error) {
		EXPECT_EQ(0, memcmp(&before, &request, sizeof(request)));
		return why;
	}

	ASSERT_EQ(0, hd667xx_resolve(typed->board, &request, &config, &why));
	hd667xx_format(typed->board, &config, typed->id, text, sizeof(text));
	return text;
}

TEST(every_syntax_is_accepted)
{
	for (int i = 0; i < ARRAY_SIZE(accepted); i++) {
		const char *result = type(_metadata, &accepted[i], 0);

		EXPECT_STREQ(accepted[i].result, result);
	}
}

TEST(flags_take_the_usual_words)
{
	static const char *const words[][2] = {
		{ "0", "1" }, { "N", "y" }, { "no", "YES" }, { "Off\r\n", " on" }, { "f", "T" },
		{ "False", "true" }, { "disable", "Enable" }, { "disabled", "enabled" },
		{ "00", "0x1" },
	};

	for (int i = 0; i < 2 * ARRAY_SIZE(words); i++) {
		struct typed typed = TYPED(grey, REVERSED, words[i / 2][i % 2]);
		const char *result = type(_metadata, &typed, 0);

		EXPECT_STREQ(i % 2 ? "1" : "0", result);
	}
}

TEST(bad_text_is_refused_with_its_cause)
{
	for (int i = 0; i < ARRAY_SIZE(refused); i++) {
		const char *why = type(_metadata, &refused[i], -EINVAL);

		EXPECT_NE(NULL, strstr(why, refused[i].result))
			TH_LOG("\"%s\": %s", refused[i].text, why);
	}
}

TEST(only_the_external_reference_counts_as_external)
{
	const struct hd667xx_board *boards[] = { &grey, &color, &large };
	int externals = 0;

	for (int i = 0; i < ARRAY_SIZE(boards); i++) {
		struct hd667xx_config request;
		const char *why;

		hd667xx_defaults(boards[i], &request);
		EXPECT_FALSE(hd667xx_reference_is_external(boards[i], &request));
		if (hd667xx_has(boards[i], HD667XX_REFERENCE))
			ASSERT_EQ(0, hd667xx_parse(boards[i], &request, HD667XX_REFERENCE,
						   "external", &why));
		externals += hd667xx_reference_is_external(boards[i], &request);
	}
	EXPECT_EQ(2, externals);
}

TEST_HARNESS_MAIN
