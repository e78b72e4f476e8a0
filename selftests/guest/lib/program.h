/* SPDX-License-Identifier: GPL-2.0-only */
/* Runs one of Debian's programs in the background of a test. */
#ifndef LIB_PROGRAM_H
#define LIB_PROGRAM_H

#include <sys/types.h>

#include "display.h"

/* Generous, because programs load their files from the host, in the host's real time. */
#define PROGRAM_PATIENCE_S	600

struct program {
	pid_t pid;
	int input;
};

/* Runs a shell command. Its output goes to /out/programs.log, and its input stays open. */
int program_start(struct program *program, const char *fmt, ...) PRINTF_LIKE(2, 3);
void program_stop(struct program *program);
/*
 * Waits, while the program runs, for the panel to show the first @rows rows of @picture.
 * Returns the number of wrong pixels.
 */
int program_wait(const struct program *program, const struct display *display,
		 const struct sim_image *picture, int rows);
/* program_wait(), then program_stop(). */
int program_shows(struct program *program, const struct display *display,
		  const struct sim_image *picture, int rows);

#endif
