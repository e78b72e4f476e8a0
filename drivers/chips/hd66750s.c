// SPDX-License-Identifier: GPL-2.0-only
/* HD66750S: 128 x 128 pixels of four greys. Registers 0 to 5 and the cursor are in indexed.c. */

#include <linux/bitfield.h>
#include <linux/bits.h>

#include "chips/indexed.h"
#include "compat.h"

#define OUTPUT_CN	BIT(6)
#define ENTRY_AM_DOWN	BIT(2)
#define R_ROTATION	0x06
#define R_DISPLAY	0x07
#define   DHE		BIT(3)
#define   GS		BIT(2)
#define   REV		BIT(1)
#define   D		BIT(0)
#define R_DOUBLE_HEIGHT	0x09
#define R_SCROLL	0x0a
#define R_WRITE_MASK	0x10
#define R_ADDRESS	0x11
#define R_DATA		0x12

#define SIZE		128

/*
 * With CN set the scan begins this far down the chip. Scroll, cursor and double
 * height all count from the scan's first line.
 */
#define CENTRED_ROW	32

static void hd66750s_set_display(struct hd667xx_link *link, const struct hd667xx_state *state,
				 bool on)
{
	hd667xx_indexed_write(link, R_DISPLAY,
			      (state->config.double_height.count ? DHE : 0) |
			      FIELD_PREP(GS, state->config.palette) |
			      FIELD_PREP(REV, state->config.reversed) |
			      FIELD_PREP(D, on));
}

static void hd66750s_set_scroll(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	hd667xx_indexed_write(link, R_SCROLL,
			      (state->scroll + state->config.scan[0].first) % SIZE);
}

static void hd66750s_configure(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	const struct hd667xx_band *tall = &state->config.double_height;
	int top = state->config.scan[0].first;
	int y = state->config.common_offset - top;

	hd667xx_indexed_configure(link, state, top ? OUTPUT_CN : 0);
	hd667xx_indexed_write(link, R_ROTATION, 0);
	hd667xx_indexed_write(link, R_WRITE_MASK, 0);
	if (tall->count)
		hd667xx_indexed_write_span(link, R_DOUBLE_HEIGHT, y + tall->first,
					   y + hd667xx_band_last(tall));
	hd66750s_set_scroll(link, state);
	hd667xx_indexed_set_grey_cursor(link, state, top);
}

static const struct hd667xx_indexed_ops hd66750s_ops = {
	.ops = {
		HD667XX_INDEXED_OPS,
		.set_display = hd66750s_set_display,
		.configure = hd66750s_configure,
		.set_scroll = hd66750s_set_scroll,
	},
	.address = R_ADDRESS, .data = R_DATA, .down = ENTRY_AM_DOWN, .row_step = SIZE / 8,
};

static const u8 biases[] = { 110, 100, 90, 80, 70, 60, 50, 40 };
static const u8 boosters[] = { 2, 5, 6, 7 };
static const u8 booster_clocks[] = { 32, 16, 8, 4 };

/* Indexed by the GS bit. */
static const char *const palettes[] = { "linear", "half" };
static const struct hd667xx_greys greys[] = {
	{ HD667XX_DUTY(1, 3), HD667XX_DUTY(2, 3) },
	{ HD667XX_DUTY(1, 2), HD667XX_DUTY(2, 3) },
};

static const struct hd667xx_range hd66750s_ranges[HD667XX_SETTINGS] = {
	HD667XX_COMMON_RANGES(3),
	HD667XX_INDEXED_RANGES,
	[HD667XX_CONTRAST] = HD667XX_NUMBER(0, 63, 32),
	[HD667XX_BIAS] = HD667XX_VALUES(biases, HD667XX_AUTO),
	[HD667XX_BOOSTER] = HD667XX_VALUES(boosters, HD667XX_AUTO),
	[HD667XX_BOOSTER_CLOCK] = HD667XX_VALUES(booster_clocks, 16),
	[HD667XX_PALETTE] = HD667XX_NAMES(palettes, ARRAY_SIZE(palettes), 0),
	[HD667XX_CURSOR_MODE] = HD667XX_GREY_CURSOR_RANGE,
	[HD667XX_DOUBLE_HEIGHT] = HD667XX_PRESENT,
};

static const struct hd667xx_duty hd66750s_duties[] = {
	{   8,  40, 2, 1024 }, {  16,  50, 2, 1024 }, {  24,  60, 2, 1032 }, {  32,  60, 2, 1024 },
	{  40,  70, 5, 1040 }, {  48,  80, 5, 1008 }, {  56,  80, 5, 1008 }, {  64,  90, 5, 1024 },
	{  72,  90, 5, 1008 }, {  80, 100, 5, 1040 }, {  88, 100, 5, 1056 }, {  96, 100, 5, 1056 },
	{ 104, 110, 5, 1040 }, { 112, 110, 6, 1008 }, { 120, 110, 6, 1080 }, { 128, 110, 6, 1024 },
};

static const struct hd667xx_protocol hd66750s_protocol = {
	.word_bytes = 2,
	.device_code = HD667XX_DEVICE_CODE,
	.max_id = 1,
	.slowest_hz = 50000,
	.select_ns = 200,
	.i2c_hz = 1300000,
	.fast_vcc_uv = 2400000,
	.slow = {
		.write_hz = 2000000, .read_hz = 1000000,
		.setup_ns = 50, .pulse_ns = 120, .rest_ns = 430,
		.read_pulse_ns = 350, .read_rest_ns = 400,
	},
	.fast = {
		.write_hz = 5000000, .read_hz = 2000000,
		.setup_ns = 50, .pulse_ns = 70, .rest_ns = 260,
		.read_pulse_ns = 250, .read_rest_ns = 200,
	},
};

const struct hd667xx_chip hd667xx_hd66750s = {
	.name = "hd66750s",
	.ops = &hd66750s_ops.ops,
	.voltages = hd667xx_unregulated_voltages,
	.device_code = HD66750S_CODE,
	.check_cells = HD667XX_INDEXED_CHECK_CELLS,
	.protocol = &hd66750s_protocol,
	.ranges = hd66750s_ranges,
	.duties = hd66750s_duties,
	.role = HD667XX_GRAPHICS,
	.width = SIZE,
	.height = SIZE,
	.row_step = 8,
	.centred_row = CENTRED_ROW,
	.band_starts = "the active rows must start at row 0 of the panel or row 32 of the chip",
	.graphics = {
		.packing = HD667XX_PACK_GREY2,
		.greys = greys,
		.ram_height = SIZE,
		.costs = HD667XX_INDEXED_COSTS,
		.bursts = HD667XX_INDEXED_BURSTS,
	},
	/* The datasheet drives 120 rows from 13.5 V at 1/11. */
	.divider = HD667XX_INDEXED_DIVIDER(100000, 1740),
	/* The datasheet's table asks for a 5 V LCD supply, but its partial display uses 4 V. */
	.min_uv = { [HD667XX_VCC] = 1800000 },
	.max_uv = { [HD667XX_VCC] = 3600000, [HD667XX_VCI] = 3600000, [HD667XX_VLCD] = 15500000 },
	.vci_over_vcc_uv = 3600000,
	.needs = BIT(HD667XX_VCI) | BIT(HD667XX_VLCD),
	.oscillator = {
		.typical_hz = 74000, .slowest_hz = 59000, .min_hz = 50000, .max_hz = 150000,
	},
	.reset_us = 1000,
};
EXPORT_SYMBOL_HD667XX(hd667xx_hd66750s);
