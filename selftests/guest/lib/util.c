// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#include "sim.h"
#include "util.h"

#define FIRST_POLL_US	10000

#define FORMAT_PATH(path, fmt) do { \
	va_list args; \
	va_start(args, fmt); \
	vsnprintf(path, PATH_MAX, fmt, args); \
	va_end(args); \
} while (0)

static int read_path(const char *path, char *buf, size_t size)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	int length = 0, got;

	if (fd < 0)
		return -errno;
	while ((got = read(fd, buf + length, size - length)) > 0)
		length += got;
	if (got < 0)
		length = -errno;
	close(fd);
	return length;
}

int file_read(void *buf, size_t size, const char *path_fmt, ...)
{
	char path[PATH_MAX];

	FORMAT_PATH(path, path_fmt);
	return read_path(path, buf, size);
}

int file_read_text(char *buf, size_t size, const char *path_fmt, ...)
{
	char path[PATH_MAX];
	int length;

	FORMAT_PATH(path, path_fmt);
	length = read_path(path, buf, size - 1);
	if (length > 0 && buf[length - 1] == '\n')
		length--;
	buf[length < 0 ? 0 : length] = '\0';
	return length;
}

int file_write(const char *text, const char *path_fmt, ...)
{
	char path[PATH_MAX];
	int fd, ret;

	FORMAT_PATH(path, path_fmt);
	fd = open(path, O_WRONLY | O_NOCTTY | O_CLOEXEC);
	if (fd < 0)
		return -errno;
	ret = write(fd, text, strlen(text)) < 0 ? -errno : 0;
	close(fd);
	return ret;
}

int file_find(char *name, size_t size, const char *pattern_fmt, ...)
{
	char pattern[PATH_MAX];
	glob_t found;

	FORMAT_PATH(pattern, pattern_fmt);
	if (glob(pattern, 0, NULL, &found))
		return -ENOENT;
	snprintf(name, size, "%s", strrchr(found.gl_pathv[0], '/') + 1);
	globfree(&found);
	return 0;
}

bool device_probed(const char *directory)
{
	char name[32];

	/* "driver" appears as a probe begins; "waiting_for_supplier" goes once one succeeds. */
	return !file_find(name, sizeof(name), "%s/driver", directory) &&
	       file_find(name, sizeof(name), "%s/waiting_for_supplier", directory);
}

int module_unload(const char *name)
{
	return syscall(SYS_delete_module, name, O_NONBLOCK) && errno != ENOENT ? -errno : 0;
}

bool is_debug_kernel(void)
{
	return !access("/sys/kernel/debug/kmemleak", F_OK);
}

long long now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}

int wait_until(bool (*done)(void *arg), void *arg)
{
	long long deadline = now_us() + SIM_TIMEOUT_MS * 1000LL;

	for (int pause = FIRST_POLL_US; !done(arg); pause += pause / 2) {
		if (now_us() > deadline)
			return -ETIMEDOUT;
		usleep(pause < 1000000 ? pause : 1000000);
	}
	return 0;
}
