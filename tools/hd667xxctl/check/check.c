// SPDX-License-Identifier: GPL-2.0-only
/* hd667xxctl check: diagnose each display, including nodes for which the kernel has no device. */

#include <stdio.h>
#include <string.h>

#include "check/report.h"
#include "json.h"
#include "request.h"

#define EXIT_UNTESTED	3
#define EXIT_WARNING	4

#define BUS_DEVICES	"/sys/bus/{platform,amba,i2c,spi}/devices/*"

struct survey {
	const struct request *request;
	struct display *displays;
	size_t count;
	unsigned int reports;
	enum result worst;
};

static void publish(struct survey *survey, const struct report *report)
{
	enum result result = report_verdict(report)->result;

	if (survey->request->json) {
		report_print_json(report);
	} else {
		if (survey->reports)
			putchar('\n');
		report_print(report);
	}
	survey->reports++;
	if (result > survey->worst)
		survey->worst = result;
}

static void examine(struct survey *survey, const struct display *display)
{
	struct report report = { .display = display };

	if (check_system(&report)) {
		check_chip(&report);
		/* Last, so that any other warning is reported as the likelier cause. */
		check_ignored(&report);
	}
	publish(survey, &report);
}

static bool has_device(const struct survey *survey, const char *node)
{
	for (size_t i = 0; i < survey->count; i++)
		if (!strcmp(node, survey->displays[i].of_node))
			return true;
	return false;
}

/* Whether @node is disabled, or its parent is enabled but has no device on this machine. */
static bool is_absent(const char *node)
{
	char bus[PATH_MAX], device[PATH_MAX];

	dt_parent(node, bus);
	return !dt_is_enabled(node) ||
	       (dt_is_enabled(bus) && !dt_find_device(bus, BUS_DEVICES, device));
}

/*
 * Reports a display node that has no device. If another display exists, an absent node is
 * taken to be deliberate and skipped.
 */
static bool examine_if_orphan(const char *node, void *context)
{
	struct survey *survey = context;
	struct display display = { };
	struct report report = { .display = &display };

	if (!display_chip_of(node, display.chip) || has_device(survey, node) ||
	    (survey->count && is_absent(node)))
		return false;
	snprintf(display.name, sizeof(display.name), "%s", basename(node));
	snprintf(display.of_node, sizeof(display.of_node), "%s", node);
	check_orphan(&report);
	publish(survey, &report);
	return false;
}

static void report_none(struct survey *survey)
{
	struct report report = { };

	report_add(&report, "overlay", FAULT, "no-overlay", "the device tree has no display");
	report_advise(&report,
		      "Add the overlay and reboot. On a Raspberry Pi that is a dtoverlay line in config.txt; one wrong parameter voids the whole line, and 'sudo vclog -m' says which.");
	publish(survey, &report);
}

static void examine_all(struct survey *survey)
{
	survey->count = display_find_all(&survey->displays);
	for (size_t i = 0; i < survey->count; i++)
		examine(survey, &survey->displays[i]);
	dt_search(examine_if_orphan, survey);
	if (!survey->reports)
		report_none(survey);
	free(survey->displays);
}

int run_check(struct request *request)
{
	static const int statuses[RESULTS] = {
		[PASSED] = EXIT_SUCCESS,
		[UNTESTED] = EXIT_UNTESTED,
		[WARNING] = EXIT_WARNING,
		[FAULT] = EXIT_FAILURE,
	};
	struct survey survey = { .request = request };

	if (request->display_name && !display_find(&request->display, request->display_name))
		return EXIT_FAILURE;

	if (request->json)
		json_open(NULL, '[');
	if (request->display_name)
		examine(&survey, &request->display);
	else
		examine_all(&survey);
	if (request->json)
		json_close(']');
	return statuses[survey.worst];
}
