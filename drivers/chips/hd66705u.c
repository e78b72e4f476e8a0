// SPDX-License-Identifier: GPL-2.0-only
/*
 * HD66705U: two lines of twelve characters, 40 icons and 10 annunciators. Wiring sets the
 * bias and the booster. The chip drops a byte that arrives while it is busy, so the link
 * waits after every byte.
 */

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/compiler.h>

#include "chips/ops.h"
#include "compat.h"

#define OSCILLATOR	0x03
#define ENTRY		0x04
#define   ID		BIT(1)
#define CURSOR		0x08
#define DISPLAY		0x10
#define   DC		BIT(2)
#define   DS		BIT(1)
#define   LC		BIT(0)
#define POWER		0x18
#define   AMP		BIT(2)
#define   SLP		BIT(1)
#define   STB		BIT(0)
#define LINES		0x20
#define   NL		BIT(3)
#define   DL		BIT(0)
#define CONTRAST	0x40
#define   SN2		BIT(4)
#define SCROLL		0x60	/* SN1-0 and SL2-0: the start row's lower five bits */
#define ANNUNCIATORS	0x80
#define   DA		BIT(4)
#define SEGRAM		0x88	/* the same instruction, so it has a DA bit too */
#define CGRAM		0xa0
#define DDRAM_HIGH	0xc0
#define DDRAM_LOW	0xe0

#define COLUMNS		12
#define LINE_STEP	0x10
#define CELL_WIDTH	5
#define GLYPHS		4
#define WORD_CLOCKS	10

/* V2 and V3 are joined inside the tape package. A bare chip may have 1/5, which is much alike. */
#define BIAS		40

#define SEGMENTS		20	/* on each of two commons */
#define SEGRAM_SIZE		(2 * SEGMENTS / CELL_WIDTH)
#define ANNUNCIATOR_COMMON	2
#define ANNUNCIATOR_COUNT	10
#define ANNUNCIATOR_BYTES	3
#define ANNUNCIATOR_ON		BIT(0)
#define ANNUNCIATOR_BLINK	BIT(1)

/*
 * An instruction's cache slot is its code divided by four. SLOT_ADDRESS holds the
 * instruction that sets the address, or for DDRAM, which takes two instructions, the bare
 * address.
 */
#define SLOT(instruction)	((instruction) >> 2)
enum {
	SLOT_DA = SLOT(ANNUNCIATORS),
	SLOT_ADDRESS,
	SLOT_ANNUNCIATORS,
	SLOT_SEGMENTS = SLOT_ANNUNCIATORS + ANNUNCIATOR_BYTES,
	SLOT_GLYPHS = SLOT_SEGMENTS + SEGRAM_SIZE,
	SLOT_CELLS = SLOT_GLYPHS + GLYPHS * HD667XX_CELL_HEIGHT,
};

static void send(struct hd667xx_link *link, const struct hd667xx_state *state, bool rs, u8 byte)
{
	hd667xx_link_write(link, rs, &byte, 1);

	/* Until the entry mode has been written, its OSC bit may be dividing the clock by four. */
	if (hd667xx_cache_read(link, SLOT(ENTRY)) == HD667XX_UNKNOWN)
		hd667xx_link_wait(link, hd667xx_clocks_us(&state->board, 3 * WORD_CLOCKS));
}

static void set(struct hd667xx_link *link, const struct hd667xx_state *state, u8 instruction,
		u8 operand)
{
	if (hd667xx_cache_read(link, SLOT(instruction)) == operand)
		return;

	send(link, state, false, instruction | operand);
	hd667xx_cache_update(link, SLOT(instruction), operand);
}

static void seek(struct hd667xx_link *link, const struct hd667xx_state *state,
		 unsigned int address)
{
	if (!hd667xx_cache_update(link, SLOT_ADDRESS, address))
		return;

	if (address >= CGRAM) {
		send(link, state, false, address);
	} else if (address >= ANNUNCIATORS) {
		send(link, state, false, address | hd667xx_cache_read(link, SLOT_DA));
	} else {
		send(link, state, false, DDRAM_HIGH | address >> 5);
		send(link, state, false, DDRAM_LOW | (address & GENMASK(4, 0)));
	}
}

static void update_ram(struct hd667xx_link *link, const struct hd667xx_state *state,
		       unsigned int slot, unsigned int address, u8 byte)
{
	bool annunciator = address >= ANNUNCIATORS && address < SEGRAM;

	if (!hd667xx_cache_update(link, slot, byte))
		return;

	seek(link, state, address);
	send(link, state, true, byte);
	/* The annunciators' address does not step. */
	hd667xx_cache_update(link, SLOT_ADDRESS, annunciator ? address : address + 1);
}

/* The filler is an annunciator address, which works even in standby. Its DA bit must not change. */
static void hd66705u_realign(struct hd667xx_link *link)
{
	const u8 address = ANNUNCIATORS + 1;

	if (!hd667xx_link_is_narrow(link))
		return;

	hd667xx_link_realign(link, address | (hd667xx_cache_read(link, SLOT_DA) == DA ? DA : 0));
	hd667xx_cache_drop(link, SLOT_ADDRESS);
}

static void hd66705u_start_oscillator(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	send(link, state, false, OSCILLATOR);
}

static void hd66705u_set_power(struct hd667xx_link *link, const struct hd667xx_state *state,
			       enum hd667xx_level level)
{
	u8 power = FIELD_PREP(AMP, level == HD667XX_POWERED) |
		   FIELD_PREP(SLP, level == HD667XX_SLEEP) |
		   FIELD_PREP(STB, level == HD667XX_STANDBY);

	/* Otherwise one lost strobe garbles every later byte, and the booster keeps running. */
	if (level < HD667XX_IDLE && hd667xx_cache_read(link, SLOT(POWER)) != power)
		hd66705u_realign(link);

	/* Standby may lose the entry mode. */
	if (level == HD667XX_STANDBY)
		hd667xx_cache_drop(link, SLOT(ENTRY));

	set(link, state, POWER, power);
}

static void hd66705u_set_display(struct hd667xx_link *link, const struct hd667xx_state *state,
				 bool on)
{
	bool text = on && hd667xx_active_rows(&state->config);

	set(link, state, DISPLAY, FIELD_PREP(DC, text) | FIELD_PREP(DS, on) |
				  FIELD_PREP(LC, state->config.line_cursor));
}

/* Four annunciators to a byte, the first in the top two bits. Returns whether any is on. */
static bool pack_annunciators(const struct hd667xx_state *state, u8 bytes[ANNUNCIATOR_BYTES])
{
	bool any_on = false;
	unsigned int i;
	u8 icon, bits;

	for (i = 0; i < ANNUNCIATOR_COUNT; i++) {
		icon = READ_ONCE(state->icons[ANNUNCIATOR_COMMON][i]);
		if (!icon)
			continue;

		bits = ANNUNCIATOR_ON | (icon == HD667XX_ICON_BLINK ? ANNUNCIATOR_BLINK : 0);
		bytes[i / 4] |= bits << (6 - i % 4 * 2);
		any_on = true;
	}

	return any_on;
}

static void hd66705u_set_outputs(struct hd667xx_link *link, const struct hd667xx_state *state,
				 enum hd667xx_level level)
{
	int cached = hd667xx_cache_read(link, SLOT_DA);
	bool standby = level == HD667XX_STANDBY;
	u8 bytes[ANNUNCIATOR_BYTES] = { };
	unsigned int i;
	u8 da;

	/* In standby only a clock on EXM alternates their drive, and DC would harm the panel. */
	da = pack_annunciators(state, bytes) && (!standby || state->board.exm_clocked) ? DA : 0;

	/*
	 * Switch the annunciators on only after their data, but keep them on during a refresh.
	 * The first call after a reset is for standby, and then they have no data yet.
	 */
	if (cached == HD667XX_UNKNOWN)
		hd667xx_cache_update(link, SLOT_DA, standby ? 0 : da);
	for (i = 0; i < ANNUNCIATOR_BYTES; i++)
		update_ram(link, state, SLOT_ANNUNCIATORS + i, ANNUNCIATORS + i, bytes[i]);

	if (hd667xx_cache_update(link, SLOT_DA, da)) {
		hd667xx_cache_drop(link, SLOT_ADDRESS);
		seek(link, state, ANNUNCIATORS);
	}
}

/* Five icons to a byte, the first in bit 4. COMS2 follows COMS1. */
static u8 segment_byte(const struct hd667xx_state *state, unsigned int index)
{
	unsigned int first = index * CELL_WIDTH, i;
	u8 byte = 0;

	for (i = first; i < first + CELL_WIDTH; i++)
		byte = byte << 1 | (READ_ONCE(state->icons[i / SEGMENTS][i % SEGMENTS]) ? 1 : 0);

	return byte;
}

static void hd66705u_set_ram(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	const struct hd667xx_text *text = &state->text;
	unsigned int i;

	for (i = 0; i < SEGRAM_SIZE; i++)
		update_ram(link, state, SLOT_SEGMENTS + i, SEGRAM + i, segment_byte(state, i));
	for (i = 0; i < GLYPHS * HD667XX_CELL_HEIGHT; i++)
		update_ram(link, state, SLOT_GLYPHS + i, CGRAM + i,
			   text->glyphs[i / HD667XX_CELL_HEIGHT][i % HD667XX_CELL_HEIGHT] &
			   GENMASK(CELL_WIDTH - 1, 0));
	for (i = 0; i < HD667XX_TEXT_LINES * COLUMNS; i++)
		update_ram(link, state, SLOT_CELLS + i, i / COLUMNS * LINE_STEP + i % COLUMNS,
			   text->cells[i / COLUMNS][hd667xx_text_column(state, i % COLUMNS)]);

	/* The cursor is wherever the address counter is. */
	if (state->config.text_cursor)
		seek(link, state, text->line * LINE_STEP + hd667xx_cursor_column(state));
}

static void hd66705u_configure(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	const struct hd667xx_config *config = &state->config;
	unsigned int start_row = hd667xx_text_start_row(config);

	set(link, state, ENTRY, ID);
	set(link, state, LINES, FIELD_PREP(NL, config->scan[0].count > HD667XX_CELL_HEIGHT) |
				(config->double_height.count ? DL : 0));
	set(link, state, CONTRAST,
	    FIELD_PREP(SN2, start_row >> 5) | config->contrast);
	set(link, state, SCROLL, start_row & GENMASK(4, 0));
	hd66705u_set_ram(link, state);
	set(link, state, CURSOR, config->text_cursor);
}

static const char *hd66705u_check(const struct hd667xx_board *board,
				  const struct hd667xx_config *request)
{
	unsigned int doubled = request->double_height.count;

	if (doubled && doubled != 2 * HD667XX_CELL_HEIGHT)
		return "double height is 0-15";

	return NULL;
}

/* The booster goes below ground by Vci or twice Vci, and the LCD supply counts from Vcc. */
static void hd66705u_voltages(const struct hd667xx_board *board,
			      const struct hd667xx_config *config,
			      struct hd667xx_voltages *volts)
{
	const int *supply_uv = board->supply_uv;
	int vcc_uv = supply_uv[HD667XX_VCC] ?: supply_uv[HD667XX_VCI];
	int vci_uv = supply_uv[HD667XX_VCI] ?: vcc_uv;

	if (!supply_uv[HD667XX_VLCD])
		volts->lcd_supply_uv = vcc_uv + (board->wired_booster - 1) * vci_uv;
	if (volts->lcd_supply_uv)
		hd667xx_bias_divider(board, config, volts->lcd_supply_uv, BIAS, volts);
}

static struct hd667xx_icon_kind hd66705u_icon_kind(const struct hd667xx_chip *chip,
						   unsigned int common, unsigned int segment)
{
	bool annunciator = common == ANNUNCIATOR_COMMON;

	return (struct hd667xx_icon_kind){
		.max_brightness = common <= ANNUNCIATOR_COMMON &&
				  segment < (annunciator ? ANNUNCIATOR_COUNT : SEGMENTS),
		.blinks = annunciator,
	};
}

static const struct hd667xx_chip_ops hd66705u_ops = {
	.realign = hd66705u_realign,
	.start_oscillator = hd66705u_start_oscillator,
	.set_power = hd66705u_set_power,
	.set_display = hd66705u_set_display,
	.set_outputs = hd66705u_set_outputs,
	.configure = hd66705u_configure,
	.icon_kind = hd66705u_icon_kind,
};

static const struct hd667xx_range hd66705u_ranges[HD667XX_SETTINGS] = {
	HD667XX_COMMON_RANGES(3),
	HD667XX_TEXT_RANGES,
	[HD667XX_CONTRAST] = HD667XX_NUMBER(0, 15, 8),
};

static const struct hd667xx_duty hd66705u_duties[] = {
	{ .rows = 8, .frame_clocks = 600 }, { .rows = 16, .frame_clocks = 1080 },
};

static const struct hd667xx_protocol hd66705u_protocol = {
	.word_bytes = 1,
	.max_id = 63,
	.only_6800 = true,
	.busy_flag = true,
	.slowest_hz = 50000,
	.select_ns = 200,
	.fast_vcc_uv = 3000000,
	.slow = {
		.write_hz = 1000000,
		.setup_ns = 60, .pulse_ns = 200, .rest_ns = 240,
		.read_pulse_ns = 450, .read_rest_ns = 490,
	},
	.fast = {
		.write_hz = 1000000,
		.setup_ns = 60, .pulse_ns = 150, .rest_ns = 290,
		.read_pulse_ns = 450, .read_rest_ns = 490,
	},
};

const struct hd667xx_chip hd667xx_hd66705u = {
	.name = "hd66705u",
	.ops = &hd66705u_ops,
	.check = hd66705u_check,
	.voltages = hd66705u_voltages,
	.protocol = &hd66705u_protocol,
	.ranges = hd66705u_ranges,
	.duties = hd66705u_duties,
	.role = HD667XX_TEXT,
	.width = COLUMNS * CELL_WIDTH,
	.height = 2 * HD667XX_CELL_HEIGHT,
	.row_step = HD667XX_CELL_HEIGHT,
	.band_starts = "the active rows must start at row 0",
	.icons = { .alone = true, .exm_pin = true },
	.text = { .columns = COLUMNS, .cell_width = CELL_WIDTH, .glyphs = GLYPHS },
	.divider = {
		.contrast_step = 40, .min_step_uv = 400000, .headroom_uv = 400000, .icon_rows = 2,
	},
	.min_uv = { [HD667XX_VCC] = 2400000, [HD667XX_VCI] = 1000000, [HD667XX_VLCD] = 3000000 },
	.max_uv = { [HD667XX_VCC] = 5500000, [HD667XX_VCI] = 5000000, [HD667XX_VLCD] = 9000000 },
	.wired_booster = true,
	/* One table has 70 kHz at the slowest, but another 85 kHz less 30%. */
	.oscillator = {
		.typical_hz = 95000, .slowest_hz = 59000, .one_line_hz = 45000,
		.min_hz = 20000, .max_hz = 350000,
	},
	.reset_us = 10000,
	.reset_clocks = 1000,
	.word_clocks = WORD_CLOCKS,
};
EXPORT_SYMBOL_HD667XX(hd667xx_hd66705u);
