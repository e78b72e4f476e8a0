// SPDX-License-Identifier: GPL-2.0-only
/* Find the displays, and read and write their files. */

#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "display.h"

#define VENDOR		"hit,"
#define FAMILY		VENDOR "hd667"

static const struct {
	const char *name;
	const char *devices;
} buses[] = {
	{ "spi", "/sys/bus/spi/devices/*" },
	{ "i2c", "/sys/bus/i2c/devices/*" },
	{ "gpio", "/sys/bus/platform/devices/*" },
};

static const struct {
	const char *pattern;
	const char *directory;
} nodes[NODE_COUNT] = {
	[NODE_FB] = { "graphics/fb*", "/dev" },
	[NODE_CARD] = { "drm/card*", "/dev/dri" },
	[NODE_LCD] = { "misc/lcd*", "/dev" },
	[NODE_KEYS] = { "input/input*/event*", "/dev/input" },
};

static int open_file(const struct display *display, const char *file, int flags)
{
	char path[PATH_MAX + VALUE_SIZE + 1];

	snprintf(path, sizeof(path), "%s/%s", display->path, file);
	return open(path, flags | O_CLOEXEC);
}

static ssize_t read_file(const struct display *display, const char *file, void *data, size_t size)
{
	int fd = open_file(display, file, O_RDONLY);
	ssize_t length;

	if (fd < 0)
		return -1;
	length = read(fd, data, size);
	close(fd);
	return length;
}

bool display_has(const struct display *display, const char *file)
{
	int fd = open_file(display, file, O_PATH);

	return fd >= 0 && !close(fd);
}

bool display_read(const struct display *display, const char *file, char value[VALUE_SIZE])
{
	ssize_t length = read_file(display, file, value, VALUE_SIZE - 1);

	value[length < 0 ? 0 : length] = '\0';
	value[strcspn(value, "\n")] = '\0';
	return length >= 0;
}

long display_number(const struct display *display, const char *file, long otherwise)
{
	char value[VALUE_SIZE];

	return display_read(display, file, value) ? strtol(value, NULL, 10) : otherwise;
}

int display_write(const struct display *display, const char *file, const char *value)
{
	int fd = open_file(display, file, O_WRONLY);
	int error;

	if (fd < 0)
		return errno;
	/* Without the newline, an empty value would never reach the driver to be refused. */
	error = dprintf(fd, "%s\n", value) < 0 ? errno : 0;
	close(fd);
	return error;
}

unsigned int display_property(const struct display *display, const char *name,
			      unsigned int otherwise)
{
	char file[VALUE_SIZE];
	uint32_t cell;

	snprintf(file, sizeof(file), "of_node/%s", name);
	if (read_file(display, file, &cell, sizeof(cell)) != sizeof(cell))
		return otherwise;
	return be32toh(cell);
}

int display_open(const struct display *display, enum node node)
{
	int fd = open(display->node[node], O_WRONLY | O_CLOEXEC);

	if (fd < 0 && errno == EACCES)
		warnx("%s may not be written: use sudo, or join the group video",
		      display->node[node]);
	else if (fd < 0)
		warn("%s", display->node[node]);
	return fd;
}

/* A module's own compatible may come before the chip's. */
static bool find_chip(struct display *display)
{
	char list[VALUE_SIZE] = "";
	ssize_t length = read_file(display, "of_node/compatible", list, sizeof(list) - 1);

	for (const char *entry = list; entry - list < length; entry += strlen(entry) + 1) {
		if (!strncmp(entry, FAMILY, strlen(FAMILY))) {
			snprintf(display->chip, sizeof(display->chip), "%s",
				 entry + strlen(VENDOR));
			return true;
		}
	}
	return false;
}

static void find_node(struct display *display, enum node node)
{
	char pattern[PATH_MAX + VALUE_SIZE];
	glob_t found;

	snprintf(pattern, sizeof(pattern), "%s/%s", display->path, nodes[node].pattern);
	if (!glob(pattern, 0, NULL, &found))
		snprintf(display->node[node], sizeof(display->node[node]), "%s/%s",
			 nodes[node].directory, basename(found.gl_pathv[0]));
	globfree(&found);
}

static bool describe(struct display *display, const char *bus, const char *path)
{
	*display = (struct display){ .bus = bus };
	snprintf(display->path, sizeof(display->path), "%s", path);
	snprintf(display->name, sizeof(display->name), "%s", basename(path));
	if (!find_chip(display))
		return false;

	display->bound = display_has(display, "power_state");
	for (enum node node = 0; node < NODE_COUNT; node++)
		find_node(display, node);
	return true;
}

size_t display_find_all(struct display **displays)
{
	struct display display;
	size_t count = 0;
	glob_t devices;

	*displays = NULL;
	for (size_t bus = 0; bus < ARRAY_SIZE(buses); bus++) {
		glob(buses[bus].devices, 0, NULL, &devices);
		for (size_t i = 0; i < devices.gl_pathc; i++) {
			if (!describe(&display, buses[bus].name, devices.gl_pathv[i]))
				continue;
			*displays = reallocarray(*displays, count + 1, sizeof(display));
			if (!*displays)
				errx(EXIT_FAILURE, "out of memory");
			(*displays)[count++] = display;
		}
		globfree(&devices);
	}
	return count;
}

static bool is_called(const struct display *display, const char *name)
{
	char path[PATH_MAX];

	if (!strcmp(name, display->name) || !strcasecmp(name, display->chip))
		return true;
	if (strchr(name, '/') && realpath(name, path))
		name = basename(path);
	for (enum node node = 0; node < NODE_COUNT; node++)
		if (*display->node[node] && !strcmp(name, basename(display->node[node])))
			return true;
	return false;
}

static void complain(const struct display *all, size_t count, const char *wanted, size_t matches)
{
	if (!count) {
		warnx("the device tree has no display: is the overlay loaded?");
		return;
	}
	if (matches)
		warnx("%zu displays would do; name one of these with --display:", matches);
	else
		warnx("there is no display '%s'; there are:", wanted);
	for (size_t i = 0; i < count; i++)
		fprintf(stderr, "  %s (%s)\n", all[i].name, all[i].chip);
}

bool display_choose(struct display *display, const char *wanted)
{
	struct display *all;
	size_t count = display_find_all(&all);
	size_t matches = 0;

	for (size_t i = 0; i < count; i++) {
		if (!wanted || is_called(&all[i], wanted)) {
			*display = all[i];
			matches++;
		}
	}
	if (matches != 1)
		complain(all, count, wanted, matches);
	free(all);

	if (matches == 1 && !display->bound)
		return fail("%s has no driver: the module is missing, or dmesg says why",
			    display->name);
	return matches == 1;
}
