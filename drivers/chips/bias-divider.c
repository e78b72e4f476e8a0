// SPDX-License-Identifier: GPL-2.0-only
/*
 * The bias divider, the chain of resistors from which every chip takes its drive levels.
 * This file works out those levels, and whether a panel is likely to be readable with them.
 */

#include "chips/ops.h"
#include "settings/limits.h"

#define R		100

/* V1REF stays this far below the LCD supply. */
#define REFERENCE_HEADROOM_UV	500000

/* The RMS voltage on a pixel that is on, where the HD66750S's datasheet drives 16 rows from 4 V. */
#define LOW_DUTY_ROWS	16
#define LOW_DUTY_ON_MV	1265

/*
 * A pixel that is on has at most 1.3 times the voltage of one that is off. So at the lower
 * of these shares of the usual voltage, no pixel reaches a usual panel's threshold.
 */
#define FAINT_PERCENT		90
#define UNREADABLE_PERCENT	70

/* Liquid crystal whose response is steep enough for many rows also has a higher threshold. */
static int pixel_on_mv(const struct hd667xx_chip *chip, int rows)
{
	if (!chip->divider.lit_mv || rows <= LOW_DUTY_ROWS)
		return LOW_DUTY_ON_MV;

	return LOW_DUTY_ON_MV + (chip->divider.lit_mv - LOW_DUTY_ON_MV) *
				 (rows - LOW_DUTY_ROWS) / (chip->height - LOW_DUTY_ROWS);
}

/*
 * Drive voltage over RMS voltage, in thousandths, for a pixel that gets @selected tenths of a
 * divider step in its own row and one step in each other. @bias is in tenths too.
 */
static int drive_over_rms(int rows, int bias, int selected)
{
	return bias * int_sqrt(mult_frac(1000000, 100 * rows,
					 selected * selected + 100 * (rows - 1))) / 10;
}

/* In its own row, a pixel that is on gets the whole drive voltage. */
static int pixel_on(int rows, int bias)
{
	return drive_over_rms(rows, bias, bias);
}

/* One that is off gets two steps less. */
static int pixel_off(int rows, int bias)
{
	return drive_over_rms(rows, bias, bias - 20);
}

static void compare_with_usual(const struct hd667xx_chip *chip, int scanned, int bias,
			       struct hd667xx_voltages *volts)
{
	int rows = hd667xx_duty(chip, scanned)->rows;

	volts->wanted_uv = pixel_on_mv(chip, rows) * pixel_on(rows, bias);
	if (volts->most_uv < volts->wanted_uv / 100 * FAINT_PERCENT)
		hd667xx_add_warning(volts, HD667XX_OFF_TARGET);
	if (volts->drive_uv < volts->wanted_uv / 100 * UNREADABLE_PERCENT)
		hd667xx_add_warning(volts, HD667XX_UNREADABLE);
}

/* The N of a duty of 1/N. A chip with a row step of 1 can scan any number of rows. */
static int commons(const struct hd667xx_chip *chip, int rows)
{
	if (rows && chip->row_step > 1)
		rows = hd667xx_duty(chip, rows)->rows;

	return rows + chip->divider.icon_rows;
}

/*
 * At any duty and bias, a pixel that is on is to get the RMS voltage that Vop gives it. The
 * picture is gone once that voltage has fallen to an off pixel's, or the other way round.
 */
static void compare_with_vop(const struct hd667xx_board *board, int scanned, int bias,
			     int vop_bias, struct hd667xx_voltages *volts)
{
	int vop_rows = commons(board->chip, board->vop.rows), rows = commons(board->chip, scanned);
	int on = pixel_on(rows, bias), off = pixel_off(rows, bias), error_uv, margin_uv;

	volts->wanted_uv = mult_frac(board->vop.uv, on, pixel_on(vop_rows, vop_bias));
	if (hd667xx_is_on_target(volts))
		return;

	error_uv = abs(volts->drive_uv - volts->wanted_uv);
	margin_uv = mult_frac(volts->wanted_uv, off - on, off);
	if (error_uv > margin_uv)
		hd667xx_add_warning(volts, HD667XX_UNREADABLE);
	else if (error_uv > margin_uv / 2 || volts->wanted_uv > volts->most_uv ||
		 volts->wanted_uv < volts->least_uv)
		hd667xx_add_warning(volts, HD667XX_OFF_TARGET);
}

/**
 * hd667xx_bias_divider() - work out the drive voltage, and any warnings about it
 * @board: the board
 * @config: the settings
 * @top_uv: the voltage across the divider and the contrast resistor above it
 * @bias: the divider's resistance, in tenths of R
 * @volts: has the LCD supply filled in, and receives the other results
 */
void hd667xx_bias_divider(const struct hd667xx_board *board, const struct hd667xx_config *config,
			  int top_uv, int bias, struct hd667xx_voltages *volts)
{
	const struct hd667xx_chip *chip = board->chip;
	int steps = chip->ranges[HD667XX_CONTRAST].max + 1, step_r = chip->divider.contrast_step;
	int divider_r = bias * R / 10;
	int total_r = divider_r + (steps - config->contrast) * step_r;
	int rows = hd667xx_scanned_rows(config);

	volts->drive_uv = mult_frac(top_uv, divider_r, total_r);
	volts->step_uv = mult_frac(top_uv, R, total_r);
	volts->least_uv = mult_frac(top_uv, divider_r, divider_r + steps * step_r);
	volts->most_uv = mult_frac(top_uv, divider_r, divider_r + step_r);
	volts->contrast_step_uv = mult_frac(volts->drive_uv, step_r, total_r);

	if (volts->lcd_supply_uv - volts->drive_uv < chip->divider.headroom_uv)
		hd667xx_add_warning(volts, HD667XX_TOO_MUCH_CONTRAST);
	if (volts->step_uv < chip->divider.min_step_uv)
		hd667xx_add_warning(volts, HD667XX_LOW_LEVELS);

	/* On some chips the divider differs from the bias setting, by a constant. */
	if (board->vop.uv)
		compare_with_vop(board, rows, bias, board->vop.bias + bias - config->bias, volts);
	else
		compare_with_usual(chip, rows, bias, volts);
}

/* The divider is fed from V1REF, which the chip's regulator takes to at most @most_uv. */
void hd667xx_regulated_voltages(const struct hd667xx_board *board,
				const struct hd667xx_config *config, int top_uv, int most_uv,
				struct hd667xx_voltages *volts)
{
	if (most_uv > volts->lcd_supply_uv - REFERENCE_HEADROOM_UV)
		volts->violation = "the reference would come within 0.5 V of the LCD supply";

	hd667xx_bias_divider(board, config, top_uv, config->bias, volts);
}

/* With no regulator, the divider is fed from the board's VLREF, or else from the LCD supply. */
void hd667xx_unregulated_voltages(const struct hd667xx_board *board,
				  const struct hd667xx_config *config,
				  struct hd667xx_voltages *volts)
{
	if (board->vlref_uv > volts->lcd_supply_uv)
		volts->violation = "hit,vlref-microvolt would be above the LCD supply";

	hd667xx_bias_divider(board, config, board->vlref_uv ?: volts->lcd_supply_uv,
			     config->bias, volts);
}
