// SPDX-License-Identifier: GPL-2.0-only
/* Reading the chip: its ID, and the health check of its canary and one slice of its RAM. */

#include "core/core.h"

/* One lost burst must not pass for the chip's answer. */
#define ID_TRIES	2

static const struct hd667xx_chip *chip_with_code(int code)
{
	const struct hd667xx_chip *const *chip;

	for (chip = hd667xx_family; *chip; chip++)
		if (code && (*chip)->device_code == code)
			break;

	return *chip;
}

/*
 * Returns 0, HD667XX_NO_ANSWER or HD667XX_WRONG_CHIP. Only the exact code of another
 * controller counts against the chip, since we may have misread how answers are framed.
 */
int hd667xx_read_id(struct hd667xx *hd)
{
	const struct hd667xx_chip *other = NULL;
	unsigned int tries = ID_TRIES;
	int code;

	if (!hd->state.board.readable)
		return 0;

	while (!other && tries--) {
		code = hd->chip->ops->read_id(&hd->link, &hd->state);
		if (code == hd->chip->device_code)
			return 0;
		other = chip_with_code(code);
	}

	if (other && hd->known.id != HD667XX_WRONG_CHIP)
		dev_err(hd->dev,
			"an %s answers, not an %s: leaving the LCD supply off; correct the compatible\n",
			other->name, hd->chip->name);
	if (!other && !hd->known.id && hd667xx_first_time(hd, HD667XX_ONCE_NO_ANSWER))
		dev_warn(hd->dev, "the chip does not answer as an %s should; writing to it anyway\n",
			 hd->chip->name);

	return other ? HD667XX_WRONG_CHIP : HD667XX_NO_ANSWER;
}

/* How many cells of the next slice of the picture differ from what was written. */
static unsigned int count_bad_cells(struct hd667xx *hd)
{
	u8 found[HD667XX_CHECK_BYTES];
	struct hd667xx_run slice;
	unsigned int i, bad = 0;

	if (!hd667xx_frame_slice(hd->picture.frame, hd->chip->check_cells, hd->check_turn, &slice))
		return 0;

	if (hd->chip->ops->read_run(&hd->link, &hd->state, &slice, found))
		return 0;

	for (i = 0; i < slice.count * slice.stride; i += slice.stride)
		bad += !!memcmp(slice.data + i, found + i, slice.stride);

	return bad;
}

bool hd667xx_canary_is_intact(struct hd667xx *hd)
{
	if (hd->picture.frame)
		hd667xx_frame_invalidate_address(hd->picture.frame);

	return !hd->chip->ops->check(&hd->link, &hd->state, hd->check_turn);
}

/* Returns 0 or an &enum hd667xx_result. */
int hd667xx_health_check(struct hd667xx *hd)
{
	unsigned int bad = 0;

	if (!hd667xx_canary_is_intact(hd) || hd->known.id)
		return hd667xx_read_id(hd) ?: HD667XX_BAD_REGISTERS;

	if (hd->picture.frame)
		bad = count_bad_cells(hd);

	/*
	 * A bad slice is read again next time, to see whether the rewrite has helped. One
	 * bad cell may be stuck for good, and is no reason to call the display failing.
	 */
	if (bad <= 1)
		hd->check_turn++;

	return bad ? HD667XX_BAD_RAM : 0;
}
