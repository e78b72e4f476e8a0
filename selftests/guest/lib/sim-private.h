/* SPDX-License-Identifier: GPL-2.0-only */
/* Shared by sim.c and sim-state.c, which implement sim.h. */
#ifndef LIB_SIM_PRIVATE_H
#define LIB_SIM_PRIVATE_H

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "sim.h"
#include "util.h"

#define TEXT_SIZE	(64 * 1024)
#define POLL_US		2000

/* Repeats the loop body, at growing intervals, until it exits or SIM_TIMEOUT_MS has passed. */
#define poll_until_timeout(start) \
	for (long long start = now_us(); now_us() - start < SIM_TIMEOUT_MS * 1000LL; \
	     usleep(POLL_US + (now_us() - start) / 8))

static inline void __attribute__((__noreturn__)) bail_out(const char *what, const char *name)
{
	printf("Bail out! %s: %s\n", what, name);
	exit(EXIT_FAILURE);
}

#endif
