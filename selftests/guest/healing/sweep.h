/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Fail each transfer of an operation in turn. With no help from user space
 * the chip must end up as if nothing had happened, and no rule may be broken.
 *
 * To save time a chip's boards share the work. Each meets one kind of failure
 * at a transfer, and its @phase shifts which. In a slow operation it meets only
 * every other transfer, from its @first. With EVERY_FAULT in the environment,
 * as from "vm-append: EVERY_FAULT=1", each board meets everything. A parallel
 * bus takes thousands of cycles, and is always only @sampled.
 */
#ifndef HEALING_SWEEP_H
#define HEALING_SWEEP_H

#include <limits.h>

#include "fixture.h"
#include "power.h"

/* Far longer than the pause before the first retry, and than any within it. */
#define QUIET_US	400000

/* What gets through before the failure: nothing, part of a word, or everything. */
static const int deliveries[] = { 0, 2, SIM_ALL_BYTES };

struct share {
	int phase, first;
	bool sampled;
};

DISPLAY_FIXTURE(faults, struct share share;);
ON_BOARD(faults, pw_grey_spi, .share = { .phase = 0 });
ON_BOARD(faults, pw_grey_i2c, .share = { .phase = 1, .first = 1 });
ON_BOARD(faults, pw_grey_spi_bare, .share = { .phase = 2 });
ON_BOARD(faults, pw_grey_i2c_bare, .share = { .phase = 0, .first = 1 });
ON_BOARD(faults, pw_color_spi, .share = { .phase = 1 });
ON_BOARD(faults, pw_color_i2c, .share = { .phase = 2, .first = 1 });
ON_BOARD(faults, pw_color_spi_bare, .share = { .phase = 0 });
ON_BOARD(faults, pw_color_i2c_bare, .share = { .phase = 1, .first = 1 });
ON_BOARD(faults, pw_large_spi, .share = { .phase = 2 });
ON_BOARD(faults, pw_large_i2c_bare, .share = { .phase = 1, .first = 1 });
ON_BOARD(faults, pw_color_m68, .share = { .sampled = true });
ON_BOARD(faults, pw_grey_i80_bare, .share = { .sampled = true });

struct trial {
	struct display *display;
	struct sim_image *picture;
	enum depth depth;
	int booster, contrast;
};

struct operation {
	const char *name;
	int (*prepare)(struct trial *trial);	/* on a healthy bus; may be NULL */
	int (*run)(struct trial *trial);
	bool wakes_first, sampled, slow;
};

static void expect_healed(struct __test_metadata *_metadata, struct trial *trial)
{
	struct display *display = trial->display;

	for (long before = -1, now; (now = sim_counter(&display->sim, "bytes")) != before;) {
		before = now;
		usleep(QUIET_US);
	}
	ASSERT_EQ(trial->depth, chip_depth(display));
	ASSERT_EQ(0, sim_broken(&display->sim));
	if (trial->depth != DEPTH_ON)
		return;
	ASSERT_OK(display_check(display, trial->picture));
	ASSERT_EQ(trial->booster, sim_state(&display->sim, "booster"));
	ASSERT_EQ(trial->contrast, sim_state(&display->sim, "contrast"));
}

/* Returns false once the operation ends before transfer @skip. */
static bool fail_once(struct __test_metadata *_metadata, struct trial *trial,
		      const struct operation *operation, int skip, int bytes)
{
	struct sim *sim = &trial->display->sim;

	if (operation->prepare) {
		ASSERT_OK(operation->prepare(trial));
		/* What a fault on the way down has done to the RAM shows only now. */
		if (operation->wakes_first)
			expect_healed(_metadata, trial);
	}
	ASSERT_OK(sim_clear(sim));
	ASSERT_OK(sim_fail(sim, skip, 1, bytes));
	ASSERT_OK(operation->run(trial));
	expect_healed(_metadata, trial);
	ASSERT_OK(sim_stop_failing(sim));
	return sim_counter(sim, "faults");
}

static void sweep(struct __test_metadata *_metadata, struct trial *trial,
		  const struct share *share, const struct operation *operation)
{
	bool every = getenv("EVERY_FAULT");
	bool sampled = share->sampled || (operation->sampled && !every);
	bool halved = operation->slow && !every;
	int faults = 0, skip = halved ? share->first : 0;

	while (fail_once(_metadata, trial, operation, skip,
			 deliveries[(faults + share->phase) % ARRAY_SIZE(deliveries)])) {
		if (++faults % ARRAY_SIZE(deliveries) == 0 || !every)
			skip += sampled ? 2 * skip + 1 : 1 + halved;
	}
	EXPECT_LT(0, faults);
	TH_LOG("%s: healed %d faults", operation->name, faults);
}

static bool bus_can_fail(const struct display *display)
{
	return !sim_fail(&display->sim, INT_MAX, 1, 0);
}

#endif
