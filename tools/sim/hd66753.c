// SPDX-License-Identifier: GPL-2.0-only
/* The HD66753: 168 by 132 pixels in four greys, two of them selectable. */
#include "indexed-grey.h"

#define WIDTH		168
#define HEIGHT		132

/* NL for all rows: 0x10 in the reset list and tables 22 and 27, but 0x1f in table 6. */
#define NL_ALL		0x10
#define NL_ALL_TABLE_6	0x1f
#define PS		GENMASK(7, 6)	/* in R_POWER */
#define NO_SUCH_CLOCK	3
#define VR		GENMASK(10, 8)	/* in R_CONTRAST */
#define CT		GENMASK(6, 0)
#define GSH		GENMASK(5, 4)	/* in R_DISPLAY */
#define GSL		GENMASK(3, 2)
#define R_NOOP		0x09		/* 0x0a is a no-op too */
#define R_SCREEN1	0x0d
#define R_SCREEN2	0x0e

enum { SHORTED_INSIDE, ON_V1REF, HALTED, NO_SUCH_REFERENCE };

static const struct indexed_register registers[INDEXED_REGISTERS] = {
	GREY_REGISTERS,
	[R_OUTPUT] = { INDEXED_PICTURE, CMS | SGS | NL_WIDE },
	[R_POWER] = { INDEXED_PICTURE, BS | BT | PS | DC | AP | SLP | STB },
	[R_CONTRAST] = { INDEXED_PICTURE, VR | CT },
	[R_DISPLAY] = { INDEXED_PICTURE, SPT | GSH | GSL | REV | D },
	[R_NOOP ... R_NOOP + 1] = { INDEXED_COMMAND },
	[R_CURSOR_X] = { INDEXED_PICTURE, U16_MAX },
	[R_CURSOR_Y] = { INDEXED_PICTURE, U16_MAX },
	[R_SCREEN1] = { INDEXED_PICTURE, U16_MAX },
	[R_SCREEN2] = { INDEXED_PICTURE, U16_MAX },
	[R_ADDRESS] = { INDEXED_COMMAND, GENMASK(12, 0) },
};

static u16 all_rows_code(const struct indexed *c)
{
	return sim_interpretation(c->chip, SIM_DUTY_CODE_11111) ? NL_ALL_TABLE_6 : NL_ALL;
}

static void reset(struct indexed *c)
{
	c->reg[R_OUTPUT] = all_rows_code(c);
	/* The reset list says 0 (one row), yet TI's board shows 110 rows without setting this. */
	c->reg[R_SCREEN1] = sim_interpretation(c->chip, SIM_ONE_ROW_SCREEN) ? 0 : (HEIGHT - 1) << 8;
}

/* The datasheet does not say what a forbidden NL does. Here it counts eight lines a step too. */
static unsigned int counted_lines(const struct indexed *c)
{
	unsigned int code = indexed_field(c, R_OUTPUT, NL_WIDE);

	return code == all_rows_code(c) ? HEIGHT : (code + 1) * 8;
}

static bool forbids_duty(const struct indexed *c, u16 code)
{
	if (code == NL_ALL || code == NL_ALL_TABLE_6)
		return code != all_rows_code(c) && !sim_allows_experiments(c->chip);
	return code > NL_ALL;
}

static bool forbids(const struct indexed *c, u8 index, u16 value)
{
	switch (index) {
	case R_OUTPUT:
		return forbids_duty(c, value & NL_WIDE);
	case R_POWER:
		return FIELD_GET(PS, value) == NO_SUCH_REFERENCE ||
		       FIELD_GET(DC, value) == NO_SUCH_CLOCK;
	case R_SCREEN1:
		return !indexed_is_screen(c, value);
	default:
		return grey_forbids(c, index, value);
	}
}

static u64 required_regs(const struct indexed *c)
{
	u64 mask = grey_required_regs(c) | BIT_ULL(R_SCREEN1);

	return c->reg[R_DISPLAY] & SPT ? mask | BIT_ULL(R_SCREEN2) : mask;
}

static int ram_row(const struct indexed *c, unsigned int common)
{
	int line = indexed_line(c, common);

	return indexed_screen_of(c, line) == INDEXED_NO_SCREEN ? INDEXED_NOT_SHOWN : line;
}

static void render(struct sim_chip *chip, u8 *pixels)
{
	/* Duty by GSL: 1/4, 1/3, 2/4 or full. By GSH: 3/4, 2/3, 2/4 or full. */
	static const u8 light[] = { 64, 85, 128, 255 }, dark[] = { 191, 170, 128, 255 };
	const struct indexed *c = sim_state(chip);

	grey_render(c, light[indexed_field(c, R_DISPLAY, GSL)],
		    dark[indexed_field(c, R_DISPLAY, GSH)], indexed_line, pixels);
}

static unsigned int multiplier_tenths(const struct indexed *c)
{
	/* The last multiplier is 6.5 in table 13, but 11 in the DC characteristics. */
	u8 last = sim_interpretation(c->chip, SIM_MULTIPLIER_11) ? 110 : 65;
	const u8 tenths[] = { 28, 35, 40, 45, 50, 55, 60, last };

	return tenths[indexed_field(c, R_CONTRAST, VR)];
}

/* VREG is tied to Vci, as in figure 36, unless the board supplies VREG. */
static int regulator_uv(const struct indexed *c)
{
	int vreg = c->vreg_uv ?: sim_supply_uv(c->chip, SIM_VCI);

	return indexed_field(c, R_POWER, PS) < HALTED ? vreg * multiplier_tenths(c) / 10 : 0;
}

static void check_rules(struct indexed *c)
{
	if (indexed_field(c, R_POWER, PS) == SHORTED_INSIDE && (c->vlref_tied || c->vlref_uv))
		sim_violation(c->chip, SIM_FORBIDDEN_STATE,
			      "V1REF is shorted to a VLREF that is fed");
	indexed_check_screens(c);
	grey_check_rules(c);
}

static void show(struct sim_chip *chip, struct seq_file *s)
{
	const struct indexed *c = sim_state(chip);

	grey_show(chip, s);
	/* The chip cannot scroll, but tests read "scroll" from every chip. */
	seq_printf(s, "scroll=0\ngsl=%lu\ngsh=%lu\nsplit=%lu\n", indexed_field(c, R_DISPLAY, GSL),
		   indexed_field(c, R_DISPLAY, GSH), indexed_field(c, R_DISPLAY, SPT));
	seq_printf(s, "reference=%lu\nmultiplier_tenths=%u\n", indexed_field(c, R_POWER, PS),
		   multiplier_tenths(c));
}

static const struct indexed_variant variant = {
	GREY_VARIANT,
	.registers = registers,
	.screen_index = R_SCREEN1,
	.row_shift = 5,
	.device_code = 0x0753,
	.contrast_bits = CT,
	.factors = { 3, 5, 6, 7 },
	.dividers = { 32, 16, 8 },
	.reset = reset,
	.counted_lines = counted_lines,
	.forbids = forbids,
	.required_regs = required_regs,
	.ram_row = ram_row,
	.regulator_uv = regulator_uv,
	.check_rules = check_rules,
};

/*
 * The read cycle may be as short as 250 ns, but the data can take 200 ns and a host samples
 * after half a cycle. That makes 400 ns.
 */
#define SERIAL_TIMING	.serial_write = 100, .serial_read = 400, .serial_slowest = 2000

const struct sim_model sim_hd66753 = {
	/* The lowest of the three limits that the datasheet gives. */
	INDEXED_MODEL(16500000),
	.name = "hd66753",
	.data = &variant,
	.segments = WIDTH,
	.commons = HEIGHT,
	.oscillator_hz = 100000,
	.min_vcc_uv = 1700000,
	.timing = { { GREY_SLOW_TIMING, SERIAL_TIMING }, { GREY_FAST_TIMING, SERIAL_TIMING } },
	.render = render,
	.show = show,
};
