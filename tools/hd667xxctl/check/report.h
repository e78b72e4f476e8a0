/* SPDX-License-Identifier: GPL-2.0-only */
/* The results of "check" for one display. */
#ifndef REPORT_H
#define REPORT_H

#include "device/display.h"

#define MAX_STEPS	11

/* In rising order of severity. */
enum result { PASSED, UNTESTED, WARNING, FAULT, RESULTS };

struct step {
	const char *name;
	enum result result;
	char detail[2 * VALUE_SIZE];
	/* Only for a step that did not pass. */
	const char *cause;		/* a keyword for the JSON */
	char advice[2 * VALUE_SIZE];
};

struct report {
	const struct display *display;	/* or NULL if there is none */
	struct step step[MAX_STEPS];
	unsigned int steps;
};

void report_pass(struct report *report, const char *name, const char *detail, ...)
	PRINTF_LIKE(3, 4);
/* Adds a step that did not pass. Call report_advise() next. */
void report_add(struct report *report, const char *name, enum result result, const char *cause,
		const char *detail, ...) PRINTF_LIKE(5, 6);
/* Appends to the advice of the last step. */
void report_advise(struct report *report, const char *advice, ...) PRINTF_LIKE(2, 3);

/* The most severe step. The earliest wins a tie, because later steps depend on earlier ones. */
const struct step *report_verdict(const struct report *report);
void report_print(const struct report *report);
void report_print_json(const struct report *report);

/* The checks. check_system() returns false if the other checks cannot run. */
void check_orphan(struct report *report);
bool check_system(struct report *report);
void check_chip(struct report *report);
/* Adds a step only if the driver has ignored a property. */
void check_ignored(struct report *report);

#endif
