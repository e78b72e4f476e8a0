// SPDX-License-Identifier: GPL-2.0-only
/* The HD66705U: two lines of text, 40 icons and 10 annunciators. It is busy after every byte. */

#include <linux/errno.h>
#include <linux/math.h>

#include "hd66705u.h"

static const u8 masks[REGISTERS] = {
	[SMALL_POWER] = 7, [SMALL_DISPLAY] = 7, [SMALL_CURSOR] = 7, [R_ENTRY] = 3,
	[R_LINES] = LINES_NL | LINES_DL, [R_CONTRAST] = 0x1f, [R_SCROLL] = 0x1f, [R_DA] = 1,
};

static void point_at(struct hd66705u *c, enum target counter, u8 address)
{
	c->counter = counter;
	c->address = address;
	c->unset = counter == TEXT ? 0 : ADDRESS_UPPER | ADDRESS_LOWER;
	c->annunciator = -1;
	c->fetched = true;
}

static void lose_address(struct sim_chip *chip)
{
	point_at(sim_state(chip), GLYPH, sim_random(chip) % GLYPH_BYTES);
}

static void set_text_address(struct hd66705u *c, u8 half, u8 bits)
{
	u8 unset = c->unset & ~half;

	point_at(c, TEXT, (c->address & ~half) | bits);
	c->unset = unset;
}

/* Returns the address counter's offset in &small_chip.ram, or -1, and advances the counter. */
static int next_byte(struct sim_chip *chip)
{
	struct hd66705u *c = sim_state(chip);
	int step = c->small.reg[R_ENTRY] & ENTRY_ID ? 1 : -1;
	u8 address = c->address;

	if (c->counter == GLYPH) {
		c->address = (address + step) & (GLYPH_BYTES - 1);
		return GLYPH_RAM + address;
	}
	if (c->counter == ICON) {
		c->address = (address + step) % ICON_BYTES | ADDRESS_ICONS;
		return ICON_RAM + address % ICON_BYTES;
	}
	if (c->unset || !is_cell(address)) {
		/* A silent fault may have moved the counter without the driver knowing. */
		if (!sim_excused(chip))
			sim_violation(chip, SIM_FORBIDDEN_CODE, "text address %02x %s", address,
				      c->unset ? "is half set" : "has no cell");
		return -1;
	}

	do {
		c->address = (c->address + step) & (ADDRESS_UPPER | ADDRESS_LOWER);
	} while (!is_cell(c->address));
	return address;
}

static void write_data(struct sim_chip *chip, u8 byte)
{
	struct hd66705u *c = sim_state(chip);
	int at;

	if (c->annunciator >= 0)
		return small_store(chip, ANNUNCIATOR_RAM + c->annunciator, byte);
	if (!small_accepts(chip, "data", byte))
		return;

	c->fetched = false;
	at = next_byte(chip);
	if (at >= 0)
		small_store(chip, at, c->counter == TEXT ? byte : byte & FIVE_PIXELS);
}

static void set_icon_address(struct sim_chip *chip, u8 byte)
{
	struct hd66705u *c = sim_state(chip);
	u8 address = byte % ADDRESS_DA;
	bool on = byte & ADDRESS_DA;

	if (address & ADDRESS_ICONS) {
		if (!small_accepts(chip, "icon address", byte))
			return;
		point_at(c, ICON, address);
	} else if (address < ANNUNCIATOR_BYTES) {
		c->annunciator = address;
	} else {
		return sim_violation(chip, SIM_FORBIDDEN_CODE, "no annunciators at %u", address);
	}

	/* DA is part of every icon address, so only a change of DA counts as a register write. */
	if (on != c->small.reg[R_DA])
		small_set(chip, R_DA, on);
}

/* The instructions that sleep and standby ignore. */
static void awake_instruction(struct sim_chip *chip, u8 byte)
{
	struct hd66705u *c = sim_state(chip);

	switch (byte) {
	case SMALL_CLEAR:
		small_clear_text(chip);
		c->small.reg[R_ENTRY] |= ENTRY_ID;
		fallthrough;
	case SMALL_HOME:
		return point_at(c, TEXT, 0);
	case 0x04 ... 0x07:
		return small_set(chip, R_ENTRY, byte);
	case 0x08 ... 0x0f:
		return small_set(chip, SMALL_CURSOR, byte);
	case 0x20 ... 0x21:
	case 0x28 ... 0x29:
		return small_set(chip, R_LINES, byte);
	case 0x40 ... 0x5f:
		return small_set(chip, R_CONTRAST, byte);
	case 0x60 ... 0x7f:
		return small_set(chip, R_SCROLL, byte);
	case 0xa0 ... 0xbf:
		return point_at(c, GLYPH, byte % GLYPH_BYTES);
	case 0xc0 ... 0xc3:
		return set_text_address(c, ADDRESS_UPPER,
					byte << ADDRESS_LOWER_BITS & ADDRESS_UPPER);
	case 0xe0 ... 0xff:
		return set_text_address(c, ADDRESS_LOWER, byte & ADDRESS_LOWER);
	default:
		sim_violation(chip, SIM_FORBIDDEN_CODE, "no instruction %02x", byte);
	}
}

static void instruction(struct sim_chip *chip, u8 byte)
{
	bool was_in_standby = small_in_standby(chip);

	switch (byte) {
	case SMALL_START_OSCILLATOR:
		return small_start_oscillator(chip);
	case 0x10 ... 0x17:
		return small_display_control(chip, byte & masks[SMALL_DISPLAY]);
	case 0x18 ... 0x1f:
		small_power_control(chip, byte & masks[SMALL_POWER]);
		if (was_in_standby && !small_in_standby(chip))
			lose_address(chip);
		return;
	case 0x80 ... 0x9f:
		return set_icon_address(chip, byte);
	default:
		if (small_accepts(chip, "instruction", byte))
			awake_instruction(chip, byte);
	}
}

static bool divided(struct sim_chip *chip)
{
	struct small_chip *c = sim_state(chip);

	return c->reg[R_ENTRY] & ENTRY_OSC;
}

static bool annunciators_stuck(struct sim_chip *chip)
{
	struct hd66705u *c = sim_state(chip);

	return c->small.reg[R_DA] && small_in_standby(chip) && !c->exm_clocked;
}

/* Each of the two violations is recorded only for the word that causes it. */
static void execute(struct sim_chip *chip, bool rs, u8 byte)
{
	bool was_unwritten = hd66705u_annunciators_unwritten(chip);
	bool was_stuck = annunciators_stuck(chip);

	if (rs)
		write_data(chip, byte);
	else
		instruction(chip, byte);

	if (!was_unwritten && hd66705u_annunciators_unwritten(chip))
		sim_violation(chip, SIM_UNWRITTEN_RAM, "annunciators");
	if (!was_stuck && annunciators_stuck(chip))
		sim_violation(chip, SIM_DC_ON_GLASS, "annunciators on in standby with EXM still");
}

static void hd66705u_write(struct sim_chip *chip, bool rs, u16 word)
{
	unsigned int clocks = !rs && word == SMALL_CLEAR ? CLEAR_CLOCKS : WORD_CLOCKS;
	/* The words that set and clear OSC both run at the divided clock. */
	bool slow = divided(chip);

	if (rs || word != SMALL_NOP) {
		small_begin_word(chip);
		execute(chip, rs, word);
		small_end_word(chip);
	}

	if (!sim_busy(chip))
		small_busy_for(chip, slow || divided(chip) ? clocks * OSC_DIVIDER : clocks);
}

static u16 hd66705u_read(struct sim_chip *chip, bool rs)
{
	struct hd66705u *c = sim_state(chip);
	int at;

	if (!rs)
		return (sim_busy(chip) ? STATUS_BUSY : 0) | c->address;
	if (!sim_ready(chip))
		return sim_random(chip) & U8_MAX;

	at = small_accepts(chip, "read of RAM", 0) ? next_byte(chip) : -1;
	if (!c->fetched)
		at = -1;
	c->fetched = true;
	small_busy_for(chip, divided(chip) ? WORD_CLOCKS * OSC_DIVIDER : WORD_CLOCKS);
	return at < 0 ? sim_random(chip) & U8_MAX : c->small.ram[at];
}

static void hd66705u_reset(struct sim_chip *chip)
{
	struct hd66705u *c = sim_state(chip);

	small_reset(chip);
	c->small.reg[R_ENTRY] = ENTRY_ID;
	/* The datasheet's reset list does not include NL. */
	c->small.reg[R_LINES] = sim_random(chip) & LINES_NL;
	c->small.lost = BIT(R_LINES);
	point_at(c, TEXT, 0);
}

static void hd66705u_scramble(struct sim_chip *chip)
{
	small_scramble(chip);
	lose_address(chip);
}

static int hd66705u_init(struct sim_chip *chip, const struct device_node *np)
{
	struct hd66705u *c = sim_state(chip);

	c->factor = 2;
	c->bias = 4;
	of_property_read_u32(np, "sim,booster", &c->factor);
	of_property_read_u32(np, "sim,bias", &c->bias);
	c->exm_clocked = of_property_read_bool(np, "sim,exm-clocked");
	return (c->factor == 2 || c->factor == 3) && (c->bias == 4 || c->bias == 5) ? 0 : -EINVAL;
}

/* The oscillator resistors for 45 and 95 kHz are also specified as 40 and 85 kHz, less 30%. */
static u32 hd66705u_slowest_hz(u32 typical_hz)
{
	if (typical_hz <= 45000)
		return mult_frac(typical_hz, 280, 450);
	return mult_frac(typical_hz, 595, 950);
}

static unsigned int hd66705u_factor(struct sim_chip *chip)
{
	struct hd66705u *c = sim_state(chip);

	return c->factor;
}

static void hd66705u_show(struct sim_chip *chip, struct seq_file *s)
{
	struct hd66705u *c = sim_state(chip);
	const u8 *reg = c->small.reg;
	unsigned int contrast = reg[R_CONTRAST] & CONTRAST_CT;
	/* The bias divider and the contrast resistor in series with it, both in tenths of R. */
	unsigned int divider = 10 * c->bias, contrast_r = 64 - 4 * contrast;

	small_show(chip, s);
	seq_printf(s, "contrast=%u\nbias_tenths=%u\n", contrast, divider);
	small_show_drive(chip, s, divider, contrast_r, line_count(reg) * SMALL_LINE_ROWS);
	seq_printf(s, "rows=%u\naddress=%u\n", line_count(reg) * SMALL_LINE_ROWS, c->address);
	seq_printf(s, "divided=%d\nannunciators=%u\n", divided(chip), reg[R_DA]);
}

static const struct sim_file files[] = {
	{ "text", small_show_text },
	{ "glyphs", hd66705u_show_glyphs },
	{ "icons", hd66705u_show_icons },
	{ "annunciators", hd66705u_show_annunciators },
	{}
};

static const struct small_ops ops = {
	.cells = CELLS,
	.cell_width = SMALL_FONT_WIDTH,
	.ram_size = RAM_END,
	.registers = REGISTERS,
	.masks = masks,
	.display_bits = DISPLAY_DC | DISPLAY_DS,
	.required_regs = BIT(R_DA) - 1,
	.kept_in_standby = BIT(SMALL_POWER) | BIT(SMALL_DISPLAY) | BIT(R_DA),
	.ram_kept_from = ANNUNCIATOR_RAM,
	.max_lcd_uv = 9000000,
	.headroom_uv = 400000,
	.pumps_down = true,
	.slowest_hz = hd66705u_slowest_hz,
	.factor = hd66705u_factor,
	.layout = hd66705u_layout,
	.column = hd66705u_column,
	.icons_unwritten = hd66705u_icons_unwritten,
};

#define TIMING(strobe) {								\
	.serial_write = 1000, .serial_slowest = 20000,					\
	.write = { .cycle = 500, .active = strobe },					\
	.address_setup = 60, .data_setup = 140,						\
}

const struct sim_model sim_hd66705u = {
	.name = "hd66705u",
	.data = &ops,
	.state_size = sizeof(struct hd66705u),
	.buses = BIT(SIM_SPI) | BIT(SIM_M68),
	.word_bits = 8,
	.id_mask = 0x3f,
	.segments = SEGMENTS,
	.commons = COMMONS,
	.oscillator_hz = 95000,
	.reset_ns = 10 * NSEC_PER_MSEC,
	.max_uv = { [SIM_VCC] = 5500000, [SIM_VCI] = 5000000, [SIM_VLCD] = 9000000 },
	.min_vcc_uv = 2400000,
	.fast_uv = 3000000,
	.timing = { TIMING(200), TIMING(150) },
	.fast_with_reads_uv = 4500000,
	.timing_with_reads = {
		{
			.write = { 1000, 450 }, .read = { 1000, 450 },
			.address_setup = 60, .data_setup = 195, .read_delay = 400,
		}, {
			.write = { 500, 230 }, .read = { 500, 230 },
			.address_setup = 40, .data_setup = 80, .read_delay = 200,
		},
	},
	.init = hd66705u_init,
	.power_on = small_power_on,
	.reset = hd66705u_reset,
	.write = hd66705u_write,
	.read = hd66705u_read,
	.supply_changed = small_supply_changed,
	.scramble = hd66705u_scramble,
	.flip_ram = small_flip_ram,
	.driving = small_driving,
	.render = hd66705u_render,
	.show = hd66705u_show,
	.files = files,
};
