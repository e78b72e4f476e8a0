/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Shared by the HD66750S, HD66753 and HD66760: 16-bit registers selected by an index register,
 * a RAM of 16-bit words, and the same power control.
 */
#ifndef SIM_INDEXED_H
#define SIM_INDEXED_H

#include <linux/bitfield.h>

#include "model.h"

#define INDEXED_REGISTERS	64
#define INDEXED_ROWS		132
#define INDEXED_COLUMNS		52
#define INDEXED_NOT_SHOWN	(-1)

#define R_OSCILLATOR	0x00
#define R_OUTPUT	0x01
#define   CMS		BIT(9)
#define   SGS		BIT(8)
#define   NL		GENMASK(3, 0)
#define   NL_WIDE	GENMASK(4, 0)
#define R_WAVEFORM	0x02
#define   BC		BIT(6)
#define   EOR		BIT(5)
#define   NW		GENMASK(4, 0)
#define R_POWER		0x03
#define   BS		GENMASK(12, 10)
#define   BT		GENMASK(9, 8)
#define   DC		GENMASK(5, 4)
#define   AP		GENMASK(3, 2)
#define   SLP		BIT(1)
#define   STB		BIT(0)
#define R_CONTRAST	0x04
#define R_ENTRY		0x05
#define   ID		BIT(4)
#define R_DISPLAY	0x07
#define   SPT		BIT(8)
#define R_CURSOR	0x08
#define   CM		GENMASK(1, 0)

/* Many registers hold a start and an end position: 7 bits each, or 8 on the HD66753. */
#define PAIR_END	GENMASK(15, 8)
#define PAIR_START	GENMASK(7, 0)
#define PAIR		0x7f7f

/**
 * enum indexed_role - what a register is for
 * @INDEXED_ABSENT: there is no such register
 * @INDEXED_COMMAND: a write triggers an action, but the register stores nothing
 * @INDEXED_ACCESS: affects how RAM is written
 * @INDEXED_PICTURE: affects the picture
 */
enum indexed_role { INDEXED_ABSENT, INDEXED_COMMAND, INDEXED_ACCESS, INDEXED_PICTURE };

struct indexed_register {
	enum indexed_role role;
	u16 bits;
	u16 reset;
};

/**
 * struct indexed - a chip's state
 * @chip: the chip
 * @variant: the description of this type of chip
 * @index: the index register
 * @reg: the registers
 * @ram: the RAM
 * @row: row of the address counter
 * @column: word of the address counter within @row
 * @second: the next word is the second of a pair (grey chips, AM=10)
 * @latch: the read-data latch
 * @sending: the word that a serial read is shifting out
 * @written: for each row, a bit per word that holds data written by the driver
 * @valid: registers that have not been lost in standby
 * @rewritten: registers written since the last silent fault
 * @silent_faults: value of sim_silent_faults() when @rewritten was last cleared
 * @oscillator: the oscillator is running
 * @boost: the running booster factor; 1 on an external supply, 0 without LCD power
 * @woke_on: the chip woke with the display on, and the rules have not been checked since
 * @woke_early: LCD power had not settled when the chip woke
 * @vreg_uv: external reference on VREG, or 0
 * @vlref_uv: external reference on VLREF, or 0
 * @vlref_tied: VLREF is tied to the LCD supply instead
 */
struct indexed {
	struct sim_chip *chip;
	const struct indexed_variant *variant;
	u8 index;
	u16 reg[INDEXED_REGISTERS];
	u16 ram[INDEXED_ROWS][INDEXED_COLUMNS];
	unsigned int row, column;
	bool second;
	u16 latch, sending;

	u64 written[INDEXED_ROWS];
	u64 valid, rewritten;
	unsigned int silent_faults;

	bool oscillator;
	unsigned int boost;
	bool woke_on, woke_early;
	u32 vreg_uv, vlref_uv;
	bool vlref_tied;
};

/**
 * struct indexed_variant - where the chips differ
 * @registers: table of INDEXED_REGISTERS entries
 * @index_bits: valid bits of the index register
 * @address_index: the register that sets the RAM address
 * @data_index: the RAM data register
 * @screen_index: the first screen's position register (the second's is next); 0 if none
 * @row_shift: bit position of the row in a RAM address
 * @device_code: what R00 reads
 * @zeros_required: unused bits must be 0, and are not merely ignored
 * @display_on: the bit of R07 that turns the display on
 * @software_reset: the bit of R02 that resets the chip, or 0
 * @contrast_bits: CT in R04
 * @vci_over_vcc_uv: how far Vci may exceed Vcc, or 0 for no such limit
 * @narrow_amplifiers: each amplifier covers only the upper or lower half of the LCD supply
 * @factors: booster (charge pump) factor for each value of BT
 * @dividers: booster clock divider for each value of DC
 * @reset: sets the registers whose reset value is ambiguous in the datasheet; optional
 * @counted_lines: the period of the raster-row counter; NULL if it is always the duty
 * @columns: words in a row of RAM
 * @forbids: whether the datasheet forbids a value
 * @required_regs: mask of the registers that must be set for a correct picture
 * @store: writes a word at the address counter, and advances the counter
 * @ram_row: the row of RAM that a common pin shows, or INDEXED_NOT_SHOWN
 * @regulator_uv: output voltage of the reference regulator; NULL if the chip has none
 * @check_rules: checks the chip-specific rules while the display is on
 */
struct indexed_variant {
	const struct indexed_register *registers;
	u8 index_bits, address_index, data_index, screen_index, row_shift;
	u16 device_code;
	bool zeros_required;
	u16 display_on, software_reset, contrast_bits;
	int vci_over_vcc_uv;
	bool narrow_amplifiers;
	u8 factors[4], dividers[4];

	void (*reset)(struct indexed *c);
	unsigned int (*counted_lines)(const struct indexed *c);
	unsigned int (*columns)(const struct indexed *c);
	bool (*forbids)(const struct indexed *c, u8 index, u16 value);
	u64 (*required_regs)(const struct indexed *c);
	void (*store)(struct indexed *c, u16 word);
	int (*ram_row)(const struct indexed *c, unsigned int common);
	int (*regulator_uv)(const struct indexed *c);
	void (*check_rules)(struct indexed *c);
};

#define indexed_field(c, index, field) FIELD_GET(field, (c)->reg[index])

static inline bool indexed_in_order(u16 pair)
{
	return FIELD_GET(PAIR_START, pair) <= FIELD_GET(PAIR_END, pair);
}

static inline bool indexed_within(u16 pair, unsigned int position)
{
	return position >= FIELD_GET(PAIR_START, pair) && position <= FIELD_GET(PAIR_END, pair);
}

static inline unsigned int indexed_duty(const struct indexed *c)
{
	return min_t(unsigned int, (indexed_field(c, R_OUTPUT, NL_WIDE) + 1) * 8,
		     sim_model(c->chip)->commons);
}

/* The scan line that a common pin outputs. */
static inline unsigned int indexed_line(const struct indexed *c, unsigned int common)
{
	return c->reg[R_OUTPUT] & CMS ? sim_model(c->chip)->commons - 1 - common : common;
}

/* indexed.c: hooks of &struct sim_model, then helpers for the variants */
int indexed_init(struct sim_chip *chip, const struct device_node *np);
void indexed_power_on(struct sim_chip *chip);
void indexed_reset(struct sim_chip *chip);
void indexed_write(struct sim_chip *chip, bool rs, u16 word);
u16 indexed_read(struct sim_chip *chip, bool rs);
u8 indexed_serial_read(struct sim_chip *chip, bool rs, unsigned int nth);
void indexed_scramble(struct sim_chip *chip);
bool indexed_flip_ram(struct sim_chip *chip, unsigned int nth, u16 bits);
void indexed_show(struct sim_chip *chip, struct seq_file *s);

u16 indexed_combine(unsigned int operation, u16 latch, u16 word);
void indexed_put(struct indexed *c, u16 word, u16 keep);
void indexed_step_across(struct indexed *c);
void indexed_step_down(struct indexed *c);
void indexed_lose_contents(struct indexed *c);
void indexed_check_order(struct indexed *c, u8 index);

/* indexed-screens.c: the HD66753 and HD66760 drive one or two ranges of lines ("screens") */
enum indexed_screen { INDEXED_NO_SCREEN, INDEXED_FIRST_SCREEN, INDEXED_SECOND_SCREEN };
bool indexed_is_screen(const struct indexed *c, u16 pair);
enum indexed_screen indexed_screen_of(const struct indexed *c, unsigned int line);
void indexed_check_screens(struct indexed *c);

/* indexed-power.c */
bool indexed_driving(struct sim_chip *chip);
void indexed_supply_changed(struct sim_chip *chip);
int indexed_lcd_uv(const struct indexed *c);
int indexed_reference_uv(const struct indexed *c);
void indexed_update_power(struct indexed *c);
void indexed_write_power(struct indexed *c, u16 value);
void indexed_check_rules(struct indexed *c, bool early);
bool indexed_shows_unwritten(const struct indexed *c);
void indexed_show_power(const struct indexed *c, struct seq_file *s);

/* Members of &struct sim_model that all three chips share. */
#define INDEXED_MODEL(max_lcd_uv) \
	.state_size = sizeof(struct indexed), \
	.buses = BIT(SIM_SPI) | BIT(SIM_I2C) | BIT(SIM_I80) | BIT(SIM_M68), \
	.word_bits = 16, \
	.id_code = 0x1c, \
	.id_mask = 0x01, \
	.ram_dummies = 5, \
	.reset_ns = NSEC_PER_MSEC, \
	.max_uv = { 3600000, 3600000, max_lcd_uv }, \
	.fast_uv = 2400000, \
	.init = indexed_init, \
	.power_on = indexed_power_on, \
	.reset = indexed_reset, \
	.write = indexed_write, \
	.read = indexed_read, \
	.serial_read = indexed_serial_read, \
	.supply_changed = indexed_supply_changed, \
	.scramble = indexed_scramble, \
	.flip_ram = indexed_flip_ram, \
	.driving = indexed_driving

#endif
