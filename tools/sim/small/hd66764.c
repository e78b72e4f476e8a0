// SPDX-License-Identifier: GPL-2.0-only
/*
 * The HD66764: a row driver and power supply with no pixels. It is wired as in
 * its datasheet: VLOUT1 to Vci2, VLOUT2 to VLCD, VREG1 to VREGH, VREG2 to VLREF.
 */

#include <linux/bitfield.h>
#include <linux/export.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "../chip.h"
#include "hd66764.h"

enum { R_POWER_1, R_POWER_2, R_CONTRAST, R_START_1, R_END_1, R_START_2, R_END_2, REGISTERS };

#define POWER_WORDS	(BIT(R_POWER_1) | BIT(R_POWER_2) | BIT(R_CONTRAST))

#define WORD_INDEX	GENMASK(15, 13)
#define WORD_DATA	GENMASK(12, 0)
/* The datasheet's figures of the two power words are missing; bits follow the text's order. */
#define POWER_BS	GENMASK(12, 10)
#define POWER_BT_SECOND	GENMASK(9, 7)
#define POWER_BT_FIRST	BIT(6)
#define POWER_DC_SECOND	GENMASK(5, 4)
#define POWER_DC_FIRST	BIT(3)
#define POWER_AP	GENMASK(2, 1)
#define POWER_SLP	BIT(0)
#define POWER_VC_OFF	BIT(2)
#define POWER_VC	GENMASK(1, 0)
#define CONTRAST_VREG2	GENMASK(11, 10)
#define CONTRAST_VREG1	GENMASK(9, 8)
#define CONTRAST_CT	GENMASK(6, 0)
#define START_DISP	BIT(10)
#define START_CMS	BIT(9)
#define START_SPT	BIT(8)
#define ROW		GENMASK(7, 0)

#define ROWS		176
#define MAX_VLOUT1_UV	5500000
#define MAX_VLOUT2_UV	22000000
#define MAX_VREG1_UV	5500000
#define MAX_VSH_UV	5500000
#define CONTRAST_STEPS	128
#define TYPICAL_VREGL_UV 1100000

/* Microvolts at each pin; all 0 while the power circuit is stopped. */
struct levels {
	int vlout1, vlout2, vlcd, vreg1, vreg2, vsh;
};

/**
 * struct hd66764 - one chip
 * @reg: the registers
 * @stale: a bit for each register that has not been written since a silent fault
 * @silent_faults: value of sim_silent_faults() when @stale was last filled
 * @levels: the output voltages after the last word
 * @driven: the rows were driven after the last word
 * @vregl_uv: the reference voltage on VREGL
 * @clocked: the host supplies CL1, FLM, M and the boosters' clock DCCLK
 */
struct hd66764 {
	u16 reg[REGISTERS];
	unsigned long stale;
	unsigned int silent_faults;
	struct levels levels;
	bool driven;
	u32 vregl_uv;
	bool clocked;
};

static const u16 masks[REGISTERS] = {
	[R_POWER_1] = WORD_DATA,
	[R_POWER_2] = POWER_VC_OFF | POWER_VC,
	[R_CONTRAST] = CONTRAST_VREG2 | CONTRAST_VREG1 | CONTRAST_CT,
	[R_START_1] = START_DISP | START_CMS | START_SPT | ROW,
	[R_END_1] = ROW, [R_START_2] = ROW, [R_END_2] = ROW,
};

static const u8 biases[] = { 13, 12, 11, 10, 9, 8, 4, 2 };
static const u8 vcc_percents[] = { 92, 83, 76, 68 };

/* VLOUT2 = vci1 * Vci1 + vci2 * Vci2, for each code of the second booster stage. */
static const struct {
	u8 vci1, vci2;
} second_stages[] = {
	{ 0, 2 }, { 0, 3 }, { 0, 4 }, { 0, 0 }, { 1, 1 }, { 1, 2 }, { 1, 3 }, { 0, 1 },
};

static int first_factor(const u16 *reg)
{
	return reg[R_POWER_1] & POWER_BT_FIRST ? 3 : 2;
}

static int overall_factor(const u16 *reg)
{
	unsigned int code = FIELD_GET(POWER_BT_SECOND, reg[R_POWER_1]);

	return second_stages[code].vci1 + second_stages[code].vci2 * first_factor(reg);
}

static int vreg1_factor(const u16 *reg)
{
	return 2 + FIELD_GET(CONTRAST_VREG1, reg[R_CONTRAST]);
}

static int vreg2_factor(const u16 *reg)
{
	return vreg1_factor(reg) * (2 + FIELD_GET(CONTRAST_VREG2, reg[R_CONTRAST]));
}

static int vcc_percent(const u16 *reg)
{
	return reg[R_POWER_2] & POWER_VC_OFF ? 0 : vcc_percents[reg[R_POWER_2] & POWER_VC];
}

static bool boosting(const u16 *reg)
{
	return reg[R_POWER_1] & POWER_AP && !(reg[R_POWER_1] & POWER_SLP);
}

/* The divider from VLREF down: contrast resistor, VCH, Rb, VSH, R, VM, R. In hundredths of R. */
static int vsh_uv(const u16 *reg, int vlref_uv)
{
	unsigned int bias = biases[FIELD_GET(POWER_BS, reg[R_POWER_1])];
	unsigned int contrast = 3 * (CONTRAST_STEPS - (reg[R_CONTRAST] & CONTRAST_CT));

	return div_u64(200ULL * vlref_uv, contrast + 100 * (bias + 1));
}

static struct levels compute_levels(struct sim_chip *chip)
{
	struct hd66764 *c = sim_state(chip);
	struct levels v = {};
	int vci1;

	if (!boosting(c->reg))
		return v;

	if (sim_has_supply(chip, SIM_VCI))
		vci1 = sim_supply_uv(chip, SIM_VCI);
	else
		vci1 = sim_supply_uv(chip, SIM_VCC) / 100 * vcc_percent(c->reg);
	v.vlout1 = vci1 * first_factor(c->reg);
	v.vlout2 = vci1 * overall_factor(c->reg);
	v.vlcd = sim_has_supply(chip, SIM_VLCD) ? sim_supply_uv(chip, SIM_VLCD) : v.vlout2;
	v.vreg1 = c->vregl_uv * vreg1_factor(c->reg);
	v.vreg2 = c->vregl_uv * vreg2_factor(c->reg);
	v.vsh = vsh_uv(c->reg, min(v.vreg2, v.vlcd));
	return v;
}

static bool hd66764_driving(struct sim_chip *chip)
{
	struct hd66764 *c = sim_state(chip);

	return c->reg[R_START_1] & START_DISP && !(c->reg[R_POWER_1] & POWER_SLP);
}

/* Recomputes the output voltages, and returns the old ones. */
static struct levels update_levels(struct sim_chip *chip)
{
	struct hd66764 *c = sim_state(chip);
	struct levels old = c->levels;

	c->levels = compute_levels(chip);
	if (old.vlout1 != c->levels.vlout1 || old.vlout2 != c->levels.vlout2 ||
	    !old.vlcd != !c->levels.vlcd)
		sim_lcd_supply_changed(chip, !old.vlcd);
	sim_set_booster(chip, boosting(c->reg) ? overall_factor(c->reg) : 0);
	return old;
}

/* A level above its limit is a violation only if this change raised it. */
static void check_levels(struct sim_chip *chip, const struct levels *old, enum sim_rule rule)
{
	struct hd66764 *c = sim_state(chip);
	const struct levels *v = &c->levels;

	if (v->vlout1 > MAX_VLOUT1_UV && v->vlout1 > old->vlout1)
		sim_violation(chip, rule, "VLOUT1 at %d uV", v->vlout1);
	if (v->vlout2 > MAX_VLOUT2_UV && v->vlout2 > old->vlout2)
		sim_violation(chip, rule, "VLOUT2 at %d uV", v->vlout2);
	if (v->vreg1 > MAX_VREG1_UV && v->vreg1 > old->vreg1)
		sim_violation(chip, rule, "VREG1 at %d uV", v->vreg1);
	if (v->vsh > MAX_VSH_UV && v->vsh > old->vsh)
		sim_violation(chip, rule, "VSH at %d uV", v->vsh);
	if (v->vlcd && v->vreg2 >= v->vlcd)
		sim_violation(chip, SIM_REFERENCE_TOO_HIGH, "VREG2 at %d uV, VLCD at %d uV",
			      v->vreg2, v->vlcd);
}

static bool screens_fit(const u16 *reg)
{
	if ((reg[R_START_1] & ROW) > reg[R_END_1] || reg[R_END_1] >= ROWS)
		return false;
	return !(reg[R_START_1] & START_SPT) ||
	       (reg[R_END_1] < reg[R_START_2] && reg[R_START_2] <= reg[R_END_2] &&
		reg[R_END_2] < ROWS);
}

static void check_driven(struct sim_chip *chip)
{
	struct hd66764 *c = sim_state(chip);

	if (!hd66764_driving(chip))
		return;
	if (!c->levels.vlcd)
		sim_violation(chip, SIM_ON_WITHOUT_POWER, "no LCD supply");
	if (!c->clocked)
		sim_violation(chip, SIM_DC_ON_GLASS, "rows driven with CL1, FLM and M still");
	if (!screens_fit(c->reg))
		sim_violation(chip, SIM_FORBIDDEN_STATE, "screens %lu-%u and %u-%u",
			      c->reg[R_START_1] & ROW, c->reg[R_END_1], c->reg[R_START_2],
			      c->reg[R_END_2]);
}

static void check_word(struct sim_chip *chip, bool was_boosting)
{
	struct hd66764 *c = sim_state(chip);
	struct levels old = update_levels(chip);
	const struct levels *v = &c->levels;
	bool was_driven = c->driven;

	c->driven = hd66764_driving(chip);
	/*
	 * If corrupted registers have started the booster, no order of rewriting them is safe
	 * for all possible values.
	 */
	if (!sim_corrupted(chip) || !(c->stale & POWER_WORDS) || !was_boosting)
		check_levels(chip, &old, SIM_OVER_VOLTAGE);
	check_driven(chip);
	if (!c->driven || !v->vlcd)
		return;

	if (was_driven && (old.vlout1 != v->vlout1 || old.vlout2 != v->vlout2))
		sim_violation(chip, SIM_BOOSTER_WHILE_ON, "VLOUT2 from %d to %d uV", old.vlout2,
			      v->vlout2);
	if (!was_driven && !sim_lcd_supply_settled(chip))
		sim_violation(chip, SIM_ON_TOO_SOON, "the LCD supply had not settled");
}

static void hd66764_write(struct sim_chip *chip, bool rs, u16 word)
{
	unsigned int index = FIELD_GET(WORD_INDEX, word);
	struct hd66764 *c = sim_state(chip);
	u16 old, value = word & WORD_DATA;
	bool was_stale, was_boosting = boosting(c->reg);

	if (index >= REGISTERS || value & ~masks[index])
		return sim_violation(chip, SIM_FORBIDDEN_CODE, "word %04x", word);

	if (c->silent_faults != sim_silent_faults(chip))
		c->stale = BIT(REGISTERS) - 1;
	c->silent_faults = sim_silent_faults(chip);

	old = c->reg[index];
	c->reg[index] = value;
	sim_register_written(chip, index, old, value);
	if (old != value)
		sim_picture_changed(chip);
	if (index == R_POWER_1 && (old ^ value) & POWER_SLP)
		sim_event(chip, "sleep", value & POWER_SLP);

	was_stale = __test_and_clear_bit(index, &c->stale);
	check_word(chip, was_boosting);
	if (was_stale && !c->stale)
		sim_mark_recovered(chip);
}

static void hd66764_supply_changed(struct sim_chip *chip)
{
	struct levels old = update_levels(chip);

	check_levels(chip, &old, SIM_OVER_VOLTAGE_BY_SUPPLY);
	check_driven(chip);
}

static void hd66764_scramble(struct sim_chip *chip)
{
	struct hd66764 *c = sim_state(chip);
	unsigned int i;

	for (i = 0; i < REGISTERS; i++)
		c->reg[i] = sim_random(chip) & masks[i];
	c->levels = compute_levels(chip);
	c->driven = hd66764_driving(chip);
}

static void hd66764_reset(struct sim_chip *chip)
{
	struct hd66764 *c = sim_state(chip);

	memset(c->reg, 0, sizeof(c->reg));
	c->reg[R_END_1] = ROW;
	c->reg[R_END_2] = ROW;
	c->driven = false;
	c->stale = 0;
	c->silent_faults = sim_silent_faults(chip);
	update_levels(chip);
}

static int hd66764_init(struct sim_chip *chip, const struct device_node *np)
{
	struct hd66764 *c = sim_state(chip);

	c->vregl_uv = TYPICAL_VREGL_UV;
	of_property_read_u32(np, "sim,vregl-microvolt", &c->vregl_uv);
	c->clocked = !of_property_read_bool(np, "sim,unclocked");
	return 0;
}

static void hd66764_show(struct sim_chip *chip, struct seq_file *s)
{
	struct hd66764 *c = sim_state(chip);
	const struct levels *v = &c->levels;
	const u16 *reg = c->reg;
	u16 power = reg[R_POWER_1];

	seq_printf(s, "sleep=%lu\namplifier=%lu\n", power & POWER_SLP, FIELD_GET(POWER_AP, power));
	/* The chip has no standby mode, but tests read "standby" from every chip. */
	seq_puts(s, "standby=0\n");
	seq_printf(s, "bias_tenths=%d\n", 10 * biases[FIELD_GET(POWER_BS, power)]);
	seq_printf(s, "booster=%d\nfirst_stage=%d\n", overall_factor(reg), first_factor(reg));
	seq_printf(s, "booster_clock=%lu\n", 1 + FIELD_GET(POWER_DC_SECOND, power));
	seq_printf(s, "first_clock=%lu\n", 1 + FIELD_GET(POWER_DC_FIRST, power));
	seq_printf(s, "input_percent=%d\nmultiplier=%d\n", vcc_percent(reg), vreg2_factor(reg));
	seq_printf(s, "contrast=%lu\n", reg[R_CONTRAST] & CONTRAST_CT);
	seq_printf(s, "common_reverse=%d\n", !!(reg[R_START_1] & START_CMS));
	seq_printf(s, "split=%d\n", !!(reg[R_START_1] & START_SPT));
	seq_printf(s, "start1=%lu\nend1=%u\n", reg[R_START_1] & ROW, reg[R_END_1]);
	seq_printf(s, "start2=%u\nend2=%u\n", reg[R_START_2], reg[R_END_2]);
	seq_printf(s, "vlout1=%d\nlcd_supply=%d\nvsh=%d\n", v->vlout1, v->vlcd, v->vsh);
	seq_printf(s, "vreg1=%d\nvreg2=%d\nclocked=%d\n", v->vreg1, v->vreg2, c->clocked);
}

/* The boosters start only when DCCLK does. */
static void set_clocks(struct sim_chip *chip, bool running)
{
	struct hd66764 *c = sim_state(chip);

	if (running && !c->clocked)
		sim_lcd_supply_changed(chip, true);
	c->clocked = running;
	sim_event(chip, "clocked", running);
	if (chip->powered)
		check_driven(chip);
}

static int clocks_store(struct sim_chip *chip, char *text)
{
	bool running;
	int err = kstrtobool(text, &running);

	if (!err)
		set_clocks(chip, running);
	return err;
}

static const struct sim_file files[] = {
	{ "clocks", NULL, clocks_store },
	{}
};

void sim_hd66764_set_clocks(struct platform_device *host, bool running)
{
	struct sim_board *board = sim_part_of(host)->board;
	struct sim_chip *chip;

	spin_lock_irq(&board->lock);
	sim_for_each_chip(chip, board) {
		if (sim_model(chip) != &sim_hd66764)
			continue;
		sim_chip_update_clock(chip);
		set_clocks(chip, running);
	}
	spin_unlock_irq(&board->lock);
}
EXPORT_SYMBOL_GPL(sim_hd66764_set_clocks);

const struct sim_model sim_hd66764 = {
	.name = "hd66764",
	.state_size = sizeof(struct hd66764),
	.buses = BIT(SIM_SPI),
	.word_bits = 16,
	.no_start_byte = true,
	.one_word_per_select = true,
	.max_uv = { [SIM_VCC] = 3600000, [SIM_VLCD] = MAX_VLOUT2_UV },
	.min_vcc_uv = 1800000,
	.timing = { [0 ... 1] = { .serial_write = 2500, .serial_slowest = 10000 } },
	/* The datasheet gives no pulse width; this is the value of the other chips. */
	.reset_ns = NSEC_PER_MSEC,
	.init = hd66764_init,
	.power_on = hd66764_scramble,
	.reset = hd66764_reset,
	.write = hd66764_write,
	.supply_changed = hd66764_supply_changed,
	.scramble = hd66764_scramble,
	.driving = hd66764_driving,
	.show = hd66764_show,
	.files = files,
};
