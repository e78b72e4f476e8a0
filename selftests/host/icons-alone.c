// SPDX-License-Identifier: GPL-2.0-only
/* With active_rows at 0: the duty, the booster and the warnings, against the circuit model. */
#include <errno.h>

#include "harness.h"

#include "circuit.h"

/* The RMS voltage on a pixel that is on, as the manual gives it for panels of few rows. */
#define USUAL_UV	1265000

static struct hd667xx_board board_of(const struct hd667xx_chip *chip, int vci_mv, int vlcd_mv)
{
	return (struct hd667xx_board){
		chip, chip->role, chip->width, chip->height, .slowest_hz = 50000,
		.supply_uv = { 3300000, vci_mv * 1000, vlcd_mv * 1000 },
		.wired_booster = chip->wired_booster ? 2 : 0,
	};
}

static struct hd667xx_config request_icons(const struct hd667xx_board *board)
{
	struct hd667xx_config request;

	hd667xx_defaults(board, &request);
	hd667xx_assign(board, &request, HD667XX_ACTIVE_ROWS, 0);
	return request;
}

/* An icon has @steps resistors across it during its own line, and one during the other. */
static double rms_uv(const struct circuit *circuit, double steps)
{
	return circuit->step_uv * sqrt((steps * steps + 1) / 2);
}

static bool warns(const struct hd667xx_board *board, const struct hd667xx_config *config,
		  enum hd667xx_warning warning)
{
	return hd667xx_voltages(board, config).warnings & BIT(warning);
}

TEST(warnings_follow_the_rms_voltages)
{
	int seen[3] = { };

	for (int i = 0; i < 12 * 6 * 32; i++) {
		struct hd667xx_board board = board_of(&hd667xx_hd66724, 0, 1000 + i % 12 * 500);
		struct hd667xx_config request = request_icons(&board), config;
		struct circuit sent;
		const char *why;
		double on, off;

		ASSERT_EQ(0, hd667xx_assign(&board, &request, HD667XX_BIAS, 40 + i / 12 % 6 * 5));
		ASSERT_EQ(0, hd667xx_assign(&board, &request, HD667XX_CONTRAST, i / (12 * 6)));
		ASSERT_EQ(0, hd667xx_resolve(&board, &request, &config, &why));
		sent = circuit_programmed(&board, &config);
		on = rms_uv(&sent, sent.divider) / USUAL_UV;
		off = rms_uv(&sent, sent.divider - 2) / USUAL_UV;

		/* Right on an edge, rounding may decide. */
		if (fabs(on - 0.7) < 0.005 || fabs(off - 0.85) < 0.005 || fabs(off - 1) < 0.005)
			continue;
		ASSERT_EQ(on < 0.7, warns(&board, &config, HD667XX_UNREADABLE));
		ASSERT_EQ(off > 0.85, warns(&board, &config, HD667XX_OFF_ICONS_SHOW));
		ASSERT_EQ(off > 1, warns(&board, &config, HD667XX_ALL_ICONS_ON));
		seen[0] += on < 0.7;
		seen[1] += on > 0.7 && off < 0.85;
		seen[2] += off > 1;
	}
	EXPECT_TRUE(seen[0] && seen[1] && seen[2]);
}

/* The supply must be in range where a factor allows it, but never so high that all icons show. */
TEST(auto_booster_leaves_a_usable_contrast)
{
	for (int vci_mv = 1700; vci_mv <= 3000; vci_mv += 50) {
		struct hd667xx_board board = board_of(&hd667xx_hd66724, vci_mv, 0);
		struct hd667xx_config request = request_icons(&board), config;
		struct circuit sent;
		const char *why;

		request.contrast = 0;
		ASSERT_EQ(0, hd667xx_resolve(&board, &request, &config, &why));
		sent = circuit_programmed(&board, &config);
		EXPECT_EQ(40, config.bias);
		EXPECT_GT(0.85 * USUAL_UV, rms_uv(&sent, sent.divider - 2))
			TH_LOG("Vci %d mV", vci_mv);
		EXPECT_EQ(vci_mv <= 2400 || vci_mv == 3000, circuit_in_range(&board, &sent))
			TH_LOG("Vci %d mV", vci_mv);
	}
}

TEST(advice_suits_the_duty)
{
	static const struct {
		int vci_mv, vlcd_mv;
		const char *advice;
	} cases[] = {
		{ 3000, 0, "" },
		{ 2800, 0, "range: icons alone need an LCD supply of 3 to 4.8 V" },
		{ 2200, 0, "shows icons that are off: set contrast to 0" },
		{ 0, 6000, "shows icons that are off: icons alone need" },
		{ 0, 1000, "on 2 rows, which usually need 2 V" },
	};

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		struct hd667xx_board board = board_of(&hd667xx_hd66724, cases[i].vci_mv,
						      cases[i].vlcd_mv);
		struct hd667xx_config request = request_icons(&board), config;
		char advice[HD667XX_ADVICE_SIZE];
		const char *why;

		ASSERT_EQ(0, hd667xx_resolve(&board, &request, &config, &why));
		hd667xx_format_advice(&board, &request, &config, advice, sizeof(advice));
		EXPECT_TRUE(strstr(advice, cases[i].advice) && !*advice == !*cases[i].advice)
			TH_LOG("case %d: %s", i, advice);
	}
}

/* The duty that a panel of @height gets with @rows active, or the error. */
static int duty_of(const struct hd667xx_chip *chip, int height, int rows)
{
	struct hd667xx_board board = board_of(chip, 2500, 0);
	struct hd667xx_config request, config;
	const char *why;
	int ret;

	board.height = height;
	hd667xx_defaults(&board, &request);
	hd667xx_assign(&board, &request, HD667XX_ACTIVE_ROWS, rows);
	ret = hd667xx_resolve(&board, &request, &config, &why);
	return ret ?: hd667xx_duty(chip, hd667xx_scanned_rows(&config))->rows;
}

TEST(only_the_hd66724_and_hd66725_change_duty)
{
	EXPECT_EQ(2, duty_of(&hd667xx_hd66724, 24, 0));
	EXPECT_EQ(2, duty_of(&hd667xx_hd66725, 16, 0));
	EXPECT_EQ(8, duty_of(&hd667xx_hd66724, 2, 2));
	EXPECT_EQ(16, duty_of(&hd667xx_hd66705u, 16, 0));
	EXPECT_EQ(8, duty_of(&hd667xx_hd66705u, 8, 0));
	EXPECT_EQ(-EINVAL, duty_of(&hd667xx_hd66750s, 128, 0));
	EXPECT_EQ(-EINVAL, duty_of(&hd667xx_hd66764, 176, 0));
}

/* Otherwise the rows could not come back. */
TEST(double_height_must_still_fit_the_panel)
{
	struct hd667xx_board board = board_of(&hd667xx_hd66724, 3000, 0);
	struct hd667xx_config request, config;
	const char *why;

	board.height = 16;
	request = request_icons(&board);
	request.double_height = (struct hd667xx_band){ 0, 16 };
	EXPECT_EQ(0, hd667xx_resolve(&board, &request, &config, &why));
	request.double_height.first = 8;
	EXPECT_EQ(-EINVAL, hd667xx_resolve(&board, &request, &config, &why));
}

TEST_HARNESS_MAIN
