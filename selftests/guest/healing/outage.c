// SPDX-License-Identifier: GPL-2.0-only
/*
 * A bus that fails for a long time.
 *
 * vm-overlays: selftests/guest/boards/healing.dtso
 * vm-append: fbcon=map:9
 */
#include "fixture.h"
#include "power.h"

#define OUTAGE_S	120
#define SLOWEST_RETRY_MS 2560
/* Nine retries as the pause doubles from 10 ms, then one in each of the longest pauses. */
#define MOST_RETRIES	(9 + OUTAGE_S * 1000 / SLOWEST_RETRY_MS)

DISPLAY_FIXTURE(outage);
ON_BOARD(outage, pw_grey_spi);
ON_BOARD(outage, pw_color_i2c_bare);

TEST_F_TIMEOUT(outage, backs_off_quietly_and_recovers, 2 * OUTAGE_S)
{
	struct display *display = &self->display;
	struct sim *sim = &display->sim;
	long per_try, faults;
	struct klog log;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_show(display, &self->picture));
	ASSERT_OK(klog_start(&log));
	ASSERT_OK(sim_clear(sim));
	ASSERT_OK(sim_fail(sim, 0, SIM_FOREVER, 0));

	display_noise(display, &self->picture, 2);
	ASSERT_OK(display_draw(display, &self->picture));
	ASSERT_OK(attr_write(display, "contrast", "5"));
	ASSERT_OK(attr_write(display, "booster", "6"));
	EXPECT_EQ(5, attr_number(display, "contrast"));
	sleep(OUTAGE_S);

	/* A try may take more than one transfer to give up. */
	faults = sim_counter(sim, "faults");
	ASSERT_OK(sim_wait_counter(sim, "faults", faults + 1));
	usleep(SLOWEST_RETRY_MS / 4 * 1000);
	per_try = sim_counter(sim, "faults") - faults;
	EXPECT_GE((MOST_RETRIES + 3) * per_try, faults);
	EXPECT_LT(0, display_statistic(display, "errors"));
	EXPECT_LT(0, klog_count(&log, display->name));
	EXPECT_GT(MOST_RETRIES / 2, klog_count(&log, display->name))
		klog_print(&log);

	ASSERT_OK(sim_stop_failing(sim));
	EXPECT_OK(display_wait(display, &self->picture));
	ASSERT_OK(chip_wait_power_state(display, POWER_ON));
	EXPECT_EQ(5, sim_state(sim, "contrast"));
	EXPECT_EQ(6, sim_state(sim, "booster"));

	/* Once the bus works again, the retries stop. */
	ASSERT_OK(sim_clear(sim));
	sleep(10);
	EXPECT_EQ(0, sim_counter(sim, "bytes"));
}

TEST_F(outage, a_busy_client_does_not_flood_the_log)
{
	struct display *display = &self->display;
	const int frames = 60;
	struct klog log;

	ASSERT_OK(chip_wait_power_state(display, POWER_ON));
	ASSERT_OK(klog_start(&log));
	ASSERT_OK(sim_fail(&display->sim, 0, SIM_FOREVER, 0));
	for (int frame = 0; frame < frames; frame++) {
		display_noise(display, &self->picture, frame);
		ASSERT_OK(display_draw(display, &self->picture));
	}
	EXPECT_GT(frames / 2, klog_count(&log, display->name));

	ASSERT_OK(sim_stop_failing(&display->sim));
	EXPECT_OK(display_wait(display, &self->picture));
}

TEST_F(outage, spans_suspend_and_a_probe)
{
	struct display *display = &self->display;
	struct sim *sim = &display->sim;

	ASSERT_OK(attr_write(display, "power_state", "sleep"));
	ASSERT_OK(sim_fail(sim, 0, SIM_FOREVER, 0));
	ASSERT_OK(attr_write(display, "power_state", "on"));
	EXPECT_OK(system_suspend());
	ASSERT_OK(sim_unbind(sim));

	/* No retry outlives the driver. */
	ASSERT_OK(sim_clear(sim));
	sleep(5);
	EXPECT_EQ(0, sim_counter(sim, "faults"));

	ASSERT_OK(sim_bind(sim));
	ASSERT_OK(display_find(display));
	display_noise(display, &self->picture, 3);
	ASSERT_OK(fbdev_draw_write(display, &self->picture));
	sleep(1);
	EXPECT_EQ(0, sim_state(sim, "backlight"));
	ASSERT_OK(sim_stop_failing(sim));
	EXPECT_OK(display_wait(display, &self->picture));
}

/* The display cannot be switched off over the bus, but RESET* switches it off too. */
DISPLAY_FIXTURE(unreachable);
ON_BOARD(unreachable, pw_color_spi);

TEST_F(unreachable, supplies_are_never_cut_with_the_display_on)
{
	struct display *display = &self->display;

	ASSERT_OK(chip_wait_power_state(display, POWER_ON));
	ASSERT_OK(sim_clear(&display->sim));
	ASSERT_OK(sim_fail(&display->sim, 0, SIM_FOREVER, 0));
	ASSERT_OK(sim_unbind(&display->sim));
	EXPECT_TRUE(events_in_order(display, "backlight=0 display=0 vci=0 vcc=0"));
}

TEST_HARNESS_MAIN
