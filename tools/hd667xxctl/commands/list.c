// SPDX-License-Identifier: GPL-2.0-only
/* hd667xxctl list: print the displays as text or JSON. */

#include <stdio.h>
#include <string.h>

#include "device/status.h"
#include "json.h"
#include "request.h"

#define UNKNOWN		(-1)
#define TITLE		"  %-8s"

static const char *const node_names[NODE_COUNT] = {
	[NODE_FB] = "fb",
	[NODE_CARD] = "card",
	[NODE_LCD] = "lcd",
	[NODE_KEYS] = "keys",
};

static const struct {
	const char *file;
	const char *title;
} voltages[] = {
	{ "lcd_supply_microvolts", "supply" },
	{ "lcd_microvolts", "drive" },
};

static void print_link(const struct display *display)
{
	char state[VALUE_SIZE];
	const char *fault = status_link_fault(display, state);

	if (fault)
		printf(TITLE "%s: %s\n", "link", state, fault);
	else if (!strcmp(state, "read-unusable"))
		printf(TITLE "%s: reads make no sense, but drawing needs none\n", "link", state);
	else if (*state)
		printf(TITLE "%s\n", "link", state);
}

static void print_drive(const struct display *display)
{
	char state[VALUE_SIZE], advice[VALUE_SIZE];

	for (size_t i = 0; i < ARRAY_SIZE(voltages); i++) {
		long microvolts = display_number(display, voltages[i].file, UNKNOWN);

		if (microvolts != UNKNOWN)
			printf(TITLE "%.2f V\n", voltages[i].title, microvolts / 1e6);
	}
	if (display_read(display, "drive_state", state) && strcmp(state, "ok") &&
	    display_read(display, "drive_advice", advice))
		printf(TITLE "%s: %s\n", "picture", state, advice);
}

static void print_text(const struct display *display)
{
	char state[VALUE_SIZE];

	printf("%s: %s on %s\n", display->name, display->chip, display->bus);
	if (!display_read(display, "power_state", state)) {
		printf("  no driver: 'hd667xxctl check' or dmesg says why\n");
		return;
	}
	printf(TITLE "%s%s\n", "power", state, status_blanked(display) ? ", but blanked" : "");
	print_link(display);
	for (enum node node = 0; node < NODE_COUNT; node++)
		if (*display->node[node])
			printf(TITLE "%s\n", node_names[node], display->node[node]);
	print_drive(display);
}

static void print_file_as_json(const struct display *display, const char *file)
{
	char value[VALUE_SIZE];

	display_read(display, file, value);
	json_string(file, value);
}

static void print_json(const struct display *display)
{
	json_open(NULL, '{');
	json_string("name", display->name);
	json_string("chip", display->chip);
	json_string("bus", display->bus);
	json_string("sysfs", display->path);
	print_file_as_json(display, "power_state");
	print_file_as_json(display, "link_state");
	for (enum node node = 0; node < NODE_COUNT; node++)
		json_string(node_names[node], display->node[node]);
	for (size_t i = 0; i < ARRAY_SIZE(voltages); i++) {
		long microvolts = display_number(display, voltages[i].file, UNKNOWN);

		if (microvolts == UNKNOWN)
			json_string(voltages[i].file, NULL);
		else
			json_number(voltages[i].file, microvolts);
	}
	print_file_as_json(display, "drive_state");
	print_file_as_json(display, "drive_advice");
	json_bool("blanked", status_blanked(display));
	json_bool("bound", display->bound);
	json_close('}');
}

int run_list(struct request *request)
{
	struct display *all;
	size_t count = display_find_all(&all);

	if (request->json) {
		json_open(NULL, '[');
		for (size_t i = 0; i < count; i++)
			print_json(&all[i]);
		json_close(']');
	} else {
		for (size_t i = 0; i < count; i++)
			print_text(&all[i]);
		if (!count)
			warnx("the device tree has no display: is the overlay loaded?");
	}
	free(all);
	return EXIT_SUCCESS;
}
