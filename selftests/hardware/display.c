// SPDX-License-Identifier: GPL-2.0-only
/* Finding the displays, and their files in sysfs and debugfs. */
#include <err.h>
#include <glob.h>
#include <sched.h>
#include <stdarg.h>
#include <sys/mount.h>

#include "hardware.h"

/* Documentation/healing.rst gives the number of checks in a pass. */
static const struct chip chips[] = {
	{ "hd66750s", "0750", GREY, 768 },
	{ "hd66753", "0753", GREY, 924 },
	{ "hd66760", "8760", COLOR, 1440 },
	{ "hd66724", NULL, MONO, 35 },
	{ "hd66725", NULL, MONO, 35 },
	{ "hd66705u", NULL, 0, 35 },
	{ "hd66764", NULL, 0, 0 },
};

const char *last_name(const char *path)
{
	return strrchr(path, '/') + 1;
}

/* Finds the first path that matches a shell pattern. */
bool find_path(char path[VALUE_SIZE], const char *pattern, ...)
{
	char filled[PATH_MAX];
	glob_t found;
	va_list args;

	va_start(args, pattern);
	vsnprintf(filled, sizeof(filled), pattern, args);
	va_end(args);
	if (glob(filled, 0, NULL, &found))
		return false;
	snprintf(path, VALUE_SIZE, "%s", found.gl_pathv[0]);
	globfree(&found);
	return true;
}

static int open_in(const char *directory, const char *name, int flags)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", directory, name);
	return open(path, flags);
}

ssize_t read_file(const char *directory, const char *name, char *buf, size_t size)
{
	int fd = open_in(directory, name, O_RDONLY);
	ssize_t length;

	buf[0] = '\0';
	if (fd < 0)
		return -1;
	length = read(fd, buf, size - 1);
	close(fd);
	if (length > 0)
		buf[length - (buf[length - 1] == '\n')] = '\0';
	return length;
}

bool has(const struct display *display, const char *file)
{
	int fd = open_in(display->path, file, O_PATH);

	return fd >= 0 && !close(fd);
}

const char *get(const struct display *display, const char *file)
{
	static char value[VALUE_SIZE];

	read_file(display->path, file, value, sizeof(value));
	return value;
}

bool is(const struct display *display, const char *file, const char *value)
{
	char found[VALUE_SIZE];

	return read_file(display->path, file, found, sizeof(found)) >= 0 && !strcmp(found, value);
}

bool put(const struct display *display, const char *file, const char *value)
{
	int fd = open_in(display->path, file, O_WRONLY);
	bool ok;

	if (fd < 0)
		return false;
	ok = write(fd, value, strlen(value)) >= 0;
	close(fd);
	return ok;
}

/* No other process sees the mount. If it fails, the tests that need it are skipped. */
void mount_debugfs(void)
{
	if (access(DEBUGFS, F_OK) && !unshare(CLONE_NEWNS) &&
	    !mount(NULL, "/", NULL, MS_REC | MS_SLAVE, NULL))
		mount("debugfs", "/sys/kernel/debug", "debugfs", 0, NULL);
}

long long counter(const struct display *display, const char *name)
{
	char directory[VALUE_SIZE], value[32];

	snprintf(directory, sizeof(directory), DEBUGFS "/%s", display->name);
	return read_file(directory, name, value, sizeof(value)) > 0 ? atoll(value) : -1;
}

/* An LCD module's own compatible may come before the chip's. */
static const struct chip *chip_of(const char *device)
{
	char list[VALUE_SIZE];
	ssize_t length = read_file(device, "of_node/compatible", list, sizeof(list));

	for (const char *entry = list; entry - list < length; entry += strlen(entry) + 1)
		for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
			if (!strncmp(entry, "hit,", 4) && !strcmp(entry + 4, chips[i].name))
				return &chips[i];
	return NULL;
}

static void find_node(const char *device, const char *pattern, const char *directory,
		      char node[64])
{
	char path[VALUE_SIZE];

	if (find_path(path, "%s/%s", device, pattern))
		snprintf(node, 64, "%s/%.32s", directory, last_name(path));
}

size_t find_displays(struct display **displays)
{
	glob_t devices = { };
	size_t count = 0;

	glob("/sys/bus/spi/devices/*", 0, NULL, &devices);
	glob("/sys/bus/i2c/devices/*", GLOB_APPEND, NULL, &devices);
	glob("/sys/bus/platform/devices/*", GLOB_APPEND, NULL, &devices);
	*displays = calloc(devices.gl_pathc + 1, sizeof(**displays));
	if (!*displays)
		err(EXIT_FAILURE, "calloc");

	for (size_t i = 0; i < devices.gl_pathc; i++) {
		struct display *display = *displays + count;
		const char *path = devices.gl_pathv[i];

		display->chip = chip_of(path);
		if (!display->chip)
			continue;
		snprintf(display->path, sizeof(display->path), "%s", path);
		find_node(path, "drm/card*", "/dev/dri", display->card);
		find_node(path, "graphics/fb*", "/dev", display->fb);
		find_node(path, "misc/lcd*", "/dev", display->lcd);
		find_node(path, "input/input*/event*", "/dev/input", display->keys);
		count++;
	}
	globfree(&devices);
	return count;
}
