// SPDX-License-Identifier: GPL-2.0-only
/* Checks of the prerequisites for a display: overlay, module, supplies and probe. */

#include <stdio.h>
#include <string.h>
#include <sys/utsname.h>

#include "check/log.h"
#include "check/report.h"
#include "device/supply.h"

#define HOSTS		"/sys/{class/spi_master,bus/i2c/devices}/*"
#define DEFERRED	"/sys/kernel/debug/devices_deferred"

static const struct {
	const char *property, *title;
} supplies[] = {
	{ "vcc-supply", "Vcc" },
	{ "vci-supply", "Vci" },
	{ "vlcd-supply", "VLCD" },
};

void check_orphan(struct report *report)
{
	const char *node = report->display->of_node;
	char bus[PATH_MAX], host[PATH_MAX];

	dt_parent(node, bus);
	if (!dt_is_enabled(node) || !dt_is_enabled(bus)) {
		report_add(report, "overlay", FAULT, "disabled", "%s is disabled",
			   dt_path(dt_is_enabled(node) ? bus : node));
		report_advise(report, "Give it status = \"okay\".");
	} else if (!dt_find_device(bus, HOSTS, host)) {
		report_add(report, "overlay", FAULT, "no-bus", "%s has no driver", dt_path(bus));
		report_advise(report, "Load or enable the driver of that bus; dmesg may say more.");
	} else if (file_exists(node, "spi-3wire")) {
		report_add(report, "overlay", FAULT, "no-3wire",
			   "%s made no device of %s, which asks for three-wire SPI", basename(host),
			   dt_path(node));
		report_advise(report,
			      "Few hosts can do that. Join MISO to SDA, let MOSI reach SDA through a resistor, and use read-back in place of spi-3wire.");
	} else {
		report_add(report, "overlay", FAULT, "no-device", "%s made no device of %s",
			   basename(host), dt_path(node));
		report_advise(report,
			      "Its chip select or address is taken, or the host lacks its mode; dmesg says which.");
	}
}

/* Finds the first line of a file that has @text in it. */
static bool find_line(const char *path, const char *text, char line[VALUE_SIZE])
{
	FILE *file = fopen(path, "re");
	bool found = false;

	if (!file)
		return false;
	while (!found && fgets(line, VALUE_SIZE, file))
		found = strstr(line, text);
	fclose(file);
	if (found)
		line[strcspn(line, "\n")] = '\0';
	return found;
}

static bool check_module(struct report *report)
{
	const struct display *display = report->display;
	char module[NAME_MAX], path[PATH_MAX], line[VALUE_SIZE];
	struct utsname system;

	snprintf(module, sizeof(module), "hd667xx-%s", display->bus);
	snprintf(path, sizeof(path), "/sys/bus/%s/drivers", display->subsystem);
	if (file_exists(path, module)) {
		report_pass(report, "module", "%s", module);
		return true;
	}

	uname(&system);
	snprintf(path, sizeof(path), "/lib/modules/%s/modules.dep", system.release);
	if (find_line(path, module, line)) {
		report_add(report, "module", FAULT, "module-not-loaded",
			   "%s is installed, but not loaded", module);
		report_advise(report,
			      "Run 'sudo modprobe %s'. If that works, look for a blacklist in /etc/modprobe.d.",
			      module);
	} else {
		report_add(report, "module", FAULT, "no-module",
			   "%s is not installed for Linux %s", module, system.release);
		report_advise(report,
			      "Install this kernel's headers and run 'sudo dkms autoinstall'.");
	}
	return false;
}

static bool check_supplies(struct report *report)
{
	const struct display *display = report->display;
	char node[PATH_MAX], list[VALUE_SIZE], *end = list;

	for (size_t i = 0; i < ARRAY_SIZE(supplies); i++) {
		const char *property = supplies[i].property;
		long microvolts;

		if (!file_exists(display->of_node, property))
			continue;
		if (!supply_read(display, property, &microvolts) &&
		    dt_follow_phandle(display->of_node, property, node)) {
			report_add(report, "supplies", FAULT, "no-supply",
				   "%s comes from %s, which has no driver", supplies[i].title,
				   dt_path(node));
			report_advise(report,
				      "Load or enable that regulator's driver. The overlays need CONFIG_REGULATOR_FIXED_VOLTAGE.");
			return false;
		}
		end += sprintf(end, "%s ", supplies[i].title);
		if (microvolts > 0)
			end += sprintf(end, "%.2f V, ", microvolts / 1e6);
		else
			end += sprintf(end, "unknown, ");
	}
	if (end > list)
		report_pass(report, "supplies", "%sas stated and not measured", list);
	else
		report_pass(report, "supplies", "none is named");
	return true;
}

/* A line of devices_deferred is the device's name, a tab and an optional reason. */
static bool is_deferred(const struct display *display, const char **reason)
{
	static char line[VALUE_SIZE];
	char start[VALUE_SIZE];

	snprintf(start, sizeof(start), "%s\t", display->name);
	*reason = "";
	if (find_line(DEFERRED, start, line)) {
		*reason = strchr(line, '\t') + 1;
		return true;
	}
	return display_number(display, "waiting_for_supplier", 0);
}

static bool check_probe(struct report *report)
{
	const struct display *display = report->display;
	char message[VALUE_SIZE];
	const char *reason;

	if (display->bound) {
		report_pass(report, "probe", "the driver is bound");
	} else if (is_deferred(display, &reason)) {
		report_add(report, "probe", FAULT, "deferred",
			   "the driver waits for a GPIO, supply or backlight%s%s",
			   *reason ? ": " : "", reason);
		report_advise(report, "Load or enable the driver of what it waits for.");
	} else if (log_last_error(display, message)) {
		report_add(report, "probe", FAULT, "probe-failed", "the driver refused: %s",
			   message);
		report_advise(report, "Correct that in the overlay's parameters or the node.");
	} else {
		report_add(report, "probe", FAULT, "unbound", "the driver is not bound");
		report_advise(report,
			      "Run 'echo %s | sudo tee /sys/bus/%s/drivers_probe', and then this with sudo, to read the kernel's log.",
			      display->name, display->subsystem);
	}
	return display->bound;
}

bool check_system(struct report *report)
{
	report_pass(report, "overlay", "%s", dt_path(report->display->of_node));
	return check_module(report) && check_supplies(report) && check_probe(report);
}

/* ignored_properties has one line for each property, with the reason. */
void check_ignored(struct report *report)
{
	char lines[sizeof(report->step->detail)] = "", list[2 * sizeof(lines)], *end = list;

	file_read(report->display->path, "ignored_properties", lines, sizeof(lines) - 1);
	for (char *line = strtok(lines, "\n"); line; line = strtok(NULL, "\n"))
		end += sprintf(end, "%s%s", end > list ? "; " : "", line);
	if (end == list)
		return;

	report_add(report, "node", WARNING, "ignored-property", "ignoring %s", list);
	report_advise(report,
		      "Look for a misspelling. Otherwise take it out of the overlay's parameters or the node, or update the driver if the tree is newer.");
}
