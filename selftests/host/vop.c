// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel's operating voltage (Vop). Over a sweep of supplies and voltages, the words that
 * the driver sends must come within a contrast step of it if any safe ones can. If none
 * can, the driver must say so, and the supply that it suggests must work.
 */
#include "harness.h"

#include "circuit.h"

#define MV	1000

FIXTURE(vop) {
	struct circuit safe[CIRCUIT_CODES];
};

/* The contrast resistor has @steps of @step R. Voltages are in millivolts. */
FIXTURE_VARIANT(vop) {
	const struct hd667xx_chip *chip;
	int steps;
	double step;
	int icon_rows, vcc, vregl, vci[4], lowest_vop, highest_vop, partial_rows[3];
};

#define CHIP(name, ...)	FIXTURE_VARIANT_ADD(vop, name) { &hd667xx_##name, __VA_ARGS__ }

CHIP(hd66750s, 64, 0.05, 0, 3300, 0, { 2000, 2500, 3000, 3300 }, 4000, 15400, { 72, 88, 104 });
CHIP(hd66753, 128, 0.05, 0, 3300, 0, { 2000, 2500, 2700, 3300 }, 4000, 16400, { 16, 32, 96 });
CHIP(hd66760, 128, 0.05, 0, 3300, 2500, { 2000, 2500, 3000, 3300 }, 5000, 15400, { 16, 40, 64 });
CHIP(hd66724, 32, 0.1, 2, 3300, 0, { 1800, 2100, 2800, 3000 }, 2000, 6400, { 0, 8, 16 });
CHIP(hd66705u, 16, 0.4, 2, 3300, 0, { 1200, 2000, 2500, 3300 }, 1500, 8000, { 8, 8, 8 });
CHIP(hd66764, 128, 0.03, 0, 3000, 1000, { 1500, 1800, 2500, 2700 }, 6000, 21000, { 40, 90, 150 });

FIXTURE_SETUP(vop)
{
}

FIXTURE_TEARDOWN(vop)
{
}

static struct hd667xx_board board_of(const FIXTURE_VARIANT(vop) * variant, int vci_mv, int vop_mv)
{
	const struct hd667xx_chip *chip = variant->chip;

	return (struct hd667xx_board){
		chip, chip->role, chip->width, chip->height, .slowest_hz = 50000,
		.supply_uv = { variant->vcc * MV, vci_mv * MV },
		.reference_uv = variant->vregl * MV,
		.wired_booster = chip->wired_booster ? 2 : 0,
		.vop = { vop_mv * MV, chip->height, hd667xx_duty(chip, chip->height)->bias },
	};
}

static struct hd667xx_config request_for(const struct hd667xx_board *board)
{
	struct hd667xx_config request;

	hd667xx_defaults(board, &request);
	request.contrast = HD667XX_AUTO;
	return request;
}

static double drive_of(const struct circuit *sent)
{
	return sent->step_uv * sent->divider;
}

static bool within_a_step(const struct circuit *sent, double step, double wanted_uv)
{
	return fabs(drive_of(sent) / wanted_uv - 1) <= step * sent->step_uv / sent->top * 1.05;
}

static bool can_reach(const FIXTURE_VARIANT(vop) * variant, const struct hd667xx_board *board,
		      const struct hd667xx_config *request, const struct circuit *safe, int count,
		      double divider)
{
	int value[HD667XX_SETTINGS];

	circuit_values(request, value);
	for (int i = 0; i < count; i++) {
		double share = safe[i].top * divider / board->vop.uv;

		if (circuit_matches(board, &safe[i], value) && share >= divider + variant->step &&
		    share <= divider + variant->steps * variant->step)
			return true;
	}
	return false;
}

/* Returns whether the advice names a supply. */
static bool expect_advice_to_work(struct __test_metadata *_metadata, struct hd667xx_board board,
				  const struct hd667xx_config *config, double step)
{
	struct hd667xx_config request = request_for(&board), fixed;
	char advice[HD667XX_ADVICE_SIZE];
	struct circuit sent;
	const char *at;

	hd667xx_format_advice(&board, &request, config, advice, sizeof(advice));
	EXPECT_NE(NULL, strstr(advice, "where the panel needs")) TH_LOG("%s", advice);
	at = strstr(advice, "vci-supply at ");
	if (!at)
		return false;

	board.supply_uv[HD667XX_VCI] = atoi(strchr(at, '(') + 1);
	ASSERT_EQ(0, hd667xx_resolve(&board, &request, &fixed, &at));
	sent = circuit_programmed(&board, &fixed);
	EXPECT_TRUE(sent.safe && circuit_in_range(&board, &sent) &&
		    within_a_step(&sent, step, board.vop.uv))
		TH_LOG("%s", advice);
	return true;
}

TEST_F_TIMEOUT(vop, is_reached_or_reported, 120)
{
	int reached = 0, advised = 0;

	for (int i = 0; i < ARRAY_SIZE(variant->vci); i++) {
		struct hd667xx_board board = board_of(variant, variant->vci[i], 0);
		int count = circuit_list_safe(&board, self->safe);
		int stride = (variant->highest_vop - variant->lowest_vop) / 29;

		for (int mv = variant->lowest_vop; mv <= variant->highest_vop; mv += stride) {
			struct hd667xx_config request = request_for(&board), config;
			struct circuit sent;
			const char *why;

			board.vop.uv = mv * MV;
			ASSERT_EQ(0, hd667xx_resolve(&board, &request, &config, &why));
			sent = circuit_programmed(&board, &config);
			ASSERT_TRUE(sent.safe);

			if (hd667xx_voltages(&board, &config).warning < HD667XX_OFF_TARGET) {
				ASSERT_TRUE(within_a_step(&sent, variant->step, board.vop.uv))
					TH_LOG("%d mV from %d mV", mv, variant->vci[i]);
				reached++;
				continue;
			}
			ASSERT_FALSE(can_reach(variant, &board, &request, self->safe, count,
					       sent.divider))
				TH_LOG("%d mV from %d mV", mv, variant->vci[i]);
			advised += expect_advice_to_work(_metadata, board, &config, variant->step);
		}
	}
	TH_LOG("%d reached, %d advised", reached, advised);
	EXPECT_LT(0, reached);
	EXPECT_LT(0, advised);
}

static double lit_rms(const struct circuit *sent, int commons)
{
	return sent->step_uv * sqrt((sent->divider * sent->divider + commons - 1) / commons);
}

TEST_F(vop, partial_display_keeps_the_rms_voltage)
{
	int vop_mv = variant->chip->wired_booster ? 4200 : variant->highest_vop * 4 / 5;
	struct hd667xx_board board = board_of(variant, variant->vci[1], vop_mv);
	struct hd667xx_config request, config;
	struct circuit whole, partial;
	const char *why;

	request = request_for(&board);
	ASSERT_EQ(0, hd667xx_resolve(&board, &request, &config, &why));
	whole = circuit_programmed(&board, &config);
	ASSERT_TRUE(within_a_step(&whole, variant->step, board.vop.uv));

	for (int i = 0; i < ARRAY_SIZE(variant->partial_rows); i++) {
		int rows = variant->partial_rows[i];
		double ratio;

		ASSERT_EQ(0, hd667xx_assign(&board, &request, HD667XX_ACTIVE_ROWS, rows));
		ASSERT_EQ(0, hd667xx_resolve(&board, &request, &config, &why));
		partial = circuit_programmed(&board, &config);
		ratio = lit_rms(&whole, board.height + variant->icon_rows) /
			lit_rms(&partial, rows + variant->icon_rows);
		EXPECT_TRUE(partial.safe &&
			    within_a_step(&partial, variant->step, drive_of(&partial) * ratio))
			TH_LOG("%d rows: %.3f", rows, ratio);
	}
}

TEST_F(vop, a_contrast_wins_and_moves_nothing_else)
{
	int vop_mv = variant->highest_vop * 3 / 5;
	struct hd667xx_board board = board_of(variant, variant->vci[1], vop_mv);
	struct hd667xx_config request = request_for(&board), chosen, config;
	const char *why;
	int warned = 0;

	ASSERT_EQ(0, hd667xx_resolve(&board, &request, &chosen, &why));
	for (int contrast = 0; contrast < variant->steps; contrast++) {
		double error;
		struct circuit sent;

		ASSERT_TRUE(hd667xx_try_value(&board, &request, HD667XX_CONTRAST, contrast,
					      &config));
		chosen.contrast = contrast;
		ASSERT_EQ(0, memcmp(&chosen, &config, sizeof(config)));

		/* An on pixel has at most 1.3 times the voltage of an off one at these duties. */
		sent = circuit_programmed(&board, &config);
		error = fabs(drive_of(&sent) / board.vop.uv - 1);
		if (hd667xx_voltages(&board, &config).warning >= HD667XX_OFF_TARGET) {
			ASSERT_LT(0.02, error);
			warned++;
		} else {
			ASSERT_GT(0.12, error);
		}
	}
	EXPECT_LT(0, warned);

	board.vop.uv = 0;
	EXPECT_FALSE(hd667xx_try_value(&board, &request, HD667XX_CONTRAST, HD667XX_AUTO, &config));
}

/* From 2.5 V these rows fall between two booster factors. 3.5 V would suit them alone. */
TEST(advice_in_a_partial_display_suits_the_whole_panel_too)
{
	const FIXTURE_VARIANT(vop) variant = { &hd667xx_hd66750s, .vcc = 3300 };
	struct hd667xx_board board = board_of(&variant, 2500, 13500);
	struct hd667xx_config request = request_for(&board), config;
	char advice[HD667XX_ADVICE_SIZE];
	const char *why;

	ASSERT_EQ(0, hd667xx_assign(&board, &request, HD667XX_ACTIVE_ROWS, 32));
	ASSERT_EQ(0, hd667xx_resolve(&board, &request, &config, &why));
	hd667xx_format_advice(&board, &request, &config, advice, sizeof(advice));
	EXPECT_NE(NULL, strstr(advice, "vci-supply at 3.00 V")) TH_LOG("%s", advice);
}

/* Rockbox's settings for the iPods, and then TI's. The highest Vci that each allows is assumed. */
TEST(settings_that_ran_on_real_panels_draw_no_warning)
{
	static const struct {
		int rows, bias, booster, multiplier, contrast, waveform_rows;
	} real[] = {
		{ 128, 70, 6, 50, 99 }, { 110, 70, 6, 50, 106 }, { 128, 60, 5, 50, 92 },
		{ 128, 60, 5, 50, 106 }, { 128, 70, 5, 45, 92 }, { 128, 70, 5, 50, 106 },
		{ 110, 70, 6, 50, 102, 13 },
	};

	for (int i = 0; i < ARRAY_SIZE(real); i++) {
		struct hd667xx_board board = {
			&hd667xx_hd66753, HD667XX_GRAPHICS, 138, real[i].rows,
			.supply_uv = { 3300 * MV, 16500 * MV / real[i].booster },
			.reference_uv = 2500 * MV,
		};
		struct hd667xx_config request, config;
		const char *why;

		hd667xx_defaults(&board, &request);
		request.bias = real[i].bias;
		request.booster = real[i].booster;
		request.multiplier = real[i].multiplier;
		request.contrast = real[i].contrast;
		if (real[i].waveform_rows) {
			request.waveform = HD667XX_WAVEFORM_C;
			request.waveform_rows = real[i].waveform_rows;
			request.waveform_eor = 0;
		}
		ASSERT_EQ(0, hd667xx_resolve(&board, &request, &config, &why));
		EXPECT_EQ(0, hd667xx_voltages(&board, &config).warnings) TH_LOG("case %d", i);
	}
}

TEST_HARNESS_MAIN
