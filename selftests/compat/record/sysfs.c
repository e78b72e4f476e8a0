// SPDX-License-Identifier: GPL-2.0-only
/* The names of devices and modules, and the files in sysfs. */
#include <ctype.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "record.h"

#define VALUE_SIZE	512

/* Every writable file gets these, and the words of its NAME_available. */
static const char * const values[] = {
	"0", "1", "3", "15", "100", " 1\n", "0x10", "010", "-1", "99999999999", "\n", "nonsense",
	"auto", "off", "Y", "1/7", "16", "0-15", "8-23", "0-7,16-23", "2 3 4 5",
	"0 1 2 3 4 5 6 15 0 2 4 6 8 10 12 15 0 4 8 15",
};

static void each_path(const char *directory, const char *pattern, void (*ask)(const char *path))
{
	char full[PATH_MAX];
	glob_t found;

	snprintf(full, sizeof(full), "%s/%s", directory, pattern);
	if (glob(full, GLOB_BRACE, NULL, &found))
		return;
	for (size_t i = 0; i < found.gl_pathc; i++)
		ask(found.gl_pathv[i]);
	globfree(&found);
}

/* A device's path, without the numbers that the kernel hands out. */
static void ask_child(const char *uevent)
{
	char name[PATH_MAX], *out = name;

	for (const char *in = uevent + strlen(display.sim.device) + 1; *in; in++)
		if (!isdigit(*in))
			*out++ = *in;
	*out = '\0';
	*strrchr(name, '/') = '\0';
	say("has %s: yes", name);
}

static void ask_label(const char *path)
{
	char value[VALUE_SIZE];

	file_read_text(value, sizeof(value), "%s", path);
	say("%s %s: yes", basename(path), escaped(value));
}

void ask_names(void)
{
	const char *device = display.sim.device;

	say("driver: %s", display.sim.driver);
	each_path(device, "{graphics,misc,lcd,input,leds}/*/uevent", ask_child);
	each_path(device, "{drm/card*,drm/card*/card*,gpiochip*}/uevent", ask_child);
	each_path(device, "{graphics/*/name,input/*/name}", ask_label);
}

static void ask_module(const char *path)
{
	if (strcmp(basename(path), "hd667xx_sim"))
		say("has %s: yes", basename(path));
}

static void ask_parameter(const char *path)
{
	char value[VALUE_SIZE];
	struct stat status;

	must(stat(path, &status));
	file_read_text(value, sizeof(value), "%s", path);
	say("%s: mode %o, %s", path, status.st_mode & ALLPERMS, escaped(value));
}

void ask_modules(void)
{
	each_path("/sys/module", "hd667xx*", ask_module);
	each_path("/sys/module", "hd667xx{,_spi,_i2c,_gpio}/parameters/*", ask_parameter);
}

/* The file as it is, with its newline, or the error. */
static void read_value(const char *name, char value[VALUE_SIZE])
{
	int length = file_read(value, VALUE_SIZE - 1, "%s/%s", display.sim.device, name);

	if (length < 0)
		snprintf(value, VALUE_SIZE, "%s", result(length));
	else
		value[length] = '\0';
}

static void ask_file(const char *path)
{
	char value[VALUE_SIZE], *rest = value, *word;
	const char *name = basename(path);
	struct stat status;

	must(lstat(path, &status));
	if (!S_ISREG(status.st_mode) || !strcmp(name, "uevent"))
		return;
	say("%s mode: %o", name, status.st_mode & ALLPERMS);
	read_value(name, value);
	if (!strstr(name, "_available")) {
		say("%s: %s", name, escaped(value));
		return;
	}
	while ((word = strtok_r(rest, "\n ", &rest)))
		say("%s lists %s: yes", name, word);
}

static void ask_write(const char *name, const char *text, const char *initial)
{
	int ret = attr_write(&display, name, "%s", text);
	char value[VALUE_SIZE], *question = strdupa(escaped(text));

	read_value(name, value);
	if (ret && !strcmp(value, initial)) {
		say("%s write \"%s\": %s", name, question, result(ret));
		return;
	}
	say("%s write \"%s\": %s, reads %s", name, question, result(ret), escaped(value));

	/* A setting that was automatic has to become so again, for the sake of the others. */
	attr_write(&display, name, "auto");
	read_value(name, value);
	if (strcmp(value, initial))
		must(attr_write(&display, name, "%s", initial));
}

static void ask_writes(const char *path)
{
	char initial[VALUE_SIZE], words[VALUE_SIZE], *rest = words, *word;
	const char *name = basename(path);
	struct stat status;

	must(lstat(path, &status));
	if (!S_ISREG(status.st_mode) || !(status.st_mode & 0200) ||
	    !strcmp(name, "uevent") || !strcmp(name, "driver_override"))
		return;
	/* Some references are pins that the boards leave open, so the panel must not be driven. */
	must(attr_write(&display, "power_state", strcmp(name, "reference") ? "on" : "sleep"));
	read_value(name, initial);
	for_each(value, values)
		ask_write(name, *value, initial);

	file_read_text(words, sizeof(words), "%s_available", path);
	while ((word = strtok_r(rest, " ", &rest))) {
		bool asked = false;

		for_each(value, values)
			asked |= !strcmp(word, *value);
		if (!asked)
			ask_write(name, word, initial);
	}
}

void ask_sysfs(void)
{
	each_path(display.sim.device, "*", ask_file);
	each_path(display.sim.device, "*", ask_writes);
}
