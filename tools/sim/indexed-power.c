// SPDX-License-Identifier: GPL-2.0-only
/* Power control of the graphics chips, and the rules that apply while the display is on. */
#include <linux/math64.h>

#include "indexed.h"

#define WEAKEST_BIAS	11
/* One contrast step is a twentieth of one resistor (R) of the bias divider. */
#define CONTRAST_STEPS_PER_R	20
#define MIN_LCD_UV	5000000
#define MIN_V4_UV	1400000
#define V1_HEADROOM_UV	100000
/* Margin of the reference regulator below the supply, and of narrow amplifiers at their limits. */
#define HEADROOM_UV	500000

static unsigned int factor(const struct indexed *c)
{
	return c->variant->factors[indexed_field(c, R_POWER, BT)];
}

static bool has_booster(const struct indexed *c)
{
	return !sim_has_supply(c->chip, SIM_VLCD);
}

bool indexed_driving(struct sim_chip *chip)
{
	const struct indexed *c = sim_state(chip);

	return (c->reg[R_DISPLAY] & c->variant->display_on) && !(c->reg[R_POWER] & (SLP | STB));
}

/* The LCD supply voltage that the registers select for the amplifiers. */
int indexed_lcd_uv(const struct indexed *c)
{
	if (!(c->reg[R_POWER] & AP))
		return 0;
	if (!has_booster(c))
		return sim_supply_uv(c->chip, SIM_VLCD);
	return min_t(s64, (s64)factor(c) * sim_supply_uv(c->chip, SIM_VCI), INT_MAX);
}

static bool is_regulated(const struct indexed *c)
{
	return c->variant->regulator_uv && !c->vlref_tied && !c->vlref_uv;
}

/* The voltage at the top of the contrast resistor. */
int indexed_reference_uv(const struct indexed *c)
{
	if (is_regulated(c))
		return c->variant->regulator_uv(c);
	return c->vlref_uv ?: indexed_lcd_uv(c);
}

static void check_reference(struct indexed *c)
{
	int highest = indexed_lcd_uv(c) - (is_regulated(c) ? HEADROOM_UV : 0);

	if (c->boost && indexed_reference_uv(c) > highest)
		sim_violation(c->chip, SIM_REFERENCE_TOO_HIGH, "%d uV on a supply of %d uV",
			      indexed_reference_uv(c), indexed_lcd_uv(c));
}

void indexed_update_power(struct indexed *c)
{
	unsigned int boost = 0;

	/* The booster is clocked by the oscillator, which standby stops. */
	if (indexed_lcd_uv(c) && !(c->reg[R_POWER] & STB))
		boost = has_booster(c) ? factor(c) : 1;
	if (boost == c->boost)
		return;
	sim_lcd_supply_changed(c->chip, !c->boost);
	c->boost = boost;
	sim_set_booster(c->chip, boost);
}

static void check_voltage(struct indexed *c, enum sim_rule rule)
{
	int vci = sim_supply_uv(c->chip, SIM_VCI), uv = indexed_lcd_uv(c);
	int over_vcc = vci - sim_supply_uv(c->chip, SIM_VCC), leeway = c->variant->vci_over_vcc_uv;
	const int *max_uv = sim_model(c->chip)->max_uv;
	bool vci_too_high = vci > max_uv[SIM_VCI] || (leeway && over_vcc > leeway);

	if (c->reg[R_POWER] & STB)
		return;
	if (uv > max_uv[SIM_VLCD] || (uv && has_booster(c) && vci_too_high))
		sim_violation(c->chip, rule, "%d uV with Vci at %d uV", uv, vci);
}

void indexed_supply_changed(struct sim_chip *chip)
{
	struct indexed *c = sim_state(chip);

	check_voltage(c, SIM_OVER_VOLTAGE_BY_SUPPLY);
	indexed_update_power(c);
	indexed_check_rules(c, false);
}

void indexed_write_power(struct indexed *c, u16 value)
{
	bool was_on = indexed_driving(c->chip);
	u16 changed = c->reg[R_POWER] ^ value;

	if ((changed & ~value & STB) && !c->oscillator) {
		sim_violation(c->chip, SIM_STANDBY_EXIT, "R03=%#06x", value);
		return;
	}
	c->reg[R_POWER] = value;
	c->rewritten |= BIT_ULL(R_POWER);
	if (changed & SLP)
		sim_event(c->chip, "sleep", !!(value & SLP));
	if (changed & STB)
		sim_event(c->chip, "standby", !!(value & STB));
	if (value & STB) {
		c->oscillator = false;
		c->rewritten = 0;
		indexed_lose_contents(c);
	}
	check_voltage(c, SIM_OVER_VOLTAGE);
	indexed_update_power(c);

	if (!indexed_driving(c->chip)) {
		c->woke_on = false;
	} else if (!was_on) {
		/*
		 * A driver that finds the chip in an unknown state cannot clear the display bit
		 * before waking it.
		 */
		c->woke_on = true;
		c->woke_early = !sim_lcd_supply_settled(c->chip);
	} else {
		if ((changed & BT) && has_booster(c))
			sim_violation(c->chip, SIM_BOOSTER_WHILE_ON, "to x%u", factor(c));
		indexed_check_rules(c, false);
	}
}

/* Mask of the words of a RAM row that have a pixel on the panel. */
static u64 visible_columns(const struct indexed *c, unsigned int common)
{
	unsigned int segments = sim_model(c->chip)->segments, columns = c->variant->columns(c);
	unsigned int span = segments / columns, column;
	bool mirror = c->reg[R_OUTPUT] & SGS;
	u64 visible = 0;

	for (column = 0; column < columns; column++) {
		unsigned int first = (mirror ? columns - 1 - column : column) * span;

		if (sim_on_panel(c->chip, first, common) ||
		    sim_on_panel(c->chip, first + span - 1, common))
			visible |= BIT_ULL(column);
	}
	return visible;
}

bool indexed_shows_unwritten(const struct indexed *c)
{
	u64 whole_row = GENMASK_ULL(c->variant->columns(c) - 1, 0);
	unsigned int common = sim_model(c->chip)->commons;

	/* Start at the bottom row, which tends to be written last. */
	while (common--) {
		int row = c->variant->ram_row(c, common);

		if (row != INDEXED_NOT_SHOWN && (whole_row & ~c->written[row]) &&
		    (visible_columns(c, common) & ~c->written[row]))
			return true;
	}
	return false;
}

/*
 * Simulates waveform C until it repeats, and sums the drive polarity of each line. Returns the
 * worst line's DC imbalance in per cent: 100 if its polarity never alternates.
 */
static unsigned int imbalance(const struct indexed *c)
{
	unsigned int hold = indexed_field(c, R_WAVEFORM, NW) + 1, duty = indexed_duty(c);
	unsigned int line, frame, polarity;
	int sum, worst = 0;

	if (!(c->reg[R_WAVEFORM] & BC))
		return 0;
	/* Later lines repeat the pattern of these lines, or its inverse. */
	for (line = 0; line < min(hold, duty); line++) {
		sum = 0;
		for (frame = 0; frame < 2 * hold; frame++) {
			polarity = (frame * duty + line) / hold;
			if (c->reg[R_WAVEFORM] & EOR)
				polarity ^= frame;
			sum += polarity & 1 ? 1 : -1;
		}
		worst = max(worst, abs(sum));
	}
	return 100 * worst / (2 * hold);
}

/* Checks the rules for a display that is on. @early: it came on before LCD power had settled. */
void indexed_check_rules(struct indexed *c, bool early)
{
	u64 lost = c->variant->required_regs(c) & ~c->valid;

	if (!indexed_driving(c->chip) || c->woke_on)
		return;
	if (!c->boost || !indexed_reference_uv(c))
		sim_violation(c->chip, SIM_ON_WITHOUT_POWER, "R03=%#06x", c->reg[R_POWER]);
	else if (early)
		sim_violation(c->chip, SIM_ON_TOO_SOON, "R03=%#06x", c->reg[R_POWER]);
	check_reference(c);

	if (lost) {
		sim_violation(c->chip, SIM_LOST_REGISTERS, "R%02X", (unsigned int)__ffs64(lost));
		return;
	}
	if (indexed_shows_unwritten(c))
		sim_violation(c->chip, SIM_UNWRITTEN_RAM, "after a write to R%02X", c->index);
	if (imbalance(c) == 100)
		sim_violation(c->chip, SIM_DC_ON_GLASS, "R02=%#06x at 1/%u duty",
			      c->reg[R_WAVEFORM], indexed_duty(c));
	c->variant->check_rules(c);
}

/* V1 to V5 are at @bias, @bias - 1, @bias - 2, 2 and 1 steps above ground. */
static bool levels_fit(const struct indexed *c, int supply, int v1, int bias)
{
	int v5 = v1 / bias, v4 = 2 * v5, v3 = v1 - v4;

	if (supply < MIN_LCD_UV || supply - v1 < V1_HEADROOM_UV || v4 < MIN_V4_UV)
		return false;
	return !c->variant->narrow_amplifiers ||
	       (v1 <= supply - HEADROOM_UV && v3 >= supply / 2 - HEADROOM_UV && v4 <= supply / 2);
}

void indexed_show_power(const struct indexed *c, struct seq_file *s)
{
	const struct indexed_variant *variant = c->variant;
	unsigned int contrast = c->reg[R_CONTRAST] & variant->contrast_bits;
	unsigned int bias = WEAKEST_BIAS - indexed_field(c, R_POWER, BS);
	unsigned int divider = bias * CONTRAST_STEPS_PER_R;
	unsigned int resistor = variant->contrast_bits + 1 - contrast;
	int supply = c->boost && sim_supply_uv(c->chip, SIM_VCC) ? indexed_lcd_uv(c) : 0;
	/* An amplifier's output cannot exceed its supply. */
	u64 reference = min(indexed_reference_uv(c), supply);
	u32 drive = div_u64(reference * divider, divider + resistor);

	seq_printf(s, "sleep=%lu\nstandby=%lu\noscillator=%d\namplifier=%lu\n",
		   indexed_field(c, R_POWER, SLP), indexed_field(c, R_POWER, STB), c->oscillator,
		   indexed_field(c, R_POWER, AP));
	seq_printf(s, "booster=%u\nbooster_clock=%u\nbias=%u\ncontrast=%u\n", factor(c),
		   variant->dividers[indexed_field(c, R_POWER, DC)], bias, contrast);
	seq_printf(s, "lcd_supply=%d\nimbalance=%u\n", supply, imbalance(c));
	sim_show_drive(s, drive, 10 * bias, indexed_duty(c), levels_fit(c, supply, drive, bias));
}
