// SPDX-License-Identifier: GPL-2.0-only
/* Common code for the chips with indexed registers: the HD66750S, HD66753 and HD66760. */

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "chips/indexed.h"

#define R_POWER		0x03
#define   BS		GENMASK(12, 10)
#define   BT		GENMASK(9, 8)
#define   PS		GENMASK(7, 6)	/* not on the HD66750S */
#define   DC		GENMASK(5, 4)
#define   AP		GENMASK(3, 2)
#define   SLP		BIT(1)
#define   STB		BIT(0)
#define R_CONTRAST	0x04
#define   VR		GENMASK(10, 8)
#define R_ENTRY		0x05
#define   ID		BIT(4)
#define R_GREY_CURSOR	0x08
#define   C		BIT(2)
#define   CM		GENMASK(1, 0)
#define   CM_BLACK	1
#define R_GREY_CURSOR_X	0x0b

#define SPAN_END	GENMASK(15, 8)
#define SPAN_START	GENMASK(7, 0)

#define SLOT_INDEX	0x40

/* The datasheets' dummy bytes at the start of a read. Only the HD66753's gives the first. */
#define SERIAL_STATUS_SKIP	1
#define PARALLEL_RAM_SKIP	2

#define MAX_STATUS_SKIP		2

static void write_word(struct hd667xx_link *link, bool rs, u16 word)
{
	const u8 bytes[] = { word >> 8, word & 0xff };

	hd667xx_link_write(link, rs, bytes, sizeof(bytes));
}

static void select_register(struct hd667xx_link *link, unsigned int reg)
{
	if (hd667xx_cache_update(link, SLOT_INDEX, reg))
		write_word(link, false, reg);
}

void hd667xx_indexed_realign(struct hd667xx_link *link)
{
	hd667xx_link_realign(link, INDEX_IGNORED | R_OSCILLATOR);
	hd667xx_cache_drop(link, SLOT_INDEX);
}

/*
 * After a lost strobe on a narrow bus, a chip that takes RS from the first half of a word
 * reads the byte after an index as the index, and the next two bytes as the value. If that
 * byte selects power control, an index word must follow. The index's zero upper byte then
 * leaves the booster off, whereas more data could set any factor.
 */
static bool could_select_power(const struct hd667xx_link *link, u8 first_byte)
{
	return hd667xx_link_is_narrow(link) && (first_byte & INDEX_BITS) == R_POWER;
}

static void write_register(struct hd667xx_link *link, unsigned int reg, u16 value)
{
	select_register(link, reg);
	write_word(link, true, value);
	if (could_select_power(link, value >> 8))
		hd667xx_cache_drop(link, SLOT_INDEX);
}

/*
 * Write a register that sets a voltage, so that one lost burst or strobe cannot do harm. A
 * change to the @critical bits is sent twice, each time after realigning a narrow bus. The
 * index then moves to a register where a stray word is harmless. The next index is always
 * sent, and in a separate burst.
 */
static void write_voltage_register(struct hd667xx_link *link, unsigned int reg, u16 value,
				   u16 critical)
{
	int cached = hd667xx_cache_read(link, reg);
	unsigned int copies = cached == HD667XX_UNKNOWN || (cached ^ value) & critical ? 2 : 1;

	if (!hd667xx_cache_update(link, reg, value))
		return;

	while (copies--) {
		hd667xx_indexed_realign(link);
		write_register(link, reg, value);

		/*
		 * A stray word may have restarted the oscillator, and the chip then ignores
		 * the bus.
		 */
		if (copies)
			hd667xx_link_wait(link, HD667XX_OSCILLATOR_US);
	}

	select_register(link, R_OSCILLATOR);
	hd667xx_link_end_burst(link);
	hd667xx_cache_drop(link, SLOT_INDEX);
}

void hd667xx_indexed_write(struct hd667xx_link *link, unsigned int reg, u16 value)
{
	if (hd667xx_cache_update(link, reg, value))
		write_register(link, reg, value);
}

/* Write a register that holds a first and a last row or column. */
void hd667xx_indexed_write_span(struct hd667xx_link *link, unsigned int reg, unsigned int first,
				unsigned int last)
{
	hd667xx_indexed_write(link, reg,
			      FIELD_PREP(SPAN_END, last) | FIELD_PREP(SPAN_START, first));
}

static const struct hd667xx_indexed_ops *ops_of(const struct hd667xx_state *state)
{
	return container_of(state->board.chip->ops, const struct hd667xx_indexed_ops, ops);
}

/* The address counter after a run. Its value past the last row is not relied on. */
static int address_after(const struct hd667xx_state *state, const struct hd667xx_run *run)
{
	const struct hd667xx_chip *chip = state->board.chip;
	unsigned int pixels_per_word = state->config.color_mode == 256 ? 2 : 8;
	unsigned int columns = chip->width / pixels_per_word;
	unsigned int column = run->column, row = run->row;

	if (run->down) {
		row += run->count;
	} else {
		row += (column + run->count) / columns;
		column = (column + run->count) % columns;
	}

	return row < chip->height ? (int)(row * ops_of(state)->row_step + column) : HD667XX_UNKNOWN;
}

void hd667xx_indexed_write_run(struct hd667xx_link *link, const struct hd667xx_state *state,
			       const struct hd667xx_run *run)
{
	const struct hd667xx_indexed_ops *ram = ops_of(state);
	unsigned int count = run->count;
	const u8 *data = run->data;

	hd667xx_indexed_write(link, R_ENTRY, ID | (run->down ? ram->down : 0));
	hd667xx_indexed_write(link, ram->address, run->row * ram->row_step + run->column);

	for (; count && could_select_power(link, data[0]); count--, data += run->stride)
		write_register(link, ram->data, data[0] << 8 | data[1]);

	if (count)
		select_register(link, ram->data);
	if (run->stride == 2)
		hd667xx_link_write(link, true, data, count * 2);
	else
		for (; count; count--, data += run->stride)
			hd667xx_link_write(link, true, data, 2);

	hd667xx_cache_update(link, ram->address, address_after(state, run));
}

static u16 contrast_register(const struct hd667xx_state *state)
{
	return FIELD_PREP(VR, hd667xx_setting(state, HD667XX_MULTIPLIER)) | state->config.contrast;
}

/* Write output, waveform and contrast control. @output holds a chip's own output control bits. */
void hd667xx_indexed_configure(struct hd667xx_link *link, const struct hd667xx_state *state,
			       u16 output)
{
	const struct hd667xx_config *config = &state->config;
	unsigned int rows = max_t(unsigned int, hd667xx_scanned_rows(config),
				  state->board.chip->duties->rows);
	u16 contrast = contrast_register(state);

	hd667xx_indexed_write(link, R_OUTPUT, output |
			      FIELD_PREP(CMS, config->common_reverse) |
			      FIELD_PREP(SGS, config->segment_reverse) |
			      FIELD_PREP(NL, (rows - 1) / 8));
	hd667xx_indexed_write(link, R_WAVEFORM,
			      FIELD_PREP(BC, config->waveform) |
			      FIELD_PREP(EOR, config->waveform_eor) |
			      FIELD_PREP(NW, config->waveform_rows - 1));

	if (hd667xx_has(&state->board, HD667XX_MULTIPLIER))
		write_voltage_register(link, R_CONTRAST, contrast, VR);
	else
		hd667xx_indexed_write(link, R_CONTRAST, contrast);
}

void hd667xx_indexed_start_oscillator(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	hd667xx_cache_drop(link, SLOT_INDEX);
	write_register(link, R_OSCILLATOR, START);
}

void hd667xx_indexed_set_power(struct hd667xx_link *link, const struct hd667xx_state *state,
			       enum hd667xx_level level)
{
	unsigned int current_code = hd667xx_setting(state, HD667XX_AMPLIFIER);

	write_voltage_register(link, R_POWER,
			       FIELD_PREP(BS, hd667xx_setting(state, HD667XX_BIAS)) |
			       FIELD_PREP(BT, hd667xx_setting(state, HD667XX_BOOSTER)) |
			       FIELD_PREP(PS, hd667xx_setting(state, HD667XX_REFERENCE)) |
			       FIELD_PREP(DC, hd667xx_setting(state, HD667XX_BOOSTER_CLOCK)) |
			       FIELD_PREP(AP, level == HD667XX_POWERED ? current_code : 0) |
			       FIELD_PREP(SLP, level == HD667XX_SLEEP) |
			       FIELD_PREP(STB, level == HD667XX_STANDBY), GENMASK(15, 0));
}

static int read_bytes(struct hd667xx_link *link, bool rs, u8 *reply, size_t len)
{
	int ret = hd667xx_link_read(link, rs, reply, len);

	if (ret)
		hd667xx_cache_drop(link, SLOT_INDEX);

	return ret;
}

static u16 word_at(const u8 *bytes)
{
	return bytes[0] << 8 | bytes[1];
}

static unsigned int status_skip(struct hd667xx_link *link)
{
	int learned = hd667xx_link_framing(link)->status;

	if (learned != HD667XX_UNKNOWN)
		return learned;

	return hd667xx_link_is_serial(link) ? SERIAL_STATUS_SKIP : 0;
}

static unsigned int ram_skip(struct hd667xx_link *link)
{
	int learned = hd667xx_link_framing(link)->ram;

	if (learned != HD667XX_UNKNOWN)
		return learned;

	return hd667xx_link_is_serial(link) ? SERIAL_RAM_SKIP : PARALLEL_RAM_SKIP;
}

static bool is_device_code(u16 word)
{
	return word == HD66750S_CODE || word == HD66753_CODE || word == HD66760_CODE;
}

/*
 * The device code has come twice in a row. Either the chip repeats a word for as long as it is
 * read, or two dummy bytes still held the code from the last read. A read of the status shows
 * which. Returns the number of dummy bytes, or an error.
 */
static int skip_of_repeated_code(struct hd667xx_link *link, u16 code)
{
	u8 status[4];
	int ret = read_bytes(link, false, status, sizeof(status));

	if (ret)
		return ret;

	return word_at(status) != code && status[1] == status[3] ? 0 : 2;
}

/*
 * The place of any family member's code in the reply tells how many dummy bytes this chip
 * sends. Dummy bytes may look like a code themselves, so the last match counts.
 */
int hd667xx_indexed_read_id(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	int skip = hd667xx_link_is_serial(link) ? MAX_STATUS_SKIP : 0, ret;
	u8 reply[MAX_STATUS_SKIP + 2];

	hd667xx_indexed_realign(link);
	select_register(link, R_OSCILLATOR);
	ret = read_bytes(link, true, reply, sizeof(reply));
	if (ret)
		return ret;

	while (skip >= 0 && !is_device_code(word_at(reply + skip)))
		skip--;
	if (skip < 0)
		return word_at(reply + status_skip(link));

	if (skip == 2 && word_at(reply) == word_at(reply + 2))
		skip = skip_of_repeated_code(link, word_at(reply));
	if (skip < 0)
		return skip;
	hd667xx_link_framing(link)->status = skip;

	return word_at(reply + skip);
}

/* Returns the row that is being driven in the upper byte and the contrast below, or an error. */
int hd667xx_indexed_read_status(struct hd667xx_link *link)
{
	unsigned int skip = status_skip(link);
	u8 reply[MAX_STATUS_SKIP + 2];

	return read_bytes(link, false, reply, skip + 2) ?: word_at(reply + skip);
}

/* The status register holds the contrast, which a reset clears. */
int hd667xx_indexed_check(struct hd667xx_link *link, const struct hd667xx_state *state,
			  unsigned int turn)
{
	int contrast = hd667xx_cache_read(link, R_CONTRAST) & 0xff;
	int status = hd667xx_indexed_read_status(link);

	if (status < 0)
		return status;

	/* A reset clears the contrast, so 0 is no proof that the canary may be replaced. */
	if (!contrast && hd667xx_indexed_canary_changes(link, state))
		return -EILSEQ;

	if ((status & 0xff) == contrast)
		return 0;

	return status & 0xff ? -EPROTO : -EILSEQ;
}

bool hd667xx_indexed_canary_changes(const struct hd667xx_link *link,
				    const struct hd667xx_state *state)
{
	int cached = hd667xx_cache_read(link, R_CONTRAST);

	return cached != HD667XX_UNKNOWN && cached != contrast_register(state);
}

static int read_ram(struct hd667xx_link *link, const struct hd667xx_indexed_ops *ram,
		    unsigned int address, u8 *reply, size_t len)
{
	hd667xx_indexed_write(link, ram->address, address);
	select_register(link, ram->data);
	hd667xx_cache_drop(link, ram->address);

	return read_bytes(link, true, reply, len);
}

/* The datasheets disagree on whether a read moves the address, so set it for every word. */
int hd667xx_indexed_read_run(struct hd667xx_link *link, const struct hd667xx_state *state,
			     const struct hd667xx_run *run, u8 *data)
{
	const struct hd667xx_indexed_ops *ram = ops_of(state);
	unsigned int address = run->row * ram->row_step + run->column, skip = ram_skip(link), i;
	u8 reply[HD667XX_MAX_RAM_DUMMIES + 2];
	int ret;

	for (i = 0; i < run->count; i++) {
		ret = read_ram(link, ram, address + i, reply, skip + 2);
		if (ret)
			return ret;
		memcpy(data + 2 * i, reply + skip, 2);
	}

	return 0;
}

int hd667xx_indexed_read_back(struct hd667xx_link *link, const struct hd667xx_state *state,
			      const u8 *cells, u8 *reply, size_t len)
{
	const struct hd667xx_run run = { .count = 2, .data = cells, .stride = 2 };

	hd667xx_indexed_write_run(link, state, &run);

	return read_ram(link, ops_of(state), 0, reply, len);
}

/* Write the rows of the first screen to @reg, and those of the second to the next register. */
void hd667xx_indexed_set_screens(struct hd667xx_link *link, const struct hd667xx_state *state,
				 unsigned int reg)
{
	const struct hd667xx_band *scan = state->config.scan;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(state->config.scan) && scan[i].count; i++)
		hd667xx_indexed_write_span(link, reg + i, scan[i].first,
					   hd667xx_band_last(&scan[i]));
}

/*
 * Set the window cursor's columns in @reg and its rows, counted from row @top of
 * the chip, in the next. Returns whether there is a cursor to show.
 */
bool hd667xx_indexed_place_cursor(struct hd667xx_link *link, const struct hd667xx_state *state,
				  unsigned int reg, int top)
{
	const struct hd667xx_board *board = &state->board;
	const struct hd667xx_config *config = &state->config;
	int x = config->segment_offset, y = config->common_offset - top;
	struct hd667xx_rect area = hd667xx_rect_to_panel(state->config.cursor, board->rotation,
							 board->width, board->height);

	if (!config->cursor_mode || y + area.y2 <= 0)
		return false;

	hd667xx_indexed_write_span(link, reg, x + area.x1, x + area.x2 - 1);
	hd667xx_indexed_write_span(link, reg + 1, max(y + area.y1, 0), y + area.y2 - 1);

	return true;
}

const char *const hd667xx_grey_cursors[] = {
	"off", "white-blink", "black-blink", "reverse", "reverse-blink",
};

/* The chips with four greys have their cursor in the same registers. */
void hd667xx_indexed_set_grey_cursor(struct hd667xx_link *link, const struct hd667xx_state *state,
				     int top)
{
	int mode = state->config.cursor_mode - 1;

	if (!hd667xx_indexed_place_cursor(link, state, R_GREY_CURSOR_X, top)) {
		hd667xx_indexed_write(link, R_GREY_CURSOR, 0);
		return;
	}

	/* The chip's "white" is an undriven pixel, which is black on an inverted panel. */
	if (state->board.inverted && mode <= CM_BLACK)
		mode ^= CM_BLACK;

	hd667xx_indexed_write(link, R_GREY_CURSOR, C | FIELD_PREP(CM, mode));
}
