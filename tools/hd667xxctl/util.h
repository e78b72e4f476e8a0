/* SPDX-License-Identifier: GPL-2.0-only */
/* A function of this program that fails has told the user why, unless its comment says not. */
#ifndef UTIL_H
#define UTIL_H

#include <err.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define EXIT_USAGE		2

/* Tells the user, and is false. */
#define fail(...)		(warnx(__VA_ARGS__), false)

static inline void *allocate(size_t count, size_t size)
{
	void *memory = calloc(count, size);

	if (!memory)
		errx(EXIT_FAILURE, "out of memory");
	return memory;
}

#endif
