// SPDX-License-Identifier: GPL-2.0-only
/* The registers and RAM of the small chips, and which of them hold a known value. */

#include <linux/math64.h>
#include <linux/string.h>

#include "small.h"

#define RESET_CLOCKS	1000

void small_set(struct sim_chip *chip, unsigned int index, u8 value)
{
	struct small_chip *c = sim_state(chip);
	u8 old = c->reg[index];

	value &= small_ops(chip)->masks[index];
	c->reg[index] = value;
	__clear_bit(index, &c->lost);
	c->visible_written = false;
	sim_register_written(chip, index, old, value);
	if (old != value && small_ops(chip)->required_regs & BIT(index))
		sim_picture_changed(chip);
}

void small_store(struct sim_chip *chip, unsigned int at, u8 value)
{
	struct small_chip *c = sim_state(chip);

	value = sim_ram_apply_fault(chip, at, value);
	sim_ram_written(chip, c->ram[at], value);
	c->ram[at] = value;
	__set_bit(at, c->written);
	/* The new character may refer to a glyph that was never written. */
	if (at < SMALL_TEXT_SIZE)
		c->visible_written = false;
}

u8 small_fetch(struct sim_chip *chip, unsigned int at, bool *unwritten)
{
	struct small_chip *c = sim_state(chip);

	*unwritten |= !test_bit(at, c->written);
	return c->ram[at];
}

bool small_unwritten(struct sim_chip *chip, unsigned int from, unsigned int count)
{
	struct small_chip *c = sim_state(chip);

	return find_next_zero_bit(c->written, from + count, from) < from + count;
}

void small_clear_text(struct sim_chip *chip)
{
	struct small_chip *c = sim_state(chip);

	if (memchr_inv(c->ram, ' ', SMALL_TEXT_SIZE))
		sim_picture_changed(chip);
	memset(c->ram, ' ', SMALL_TEXT_SIZE);
	bitmap_set(c->written, 0, SMALL_TEXT_SIZE);
}

/* Gives random values to the registers outside @kept, and to the RAM below @ram_end. */
void small_randomize(struct sim_chip *chip, unsigned long kept, unsigned int ram_end)
{
	const struct small_ops *ops = small_ops(chip);
	struct small_chip *c = sim_state(chip);
	unsigned int i;

	for_each_clear_bit(i, &kept, ops->registers) {
		c->reg[i] = sim_random(chip) & ops->masks[i];
		__set_bit(i, &c->lost);
	}
	sim_random_fill(chip, c->ram, ram_end);
	bitmap_clear(c->written, 0, ram_end);
}

/* A driver must work with any chip in tolerance, so use the slowest oscillator by default. */
void small_busy_for(struct sim_chip *chip, unsigned int clocks)
{
	u32 hz = sim_oscillator_hz(chip);

	if (!sim_interpretation(chip, SIM_TYPICAL_OSCILLATOR))
		hz = small_ops(chip)->slowest_hz(hz);
	sim_busy_for(chip, div_u64((u64)clocks * NSEC_PER_SEC, hz ?: 1));
}

void small_power_on(struct sim_chip *chip)
{
	small_randomize(chip, 0, small_ops(chip)->ram_size);
}

/* Zeroes every register; the model then sets those with other reset values. */
void small_reset(struct sim_chip *chip)
{
	struct small_chip *c = sim_state(chip);

	memset(c->reg, 0, sizeof(c->reg));
	c->lost = 0;
	c->silent_faults = sim_silent_faults(chip);
	c->oscillator = true;
	c->just_woken = false;
	bitmap_zero(c->written, SMALL_MAX_RAM);
	small_clear_text(chip);
	small_update_power(chip);
	small_busy_for(chip, RESET_CLOCKS);
}

void small_scramble(struct sim_chip *chip)
{
	struct small_chip *c = sim_state(chip);

	small_randomize(chip, 0, small_ops(chip)->ram_size);
	c->oscillator = !small_in_standby(chip);
	small_update_power(chip);
}

bool small_flip_ram(struct sim_chip *chip, unsigned int nth, u16 bits)
{
	struct small_chip *c = sim_state(chip);

	if (nth >= small_ops(chip)->ram_size)
		return false;
	c->ram[nth] ^= bits;
	return true;
}

void small_show(struct sim_chip *chip, struct seq_file *s)
{
	const struct small_ops *ops = small_ops(chip);
	struct small_chip *c = sim_state(chip);
	u8 power = c->reg[SMALL_POWER];

	seq_printf(s, "sleep=%d\nstandby=%d\n", !!(power & SMALL_SLP), !!(power & SMALL_STB));
	seq_printf(s, "oscillator=%d\namplifier=%d\n", c->oscillator, !!(power & SMALL_AMP));
	seq_printf(s, "booster=%u\nlcd_supply=%d\n", ops->factor(chip), small_lcd_uv(chip));
	seq_printf(s, "lost=%u\n", (unsigned int)hweight_long(c->lost & ops->required_regs));
	small_show_layout(chip, s);
}
