// SPDX-License-Identifier: GPL-2.0-only
/*
 * Warnings: harmless conditions that degrade the picture. The driver must warn if
 * and only if a voltage is outside the datasheet's range, its suggested fixes must
 * work, and its defaults must give no warning on the supplies that the manual recommends.
 */
#include <errno.h>

#include "harness.h"

#include "circuit.h"

#define MV		1000
#define NOT_A_RANGE	(BIT(HD667XX_OFF_TARGET) | BIT(HD667XX_UNREADABLE) | \
			 BIT(HD667XX_OFF_ICONS_SHOW) | BIT(HD667XX_ALL_ICONS_ON))

/* Supplies are in millivolts. The first board of a chip is the one that the manual recommends. */
struct supplies {
	int vcc, vci, vlcd, reference;
};

FIXTURE(ranges) {
};

FIXTURE_VARIANT(ranges) {
	const struct hd667xx_chip *chip;
	struct supplies boards[6];
};

#define CHIP(name, ...)	FIXTURE_VARIANT_ADD(ranges, name) { &hd667xx_##name, { __VA_ARGS__ } }

CHIP(hd66750s, { 3300, 2500 }, { 3300, 3300 }, { 3300, 1511 }, { 3300, 0, 9013 });
CHIP(hd66753, { 3300, 2500 }, { 3300, 3300 }, { 0, 1511 }, { 0, 0, 4913 }, { 0, 0, 16013, 1300 });
CHIP(hd66760, { 3300, 2500 }, { 3300, 3300 }, { 3600, 1611 }, { 0, 0, 14013 }, { 3600, 0, 5013 });
CHIP(hd66724, { 3300, 2800 }, { 5000, 2011 }, { 1800, 1411 }, { 5000, 0, 3013 }, { 0, 0, 1013 });
CHIP(hd66725, { 3300, 3000 });
CHIP(hd66705u, { 3300 }, { 5000, 1013 }, { 5000, 913 }, { 2411 }, { 3300, 0, 2913 });
CHIP(hd66764, { 3300, 0, 0, 1200 }, { 2411, 0, 0, 1000 }, { 3300, 1411, 0, 811 });

FIXTURE_SETUP(ranges)
{
}

FIXTURE_TEARDOWN(ranges)
{
}

static struct hd667xx_board board_of(const struct hd667xx_chip *chip, const struct supplies *mv)
{
	return (struct hd667xx_board){
		chip, chip->role, chip->width, chip->height, .slowest_hz = 50000,
		.supply_uv = { mv->vcc * MV, mv->vci * MV, mv->vlcd * MV },
		.reference_uv = mv->reference * MV, .wired_booster = chip->wired_booster ? 2 : 0,
	};
}

static struct hd667xx_config request_rows(const struct hd667xx_board *board, int rows)
{
	struct hd667xx_config request;

	hd667xx_defaults(board, &request);
	request.rows[0].count = rows;
	return request;
}

/* Whether the board has such a value, or lacks the setting and @value is the first one tried. */
static bool try_assign(const struct hd667xx_board *board, struct hd667xx_config *request,
		       enum hd667xx_setting id, int value)
{
	return hd667xx_has(board, id) ? !hd667xx_assign(board, request, id, value) : !value;
}

/* Returns whether the circuit is in range. */
static bool expect_report(struct __test_metadata *_metadata, const struct hd667xx_board *board,
			  const struct hd667xx_config *config)
{
	struct hd667xx_voltages volts = hd667xx_voltages(board, config);
	struct circuit sent = circuit_programmed(board, config);
	bool in_range = circuit_in_range(board, &sent);

	ASSERT_EQ(sent.supply, volts.lcd_supply_uv);
	ASSERT_GT(2, fabs(sent.step_uv * sent.divider - volts.drive_uv));

	/* Right on an edge, rounding may decide. */
	for (int side = -1; side <= 1; side += 2) {
		struct circuit nudged = sent;

		nudged.step_uv *= 1 + side * 0.000002;
		if (circuit_in_range(board, &nudged) != in_range)
			return in_range;
	}

	ASSERT_EQ(in_range, !(volts.warnings & ~NOT_A_RANGE)) {
		TH_LOG("%d uV from %d, warnings %#x", volts.drive_uv, volts.lcd_supply_uv,
		       volts.warnings);
	}
	return in_range;
}

static void walk_contrasts(struct __test_metadata *_metadata, const struct hd667xx_board *board,
			   struct hd667xx_config request, int seen[2])
{
	struct hd667xx_config config;
	const char *why;

	for (int contrast = 0; try_assign(board, &request, HD667XX_CONTRAST, contrast); contrast++)
		if (!hd667xx_resolve(board, &request, &config, &why))
			seen[expect_report(_metadata, board, &config)]++;
}

#define for_each_board(mv) \
	for (const struct supplies *(mv) = variant->boards; (mv)->vcc || (mv)->vlcd; (mv)++)

TEST_F(ranges, reported_exactly_if_missed)
{
	int seen[2] = { };

	for_each_board(mv) {
		struct hd667xx_board board = board_of(variant->chip, mv);
		struct hd667xx_config request = request_rows(&board, board.height);

		for (int booster = 0; booster <= HD667XX_MAX_BOOSTER; booster++)
			for (int bias = 0; bias <= 130; bias += 5)
				if (try_assign(&board, &request, HD667XX_BOOSTER, booster) &&
				    try_assign(&board, &request, HD667XX_BIAS, bias))
					walk_contrasts(_metadata, &board, request, seen);
	}
	EXPECT_LT(0, seen[false]);
	EXPECT_LT(0, seen[true]);
}

/* Returns whether there was a warning with a suggested fix. */
static bool try_fix(struct __test_metadata *_metadata, const struct hd667xx_board *board,
		    struct hd667xx_config request)
{
	struct hd667xx_config now, fixed;
	struct hd667xx_voltages volts;
	const char *why;
	int id;

	if (hd667xx_resolve(board, &request, &now, &why))
		return false;
	volts = hd667xx_voltages(board, &now);
	id = volts.warning ? hd667xx_suggest_fix(board, &request, &volts, &fixed) : -ENOENT;
	if (id < 0)
		return false;

	ASSERT_EQ(0, hd667xx_assign(board, &request, id, hd667xx_config_get(&fixed, id)));
	ASSERT_EQ(0, hd667xx_resolve(board, &request, &now, &why));
	EXPECT_TRUE(expect_report(_metadata, board, &now));
	EXPECT_EQ(0, hd667xx_voltages(board, &now).warning);
	return true;
}

TEST_F(ranges, suggested_fixes_work)
{
	static const enum hd667xx_setting varied[] = {
		HD667XX_CONTRAST, HD667XX_BOOSTER, HD667XX_MULTIPLIER,
	};
	int fixes = 0;

	for_each_board(mv) {
		struct hd667xx_board board = board_of(variant->chip, mv);

		for (int i = 0; i < ARRAY_SIZE(varied) * 128; i++) {
			struct hd667xx_config request = request_rows(&board, board.height);

			if (try_assign(&board, &request, varied[i / 128], i % 128))
				fixes += try_fix(_metadata, &board, request);
		}
	}
	EXPECT_LT(0, fixes);
}

/*
 * At full height there must be no warning. With fewer rows the picture must be readable,
 * and every level in range except where the chip's factors or amplifiers leave no choice.
 */
TEST_F(ranges, defaults_are_in_range)
{
	struct hd667xx_board board = board_of(variant->chip, variant->boards);
	struct hd667xx_config request, config;
	const char *why;

	for (int rows = 16; rows <= board.height; rows += board.height - rows < 8 ? 4 : 8) {
		bool forced = (board.chip == &hd667xx_hd66750s && rows > 16 && rows <= 32) ||
			      (board.chip == &hd667xx_hd66764 && rows <= 48);
		enum hd667xx_warning warning;

		request = request_rows(&board, rows);
		ASSERT_EQ(0, hd667xx_resolve(&board, &request, &config, &why));
		warning = hd667xx_voltages(&board, &config).warning;
		EXPECT_GT(forced ? HD667XX_UNREADABLE : 1, warning)
			TH_LOG("%d rows", rows);
	}
}

/* The booster factor that "auto" chooses, and the warning at the default contrast. */
TEST(common_supplies)
{
	static const struct {
		const struct hd667xx_chip *chip;
		struct supplies mv;
		int booster;
		enum hd667xx_warning warning;
	} cases[] = {
		{ &hd667xx_hd66750s, { 3300, 3300 }, 2, HD667XX_UNREADABLE },
		{ &hd667xx_hd66750s, { 3300, 3000 }, 5, HD667XX_NO_WARNING },
		{ &hd667xx_hd66750s, { 1800, 1800 }, 6, HD667XX_UNREADABLE },
		{ &hd667xx_hd66760, { 3300, 3300 }, 4, HD667XX_UNREADABLE },
		{ &hd667xx_hd66760, { 3300, 3000 }, 5, HD667XX_NO_WARNING },
		{ &hd667xx_hd66753, { 3300, 3300 }, 5, HD667XX_NO_WARNING },
		{ &hd667xx_hd66724, { 3300, 2000 }, 2, HD667XX_UNREADABLE },
		{ &hd667xx_hd66724, { 5000, 2000 }, 3, HD667XX_NO_WARNING },
		{ &hd667xx_hd66724, { 5500, 2700 }, 2, HD667XX_LOW_SUPPLY },
	};

	for (int i = 0; i < ARRAY_SIZE(cases); i++) {
		struct hd667xx_board board = board_of(cases[i].chip, &cases[i].mv);
		struct hd667xx_config request = request_rows(&board, board.height), config;
		const char *why;

		ASSERT_EQ(0, hd667xx_resolve(&board, &request, &config, &why));
		EXPECT_EQ(cases[i].booster, config.booster)
			TH_LOG("case %d", i);
		EXPECT_EQ(cases[i].warning, hd667xx_voltages(&board, &config).warning)
			TH_LOG("case %d", i);
	}
}

/* Simulate a period of waveform C. Returns the worst imbalance of any row, in frames. */
static int imbalance_of(int duty, int n, bool eor)
{
	int worst = 0;

	for (int row = 0; row < duty; row++) {
		int sum = 0;

		for (int frame = 0; frame < 2 * n; frame++)
			sum += ((frame * duty + row) / n + eor * frame) % 2 ? 1 : -1;
		worst = max(worst, abs(sum));
	}
	return worst;
}

TEST(waveform_is_refused_only_if_a_row_never_alternates)
{
	struct hd667xx_board board = board_of(&hd667xx_hd66753, &(struct supplies){ 3300, 2500 });
	int uneven = 0, refused = 0;

	for (int i = 0; i < 17 * 32 * 3; i++) {
		int duty = min(8 + i % 17 * 8, 132), n = 1 + i / 17 % 32, eor = i / (17 * 32) - 1;
		struct hd667xx_config request, config;
		const char *why;
		int ret, imbalance;
		bool worse;

		board.height = duty;
		request = request_rows(&board, duty);
		request.waveform = HD667XX_WAVEFORM_C;
		request.waveform_rows = n;
		request.waveform_eor = eor;
		ret = hd667xx_resolve(&board, &request, &config, &why);
		if (eor == HD667XX_AUTO) {
			ASSERT_EQ(0, ret);
			ASSERT_EQ(0, imbalance_of(duty, n, config.waveform_eor));
			continue;
		}

		imbalance = imbalance_of(duty, n, eor);
		ASSERT_EQ(imbalance == 2 * n ? -EINVAL : 0, ret);
		refused += !!ret;
		if (ret)
			continue;

		/* TI's board runs with one frame in 13 unbalanced. */
		worse = imbalance * 13 > 2 * n;
		uneven += worse;
		ASSERT_EQ(worse, !!(hd667xx_voltages(&board, &config).warnings &
				    BIT(HD667XX_UNEVEN_WAVEFORM)));
	}
	EXPECT_LT(0, uneven);
	EXPECT_LT(0, refused);
}

TEST_HARNESS_MAIN
