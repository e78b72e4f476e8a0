// SPDX-License-Identifier: GPL-2.0-only
/* Tests of sleep, standby, reset and the periodic refresh. The picture must survive each. */
#include "hardware.h"

#define REST_MS		200

static void test_rest(struct display *display, const void *state)
{
	long long bytes = counter(display, "bytes");

	if (!strstr(get(display, "power_state_available"), state)) {
		skip("this chip has no %s", (const char *)state);
		return;
	}
	if (!expect_call(change(display, "power_state", state), "power_state"))
		return;

	expect_sent(display, bytes);
	if (!display->cannot_read)
		expect(!strcmp(self_test(display), "asleep"), "the driver still reads the chip");
	pause_ms(REST_MS);

	bytes = counter(display, "bytes");
	if (expect_call(restore_setting(display, "power_state"), "power_state") &&
	    expect_sent(display, bytes))
		read_back(display, FEW_CHECKS);
}

static void test_reinit(struct display *display, const void *arg)
{
	long long bytes = counter(display, "bytes");

	if (has(display, "of_node/gpio-controller"))
		skip("a reset would pull the chip's output ports low");
	else if (expect_call(put(display, "reinit", "1"), "reinit") && expect_sent(display, bytes))
		read_back(display, FEW_CHECKS);
}

static void test_refresh(struct display *display, const void *arg)
{
	long long bytes;

	if (!expect_call(change(display, "repair_interval_ms", "100"), "repair_interval_ms"))
		return;

	bytes = counter(display, "bytes");
	pause_ms(REST_MS);
	expect_sent(display, bytes);
	change(display, "repair_interval_ms", "0");
	wait_for_rewrite(display);
	read_back(display, FEW_CHECKS);
}

void run_power_tests(struct display *display)
{
	run(display, "sleep_and_wake", NEEDS_WRITING, test_rest, "sleep");
	run(display, "standby_and_wake", NEEDS_WRITING, test_rest, "standby");
	run(display, "reinit", NEEDS_WRITING, test_reinit, NULL);
	run(display, "periodic_refresh", NEEDS_WRITING, test_refresh, NULL);
}
