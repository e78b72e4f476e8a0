// SPDX-License-Identifier: GPL-2.0-only
/*
 * HD66724 and HD66725: 72 or 96 x 24 pixels, or three lines of text, with segment icons,
 * keys and output ports. This file has their control registers and their descriptions.
 */

#include <linux/bitfield.h>
#include <linux/kconfig.h>
#include <linux/log2.h>

#include "chips/hd66724.h"
#include "compat.h"

#define CENTRED_ROW	8	/* where the scan begins with CEN set */
#define SHIFT_STEP	3
#define CONTRAST_STEPS	32

/* LEVELS_LOW sets the contrast or the bias, as the SW bit of the last LEVELS_HIGH selects. */
static void set_contrast(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	unsigned int contrast = state->config.contrast;
	bool new_high = hd667xx_cache_update(link, SLOT(LEVELS_HIGH), contrast >> 3);
	bool new_low = hd667xx_cache_update(link, SLOT(LEVELS_LOW), contrast & GENMASK(2, 0));

	if (!new_high && !new_low)
		return;

	/* If the write that clears SW were lost, the contrast would end up in the bias. */
	if (hd667xx_cache_update(link, SLOT_SW, 0))
		hd66724_send_twice(link, state, LEVELS_HIGH | contrast >> 3);
	else if (new_high)
		hd66724_send(link, LEVELS_HIGH | contrast >> 3);
	if (new_low)
		hd66724_send(link, LEVELS_LOW | (contrast & GENMASK(2, 0)));
}

static void set_booster(struct hd667xx_link *link, const struct hd667xx_state *state, u8 factor)
{
	u8 bias = hd667xx_setting(state, HD667XX_BIAS);
	bool new_factor = hd667xx_cache_update(link, SLOT(LEVELS_HIGH | SW), factor);
	bool new_bias = hd667xx_cache_update(link, SLOT_BIAS, bias);

	if (!new_factor && !new_bias)
		return;

	hd66724_send_twice(link, state, LEVELS_HIGH | SW | factor);
	if (new_bias)
		hd66724_send(link, LEVELS_LOW | bias);
	hd667xx_cache_update(link, SLOT_SW, SW);
}

static const char *hd66724_check(const struct hd667xx_board *board,
				 const struct hd667xx_config *request)
{
	const struct hd667xx_band *tall = &request->double_height;
	int shift = request->scroll_columns;
	int top = request->common_offset;

	if (tall->count && (tall->count != 2 * HD667XX_CELL_HEIGHT ||
			    (top + tall->first) % HD667XX_CELL_HEIGHT))
		return "double height is rows 0-15 or 8-23 of the chip";
	if (shift % SHIFT_STEP)
		return "columns scroll in steps of 3";
	if (request->segment_offset + board->width + shift > PAGE_WIDTH)
		return "columns cannot scroll past the end of the RAM";
	if (shift && hd66724_start_row(board, request, 0) / HD667XX_CELL_HEIGHT % 2)
		return "columns scroll only while the chip's first line shows line 0, 2 or 4";

	return NULL;
}

static void hd66724_voltages(const struct hd667xx_board *board,
			     const struct hd667xx_config *config, struct hd667xx_voltages *volts)
{
	hd667xx_unregulated_voltages(board, config, volts);
	if (!hd667xx_scanned_rows(config))
		hd66724_check_icon_drive(config->bias, volts);
}

static void hd66724_start_oscillator(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	hd66724_send(link, OSCILLATOR);
}

static void hd66724_set_power(struct hd667xx_link *link, const struct hd667xx_state *state,
			      enum hd667xx_level level)
{
	u8 power = FIELD_PREP(AMP, level == HD667XX_POWERED) |
		   FIELD_PREP(SLP, level == HD667XX_SLEEP) |
		   FIELD_PREP(STB, level == HD667XX_STANDBY);

	if (hd667xx_cache_update(link, SLOT(POWER), power))
		hd66724_send_twice(link, state, POWER | power);
	if (level == HD667XX_POWERED)
		set_booster(link, state, hd667xx_setting(state, HD667XX_BOOSTER));
}

/* The booster's factor must be 1 while AMP is off. */
static void hd66724_stop_booster(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	set_booster(link, state, 0);
}

static void hd66724_set_display(struct hd667xx_link *link, const struct hd667xx_state *state,
				bool on)
{
	hd66724_set(link, DISPLAY, FIELD_PREP(D, on) | (state->config.scan[0].first ? CEN : 0) |
				   FIELD_PREP(LC, state->config.line_cursor));
}

static void hd66724_set_outputs(struct hd667xx_link *link, const struct hd667xx_state *state,
				enum hd667xx_level level)
{
	bool irq = level == HD667XX_STANDBY ? state->key_wakeup : state->key_irq;
	unsigned int cycle = ilog2(state->board.key_scan_clocks / HD667XX_MIN_KEY_SCAN_CLOCKS);

	hd66724_set(link, KEYS, FIELD_PREP(IRE, irq) | FIELD_PREP(KF, cycle));
	hd66724_set(link, PORTS, state->ports);
}

/* The datasheet leaves open whether a doubled line moves with the scroll. */
static bool hd66724_may_scroll(const struct hd667xx_state *state)
{
	return !state->config.double_height.count;
}

static void hd66724_set_scroll(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	unsigned int row = hd66724_start_row(&state->board, &state->config, state->scroll);

	hd66724_set(link, SCROLL_LINE, row / HD667XX_CELL_HEIGHT);
	hd66724_set(link, SCROLL_ROW, row % HD667XX_CELL_HEIGHT);
}

/* An odd start line is forbidden while columns scroll, so they stop first and start last. */
static void hd66724_set_scrolls(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	const struct hd667xx_config *config = &state->config;
	unsigned int lines = config->scroll_columns ? config->scroll_lines : 0;

	/* The bits stand for the chip's lines, and the panel may skip some of those lines. */
	lines = lines << config->common_offset / HD667XX_CELL_HEIGHT & GENMASK(3, 0);
	if (lines)
		hd66724_set_scroll(link, state);
	hd66724_set(link, SHIFT_LINES, lines & GENMASK(1, 0));
	hd66724_set(link, SHIFT_LINES | SSE, lines >> 2);
	hd66724_set(link, SHIFT, config->scroll_columns / SHIFT_STEP);
	hd66724_set_scroll(link, state);
}

static void hd66724_configure(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	const struct hd667xx_band *tall = &state->config.double_height;
	const struct hd667xx_band *scan = state->config.scan;
	bool graphics = state->board.role == HD667XX_GRAPHICS;
	const struct hd667xx_config *config = &state->config;
	unsigned int doubled = config->common_offset + tall->first - scan->first;

	hd66724_set(link, ENTRY, FIELD_PREP(ROM, config->font_bank) | ID |
				 FIELD_PREP(GR, graphics));
	hd66724_set(link, OUTPUT, FIELD_PREP(CMS, config->common_reverse) |
				  FIELD_PREP(SGS, config->segment_reverse));
	hd66724_set(link, LINES, DIV_ROUND_UP(scan->count, HD667XX_CELL_HEIGHT));
	hd66724_set(link, DOUBLE_HEIGHT,
		    tall->count && scan->count ? BIT(doubled / HD667XX_CELL_HEIGHT) : 0);
	set_contrast(link, state);
	hd66724_set_scrolls(link, state);

	hd66724_set_icons(link, state);
	hd66724_set_canary(link, state);
	if (IS_ENABLED(CONFIG_DRM_HD667XX_TEXT) && !graphics)
		hd66724_set_text(link, state);
	hd66724_set(link, CURSOR, config->text_cursor);
}

static int hd66724_read_keys(struct hd667xx_link *link, u8 rows[HD667XX_KEY_ROWS])
{
	/* The datasheet asks for a NOP before every read. */
	hd66724_send(link, NOP);

	return hd667xx_link_read(link, false, rows, HD667XX_KEY_ROWS);
}

static const struct hd667xx_chip_ops hd66724_ops = {
	.realign = hd66724_realign,
	.start_oscillator = hd66724_start_oscillator,
	.set_power = hd66724_set_power,
	.stop_booster = hd66724_stop_booster,
	.set_display = hd66724_set_display,
	.set_outputs = hd66724_set_outputs,
	.configure = hd66724_configure,
	.may_scroll = hd66724_may_scroll,
	.set_scroll = hd66724_set_scroll,
	.write_run = hd66724_write_run,
	.read_id = hd66724_read_id,
	.check = hd66724_check_ram,
	.canary_changes = hd66724_canary_changes,
	.read_run = hd66724_read_run,
	.read_back = hd66724_read_back,
	.serial_ram_dummies = HD66724_SERIAL_SKIP,
	.icon_kind = hd66724_icon_kind,
	.read_keys = hd66724_read_keys,
};

static const u8 biases[] = { 65, 60, 55, 50, 45, 40 };
static const u8 boosters[] = { 1, 2, 3 };

static const struct hd667xx_range hd66724_ranges[HD667XX_SETTINGS] = {
	HD667XX_COMMON_RANGES(3),
	HD667XX_TEXT_RANGES,
	[HD667XX_CHECK_INTERVAL] = HD667XX_INTERVAL_RANGE,
	[HD667XX_CONTRAST] = HD667XX_NUMBER(0, CONTRAST_STEPS - 1, CONTRAST_STEPS / 2),
	[HD667XX_BIAS] = HD667XX_VALUES(biases, HD667XX_AUTO),
	[HD667XX_BOOSTER] = HD667XX_VALUES(boosters, HD667XX_AUTO),
	[HD667XX_SEGMENT_REVERSE] = HD667XX_FLAG,
	[HD667XX_COMMON_REVERSE] = HD667XX_FLAG,
	[HD667XX_DITHER] = HD667XX_DITHER_RANGE,
	[HD667XX_FONT_BANK] = HD667XX_FLAG,
	[HD667XX_SCROLL_COLUMNS] = HD667XX_NUMBER(0, 7 * SHIFT_STEP, 0),
	[HD667XX_SCROLL_LINES] = HD667XX_NUMBER(0, 15, 15),
};

static const struct hd667xx_duty hd66724_duties[] = {
	{ 8, 40, 2, 400 }, { 16, 50, 2, 432 }, { 24, 60, 2, 416 },
};

static const struct hd667xx_duty hd66724_icon_duty = { 2, 40, 1, 400 };

static const struct hd667xx_protocol hd66724_protocol = {
	.word_bytes = 1,
	.device_code = HD667XX_DEVICE_CODE,
	.max_id = 1,
	.no_status = true,
	.slowest_hz = 50000,
	.select_ns = 200,
	.fast_vcc_uv = 2700000,
	.slow = {
		.write_hz = 2000000, .read_hz = 1000000,
		.setup_ns = 60, .pulse_ns = 150, .rest_ns = 590,
		.read_pulse_ns = 450, .read_rest_ns = 690,
	},
	.fast = {
		.write_hz = 5000000, .read_hz = 2000000,
		.setup_ns = 60, .pulse_ns = 80, .rest_ns = 360,
		.read_pulse_ns = 300, .read_rest_ns = 340,
	},
};

static const char band_starts[] =
	"the active rows must start at row 0 of the panel or row 8 of the chip";

/* The two chips differ only in the number of segment pins. */
#define HD66724_CHIP(_name, _width) {							\
	.name = _name,									\
	.ops = &hd66724_ops,								\
	.check = hd66724_check,								\
	.voltages = hd66724_voltages,							\
	.check_cells = SLICE,								\
	.protocol = &hd66724_protocol,							\
	.ranges = hd66724_ranges,							\
	.duties = hd66724_duties,							\
	.role = HD667XX_GRAPHICS,							\
	.width = _width,								\
	.height = 24,									\
	.row_step = HD667XX_CELL_HEIGHT,						\
	.centred_row = CENTRED_ROW,							\
	.band_starts = band_starts,							\
	.ports = 3,									\
	.icons = { .alone = true, .duty = &hd66724_icon_duty },				\
	.graphics = {									\
		.packing = HD667XX_PACK_PAGES,						\
		.ram_height = PAGES * HD667XX_CELL_HEIGHT,				\
		.costs = { .seek = 2, .scroll = 2 },					\
		.bursts = { .resume = 1, .seek = 2, .scroll = 1 },			\
	},										\
	.text = { .columns = COLUMNS, .cell_width = CELL_WIDTH, .glyphs = 64 },		\
	.divider = {									\
		.contrast_step = 10, .min_step_uv = 100000, .headroom_uv = 100000,	\
		.icon_rows = 2,								\
	},										\
	.min_uv = { [HD667XX_VCC] = 1800000, [HD667XX_VLCD] = 3000000 },		\
	.max_uv = {									\
		[HD667XX_VCC] = 5500000, [HD667XX_VCI] = 3000000,			\
		[HD667XX_VLCD] = 6500000,						\
	},										\
	.needs = BIT(HD667XX_VCI) | BIT(HD667XX_VLCD),					\
	.oscillator = {									\
		.typical_hz = 32000, .slowest_hz = 19000,				\
		.min_hz = 15000, .max_hz = 100000,					\
	},										\
	.reset_us = 1000,								\
	.reset_clocks = 1000,								\
}

const struct hd667xx_chip hd667xx_hd66724 = HD66724_CHIP("hd66724", 72);
EXPORT_SYMBOL_HD667XX(hd667xx_hd66724);

const struct hd667xx_chip hd667xx_hd66725 = HD66724_CHIP("hd66725", 96);
EXPORT_SYMBOL_HD667XX(hd667xx_hd66725);
