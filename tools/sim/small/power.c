// SPDX-License-Identifier: GPL-2.0-only
/* Sleep, standby and the LCD supply of the small chips, and the rules checked after each word. */

#include <linux/math64.h>

#include "small.h"

#define MIN_LCD_UV		3000000
#define ICON_ROWS		2

static u8 power_bits(struct sim_chip *chip)
{
	struct small_chip *c = sim_state(chip);

	return c->reg[SMALL_POWER];
}

bool small_awake(struct sim_chip *chip)
{
	return small_powered(chip) && !(power_bits(chip) & (SMALL_SLP | SMALL_STB));
}

bool small_in_standby(struct sim_chip *chip)
{
	return power_bits(chip) & SMALL_STB;
}

bool small_driving(struct sim_chip *chip)
{
	struct small_chip *c = sim_state(chip);

	return small_awake(chip) && c->reg[SMALL_DISPLAY] & small_ops(chip)->display_bits;
}

/* A board that names neither LCD supply has Vci tied to Vcc. */
static int vci_uv(struct sim_chip *chip)
{
	bool tied = !sim_has_supply(chip, SIM_VCI) && !sim_has_supply(chip, SIM_VLCD);

	return sim_supply_uv(chip, tied ? SIM_VCC : SIM_VCI);
}

static unsigned int running_factor(struct sim_chip *chip)
{
	return power_bits(chip) & SMALL_AMP ? small_ops(chip)->factor(chip) : 0;
}

static int boosted_uv(struct sim_chip *chip)
{
	int factor = running_factor(chip), vci = vci_uv(chip);

	if (factor && vci && small_ops(chip)->pumps_down)
		return sim_supply_uv(chip, SIM_VCC) + (factor - 1) * vci;
	return factor * vci;
}

int small_lcd_uv(struct sim_chip *chip)
{
	if (!sim_has_supply(chip, SIM_VLCD))
		return boosted_uv(chip);
	return power_bits(chip) & SMALL_AMP ? sim_supply_uv(chip, SIM_VLCD) : 0;
}

/* @divider and the contrast resistor in series with it are in tenths of one divider step. */
void small_show_drive(struct sim_chip *chip, struct seq_file *s, unsigned int divider,
		      unsigned int contrast_r, unsigned int rows)
{
	int supply = small_lcd_uv(chip), headroom = small_ops(chip)->headroom_uv;
	int drive = div_u64((u64)supply * divider, divider + contrast_r);
	int step = 10 * drive / divider;
	/* Vcc is the lowest output of the double and the triple boost. Single boost has none. */
	bool pumping = !sim_has_supply(chip, SIM_VLCD) && running_factor(chip) > 1;
	bool enough = supply >= MIN_LCD_UV && (!pumping || supply >= sim_supply_uv(chip, SIM_VCC));

	sim_show_drive(s, drive, divider, rows + ICON_ROWS,
		       enough && step >= headroom && supply - drive >= headroom);
}

/* For accesses that need an awake chip. In sleep or standby, records a violation and fails. */
bool small_accepts(struct sim_chip *chip, const char *what, u8 byte)
{
	struct small_chip *c = sim_state(chip);

	if (small_awake(chip)) {
		c->just_woken = false;
		return true;
	}
	sim_violation(chip, small_in_standby(chip) ? SIM_WRITE_IN_STANDBY : SIM_WRITE_IN_SLEEP,
		      "%s %02x", what, byte);
	return false;
}

/* A driver that does not know the power mode starts with display-off, so that is always legal. */
void small_display_control(struct sim_chip *chip, u8 bits)
{
	if (!small_awake(chip) && !(bits & small_ops(chip)->display_bits))
		return;
	if (small_accepts(chip, "display control", bits))
		small_set(chip, SMALL_DISPLAY, bits);
}

void small_power_control(struct sim_chip *chip, u8 bits)
{
	const struct small_ops *ops = small_ops(chip);
	struct small_chip *c = sim_state(chip);
	u8 old = power_bits(chip);

	if (old & SMALL_STB && !(bits & SMALL_STB) && !c->oscillator) {
		sim_violation(chip, SIM_STANDBY_EXIT, "the oscillator was not started");
		return;
	}

	small_set(chip, SMALL_POWER, bits);
	c->oscillator = !(bits & SMALL_STB);
	if ((old ^ bits) & SMALL_SLP)
		sim_event(chip, "sleep", !!(bits & SMALL_SLP));
	if ((old ^ bits) & SMALL_STB)
		sim_event(chip, "standby", !!(bits & SMALL_STB));

	/* Randomise on leaving standby, so that timing and voltage are defined during standby. */
	if (old & SMALL_STB && !(bits & SMALL_STB))
		small_randomize(chip, ops->kept_in_standby, ops->ram_kept_from);
	if (old & (SMALL_SLP | SMALL_STB) && small_driving(chip))
		c->just_woken = true;
}

void small_start_oscillator(struct sim_chip *chip)
{
	struct small_chip *c = sim_state(chip);

	sim_start_oscillator(chip, c->oscillator);
	c->oscillator = true;
}

/* Updates the state of the booster, the LCD supply and the drive, without checking rules. */
void small_update_power(struct sim_chip *chip)
{
	struct small_chip *c = sim_state(chip);
	unsigned int boost = running_factor(chip);
	bool lcd_on = small_lcd_uv(chip);
	bool driven = small_driving(chip);

	sim_set_booster(chip, boost);
	if (boost != c->boost || lcd_on != c->lcd_on)
		sim_lcd_supply_changed(chip, !c->lcd_on);
	if (driven != c->driven)
		c->too_soon = driven && lcd_on && !sim_lcd_supply_settled(chip);
	c->boost = boost;
	c->lcd_on = lcd_on;
	c->driven = driven;
}

static void check_booster(struct sim_chip *chip, enum sim_rule rule)
{
	int factor = running_factor(chip), vci = vci_uv(chip);

	if (boosted_uv(chip) > small_ops(chip)->max_lcd_uv)
		sim_violation(chip, rule, "%d uV, at x%d from %d uV", boosted_uv(chip), factor,
			      vci);
	else if (factor && vci > sim_supply_uv(chip, SIM_VCC))
		sim_violation(chip, rule, "Vci of %d uV is above Vcc", vci);
}

static void check_driven(struct sim_chip *chip)
{
	const struct small_ops *ops = small_ops(chip);
	struct small_chip *c = sim_state(chip);

	if (!c->lcd_on)
		sim_violation(chip, SIM_ON_WITHOUT_POWER, "no LCD supply");
	if (c->too_soon)
		sim_violation(chip, SIM_ON_TOO_SOON, "the LCD supply had not settled");
	c->too_soon = false;

	if (c->lost & ops->required_regs) {
		sim_violation(chip, SIM_LOST_REGISTERS, "registers %#lx",
			      c->lost & ops->required_regs);
		return;
	}
	if (ops->check_driven)
		ops->check_driven(chip);

	c->visible_written = c->visible_written || !small_layout_unwritten(chip);
	if (ops->icons_unwritten(chip))
		sim_violation(chip, SIM_UNWRITTEN_RAM, "icons");
	else if (!c->visible_written)
		sim_violation(chip, SIM_UNWRITTEN_RAM, "text, glyphs or graphics");
	else if (c->lcd_on && sim_excused(chip))
		sim_mark_recovered(chip);
}

/* After a silent fault, the driver must rewrite all registers and RAM. */
void small_begin_word(struct sim_chip *chip)
{
	struct small_chip *c = sim_state(chip);

	if (c->silent_faults == sim_silent_faults(chip))
		return;
	c->silent_faults = sim_silent_faults(chip);
	c->lost = BIT(small_ops(chip)->registers) - 1;
	bitmap_zero(c->written, SMALL_MAX_RAM);
}

void small_end_word(struct sim_chip *chip)
{
	struct small_chip *c = sim_state(chip);
	unsigned int boost = running_factor(chip);

	if (boost && boost != c->boost) {
		check_booster(chip, SIM_OVER_VOLTAGE);
		if (c->boost && c->driven)
			sim_violation(chip, SIM_BOOSTER_WHILE_ON, "from x%u to x%u", c->boost,
				      boost);
	}
	small_update_power(chip);
	if (c->driven && !c->just_woken)
		check_driven(chip);
}

void small_supply_changed(struct sim_chip *chip)
{
	struct small_chip *c = sim_state(chip);

	check_booster(chip, SIM_OVER_VOLTAGE_BY_SUPPLY);
	small_update_power(chip);
	if (c->driven && !c->lcd_on)
		sim_violation(chip, SIM_ON_WITHOUT_POWER, "the LCD supply was cut");
}
