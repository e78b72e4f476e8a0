// SPDX-License-Identifier: GPL-2.0-only
/* What the report holds besides results. Each line is a KTAP comment. */
#include <ctype.h>
#include <dirent.h>
#include <sys/stat.h>
#include <sys/utsname.h>

#include "hardware.h"

#define MAX_PROPERTY	4096
#define MAX_LOG_RECORD	8192

static void describe_file(const char *title, const char *directory, const char *name)
{
	char text[MAX_PROPERTY], *rest = text;

	if (read_file(directory, name, text, sizeof(text)) < 0)
		snprintf(text, sizeof(text), "(%s)", strerror(errno));
	while (rest)
		report_only("#   %s: %s\n", title, strsep(&rest, "\n"));
}

void describe_system(void)
{
	char link[VALUE_SIZE], installed[PATH_MAX];
	struct utsname system;

	uname(&system);
	report_only("# Versions\n#   tests: %s\n", VERSION);
	if (find_path(link, "/var/lib/dkms/hd667xx/kernel-%s-*", system.release) &&
	    realpath(link, installed))
		report_only("#   driver in DKMS: %s\n", installed);
	if (!access("/sys/module/hd667xx/srcversion", F_OK))
		describe_file("driver's srcversion", "/sys/module/hd667xx", "srcversion");
	report_only("#   kernel: %s %s %s\n", system.release, system.version, system.machine);
	describe_file("board", "/sys/firmware/devicetree/base", "model");
	if (access(DEBUGFS, F_OK))
		report_only("#   There is no %s, and so no counters or observations.\n", DEBUGFS);
}

static bool is_string_list(const unsigned char *value, size_t length)
{
	for (size_t i = 0; i < length; i++)
		if (value[i] ? !isprint(value[i]) : !i || !value[i - 1])
			return false;
	return !value[length - 1];
}

/* In the syntax of a device tree's source. */
static void describe_property(const char *path, int indent)
{
	unsigned char value[MAX_PROPERTY];
	int fd = open(path, O_RDONLY);
	ssize_t length = read(fd, value, sizeof(value));

	close(fd);
	report_only("#%*s%s", indent, "", last_name(path));
	if (length > 0 && is_string_list(value, length)) {
		for (ssize_t i = 0; i < length; i += strlen((char *)value + i) + 1)
			report_only("%s\"%s\"", i ? ", " : " = ", value + i);
	} else if (length > 0 && length % 4) {
		for (ssize_t i = 0; i < length; i++)
			report_only("%s%02x", i ? " " : " = [", value[i]);
		report_only("]");
	} else if (length > 0) {
		for (unsigned char *p = value; p < value + length; p += 4)
			report_only("%s%u", p > value ? " " : " = <",
				    (uint32_t)p[0] << 24 | p[1] << 16 | p[2] << 8 | p[3]);
		report_only(">");
	}
	report_only(";\n");
}

static int is_visible(const struct dirent *entry)
{
	return entry->d_name[0] != '.';
}

static void describe_node(const char *node, int indent)
{
	struct dirent **entries = NULL;
	int count = scandir(node, &entries, is_visible, alphasort);
	char path[PATH_MAX];

	report_only("#%*s%s {\n", indent, "", last_name(node));
	for (int i = 0; i < count; i++) {
		snprintf(path, sizeof(path), "%s/%s", node, entries[i]->d_name);
		if (entries[i]->d_type == DT_DIR)
			describe_node(path, indent + 2);
		else
			describe_property(path, indent + 2);
		free(entries[i]);
	}
	free(entries);
	report_only("#%*s};\n", indent, "");
}

/* An I2C bus has its rate in its own node, which may lie above a multiplexer's. */
static void describe_bus_clock(char *node)
{
	char path[VALUE_SIZE];

	for (char *slash; (slash = strrchr(node, '/'));) {
		*slash = '\0';
		if (find_path(path, "%s/clock-frequency", node)) {
			report_only("# Its bus: %s\n", node);
			describe_property(path, 3);
			return;
		}
	}
}

/* Reading device_code or self_test talks to the chip, so they are left to the tests. */
static int is_setting(const struct dirent *entry)
{
	static const char *const others[] = {
		"device_code", "driver_override", "modalias", "reinit", "self_test", "uevent",
	};

	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		if (!strcmp(entry->d_name, others[i]))
			return false;
	return entry->d_type == DT_REG && !strstr(entry->d_name, "_available");
}

void describe_display(const struct display *display)
{
	struct dirent **entries = NULL;
	int count = scandir(display->path, &entries, is_setting, alphasort);
	char link[VALUE_SIZE], node[PATH_MAX];

	if (find_path(link, "%s/of_node", display->path) && realpath(link, node)) {
		report_only("# The node of %s: %s\n", display->name, node);
		describe_node(node, 3);
		describe_bus_clock(node);
	}

	report_only("# The settings of %s, as found\n", display->name);
	for (int i = 0; i < count; i++) {
		describe_file(entries[i]->d_name, display->path, entries[i]->d_name);
		free(entries[i]);
	}
	free(entries);
}

/* A record is "PRIORITY,NUMBER,MICROSECONDS,FLAGS;TEXT", and then lines of other data. */
void describe_kernel_log(void)
{
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	char record[MAX_LOG_RECORD];
	unsigned long long us;
	ssize_t length;
	int text;

	report_only("# The driver's lines in the kernel's log\n");
	if (fd < 0) {
		report_only("#   /dev/kmsg: %s\n", strerror(errno));
		return;
	}

	while ((length = read(fd, record, sizeof(record) - 1)) > 0) {
		record[length] = '\0';
		record[strcspn(record, "\n")] = '\0';
		if (strstr(record, "hd667") &&
		    sscanf(record, "%*u,%*u,%llu,%*[^;];%n", &us, &text) == 1)
			report_only("#   [%.3f] %s\n", us / 1e6, record + text);
	}
	close(fd);
}
