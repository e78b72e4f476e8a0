// SPDX-License-Identifier: GPL-2.0-only
/* Tests of the link to the chip, and the checks by which other tests judge what reached it. */
#include <endian.h>

#include "hardware.h"

#define UNUSABLE		"read-unusable"
#define CHECK_MS		100
#define DEFAULT_SETTLE_MS	150

/* How long the driver may lag on a slow bus or a busy host, before that counts as never. */
#define PATIENCE_MS		5000

static const char bad_ram[] = "the RAM or the link is faulty";

static bool link_works(const char *state)
{
	return !strcmp(state, "ok") || !strcmp(state, "write-only") || !strcmp(state, UNUSABLE);
}

/* Writes through a faulty link could land in any register, the booster's among them. */
bool expect_link(struct display *display, bool ok)
{
	if (!ok)
		display->must_not_write = "the link is faulty";
	return ok;
}

bool expect_healthy_link(struct display *display)
{
	const char *state = get(display, "link_state");

	return expect_link(display, expect(link_works(state), "link_state is \"%s\"", state));
}

/* Without the driver's counters a test cannot be judged, so this marks it as skipped. */
bool has_counters(const struct display *display)
{
	if (counter(display, "bytes") >= 0)
		return true;
	skip("needs debugfs (CONFIG_DEBUG_FS), which could not be mounted or read");
	return false;
}

bool expect_sent(const struct display *display, long long bytes_before)
{
	double deadline = now_ms() + PATIENCE_MS;

	while (has_counters(display) && counter(display, "bytes") == bytes_before)
		if (!pause_ms(CHECK_MS) || !expect(now_ms() < deadline, "nothing was sent"))
			return false;
	return true;
}

/* When the driver writes everything again, display control follows after the settling time. */
void wait_for_rewrite(const struct display *display)
{
	uint32_t cells[2];
	bool given = read_file(display->path, "of_node/hit,settle-delay-ms", (char *)cells,
			       sizeof(cells)) == sizeof(*cells);

	pause_ms((given ? be32toh(cells[0]) : DEFAULT_SETTLE_MS) + CHECK_MS);
}

/* Returns what the file self_test says, or "asleep", or the error. */
const char *self_test(const struct display *display)
{
	static char result[VALUE_SIZE];

	if (read_file(display->path, "self_test", result, sizeof(result)) < 0)
		return errno == EAGAIN ? "asleep" : strerror(errno);
	if (!display->cannot_read)
		wait_for_rewrite(display);
	return result;
}

/*
 * Lets the driver's health check run @checks times. Each reads a register and a slice of the
 * RAM, and compares them with what was written. Does nothing if the chip cannot be read.
 */
bool read_back(struct display *display, int checks)
{
	long long first = counter(display, "checks"), failed = counter(display, "failed_checks");
	long long done = 0, before;
	bool ok = true;

	if (!has_counters(display) || display->cannot_read)
		return true;
	if (!expect_call(change(display, "watch_interval_ms", "100"), "watch_interval_ms"))
		return false;

	for (double deadline = now_ms() + PATIENCE_MS; ok && done < checks;) {
		if (!pause_ms(checks - done > 10 ? 10 * CHECK_MS : (checks - done) * CHECK_MS + 20))
			break;
		before = done;
		done = counter(display, "checks") - first;
		if (done > before)
			deadline = now_ms() + PATIENCE_MS;
		ok = expect(counter(display, "failed_checks") == failed,
			    "the chip does not hold what was written to it") &&
		     expect(now_ms() < deadline, "the health check does not run");
	}
	ok = expect_link(display, ok) && expect_healthy_link(display);
	change(display, "watch_interval_ms", "0");
	return ok && !interrupted();
}

static void find_out_if_readable(struct display *display)
{
	if (is(display, "link_state", UNUSABLE))
		display->cannot_read = "the chip acknowledges, but reading it is unusable";
	else if (!has(display, "watch_interval_ms"))
		display->cannot_read = "the chip cannot be read on this wiring";
}

static void test_link_state(struct display *display, const void *arg)
{
	find_out_if_readable(display);
	if (expect_healthy_link(display) && is(display, "link_state", "write-only"))
		skip("the bus is write-only, so not even a missing chip would show");
}

static void test_supply(struct display *display, const void *arg)
{
	bool unsafe = !display->supply_uv && is(display, "drive_state", "unreadable");

	note("the LCD supply is %.2f V and the drive voltage %.2f V, as computed",
	     display->supply_uv / 1e6, display->lcd_uv / 1e6);
	if (!is(display, "drive_state", "ok"))
		note("drive_advice: %s", get(display, "drive_advice"));
	if (!expect(!unsafe, "an unsafe supply keeps the display off"))
		display->must_not_write = "the supply is unsafe";
}

/* This comes before any write, unless a serial display has to be unblanked for it. */
static void test_lines_and_ram(struct display *display, const void *arg)
{
	const char *result = self_test(display);

	if (!strcmp(result, "asleep") && !display->must_not_write) {
		/* Lighting a parallel display would start its booster through untested lines. */
		if (strstr(display->path, "/bus/platform/") && is(display, "power_state", "on"))
			display->must_not_write = "unblank the display, so its lines can be tested";
		take_over(display);
		result = self_test(display);
	}
	find_out_if_readable(display);

	if (!strcmp(result, "asleep")) {
		skip("%s", display->must_not_write ?: "the display is asleep");
	} else if (!expect(link_works(result), "self_test says \"%s\"", result)) {
		if (!strcmp(result, "bad-ram") && !display->must_not_write)
			display->must_not_write = bad_ram;
		else
			expect_link(display, false);
	} else if (strcmp(result, "ok")) {
		skip("%s", display->cannot_read ?: result);
	}
	take_over(display);
}

static void test_device_code(struct display *display, const void *arg)
{
	const char *code, *right = display->chip->device_code;

	if (display->cannot_read) {
		skip("%s", display->cannot_read);
		return;
	}

	code = get(display, "device_code");
	if (!code[0] && errno == EAGAIN)
		skip("the display is asleep");
	else if (expect_link(display, expect_call(code[0], "device_code")))
		expect_link(display,
			    expect(!strcmp(code, right), "the chip says %s, not %s", code, right));
}

/* How this chip behaves where its datasheet is unclear. No answer is a wrong one. */
static void test_observations(struct display *display, const void *arg)
{
	char directory[VALUE_SIZE], text[4096], *rest = text;
	int known = 0;

	if (!has_counters(display))
		return;
	snprintf(directory, sizeof(directory), DEBUGFS "/%s", display->name);
	if (!expect_call(read_file(directory, "observations", text, sizeof(text)) > 0,
			 "observations (is the loaded driver older than these tests?)"))
		return;

	while (rest) {
		const char *line = strsep(&rest, "\n");

		note("%s", line);
		known += !strstr(line, ": unknown");
		if (strstr(line, "the status is not framed like the device code"))
			display->cannot_read = "the driver's health check cannot read this chip";
	}
	wait_for_rewrite(display);
	if (!known)
		skip("%s", display->cannot_read ?: "nothing could be observed");
}

void run_link_tests(struct display *display)
{
	run(display, "link_state", NEEDS_NOTHING, test_link_state, NULL);
	run(display, "supply", NEEDS_NOTHING, test_supply, NULL);
	run(display, "self_test", NEEDS_NOTHING, test_lines_and_ram, NULL);
	if (display->chip->device_code)
		run(display, "device_code", NEEDS_NOTHING, test_device_code, NULL);

	/* "bad-ram" may mean that the driver reads this chip wrongly, and these would show how. */
	run(display, "observations",
	    display->must_not_write == bad_ram ? NEEDS_NOTHING : NEEDS_WRITING,
	    test_observations, NULL);
}
