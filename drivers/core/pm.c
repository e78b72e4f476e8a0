// SPDX-License-Identifier: GPL-2.0-only
/* The driver's life cycle: the end of probe, system sleep, unbind and shutdown. */

#include "core/core.h"

/* Until this call, the end of probe, nothing touches the chip. */
void hd667xx_start(struct hd667xx *hd)
{
	mutex_lock(&hd->lock);
	hd->phase = HD667XX_RUNNING;
	hd667xx_run(hd, HD667XX_EVENT_SUPPLY);
	mutex_unlock(&hd->lock);
}

/* Power the chip off and stop all I/O. */
void hd667xx_stop(struct hd667xx *hd)
{
	mutex_lock(&hd->lock);
	if (hd->phase == HD667XX_RUNNING || hd->phase == HD667XX_SUSPENDED) {
		bool had_supplies = hd667xx_has_supplies(&hd->known);

		hd->phase = HD667XX_STOPPING;
		hd667xx_run(hd, HD667XX_EVENT_RETRY);
		if (had_supplies && hd->known.level >= HD667XX_POWERED)
			dev_err(hd->dev, "cannot switch the display off before its supplies\n");
	}
	hd->phase = HD667XX_STOPPED;
	mutex_unlock(&hd->lock);
}

/* A display that cannot be reached keeps its supplies, but does not keep the system awake. */
int hd667xx_suspend(struct device *dev)
{
	struct hd667xx *hd = dev_get_drvdata(dev);
	bool wakes = hd->wakeup && device_may_wakeup(dev);

	if (wakes)
		hd->wakeup->arm(hd->wakeup);

	mutex_lock(&hd->lock);
	if (hd->phase == HD667XX_RUNNING) {
		hd->phase = HD667XX_SUSPENDING;
		hd->state.key_wakeup = wakes;
		hd667xx_record_event(&hd->known, HD667XX_EVENT_RETRY);
		hd667xx_run(hd, HD667XX_EVENT_REQUEST);
		hd->phase = HD667XX_SUSPENDED;
		if (hd->known.error)
			dev_warn(hd->dev, "cannot put the display to sleep\n");
	}
	mutex_unlock(&hd->lock);

	return 0;
}

static int resume(struct hd667xx *hd, enum hd667xx_event event)
{
	mutex_lock(&hd->lock);
	if (hd->phase == HD667XX_SUSPENDED) {
		hd->phase = HD667XX_RUNNING;
		hd->state.key_wakeup = false;
		hd667xx_record_event(&hd->known, HD667XX_EVENT_SUPPLY);
		hd667xx_run(hd, event);
	}
	mutex_unlock(&hd->lock);

	return 0;
}

int hd667xx_resume(struct device *dev)
{
	return resume(dev_get_drvdata(dev), HD667XX_EVENT_REQUEST);
}

/* A chip that kept its supplies so that its keys could wake has lost them in hibernation. */
int hd667xx_restore(struct device *dev)
{
	return resume(dev_get_drvdata(dev), HD667XX_EVENT_REINIT);
}
