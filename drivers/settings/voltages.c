// SPDX-License-Identifier: GPL-2.0-only
/* Compute a config's voltages and DC balance, with any violation and warnings. */

#include <linux/bitops.h>

#include "settings/limits.h"

/*
 * Waveform C reverses the polarity every n rows, and keeps counting across frames.
 * So each frame advances a row's phase, in a cycle of 2n, by the duty, and with EOR
 * by n more. A row is DC-balanced only if some number of frames advances its phase
 * by exactly n. At least one of the two EOR values always achieves that.
 */
enum hd667xx_balance hd667xx_balance(const struct hd667xx_board *board,
				     const struct hd667xx_config *config, bool eor)
{
	unsigned int n = config->waveform_rows, even = board->chip->even_frames, step, frames = 1;

	if (config->waveform != HD667XX_WAVEFORM_C)
		return HD667XX_BALANCED;

	step = hd667xx_duty(board->chip, hd667xx_scanned_rows(config))->rows + eor * n;
	if (step % (2 * n) == 0)
		return HD667XX_NEVER_ALTERNATES;
	if (__ffs(step) <= __ffs(n))
		return HD667XX_BALANCED;

	/* In each cycle of the phase, a row has one polarity for one frame more. */
	while (frames * step % (2 * n))
		frames++;

	return even && frames >= even ? HD667XX_NEARLY_BALANCED : HD667XX_UNEVEN;
}

static const char *check_supplies(const struct hd667xx_board *board)
{
	const struct hd667xx_chip *chip = board->chip;
	const int *uv = board->supply_uv;
	unsigned int i;

	/* This check also keeps a supply times any factor within an int. */
	for (i = 0; i < HD667XX_SUPPLIES; i++)
		if (uv[i] > chip->max_uv[i])
			return "a supply is above the chip's limit";

	if (!uv[HD667XX_VCC])
		return NULL;

	/* With too low a Vcc, the logic may lose the booster's factor. */
	if (uv[HD667XX_VCC] < chip->min_uv[HD667XX_VCC])
		return "vcc-supply is below the chip's limit";
	if (uv[HD667XX_VCI] > uv[HD667XX_VCC] + chip->vci_over_vcc_uv)
		return "vci-supply is too far above vcc-supply";

	return NULL;
}

static bool supply_is_low(const struct hd667xx_board *board, int booster, int lcd_supply_uv)
{
	const int *uv = board->supply_uv;

	/* A factor of 1 passes Vci through, so the booster's output range does not apply. */
	if (!uv[HD667XX_VLCD] && booster != 1 && lcd_supply_uv < uv[HD667XX_VCC])
		return true;
	if (uv[HD667XX_VCI] && uv[HD667XX_VCI] < board->chip->min_uv[HD667XX_VCI])
		return true;

	return lcd_supply_uv && lcd_supply_uv < board->chip->min_uv[HD667XX_VLCD];
}

/* @config must not contain HD667XX_AUTO. */
struct hd667xx_voltages hd667xx_voltages(const struct hd667xx_board *board,
					 const struct hd667xx_config *config)
{
	struct hd667xx_voltages volts = { .violation = check_supplies(board) };
	const struct hd667xx_chip *chip = board->chip;

	if (volts.violation)
		return volts;

	volts.lcd_supply_uv = board->supply_uv[HD667XX_VLCD] ?:
			      config->booster * board->supply_uv[HD667XX_VCI];
	chip->voltages(board, config, &volts);

	if (volts.lcd_supply_uv > chip->max_uv[HD667XX_VLCD])
		volts.violation = "the booster would take the LCD supply past the chip's limit";
	if (supply_is_low(board, config->booster, volts.lcd_supply_uv))
		hd667xx_add_warning(&volts, HD667XX_LOW_SUPPLY);
	if (board->vop.guessed)
		hd667xx_add_warning(&volts, HD667XX_GUESSED_VOP);
	if (hd667xx_balance(board, config, config->waveform_eor) >= HD667XX_UNEVEN)
		hd667xx_add_warning(&volts, HD667XX_UNEVEN_WAVEFORM);

	return volts;
}
