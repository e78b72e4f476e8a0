// SPDX-License-Identifier: GPL-2.0-only
/* The instructions of the HD66724 and HD66725. */

#include <linux/math.h>
#include <linux/minmax.h>

#include "hd66724.h"

/* The upper five bits choose most instructions, and the rest are the operand. */
#define OPERAND_BITS		3
#define OPERAND			GENMASK(OPERAND_BITS - 1, 0)
#define SWITCH			BIT(2)
enum {
	OP_BASIC, OP_POWER, OP_CONTRAST_1, OP_CONTRAST_2, OP_ENTRY, OP_CURSOR, OP_DISPLAY,
	OP_LINES, OP_DOUBLE, OP_SCROLL_1, OP_SCROLL_2, OP_SHIFT_1, OP_SHIFT_2, OP_KEYS, OP_PORTS,
};

#define STOP_BOOSTER		(OP_CONTRAST_1 << OPERAND_BITS | SWITCH)
#define ADDRESS_UPPER		0x80
#define ADDRESS_LOWER		0xc0
#define ADDRESS_LOWER_BITS	6
#define ADDRESS_LOWER_MASK	GENMASK(ADDRESS_LOWER_BITS - 1, 0)
#define ADDRESS_MASK		GENMASK(9, 0)
#define RM_SHIFT		4
#define RM_MASK			GENMASK(1, 0)
#define PAGE_STRIDE		0x100

#define MAX_BT			2
#define MAX_BS			5
#define RESET_NL		4
#define CONTRAST_STEPS		32
#define CLEAR_CLOCKS		85

static const u8 masks[REGISTERS] = {
	[SMALL_POWER] = 7, [SMALL_DISPLAY] = 7, [SMALL_CURSOR] = 7, [R_OUTPUT] = 3,
	[R_CT_HIGH] = 3, [R_CT_LOW] = 7, [R_BT] = 3, [R_BS] = 7, [R_ENTRY] = 7, [R_NL] = 7,
	[R_DL] = 7, [R_SN] = 7, [R_SL] = 7, [R_SE_LOW] = 3, [R_SE_HIGH] = 3, [R_SQ] = 7,
	[R_KEYS] = 7, [R_PORTS] = 7, [R_SW] = 1,
};

static void set_up_to(struct sim_chip *chip, unsigned int index, u8 value, u8 max, const char *name)
{
	value &= masks[index];
	if (value > max)
		sim_violation(chip, SIM_FORBIDDEN_CODE, "%s is %u", name, value);
	else
		small_set(chip, index, value);
}

static void go_home(struct hd66724 *c)
{
	c->ram_select = RM_TEXT;
	c->address = 0;
}

static void lose_address(struct sim_chip *chip)
{
	struct hd66724 *c = sim_state(chip);

	c->ram_select = sim_random(chip) & RM_MASK;
	c->address = sim_random(chip) & ADDRESS_MASK;
}

static void set_address(struct sim_chip *chip, u8 byte)
{
	struct hd66724 *c = sim_state(chip);

	c->read_primed = false;
	if (byte >= ADDRESS_LOWER) {
		c->address = (c->address & ~ADDRESS_LOWER_MASK) | (byte & ADDRESS_LOWER_MASK);
		return;
	}

	c->ram_select = byte >> RM_SHIFT & RM_MASK;
	c->address = (byte << ADDRESS_LOWER_BITS & ADDRESS_MASK) |
		     (c->address & ADDRESS_LOWER_MASK);
	if (c->ram_select == RM_FORBIDDEN)
		sim_violation(chip, SIM_FORBIDDEN_CODE, "RM is 1");
}

/* Returns the address counter's offset in &small_chip.ram, or -1, and advances the counter. */
static int next_byte(struct sim_chip *chip)
{
	struct hd66724 *c = sim_state(chip);
	unsigned int address = c->address, column = address % PAGE_STRIDE;

	c->address = (address + (c->small.reg[R_ENTRY] & ENTRY_ID ? 1 : -1)) & ADDRESS_MASK;
	if (c->ram_select == RM_TEXT && address < SMALL_TEXT_SIZE)
		return address;
	if (c->ram_select == RM_GLYPHS && column < PAGE_COLUMNS)
		return GLYPH_RAM + address / PAGE_STRIDE * PAGE_COLUMNS + column;
	if (c->ram_select == RM_ICONS && address < PAGE_COLUMNS)
		return ICON_RAM + address;

	/* A silent fault may have moved the counter without the driver knowing. */
	if (!sim_excused(chip))
		sim_violation(chip, SIM_FORBIDDEN_CODE, "no RAM %u at %03x", c->ram_select,
			      address);
	return -1;
}

static void basic_instruction(struct sim_chip *chip, u8 byte)
{
	struct hd66724 *c = sim_state(chip);

	if (byte == SMALL_CLEAR) {
		small_clear_text(chip);
		go_home(c);
		c->small.reg[R_ENTRY] |= ENTRY_ID;
		small_busy_for(chip, CLEAR_CLOCKS);
	} else if (byte == SMALL_HOME) {
		go_home(c);
	} else {
		small_set(chip, R_OUTPUT, byte);
	}
}

/* The instructions that sleep and standby ignore. */
static void awake_instruction(struct sim_chip *chip, u8 byte)
{
	struct small_chip *c = sim_state(chip);
	u8 operand = byte & OPERAND;

	switch (byte >> OPERAND_BITS) {
	case OP_BASIC:
		return basic_instruction(chip, byte);
	case OP_CONTRAST_1:
		c->reg[R_SW] = !!(operand & SWITCH);
		if (c->reg[R_SW])
			return set_up_to(chip, R_BT, operand, MAX_BT, "BT");
		return small_set(chip, R_CT_HIGH, operand);
	case OP_CONTRAST_2:
		if (!c->reg[R_SW])
			return small_set(chip, R_CT_LOW, operand);
		/*
		 * A forbidden code is ignored. After a silent fault, the driver may have meant
		 * it as a contrast value.
		 */
		if (sim_excused(chip) && operand > MAX_BS)
			return;
		return set_up_to(chip, R_BS, operand, MAX_BS, "BS");
	case OP_ENTRY:
		return small_set(chip, R_ENTRY, operand);
	case OP_CURSOR:
		return small_set(chip, SMALL_CURSOR, operand);
	case OP_LINES:
		return set_up_to(chip, R_NL, operand, MAX_NL, "NL");
	case OP_DOUBLE:
		return small_set(chip, R_DL, operand);
	case OP_SCROLL_1:
		return set_up_to(chip, R_SN, operand, SMALL_TEXT_LINES - 1, "SN");
	case OP_SCROLL_2:
		return small_set(chip, R_SL, operand);
	case OP_SHIFT_1:
		return small_set(chip, operand & SWITCH ? R_SE_HIGH : R_SE_LOW, operand);
	case OP_SHIFT_2:
		return small_set(chip, R_SQ, operand);
	default:
		if (byte >= ADDRESS_UPPER)
			return set_address(chip, byte);
		sim_violation(chip, SIM_FORBIDDEN_CODE, "no instruction %02x", byte);
	}
}

static void power_control(struct sim_chip *chip, u8 bits)
{
	struct hd66724 *own = sim_state(chip);
	struct small_chip *c = &own->small;
	bool was_in_standby = small_in_standby(chip);
	bool excused = was_in_standby || c->lost & BIT(R_BT) ||
			 (own->stop_ignored && bits & SMALL_STB);
	u8 old = c->reg[SMALL_POWER];

	own->stop_ignored = false;
	small_power_control(chip, bits);
	if (was_in_standby && !small_in_standby(chip))
		lose_address(chip);

	if (c->reg[SMALL_POWER] == old)
		return;
	if (bits & SMALL_AMP && c->lost & BIT(R_BT))
		sim_violation(chip, SIM_LOST_REGISTERS, "the booster runs at an unknown factor");
	if (!(bits & SMALL_AMP) && !small_awake(chip) && c->reg[R_BT] && !excused)
		sim_violation(chip, SIM_FORBIDDEN_STATE, "at rest with AMP off and BT set");
}

/*
 * A driver that does not know the power mode must clear BT in case the chip is awake. In sleep
 * or standby the chip ignores that write and the bias write that follows; neither is a
 * violation.
 */
static bool is_ignored_stop(struct sim_chip *chip, u8 byte)
{
	struct hd66724 *c = sim_state(chip);
	bool completes = c->after_stop && byte >> OPERAND_BITS == OP_CONTRAST_2;

	c->after_stop = !small_awake(chip) && byte == STOP_BOOSTER;
	c->stop_ignored |= c->after_stop;
	return c->after_stop || completes;
}

static void instruction(struct sim_chip *chip, u8 byte)
{
	u8 operand = byte & OPERAND;

	if (is_ignored_stop(chip, byte) || byte == SMALL_NOP)
		return;
	if (byte == SMALL_START_OSCILLATOR)
		return small_start_oscillator(chip);

	switch (byte >> OPERAND_BITS) {
	case OP_POWER:
		return power_control(chip, operand);
	case OP_DISPLAY:
		return small_display_control(chip, operand);
	case OP_KEYS:
		return small_set(chip, R_KEYS, operand);
	case OP_PORTS:
		return small_set(chip, R_PORTS, operand);
	default:
		if (small_accepts(chip, "instruction", byte))
			awake_instruction(chip, byte);
	}
}

static void hd66724_write(struct sim_chip *chip, bool rs, u16 word)
{
	struct hd66724 *c = sim_state(chip);

	small_begin_word(chip);
	c->after_nop = !rs && word == SMALL_NOP;
	if (!rs) {
		instruction(chip, word);
	} else if (small_accepts(chip, "data", word)) {
		int at = next_byte(chip);

		if (at >= 0)
			small_store(chip, at, word);
	}
	small_end_word(chip);
	hd66724_update_irq(chip);
}

static u8 read_ram(struct sim_chip *chip, bool valid)
{
	struct small_chip *c = sim_state(chip);
	int at = -1;

	if (valid && sim_ready(chip) && small_accepts(chip, "read of RAM", 0))
		at = next_byte(chip);
	return at < 0 ? sim_random(chip) : c->ram[at];
}

static u16 hd66724_read(struct sim_chip *chip, bool rs)
{
	struct hd66724 *c = sim_state(chip);
	bool valid = rs && c->read_primed;

	if (rs)
		c->read_primed = true;
	else
		sim_violation(chip, SIM_FORBIDDEN_CODE,
			      "a parallel bus has no keys or status to read");
	return read_ram(chip, valid);
}

static u8 hd66724_serial_read(struct sim_chip *chip, bool rs, unsigned int nth)
{
	struct hd66724 *c = sim_state(chip);

	if (rs)
		return nth < sim_ram_dummies(chip) ? sim_dummy_byte(chip, nth) :
						     read_ram(chip, true);
	if (!nth)
		hd66724_scan_keys(chip);
	return c->keypad.latched >> nth % KEYPAD_ROWS * BITS_PER_BYTE;
}

static void hd66724_reset(struct sim_chip *chip)
{
	struct hd66724 *c = sim_state(chip);

	small_reset(chip);
	c->small.reg[R_ENTRY] = ENTRY_ID;
	c->small.reg[R_NL] = RESET_NL;
	c->after_nop = false;
	c->after_stop = false;
	c->stop_ignored = false;
	go_home(c);
	hd66724_update_irq(chip);
}

static void hd66724_scramble(struct sim_chip *chip)
{
	small_scramble(chip);
	lose_address(chip);
	hd66724_update_irq(chip);
}

static int hd66724_init(struct sim_chip *chip, const struct device_node *np)
{
	struct hd66724 *c = sim_state(chip);
	u32 width = sim_model(chip)->segments, offset = 0;

	of_property_read_u32(np, "sim,glass", &width);
	of_property_read_u32(np, "sim,glass-offset", &offset);
	c->panel_end = offset + width;
	c->all_keys_wake = of_property_read_bool(np, "sim,all-keys-wake");
	return 0;
}

static u32 hd66724_slowest_hz(u32 typical_hz)
{
	return mult_frac(typical_hz, 19, 32);
}

static unsigned int hd66724_factor(struct sim_chip *chip)
{
	struct small_chip *c = sim_state(chip);

	return min_t(u8, c->reg[R_BT], MAX_BT) + 1;
}

static void hd66724_show(struct sim_chip *chip, struct seq_file *s)
{
	struct hd66724 *c = sim_state(chip);
	const u8 *reg = c->small.reg;
	unsigned int contrast = reg[R_CT_HIGH] << OPERAND_BITS | reg[R_CT_LOW];
	/* The bias divider (6.5 R or less) and the contrast resistor, both in tenths of R. */
	unsigned int divider = 65 - 5 * reg[R_BS], contrast_r = CONTRAST_STEPS - contrast;

	small_show(chip, s);
	seq_printf(s, "contrast=%u\nbias_tenths=%u\n", contrast, divider);
	small_show_drive(chip, s, divider, contrast_r, reg[R_NL] * SMALL_LINE_ROWS);
	seq_printf(s, "rows=%u\naddress=%u\n", reg[R_NL] * SMALL_LINE_ROWS, c->address);
	seq_printf(s, "centered=%d\n", !!(reg[SMALL_DISPLAY] & DISPLAY_CEN));
	seq_printf(s, "graphics=%d\n", !!(reg[R_ENTRY] & ENTRY_GR));
	seq_printf(s, "font_bank=%d\n", !!(reg[R_ENTRY] & ENTRY_ROM));
	seq_printf(s, "ports=%u\n", small_powered(chip) ? reg[R_PORTS] : 0);
	seq_printf(s, "key_irq=%d\n", !!(reg[R_KEYS] & KEYS_IRE));
	seq_printf(s, "key_scan_clocks=%u\n", key_scan_clocks(reg));
	seq_printf(s, "bounces=%u\n", c->keypad.bounces);
}

static const struct sim_file files[] = {
	{ "text", hd66724_show_text },
	{ "glyphs", hd66724_show_glyphs },
	{ "icons", hd66724_show_icons },
	{ "keys", NULL, hd66724_store_keys },
	{ "keys_later", NULL, hd66724_store_keys_later },
	{}
};

static const struct small_ops ops = {
	.cells = PAGE_COLUMNS / CELL_WIDTH,
	.cell_width = CELL_WIDTH,
	.ram_size = RAM_END,
	.registers = REGISTERS,
	.masks = masks,
	.display_bits = DISPLAY_D,
	.required_regs = BIT(R_KEYS) - 1,
	.kept_in_standby = BIT(SMALL_POWER) | BIT(SMALL_DISPLAY) | BIT(R_KEYS) | BIT(R_PORTS),
	.ram_kept_from = RAM_END,
	.max_lcd_uv = 6500000,
	.headroom_uv = 100000,
	.steady_inverted_line = true,
	.slowest_hz = hd66724_slowest_hz,
	.factor = hd66724_factor,
	.layout = hd66724_layout,
	.column = hd66724_column,
	.icons_unwritten = hd66724_icons_unwritten,
	.check_driven = hd66724_check_driven,
};

#define TIMING(serial_w, serial_r, ...) {						\
	.serial_write = serial_w, .serial_read = serial_r, .serial_slowest = 20000,	\
	.address_setup = 60, .data_setup = 60, __VA_ARGS__				\
}

#define MODEL(model, width) {								\
	.name = model, .data = &ops, .state_size = sizeof(struct hd66724),		\
	.buses = BIT(SIM_SPI) | BIT(SIM_I80) | BIT(SIM_M68), .word_bits = 8,		\
	.id_code = 0x1c, .id_mask = 1, .segments = width, .commons = COMMONS,		\
	.oscillator_hz = 32000, .reset_ns = NSEC_PER_MSEC,				\
	.max_uv = { [SIM_VCC] = 5500000, [SIM_VCI] = 3000000, [SIM_VLCD] = 6500000 },	\
	.min_vcc_uv = 1800000, .fast_uv = 2700000,					\
	.timing = {									\
		TIMING(500, 1000, .write = { 800, 150, 300 },				\
		       .read = { 1200, 450, 450 }, .read_delay = 400),			\
		TIMING(200, 500, .write = { 500, 80, 250 },				\
		       .read = { 700, 300, 300 }, .read_delay = 250),			\
	},										\
	.init = hd66724_init, .power_on = small_power_on, .reset = hd66724_reset,	\
	.write = hd66724_write, .read = hd66724_read, .ram_dummies = 2,			\
	.serial_read = hd66724_serial_read, .supply_changed = small_supply_changed,	\
	.scramble = hd66724_scramble, .driving = small_driving,				\
	.render = hd66724_render, .show = hd66724_show, .timer = hd66724_timer,		\
	.flip_ram = small_flip_ram, .files = files,					\
}

const struct sim_model sim_hd66724 = MODEL("hd66724", 72);
const struct sim_model sim_hd66725 = MODEL("hd66725", 96);
