// SPDX-License-Identifier: GPL-2.0-only
/* The HD66760: 104 by 80 pixels in 256 colours or four, through a palette. */
#include <linux/swab.h>

#include "indexed.h"

#define WIDTH		104
#define HEIGHT		80
#define CHANNELS	3
#define ALL_LIT		15
#define LEAST_MULTIPLIER 4

#define RST		BIT(8)		/* in R_WAVEFORM */
#define PS		GENMASK(7, 6)	/* in R_POWER */
#define VR		GENMASK(10, 8)	/* in R_CONTRAST */
#define CT		GENMASK(6, 0)
#define SWP		BIT(8)		/* in R_ENTRY */
#define AM		BIT(3)
#define LG		GENMASK(2, 0)
#define   LG_COMPARE	BIT(2)
#define   LG_OF_WRITE	BIT(1)
#define   LG_UNEQUAL	BIT(0)
#define R_COMPARE	0x06
#define VLE2		BIT(10)		/* in R_DISPLAY */
#define VLE1		BIT(9)
#define E		BIT(5)
#define BW		BIT(4)
#define GS		BIT(3)
#define REV		BIT(2)
#define D1		BIT(1)
#define D0		BIT(0)
#define CURSOR_COLOR	GENMASK(10, 8)	/* in R_CURSOR: CR, CG, CB */
#define C		BIT(4)
#define CM_BLINK	BIT(1)
#define CM_REVERSE	BIT(0)
#define R_SYNC		0x09
#define R_SCROLL	0x11
#define R_CURSOR_X	0x12
#define R_CURSOR_Y	0x13
#define R_SCREEN1	0x14
#define R_SCREEN2	0x15
#define R_MASK		0x20
#define R_ADDRESS	0x21
#define R_DATA		0x22
#define R_RED		0x30
#define R_GREEN		0x34
#define R_BLUE		0x38

enum { FROM_VCI, FROM_VCI_REGULATED, FROM_VREG, FROM_VLREF };

#define PALETTE(reset)	{ INDEXED_PICTURE, 0x0f0f, reset }

static const struct indexed_register registers[INDEXED_REGISTERS] = {
	[R_OSCILLATOR] = { INDEXED_COMMAND, BIT(0) },
	[R_OUTPUT] = { INDEXED_PICTURE, CMS | SGS | NL, 0x0009 },
	[R_WAVEFORM] = { INDEXED_PICTURE, BC | EOR | NW },
	[R_POWER] = { INDEXED_PICTURE, BS | BT | PS | DC | AP | SLP | STB, 0x0400 },
	[R_CONTRAST] = { INDEXED_PICTURE, VR | CT },
	[R_ENTRY] = { INDEXED_ACCESS, SWP | ID | AM | LG, ID },
	[R_COMPARE] = { INDEXED_ACCESS, U8_MAX },
	[R_DISPLAY] = { INDEXED_PICTURE, VLE2 | VLE1 | SPT | E | BW | GS | REV | D1 | D0 },
	[R_CURSOR] = { INDEXED_PICTURE, CURSOR_COLOR | C | CM },
	[R_SYNC] = { INDEXED_COMMAND },
	[R_SCROLL] = { INDEXED_PICTURE, PAIR },
	[R_CURSOR_X] = { INDEXED_PICTURE, PAIR },
	[R_CURSOR_Y] = { INDEXED_PICTURE, PAIR },
	[R_SCREEN1] = { INDEXED_PICTURE, PAIR, 0x7f00 },
	[R_SCREEN2] = { INDEXED_PICTURE, PAIR, 0x7f00 },
	[R_MASK] = { INDEXED_ACCESS, U16_MAX },
	[R_ADDRESS] = { INDEXED_COMMAND, 0x7f3f },
	[R_RED] = PALETTE(0x0300), PALETTE(0x0705), PALETTE(0x0b09), PALETTE(0x0f0d),
	[R_GREEN] = PALETTE(0x0300), PALETTE(0x0705), PALETTE(0x0b09), PALETTE(0x0f0d),
	[R_BLUE] = PALETTE(0x0500), PALETTE(0x0f09),
};

static bool four_colors(const struct indexed *c)
{
	return c->reg[R_DISPLAY] & GS;
}

static unsigned int columns(const struct indexed *c)
{
	return WIDTH / (four_colors(c) ? 8 : 2);
}

static bool forbids(const struct indexed *c, u8 index, u16 value)
{
	switch (index) {
	case R_OUTPUT:
		return !FIELD_GET(NL, value) || FIELD_GET(NL, value) >= HEIGHT / 8;
	case R_POWER:
		return !FIELD_GET(BS, value);
	case R_SCROLL:
		return FIELD_GET(PAIR_START, value) >= HEIGHT ||
		       FIELD_GET(PAIR_END, value) >= HEIGHT;
	case R_SCREEN1:
		return !indexed_is_screen(c, value);
	default:
		return false;
	}
}

static u64 required_regs(const struct indexed *c)
{
	u64 mask = GENMASK_ULL(R_ENTRY, R_OUTPUT) | BIT_ULL(R_DISPLAY) | BIT_ULL(R_CURSOR) |
		   BIT_ULL(R_SCREEN1) | BIT_ULL(R_MASK) | GENMASK_ULL(R_BLUE + 1, R_RED);

	if (four_colors(c))
		mask &= ~(GENMASK_ULL(R_RED + 3, R_RED + 2) |
			  GENMASK_ULL(R_GREEN + 3, R_GREEN + 2));
	if (c->reg[R_DISPLAY] & (VLE1 | VLE2))
		mask |= BIT_ULL(R_SCROLL);
	if (c->reg[R_DISPLAY] & SPT)
		mask |= BIT_ULL(R_SCREEN2);
	if (c->reg[R_CURSOR] & C)
		mask |= BIT_ULL(R_CURSOR_X) | BIT_ULL(R_CURSOR_Y);
	return mask;
}

/* Mask of the bytes of @word that fail the compare condition, and so are not written. */
static u16 failing_bytes(const struct indexed *c, u16 word)
{
	bool unequal = c->reg[R_ENTRY] & LG_UNEQUAL;
	u16 subject = c->reg[R_ENTRY] & LG_OF_WRITE ? word : c->latch;
	u16 failing = 0;

	if ((subject >> 8 == c->reg[R_COMPARE]) == unequal)
		failing |= 0xff00;
	if (((subject & 0xff) == c->reg[R_COMPARE]) == unequal)
		failing |= 0x00ff;
	return failing;
}

static void store(struct indexed *c, u16 word)
{
	u16 keep = c->reg[R_MASK];

	if (c->reg[R_ENTRY] & SWP) {
		word = swab16(word);
		keep = swab16(keep);
	}
	if (c->reg[R_ENTRY] & LG_COMPARE)
		keep |= failing_bytes(c, word);
	else
		word = indexed_combine(indexed_field(c, R_ENTRY, LG), c->latch, word);
	indexed_put(c, word, keep);

	if (c->reg[R_ENTRY] & AM)
		indexed_step_down(c);
	else
		indexed_step_across(c);
}

static int scanned_row(const struct indexed *c, unsigned int line)
{
	u16 display = c->reg[R_DISPLAY];

	switch (indexed_screen_of(c, line)) {
	case INDEXED_FIRST_SCREEN:
		line += display & VLE1 ? indexed_field(c, R_SCROLL, PAIR_START) : 0;
		return line % HEIGHT;
	case INDEXED_SECOND_SCREEN:
		line += display & VLE2 ? indexed_field(c, R_SCROLL, PAIR_END) : 0;
		return line % HEIGHT;
	default:
		return INDEXED_NOT_SHOWN;
	}
}

static int ram_row(const struct indexed *c, unsigned int common)
{
	u16 display = c->reg[R_DISPLAY];

	if ((display & E) || (display & (D1 | D0)) == D1)
		return INDEXED_NOT_SHOWN;
	return scanned_row(c, indexed_line(c, common));
}

static unsigned int palette_code(const struct indexed *c, u8 first, unsigned int entry)
{
	return c->reg[first + entry / 2] >> (entry % 2 * 8) & ALL_LIT;
}

/* Looks up the three 4-bit palette codes of a pixel, before the cursor is applied. */
static void look_up(const struct indexed *c, const u16 *words, unsigned int x, u8 *codes)
{
	u8 reverse = c->reg[R_DISPLAY] & REV ? ALL_LIT : 0;
	unsigned int red, green, blue;

	if (c->reg[R_DISPLAY] & E) {
		memset(codes, c->reg[R_DISPLAY] & BW ? ALL_LIT : 0, CHANNELS);
		return;
	}
	if (four_colors(c)) {
		blue = words[x / 8] >> (14 - x % 8 * 2) & 3;
		green = blue;
		red = blue;
	} else {
		u8 pixel = words[x / 2] >> (x % 2 ? 0 : 8);

		red = pixel >> 5;
		green = pixel >> 2 & 7;
		blue = pixel & 3;
	}
	codes[0] = palette_code(c, R_RED, red) ^ reverse;
	codes[1] = palette_code(c, R_GREEN, green) ^ reverse;
	codes[2] = palette_code(c, R_BLUE, blue) ^ reverse;
}

static u8 under_cursor(const struct indexed *c, unsigned int channel, u8 code)
{
	if (c->reg[R_CURSOR] & CM_REVERSE)
		return code ^ ALL_LIT;
	return indexed_field(c, R_CURSOR, CURSOR_COLOR) & BIT(2 - channel) ? ALL_LIT : 0;
}

/* Code 0 is always off, and code n is on for n + 1 frames in 16. */
static u8 level_of(u8 code)
{
	return code ? DIV_ROUND_CLOSEST(U8_MAX * (code + 1U), 16U) : 0;
}

static void render_line(const struct indexed *c, unsigned int line, const u16 *words, u8 *pixels)
{
	bool cursor = (c->reg[R_CURSOR] & C) && indexed_within(c->reg[R_CURSOR_Y], line) &&
		      (!(c->reg[R_CURSOR] & CM_BLINK) || sim_blink_phase(c->chip));
	bool mirror = c->reg[R_OUTPUT] & SGS;
	unsigned int x, channel;
	u8 codes[CHANNELS];

	for (x = 0; x < WIDTH; x++) {
		look_up(c, words, x, codes);
		for (channel = 0; channel < CHANNELS; channel++) {
			unsigned int segment = x * CHANNELS + channel;
			u8 code = codes[channel];

			if (cursor && indexed_within(c->reg[R_CURSOR_X], x))
				code = under_cursor(c, channel, code);
			pixels[mirror ? WIDTH * CHANNELS - 1 - segment : segment] = level_of(code);
		}
	}
}

static void render(struct sim_chip *chip, u8 *pixels)
{
	const struct indexed *c = sim_state(chip);
	unsigned int common;

	if (!indexed_driving(chip) || !c->boost || !indexed_reference_uv(c) ||
	    !(c->reg[R_DISPLAY] & D0))
		return;
	for (common = 0; common < HEIGHT; common++) {
		unsigned int line = indexed_line(c, common);
		int row = scanned_row(c, line);

		if (row != INDEXED_NOT_SHOWN)
			render_line(c, line, c->ram[row], pixels + common * WIDTH * CHANNELS);
	}
}

static unsigned int multiplier(const struct indexed *c)
{
	return LEAST_MULTIPLIER + indexed_field(c, R_CONTRAST, VR);
}

static int regulator_uv(const struct indexed *c)
{
	switch (indexed_field(c, R_POWER, PS)) {
	case FROM_VREG:
		return c->vreg_uv * multiplier(c);
	case FROM_VLREF:
		return 0;
	default:
		return sim_supply_uv(c->chip, SIM_VCI) * multiplier(c) / 2;
	}
}

static void check_rules(struct indexed *c)
{
	u16 display = c->reg[R_DISPLAY];

	indexed_check_screens(c);
	if ((display & E) && (display & (REV | D0)) != D0)
		sim_violation(c->chip, SIM_FORBIDDEN_STATE, "R07=%#06x", display);
	if (c->reg[R_CURSOR] & C) {
		indexed_check_order(c, R_CURSOR_X);
		indexed_check_order(c, R_CURSOR_Y);
	}
}

static void show(struct sim_chip *chip, struct seq_file *s)
{
	const struct indexed *c = sim_state(chip);

	indexed_show(chip, s);
	seq_printf(s, "scroll=%lu\nreverse=%lu\ngs=%d\ncursor=%lu\n",
		   c->reg[R_DISPLAY] & VLE1 ? indexed_field(c, R_SCROLL, PAIR_START) : 0,
		   indexed_field(c, R_DISPLAY, REV), four_colors(c), indexed_field(c, R_CURSOR, C));
	seq_printf(s, "reference=%lu\nmultiplier=%u\nsplit=%lu\n", indexed_field(c, R_POWER, PS),
		   multiplier(c), indexed_field(c, R_DISPLAY, SPT));
}

static const struct indexed_variant variant = {
	.registers = registers,
	.index_bits = GENMASK(6, 0),
	.address_index = R_ADDRESS,
	.data_index = R_DATA,
	.screen_index = R_SCREEN1,
	.row_shift = 8,
	.device_code = 0x8760,
	.zeros_required = true,
	.display_on = D1,
	.software_reset = RST,
	.contrast_bits = CT,
	.vci_over_vcc_uv = 1000000,
	.narrow_amplifiers = true,
	.factors = { 3, 4, 5, 6 },
	.dividers = { 32, 16, 128, 64 },
	.columns = columns,
	.forbids = forbids,
	.required_regs = required_regs,
	.store = store,
	.ram_row = ram_row,
	.regulator_uv = regulator_uv,
	.check_rules = check_rules,
};

const struct sim_model sim_hd66760 = {
	INDEXED_MODEL(15500000),
	.name = "hd66760",
	.data = &variant,
	.segments = WIDTH * CHANNELS,
	.commons = HEIGHT,
	.color = true,
	.oscillator_hz = 180000,
	.min_vcc_uv = 2200000,
	.timing = {
		{
			.serial_write = 142, .serial_read = 330, .i2c = 769,
			.write = { 600, 120, 300 }, .read = { 800, 350, 400 },
			.address_setup = 10, .data_setup = 60, .read_delay = 300,
		}, {
			.serial_write = 142, .serial_read = 330, .i2c = 769,
			.write = { 300, 70, 100 }, .read = { 500, 250, 200 },
			.address_setup = 10, .data_setup = 60, .read_delay = 200,
		},
	},
	.render = render,
	.show = show,
};
