// SPDX-License-Identifier: GPL-2.0-only
/*
 * HD66753: 168 x 132 pixels of four greys, with no scroll register. Registers 0 to 5
 * and the cursor are in indexed.c.
 */

#include <linux/bitfield.h>
#include <linux/bits.h>

#include "chips/indexed.h"
#include "compat.h"

#define ENTRY_AM_DOWN	BIT(2)
#define R_ROTATION	0x06
#define R_DISPLAY	0x07
#define   SPT		BIT(8)
#define   GSH		GENMASK(5, 4)
#define   GSL		GENMASK(3, 2)
#define   REV		BIT(1)
#define   D		BIT(0)
#define R_SCREEN1	0x0d
#define R_WRITE_MASK	0x10
#define R_ADDRESS	0x11
#define R_DATA		0x12

#define WIDTH		168
#define HEIGHT		132

/* The last multiplier, in tenths. The datasheet has 6.5 in one table and 11 in another. */
#define LAST_MULTIPLIER		65
#define LAST_MULTIPLIER_OR	110

#define QUARTER		HD667XX_DUTY(1, 4)
#define THIRD		HD667XX_DUTY(1, 3)
#define HALF		HD667XX_DUTY(1, 2)
#define TWO_THIRDS	HD667XX_DUTY(2, 3)
#define THREE_QUARTERS	HD667XX_DUTY(3, 4)

/* The PS bits. */
enum { REFERENCE_INTERNAL, REFERENCE_V1REF, REFERENCE_EXTERNAL };

static int vreg_uv(const struct hd667xx_board *board)
{
	return board->reference_uv ?: board->supply_uv[HD667XX_VCI];
}

static void hd66753_defaults(const struct hd667xx_board *board, struct hd667xx_config *request)
{
	if (!vreg_uv(board) || board->vlref_uv)
		request->reference = REFERENCE_EXTERNAL;
}

static const char *hd66753_check(const struct hd667xx_board *board,
				 const struct hd667xx_config *request)
{
	if (request->reference == REFERENCE_EXTERNAL)
		return NULL;
	if (board->vlref_uv)
		return HD667XX_VLREF_IS_FED;
	if (!vreg_uv(board))
		return "the chip's regulator needs vci-supply or hit,vreg-microvolt";

	return NULL;
}

static void hd66753_voltages(const struct hd667xx_board *board,
			     const struct hd667xx_config *config,
			     struct hd667xx_voltages *volts)
{
	int tenths = config->multiplier;
	int most = tenths == LAST_MULTIPLIER ? LAST_MULTIPLIER_OR : tenths;

	if (config->reference == REFERENCE_EXTERNAL)
		hd667xx_unregulated_voltages(board, config, volts);
	else
		hd667xx_regulated_voltages(board, config, tenths * vreg_uv(board) / 10,
					   DIV_ROUND_UP(most * vreg_uv(board), 10), volts);
}

/* GSL and GSH each count from the grey's own end of the scale: a quarter, a third, a half. */
static unsigned int grey_code(u8 duty)
{
	if (duty == HALF)
		return 2;

	return duty == THIRD || duty == TWO_THIRDS;
}

static void hd66753_set_display(struct hd667xx_link *link, const struct hd667xx_state *state,
				bool on)
{
	hd667xx_indexed_write(link, R_DISPLAY,
			      (state->config.scan[1].count ? SPT : 0) |
			      FIELD_PREP(GSH, grey_code(state->palette.greys.strong)) |
			      FIELD_PREP(GSL, grey_code(state->palette.greys.weak)) |
			      FIELD_PREP(REV, state->config.reversed) |
			      FIELD_PREP(D, on));
}

static void hd66753_configure(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	hd667xx_indexed_configure(link, state, 0);
	hd667xx_indexed_write(link, R_ROTATION, 0);
	hd667xx_indexed_write(link, R_WRITE_MASK, 0);
	hd667xx_indexed_set_screens(link, state, R_SCREEN1);
	hd667xx_indexed_set_grey_cursor(link, state, 0);
}

static const struct hd667xx_indexed_ops hd66753_ops = {
	.ops = {
		HD667XX_INDEXED_OPS,
		.set_display = hd66753_set_display,
		.configure = hd66753_configure,
	},
	.address = R_ADDRESS, .data = R_DATA, .down = ENTRY_AM_DOWN, .row_step = 0x20,
};

static const u8 biases[] = { 110, 100, 90, 80, 70, 60, 50, 40 };
static const u8 boosters[] = { 3, 5, 6, 7 };
static const u8 booster_clocks[] = { 32, 16, 8 };
static const u8 multipliers[] = { 28, 35, 40, 45, 50, 55, 60, LAST_MULTIPLIER };

static const char *const references[] = {
	[REFERENCE_INTERNAL] = "internal",
	[REFERENCE_V1REF] = "v1ref",
	[REFERENCE_EXTERNAL] = "external",
};

/* Every choice of two different greys. */
static const char *const palettes[] = {
	"linear", "half", "dark", "light", "wide", "narrow", "wide-light", "wide-dark",
};

static const struct hd667xx_greys greys[ARRAY_SIZE(palettes)] = {
	{ THIRD, TWO_THIRDS }, { HALF, TWO_THIRDS }, { HALF, THREE_QUARTERS }, { QUARTER, HALF },
	{ QUARTER, THREE_QUARTERS }, { THIRD, HALF }, { QUARTER, TWO_THIRDS },
	{ THIRD, THREE_QUARTERS },
};

static const struct hd667xx_range hd66753_ranges[HD667XX_SETTINGS] = {
	HD667XX_COMMON_RANGES(3),
	HD667XX_INDEXED_RANGES,
	[HD667XX_CONTRAST] = HD667XX_NUMBER(0, 127, 96),
	[HD667XX_BIAS] = HD667XX_VALUES(biases, HD667XX_AUTO),
	[HD667XX_BOOSTER] = HD667XX_VALUES(boosters, HD667XX_AUTO),
	[HD667XX_BOOSTER_CLOCK] = HD667XX_VALUES(booster_clocks, 16),
	[HD667XX_REFERENCE] = HD667XX_NAMES(references, ARRAY_SIZE(references), 0),
	[HD667XX_MULTIPLIER] = HD667XX_TENTHS(multipliers, HD667XX_AUTO),
	[HD667XX_PALETTE] = HD667XX_NAMES(palettes, ARRAY_SIZE(palettes), 0),
	[HD667XX_CURSOR_MODE] = HD667XX_GREY_CURSOR_RANGE,
};

/*
 * The datasheet gives booster factors only for 48 rows and from 96 up, and clocks from 24
 * rows up. The other figures follow the HD66750S. 132 rows are NL = 10000, as in three of
 * the datasheet's four tables.
 */
static const struct hd667xx_duty hd66753_duties[] = {
	{   8,  40, 3, 1408 }, {  16,  50, 3, 1408 }, {  24,  60, 3, 1392 }, {  32,  60, 3, 1408 },
	{  40,  70, 5, 1400 }, {  48,  80, 5, 1392 }, {  56,  80, 5, 1400 }, {  64,  90, 5, 1408 },
	{  72,  90, 5, 1440 }, {  80, 100, 5, 1440 }, {  88, 100, 5, 1408 }, {  96, 100, 5, 1440 },
	{ 104, 110, 5, 1456 }, { 112, 110, 6, 1456 }, { 120, 110, 6, 1440 }, { 128, 110, 6, 1408 },
	{ 132, 110, 6, 1452 },
};

/* The drive voltage for a reference multiplier of 5 and a bias of 1/7, which all three use. */
#define KNOWN_PANEL(name, rows, contrast) \
	{ name, rows, 70, 5000 * 700 / (700 + 5 * (128 - (contrast))) }

/* The contrasts are those of Rockbox and of TI's example code. */
static const struct hd667xx_known_panel hd66753_panels[] = {
	KNOWN_PANEL("ipod", 128, 99),
	KNOWN_PANEL("ipod-mini", 110, 106),
	KNOWN_PANEL("msp-exp430", 110, 102),
	{ }
};

/* A read cycle may be 250 ns, but the data can take 200 ns and hosts sample at half a cycle. */
static const struct hd667xx_protocol hd66753_protocol = {
	.word_bytes = 2,
	.device_code = HD667XX_DEVICE_CODE,
	.max_id = 1,
	.slowest_hz = 500000,
	.select_ns = 60,
	.i2c_hz = 1300000,
	.fast_vcc_uv = 2400000,
	.slow = {
		.write_hz = 10000000, .read_hz = 2000000,
		.setup_ns = 50, .pulse_ns = 120, .rest_ns = 430,
		.read_pulse_ns = 350, .read_rest_ns = 400,
	},
	.fast = {
		.write_hz = 10000000, .read_hz = 2000000,
		.setup_ns = 50, .pulse_ns = 70, .rest_ns = 260,
		.read_pulse_ns = 250, .read_rest_ns = 200,
	},
};

const struct hd667xx_chip hd667xx_hd66753 = {
	.name = "hd66753",
	.ops = &hd66753_ops.ops,
	.defaults = hd66753_defaults,
	.check = hd66753_check,
	.voltages = hd66753_voltages,
	.device_code = HD66753_CODE,
	.check_cells = HD667XX_INDEXED_CHECK_CELLS,
	.protocol = &hd66753_protocol,
	.ranges = hd66753_ranges,
	.duties = hd66753_duties,
	.known_panels = hd66753_panels,
	/* TI's board gives each row one polarity for 7 frames of 13. */
	.even_frames = 13,
	.role = HD667XX_GRAPHICS,
	.width = WIDTH,
	.height = HEIGHT,
	.row_step = 8,
	.two_bands = true,
	.graphics = {
		.packing = HD667XX_PACK_GREY2,
		.greys = greys,
		.ram_height = HEIGHT,
		.costs = HD667XX_INDEXED_COSTS,
		.bursts = HD667XX_INDEXED_BURSTS,
	},
	/* The datasheet has no panel. Real ones get 1.5 to 2 V, if their VREG is at 2.5 V. */
	.divider = HD667XX_INDEXED_DIVIDER(100000, 1630),
	.min_uv = { [HD667XX_VCC] = 1700000, [HD667XX_VLCD] = 5000000 },
	/* The datasheet gives 16.5 V, 17.5 V and 19.5 V as the limit, in different places. */
	.max_uv = { [HD667XX_VCC] = 3600000, [HD667XX_VCI] = 3600000, [HD667XX_VLCD] = 16500000 },
	.vci_over_vcc_uv = 3600000,
	.needs = BIT(HD667XX_VCI) | BIT(HD667XX_VLCD),
	.reference = { .property = "hit,vreg-microvolt", .max_uv = 2500000, .on_vci = true },
	.oscillator = {
		.typical_hz = 74000, .slowest_hz = 59000, .min_hz = 50000, .max_hz = 150000,
	},
	.reset_us = 1000,
};
EXPORT_SYMBOL_HD667XX(hd667xx_hd66753);
