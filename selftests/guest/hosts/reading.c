// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading on each bus, and the parallel bus's lines. The emulator's rules check the slower read
 * timing, and that host and chip never drive a line together.
 *
 * vm-overlays: selftests/guest/boards/hosts-read.dtso
 * vm-append: fbcon=map:9
 */
#include <linux/input.h>
#include <poll.h>

#include "cells.h"
#include "hosts.h"
#include "power.h"

static int start_counting(const struct display *display)
{
	int ret = sim_wait_state(&display->sim, "display", 1);

	if (!ret)
		ret = display_settle(display);
	return ret ? ret : sim_clear(&display->sim);
}

DISPLAY_FIXTURE(readable, const char *code;);
ON_BOARD(readable, four_wires, .code = "8760");
ON_BOARD(readable, half_duplex, .code = "0750");
ON_BOARD_AS(readable, short_spi, four_wires, .code = "8760", .limits = { .message = 10 });
ON_BOARD_AS(readable, short_i2c, plain_i2c, .code = "0750", .limits = { .transfer = 8 });
ON_BOARD(readable, wide_i80, .code = "0750");
ON_BOARD(readable, narrow_m68, .code = "8760");
ON_BOARD(readable, expander, .code = "0750");
ON_BOARD(readable, blind_outputs, .code = "0750");

TEST_F(readable, reports_its_id_and_is_not_read_for_drawing)
{
	struct display *display = &self->display;

	ASSERT_OK(start_counting(display));
	EXPECT_STREQ(variant->code, attr_text(display, "device_code"));
	EXPECT_STREQ("ok", attr_text(display, "self_test"));

	ASSERT_OK(start_counting(display));
	display_noise(display, &self->picture, 1);
	EXPECT_OK(display_show(display, &self->picture));
	EXPECT_EQ(0, sim_counter(&display->sim, "reads"));
	EXPECT_EQ(0, display_statistic(display, "errors"));
}

DISPLAY_FIXTURE(unreadable);
ON_BOARD(unreadable, plain_i2c, .limits = { .transfer = 6 });

TEST_F(unreadable, an_adapter_with_too_short_reads_is_write_only)
{
	struct display *display = &self->display;

	display_noise(display, &self->picture, 1);
	EXPECT_OK(display_show(display, &self->picture));
	EXPECT_STREQ("write-only", attr_text(display, "link_state"));
}

DISPLAY_FIXTURE(keys);
ON_BOARD(keys, four_wire_keys);

TEST_F(keys, work_on_a_host_without_3wire)
{
	struct sim *sim = &self->display.sim;
	struct pollfd keys = { .events = POLLIN };
	struct input_event event = { };

	keys.fd = open_on_board(sim, "/dev/input", "*/spi_master/*/*/input/*/event*");
	ASSERT_LE(0, keys.fd);
	ASSERT_OK(sim_write(sim, "keys", "%x", KEY_AT(1, 2)));
	while (event.type != EV_KEY) {
		ASSERT_EQ(1, poll(&keys, 1, SIM_TIMEOUT_MS));
		ASSERT_EQ(sizeof(event), read(keys.fd, &event, sizeof(event)));
	}
	EXPECT_EQ(KEY_A, event.code);
	EXPECT_EQ(1, event.value);
	close(keys.fd);
}

TEST(read_back_takes_no_value)
{
	struct sim sim;

	EXPECT_OK(check_refused(&sim, "with_a_value", "hit,read-back takes no value"));
}

DISPLAY_FIXTURE(lines, const char *fault, *verdict;);
ON_BOARD_AS(lines, low, wide_i80, .fault = "stuck 0 0", .verdict = "stuck-low DB0");
ON_BOARD_AS(lines, high, narrow_m68, .fault = "stuck 15 1", .verdict = "stuck-high DB15");
ON_BOARD_AS(lines, shorted, nibbles, .fault = "shorted 4 6", .verdict = "shorted DB4 DB6");
ON_BOARD_AS(lines, open, narrow_m68, .fault = "open 9 0", .verdict = "open DB9");

/* Violations caused by words that a faulty line corrupted are not the driver's fault. */
TEST_F(lines, self_test_names_the_faulty_pin)
{
	struct display *display = &self->display;

	ASSERT_OK(start_counting(display));
	ASSERT_OK(sim_fault(&display->sim, variant->fault));
	EXPECT_STREQ(variant->verdict, attr_text(display, "self_test"));
	ASSERT_OK(sim_unbind(&display->sim));
	EXPECT_FALSE(sim_broke(&display->sim, "contention"));
	ASSERT_OK(sim_clear_broken(&display->sim));
}

#define TWO_LINES	"abcdefghijkl\nmnopqrstuvwx"
#define TWO_LINES_SHOWN	"abcdefghijkl|mnopqrstuvwx|"

/* Microseconds of guest time to fill both lines; negative on wrong text or a violation. */
static long time_to_print(const char *board, const char *file, const char *setting)
{
	struct display display;
	long long start;
	long us = -1;

	if (display_plug(&display, board))
		return -1;
	if (!start_counting(&display) && !sim_write(&display.sim, file, "%s", setting)) {
		start = now_us();
		if (!cells_print(&display, TWO_LINES))
			us = now_us() - start;
		if (strcmp(cells_text(&display.sim), TWO_LINES_SHOWN))
			us = -1;
	}
	return display_unplug(&display) ? -1 : us;
}

/* The guest's clock counts instructions and sleeps, so host load cannot affect this test. */
TEST(the_busy_flag_replaces_the_pause)
{
	long paused;

	if (is_debug_kernel())
		SKIP(return, "on the debug kernel, a poll takes as long as the pause");

	paused = time_to_print("write_only_8", "typical_oscillator", "1");
	for (int bits = 4; bits <= 8; bits += 4) {
		long polled = time_to_print(bits == 4 ? "busy_4" : "busy_8", "typical_oscillator",
					    "1");

		EXPECT_LT(0, polled);
		EXPECT_GT(paused * 9 / 10, polled);
	}
}

/* The emulated chip is the slowest there can be, and drops a byte that comes early. */
TEST(a_busy_flag_that_is_stuck_drops_nothing)
{
	EXPECT_LT(0, time_to_print("busy_4", "fault", "misread 7 0"));
	EXPECT_LT(0, time_to_print("busy_8", "fault", "misread 7 1"));
}

DISPLAY_FIXTURE(parked);
ON_BOARD(parked, parked_i80);
ON_BOARD(parked, parked_m68);
ON_BOARD(parked, parked_bare);

TEST_F(parked, parking_causes_no_bus_cycle)
{
	struct display *display = &self->display;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_show(display, &self->picture));
	ASSERT_OK(system_suspend());
	EXPECT_OK(display_wait(display, &self->picture));
	ASSERT_OK(display_settle(display));
	EXPECT_EQ(1, events_count(display, "vcc=0"));
	EXPECT_EQ(display_statistic(display, "bytes"), sim_counter(&display->sim, "bytes"));
}

DISPLAY_FIXTURE(suspended, int vcc_offs;);
ON_BOARD(suspended, parked_outputs, .vcc_offs = 1);
ON_BOARD(suspended, unswitched);

/* The emulator's input-above-vcc rule checks that no line is high without Vcc. */
TEST_F(suspended, is_parked_if_vcc_goes_and_only_then)
{
	struct display *display = &self->display;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_show(display, &self->picture));
	ASSERT_OK(system_suspend());
	EXPECT_OK(display_wait(display, &self->picture));
	EXPECT_EQ(variant->vcc_offs, events_count(display, "vcc=0"));
	EXPECT_EQ(0, events_count(display, "parked=1"));
}

TEST_HARNESS_MAIN
