// SPDX-License-Identifier: GPL-2.0-only
/* HD66760: 104 x 80 pixels of 256 colours, or four. Registers 0 to 5 are in indexed.c. */

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/kconfig.h>

#include "chips/indexed.h"
#include "compat.h"

#define WAVEFORM_RST	BIT(8)
#define ENTRY_AM_DOWN	BIT(3)
#define R_DISPLAY	0x07
#define   VLE1		BIT(9)
#define   SPT		BIT(8)
#define   GS		BIT(3)
#define   REV		BIT(2)
#define   D		GENMASK(1, 0)
#define R_CURSOR	0x08
#define   CRGB		GENMASK(10, 8)
#define   C		BIT(4)
#define   CM		GENMASK(1, 0)
#define R_SCROLL	0x11
#define R_CURSOR_X	0x12
#define R_SCREEN1	0x14
#define R_WRITE_MASK	0x20
#define R_ADDRESS	0x21
#define R_DATA		0x22
#define R_PALETTE	0x30

#define WIDTH		104
#define HEIGHT		80
#define MIN_ROWS	16

#define SOFTWARE_RESET_CLOCKS	10

/* The amplifiers of V1 to V3 work from half the LCD supply to all of it, each less this margin. */
#define AMPLIFIER_MARGIN_UV	500000

/* The PS bits. */
enum { REFERENCE_INTERNAL, REFERENCE_REGULATED, REFERENCE_VREG, REFERENCE_EXTERNAL };

static bool four_colors(const struct hd667xx_config *config)
{
	return config->color_mode == 4;
}

static void hd66760_defaults(const struct hd667xx_board *board, struct hd667xx_config *request)
{
	if (!board->supply_uv[HD667XX_VCI] || board->vlref_uv)
		request->reference = REFERENCE_EXTERNAL;
}

static const char *hd66760_check(const struct hd667xx_board *board,
				 const struct hd667xx_config *request)
{
	if (hd667xx_active_rows(request) < min_t(unsigned int, MIN_ROWS, board->height))
		return "at least 16 rows must be active";
	if (request->reference != REFERENCE_EXTERNAL && board->vlref_uv)
		return HD667XX_VLREF_IS_FED;
	if (request->reference < REFERENCE_VREG && !board->supply_uv[HD667XX_VCI])
		return "the internal reference needs vci-supply";

	switch (request->palette) {
	case HD667XX_PALETTE_RESET:
	case HD667XX_PALETTE_GAMMA:
		return four_colors(request) ? "that palette is for 256 colours" : NULL;
	case HD667XX_PALETTE_RGB:
	case HD667XX_PALETTE_CGA:
		return four_colors(request) ? NULL : "that palette is for four colours";
	default:
		return NULL;
	}
}

static void hd66760_voltages(const struct hd667xx_board *board,
			     const struct hd667xx_config *config,
			     struct hd667xx_voltages *volts)
{
	int multiplier = config->multiplier;
	int source = config->reference;
	const int *supply_uv = board->supply_uv;
	int top_uv = source == REFERENCE_VREG ? multiplier * board->reference_uv :
		     DIV_ROUND_UP(multiplier * supply_uv[HD667XX_VCI], 2);

	if (source == REFERENCE_EXTERNAL)
		hd667xx_unregulated_voltages(board, config, volts);
	else
		hd667xx_regulated_voltages(board, config, top_uv, top_uv, volts);

	/* V3 is two divider steps down. V4 and V5 are in range whenever V4 has its 1.4 V. */
	if (volts->drive_uv - 2 * volts->step_uv < volts->lcd_supply_uv / 2 - AMPLIFIER_MARGIN_UV ||
	    volts->drive_uv < max(supply_uv[HD667XX_VCC], supply_uv[HD667XX_VCI]))
		hd667xx_add_warning(volts, HD667XX_LOW_LEVELS);
}

/* The datasheet leaves open which row a scrolled screen starts with, unless it is at the top. */
static bool hd66760_may_scroll(const struct hd667xx_state *state)
{
	return !state->config.scan[0].first && !state->config.scan[1].count;
}

static void hd66760_software_reset(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	hd667xx_indexed_write(link, R_WAVEFORM, WAVEFORM_RST);
	hd667xx_link_wait(link, hd667xx_clocks_us(&state->board, SOFTWARE_RESET_CLOCKS));
}

static void hd66760_set_display(struct hd667xx_link *link, const struct hd667xx_state *state,
				bool on)
{
	const struct hd667xx_config *config = &state->config;

	hd667xx_indexed_write(link, R_DISPLAY,
			      FIELD_PREP(VLE1, hd66760_may_scroll(state)) |
			      (config->rows[1].count ? SPT : 0) |
			      FIELD_PREP(GS, four_colors(config)) |
			      FIELD_PREP(REV, config->reversed) |
			      (on ? D : 0));
}

static void hd66760_set_scroll(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	hd667xx_indexed_write(link, R_SCROLL, state->scroll);
}

static void hd66760_set_cursor(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	const struct hd667xx_config *config = &state->config;
	u16 color = FIELD_PREP(CRGB, config->cursor_color);

	if (!hd667xx_indexed_place_cursor(link, state, R_CURSOR_X, 0)) {
		hd667xx_indexed_write(link, R_CURSOR, 0);
		return;
	}

	hd667xx_indexed_write(link, R_CURSOR, C | (state->board.inverted ? color ^ CRGB : color) |
			      FIELD_PREP(CM, config->cursor_mode - 1));
}

/*
 * Each register holds two entries, the even one in the low byte. Red comes first, then green
 * and blue.
 */
static void hd66760_set_palette(struct hd667xx_link *link, const struct hd667xx_palette *palette)
{
	const u8 *pair;
	unsigned int i;

	for (i = 0; i < HD667XX_PALETTE_LEVELS; i += 2) {
		pair = &palette->code[i / 8][i % 8];
		hd667xx_indexed_write(link, R_PALETTE + i / 2, pair[1] << 8 | pair[0]);
	}
}

static void hd66760_configure(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	hd667xx_indexed_configure(link, state, 0);
	hd667xx_indexed_write(link, R_WRITE_MASK, 0);
	hd667xx_indexed_set_screens(link, state, R_SCREEN1);
	hd66760_set_scroll(link, state);
	hd66760_set_cursor(link, state);
	hd66760_set_palette(link, &state->palette);
}

static const struct hd667xx_indexed_ops hd66760_ops = {
	.ops = {
		HD667XX_INDEXED_OPS,
		.software_reset = hd66760_software_reset,
		.set_display = hd66760_set_display,
		.configure = hd66760_configure,
		.may_scroll = hd66760_may_scroll,
		.set_scroll = hd66760_set_scroll,
	},
	.address = R_ADDRESS, .data = R_DATA, .down = ENTRY_AM_DOWN, .row_step = 0x100,
};

static const u8 biases[] = { 0, 100, 90, 80, 70, 60, 50, 40 };
static const u8 boosters[] = { 3, 4, 5, 6 };
static const u8 booster_clocks[] = { 32, 16, 128, 64 };
static const u8 multipliers[] = { 4, 5, 6, 7, 8, 9, 10, 11 };

static const char *const references[] = {
	[REFERENCE_INTERNAL] = "internal",
	[REFERENCE_REGULATED] = "regulated",
	[REFERENCE_VREG] = "vreg",
	[REFERENCE_EXTERNAL] = "external",
};

static const char *const palettes[] = {
	[HD667XX_PALETTE_LINEAR] = "linear",
	[HD667XX_PALETTE_RESET] = "reset",
	[HD667XX_PALETTE_GAMMA] = "gamma",
	[HD667XX_PALETTE_RGB] = "rgb",
	[HD667XX_PALETTE_CGA] = "cga",
	[HD667XX_PALETTE_AUTO] = IS_ENABLED(CONFIG_DRM_HD667XX_AUTO_PALETTE) ? "auto" : NULL,
};

static const char *const cursor_modes[] = {
	"off", "color", "reverse", "color-blink", "reverse-blink",
};

static const char *const cursor_colors[] = {
	"black", "blue", "green", "cyan", "red", "magenta", "yellow", "white",
};

static const struct hd667xx_range hd66760_ranges[HD667XX_SETTINGS] = {
	HD667XX_COMMON_RANGES(3),
	HD667XX_INDEXED_RANGES,
	[HD667XX_CONTRAST] = HD667XX_NUMBER(0, 127, 64),
	[HD667XX_BIAS] = HD667XX_VALUES(biases, HD667XX_AUTO),
	[HD667XX_BOOSTER] = HD667XX_VALUES(boosters, HD667XX_AUTO),
	[HD667XX_BOOSTER_CLOCK] = HD667XX_VALUES(booster_clocks, 32),
	[HD667XX_REFERENCE] = HD667XX_NAMES(references, ARRAY_SIZE(references), 0),
	[HD667XX_MULTIPLIER] = HD667XX_VALUES(multipliers, HD667XX_AUTO),
	[HD667XX_COLOR_MODE] = HD667XX_NUMBER(4, 256, 256),
	[HD667XX_PALETTE] = HD667XX_NAMES(palettes, ARRAY_SIZE(palettes), 0),
	[HD667XX_CURSOR_MODE] = HD667XX_NAMES(cursor_modes, ARRAY_SIZE(cursor_modes), 0),
	[HD667XX_CURSOR_COLOR] = HD667XX_NAMES(cursor_colors, ARRAY_SIZE(cursor_colors), 7),
};

/* The datasheet has 1/5 to 1/7 for up to 40 rows, but those put V3 below its range. */
static const struct hd667xx_duty hd66760_duties[] = {
	{ 16, 80, 4, 2560 }, { 24, 80, 4, 2560 }, { 32,  80, 5, 2568 },
	{ 40, 80, 5, 2560 }, { 48, 80, 5, 2544 }, { 56,  80, 5, 2576 },
	{ 64, 90, 5, 2560 }, { 72, 90, 6, 2520 }, { 80, 100, 6, 2560 },
};

static const struct hd667xx_protocol hd66760_protocol = {
	.word_bytes = 2,
	.device_code = HD667XX_DEVICE_CODE,
	.max_id = 1,
	.select_ns = 100,
	.i2c_hz = 1300000,
	.fast_vcc_uv = 2400000,
	.slow = {
		.write_hz = 7000000, .read_hz = 3000000,
		.setup_ns = 10, .pulse_ns = 120, .rest_ns = 470,
		.read_pulse_ns = 350, .read_rest_ns = 440,
	},
	.fast = {
		.write_hz = 7000000, .read_hz = 3000000,
		.setup_ns = 10, .pulse_ns = 70, .rest_ns = 220,
		.read_pulse_ns = 250, .read_rest_ns = 240,
	},
};

const struct hd667xx_chip hd667xx_hd66760 = {
	.name = "hd66760",
	.ops = &hd66760_ops.ops,
	.defaults = hd66760_defaults,
	.check = hd66760_check,
	.voltages = hd66760_voltages,
	.device_code = HD66760_CODE,
	.check_cells = HD667XX_INDEXED_CHECK_CELLS,
	.protocol = &hd66760_protocol,
	.ranges = hd66760_ranges,
	.duties = hd66760_duties,
	.role = HD667XX_GRAPHICS,
	.width = WIDTH,
	.height = HEIGHT,
	.row_step = 8,
	.two_bands = true,
	.graphics = {
		.packing = HD667XX_PACK_COLOR8,
		.ram_height = HEIGHT,
		.costs = HD667XX_INDEXED_COSTS,
		.bursts = HD667XX_INDEXED_BURSTS,
	},
	/* The datasheet drives 80 rows from 13 V at 1/10. */
	.divider = HD667XX_INDEXED_DIVIDER(AMPLIFIER_MARGIN_UV, 1940),
	.min_uv = { [HD667XX_VCC] = 2200000, [HD667XX_VLCD] = 5000000 },
	.max_uv = { [HD667XX_VCC] = 3600000, [HD667XX_VCI] = 3600000, [HD667XX_VLCD] = 15500000 },
	.vci_over_vcc_uv = 1000000,
	.needs = BIT(HD667XX_VCI) | BIT(HD667XX_VLCD),
	.reference = { .property = "hit,vreg-microvolt", .max_uv = 2500000 },
	.oscillator = {
		.typical_hz = 180000, .slowest_hz = 144000, .min_hz = 120000, .max_hz = 240000,
	},
	/* One of the datasheet's tables allows 200 us, but its prose does not. */
	.reset_us = 1000,
};
EXPORT_SYMBOL_HD667XX(hd667xx_hd66760);
