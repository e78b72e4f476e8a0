// SPDX-License-Identifier: GPL-2.0-only
/* Print the displays, for people or for programs. */

#include <stdio.h>

#include "display.h"
#include "list.h"

#define UNKNOWN		(-1)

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

static void print_text(const struct display *display)
{
	char state[VALUE_SIZE];

	printf("%s: %s on %s\n", display->name, display->chip, display->bus);
	if (!display_read(display, "power_state", state)) {
		printf("  no driver: the module is missing, or dmesg says why\n");
		return;
	}
	printf("  %-8s%s\n", "power", state);
	for (enum node node = 0; node < NODE_COUNT; node++)
		if (*display->node[node])
			printf("  %-8s%s\n", node_names[node], display->node[node]);
	for (size_t i = 0; i < ARRAY_SIZE(voltages); i++) {
		long microvolts = display_number(display, voltages[i].file, UNKNOWN);

		if (microvolts != UNKNOWN)
			printf("  %-8s%.2f V\n", voltages[i].title, microvolts / 1e6);
	}
}

void list_as_text(void)
{
	struct display *all;
	size_t count = display_find_all(&all);

	for (size_t i = 0; i < count; i++)
		print_text(&all[i]);
	if (!count)
		warnx("the device tree has no display: is the overlay loaded?");
	free(all);
}

/* Prints a member and its comma. An empty @value is null. */
static void print_string(const char *key, const char *value)
{
	if (!*value) {
		printf("    \"%s\": null,\n", key);
		return;
	}
	printf("    \"%s\": \"", key);
	for (const unsigned char *c = (const unsigned char *)value; *c; c++)
		printf(*c < ' ' || *c > '~' || *c == '"' || *c == '\\' ? "\\u%04x" : "%c", *c);
	printf("\",\n");
}

static void print_json(const struct display *display)
{
	char state[VALUE_SIZE];

	printf("\n  {\n");
	print_string("name", display->name);
	print_string("chip", display->chip);
	print_string("bus", display->bus);
	print_string("sysfs", display->path);
	display_read(display, "power_state", state);
	print_string("power_state", state);
	for (enum node node = 0; node < NODE_COUNT; node++)
		print_string(node_names[node], display->node[node]);
	for (size_t i = 0; i < ARRAY_SIZE(voltages); i++) {
		long microvolts = display_number(display, voltages[i].file, UNKNOWN);

		if (microvolts == UNKNOWN)
			print_string(voltages[i].file, "");
		else
			printf("    \"%s\": %ld,\n", voltages[i].file, microvolts);
	}
	printf("    \"bound\": %s\n  }", display->bound ? "true" : "false");
}

void list_as_json(void)
{
	struct display *all;
	size_t count = display_find_all(&all);

	printf("[");
	for (size_t i = 0; i < count; i++) {
		print_json(&all[i]);
		printf(i + 1 < count ? "," : "\n");
	}
	printf("]\n");
	free(all);
}
