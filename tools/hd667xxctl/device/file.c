// SPDX-License-Identifier: GPL-2.0-only
/* Small files, as in sysfs. */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "device/file.h"

static int open_file(const char *directory, const char *name, int flags)
{
	char path[2 * PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", directory, name);
	return open(path, flags | O_CLOEXEC);
}

bool file_exists(const char *directory, const char *name)
{
	int fd = open_file(directory, name, O_PATH);

	return fd >= 0 && !close(fd);
}

ssize_t file_read(const char *directory, const char *name, void *data, size_t size)
{
	int fd = open_file(directory, name, O_RDONLY);
	ssize_t length;

	if (fd < 0)
		return -1;
	length = read(fd, data, size);
	close(fd);
	return length;
}

bool file_read_text(const char *directory, const char *name, char value[VALUE_SIZE])
{
	ssize_t length = file_read(directory, name, value, VALUE_SIZE - 1);

	value[length < 0 ? 0 : length] = '\0';
	value[strcspn(value, "\n")] = '\0';
	return length >= 0;
}

long file_read_number(const char *directory, const char *name, long fallback)
{
	char value[VALUE_SIZE];

	return file_read_text(directory, name, value) ? strtol(value, NULL, 10) : fallback;
}

bool file_write_text(const char *directory, const char *name, const char *value)
{
	int fd = open_file(directory, name, O_WRONLY);
	bool done;

	if (fd < 0)
		return false;
	/*
	 * Without the newline an empty value would write nothing, and the driver could
	 * not reject it.
	 */
	done = dprintf(fd, "%s\n", value) >= 0;
	close(fd);
	return done;
}
