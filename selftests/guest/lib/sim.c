// SPDX-License-Identifier: GPL-2.0-only
/* Plugs the emulator's boards, binds their displays, and sets limits and faults. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim-private.h"

#define BLOB_SIZE	(256 * 1024)

/* Returns the length, and NUL-terminates the data. */
static int read_path(const char *path, char *buf, size_t size)
{
	int len = file_read(buf, size - 1, "%s", path);

	buf[len < 0 ? 0 : len] = '\0';
	return len;
}

/* Builds the path of a chip's debugfs file; "../name" is a file of the board. */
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

/* Finds the board's first display device, or the last one for a chip called "twin". */
static void find_device(struct sim *sim)
{
	static const char * const places[] = {
		"*.display*", "*/spi_master/*/spi*.*", "*/i2c-*/*-00*",
	};
	char pattern[PATH_MAX];
	glob_t found;
	char *node;

	sim->device[0] = '\0';
	for (size_t i = 0; !sim->device[0] && i < sizeof(places) / sizeof(*places); i++) {
		snprintf(pattern, sizeof(pattern), "/sys/devices/platform/%s/%s/of_node",
			 sim->board, places[i]);
		if (glob(pattern, 0, NULL, &found))
			continue;
		node = found.gl_pathv[strcmp(sim->chip, "twin") ? 0 : found.gl_pathc - 1];
		*strrchr(node, '/') = '\0';
		snprintf(sim->device, sizeof(sim->device), "%s", node);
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

int sim_choose_interpretations(const struct sim *sim, const char *names)
{
	char *rest = strdupa(names), *name, *value;
	int err = 0;

	while (!err && (value = strtok_r(rest, " ", &rest))) {
		name = strsep(&value, "=");
		err = sim_write(sim, name, "%s", value ?: "1");
	}
	return err;
}

int sim_plug_faulty(struct sim *sim, const char *board, const char *fault)
{
	int err = sim_plug_without(sim, board, "bus");

	if (err)
		return err;
	err = sim_fault(sim, fault);
	if (err)
		return err;
	return sim_plug_rest(sim);
}

int sim_unplug(struct sim *sim)
{
	int err = file_write(sim->board, SIM_ROOT "/unplug");

	sim->device[0] = '\0';
	if (err)
		return err;
	return broken_on_board(sim, sim->broken_before) - sim->broken_before;
}

bool sim_bound(struct sim *sim)
{
	char link[PATH_MAX], driver[PATH_MAX];

	if (!sim->device[0])
		find_device(sim);
	if (!sim->device[0] || !device_probed(sim->device))
		return false;
	snprintf(link, sizeof(link), "%s/driver", sim->device);
	if (!realpath(link, driver))
		return false;
	snprintf(sim->driver, sizeof(sim->driver), "%.*s", (int)sizeof(sim->driver) - 1, driver);

	/* A driver probes its first devices while registering, before "bind" exists. */
	snprintf(link, sizeof(link), "%s/bind", sim->driver);
	return !access(link, F_OK);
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

int sim_clear_broken(const struct sim *sim)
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

int sim_lose(const struct sim *sim, int skip)
{
	return sim_write(sim, "fault", "lose %d", skip);
}

int sim_shorten(const struct sim *sim, int skip, int bytes)
{
	return sim_write(sim, "fault", "shorten %d %d", skip, bytes);
}

enum sim_loss sim_disarm(const struct sim *sim)
{
	enum sim_loss loss = sim_state(sim, "loss");

	if (sim_write(sim, "fault", "disarm"))
		bail_out("cannot disarm", sim->board);
	return loss;
}

int sim_scramble(const struct sim *sim, unsigned int seed)
{
	return sim_write(sim, "fault", "scramble %u", seed);
}

int sim_scramble_ram(const struct sim *sim, unsigned int seed)
{
	return sim_write(sim, "fault", "scramble-ram %u", seed);
}

int sim_fault(const struct sim *sim, const char *fault)
{
	return sim_write(sim, "fault", "%s", fault);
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
