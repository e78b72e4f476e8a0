/* SPDX-License-Identifier: GPL-2.0-only */
/* The C library has the same functions. */
#ifndef HOST_LINUX_STRING_H
#define HOST_LINUX_STRING_H

#include <linux/types.h>
#include <string.h>

/* These two are in lib/strings.c. */
char *skip_spaces(const char *text);
char *strim(char *text);

#endif
