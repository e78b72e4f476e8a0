// SPDX-License-Identifier: GPL-2.0-only
/*
 * Try every combination of the settings that affect a voltage limit, over a sweep
 * of supplies. hd667xx_resolve() must accept a combination if and only if some
 * register values implement it safely, and the driver must then send such values.
 */
#include <errno.h>

#include "harness.h"

#include "circuit.h"

#define LIST(...)	((const int[]){ __VA_ARGS__, END })
#define END		INT_MIN
#define AUTO		HD667XX_AUTO
#define NONE		LIST(0)
#define for_each(item, list) for (const int *(item) = (list); *(item) != END; (item)++)

/* The last millivolt within @limit when multiplied by @times, and the first past it. */
#define EDGE(limit, times)	(limit) / (times), (limit) / (times) + 1

/* Supplies are in millivolts, with 0 for one that is absent. */
struct sweep {
	const struct hd667xx_chip *chip;
	const int *vcc, *vci, *vlcd, *reference, *vlref, *wired;
	const int *values[HD667XX_SETTINGS];
	const int *rows;
};

struct walk {
	struct hd667xx_board board;
	struct circuit safe[CIRCUIT_CODES];
	int safe_count;
	long accepted, refused;
};

FIXTURE(limits) {
	struct walk walk;
};

FIXTURE_VARIANT(limits) {
	struct sweep sweep;
};

#define INDEXED_VCI \
	LIST(900, 1000, 1800, 2000, EDGE(15500, 7), 2500, EDGE(15500, 6), 2800, 3000, \
	     EDGE(15500, 5), 3300, EDGE(3600, 1), 5000)
#define INDEXED_VLCD	LIST(5000, 5699, 5700, 10499, 10500, 13500, EDGE(15500, 1), 24000)

#define HD66750S \
	.chip = &hd667xx_hd66750s, .vcc = LIST(0, EDGE(1799, 1), 2300, EDGE(3600, 1)), \
	.rows = LIST(8, 32, 40, 104, 112), \
	.values[HD667XX_BIAS] = LIST(AUTO, 40, 50, 60, 70, 80, 90, 100, 110), \
	.values[HD667XX_CONTRAST] = LIST(0, 32, 63)
#define HD66753 \
	.chip = &hd667xx_hd66753, .rows = LIST(8, 96), \
	.values[HD667XX_REFERENCE] = LIST(0, 1, 2), \
	.values[HD667XX_MULTIPLIER] = LIST(AUTO, 28, 35, 40, 45, 50, 55, 60, 65)
#define HD66753_BOOSTER	.values[HD667XX_BOOSTER] = LIST(AUTO, 3, 5, 6, 7)
#define HD66760_VCC	.vcc = LIST(0, EDGE(2299, 1), EDGE(3600, 1))
#define HD66760_VREG	.reference = LIST(1000, 1300, 2500)
#define HD66760_BOOSTER	.values[HD667XX_BOOSTER] = LIST(AUTO, 3, 4, 5, 6)
#define HD66760 \
	.chip = &hd667xx_hd66760, .rows = LIST(16, 32, 72), \
	.values[HD667XX_BIAS] = LIST(AUTO, 40, 100), \
	.values[HD667XX_CONTRAST] = LIST(0, 127), \
	.values[HD667XX_REFERENCE] = LIST(0, 1, 2, 3), \
	.values[HD667XX_MULTIPLIER] = LIST(AUTO, 4, 5, 6, 7, 8, 9, 10, 11)
#define HD66724(name) \
	.chip = &hd667xx_##name, .vcc = LIST(0, EDGE(1799, 1), EDGE(2499, 1), EDGE(5500, 1)), \
	.rows = LIST(0, 8, 16), \
	.values[HD667XX_BIAS] = LIST(AUTO, 40, 45, 50, 55, 60, 65), \
	.values[HD667XX_CONTRAST] = LIST(0, 16, 31)
#define HD66724_BOOSTER \
	.vci = LIST(1000, 1800, EDGE(6500, 3), 2500, EDGE(3000, 1), 3300, 5000), \
	.values[HD667XX_BOOSTER] = LIST(AUTO, 1, 2, 3)
#define HD66705U \
	.chip = &hd667xx_hd66705u, \
	.vcc = LIST(0, EDGE(2399, 1), EDGE(9000, 3), 3300, EDGE(9000, 2), 5000, EDGE(5500, 1)), \
	.rows = LIST(0, 8), .values[HD667XX_CONTRAST] = LIST(0, 15)
#define HD66764 \
	.chip = &hd667xx_hd66764, .rows = LIST(24, 96), \
	.reference = LIST(500, 900, EDGE(5500, 5), EDGE(5500, 4), EDGE(5500, 3), EDGE(5500, 2)), \
	.values[HD667XX_FIRST_STAGE] = LIST(AUTO, 2, 3), \
	.values[HD667XX_MULTIPLIER] = LIST(AUTO, 4, 6, 8, 9, 10, 12, 15, 16, 20, 25)
#define HD66764_BOOSTER	.values[HD667XX_BOOSTER] = LIST(AUTO, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12)
#define HD66764_INPUT	.values[HD667XX_BOOSTER_INPUT] = LIST(AUTO, 68, 76, 83, 92)

FIXTURE_VARIANT_ADD(limits, hd66750s) { {
	HD66750S, .vci = INDEXED_VCI, .values[HD667XX_BOOSTER] = LIST(AUTO, 2, 5, 6, 7),
} };

FIXTURE_VARIANT_ADD(limits, hd66760) { {
	HD66760, HD66760_VCC, HD66760_VREG, HD66760_BOOSTER, .vci = INDEXED_VCI,
} };

FIXTURE_VARIANT_ADD(limits, hd66760_vlref) { {
	HD66760, HD66760_BOOSTER, .reference = LIST(2500), .vci = LIST(2500, 3300),
	.vcc = LIST(0, EDGE(2199, 1)), .vlref = LIST(7000, EDGE(12500, 1), EDGE(15000, 1)),
} };

FIXTURE_VARIANT_ADD(limits, hd66753) { {
	HD66753, HD66753_BOOSTER, .vcc = LIST(0, EDGE(1699, 1), EDGE(3600, 1)),
	.vci = LIST(999, 1000, EDGE(16500, 7), 2499, 2500, EDGE(16500, 6), EDGE(16500, 5),
		    EDGE(3600, 1)),
	.reference = LIST(0, 1300, EDGE(14500, 11), 2500),
} };

FIXTURE_VARIANT_ADD(limits, hd66753_vlref) { {
	HD66753, HD66753_BOOSTER, .vci = LIST(2500), .vlref = LIST(EDGE(12500, 1), EDGE(15000, 1)),
} };

FIXTURE_VARIANT_ADD(limits, hd66753_vlcd) { {
	HD66753, .vlcd = LIST(5000, 14799, 14800, EDGE(16500, 1)), .reference = LIST(0, 1300),
	.vlref = LIST(0, 14800),
} };

FIXTURE_VARIANT_ADD(limits, hd66705u) { {
	HD66705U, .wired = LIST(2, 3),
	.vci = LIST(0, EDGE(4000, 2), 2400, EDGE(5700, 2), EDGE(9000, 3), EDGE(4000, 1),
		    EDGE(9000, 2), 5001),
} };

FIXTURE_VARIANT_ADD(limits, hd66764) { {
	HD66764, HD66764_BOOSTER, HD66764_INPUT,
	.vcc = LIST(EDGE(1799, 1), EDGE(550000, 3 * 92), EDGE(550000, 3 * 68),
		    EDGE(550000, 2 * 92), EDGE(550000, 2 * 83), EDGE(3600, 1)),
} };

FIXTURE_VARIANT_ADD(limits, hd66764_vci) { {
	HD66764, HD66764_BOOSTER, .vcc = LIST(0, 1800, 3601),
	.vci = LIST(1500, EDGE(5500, 3), 2250, EDGE(5500, 2), 3300),
} };

/* VSH also depends on bias and contrast. */
FIXTURE_VARIANT_ADD(limits, hd66764_vsh) { {
	HD66764, .vci = LIST(2700), .values[HD667XX_BOOSTER] = LIST(AUTO, 4, 8),
	.values[HD667XX_BIAS] = LIST(AUTO, 20, 40, 80),
	.values[HD667XX_CONTRAST] = LIST(0, 64, 127),
} };

FIXTURE_VARIANT_ADD(limits, hd66764_vlcd) { {
	HD66764, HD66764_INPUT, .vcc = LIST(2400, 3300), .vlcd = LIST(5000, 18000, EDGE(22000, 1)),
} };

FIXTURE_VARIANT_ADD(limits, hd66724) { {
	HD66724(hd66724), HD66724_BOOSTER,
} };

FIXTURE_VARIANT_ADD(limits, hd66725) { {
	HD66724(hd66725), HD66724_BOOSTER,
} };

FIXTURE_VARIANT_ADD(limits, hd66750s_vlcd) { {
	HD66750S, .vlcd = INDEXED_VLCD,
} };

FIXTURE_VARIANT_ADD(limits, hd66760_vlcd) { {
	HD66760, HD66760_VCC, HD66760_VREG, .vlcd = INDEXED_VLCD,
} };

FIXTURE_VARIANT_ADD(limits, hd66724_vlcd) { {
	HD66724(hd66724), .vlcd = LIST(3000, EDGE(6500, 1)),
} };

FIXTURE_VARIANT_ADD(limits, hd66705u_vlcd) { {
	HD66705U, .vlcd = LIST(3000, EDGE(9000, 1)),
} };

FIXTURE_SETUP(limits)
{
	const struct hd667xx_chip *chip = variant->sweep.chip;

	self->walk.board = (struct hd667xx_board){
		.chip = chip, .role = chip->role, .width = chip->width, .height = chip->height,
		.slowest_hz = chip->oscillator.slowest_hz,
	};
}

FIXTURE_TEARDOWN(limits)
{
}

static void describe(const struct hd667xx_board *board, const int *value, int rows)
{
	printf("# Vcc %d, Vci %d, VLCD %d, reference %d uV; %d rows", board->supply_uv[HD667XX_VCC],
	       board->supply_uv[HD667XX_VCI], board->supply_uv[HD667XX_VLCD], board->reference_uv,
	       rows);
	for (int i = 0; i < ARRAY_SIZE(circuit_settings); i++)
		printf(", %s %d", hd667xx_setting_infos[circuit_settings[i]].name,
		       value[circuit_settings[i]]);
	printf("\n");
}

static bool can_be_safe(const struct walk *walk, const int *value, int bias, int contrast)
{
	for (int i = 0; i < walk->safe_count; i++)
		if (circuit_matches(&walk->board, &walk->safe[i], value) &&
		    circuit_is_safe_at(&walk->board, &walk->safe[i], bias, contrast))
			return true;
	return false;
}

/* The HD66764's automatic bias: the largest denominator up to the square root of the rows. */
static int auto_bias(int rows)
{
	int root = min_t(int, sqrt(rows), 13);

	if (root >= 8)
		return 10 * root;
	return root >= 4 ? 40 : 20;
}

static void set_rows(struct __test_metadata *_metadata, const struct hd667xx_board *board,
		     struct hd667xx_config *request, int rows)
{
	const char *why;
	char text[16];

	sprintf(text, "%d", rows);
	ASSERT_EQ(0, hd667xx_parse(board, request, HD667XX_ACTIVE_ROWS, text, &why));
}

static void assign_all(struct __test_metadata *_metadata, const struct hd667xx_board *board,
		       const struct sweep *sweep, struct hd667xx_config *request,
		       const int *value)
{
	for (int id = 0; id < HD667XX_SETTINGS; id++)
		if (sweep->values[id])
			ASSERT_EQ(0, hd667xx_assign(board, request, id, value[id]));
}

/* A regulator with no input, or whose output the board drives, is EINVAL and not ERANGE. */
static bool is_miswired(const struct hd667xx_board *board, const int *value)
{
	bool hd66753 = board->chip == &hd667xx_hd66753;
	int ps = value[HD667XX_REFERENCE];

	if (!hd667xx_has(board, HD667XX_REFERENCE) || ps == (hd66753 ? 2 : 3))
		return false;
	if (board->vlref_uv)
		return true;
	return !board->supply_uv[HD667XX_VCI] && (hd66753 ? !board->reference_uv : ps < 2);
}

/* Returns the booster factor that is sent. */
static int expect_result(struct __test_metadata *_metadata, struct walk *walk,
			 const struct hd667xx_config *request, const int *value, bool safe)
{
	const struct hd667xx_board *board = &walk->board;
	int chosen[HD667XX_SETTINGS];
	struct hd667xx_config config;
	struct circuit sent;
	const char *why;
	int ret = hd667xx_resolve(board, request, &config, &why);

	ASSERT_EQ(safe, !ret)
		describe(board, value, hd667xx_active_rows(request));
	if (ret) {
		ASSERT_EQ(is_miswired(board, value) ? -EINVAL : -ERANGE, ret);
		ASSERT_NE(NULL, why);
		walk->refused++;
		return 0;
	}

	sent = circuit_programmed(board, &config);
	circuit_values(&config, chosen);
	ASSERT_TRUE(sent.safe && circuit_matches(board, &sent, value) &&
		    circuit_matches(board, &sent, chosen))
		describe(board, chosen, hd667xx_active_rows(request));
	walk->accepted++;
	return sent.value[HD667XX_BOOSTER];
}

static void try_values(struct __test_metadata *_metadata, struct walk *walk,
		       const struct sweep *sweep, const int *value)
{
	const struct hd667xx_board *board = &walk->board;
	int contrast = sweep->values[HD667XX_CONTRAST] ? value[HD667XX_CONTRAST] : 64;
	int fixed_bias = max(value[HD667XX_BIAS], 0), bias = fixed_bias ?: auto_bias(board->height);
	bool safe = can_be_safe(walk, value, bias, contrast);
	struct hd667xx_config whole, partial;
	int factor, following[HD667XX_SETTINGS];

	hd667xx_defaults(board, &whole);
	assign_all(_metadata, board, sweep, &whole, value);
	factor = expect_result(_metadata, walk, &whole, value, safe);

	memcpy(following, value, sizeof(following));
	following[HD667XX_BOOSTER] = AUTO;
	for_each(rows, sweep->rows) {
		bool fits = can_be_safe(walk, value, fixed_bias ?: auto_bias(*rows), contrast);

		/* The same values, written while the display is partial. */
		hd667xx_defaults(board, &partial);
		set_rows(_metadata, board, &partial, *rows);
		assign_all(_metadata, board, sweep, &partial, value);
		expect_result(_metadata, walk, &partial, value, fits);

		/* Written before: the booster may step down, and full height must stay safe. */
		fits = safe && can_be_safe(walk, following, min(bias, auto_bias(*rows)), contrast);
		partial = whole;
		set_rows(_metadata, board, &partial, *rows);
		ASSERT_GE(factor, expect_result(_metadata, walk, &partial, following, fits))
			describe(board, value, *rows);
	}
}

static void walk_values(struct __test_metadata *_metadata, struct walk *walk,
			const struct sweep *sweep, int *value, int id)
{
	if (id == HD667XX_SETTINGS) {
		try_values(_metadata, walk, sweep, value);
		return;
	}
	for_each(each, sweep->values[id] ?: NONE) {
		value[id] = *each;
		walk_values(_metadata, walk, sweep, value, id + 1);
	}
}

static void walk_supplies(struct __test_metadata *_metadata, struct walk *walk,
			  const struct sweep *sweep, int pin)
{
	struct hd667xx_board *board = &walk->board;
	const struct {
		const int *list;
		int *to, scale;
	} pins[] = {
		{ sweep->vcc, &board->supply_uv[HD667XX_VCC], 1000 },
		{ sweep->vci, &board->supply_uv[HD667XX_VCI], 1000 },
		{ sweep->vlcd, &board->supply_uv[HD667XX_VLCD], 1000 },
		{ sweep->reference, &board->reference_uv, 1000 },
		{ sweep->vlref, &board->vlref_uv, 1000 },
		{ sweep->wired, &board->wired_booster, 1 },
	};
	int value[HD667XX_SETTINGS];

	if (pin == ARRAY_SIZE(pins)) {
		walk->safe_count = circuit_list_safe(board, walk->safe);
		walk_values(_metadata, walk, sweep, value, 0);
		return;
	}
	for_each(each, pins[pin].list ?: NONE) {
		*pins[pin].to = *each * pins[pin].scale;
		walk_supplies(_metadata, walk, sweep, pin + 1);
	}
}

TEST_F_TIMEOUT(limits, accepted_exactly_if_safe, 600)
{
	const struct sweep *sweep = &variant->sweep;
	struct walk *walk = &self->walk;

	/* The sweep must cover every voltage setting that the chip has. */
	for (int i = 0; i < ARRAY_SIZE(circuit_settings); i++) {
		walk->board.supply_uv[HD667XX_VCI] = !!sweep->vci;
		walk->board.supply_uv[HD667XX_VLCD] = !!sweep->vlcd;
		ASSERT_EQ(!!sweep->values[circuit_settings[i]],
			  hd667xx_has(&walk->board, circuit_settings[i]));
	}

	walk_supplies(_metadata, walk, sweep, 0);
	TH_LOG("%ld accepted, %ld refused", walk->accepted, walk->refused);
	EXPECT_LT(0, walk->accepted);
	EXPECT_LT(0, walk->refused);
}

TEST_HARNESS_MAIN
