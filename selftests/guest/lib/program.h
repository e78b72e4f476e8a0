/* SPDX-License-Identifier: GPL-2.0-only */
/* One of Debian's programs, running beside the test. */
#ifndef LIB_PROGRAM_H
#define LIB_PROGRAM_H

#include <sys/types.h>

#include "display.h"

/* It waits for the host's files, on the host's clock. */
#define PROGRAM_PATIENCE_S	600

struct program {
	pid_t pid;
	int input;
};

/* Runs a shell command. Its output goes to /out/programs.log, and its input stays open. */
int program_start(struct program *program, const char *fmt, ...) PRINTF_LIKE(2, 3);
void program_stop(struct program *program);
/*
 * Waits for as long as it runs for the glass to show @picture, down to row @rows.
 * Returns the number of wrong dots.
 */
int program_wait(const struct program *program, const struct display *display,
		 const struct sim_image *picture, int rows);
/* The same, and then stops it. */
int program_shows(struct program *program, const struct display *display,
		  const struct sim_image *picture, int rows);

#endif
