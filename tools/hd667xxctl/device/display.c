// SPDX-License-Identifier: GPL-2.0-only
/* Find the displays and their device nodes. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>

#include "device/display.h"

#define VENDOR		"hit,"
#define FAMILY		VENDOR "hd667"

static const struct bus {
	const char *name, *subsystem;
} buses[] = { { "spi", "spi" }, { "i2c", "i2c" }, { "gpio", "platform" } };

static const struct {
	const char *pattern;
	const char *directory;
} nodes[NODE_COUNT] = {
	[NODE_FB] = { "graphics/fb*", "/dev" },
	[NODE_CARD] = { "drm/card*", "/dev/dri" },
	[NODE_LCD] = { "misc/lcd*", "/dev" },
	[NODE_KEYS] = { "input/input*/event*", "/dev/input" },
};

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

/* An LCD module's own compatible may come before the chip's. */
bool display_chip_of(const char *node, char chip[VALUE_SIZE])
{
	char list[VALUE_SIZE] = "";
	ssize_t length = file_read(node, "compatible", list, sizeof(list) - 1);

	for (const char *entry = list; entry - list < length; entry += strlen(entry) + 1) {
		if (!strncmp(entry, FAMILY, strlen(FAMILY))) {
			snprintf(chip, VALUE_SIZE, "%s", entry + strlen(VENDOR));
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

static bool describe(struct display *display, const struct bus *bus, const char *path)
{
	char link[PATH_MAX];

	*display = (struct display){ .bus = bus->name, .subsystem = bus->subsystem };
	snprintf(display->path, sizeof(display->path), "%s", path);
	snprintf(display->name, sizeof(display->name), "%s", basename(path));
	snprintf(link, sizeof(link), "%s/of_node", path);
	if (!display_chip_of(link, display->chip) || !realpath(link, display->of_node))
		return false;

	display->bound = display_has(display, "power_state");
	for (enum node node = 0; node < NODE_COUNT; node++)
		find_node(display, node);
	return true;
}

size_t display_find_all(struct display **displays)
{
	char pattern[PATH_MAX];
	struct display display;
	size_t count = 0;
	glob_t devices;

	*displays = NULL;
	for (const struct bus *bus = buses; bus < buses + ARRAY_SIZE(buses); bus++) {
		snprintf(pattern, sizeof(pattern), "/sys/bus/%s/devices/*", bus->subsystem);
		glob(pattern, 0, NULL, &devices);
		for (size_t i = 0; i < devices.gl_pathc; i++) {
			if (!describe(&display, bus, devices.gl_pathv[i]))
				continue;
			*displays = resize(*displays, count + 1, sizeof(display));
			(*displays)[count++] = display;
		}
		globfree(&devices);
	}
	return count;
}

static bool matches_name(const struct display *display, const char *name)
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

static void print_match_error(const struct display *all, size_t count, const char *wanted,
			      size_t matches)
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

bool display_find(struct display *display, const char *wanted)
{
	struct display *all;
	size_t count = display_find_all(&all);
	size_t matches = 0;

	for (size_t i = 0; i < count; i++) {
		if (!wanted || matches_name(&all[i], wanted)) {
			*display = all[i];
			matches++;
		}
	}
	if (matches != 1)
		print_match_error(all, count, wanted, matches);
	free(all);
	return matches == 1;
}

bool display_find_bound(struct display *display, const char *wanted)
{
	if (!display_find(display, wanted))
		return false;
	if (!display->bound)
		return fail("%s has no driver: 'hd667xxctl check' or dmesg says why",
			    display->name);
	return true;
}
