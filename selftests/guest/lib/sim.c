// SPDX-License-Identifier: GPL-2.0-only
/* The emulator's debugfs files, wrapped for tests. */
#include "sim.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "util.h"

#define TEXT_SIZE	(64 * 1024)
#define BLOB_SIZE	(256 * 1024)
#define POLL_US		2000

/* Runs the loop's body until it leaves or the time is up, ever less often. */
#define poll_until_timeout(start) \
	for (long long start = now_us(); now_us() - start < SIM_TIMEOUT_MS * 1000LL; \
	     usleep(POLL_US + (now_us() - start) / 8))

static void __attribute__((__noreturn__)) bail_out(const char *what, const char *name)
{
	printf("Bail out! %s: %s\n", what, name);
	exit(EXIT_FAILURE);
}

/* Returns the length, and ends what was read with a NUL. */
static int read_path(const char *path, char *buf, size_t size)
{
	int len = file_read(buf, size - 1, "%s", path);

	buf[len < 0 ? 0 : len] = '\0';
	return len;
}

/* A file of the chip; "../name" is one of its board. */
static void find_file(const struct sim *sim, const char *file, char path[PATH_MAX])
{
	snprintf(path, PATH_MAX, SIM_ROOT "/%s/%s/%s", sim->board, sim->chip, file);
	if (access(path, F_OK))
		bail_out("the emulator has no such file", path);
}

int sim_read(const struct sim *sim, const char *file, char *buf, size_t size)
{
	char path[PATH_MAX];

	find_file(sim, file, path);
	return read_path(path, buf, size);
}

int sim_write(const struct sim *sim, const char *file, const char *fmt, ...)
{
	char path[PATH_MAX], text[TEXT_SIZE];
	va_list args;
	int len;

	find_file(sim, file, path);
	va_start(args, fmt);
	len = vsnprintf(text, sizeof(text), fmt, args);
	va_end(args);
	return len < (int)sizeof(text) ? file_write(text, "%s", path) : -E2BIG;
}

/* Counts the lines that start with @prefix, and prints all but the first @skip of them. */
static int report_lines(char *text, const char *prefix, int skip)
{
	char *line, *rest;
	int count = 0;

	for (line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
		if (!strncmp(line, prefix, strlen(prefix)) && count++ >= skip)
			printf("# broken: %s\n", line);
	fflush(stdout);
	return count;
}

static int broken_on_board(const struct sim *sim, int skip)
{
	char text[TEXT_SIZE], prefix[sizeof(sim->board) + 1];

	if (read_path(SIM_ROOT "/broken", text, sizeof(text)) < 0)
		bail_out("the emulator is not loaded", SIM_ROOT);
	snprintf(prefix, sizeof(prefix), "%s/", sim->board);
	return report_lines(text, prefix, skip);
}

/* The first device on the board that was made from a node and is none of the emulator's. */
static void find_device(struct sim *sim)
{
	static const char * const places[] = {
		"*.display*", "*/spi_master/*/spi*.*", "*/i2c-*/*-00*",
	};
	char pattern[PATH_MAX];
	glob_t found;

	sim->device[0] = '\0';
	for (size_t i = 0; !sim->device[0] && i < sizeof(places) / sizeof(*places); i++) {
		snprintf(pattern, sizeof(pattern), "/sys/devices/platform/%s/%s/of_node",
			 sim->board, places[i]);
		if (glob(pattern, 0, NULL, &found))
			continue;
		*strrchr(found.gl_pathv[0], '/') = '\0';
		snprintf(sim->device, sizeof(sim->device), "%s", found.gl_pathv[0]);
		globfree(&found);
	}
}

static void name_chip(struct sim *sim, const char *board, const char *chip)
{
	struct sim named = { 0 };

	snprintf(named.board, sizeof(named.board), "%s", board);
	snprintf(named.chip, sizeof(named.chip), "%s", chip);
	*sim = named;
}

int sim_attach(struct sim *sim, const char *board, const char *chip)
{
	char path[PATH_MAX];

	name_chip(sim, board, chip);
	find_device(sim);
	snprintf(path, sizeof(path), SIM_ROOT "/%s/%s", sim->board, sim->chip);
	return access(path, F_OK) ? -errno : 0;
}

int sim_plug_without(struct sim *sim, const char *board, const char *parts)
{
	char command[512], path[PATH_MAX];
	int len, err;

	name_chip(sim, board, "chip");
	/* A test that crashed may have left the board plugged. */
	snprintf(path, sizeof(path), SIM_ROOT "/%s", sim->board);
	if (!access(path, F_OK))
		file_write(sim->board, SIM_ROOT "/unplug");
	sim->broken_before = broken_on_board(sim, INT_MAX);

	len = snprintf(command, sizeof(command), "%s", sim->board);
	for (parts += strspn(parts, " "); *parts; parts += strspn(parts, " ")) {
		int word = strcspn(parts, " ");

		len += snprintf(command + len, sizeof(command) - len, " -%.*s", word, parts);
		if (len >= (int)sizeof(command))
			return -E2BIG;
		parts += word;
	}
	err = file_write(command, SIM_ROOT "/plug");
	find_device(sim);
	return err;
}

int sim_plug(struct sim *sim, const char *board)
{
	return sim_plug_without(sim, board, "");
}

int sim_plug_rest(struct sim *sim)
{
	int err = file_write(sim->board, SIM_ROOT "/plug");

	find_device(sim);
	return err;
}

int sim_plug_limited(struct sim *sim, const char *board, const struct sim_limits *limits)
{
	return sim_plug_without(sim, board, "bus") ?: sim_set_limits(sim, limits) ?:
	       sim_plug_rest(sim);
}

int sim_unplug(struct sim *sim)
{
	int err = file_write(sim->board, SIM_ROOT "/unplug");

	sim->device[0] = '\0';
	return err ?: broken_on_board(sim, sim->broken_before) - sim->broken_before;
}

bool sim_bound(struct sim *sim)
{
	char link[PATH_MAX], driver[PATH_MAX];

	if (!sim->device[0])
		find_device(sim);
	if (!sim->device[0])
		return false;
	/* The driver link appears as a probe begins; this file goes once one has succeeded. */
	snprintf(link, sizeof(link), "%s/waiting_for_supplier", sim->device);
	if (!access(link, F_OK))
		return false;
	snprintf(link, sizeof(link), "%s/driver", sim->device);
	if (!realpath(link, driver))
		return false;
	snprintf(sim->driver, sizeof(sim->driver), "%.*s", (int)sizeof(sim->driver) - 1, driver);
	return true;
}

int sim_wait_bound(struct sim *sim)
{
	poll_until_timeout(start)
		if (sim_bound(sim))
			return 0;
	return -ETIMEDOUT;
}

static int tell_driver(const struct sim *sim, const char *file)
{
	if (!sim->driver[0] || !sim->device[0])
		return -ENODEV;
	return file_write(strrchr(sim->device, '/') + 1, "%s/%s", sim->driver, file);
}

int sim_unbind(struct sim *sim)
{
	return sim_bound(sim) ? tell_driver(sim, "unbind") : -ENODEV;
}

int sim_bind(struct sim *sim)
{
	return tell_driver(sim, "bind");
}

int sim_read_glass(const struct sim *sim, struct sim_glass *glass)
{
	char file[TEXT_SIZE], kind;
	int len = sim_read(sim, "glass", file, sizeof(file)), header, dots;
	const unsigned char *dot;

	if (len < 0)
		return len;
	if (sscanf(file, "P%c %d %d 255%n", &kind, &glass->width, &glass->height, &header) != 3)
		return -EPROTO;
	glass->color = kind == '6';
	dots = glass->width * glass->height;
	if (dots > SIM_MAX_DOTS || len != header + 1 + dots * (glass->color ? 3 : 1))
		return -EPROTO;

	dot = (const unsigned char *)file + header + 1;
	for (int i = 0; i < dots; i++, dot += glass->color ? 3 : 1)
		glass->pixel[i] = glass->color ? dot[0] << 16 | dot[1] << 8 | dot[2] :
						 dot[0] * 0x010101;
	return 0;
}

int sim_glass_differences(const struct sim_glass *a, const struct sim_glass *b)
{
	int count = 0;

	if (a->width != b->width || a->height != b->height)
		return SIM_MAX_DOTS;
	for (int i = 0; i < a->width * a->height; i++)
		count += a->pixel[i] != b->pixel[i];
	return count;
}

static void print_difference(const struct sim_glass *got, const struct sim_glass *want)
{
	int i = 0;

	if (got->width != want->width || got->height != want->height) {
		printf("# the glass is %dx%d, not %dx%d\n", got->width, got->height, want->width,
		       want->height);
		return;
	}
	while (got->pixel[i] == want->pixel[i])
		i++;
	printf("# %d pixels differ; (%d, %d) is %06x, not %06x\n", sim_glass_differences(got, want),
	       i % got->width, i / got->width, got->pixel[i], want->pixel[i]);
}

int sim_wait_glass(const struct sim *sim, const struct sim_glass *want)
{
	struct sim_glass got = { 0 };

	poll_until_timeout(start) {
		int err = sim_read_glass(sim, &got);

		if (err || !sim_glass_differences(&got, want))
			return err;
	}
	print_difference(&got, want);
	fflush(stdout);
	return -ETIMEDOUT;
}

int sim_set_blink(const struct sim *sim, bool phase)
{
	return sim_write(sim, "blink", "%d", phase);
}

static long look_up(const struct sim *sim, const char *file, const char *key)
{
	char text[8192] = "\n", needle[64];
	const char *found;

	sim_read(sim, file, text + 1, sizeof(text) - 1);
	snprintf(needle, sizeof(needle), "\n%s=", key);
	found = strstr(text, needle);
	if (!found)
		bail_out("the emulator has no such key", key);
	return strtol(found + strlen(needle), NULL, 0);
}

long sim_state(const struct sim *sim, const char *key)
{
	return look_up(sim, "state", key);
}

long sim_counter(const struct sim *sim, const char *key)
{
	return look_up(sim, "counters", key);
}

static int wait_in_range(const struct sim *sim, const char *file, const char *key, long least,
			 long most)
{
	long value = 0;

	poll_until_timeout(start) {
		value = look_up(sim, file, key);
		if (value >= least && value <= most)
			return 0;
	}
	printf("# %s stayed at %ld, waiting for %ld\n", key, value, least);
	fflush(stdout);
	return -ETIMEDOUT;
}

int sim_wait_state(const struct sim *sim, const char *key, long value)
{
	return wait_in_range(sim, "state", key, value, value);
}

int sim_wait_counter(const struct sim *sim, const char *key, long at_least)
{
	return wait_in_range(sim, "counters", key, at_least, LONG_MAX);
}

int sim_wait_quiet(const struct sim *sim, unsigned int ms)
{
	long long since = 0;
	long bytes = -1;

	poll_until_timeout(start) {
		long long before = now_us();
		long latest = sim_counter(sim, "bytes");

		if (latest != bytes) {
			bytes = latest;
			since = now_us();
		} else if (before - since >= ms * 1000LL) {
			return 0;
		}
	}
	return -ETIMEDOUT;
}

int sim_clear(const struct sim *sim)
{
	return sim_write(sim, "counters", "0") ?: sim_write(sim, "events", "0");
}

int sim_read_events(const struct sim *sim, struct sim_event events[SIM_MAX_EVENTS])
{
	char text[TEXT_SIZE], *line, *rest;
	int count = 0, len = sim_read(sim, "events", text, sizeof(text));

	if (len < 0)
		return len;
	for (line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
		struct sim_event *event = &events[count++];

		if (sscanf(line, "%lld %15s %li", &event->us, event->name, &event->value) != 3)
			return -EPROTO;
	}
	return count;
}

int sim_find_event(const struct sim_event *events, int count, int from, const char *name,
		   long value)
{
	for (int i = from; i >= 0 && i < count; i++)
		if (!strcmp(events[i].name, name) &&
		    (value == SIM_ANY || events[i].value == value ||
		     (value == SIM_NONZERO && events[i].value)))
			return i;
	return -1;
}

int sim_broken(const struct sim *sim)
{
	char text[TEXT_SIZE];
	int len = sim_read(sim, "broken", text, sizeof(text));

	return len < 0 ? len : report_lines(text, "", 0);
}

bool sim_broke(const struct sim *sim, const char *rule)
{
	char text[TEXT_SIZE] = "\n", needle[128];

	read_path(SIM_ROOT "/rules", text + 1, sizeof(text) - 1);
	snprintf(needle, sizeof(needle), "\n%s\n", rule);
	if (!strstr(text, needle))
		bail_out("the emulator has no such rule", rule);

	sim_read(sim, "broken", text, sizeof(text));
	snprintf(needle, sizeof(needle), "/%s %s ", sim->chip, rule);
	return strstr(text, needle);
}

int sim_forget_broken(const struct sim *sim)
{
	return sim_write(sim, "broken", "0");
}

int sim_set_limits(const struct sim *sim, const struct sim_limits *limits)
{
	return sim_write(sim, "../limits", "%u %u %u", limits->transfer, limits->message,
			 limits->messages);
}

int sim_set_wire_time(const struct sim *sim, bool real)
{
	return sim_write(sim, "../wire_time", "%d", real);
}

int sim_set_voltage(const struct sim *sim, const char *supply, int microvolts)
{
	char file[64];

	snprintf(file, sizeof(file), "../%s", supply);
	return sim_write(sim, file, "%d", microvolts);
}

int sim_fail(const struct sim *sim, int skip, int count, int bytes)
{
	return sim_write(sim, "fault", "fail %d %d %d", skip, count, bytes);
}

int sim_stop_failing(const struct sim *sim)
{
	return sim_fail(sim, 0, 0, 0);
}

int sim_lose_strobe(const struct sim *sim, int skip)
{
	return sim_write(sim, "fault", "lose %d", skip);
}

int sim_scramble(const struct sim *sim, unsigned int seed)
{
	return sim_write(sim, "fault", "scramble %u", seed);
}

int sim_cut_power(const struct sim *sim)
{
	return sim_write(sim, "fault", "cut");
}

int sim_restore_power(const struct sim *sim)
{
	return sim_write(sim, "fault", "restore");
}

int sim_apply_overlay(const char *dtbo_path)
{
	static char blob[BLOB_SIZE];
	int len = file_read(blob, sizeof(blob), "%s", dtbo_path), fd, err;

	if (len < 0)
		bail_out("cannot read the overlay", dtbo_path);
	fd = open(SIM_ROOT "/overlay", O_WRONLY | O_CLOEXEC);
	if (fd < 0)
		return -errno;
	err = write(fd, blob, len) < 0 ? -errno : 0;
	close(fd);
	return err;
}

int sim_remove_overlay(void)
{
	return file_write("1", SIM_ROOT "/overlay_remove");
}
