// SPDX-License-Identifier: GPL-2.0-only
/*
 * A seeded random mix on two processors, for two displays that share a reset line
 * and supplies. Several processes draw, change settings, blank, rebind, move Vci
 * and make the bus fail. After each round both chips must reach, unaided, the
 * state that sysfs and the fbdev buffers describe.
 *
 * vm-cpus: 2
 * vm-overlays: selftests/guest/boards/pairs.dtso
 * vm-append: fbcon=map:9
 * vm-sample: all
 */
#include "mix.h"

#define ROUNDS		5
#define USERS		3
#define USER_STEPS	10

DISPLAY_FIXTURE(pair, uint32_t seed;);
ON_BOARD(pair, pair_switched, .seed = 1);
ON_BOARD(pair, pair_always_on, .seed = 2);

static struct display pair[2];

static int blank_briefly(struct wanted *wanted)
{
	struct fbdev fbdev;
	int ret = fbdev_open(&fbdev, wanted->display);

	if (ret)
		return ret;
	ret = try_ioctl(fbdev.fd, FBIOBLANK, (void *)FB_BLANK_POWERDOWN) ?: idle(wanted) ?:
	      try_ioctl(fbdev.fd, FBIOBLANK, (void *)FB_BLANK_UNBLANK);
	fbdev_close(&fbdev);
	return ret;
}

/* Left running, a health check or a periodic refresh would repair what the test looks for. */
static int check_or_refresh_briefly(struct wanted *wanted)
{
	const char *file = pick(wanted, 2) ? "watch_interval_ms" : "repair_interval_ms";

	return attr_write(wanted->display, file, "100") ?: usleep(120000) ?:
	       attr_write(wanted->display, file, "0");
}

static int set_vci(struct wanted *wanted)
{
	return sim_set_voltage(&wanted->display->sim, "vci", 2000000 + 100000 * pick(wanted, 11));
}

static int (*const steps[])(struct wanted *wanted) = {
	write_fbdev, write_fbdev, write_fbdev, set_contrast, set_drive, set_drive, set_power_state,
	blank_briefly, check_or_refresh_briefly, reinit, set_vci, set_vci, break_bus, break_bus,
	idle,
};

/* A value may be refused as unsafe, and the display may be unbound at any moment. */
static bool is_expected(int error)
{
	return error == -ERANGE || error == -EINVAL || error == -ENOENT || error == -ENODEV;
}

static int use(struct wanted *wanted)
{
	for (int i = 0; i < USER_STEPS; i++) {
		int step = pick(wanted, ARRAY_SIZE(steps)), ret;

		wanted->display = &pair[pick(wanted, 2)];
		ret = display_find(wanted->display) ?: steps[step](wanted);
		if (ret && !is_expected(ret))
			return ret;
	}
	return 0;
}

/* Half of the unbinds meet a bus that stays dead until the driver has gone. */
static int rebind(struct wanted *wanted)
{
	struct sim *sim = &pair[pick(wanted, 2)].sim;
	int failures = pick(wanted, 2) ? SIM_FOREVER : 0;
	bool running;
	int ret;

	usleep(pick(wanted, 400000));
	ret = sim_fail(sim, 0, failures, 0) ?: sim_unbind(sim) ?: sim_stop_failing(sim);
	if (ret)
		return ret;
	running = sim_state(sim, "display") || sim_state(sim, "amplifier");
	if (running)
		fprintf(stderr, "# %s/%s still runs after unbind\n", sim->board, sim->chip);
	return idle(wanted) ?: sim_bind(sim) ?: running ? -EBUSY : 0;
}

/* Returns the first thing in which the chip differs from what was asked, or NULL. */
static const char *mismatch(const struct display *display)
{
	const struct sim *sim = &display->sim;
	enum power_state power = chip_power_state(display);
	struct sim_image picture, want;

	if (power == POWER_MIXED ||
	    strcmp(power_state_names[power], attr_text(display, "power_state")))
		return "power state";
	if (power != POWER_ON)
		return NULL;
	if (sim_state(sim, "contrast") != attr_number(display, "contrast"))
		return "contrast";
	if (sim_state(sim, "lcd_supply") != attr_number(display, "lcd_supply_microvolts"))
		return "LCD supply";
	if (sim_state(sim, "bias") != atoi(attr_text(display, "bias") + strlen("1/")))
		return "bias";
	if (read_fbdev(display, &picture))
		return "fbdev buffer";
	display_expect(display, &picture, &want);
	if (sim_read_panel(sim, &picture) || sim_image_differences(&want, &picture))
		return "picture";
	return NULL;
}

static bool both_match(void *unused)
{
	return !mismatch(&pair[0]) && !mismatch(&pair[1]);
}

static void expect_both_match(struct __test_metadata *_metadata, int round)
{
	ASSERT_OK(wait_until(both_match, NULL))
		TH_LOG("wrong after round %d: %s; on the twin: %s", round,
		       mismatch(&pair[0]) ?: "nothing", mismatch(&pair[1]) ?: "nothing");
	ASSERT_EQ(0, sim_broken(&pair[0].sim) + sim_broken(&pair[1].sim));
}

TEST_F(pair, ends_as_wanted)
{
	struct wanted wanted = { .seed = variant->seed };

	pair[0] = self->display;
	ASSERT_OK(sim_attach(&pair[1].sim, variant->board, "twin"));
	ASSERT_OK(display_find(&pair[1]));

	for (int round = 0; round < ROUNDS; round++) {
		for (int i = 0; i < USERS; i++)
			start_worker(_metadata, &wanted, use);
		start_worker(_metadata, &wanted, rebind);
		wait_for_workers(_metadata);

		for (int i = 0; i < 2; i++) {
			ASSERT_OK(sim_stop_failing(&pair[i].sim));
			ASSERT_OK(display_find(&pair[i]));
		}
		expect_both_match(_metadata, round);

		/* A display that ended the round asleep must wake with the right picture. */
		for (int i = 0; i < 2; i++)
			ASSERT_OK(attr_write(&pair[i], "power_state", "on"));
		expect_both_match(_metadata, round);
	}
	/* The seed must have produced enough bus errors. */
	EXPECT_LT(ROUNDS,
		  sim_counter(&pair[0].sim, "faults") + sim_counter(&pair[1].sim, "faults"));
}

TEST_HARNESS_MAIN
