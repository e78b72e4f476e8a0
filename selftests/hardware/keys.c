// SPDX-License-Identifier: GPL-2.0-only
/* Tests of the HD66724/5's keys. */
#include <linux/input.h>
#include <termios.h>

#include "hardware.h"

/* Longer than the driver's debouncing and any sensible poll-interval. */
#define SCAN_MS		500
#define LONG_BITS	(8 * sizeof(long))

struct key_set {
	unsigned long bits[KEY_CNT / LONG_BITS];
};

static bool has_key(const struct key_set *set, unsigned int code)
{
	return set->bits[code / LONG_BITS] >> code % LONG_BITS & 1;
}

/* Keys pressed for the test must not reach the console. Returns -1 if there is nothing to test. */
static int grab_keys(const struct display *display)
{
	int fd;

	if (!display->keys[0]) {
		skip("the keys have no event device; is evdev loaded?");
		return -1;
	}

	fd = open(display->keys, O_RDONLY);
	if (!expect_call(fd >= 0, display->keys) || !ioctl(fd, EVIOCGRAB, 1))
		return fd;
	skip("another program has grabbed the keys");
	close(fd);
	return -1;
}

static void test_keys_idle(struct display *display, const void *arg)
{
	int fd = grab_keys(display);
	struct key_set down;

	if (fd < 0)
		return;
	if (pause_ms(SCAN_MS) &&
	    expect_call(ioctl(fd, EVIOCGKEY(sizeof(down)), &down) >= 0, "EVIOCGKEY"))
		for (int code = 0; code < KEY_CNT; code++)
			expect(!has_key(&down, code), "key %d is down: is its line shorted?", code);
	close(fd);
}

/* Takes each key out of @left as it comes up. Returns false if the user gave no answer. */
static bool watch_keys(const struct display *display, int fd, struct key_set *left)
{
	static const struct key_set none;
	struct input_event event;
	char line[VALUE_SIZE];
	int ready;

	tcflush(STDIN_FILENO, TCIFLUSH);
	note("Press and release each key of %s.", display->name);
	note("If one does not respond, type Enter here. To skip this, type s and Enter.");
	while (memcmp(left, &none, sizeof(none))) {
		ready = wait_for_input(fd, STDIN_FILENO, 0);
		if (ready != fd)
			return ready >= 0 && read_answer(line, sizeof(line)) && strcmp(line, "s");
		if (!expect_call(read(fd, &event, sizeof(event)) > 0, "reading the keys"))
			return false;
		if (event.type == EV_KEY && !event.value) {
			note("key %d works", event.code);
			left->bits[event.code / LONG_BITS] &= ~(1UL << event.code % LONG_BITS);
		}
	}
	return true;
}

static void test_keys_pressed(struct display *display, const void *arg)
{
	struct key_set left = { };
	int fd;

	if (!has_terminal()) {
		skip("needs someone at a terminal");
		return;
	}

	fd = grab_keys(display);
	if (fd < 0)
		return;
	if (!expect_call(ioctl(fd, EVIOCGBIT(EV_KEY, sizeof(left)), &left) >= 0, "EVIOCGBIT") ||
	    !watch_keys(display, fd, &left))
		skip("not answered");
	else
		for (int code = 0; code < KEY_CNT; code++)
			expect(!has_key(&left, code), "key %d did not respond", code);
	close(fd);
}

static void test_no_keys(struct display *display, const void *arg)
{
	skip("the node has no keys, or the driver ignores them");
}

void run_key_tests(struct display *display)
{
	if (has(display, "input")) {
		run(display, "keys_idle", NEEDS_WRITING, test_keys_idle, NULL);
		run(display, "keys_pressed", NEEDS_WRITING, test_keys_pressed, NULL);
	} else if (display->chip->shades == MONO) {
		run(display, "keys", NEEDS_NOTHING, test_no_keys, NULL);
	}
}
