/* SPDX-License-Identifier: GPL-2.0-only */
/* The parsed command line, and the commands. Each command returns the exit status. */
#ifndef REQUEST_H
#define REQUEST_H

#include "device/display.h"

#define LOOPS_FROM_FILE	(-1)

struct request {
	const char *display_name;
	struct display display;		/* set for commands that need a bound display */
	char **words;			/* after the command; ends in NULL */
	int count;

	uint32_t background;
	const char *file, *font;
	long loops;
	long delay_ms;
	bool json, diffuse, scroll, persist, undo;
};

static inline int exit_status(bool done)
{
	return done ? EXIT_SUCCESS : EXIT_FAILURE;
}

int run_calibrate(struct request *request);
int run_check(struct request *request);
int run_console(struct request *request);
int run_get(struct request *request);
int run_list(struct request *request);
int run_pattern(struct request *request);
int run_set(struct request *request);
int run_show(struct request *request);
int run_text(struct request *request);

#endif
