// SPDX-License-Identifier: GPL-2.0-only
/* The HD66750S: 128 by 128 pixels in four greys. */
#include "indexed-grey.h"

#define SIZE		128
#define CENTER_SHIFT	32

#define CN		BIT(6)		/* in R_OUTPUT */
#define CT		GENMASK(5, 0)	/* in R_CONTRAST */
#define PS		GENMASK(5, 4)	/* in R_DISPLAY */
#define DHE		BIT(3)
#define GS		BIT(2)
#define R_DOUBLE	0x09
#define R_SCROLL	0x0a
#define   SL		GENMASK(6, 0)

static const struct indexed_register registers[INDEXED_REGISTERS] = {
	GREY_REGISTERS,
	[R_OUTPUT] = { INDEXED_PICTURE, CMS | SGS | CN | NL, NL },
	[R_POWER] = { INDEXED_PICTURE, BS | BT | DC | AP | SLP | STB },
	[R_CONTRAST] = { INDEXED_PICTURE, CT },
	[R_DISPLAY] = { INDEXED_PICTURE, PS | DHE | GS | REV | D },
	[R_DOUBLE] = { INDEXED_PICTURE, PAIR },
	[R_SCROLL] = { INDEXED_PICTURE, SL },
	[R_CURSOR_X] = { INDEXED_PICTURE, PAIR },
	[R_CURSOR_Y] = { INDEXED_PICTURE, PAIR },
	[R_ADDRESS] = { INDEXED_COMMAND, GENMASK(10, 0) },
};

static u64 required_regs(const struct indexed *c)
{
	u64 mask = grey_required_regs(c) | BIT_ULL(R_SCROLL);

	return c->reg[R_DISPLAY] & DHE ? mask | BIT_ULL(R_DOUBLE) : mask;
}

/* The line of the picture that a common pin outputs; may be beyond the duty's last line. */
static unsigned int line_of(const struct indexed *c, unsigned int common)
{
	unsigned int line = indexed_line(c, common);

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
	/* After the last row, scrolling wraps around to the first row below the fixed area. */
	row = indexed_field(c, R_SCROLL, SL) + line - fixed;
	return row < SIZE ? row : row - SIZE + fixed;
}

static void render(struct sim_chip *chip, u8 *pixels)
{
	const struct indexed *c = sim_state(chip);

	grey_render(c, c->reg[R_DISPLAY] & GS ? 128 : 85, 170, line_of, pixels);
}

static void check_rules(struct indexed *c)
{
	if (c->reg[R_DISPLAY] & DHE)
		indexed_check_order(c, R_DOUBLE);
	grey_check_rules(c);
}

static void show(struct sim_chip *chip, struct seq_file *s)
{
	const struct indexed *c = sim_state(chip);

	grey_show(chip, s);
	seq_printf(s, "scroll=%lu\ngs=%lu\n", indexed_field(c, R_SCROLL, SL),
		   indexed_field(c, R_DISPLAY, GS));
	seq_printf(s, "centered=%lu\ndouble_height=%lu\n", indexed_field(c, R_OUTPUT, CN),
		   indexed_field(c, R_DISPLAY, DHE));
}

static const struct indexed_variant variant = {
	GREY_VARIANT,
	.registers = registers,
	.row_shift = 4,
	.device_code = 0x0750,
	.contrast_bits = CT,
	.factors = { 2, 5, 6, 7 },
	.dividers = { 32, 16, 8, 4 },
	.forbids = grey_forbids,
	.required_regs = required_regs,
	.ram_row = ram_row,
	.check_rules = check_rules,
};

const struct sim_model sim_hd66750s = {
	INDEXED_MODEL(15500000),
	.name = "hd66750s",
	.data = &variant,
	.segments = SIZE,
	.commons = SIZE,
	.oscillator_hz = 70000,
	.min_vcc_uv = 1800000,
	.timing = {
		{
			GREY_SLOW_TIMING,
			.serial_write = 500, .serial_read = 1000, .serial_slowest = 20000,
		}, {
			GREY_FAST_TIMING,
			.serial_write = 200, .serial_read = 500, .serial_slowest = 20000,
		},
	},
	.render = render,
	.show = show,
};
