/* SPDX-License-Identifier: GPL-2.0-only */
/* Small files, as in sysfs. These functions print nothing, and leave the cause in errno. */
#ifndef FILE_H
#define FILE_H

#include <sys/types.h>

#include "util.h"

#define VALUE_SIZE	512

bool file_exists(const char *directory, const char *name);
ssize_t file_read(const char *directory, const char *name, void *data, size_t size);
/* Reads up to the first newline or NUL. @value is "" after a failure. */
bool file_read_text(const char *directory, const char *name, char value[VALUE_SIZE]);
long file_read_number(const char *directory, const char *name, long fallback);
bool file_write_text(const char *directory, const char *name, const char *value);

#endif
