/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Throughout hd667xxctl, a function that fails prints the reason, unless its comment says
 * otherwise.
 */
#ifndef UTIL_H
#define UTIL_H

#include <err.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <time.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define PRINTF_LIKE(string, first)	__attribute__((__format__(printf, string, first)))
#define EXIT_USAGE		2

/* Prints an error and evaluates to false. */
#define fail(...)		(warnx(__VA_ARGS__), false)

static inline void *allocate(size_t count, size_t size)
{
	void *memory = calloc(count, size);

	if (!memory)
		errx(EXIT_FAILURE, "out of memory");
	return memory;
}

static inline void *resize(void *memory, size_t count, size_t size)
{
	memory = reallocarray(memory, count, size);
	if (!memory)
		errx(EXIT_FAILURE, "out of memory");
	return memory;
}

static inline int64_t now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static inline void sleep_until(int64_t ms)
{
	struct timespec then = { ms / 1000, ms % 1000 * 1000000 };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &then, NULL);
}

#endif
