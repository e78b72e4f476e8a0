// SPDX-License-Identifier: GPL-2.0-only
/*
 * HD66764: a driver for 176 rows, and their power supply. It holds no pixels.
 *
 * Our datasheet lacks the figures of the two power words, so their bit
 * positions are inferred: the first word's fields fill it exactly when they
 * are put in the listed order, as on every sibling. The wiring is taken to be
 * the datasheet's usual one: VLOUT1 to Vci2, VREG1 to VREGH, VREG2 to VLREF,
 * and VciOUT to Vci1 unless there is a vci-supply.
 */

#include <linux/bitfield.h>
#include <linux/bits.h>

#include "chips/ops.h"
#include "compat.h"

#define INDEX		GENMASK(15, 13)
#define R_POWER1	0
#define   BS		GENMASK(12, 10)
#define   BT_SECOND	GENMASK(9, 7)
#define   BT_TRIPLE	BIT(6)
#define   DC_SECOND	GENMASK(5, 4)
#define   DC_FIRST	BIT(3)
#define   AP		GENMASK(2, 1)
#define   SLP		BIT(0)
#define R_POWER2	1
#define   VC_EXTERNAL	BIT(2)
#define R_CONTRAST	2
#define   VR_SECOND	GENMASK(11, 10)
#define   VR_FIRST	GENMASK(9, 8)
#define R_START1	3
#define   DISP		BIT(10)
#define   CMS		BIT(9)
#define   SPT		BIT(8)
#define R_END1		4
#define R_START2	5
#define R_END2		6

#define ROWS		176
#define MIN_GAIN	2	/* of each reference amplifier */
#define MAX_GAIN	5

/* The range of VLOUT1 and VREG1. The datasheet gives both 5.5 V and 6 V as the limit. */
#define FIRST_MIN_UV	4500000
#define FIRST_MAX_UV	5500000

/* VSH feeds the segment driver and a 6.3 V capacitor. The datasheet gives it no limit. */
#define VSH_MAX_UV	5500000

#define CONTRAST_STEPS	128

/* Indexed by BT_SECOND. The booster's second stage gives @times x Vci2 + @plus x Vci1. */
static const struct {
	u8 times, plus;
} second_stages[] = {
	{ 2, 0 }, { 3, 0 }, { 4, 0 }, { 0, 0 }, { 1, 1 }, { 2, 1 }, { 3, 1 }, { 1, 0 },
};

/* The BT_SECOND code that gives the whole booster factor, or -1. Factor 0 stops the stage. */
static int second_stage(const struct hd667xx_config *config)
{
	int first = config->first_stage;
	unsigned int code;

	for (code = 0; code < ARRAY_SIZE(second_stages); code++)
		if (first * second_stages[code].times + second_stages[code].plus ==
		    config->booster)
			return code;

	return -1;
}

/* The first amplifier's share of the multiplier: the most that is safe, or 0. */
static int first_gain(const struct hd667xx_board *board, const struct hd667xx_config *config)
{
	int multiplier = config->multiplier, gain;

	for (gain = MAX_GAIN; gain >= MIN_GAIN; gain--)
		if (multiplier % gain == 0 && multiplier / gain >= MIN_GAIN &&
		    multiplier / gain <= MAX_GAIN && gain * board->reference_uv <= FIRST_MAX_UV)
			return gain;

	return 0;
}

/* Driving the rows while nothing supplies CL1, FLM and M puts DC on the panel. */
static void hd66764_defaults(const struct hd667xx_board *board, struct hd667xx_config *request)
{
	if (!board->pipeline)
		request->power_state = HD667XX_STATE_SLEEP;
}

static void hd66764_voltages(const struct hd667xx_board *board,
			     const struct hd667xx_config *config,
			     struct hd667xx_voltages *volts)
{
	const int *supply_uv = board->supply_uv;
	int vci1_uv = supply_uv[HD667XX_VCI] ?:
		      DIV_ROUND_UP(supply_uv[HD667XX_VCC] * config->booster_input, 100);
	int vreg1_uv = first_gain(board, config) * board->reference_uv;
	int vreg2_uv = config->multiplier * board->reference_uv;
	int vlout1_uv = config->first_stage * vci1_uv;

	volts->lcd_supply_uv = supply_uv[HD667XX_VLCD] ?: config->booster * vci1_uv;

	/* VM is one divider step above ground, VSH two, and VCH is B steps above VM. */
	hd667xx_bias_divider(board, config, vreg2_uv, config->bias + 10, volts);
	if (min(vlout1_uv, vreg1_uv) < FIRST_MIN_UV)
		hd667xx_add_warning(volts, HD667XX_LOW_FIRST_STAGE);

	if (2 * volts->step_uv > VSH_MAX_UV)
		volts->violation = "bias, contrast and reference would take VSH past 5.5 V";
	else if (vlout1_uv > FIRST_MAX_UV)
		volts->violation = "the booster's first stage would exceed 5.5 V";
	else if (second_stage(config) < 0)
		volts->violation = "no safe first stage of the booster leads to that factor";
	else if (!vreg1_uv)
		volts->violation = "the reference's first amplifier would exceed 5.5 V";
	else if (vreg2_uv >= volts->lcd_supply_uv)
		volts->violation = "the reference would reach the LCD supply";
}

static void set(struct hd667xx_link *link, unsigned int reg, u16 value)
{
	u16 word = FIELD_PREP(INDEX, reg) | value;
	const u8 bytes[] = { word >> 8, word & 0xff };

	if (!hd667xx_cache_update(link, reg, value))
		return;

	hd667xx_link_write(link, false, bytes, sizeof(bytes));

	/* The voltage settings are safe only together, so send each twice in case one is lost. */
	if (reg <= R_CONTRAST)
		hd667xx_link_write(link, false, bytes, sizeof(bytes));
}

static void hd66764_set_power(struct hd667xx_link *link, const struct hd667xx_state *state,
			      enum hd667xx_level level)
{
	unsigned int current_code = hd667xx_setting(state, HD667XX_AMPLIFIER);

	set(link, R_POWER1,
	    FIELD_PREP(BS, hd667xx_setting(state, HD667XX_BIAS)) |
	    FIELD_PREP(BT_SECOND, second_stage(&state->config)) |
	    FIELD_PREP(BT_TRIPLE, hd667xx_setting(state, HD667XX_FIRST_STAGE)) |
	    FIELD_PREP(DC_SECOND, hd667xx_setting(state, HD667XX_BOOSTER_CLOCK)) |
	    FIELD_PREP(DC_FIRST, hd667xx_setting(state, HD667XX_FIRST_CLOCK)) |
	    FIELD_PREP(AP, level == HD667XX_POWERED ? current_code : 0) |
	    FIELD_PREP(SLP, level <= HD667XX_SLEEP));
}

static void hd66764_set_display(struct hd667xx_link *link, const struct hd667xx_state *state,
				bool on)
{
	const struct hd667xx_config *config = &state->config;

	set(link, R_START1, FIELD_PREP(DISP, on) |
			    FIELD_PREP(CMS, config->common_reverse) |
			    (config->scan[1].count ? SPT : 0) | config->scan[0].first);
}

static void hd66764_configure(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	const struct hd667xx_config *config = &state->config;
	const struct hd667xx_band *rows = config->scan;
	int gain = first_gain(&state->board, config);

	set(link, R_POWER2, hd667xx_has(&state->board, HD667XX_BOOSTER_INPUT) ?
			    hd667xx_setting(state, HD667XX_BOOSTER_INPUT) : VC_EXTERNAL);
	set(link, R_CONTRAST,
	    FIELD_PREP(VR_SECOND, config->multiplier / gain - MIN_GAIN) |
	    FIELD_PREP(VR_FIRST, gain - MIN_GAIN) | config->contrast);
	set(link, R_END1, hd667xx_band_last(&rows[0]));
	set(link, R_START2, rows[1].first);
	set(link, R_END2, rows[1].count ? hd667xx_band_last(&rows[1]) : 0);
}

static const struct hd667xx_chip_ops hd66764_ops = {
	.set_power = hd66764_set_power,
	.set_display = hd66764_set_display,
	.configure = hd66764_configure,
};

static const u8 biases[] = { 130, 120, 110, 100, 90, 80, 40, 20 };
static const u8 first_stages[] = { 2, 3 };
static const u8 first_clocks[] = { 1, 2 };
static const u8 second_clocks[] = { 1, 2, 3, 4 };
static const u8 inputs[] = { 92, 83, 76, 68 };

/* These values are products of two fields, so their indices are not register codes. */
static const u8 boosters[] = { 2, 3, 4, 5, 6, 7, 8, 9, 10, 12 };
static const u8 multipliers[] = { 4, 6, 8, 9, 10, 12, 15, 16, 20, 25 };

static const struct hd667xx_range hd66764_ranges[HD667XX_SETTINGS] = {
	HD667XX_COMMON_RANGES(2),
	[HD667XX_CONTRAST] = HD667XX_NUMBER(0, CONTRAST_STEPS - 1, CONTRAST_STEPS / 2),
	[HD667XX_BIAS] = HD667XX_VALUES(biases, HD667XX_AUTO),
	[HD667XX_BOOSTER] = HD667XX_VALUES(boosters, HD667XX_AUTO),
	[HD667XX_BOOSTER_CLOCK] = HD667XX_VALUES(second_clocks, 4),
	[HD667XX_FIRST_STAGE] = HD667XX_VALUES(first_stages, HD667XX_AUTO),
	[HD667XX_FIRST_CLOCK] = HD667XX_VALUES(first_clocks, 1),
	[HD667XX_BOOSTER_INPUT] = HD667XX_VALUES(inputs, HD667XX_AUTO),
	[HD667XX_AMPLIFIER] = HD667XX_AMPLIFIER_RANGE,
	[HD667XX_MULTIPLIER] = HD667XX_VALUES(multipliers, HD667XX_AUTO),
	[HD667XX_COMMON_REVERSE] = HD667XX_FLAG,
};

/* The bias is the square root of the rows, rounded down. The booster roughly follows it. */
static const struct hd667xx_duty hd66764_duties[] = {
	{  15,  20,  4 }, {  48,  40,  4 }, {  63,  40,  6 }, {  80,  80,  6 }, {  96,  90,  6 },
	{  99,  90, 12 }, { 120, 100, 12 }, { 143, 110, 12 }, { 168, 120, 12 }, { 176, 130, 12 },
};

static const struct hd667xx_protocol hd66764_protocol = {
	.word_bytes = 2,
	.bare_words = true,
	.slowest_hz = 100000,
	.select_ns = 2000,
	.slow = { .write_hz = 400000 },
	.fast = { .write_hz = 400000 },
};

const struct hd667xx_chip hd667xx_hd66764 = {
	.name = "hd66764",
	.ops = &hd66764_ops,
	.defaults = hd66764_defaults,
	.voltages = hd66764_voltages,
	.protocol = &hd66764_protocol,
	.ranges = hd66764_ranges,
	.duties = hd66764_duties,
	.role = HD667XX_PANEL,
	/* Another chip drives the columns. This is the width of the usual partner. */
	.width = 128,
	.height = ROWS,
	.row_step = 1,
	.two_bands = true,
	/* Where the datasheet measures its current, VCH is 15.5 V for 176 rows at 1/13. */
	.divider = { .contrast_step = 3, .lit_mv = 1600 },
	.min_uv = { [HD667XX_VCC] = 1800000 },
	/* Above 2.75 V, even twice Vci is too much for the first stage. */
	.max_uv = { [HD667XX_VCC] = 3600000, [HD667XX_VCI] = 2750000, [HD667XX_VLCD] = 22000000 },
	.vci_over_vcc_uv = 2750000,
	.needs = BIT(HD667XX_VCC) | BIT(HD667XX_VCI),
	.reference = { .property = "hit,vregl-microvolt", .max_uv = 2750000, .required = true },
	/* The datasheet gives no figure. */
	.reset_us = 1000,
};
EXPORT_SYMBOL_HD667XX(hd667xx_hd66764);
