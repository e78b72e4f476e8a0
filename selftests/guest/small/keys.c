// SPDX-License-Identifier: GPL-2.0-only
/*
 * The HD66724/5's keys, from the emulated matrix to the input device.
 *
 * vm-overlays: selftests/guest/boards/small-extras.dtso
 * vm-append: fbcon=map:9
 */
#include <fcntl.h>
#include <linux/input.h>
#include <poll.h>

#include "cells.h"
#include "fixture.h"
#include "power.h"

#define FIRST_CODE	16
#define KEYS		32
/* Long enough for the driver to report a spurious event. */
#define QUIET_MS	400

#define HOLD(keys)	ASSERT_OK(sim_write(&self->display.sim, "keys", "%x", keys))
#define BOUNCE(keys, bouncing, scans) \
	ASSERT_OK(sim_write(&self->display.sim, "keys", "%x %x %d", keys, bouncing, scans))
#define EXPECT_KEYS(want) EXPECT_STREQ(want, key_events(self->fd, *(want)))

FIXTURE(keys) {
	struct display display;
	int fd;
};

FIXTURE_VARIANT(keys) {
	const char *board;
	bool has_irq;
};

ON_BOARD(keys, keys_level, .has_irq = true);
ON_BOARD(keys, keys_edge, .has_irq = true);
ON_BOARD(keys, keys_polled);

static int try_open_keys(const struct display *display)
{
	char path[48] = "/dev/input/";

	return file_find(path + strlen(path), 16, "%s/input/input*/event*", display->sim.device) ?:
	       open(path, O_RDONLY);
}

static bool keys_exist(void *display)
{
	return !close(try_open_keys(display));
}

/* evdev may be a module that is still loading. */
static int open_keys(struct display *display)
{
	return wait_until(keys_exist, display) ?: try_open_keys(display);
}

FIXTURE_SETUP(keys)
{
	ASSERT_OK(display_plug(&self->display, variant->board));
	self->fd = open_keys(&self->display);
	ASSERT_LE(0, self->fd);
}

DISPLAY_TEARDOWN(keys);

/* "+N" for each press and "-N" for each release of key N, until the keys are quiet. */
static const char *key_events(int fd, bool expect_some)
{
	struct pollfd ready = { .fd = fd, .events = POLLIN };
	static char text[512];
	struct input_event event;
	int length = 0;

	while (length < sizeof(text) - 8 &&
	       poll(&ready, 1, expect_some && !length ? SIM_TIMEOUT_MS : QUIET_MS) > 0 &&
	       read(fd, &event, sizeof(event)) > 0) {
		if (event.type == EV_KEY && event.value != 2)
			length += sprintf(text + length, "%c%d", event.value ? '+' : '-',
					  event.code - FIRST_CODE);
	}
	text[length] = '\0';
	return text;
}

TEST_F(keys, every_key_is_pressed_and_released)
{
	char text[32] = "";

	ASSERT_LT(0, ioctl(self->fd, EVIOCGNAME(sizeof(text)), text));
	EXPECT_STREQ("hd667xx keys", text);
	for (int key = 0; key < KEYS; key++) {
		HOLD(1u << key);
		snprintf(text, sizeof(text), "+%d", key);
		EXPECT_KEYS(text);
		HOLD(0);
		text[0] = '-';
		EXPECT_KEYS(text);
	}
}

TEST_F(keys, bounce_is_one_press_and_noise_is_none)
{
	BOUNCE(KEY_AT(1, 1), KEY_AT(1, 1), 8);
	EXPECT_KEYS("+9");
	BOUNCE(KEY_AT(1, 1), KEY_AT(1, 1), 1);
	EXPECT_KEYS("");
	BOUNCE(0, KEY_AT(1, 1), 8);
	EXPECT_KEYS("-9");
	BOUNCE(0, KEY_AT(2, 2), 1);
	ASSERT_OK(sim_wait_state(&self->display.sim, "bounces", 0));
	EXPECT_KEYS("");
}

TEST_F(keys, three_keys_work_and_a_ghost_does_not)
{
	HOLD(KEY_AT(0, 0) | KEY_AT(0, 1) | KEY_AT(3, 7));
	EXPECT_KEYS("+0+1+31");
	HOLD(KEY_AT(0, 0) | KEY_AT(0, 1));
	EXPECT_KEYS("-31");

	/*
	 * Three keys at the corners of a rectangle make a ghost at the fourth, so either key in
	 * the second row could be the real one.
	 */
	HOLD(KEY_AT(0, 0) | KEY_AT(0, 1) | KEY_AT(1, 0));
	EXPECT_KEYS("");
	HOLD(KEY_AT(0, 0) | KEY_AT(1, 0));
	EXPECT_KEYS("-1+8");
	HOLD(0);
	EXPECT_KEYS("-0-8");
}

TEST_F(keys, work_in_sleep_and_after_standby)
{
	struct display *display = &self->display;

	ASSERT_OK(*display->card ? fbdev_blank(display, true) :
				   attr_write(display, "power_state", "sleep"));
	ASSERT_OK(chip_wait_power_state(display, POWER_SLEEP));
	HOLD(KEY_AT(2, 0));
	EXPECT_KEYS("+16");
	EXPECT_EQ(POWER_SLEEP, chip_power_state(display));

	/* Keys are not scanned in standby, so a held key must be reported as released. */
	ASSERT_OK(attr_write(display, "power_state", "standby"));
	HOLD(0);
	EXPECT_KEYS("-16");
	/* The first row raises IRQ* even in standby, which must not cause an interrupt storm. */
	ASSERT_OK(sim_clear(&display->sim));
	HOLD(KEY_AT(0, 3));
	EXPECT_KEYS("");
	EXPECT_EQ(0, sim_counter(&display->sim, "bytes"));
	ASSERT_OK(attr_write(display, "power_state", "sleep"));
	EXPECT_KEYS("+3");
}

TEST_F(keys, interrupt_leaves_an_idle_bus_alone)
{
	HOLD(KEY_AT(0, 0));
	EXPECT_KEYS("+0");
	HOLD(0);
	EXPECT_KEYS("-0");
	ASSERT_OK(sim_clear(&self->display.sim));
	EXPECT_KEYS("");
	EXPECT_EQ(variant->has_irq, !sim_counter(&self->display.sim, "bytes"));
}

TEST_F(keys, survive_failed_transfers_and_reinit)
{
	struct sim *sim = &self->display.sim;

	for (int skip = 0; skip < 6; skip++) {
		ASSERT_OK(sim_fail(sim, skip, 1, 0));
		HOLD(KEY_AT(0, 5));
		EXPECT_KEYS("+5");
		ASSERT_OK(sim_fail(sim, skip, 1, 0));
		HOLD(0);
		EXPECT_KEYS("-5");
	}
	ASSERT_OK(sim_stop_failing(sim));
	ASSERT_OK(sim_scramble(sim, 1));
	ASSERT_OK(attr_write(&self->display, "reinit", "1"));
	HOLD(KEY_AT(3, 0));
	EXPECT_KEYS("+24");
}

DISPLAY_FIXTURE(scan, int clocks;);
ON_BOARD(scan, keys_fast_scan, .clocks = 32);
ON_BOARD(scan, keys_polled, .clocks = 64);
ON_BOARD(scan, keys_slow_scan, .clocks = 256);

TEST_F(scan, period_is_set_and_each_poll_reads_a_new_scan)
{
	struct sim *sim = &self->display.sim;
	int fd = open_keys(&self->display);
	long polls, scans;

	ASSERT_LE(0, fd);
	EXPECT_EQ(variant->clocks, sim_state(sim, "key_scan_clocks"));
	HOLD(KEY_AT(1, 1));
	EXPECT_STREQ("+9", key_events(fd, true));
	BOUNCE(KEY_AT(1, 1), KEY_AT(2, 2), 1000);
	ASSERT_OK(sim_clear(sim));
	EXPECT_STREQ("", key_events(fd, false));

	/* A poll reads a byte for each of the four rows. */
	polls = sim_counter(sim, "reads") / 4;
	scans = 1000 - sim_state(sim, "bounces");
	EXPECT_LT(5, polls);
	EXPECT_LE(polls, scans);
	close(fd);
}

/* Only a key ends this suspend. Returns -EBUSY if a key aborts it while devices suspend. */
static int suspend_until_key(void)
{
	return file_write("none", "/sys/power/pm_test") ?: file_write("freeze", "/sys/power/state");
}

TEST_F(keys, work_after_suspend_and_wake_from_it)
{
	struct sim *sim = &self->display.sim;

	ASSERT_OK(sim_clear(sim));
	if (variant->has_irq) {
		ASSERT_OK(sim_write(sim, "keys_later", "3000 %x", KEY_AT(3, 1)));
		ASSERT_OK(suspend_until_key());
		EXPECT_EQ(1, sim_state(sim, "irq"));
		EXPECT_TRUE(events_in_order(&self->display, "display=0 sleep=1 sleep=0 display=1"));
		EXPECT_EQ(0, events_count(&self->display, "vcc=0"));
	} else {
		ASSERT_OK(system_suspend());
		EXPECT_EQ(1, events_count(&self->display, "vcc=0"));
		HOLD(KEY_AT(3, 1));
	}
	EXPECT_KEYS("+25");
}

/* If one of these tests fails, the system never wakes and the program hangs. */
FIXTURE(waking) {
	struct display display;
	int fd;
};

FIXTURE_VARIANT(waking) {
	const char *board;
	int with_stuck_key;
};

ON_BOARD(waking, keys_level, .with_stuck_key = -EBUSY);
ON_BOARD(waking, keys_edge, .with_stuck_key = 0);

FIXTURE_SETUP(waking)
{
	ASSERT_OK(display_plug(&self->display, variant->board));
	self->fd = open_keys(&self->display);
	ASSERT_LE(0, self->fd);
}

DISPLAY_TEARDOWN(waking);

TEST_F(waking, by_the_key_that_was_down_as_suspend_began)
{
	struct sim *sim = &self->display.sim;

	HOLD(KEY_AT(3, 1));
	EXPECT_KEYS("+25");
	ASSERT_OK(sim_write(sim, "keys_later", "1000 0 3000 %x", KEY_AT(3, 1)));
	ASSERT_OK(suspend_until_key());
	EXPECT_EQ(1, sim_state(sim, "irq"));
	EXPECT_KEYS("-25+25");
}

TEST_F(waking, in_spite_of_a_stuck_key)
{
	HOLD(KEY_AT(3, 1));
	EXPECT_KEYS("+25");
	ASSERT_OK(sim_write(&self->display.sim, "keys_later", "20000 0 100 %x", KEY_AT(3, 1)));
	EXPECT_EQ(variant->with_stuck_key, suspend_until_key());
	EXPECT_KEYS("-25+25");
}

TEST_F(waking, from_standby_again_and_again)
{
	ASSERT_OK(attr_write(&self->display, "power_state", "standby"));
	for (int round = 0; round < 2; round++) {
		ASSERT_OK(sim_write(&self->display.sim, "keys_later", "3000 %x", KEY_AT(0, 1)));
		ASSERT_OK(suspend_until_key());
		HOLD(0);
	}
}

/* In standby a key raises IRQ* only once the driver is suspending. */
TEST_F(waking, by_a_press_while_devices_suspend)
{
	ASSERT_OK(attr_write(&self->display, "power_state", "standby"));
	HOLD(KEY_AT(0, 1));
	EXPECT_EQ(-EBUSY, suspend_until_key());
}

TEST_HARNESS_MAIN
