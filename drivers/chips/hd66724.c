// SPDX-License-Identifier: GPL-2.0-only
/*
 * HD66724 and HD66725: 72 or 96 x 24 dots, or three lines of text, with segment
 * icons, keys and output ports.
 */

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/compiler.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "chips/ops.h"
#include "compat.h"

/* The instructions with three bits of operand. */
#define NOP		0x00
#define OSCILLATOR	0x03
#define OUTPUT		0x04
#define   CMS		BIT(1)
#define   SGS		BIT(0)
#define POWER		0x08
#define   AMP		BIT(2)
#define   SLP		BIT(1)
#define   STB		BIT(0)
#define LEVELS_HIGH	0x10	/* CT4-3, or with SW the booster */
#define   SW		BIT(2)
#define LEVELS_LOW	0x18	/* CT2-0, or after SW the bias */
#define ENTRY		0x20
#define   ROM		BIT(2)
#define   ID		BIT(1)
#define   GR		BIT(0)
#define CURSOR		0x28
#define DISPLAY		0x30
#define   D		BIT(2)
#define   CEN		BIT(1)
#define   LC		BIT(0)
#define LINES		0x38
#define DOUBLE_HEIGHT	0x40
#define SCROLL_LINE	0x48
#define SCROLL_ROW	0x50
#define SHIFT_LINES	0x58	/* SE2-1, or with SSE SE4-3 */
#define   SSE		BIT(2)
#define SHIFT		0x60
#define KEYS		0x68
#define   IRE		BIT(2)
#define   KF_2_MS	1
#define PORTS		0x70

/* Does nothing on a parallel bus, which has no keys, and is taken even in standby. */
#define FILLER		KEYS

/* The address is twelve bits in two instructions; the top two choose the RAM. */
#define ADDRESS_HIGH	0x80
#define ADDRESS_LOW	0xc0
#define DDRAM		0x000
#define CGRAM		0x800
#define SEGRAM		0xc00
#define PAGE_STEP	0x100

#define CLEAR_CLOCKS	85

#define COLUMNS		16
#define CELL_WIDTH	6
#define PAGE_WIDTH	(COLUMNS * CELL_WIDTH)
#define PAGES		4
#define CENTRED_ROW	8	/* where the scan begins with CEN set */
#define SHIFT_STEP	3

/* A segment's nibble. The greys lie on both sides of the blinking code. */
#define SEGMENT_LIT		0x1
#define SEGMENT_BLINK		0x8
#define SEGMENT_BLINK_FAST	0x9
#define SEGMENT_GREYS		13

/* Invalid bytes before what is read from RAM, and how much to read at a time. */
#define SERIAL_SKIP	2
#define PARALLEL_SKIP	1
#define SLICE		16

/* A reset fills DDRAM with blanks, which no other cell that we read back may hold. */
#define BLANK		0x20
#define CANARY		0xa5

#define CONTRAST_STEPS	32

/* An instruction's slot is its code over four, so that SW and SSE have their own. */
#define SLOT(instruction)	((instruction) >> 2)
enum {
	SLOT_BIAS = SLOT(PORTS) + 2,
	SLOT_SW,
	SLOT_LAST,
	SLOT_ADDRESS,
	SLOT_CELLS,
	SLOT_GLYPHS = SLOT_CELLS + HD667XX_TEXT_LINES * COLUMNS,
	SLOT_SEGMENTS = SLOT_GLYPHS + PAGES * PAGE_WIDTH,
	SLOT_END = SLOT_SEGMENTS + PAGE_WIDTH
};

/* In SLOT_LAST, above the byte last sent on a four-bit bus. */
#define LAST_WAS_DATA	BIT(8)

static_assert(SLOT_END <= HD667XX_SLOTS);

/*
 * After one lost strobe a four-bit bus pairs a half of the last byte with the upper
 * half of this one. Whether that could make an instruction whose upper half is @upper.
 */
static bool could_slip_into(struct hd667xx_link *link, bool rs, u8 upper)
{
	int last = hd667xx_cache_read(link, SLOT_LAST);

	if (last == HD667XX_UNKNOWN)
		return true;
	if (rs && last & LAST_WAS_DATA)
		return false;

	return (last >> 4 & 0xf) == upper || (last & 0xf) == upper;
}

/*
 * On a four-bit bus a harmless instruction parts two bytes that could slip into a
 * booster setting, or into standby, which may lose that setting.
 */
static void put(struct hd667xx_link *link, bool rs, u8 byte)
{
	u8 slipped = byte >> 4;

	if (hd667xx_link_is_narrow(link)) {
		if ((slipped & ~GENMASK(1, 0)) == SW && could_slip_into(link, rs, LEVELS_HIGH >> 4))
			put(link, false, NOP);
		if (slipped & POWER && slipped & STB && could_slip_into(link, rs, POWER >> 4))
			put(link, false, FILLER);
		hd667xx_cache_update(link, SLOT_LAST, byte | (rs ? LAST_WAS_DATA : 0));
	}

	hd667xx_link_write(link, rs, &byte, 1);
}

static void send(struct hd667xx_link *link, u8 instruction)
{
	put(link, false, instruction);
}

static void hd66724_realign(struct hd667xx_link *link)
{
	hd667xx_link_realign(link, FILLER);
}

/* What bears on a voltage goes twice, so that no one lost burst or strobe can take it. */
static void send_twice(struct hd667xx_link *link, const struct hd667xx_state *state, u8 instruction)
{
	hd66724_realign(link);
	send(link, instruction);
	hd667xx_link_end_burst(link);

	/* Halves that have slipped may have cleared the display, which deafens the chip. */
	if (hd667xx_link_is_narrow(link))
		hd667xx_link_wait(link, hd667xx_clocks_us(&state->board, CLEAR_CLOCKS) +
					HD667XX_OSCILLATOR_US);
	hd66724_realign(link);
	send(link, instruction);
}

static void set(struct hd667xx_link *link, u8 instruction, u8 operand)
{
	if (hd667xx_cache_update(link, SLOT(instruction), operand))
		send(link, instruction | operand);
}

/* LEVELS_LOW goes where the last SW pointed: to the contrast, or to the bias. */
static void set_contrast(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	unsigned int contrast = state->config.contrast;
	bool new_high = hd667xx_cache_update(link, SLOT(LEVELS_HIGH), contrast >> 3);
	bool new_low = hd667xx_cache_update(link, SLOT(LEVELS_LOW), contrast & GENMASK(2, 0));

	if (!new_high && !new_low)
		return;

	/* If turning SW away were lost, the contrast would land in the bias. */
	if (hd667xx_cache_update(link, SLOT_SW, 0))
		send_twice(link, state, LEVELS_HIGH | contrast >> 3);
	else if (new_high)
		send(link, LEVELS_HIGH | contrast >> 3);
	if (new_low)
		send(link, LEVELS_LOW | (contrast & GENMASK(2, 0)));
}

static void set_booster(struct hd667xx_link *link, const struct hd667xx_state *state, u8 factor)
{
	u8 bias = hd667xx_setting(state, HD667XX_BIAS);
	bool new_factor = hd667xx_cache_update(link, SLOT(LEVELS_HIGH | SW), factor);
	bool new_bias = hd667xx_cache_update(link, SLOT_BIAS, bias);

	if (!new_factor && !new_bias)
		return;

	send_twice(link, state, LEVELS_HIGH | SW | factor);
	if (new_bias)
		send(link, LEVELS_LOW | bias);
	hd667xx_cache_update(link, SLOT_SW, SW);
}

static void seek(struct hd667xx_link *link, unsigned int address)
{
	if (!hd667xx_cache_update(link, SLOT_ADDRESS, address))
		return;

	send(link, ADDRESS_HIGH | address >> 6);
	send(link, ADDRESS_LOW | (address & GENMASK(5, 0)));
}

/*
 * Where the counter goes after a page's end is not stated. We take it to step
 * on to an address that nothing seeks, so the next page gets its own.
 */
static void write_ram(struct hd667xx_link *link, unsigned int address, u8 byte)
{
	seek(link, address);
	put(link, true, byte);
	hd667xx_cache_update(link, SLOT_ADDRESS, address + 1);
}

static void update_ram(struct hd667xx_link *link, unsigned int slot, unsigned int address, u8 byte)
{
	if (hd667xx_cache_update(link, slot, byte))
		write_ram(link, address, byte);
}

/* The RAM row on the scan's first line. */
static unsigned int start_row(const struct hd667xx_board *board,
			      const struct hd667xx_config *config, unsigned int scroll)
{
	if (board->role == HD667XX_TEXT)
		return hd667xx_text_start_row(config);

	return (scroll + config->scan[0].first) % (PAGES * HD667XX_CELL_HEIGHT);
}

static const char *hd66724_check(const struct hd667xx_board *board,
				 const struct hd667xx_config *request)
{
	const struct hd667xx_band *twice = &request->double_height;
	int shift = request->scroll_columns;
	int top = request->common_offset;

	if (twice->count && (twice->count != 2 * HD667XX_CELL_HEIGHT ||
			     (top + twice->first) % HD667XX_CELL_HEIGHT))
		return "double height is rows 0-15 or 8-23 of the chip";
	if (shift % SHIFT_STEP)
		return "columns scroll in steps of 3";
	if (request->segment_offset + board->width + shift > PAGE_WIDTH)
		return "columns cannot scroll past the end of the RAM";
	if (shift && start_row(board, request, 0) / HD667XX_CELL_HEIGHT % 2)
		return "columns scroll only while the chip's first line shows line 0, 2 or 4";

	return NULL;
}

static void hd66724_start_oscillator(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	send(link, OSCILLATOR);
}

static void hd66724_set_power(struct hd667xx_link *link, const struct hd667xx_state *state,
			      enum hd667xx_level level)
{
	u8 power = FIELD_PREP(AMP, level == HD667XX_POWERED) |
		   FIELD_PREP(SLP, level == HD667XX_SLEEP) |
		   FIELD_PREP(STB, level == HD667XX_STANDBY);

	if (hd667xx_cache_update(link, SLOT(POWER), power))
		send_twice(link, state, POWER | power);
	if (level == HD667XX_POWERED)
		set_booster(link, state, hd667xx_setting(state, HD667XX_BOOSTER));
}

/* Without AMP the factor must be one. */
static void hd66724_stop_booster(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	set_booster(link, state, 0);
}

static void hd66724_set_display(struct hd667xx_link *link, const struct hd667xx_state *state,
				bool on)
{
	set(link, DISPLAY, FIELD_PREP(D, on) | (state->config.scan[0].first ? CEN : 0) |
			   FIELD_PREP(LC, state->config.line_cursor));
}

static void hd66724_set_outputs(struct hd667xx_link *link, const struct hd667xx_state *state,
				enum hd667xx_level level)
{
	bool irq = level == HD667XX_STANDBY ? state->key_wakeup : state->key_irq;

	set(link, KEYS, FIELD_PREP(IRE, irq) | KF_2_MS);
	set(link, PORTS, state->ports);
}

/* The datasheet leaves open whether a doubled line moves with the scroll. */
static bool hd66724_may_scroll(const struct hd667xx_state *state)
{
	return !state->config.double_height.count;
}

static void hd66724_set_scroll(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	unsigned int row = start_row(&state->board, &state->config, state->scroll);

	set(link, SCROLL_LINE, row / HD667XX_CELL_HEIGHT);
	set(link, SCROLL_ROW, row % HD667XX_CELL_HEIGHT);
}

/* An odd start line is forbidden while columns scroll, so those stop first and start last. */
static void hd66724_set_scrolls(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	const struct hd667xx_config *config = &state->config;
	unsigned int lines = config->scroll_columns ? config->scroll_lines : 0;

	/* The bits are for the chip's lines, of which the glass may skip some. */
	lines = lines << config->common_offset / HD667XX_CELL_HEIGHT & GENMASK(3, 0);
	if (lines)
		hd66724_set_scroll(link, state);
	set(link, SHIFT_LINES, lines & GENMASK(1, 0));
	set(link, SHIFT_LINES | SSE, lines >> 2);
	set(link, SHIFT, config->scroll_columns / SHIFT_STEP);
	hd66724_set_scroll(link, state);
}

static struct hd667xx_icon_kind hd66724_icon_kind(const struct hd667xx_chip *chip,
						  unsigned int common, unsigned int segment)
{
	bool grey = segment % 3 == 0;

	if (common > 1 || segment >= chip->width)
		return (struct hd667xx_icon_kind){ };

	return (struct hd667xx_icon_kind){
		.max_brightness = grey ? SEGMENT_GREYS + 1 : 1,
		.blinks = true,
		.blinks_fast = !grey,
	};
}

static u8 segment_nibble(const struct hd667xx_state *state, unsigned int common,
			 unsigned int segment)
{
	u8 icon = READ_ONCE(state->icons[common][segment]);

	if (!icon)
		return 0;
	if (icon == HD667XX_ICON_BLINK)
		return SEGMENT_BLINK;
	if (icon == HD667XX_ICON_BLINK_FAST)
		return SEGMENT_BLINK_FAST;
	if (icon == hd66724_icon_kind(state->board.chip, common, segment).max_brightness)
		return SEGMENT_LIT;

	return SEGMENT_LIT + icon < SEGMENT_BLINK ? SEGMENT_LIT + icon : SEGMENT_LIT + icon + 1;
}

/* Glyphs are kept a column to a byte, top dot in bit 0. */
static u8 glyph_column(const u8 *rows, unsigned int column)
{
	unsigned int row;
	u8 dots = 0;

	for (row = 0; row < HD667XX_CELL_HEIGHT; row++)
		if (rows[row] & BIT(CELL_WIDTH - 1 - column))
			dots |= BIT(row);

	return dots;
}

/* There is no status to read, so a cell of the line that is never on show stands in. */
static unsigned int canary_cell(const struct hd667xx_state *state)
{
	unsigned int top = start_row(&state->board, &state->config, 0) / HD667XX_CELL_HEIGHT;

	return (top + HD667XX_TEXT_LINES - 1) % HD667XX_TEXT_LINES * COLUMNS;
}

static void set_cell(struct hd667xx_link *link, const struct hd667xx_state *state,
		     unsigned int cell)
{
	u8 code = state->text.cells[cell / COLUMNS][hd667xx_text_column(state, cell % COLUMNS)];

	if (state->board.role != HD667XX_TEXT ||
	    (code == BLANK && state->config.check_ms &&
	     cell == canary_cell(state)))
		code = CANARY;

	update_ram(link, SLOT_CELLS + cell, DDRAM + cell, code);
}

static void hd66724_set_text(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	const struct hd667xx_text *text = &state->text;
	unsigned int i;

	for (i = 0; i < PAGES * PAGE_WIDTH; i++)
		update_ram(link, SLOT_GLYPHS + i,
			   CGRAM + i / PAGE_WIDTH * PAGE_STEP + i % PAGE_WIDTH,
			   glyph_column(text->glyphs[i / CELL_WIDTH], i % CELL_WIDTH));
	for (i = 0; i < HD667XX_TEXT_LINES * COLUMNS; i++)
		set_cell(link, state, i);

	/* The cursor is wherever the address counter is. */
	if (state->config.text_cursor)
		seek(link, DDRAM + text->line * COLUMNS + hd667xx_cursor_column(state));
}

static void hd66724_configure(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	const struct hd667xx_band *twice = &state->config.double_height;
	const struct hd667xx_band *scan = state->config.scan;
	bool graphics = state->board.role == HD667XX_GRAPHICS;
	const struct hd667xx_config *config = &state->config;
	unsigned int doubled = config->common_offset + twice->first - scan->first, i;

	set(link, ENTRY, FIELD_PREP(ROM, config->font_bank) | ID | FIELD_PREP(GR, graphics));
	set(link, OUTPUT, FIELD_PREP(CMS, config->common_reverse) |
			  FIELD_PREP(SGS, config->segment_reverse));
	set(link, LINES, DIV_ROUND_UP(scan->count, HD667XX_CELL_HEIGHT));
	set(link, DOUBLE_HEIGHT, twice->count ? BIT(doubled / HD667XX_CELL_HEIGHT) : 0);
	set_contrast(link, state);
	hd66724_set_scrolls(link, state);

	for (i = 0; i < state->board.chip->width; i++)
		update_ram(link, SLOT_SEGMENTS + i, SEGRAM + i,
			   segment_nibble(state, 1, i) << 4 | segment_nibble(state, 0, i));
	if (!graphics)
		hd66724_set_text(link, state);
	else if (config->check_ms)
		set_cell(link, state, canary_cell(state));
	set(link, CURSOR, config->text_cursor);
}

static void hd66724_write_run(struct hd667xx_link *link, const struct hd667xx_state *state,
			      const struct hd667xx_run *run)
{
	unsigned int i;

	for (i = 0; i < run->count; i++)
		write_ram(link, CGRAM + run->row * PAGE_STEP + run->column + i,
			  run->data[i * run->stride]);
}

static int read_ram(struct hd667xx_link *link, unsigned int address, u8 *data, unsigned int len)
{
	unsigned int skip = hd667xx_link_is_serial(link) ? SERIAL_SKIP : PARALLEL_SKIP;
	u8 answer[SERIAL_SKIP + SLICE];
	unsigned int done, count;
	int ret;

	for (done = 0; done < len; done += count) {
		count = min_t(unsigned int, len - done, hd667xx_link_max_read(link) - skip);

		/* Only a new address makes the first byte the invalid one. */
		hd667xx_cache_drop(link, SLOT_ADDRESS);
		seek(link, address + done);
		ret = hd667xx_link_read(link, true, answer, skip + count);
		hd667xx_cache_drop(link, SLOT_ADDRESS);
		hd667xx_cache_drop(link, SLOT_LAST);
		if (ret)
			return ret;
		memcpy(data + done, answer + skip, count);
	}

	return 0;
}

static int hd66724_read_run(struct hd667xx_link *link, const struct hd667xx_state *state,
			    const struct hd667xx_run *run, u8 *data)
{
	return read_ram(link, CGRAM + run->row * PAGE_STEP + run->column, data, run->count);
}

/* With no device code, a chip that gives back what it was given has to do. */
static int hd66724_read_id(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	unsigned int cell = canary_cell(state);
	u8 code;
	int ret;

	hd66724_realign(link);
	hd667xx_cache_update(link, SLOT_CELLS + cell, CANARY);
	write_ram(link, DDRAM + cell, CANARY);
	ret = read_ram(link, DDRAM + cell, &code, 1);
	if (ret)
		return ret;

	return code == CANARY ? 0 : -EILSEQ;
}

static unsigned int slot_address(unsigned int slot)
{
	if (slot >= SLOT_SEGMENTS)
		return SEGRAM + slot - SLOT_SEGMENTS;
	if (slot < SLOT_GLYPHS)
		return DDRAM + slot - SLOT_CELLS;
	slot -= SLOT_GLYPHS;

	return CGRAM + slot / PAGE_WIDTH * PAGE_STEP + slot % PAGE_WIDTH;
}

/* Forget those of @count slots that the chip does not hold, and return how many. */
static int compare_slots(struct hd667xx_link *link, unsigned int first, unsigned int count)
{
	int wrong = 0, held, ret;
	unsigned int i;
	u8 data[SLICE];

	ret = read_ram(link, slot_address(first), data, count);
	if (ret)
		return ret;

	for (i = 0; i < count; i++) {
		held = hd667xx_cache_read(link, first + i);
		if (held != HD667XX_UNKNOWN && held != data[i]) {
			hd667xx_cache_drop(link, first + i);
			wrong++;
		}
	}

	return wrong;
}

static int hd66724_check_ram(struct hd667xx_link *link, const struct hd667xx_state *state,
			     unsigned int turn)
{
	unsigned int first = state->board.role == HD667XX_TEXT ? SLOT_CELLS : SLOT_SEGMENTS;
	unsigned int end = SLOT_SEGMENTS + state->board.chip->width;
	int ret;

	ret = compare_slots(link, SLOT_CELLS + canary_cell(state), 1);
	if (ret)
		return ret < 0 ? ret : -EILSEQ;

	first += turn % DIV_ROUND_UP(end - first, SLICE) * SLICE;
	ret = compare_slots(link, first, min_t(unsigned int, SLICE, end - first));

	return min(ret, 0);
}

static int hd66724_read_keys(struct hd667xx_link *link, u8 rows[HD667XX_KEY_ROWS])
{
	/* The datasheet asks for this before every read. */
	send(link, NOP);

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
	.read_run = hd66724_read_run,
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
	"the active rows must start at row 0 of the glass or row 8 of the chip";

/* The two differ only in their segment pins. */
#define HD66724_CHIP(_name, _width) {							\
	.name = _name,									\
	.ops = &hd66724_ops,								\
	.check = hd66724_check,								\
	.voltages = hd667xx_unregulated_voltages,					\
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
	.graphics = {									\
		.packing = HD667XX_PACK_PAGES,						\
		.ram_height = PAGES * HD667XX_CELL_HEIGHT,				\
		.costs = { .seek = 2, .scroll = 2 },					\
		.bursts = { .resume = 1, .seek = 2, .scroll = 1 },			\
	},										\
	.text = { .columns = COLUMNS, .cell_width = CELL_WIDTH, .glyphs = 64 },		\
	.divider = { .contrast_step = 10, .min_step_uv = 100000, .headroom_uv = 100000 }, \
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
