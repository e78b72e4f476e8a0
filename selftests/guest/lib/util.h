/* SPDX-License-Identifier: GPL-2.0-only */
/* Helpers for small files and for waiting. As in the whole library, errors are negative errnos. */
#ifndef LIB_UTIL_H
#define LIB_UTIL_H

#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <sys/ioctl.h>

#define PRINTF_LIKE(string, first) __attribute__((__format__(printf, string, first)))

/* Reads return the length. Text is NUL-terminated, with its last newline removed. */
int file_read(void *buf, size_t size, const char *path_fmt, ...) PRINTF_LIKE(3, 4);
int file_read_text(char *buf, size_t size, const char *path_fmt, ...) PRINTF_LIKE(3, 4);
int file_write(const char *text, const char *path_fmt, ...) PRINTF_LIKE(2, 3);
/* The last component of the first path that matches a shell pattern. */
int file_find(char *name, size_t size, const char *pattern_fmt, ...) PRINTF_LIKE(3, 4);

/*
 * Whether a device's first probe has succeeded. Until then its children may be
 * in sysfs and yet lack their nodes in /dev.
 */
bool device_probed(const char *directory);

/* Also succeeds if the module was not loaded. */
int module_unload(const char *name);

static inline int try_ioctl(int fd, unsigned long request, void *arg)
{
	return ioctl(fd, request, arg) < 0 ? -errno : 0;
}

/* Whether this is the debug kernel, which is ten times slower. */
bool is_debug_kernel(void);

long long now_us(void);
/* Polls at growing intervals, to keep long waits cheap; -ETIMEDOUT after SIM_TIMEOUT_MS. */
int wait_until(bool (*done)(void *arg), void *arg);

#endif
