// SPDX-License-Identifier: GPL-2.0-only
/*
 * The wait between starting the LCD supply and switching the display on.
 *
 * vm-overlays: selftests/guest/boards/switched.dtso
 * vm-append: fbcon=map:9
 * vm-sample: none
 */
#include "fixture.h"
#include "power.h"

#define BETWEEN_COPIES_US	12500

DISPLAY_FIXTURE(settling, int ms;);
ON_BOARD(settling, sw_spi, .ms = 150);
ON_BOARD(settling, sw_slow, .ms = 900);
ON_BOARD(settling, sw_quick, .ms = 10);

TEST_F(settling, takes_as_long_as_the_board_says)
{
	static struct sim_event events[SIM_MAX_EVENTS];
	struct sim *sim = &self->display.sim;
	int count, started, shown;

	ASSERT_OK(attr_write(&self->display, "power_state", "sleep"));
	ASSERT_OK(sim_clear(sim));
	ASSERT_OK(attr_write(&self->display, "power_state", "on"));

	count = sim_read_events(sim, events);
	started = sim_find_event(events, count, 0, "booster", SIM_NONZERO);
	shown = sim_find_event(events, count, started, "display", 1);
	ASSERT_LE(0, shown);
	EXPECT_LE(variant->ms * 1000, events[shown].us - events[started].us);
	/*
	 * Power control is written twice. The first write starts the booster, and the wait
	 * follows the second.
	 */
	EXPECT_GT(variant->ms * 2000 + BETWEEN_COPIES_US, events[shown].us - events[started].us);
}

DISPLAY_FIXTURE(refresh);
ON_BOARD(refresh, sw_slow);

/* The refresh interval is far shorter than the time that the supply takes to settle. */
TEST_F(refresh, lets_drawing_go_on_and_restarts_a_chip_that_lost_power)
{
	struct display *display = &self->display;
	struct sim *sim = &display->sim;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_show(display, &self->picture));
	ASSERT_OK(attr_write(display, "repair_interval_ms", "100"));
	ASSERT_OK(sim_cut_power(sim));
	ASSERT_OK(sim_restore_power(sim));
	ASSERT_OK(sim_wait_state(sim, "amplifier", 2));

	/* Ten pictures reach the RAM while the refresh waits for the supply. */
	for (int frame = 0; frame < 10; frame++) {
		picture_invert(&self->picture, RECT(0, frame, 8, 1));
		ASSERT_OK(sim_clear(sim));
		ASSERT_OK(display_draw(display, &self->picture));
		EXPECT_LT(0, sim_counter(sim, "ram_writes"));
	}
	EXPECT_EQ(0, sim_state(sim, "display"));
	EXPECT_OK(display_wait(display, &self->picture));
}

TEST_HARNESS_MAIN
