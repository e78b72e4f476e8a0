// SPDX-License-Identifier: GPL-2.0-only
/*
 * Checking a lit chip by reading it: its status, and one slice of its RAM.
 *
 * Every cure is one that a healthy chip would not show, and the dear ones come
 * ever more rarely while they do not help. So a check that always fails, as it
 * would if we have misread the datasheets, costs next to nothing.
 */

#include <linux/log2.h>

#include "core/core.h"

/* So many strikes make link_state "failing". */
#define FAILING		3
#define RAREST_CURE	1024

bool hd667xx_watch_is_failing(const struct hd667xx *hd)
{
	return max(hd->watch.register_strikes, hd->watch.ram_strikes) >= FAILING;
}

/* The user has stepped in, or there will be no more checks to clear the count. */
void hd667xx_watch_forgive(struct hd667xx *hd)
{
	hd->watch.register_strikes = 0;
	hd->watch.ram_strikes = 0;
}

/* Count a failed check, and say whether to try the cure: at the 1st, 2nd, 4th, 8th... */
static bool strike(unsigned int *strikes)
{
	++*strikes;

	return is_power_of_2(*strikes) || *strikes % RAREST_CURE == 0;
}

/* One wrong cell is rewritten alone. More in one slice mean that nothing can be trusted. */
static void check_picture(struct hd667xx *hd)
{
	unsigned int cells = hd->chip->check_cells;
	struct hd667xx_watch *watch = &hd->watch;
	u8 found[HD667XX_CHECK_BYTES];
	struct hd667xx_run slice;

	if (!hd667xx_frame_slice(hd->frame, cells, watch->turn, &slice))
		return;

	if (hd->chip->ops->read_run(&hd->link, &hd->state, &slice, found)) {
		hd667xx_cache_invalidate(&hd->link);
		return;
	}

	if (memcmp(slice.data, found, slice.count * slice.stride)) {
		watch->struck = watch->turn;
		if (strike(&watch->ram_strikes))
			hd->repair_due = true;
	} else {
		watch->ram_strikes = 0;
	}
}

static void check(struct hd667xx *hd)
{
	bool answered = hd->answer == HD667XX_LINK_OK;

	if (answered && !hd->chip->ops->check(&hd->link, &hd->state, hd->watch.turn)) {
		hd->watch.register_strikes = 0;
		if (hd->frame)
			check_picture(hd);
		hd->watch.turn++;
		return;
	}

	/* A chip that answers again has been away, and has lost everything. */
	hd667xx_identify(hd);
	if (!answered && hd->answer == HD667XX_LINK_OK)
		hd->watch.register_strikes = 0;
	if (strike(&hd->watch.register_strikes))
		hd->repair_due = true;
}

/* Check now, if the user wants checks at all. */
void hd667xx_watch(struct hd667xx *hd)
{
	lockdep_assert_held(&hd->lock);

	if (!hd->bound || !hd->state.config.check_ms)
		return;
	if (hd->settling || hd667xx_begin_reading(hd, HD667XX_ON))
		return;

	check(hd);
	if (hd667xx_watch_is_failing(hd) && hd->answer == HD667XX_LINK_OK &&
	    !__test_and_set_bit(HD667XX_SAID_UNHEALED, &hd->said))
		dev_warn(hd->dev, "the chip does not hold what is written to it\n");
	hd667xx_end_reading(hd);
}
