// SPDX-License-Identifier: GPL-2.0-only
/* Telling the user what spoils the picture, and the cure. */

#include "core/core.h"
#include "settings/limits.h"

#define ADVICE_SIZE	256

/* One line on the worst warning, or an empty one. Returns its length. */
int hd667xx_get_advice(struct hd667xx *hd, char *buf, size_t size)
{
	int len;

	mutex_lock(&hd->guard);
	if (hd->unsafe)
		len = hd667xx_format_unsafe(&hd->state.board, &hd->request, hd->safe_uv, hd->unsafe,
					    buf, size);
	else
		len = hd667xx_format_advice(&hd->state.board, &hd->request, &hd->state.config, buf,
					    size);
	mutex_unlock(&hd->guard);

	return len;
}

/* Say once what spoils the picture. A voltage hides lesser ones, but not the waveform. */
void hd667xx_advise(struct hd667xx *hd)
{
	struct hd667xx_voltages volts = hd667xx_get_voltages(hd);
	char advice[ADVICE_SIZE];

	if (hd->unsafe) {
		if (!__test_and_set_bit(HD667XX_SAID_UNSAFE, &hd->said) &&
		    hd667xx_get_advice(hd, advice, sizeof(advice)))
			dev_err(hd->dev, "%s\n", advice);
		return;
	}
	if (__test_and_clear_bit(HD667XX_SAID_UNSAFE, &hd->said))
		dev_info(hd->dev, "the supplies and settings are safe again\n");

	if (volts.warnings & BIT(HD667XX_UNEVEN_WAVEFORM) &&
	    !__test_and_set_bit(HD667XX_UNEVEN_WAVEFORM, &hd->warned)) {
		dev_warn(hd->dev, "%s\n", hd667xx_waveform_advice);
	}

	if (!volts.warning || __test_and_set_bit(volts.warning, &hd->warned))
		return;

	if (hd667xx_get_advice(hd, advice, sizeof(advice)))
		dev_warn(hd->dev, "%s\n", advice);
}
