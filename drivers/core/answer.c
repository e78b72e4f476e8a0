// SPDX-License-Identifier: GPL-2.0-only
/* What the chip's answers, and the bus's errors, say of the way to it. */

#include <linux/kobject.h>
#include <linux/sysfs.h>

#include "core/core.h"

/* One lost burst must not pass for an answer. */
#define TRIES	2

static const char *const link_states[] = {
	[HD667XX_LINK_OK] = "ok",
	[HD667XX_LINK_WRITE_ONLY] = "write-only",
	[HD667XX_LINK_NO_ANSWER] = "no-answer",
	[HD667XX_LINK_WRONG_CHIP] = "wrong-chip",
	[HD667XX_LINK_FAILING] = "failing",
};

const char *hd667xx_get_link_state(struct hd667xx *hd)
{
	return link_states[READ_ONCE(hd->link_state)];
}

static enum hd667xx_link_state judge_link(const struct hd667xx *hd)
{
	/* These are how I2C adapters say that nothing acknowledged. */
	if (hd->error == -ENXIO || hd->error == -EREMOTEIO)
		return HD667XX_LINK_NO_ANSWER;
	if (hd->error)
		return HD667XX_LINK_FAILING;
	if (!hd->state.board.readable)
		return HD667XX_LINK_WRITE_ONLY;
	if (hd->answer == HD667XX_LINK_OK && hd667xx_watch_is_failing(hd))
		return HD667XX_LINK_FAILING;

	return hd->answer;
}

/* Bring link_state up to date, and tell user space if it has changed. */
void hd667xx_announce(struct hd667xx *hd)
{
	enum hd667xx_link_state state = judge_link(hd);
	char variable[32], *environment[] = { variable, NULL };

	if (state == hd->link_state)
		return;

	WRITE_ONCE(hd->link_state, state);
	snprintf(variable, sizeof(variable), "LINK_STATE=%s", link_states[state]);
	sysfs_notify(&hd->dev->kobj, NULL, "link_state");
	kobject_uevent_env(&hd->dev->kobj, KOBJ_CHANGE, environment);
}

static const struct hd667xx_chip *chip_with_code(int code)
{
	const struct hd667xx_chip *const *chip;

	for (chip = hd667xx_family; *chip; chip++)
		if (code && (*chip)->device_code == code)
			break;

	return *chip;
}

/* The device code, or an error. */
static int ask(struct hd667xx *hd)
{
	int code = hd->chip->ops->read_id(&hd->link, &hd->state);

	/* What went with a read that failed may not have arrived. */
	if (code < 0)
		hd667xx_cache_invalidate(&hd->link);

	return code;
}

/*
 * Ask a chip that is awake who it is. Only another member's very code counts
 * against it, since our reading of how answers are framed may be wrong.
 */
void hd667xx_identify(struct hd667xx *hd)
{
	const struct hd667xx_chip *other = NULL;
	unsigned int tries = TRIES;
	int code;

	while (!other && tries--) {
		code = ask(hd);
		if (code == hd->chip->device_code) {
			hd->answer = HD667XX_LINK_OK;
			return;
		}
		other = chip_with_code(code);
	}

	/* A chip that has owned up to being another is not cleared by silence. */
	if (hd->answer == HD667XX_LINK_WRONG_CHIP)
		return;

	if (other)
		dev_err(hd->dev,
			"an %s answers, not an %s: leaving the LCD supply off; correct the compatible\n",
			other->name, hd->chip->name);
	else if (!__test_and_set_bit(HD667XX_SAID_NO_ANSWER, &hd->said))
		dev_warn(hd->dev, "the chip does not answer as an %s should; carrying on blind\n",
			 hd->chip->name);
	hd->answer = other ? HD667XX_LINK_WRONG_CHIP : HD667XX_LINK_NO_ANSWER;
}

/* Begin to read a chip that is at @level or above. The display is locked. */
int hd667xx_begin_reading(struct hd667xx *hd, enum hd667xx_level level)
{
	hd667xx_reset_lock(hd);
	if (hd->level >= level && !hd->lost && !hd->suspended)
		return 0;
	hd667xx_reset_unlock(hd);

	return hd->error ?: -EAGAIN;
}

/* Reading has moved the chip's index and address, and a text cursor with them. */
void hd667xx_end_reading(struct hd667xx *hd)
{
	if (hd->frame)
		hd667xx_frame_invalidate_address(hd->frame);
	hd667xx_reset_unlock(hd);
	hd667xx_sync(hd);
}

int hd667xx_read_device_code(struct hd667xx *hd)
{
	int ret;

	mutex_lock(&hd->lock);
	ret = hd667xx_begin_reading(hd, HD667XX_IDLE);
	if (!ret) {
		ret = ask(hd);
		hd667xx_end_reading(hd);
	}
	mutex_unlock(&hd->lock);

	return ret;
}
