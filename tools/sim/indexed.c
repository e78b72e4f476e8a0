// SPDX-License-Identifier: GPL-2.0-only
/* Registers and RAM of the graphics chips. */
#include <linux/math64.h>

#include "indexed.h"

#define SOFTWARE_RESET_CLOCKS	10
#define FRAME_HZ		70

static unsigned int rows(const struct indexed *c)
{
	return sim_model(c->chip)->commons;
}

int indexed_init(struct sim_chip *chip, const struct device_node *np)
{
	struct indexed *c = sim_state(chip);

	c->chip = chip;
	c->variant = sim_model(chip)->data;
	of_property_read_u32(np, "sim,vreg-microvolt", &c->vreg_uv);
	of_property_read_u32(np, "sim,vlref-microvolt", &c->vlref_uv);
	c->vlref_tied = of_property_read_bool(np, "sim,vlref-tied");
	return 0;
}

static void mark_ram_unwritten(struct indexed *c)
{
	memset(c->written, 0, sizeof(c->written));
}

void indexed_power_on(struct sim_chip *chip)
{
	struct indexed *c = sim_state(chip);

	sim_random_fill(chip, c->ram, sizeof(c->ram));
	mark_ram_unwritten(c);
}

void indexed_reset(struct sim_chip *chip)
{
	struct indexed *c = sim_state(chip);
	unsigned int columns = c->variant->columns(c), i;

	for (i = 0; i < INDEXED_REGISTERS; i++)
		c->reg[i] = c->variant->registers[i].reset;
	if (c->variant->reset)
		c->variant->reset(c);
	if (c->variant->columns(c) != columns)
		mark_ram_unwritten(c);
	c->index = 0;
	c->row = 0;
	c->column = 0;
	c->second = false;
	c->valid = U64_MAX;
	c->oscillator = true;
	c->woke_on = false;
	indexed_update_power(c);
	sim_busy_for(chip, SIM_OSCILLATOR_START_NS);
}

/* Randomises the RAM and all registers, except for power control and the display bit. */
void indexed_lose_contents(struct indexed *c)
{
	const struct indexed_variant *variant = c->variant;
	u16 power = c->reg[R_POWER], display = c->reg[R_DISPLAY] & variant->display_on;
	unsigned int i;

	for (i = 0; i < INDEXED_REGISTERS; i++)
		c->reg[i] = sim_random(c->chip) & variant->registers[i].bits;
	c->reg[R_POWER] = power;
	c->reg[R_DISPLAY] = (c->reg[R_DISPLAY] & ~variant->display_on) | display;
	c->row = sim_random(c->chip) % rows(c);
	c->column = sim_random(c->chip) % variant->columns(c);
	c->valid = BIT_ULL(R_POWER);
	indexed_power_on(c->chip);
}

void indexed_scramble(struct sim_chip *chip)
{
	struct indexed *c = sim_state(chip);

	c->reg[R_POWER] = sim_random(chip) & c->variant->registers[R_POWER].bits;
	c->reg[R_DISPLAY] = sim_random(chip);
	c->index = sim_random(chip) % INDEXED_REGISTERS & c->variant->index_bits;
	c->oscillator = !(c->reg[R_POWER] & STB);
	indexed_lose_contents(c);
	indexed_update_power(c);
}

bool indexed_flip_ram(struct sim_chip *chip, unsigned int nth, u16 bits)
{
	struct indexed *c = sim_state(chip);
	unsigned int columns = c->variant->columns(c);

	if (nth / columns >= rows(c))
		return false;
	c->ram[nth / columns][nth % columns] ^= bits;
	return true;
}

/* Replace, OR, AND or exclusive OR, in the order of the LG1-0 field. */
u16 indexed_combine(unsigned int operation, u16 latch, u16 word)
{
	const u16 results[] = { word, latch | word, latch & word, latch ^ word };

	return results[operation];
}

/* Writes the bits that are not in @keep. */
void indexed_put(struct indexed *c, u16 word, u16 keep)
{
	u16 *cell = &c->ram[c->row][c->column];

	word = (*cell & keep) | (word & ~keep);
	word = sim_ram_apply_fault(c->chip, c->row * c->variant->columns(c) + c->column, word);
	sim_ram_written(c->chip, *cell, word);
	*cell = word;
	if (!keep)
		c->written[c->row] |= BIT_ULL(c->column);
}

/* next_column() and next_row() return whether the address wrapped around. */
static bool next_column(struct indexed *c)
{
	unsigned int last = c->variant->columns(c) - 1;
	bool rightwards = c->reg[R_ENTRY] & ID;
	bool wraps = rightwards ? c->column >= last : !c->column;

	if (wraps)
		c->column = rightwards ? 0 : last;
	else
		c->column += rightwards ? 1 : -1;
	return wraps;
}

static bool next_row(struct indexed *c)
{
	c->row = (c->row + 1) % rows(c);
	return !c->row;
}

void indexed_step_across(struct indexed *c)
{
	if (next_column(c))
		next_row(c);
}

void indexed_step_down(struct indexed *c)
{
	if (next_row(c))
		next_column(c);
}

static void set_address(struct indexed *c, u16 address)
{
	unsigned int row = address >> c->variant->row_shift;
	unsigned int column = address & (BIT(c->variant->row_shift) - 1);

	/* The row length depends on the colour mode, which a silent fault may have changed. */
	if (row >= rows(c) || column >= INDEXED_COLUMNS ||
	    (column >= c->variant->columns(c) && !sim_excused(c->chip)))
		sim_violation(c->chip, SIM_FORBIDDEN_CODE, "address %#06x", address);
	c->row = row % rows(c);
	c->column = column % INDEXED_COLUMNS;
	c->second = false;
}

static bool is_display_off(const struct indexed *c, u16 value)
{
	return c->index == R_DISPLAY && !(value & c->variant->display_on);
}

static bool is_software_reset(const struct indexed *c, u16 value)
{
	return c->index == R_WAVEFORM && (value & c->variant->software_reset);
}

/*
 * Whether the chip accepts a write in its current power mode. An ignored write is a violation,
 * unless a driver needs that write to start a chip from an unknown state.
 */
static bool is_accepted(struct indexed *c, u16 value)
{
	bool standby = c->reg[R_POWER] & STB;

	if (!(c->reg[R_POWER] & (SLP | STB)) || c->index == R_POWER)
		return true;
	if (c->index == R_OSCILLATOR)
		return standby;
	if (is_software_reset(c, value) && !standby)
		return true;
	if (!is_display_off(c, value))
		sim_violation(c->chip, standby ? SIM_WRITE_IN_STANDBY : SIM_WRITE_IN_SLEEP,
			      "R%02X=%#06x", c->index, value);
	return false;
}

static void set_register(struct indexed *c, u16 value)
{
	enum indexed_role role = c->variant->registers[c->index].role;
	unsigned int columns = c->variant->columns(c);
	bool was_on = indexed_driving(c->chip);
	u16 old = c->reg[c->index];

	sim_register_written(c->chip, c->index, role == INDEXED_COMMAND ? ~value : old, value);
	if (role == INDEXED_PICTURE && value != old)
		sim_picture_changed(c->chip);
	c->valid |= BIT_ULL(c->index);

	if (c->index == R_POWER) {
		indexed_write_power(c, value);
		return;
	}
	c->reg[c->index] = value;
	c->rewritten |= BIT_ULL(c->index);
	if (c->variant->columns(c) != columns)
		mark_ram_unwritten(c);

	if (c->index == c->variant->address_index) {
		set_address(c, value);
	} else if (c->index == R_OSCILLATOR && value) {
		sim_start_oscillator(c->chip, c->oscillator);
		c->oscillator = true;
	} else if (role == INDEXED_PICTURE) {
		indexed_check_rules(c, !was_on && !sim_lcd_supply_settled(c->chip));
	}
}

static void write_register(struct indexed *c, u16 value)
{
	const struct indexed_variant *variant = c->variant;
	u16 bits;

	if (c->index >= INDEXED_REGISTERS || variant->registers[c->index].role == INDEXED_ABSENT) {
		sim_violation(c->chip, SIM_FORBIDDEN_CODE, "there is no R%02X", c->index);
		return;
	}
	if (is_software_reset(c, value)) {
		sim_event(c->chip, "software_reset", 1);
		indexed_reset(c->chip);
		sim_busy_for(c->chip, sim_clocks_ns(c->chip, SOFTWARE_RESET_CLOCKS));
		sim_mark_recovered(c->chip);
		return;
	}

	bits = variant->registers[c->index].bits;
	if (c->index == R_OSCILLATOR ? !(value & bits) :
	    (variant->zeros_required && (value & ~bits)) || variant->forbids(c, c->index, value))
		sim_violation(c->chip, SIM_FORBIDDEN_CODE, "R%02X=%#06x", c->index, value);
	set_register(c, value & bits);
}

/* Only writes after the latest silent fault count towards reinitialising the chip. */
static void track_silent_faults(struct indexed *c)
{
	if (c->silent_faults == sim_silent_faults(c->chip))
		return;
	c->silent_faults = sim_silent_faults(c->chip);
	c->rewritten = 0;
	mark_ram_unwritten(c);
}

static void check_recovered(struct indexed *c)
{
	if ((c->variant->required_regs(c) & ~c->rewritten) || (c->reg[R_POWER] & STB) ||
	    indexed_shows_unwritten(c))
		return;
	c->woke_on = false;
	sim_mark_recovered(c->chip);
}

void indexed_write(struct sim_chip *chip, bool rs, u16 word)
{
	struct indexed *c = sim_state(chip);

	track_silent_faults(c);
	if (!rs) {
		c->index = word & c->variant->index_bits;
		return;
	}
	if (!is_accepted(c, word))
		return;

	if (c->woke_on && c->index != R_OSCILLATOR && c->index != R_POWER) {
		c->woke_on = false;
		if (!is_display_off(c, word) && !is_software_reset(c, word))
			indexed_check_rules(c, c->woke_early);
	}
	if (c->index == c->variant->data_index)
		c->variant->store(c, word);
	else
		write_register(c, word);
	if (sim_excused(chip))
		check_recovered(c);
}

void indexed_check_order(struct indexed *c, u8 index)
{
	if (!indexed_in_order(c->reg[index]))
		sim_violation(c->chip, SIM_FORBIDDEN_STATE, "R%02X=%#06x ends before it starts",
			      index, c->reg[index]);
}

static u16 status(const struct indexed *c)
{
	const struct indexed_variant *variant = c->variant;
	unsigned int duty = variant->counted_lines ? variant->counted_lines(c) : indexed_duty(c);
	u32 line = 0;

	if (c->oscillator)
		div_u64_rem(div_u64(sim_now(c->chip), NSEC_PER_SEC / FRAME_HZ / duty), duty, &line);
	return line << 8 | (c->reg[R_CONTRAST] & variant->contrast_bits);
}

/* Reads go through a latch: each returns the word that the previous read fetched. */
static u16 read_ram(struct indexed *c)
{
	bool standby = c->reg[R_POWER] & STB;
	u16 word = c->latch;

	if (c->reg[R_POWER] & (SLP | STB)) {
		sim_violation(c->chip, standby ? SIM_WRITE_IN_STANDBY : SIM_WRITE_IN_SLEEP,
			      "a read of RAM");
		return word;
	}

	c->latch = c->ram[c->row][c->column];
	if (sim_interpretation(c->chip, SIM_READ_MOVES_ADDRESS))
		indexed_step_across(c);
	return word;
}

u16 indexed_read(struct sim_chip *chip, bool rs)
{
	struct indexed *c = sim_state(chip);

	if (!sim_ready(chip))
		return sim_random(chip);
	if (!rs)
		return status(c);
	if (c->index == R_OSCILLATOR)
		return c->variant->device_code;
	return c->index == c->variant->data_index ? read_ram(c) : c->latch;
}

u8 indexed_serial_read(struct sim_chip *chip, bool rs, unsigned int nth)
{
	struct indexed *c = sim_state(chip);
	bool of_ram = rs && c->index == c->variant->data_index;
	unsigned int invalid = of_ram ? sim_ram_dummies(chip) : sim_status_dummies(chip, rs);

	if (nth < invalid)
		return sim_dummy_byte(chip, nth);

	/* One more read comes before the first word, to fill the latch. */
	if (nth == invalid)
		indexed_read(chip, rs);
	if ((nth - invalid) % 2 == 0)
		c->sending = indexed_read(chip, rs);
	return (nth - invalid) % 2 ? c->sending : c->sending >> 8;
}

void indexed_show(struct sim_chip *chip, struct seq_file *s)
{
	const struct indexed *c = sim_state(chip);
	const struct indexed_variant *variant = c->variant;
	unsigned int columns = variant->columns(c), unwritten = 0, i;

	for (i = 0; i < INDEXED_REGISTERS; i++)
		if (variant->registers[i].role != INDEXED_ABSENT)
			seq_printf(s, "r%02x=0x%04x\n", i, c->reg[i]);
	for (i = 0; i < rows(c); i++)
		unwritten += hweight64(~c->written[i] & GENMASK_ULL(columns - 1, 0));

	seq_printf(s, "index=0x%02x\naddress=0x%04x\nunwritten=%u\nrows=%u\n", c->index,
		   c->row << variant->row_shift | c->column, unwritten, indexed_duty(c));
	seq_printf(s, "waveform_c=%lu\neor=%lu\nwaveform_rows=%lu\n",
		   indexed_field(c, R_WAVEFORM, BC), indexed_field(c, R_WAVEFORM, EOR),
		   indexed_field(c, R_WAVEFORM, NW) + 1);
	indexed_show_power(c, s);
}
