// SPDX-License-Identifier: GPL-2.0-only
/* Collect the results of the checks, and print them as text or JSON. */

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "check/report.h"
#include "json.h"

#define WIDTH		79
#define DETAIL_COLUMN	22
#define ADVICE_COLUMN	17

static const char *const result_names[RESULTS] = {
	[PASSED] = "ok",
	[UNTESTED] = "untested",
	[WARNING] = "warning",
	[FAULT] = "fault",
};

static void add(struct report *report, const struct step *start, const char *detail,
		va_list arguments)
{
	struct step *step = &report->step[report->steps++];

	*step = *start;
	vsnprintf(step->detail, sizeof(step->detail), detail, arguments);
}

void report_pass(struct report *report, const char *name, const char *detail, ...)
{
	va_list arguments;

	va_start(arguments, detail);
	add(report, &(struct step){ .name = name }, detail, arguments);
	va_end(arguments);
}

void report_add(struct report *report, const char *name, enum result result, const char *cause,
		const char *detail, ...)
{
	va_list arguments;

	va_start(arguments, detail);
	add(report, &(struct step){ .name = name, .result = result, .cause = cause }, detail,
	    arguments);
	va_end(arguments);
}

void report_advise(struct report *report, const char *advice, ...)
{
	struct step *step = &report->step[report->steps - 1];
	size_t length = strlen(step->advice);
	va_list arguments;

	va_start(arguments, advice);
	vsnprintf(step->advice + length, sizeof(step->advice) - length, advice, arguments);
	va_end(arguments);
}

const struct step *report_verdict(const struct report *report)
{
	const struct step *verdict = report->step;

	for (unsigned int i = 1; i < report->steps; i++)
		if (report->step[i].result > verdict->result)
			verdict = &report->step[i];
	return verdict;
}

/* The cursor must already be at column @indent. */
static void print_wrapped(const char *text, int indent)
{
	for (int column = indent; *text; text += strspn(text, " ")) {
		int length = strcspn(text, " ");

		if (column > indent && column + 1 + length > WIDTH)
			column = printf("\n%*s", indent, "") - 1;
		column += printf("%s%.*s", column > indent ? " " : "", length, text);
		text += length;
	}
	putchar('\n');
}

static void print_titled(const char *title, const char *text)
{
	printf("%-*s", ADVICE_COLUMN, title);
	print_wrapped(text, ADVICE_COLUMN);
}

void report_print(const struct report *report)
{
	const struct step *verdict = report_verdict(report);
	const struct display *display = report->display;

	if (display)
		printf("%s: %s%s%s\n", display->name, display->chip, display->bus ? " on " : "",
		       display->bus ?: "");
	for (const struct step *step = report->step; step < report->step + report->steps; step++) {
		printf("  %-10s%-10s", step->name, result_names[step->result]);
		print_wrapped(step->detail, DETAIL_COLUMN);
	}

	/* The verdict's own advice comes last. */
	for (const struct step *step = report->step; step < report->step + report->steps; step++)
		if (step->result == UNTESTED && *step->advice && verdict->result != UNTESTED)
			print_titled("To test more:", step->advice);
	if (verdict->result >= WARNING) {
		print_titled("Likeliest cause:", verdict->detail);
		print_titled("What to do:", verdict->advice);
		return;
	}
	print_titled("No fault found.",
		     "If the panel is blank, sweep the contrast with 'hd667xxctl calibrate'. If it stays so, measure the LCD supply, which no test here can see.");
	if (verdict->result == UNTESTED)
		print_titled("To test more:", verdict->advice);
}

static void print_finding(const struct step *step)
{
	json_string("result", result_names[step->result]);
	json_string("cause", step->cause);
	json_string("detail", step->detail);
	json_string("advice", step->advice);
}

void report_print_json(const struct report *report)
{
	const struct step *verdict = report_verdict(report);
	const struct display *display = report->display;

	json_open(NULL, '{');
	json_string("name", display ? display->name : NULL);
	json_string("chip", display ? display->chip : NULL);
	json_string("bus", display ? display->bus : NULL);
	print_finding(verdict->result == PASSED ? &(struct step){ } : verdict);
	json_open("steps", '[');
	for (const struct step *step = report->step; step < report->step + report->steps; step++) {
		json_open(NULL, '{');
		json_string("step", step->name);
		print_finding(step);
		json_close('}');
	}
	json_close(']');
	json_close('}');
}
