// SPDX-License-Identifier: GPL-2.0-only
/* The voltages that the configuration comes to, and advice on them for sysfs and the log. */

#include "core/core.h"

struct hd667xx_voltages hd667xx_get_voltages(struct hd667xx *hd)
{
	struct hd667xx_voltages volts = { .warning = HD667XX_UNREADABLE };

	mutex_lock(&hd->voltage_lock);
	if (!hd->guard.unsafe)
		volts = hd667xx_voltages(&hd->state.board, &hd->guard.config);
	mutex_unlock(&hd->voltage_lock);

	return volts;
}

int hd667xx_get_advice(struct hd667xx *hd, char *buf, size_t size)
{
	const struct hd667xx_board *board = &hd->state.board;
	const struct hd667xx_guard *guard = &hd->guard;
	int len;

	mutex_lock(&hd->voltage_lock);
	if (guard->unsafe)
		len = hd667xx_format_unsafe(board, &guard->request, guard->safe_uv, guard->unsafe,
					    buf, size);
	else
		len = hd667xx_format_advice(board, &guard->request, &guard->config, buf, size);
	mutex_unlock(&hd->voltage_lock);

	return len;
}

/* Log each warning once. The worst one hides the others, except that on the waveform. */
void hd667xx_log_advice(struct hd667xx *hd)
{
	struct hd667xx_voltages volts = hd667xx_get_voltages(hd);
	char advice[HD667XX_ADVICE_SIZE];

	if (hd->guard.unsafe) {
		if (hd667xx_first_time(hd, HD667XX_ONCE_UNSAFE) &&
		    hd667xx_get_advice(hd, advice, sizeof(advice)))
			dev_err(hd->dev, "%s\n", advice);
		return;
	}
	if (__test_and_clear_bit(HD667XX_ONCE_UNSAFE, &hd->logged))
		dev_info(hd->dev, "the supplies and settings are safe again\n");

	if (volts.warnings & BIT(HD667XX_UNEVEN_WAVEFORM) &&
	    hd667xx_first_time(hd, HD667XX_UNEVEN_WAVEFORM))
		dev_warn(hd->dev, "%s\n", hd667xx_waveform_advice);

	if (volts.warning && hd667xx_first_time(hd, volts.warning) &&
	    hd667xx_get_advice(hd, advice, sizeof(advice)))
		dev_warn(hd->dev, "%s\n", advice);
}
