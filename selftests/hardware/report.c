// SPDX-License-Identifier: GPL-2.0-only
/* The results: KTAP on the standard output, and a copy in the report. */
#include <err.h>
#include <stdarg.h>
#include <sys/stat.h>

#include "hardware.h"

struct totals totals;

static FILE *report;
static char skip_reason[VALUE_SIZE];
static bool failed;

bool report_open(const char *path)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW, 0666);
	const char *uid = getenv("SUDO_UID"), *gid = getenv("SUDO_GID");
	struct stat file;

	report = fd < 0 ? NULL : fdopen(fd, "w");
	if (!report)
		return false;

	/* Give it to whoever ran sudo, unless it is a device or has another name too. */
	if (uid && gid && !fstat(fd, &file) && S_ISREG(file.st_mode) && file.st_nlink == 1 &&
	    fchown(fd, strtoul(uid, NULL, 10), strtoul(gid, NULL, 10)))
		warn("cannot change the owner of %s", path);
	setlinebuf(report);
	setlinebuf(stdout);
	return true;
}

bool report_close(void)
{
	bool ok = !ferror(report);

	return !fclose(report) && ok;
}

void report_only(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vfprintf(report, fmt, args);
	va_end(args);
}

void print(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vfprintf(report, fmt, args);
	va_end(args);
	va_start(args, fmt);
	vprintf(fmt, args);
	va_end(args);
}

static PRINTF_LIKE(1, 0) void print_note(const char *fmt, va_list args)
{
	char text[2 * VALUE_SIZE];

	vsnprintf(text, sizeof(text), fmt, args);
	print("  # %s\n", text);
}

void note(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	print_note(fmt, args);
	va_end(args);
}

void skip(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(skip_reason, sizeof(skip_reason), fmt, args);
	va_end(args);
}

bool expect(bool ok, const char *fmt, ...)
{
	va_list args;

	if (ok)
		return true;

	failed = true;
	va_start(args, fmt);
	print_note(fmt, args);
	va_end(args);
	return false;
}

bool expect_call(bool ok, const char *what)
{
	return expect(ok, "%s: %s", what, strerror(errno));
}

void end_test(int number, const char *name)
{
	if (failed) {
		totals.failed++;
		print("  not ok %d %s\n", number, name);
	} else if (skip_reason[0]) {
		totals.skipped++;
		print("  ok %d %s # SKIP %s\n", number, name, skip_reason);
	} else {
		totals.passed++;
		print("  ok %d %s\n", number, name);
	}
	failed = false;
	skip_reason[0] = '\0';
}
