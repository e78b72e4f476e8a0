// SPDX-License-Identifier: GPL-2.0-only
/*
 * No wait that a chip needs ends early. On a busy host jiffies fall behind the clock and
 * then catch up, which shortens any wait that counts jiffies. Here jiffies skip ahead all
 * the time, while the emulated chip times each wait by the clock.
 *
 * vm-overlays: selftests/guest/boards/waits.dtso
 * vm-append: fbcon=map:9
 * vm-sample: none
 */
#include <signal.h>

#include "fixture.h"
#include "power.h"

#define SETTLE_US	150000

static pid_t start_skipping(const struct sim *sim)
{
	pid_t pid = fork();

	if (pid)
		return pid;
	while (!sim_write(sim, "../skip_jiffies", "2"))
		usleep(2000);
	_exit(1);
}

/* Returns whether the process was still skipping jiffies. */
static bool stop_skipping(pid_t pid)
{
	int status;

	return pid > 0 && !kill(pid, SIGKILL) && waitpid(pid, &status, 0) == pid &&
	       WIFSIGNALED(status);
}

DISPLAY_FIXTURE(waits);
ON_BOARD(waits, wa_grey);
ON_BOARD(waits, wa_mono);
ON_BOARD(waits, wa_mono_unreset);
ON_BOARD(waits, wa_text);

TEST_F(waits, after_reset_standby_and_power_up)
{
	struct display *display = &self->display;
	pid_t skipper;

	ASSERT_OK(sim_wait_state(&display->sim, "display", 1));
	skipper = start_skipping(&display->sim);
	EXPECT_OK(attr_write(display, "reinit", "1"));
	EXPECT_OK(attr_write(display, "power_state", "standby"));
	EXPECT_OK(attr_write(display, "power_state", "on"));
	EXPECT_OK(sim_unbind(&display->sim));
	EXPECT_OK(sim_bind(&display->sim));
	EXPECT_OK(sim_wait_state(&display->sim, "display", 1));
	EXPECT_TRUE(stop_skipping(skipper));
	EXPECT_EQ(0, sim_broken(&display->sim));
}

DISPLAY_FIXTURE(refresh);
ON_BOARD(refresh, wa_grey);

TEST_F(refresh, waits_for_the_booster_to_settle)
{
	static struct sim_event events[SIM_MAX_EVENTS];
	struct sim *sim = &self->display.sim;
	int count, started, shown;
	pid_t skipper;

	ASSERT_OK(chip_wait_power_state(&self->display, POWER_ON));
	ASSERT_OK(sim_cut_power(sim));
	ASSERT_OK(sim_restore_power(sim));
	ASSERT_OK(sim_clear(sim));
	skipper = start_skipping(sim);
	EXPECT_OK(attr_write(&self->display, "repair_interval_ms", "1000"));
	EXPECT_OK(sim_wait_state(sim, "display", 1));
	EXPECT_TRUE(stop_skipping(skipper));

	count = sim_read_events(sim, events);
	started = sim_find_event(events, count, 0, "booster", SIM_NONZERO);
	shown = sim_find_event(events, count, started, "display", 1);
	ASSERT_LE(0, shown);
	EXPECT_LE(SETTLE_US, events[shown].us - events[started].us);
}

TEST_HARNESS_MAIN
