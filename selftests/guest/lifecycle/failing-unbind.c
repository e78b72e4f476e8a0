// SPDX-License-Identifier: GPL-2.0-only
/*
 * Unbinding a display that shares its reset line, while its bus fails. Nothing
 * guards the chip afterwards, so the driver must stop the booster with a reset
 * pulse. power/shutdown.c does the same at shutdown.
 *
 * vm-overlays: selftests/guest/boards/pairs.dtso
 * vm-append: fbcon=map:9
 */
#include <limits.h>

#include "fixture.h"
#include "power.h"

/* With a booster factor of 6, the first is safe and the second gives 19.8 V. */
#define LOW_VCI_UV	2500000
#define HIGH_VCI_UV	3300000

FIXTURE(pair) {
	struct display display, twin;
	struct sim_image twin_picture;
};

FIXTURE_VARIANT(pair) {
	const char *board, *twin_booster;
};

ON_BOARD(pair, pair_switched, .twin_booster = "2");
ON_BOARD(pair, pair_always_on, .twin_booster = "3");

FIXTURE_SETUP(pair)
{
	ASSERT_OK(display_plug(&self->display, variant->board));
	ASSERT_OK(sim_attach(&self->twin.sim, variant->board, "twin"));
	ASSERT_OK(display_find(&self->twin));

	/* The twin must have no reason of its own to refuse the higher Vci. */
	ASSERT_OK(attr_write(&self->twin, "booster", "%s", variant->twin_booster));
	display_noise(&self->twin, &self->twin_picture, 1);
	ASSERT_OK(fbdev_draw_write(&self->twin, &self->twin_picture));
	ASSERT_OK(display_wait(&self->twin, &self->twin_picture));
}

DISPLAY_TEARDOWN(pair);

/* Returns whether the unbind got as far as the failures, which begin after @skip transfers. */
static bool unbind_failing(struct __test_metadata *_metadata, struct display *display, int skip)
{
	struct sim *sim = &display->sim;

	ASSERT_OK(attr_write(display, "booster", "6"));
	ASSERT_OK(chip_wait_power_state(display, POWER_ON));
	ASSERT_EQ(-EINVAL, sim_set_voltage(sim, "vci", HIGH_VCI_UV));

	ASSERT_OK(sim_clear(sim));
	ASSERT_OK(sim_fail(sim, skip, SIM_FOREVER, 0));
	ASSERT_OK(sim_unbind(sim));
	ASSERT_OK(sim_stop_failing(sim));
	return sim_counter(sim, "faults");
}

static void expect_off(struct __test_metadata *_metadata, struct sim *sim)
{
	EXPECT_EQ(0, sim_state(sim, "display"));
	EXPECT_EQ(0, sim_state(sim, "backlight"));
	EXPECT_EQ(0, sim_state(sim, "amplifier"));

	ASSERT_OK(sim_set_voltage(sim, "vci", HIGH_VCI_UV));
	ASSERT_EQ(0, sim_broken(sim));
	ASSERT_OK(sim_set_voltage(sim, "vci", LOW_VCI_UV));
}

TEST_F(pair, powers_off_and_the_twin_recovers)
{
	struct display *display = &self->display;
	bool failed = true;
	int skip;

	for (skip = 0; failed; skip += 1 + skip / 2) {
		failed = unbind_failing(_metadata, display, skip);
		expect_off(_metadata, &display->sim);
		ASSERT_OK(chip_wait_power_state(&self->twin, POWER_ON));
		ASSERT_OK(display_wait(&self->twin, &self->twin_picture));

		ASSERT_OK(sim_bind(&display->sim));
		ASSERT_OK(display_find(display));
		ASSERT_OK(display_settle(&self->twin));
	}
	/* At least one unbind met a failure. */
	EXPECT_LT(1, skip);
}

TEST_F(pair, powers_off_after_the_twin_was_unbound)
{
	ASSERT_OK(sim_unbind(&self->twin.sim));
	ASSERT_TRUE(unbind_failing(_metadata, &self->display, 0));
	expect_off(_metadata, &self->display.sim);
	expect_off(_metadata, &self->twin.sim);
}

TEST_F(pair, powers_off_when_neither_can_be_reached)
{
	ASSERT_OK(sim_fail(&self->twin.sim, 0, SIM_FOREVER, 0));
	ASSERT_TRUE(unbind_failing(_metadata, &self->display, 0));
	expect_off(_metadata, &self->display.sim);

	ASSERT_OK(sim_unbind(&self->twin.sim));
	expect_off(_metadata, &self->twin.sim);
}

TEST_F(pair, spares_the_twin_if_the_bus_works)
{
	ASSERT_OK(sim_clear(&self->twin.sim));
	ASSERT_FALSE(unbind_failing(_metadata, &self->display, INT_MAX));
	expect_off(_metadata, &self->display.sim);
	EXPECT_EQ(0, events_count(&self->twin, "reset"));
}

TEST_HARNESS_MAIN
