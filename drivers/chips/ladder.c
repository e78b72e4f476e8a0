// SPDX-License-Identifier: GPL-2.0-only
/* The resistor ladder from which every chip of the family takes its drive levels. */

#include "chips/ops.h"

#define R			100
#define AMPLIFIER_HEADROOM_UV	100000

/**
 * hd667xx_ladder() - work out the drive voltage, and whether the amplifiers have room
 * @volts: holds the LCD supply; gets the drive voltage and any shortfall
 * @top_uv: the voltage across the ladder and the contrast resistor above it
 * @bias: the ladder, in tenths of R
 * @resistor: the contrast resistor, in hundredths of R
 * @low_tap: the level that must clear ground, in R above it
 * @low_tap_uv: by how much
 */
void hd667xx_ladder(struct hd667xx_voltages *volts, int top_uv, int bias, int resistor,
		    int low_tap, int low_tap_uv)
{
	int ladder = bias * R / 10;

	volts->drive_uv = mult_frac(top_uv, ladder, ladder + resistor);

	if (mult_frac(top_uv, low_tap * R, ladder + resistor) < low_tap_uv)
		volts->shortfall = HD667XX_TOO_LITTLE_VOLTAGE;
	else if (volts->lcd_supply_uv - volts->drive_uv < AMPLIFIER_HEADROOM_UV)
		volts->shortfall = HD667XX_TOO_MUCH_CONTRAST;
}
