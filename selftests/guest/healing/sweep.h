/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Fails each transfer of an operation in turn. With no help from user space the chip must
 * end up as if nothing had happened, and no rule may be broken.
 *
 * To save time, the boards of one chip share the work. A board gets one kind of failure
 * at each transfer, and @phase shifts which kind. In a slow operation a board fails only
 * every other transfer, starting at @first. With "EVERY_FAULT=1" in vm-append, each board
 * gets every failure at every transfer. An operation on a parallel bus takes thousands of
 * cycles, so such a board is always @sampled.
 */
#ifndef HEALING_SWEEP_H
#define HEALING_SWEEP_H

#include "fixture.h"
#include "power.h"

/* Far longer than the pause before the first retry, and than any wait during a retry. */
#define QUIET_US	400000
#define CONTRAST	21

/* What gets through before the failure: nothing, part of a word, or everything. */
static const int deliveries[] = { 0, 2, SIM_ALL_BYTES };

struct share {
	int phase, first;
	bool sampled;
};

DISPLAY_FIXTURE(faults, struct share share;);

struct trial {
	struct display *display;
	struct sim_image *picture;
	enum power_state power;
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
	ASSERT_EQ(trial->power, chip_power_state(display));
	ASSERT_EQ(0, sim_broken(&display->sim));
	if (trial->power != POWER_ON)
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
		/* RAM that a fault corrupted during power-down shows only after waking. */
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

static int set_power_state(struct trial *trial, enum power_state power)
{
	trial->power = power;
	return attr_write(trial->display, "power_state", "%s", power_state_names[power]);
}

static int wake(struct trial *trial)
{
	return set_power_state(trial, POWER_ON);
}

static int go_to_sleep(struct trial *trial)
{
	return set_power_state(trial, POWER_SLEEP);
}

static int stand_by(struct trial *trial)
{
	return set_power_state(trial, POWER_STANDBY);
}

static int change_booster(struct trial *trial)
{
	trial->booster = trial->booster == 5 ? 6 : 5;
	return attr_write(trial->display, "booster", "%d", trial->booster);
}

/* Inverting the same two areas costs the same transfers each time. */
static int update(struct trial *trial)
{
	picture_invert(trial->picture, RECT(0, 1, 32, 2));
	picture_invert(trial->picture, RECT(16, 20, 8, 1));
	return display_draw(trial->display, trial->picture);
}

static const struct operation operations[] = {
	{ "update", .run = update },
	{ "booster change", .run = change_booster },
	{ "sleep", wake, go_to_sleep, .wakes_first = true },
	{ "wake", go_to_sleep, .run = wake },
	{ "standby", wake, stand_by, .wakes_first = true },
	/* This operation repeats the transfers of a probe, so a sample is enough. */
	{ "wake from standby", stand_by, wake, .sampled = true },
};

/* Sweeps each thing that a bound display does. */
static inline void sweep_operations(struct __test_metadata *_metadata, struct display *display,
				    const struct share *share)
{
	struct sim_image picture;
	struct trial trial = { display, &picture, .contrast = CONTRAST };

	display_noise(display, &picture, 1);
	ASSERT_OK(display_draw(display, &picture));
	ASSERT_OK(attr_write(display, "contrast", "%d", CONTRAST));
	ASSERT_OK(change_booster(&trial));
	for (int i = 0; i < ARRAY_SIZE(operations); i++)
		sweep(_metadata, &trial, share, &operations[i]);
}

static int unbind(struct trial *trial)
{
	return sim_unbind(&trial->display->sim);
}

static int probe(struct trial *trial)
{
	struct display *display = trial->display;
	int ret = sim_bind(&display->sim) ?: display_find(display);

	display_plain(display, trial->picture, BLACK);
	trial->booster = attr_number(display, "booster");
	trial->contrast = attr_number(display, "contrast");
	return ret;
}

static inline void sweep_probe(struct __test_metadata *_metadata, struct display *display,
			       const struct share *share)
{
	static const struct operation operation = { "probe", unbind, probe, .slow = true };
	struct sim_image picture;
	struct trial trial = { display, &picture, .power = POWER_ON };

	sweep(_metadata, &trial, share, &operation);
}

#endif
