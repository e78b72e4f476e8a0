// SPDX-License-Identifier: GPL-2.0-only
/* The HD66750S: 128 by 128 dots in four greys. */
#include <linux/bitops.h>

#include "indexed.h"

#define SIZE		128
#define DOTS_PER_WORD	8
#define CENTER_SHIFT	32

#define CN		BIT(6)		/* in R_OUTPUT */
#define CT		GENMASK(5, 0)	/* in R_CONTRAST */
#define AM		GENMASK(3, 2)	/* in R_ENTRY */
#define LG		GENMASK(1, 0)
#define R_ROTATION	0x06
#define   RT		GENMASK(2, 0)
#define PS		GENMASK(5, 4)	/* in R_DISPLAY */
#define DHE		BIT(3)
#define GS		BIT(2)
#define REV		BIT(1)
#define D		BIT(0)
#define C		BIT(2)		/* in R_CURSOR */
#define R_DOUBLE	0x09
#define R_SCROLL	0x0a
#define   SL		GENMASK(6, 0)
#define R_CURSOR_X	0x0b
#define R_CURSOR_Y	0x0c
#define R_MASK		0x10
#define R_ADDRESS	0x11
#define R_DATA		0x12

enum { ACROSS, DOWN, DOWN_IN_PAIRS, NO_SUCH_DIRECTION };
enum { BLINK_WHITE, BLINK_BLACK, REVERSED, BLINK_REVERSED };

#define UNLIT		0
#define LIT		3

static const struct indexed_register registers[INDEXED_REGISTERS] = {
	[R_OSCILLATOR] = { INDEXED_COMMAND, BIT(0) },
	[R_OUTPUT] = { INDEXED_PICTURE, CMS | SGS | CN | NL, NL },
	[R_WAVEFORM] = { INDEXED_PICTURE, BC | EOR | NW },
	[R_POWER] = { INDEXED_PICTURE, BS | BT | DC | AP | SLP | STB },
	[R_CONTRAST] = { INDEXED_PICTURE, CT },
	[R_ENTRY] = { INDEXED_ACCESS, ID | AM | LG, ID },
	[R_ROTATION] = { INDEXED_ACCESS, RT },
	[R_DISPLAY] = { INDEXED_PICTURE, PS | DHE | GS | REV | D },
	[R_CURSOR] = { INDEXED_PICTURE, C | CM },
	[R_DOUBLE] = { INDEXED_PICTURE, PAIR },
	[R_SCROLL] = { INDEXED_PICTURE, SL },
	[R_CURSOR_X] = { INDEXED_PICTURE, PAIR },
	[R_CURSOR_Y] = { INDEXED_PICTURE, PAIR },
	[R_MASK] = { INDEXED_ACCESS, U16_MAX },
	[R_ADDRESS] = { INDEXED_COMMAND, GENMASK(10, 0) },
};

static unsigned int columns(const struct indexed *c)
{
	return SIZE / DOTS_PER_WORD;
}

static bool forbids(const struct indexed *c, u8 index, u16 value)
{
	return index == R_ENTRY && FIELD_GET(AM, value) == NO_SUCH_DIRECTION;
}

static u64 vital(const struct indexed *c)
{
	u64 mask = GENMASK_ULL(R_CURSOR, R_OUTPUT) | BIT_ULL(R_SCROLL) | BIT_ULL(R_MASK);

	if (c->reg[R_DISPLAY] & DHE)
		mask |= BIT_ULL(R_DOUBLE);
	if (c->reg[R_CURSOR] & C)
		mask |= BIT_ULL(R_CURSOR_X) | BIT_ULL(R_CURSOR_Y);
	return mask;
}

static void step_in_pairs(struct indexed *c)
{
	int step = c->reg[R_ENTRY] & ID ? 1 : -1;

	c->column = (c->column + (c->second ? -step : step)) % columns(c);
	if (c->second)
		indexed_step_down(c);
	c->second = !c->second;
}

static void store(struct indexed *c, u16 word)
{
	unsigned int direction = indexed_field(c, R_ENTRY, AM);
	u16 keep = c->reg[R_MASK];

	word = rol16(word, 2 * indexed_field(c, R_ROTATION, RT));
	word = indexed_combine(indexed_field(c, R_ENTRY, LG), c->latch, word);
	indexed_put(c, word, direction == DOWN_IN_PAIRS && c->second ? ~keep : keep);

	if (direction == ACROSS)
		indexed_step_across(c);
	else if (direction == DOWN)
		indexed_step_down(c);
	else
		step_in_pairs(c);
}

/* Which line of the picture a common pin carries; it may be past the duty. */
static unsigned int line_of(const struct indexed *c, unsigned int common)
{
	unsigned int line = c->reg[R_OUTPUT] & CMS ? SIZE - 1 - common : common;

	return c->reg[R_OUTPUT] & CN ? (line - CENTER_SHIFT) % SIZE : line;
}

static unsigned int undouble(const struct indexed *c, unsigned int line)
{
	unsigned int start = indexed_field(c, R_DOUBLE, PAIR_START);
	unsigned int end = indexed_field(c, R_DOUBLE, PAIR_END);
	unsigned int doubled = (end - start) / 2 + 1;

	if (!(c->reg[R_DISPLAY] & DHE) || end < start || line < start)
		return line;
	return line < start + 2 * doubled ? start + (line - start) / 2 : line - doubled;
}

static int ram_row(const struct indexed *c, unsigned int common)
{
	unsigned int fixed = 8 * indexed_field(c, R_DISPLAY, PS);
	unsigned int line = line_of(c, common), row;

	if (line >= indexed_duty(c))
		return INDEXED_NOT_SHOWN;
	line = undouble(c, line);
	if (line < fixed)
		return line;
	/* After the last row comes the first that is not fixed. */
	row = indexed_field(c, R_SCROLL, SL) + line - fixed;
	return row < SIZE ? row : row - SIZE + fixed;
}

static unsigned int under_cursor(const struct indexed *c, unsigned int code)
{
	unsigned int mode = indexed_field(c, R_CURSOR, CM);

	if (mode != REVERSED && !sim_blink_phase(c->chip))
		return code;
	if (mode == BLINK_WHITE)
		return UNLIT;
	return mode == BLINK_BLACK ? LIT : code ^ LIT;
}

static void render_line(const struct indexed *c, unsigned int line, const u16 *words, u8 *dots)
{
	const u8 levels[] = { 0, c->reg[R_DISPLAY] & GS ? 128 : 85, 170, 255 };
	bool cursor = (c->reg[R_CURSOR] & C) && indexed_within(c->reg[R_CURSOR_Y], line);
	unsigned int reverse = c->reg[R_DISPLAY] & REV ? LIT : 0;
	unsigned int mirror = c->reg[R_OUTPUT] & SGS ? SIZE - 1 : 0;
	unsigned int x;

	for (x = 0; x < SIZE; x++) {
		unsigned int code = words[x / DOTS_PER_WORD] >> (2 * (x % DOTS_PER_WORD)) & LIT;

		code ^= reverse;
		if (cursor && indexed_within(c->reg[R_CURSOR_X], x))
			code = under_cursor(c, code);
		dots[x ^ mirror] = levels[code];
	}
}

static void render(struct sim_chip *chip, u8 *dots)
{
	const struct indexed *c = sim_state(chip);
	unsigned int common;

	if (!indexed_driving(chip) || !c->boost)
		return;
	for (common = 0; common < SIZE; common++) {
		int row = ram_row(c, common);

		if (row != INDEXED_NOT_SHOWN)
			render_line(c, line_of(c, common), c->ram[row], dots + common * SIZE);
	}
}

static void judge(struct indexed *c)
{
	if (c->reg[R_DISPLAY] & DHE)
		indexed_need_order(c, R_DOUBLE);
	if (c->reg[R_CURSOR] & C) {
		indexed_need_order(c, R_CURSOR_X);
		indexed_need_order(c, R_CURSOR_Y);
	}
}

static void show(struct sim_chip *chip, struct seq_file *s)
{
	const struct indexed *c = sim_state(chip);

	indexed_show(chip, s);
	seq_printf(s, "scroll=%lu\nreverse=%lu\ngs=%lu\n", indexed_field(c, R_SCROLL, SL),
		   indexed_field(c, R_DISPLAY, REV), indexed_field(c, R_DISPLAY, GS));
	seq_printf(s, "cursor=%lu\ncentered=%lu\ndouble_height=%lu\n",
		   indexed_field(c, R_CURSOR, C), indexed_field(c, R_OUTPUT, CN),
		   indexed_field(c, R_DISPLAY, DHE));
}

static const struct indexed_variant variant = {
	.registers = registers,
	.index_bits = GENMASK(4, 0),
	.address_index = R_ADDRESS,
	.data_index = R_DATA,
	.row_shift = 4,
	.device_code = 0x0750,
	.display_on = D,
	.contrast_bits = CT,
	.factors = { 2, 5, 6, 7 },
	.dividers = { 32, 16, 8, 4 },
	.columns = columns,
	.forbids = forbids,
	.vital = vital,
	.store = store,
	.ram_row = ram_row,
	.judge = judge,
};

const struct sim_model sim_hd66750s = {
	INDEXED_MODEL,
	.name = "hd66750s",
	.data = &variant,
	.segments = SIZE,
	.commons = SIZE,
	.oscillator_hz = 70000,
	.min_vcc_uv = 1800000,
	.timing = {
		{
			.serial_write = 500, .serial_read = 1000, .serial_slowest = 20000,
			.i2c = 769, .write = { 600, 120, 300 }, .read = { 800, 350, 400 },
			.address_setup = 50, .data_setup = 60,
		}, {
			.serial_write = 200, .serial_read = 500, .serial_slowest = 20000,
			.i2c = 769, .write = { 380, 70, 150 }, .read = { 500, 250, 200 },
			.address_setup = 50, .data_setup = 60,
		},
	},
	.render = render,
	.show = show,
};
