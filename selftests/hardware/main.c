// SPDX-License-Identifier: GPL-2.0-only
/* The command line, and the order of the tests. */
#include <err.h>
#include <signal.h>
#include <sys/file.h>

#include "hardware.h"

/* kselftest's exit codes. */
enum { KSFT_PASS = 0, KSFT_FAIL = 1, KSFT_SKIP = 4 };
#define BAD_USAGE	2

#define MAX_SOAK_SECONDS	(7 * 24 * 3600)

static const char usage[] =
	"Usage: hd667xx-test [-n] [-s SECONDS] [-o REPORT] [DEVICE...]\n"
	"Tests every bound display, or those that are named, such as spi0.0.\n"
	"  -n          ask no questions, even on a terminal\n"
	"  -s SECONDS  also read back all of the RAM, and then soak for this long\n"
	"  -o REPORT   where to write the report (hd667xx-report.txt)\n";

int soak_seconds;
static bool only_counting;
static int test_number;

void run(struct display *display, const char *name, enum needs needs, test_fn *test,
	 const void *arg)
{
	long long errors;

	test_number++;
	if (only_counting)
		return;

	if (interrupted() && test != test_restored) {
		skip("interrupted");
	} else if (needs >= NEEDS_WRITING && display->must_not_write) {
		skip("%s", display->must_not_write);
	} else if (needs == NEEDS_DRAWING && display->cannot_draw) {
		skip("%s", display->cannot_draw);
	} else {
		errors = counter(display, "errors");
		test(display, arg);
		errors = counter(display, "errors") - errors;
		expect_link(display, expect(!errors || display->must_not_write,
					    "%lld transfers failed", errors));
		if (needs >= NEEDS_WRITING)
			expect_healthy_link(display);
		if (interrupted() && test != test_restored)
			skip("interrupted");
	}
	end_test(test_number, name);
}

static void run_all(struct display *display)
{
	test_number = 0;
	run_link_tests(display);
	if (display->fb[0])
		run_fbdev_tests(display);
	run_drawing_tests(display);
	run_setting_tests(display);
	run_power_tests(display);
	run_key_tests(display);
	run_pattern_tests(display);
	if (display->card[0] || display->lcd[0])
		run(display, "soak", NEEDS_DRAWING, test_soak, NULL);
	run(display, "restored", NEEDS_NOTHING, test_restored, NULL);
}

/* Returns why the display was not tested, or NULL. */
static const char *test_display(struct display *display)
{
	int lock;

	if (interrupted())
		return "interrupted";

	describe_display(display);
	if (!has(display, "link_state"))
		return "no driver is bound; the kernel's log may say why";

	/* A second run would take the first one's changes for the owner's settings. */
	lock = open(display->path, O_RDONLY);
	if (flock(lock, LOCK_EX | LOCK_NB)) {
		close(lock);
		return "another run is testing it";
	}

	save_settings(display);
	display->lcd_uv = atol(get(display, "lcd_microvolts"));
	display->supply_uv = atol(get(display, "lcd_supply_microvolts"));

	only_counting = true;
	run_all(display);
	only_counting = false;
	print("  KTAP version 1\n  # Subtest: %s\n  1..%d\n", display->name, test_number);
	run_all(display);
	close(lock);
	return NULL;
}

/* Moves the displays that are named to the front, and returns their number. */
static size_t choose(struct display *displays, size_t count, char **names)
{
	size_t chosen;

	for (chosen = 0; names[chosen]; chosen++) {
		struct display other;
		size_t i = chosen;

		while (i < count && strcmp(last_name(displays[i].path), names[chosen]))
			i++;
		if (i == count)
			errx(BAD_USAGE, "%s is no hd667xx display, or is named twice",
			     names[chosen]);
		other = displays[chosen];
		displays[chosen] = displays[i];
		displays[i] = other;
	}
	return chosen ?: count;
}

static void test_displays(struct display *displays, size_t count)
{
	print("KTAP version 1\n1..%zu%s\n", count,
	      count ? "" : " # SKIP there is no hd667xx display; is its overlay loaded?");
	for (size_t i = 0; i < count; i++) {
		struct display *display = &displays[i];
		int failed_before = totals.failed;
		const char *untested;

		display->name = last_name(display->path);
		untested = test_display(display);
		totals.skipped += !!untested;
		print("%s %zu %s %s%s%s\n", totals.failed > failed_before ? "not ok" : "ok", i + 1,
		      display->name, display->chip->name, untested ? " # SKIP " : "",
		      untested ?: "");
	}
	print("# Totals: pass:%d fail:%d xfail:0 xpass:0 skip:%d error:0\n", totals.passed,
	      totals.failed, totals.skipped);
}

static int parse_seconds(const char *text)
{
	char *end;
	long seconds = strtol(text, &end, 10);

	if (*end || seconds < 1 || seconds > MAX_SOAK_SECONDS)
		errx(BAD_USAGE, "a soak takes 1 to %d seconds, not \"%s\"", MAX_SOAK_SECONDS, text);
	return seconds;
}

int main(int argc, char **argv)
{
	const char *report = "hd667xx-report.txt";
	struct display *displays;
	size_t count;
	int option;

	/* make check-hardware runs the program through a file descriptor, which has no name. */
	program_invocation_short_name = "hd667xx-test";

	while ((option = getopt(argc, argv, "hno:s:")) != -1) {
		if (option == 'n') {
			if (!freopen("/dev/null", "r", stdin))
				err(KSFT_FAIL, "/dev/null");
		} else if (option == 'o') {
			report = optarg;
		} else if (option == 's') {
			soak_seconds = parse_seconds(optarg);
		} else {
			fputs(usage, option == 'h' ? stdout : stderr);
			return option == 'h' ? KSFT_PASS : BAD_USAGE;
		}
	}

	count = find_displays(&displays);
	count = choose(displays, count, argv + optind);
	if (geteuid()) {
		puts("KTAP version 1\n1..0 # SKIP these tests need root: use sudo");
		return KSFT_SKIP;
	}
	if (!report_open(report))
		err(BAD_USAGE, "cannot write the report %s", report);

	hold_signals();
	mount_debugfs();
	describe_system();
	test_displays(displays, count);
	if (interrupted())
		print("# Interrupted: %s\n", strsignal(interrupted()));
	describe_kernel_log();
	if (!report_close())
		err(KSFT_FAIL, "cannot write the report %s", report);
	printf("# The report is %s\n", realpath(report, NULL) ?: report);

	if (interrupted())
		return 128 + interrupted();
	if (totals.failed)
		return KSFT_FAIL;
	return totals.passed ? KSFT_PASS : KSFT_SKIP;
}
