// SPDX-License-Identifier: GPL-2.0-only
/* Telling the user what spoils the picture, and the cure. */

#include "core/core.h"
#include "settings/limits.h"

static int advise_on_voltage(const struct hd667xx_state *state, int lcd_uv, char *buf, size_t size)
{
	const struct hd667xx_chip *chip = state->board.chip;
	unsigned int rows = hd667xx_active_rows(&state->settings);
	int next = state->settings.value[HD667XX_BOOSTER] + 1;
	int limit_uv = chip->max_uv[HD667XX_VLCD];

	while (next <= HD667XX_MAX_BOOSTER &&
	       hd667xx_code(&chip->ranges[HD667XX_BOOSTER], next) < 0)
		next++;

	/* The usual cause: a higher factor exists, but not on so high a Vci. */
	if (next <= HD667XX_MAX_BOOSTER && next * state->board.supply_uv[HD667XX_VCI] > limit_uv)
		return scnprintf(buf, size,
				 "an LCD supply of %s is too low for a readable picture on %u rows: lower vci-supply to %s for booster %d, use vlcd-supply, or reduce active_rows",
				 hd667xx_in_volts(lcd_uv).text, rows,
				 hd667xx_in_volts(limit_uv / next).text, next);

	return scnprintf(buf, size,
			 "the drive levels are too low for a readable picture on %u rows: raise the supply, booster, reference or contrast, or reduce active_rows",
			 rows);
}

int hd667xx_get_advice(struct hd667xx *hd, char *buf, size_t size)
{
	struct hd667xx_voltages volts;
	int len = 0;

	buf[0] = '\0';
	mutex_lock(&hd->guard);
	volts = hd667xx_voltages(&hd->state.board, &hd->state.settings);
	if (volts.shortfall == HD667XX_TOO_MUCH_CONTRAST)
		len = scnprintf(buf, size,
				"the amplifiers have under 0.1 V of headroom: lower contrast");
	else if (volts.shortfall)
		len = advise_on_voltage(&hd->state, volts.lcd_supply_uv, buf, size);
	mutex_unlock(&hd->guard);

	return len;
}

/* Say once what spoils the picture. */
void hd667xx_advise(struct hd667xx *hd)
{
	enum hd667xx_shortfall shortfall = hd667xx_get_voltages(hd).shortfall;
	char advice[256];

	if (!shortfall || __test_and_set_bit(shortfall, &hd->warned))
		return;

	hd667xx_get_advice(hd, advice, sizeof(advice));
	dev_warn(hd->dev, "%s\n", advice);
}
