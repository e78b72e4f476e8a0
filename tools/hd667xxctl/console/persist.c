// SPDX-License-Identifier: GPL-2.0-only
/*
 * A udev rule binds the terminal whenever the display appears. Debian's
 * console-setup loads its own font on every terminal, from two rules and from a
 * service, so the command runs again after each of those.
 */

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "console/persist.h"
#include "text/font.h"

/* After 90-console-setup.rules. */
#define RULES		"/etc/udev/rules.d/91-hd667xx-tty%u.rules"
#define DROP_IN		"/etc/systemd/system/console-setup.service.d/hd667xx-tty%u.conf"

#define HEADING		"# 'hd667xxctl console --undo tty%u' removes this file.\n"
#define END		"\"hd667xx_console_end\""
#define SKIP		"GOTO=" END "\n"
#define RUN		"RUN+=\"%s\"\n"

/* Characters that are special to udev or systemd. */
#define SPECIAL		" \t\n\"'\\$%;*?[|"

static FILE *create(const char *pattern, unsigned int terminal)
{
	char path[PATH_MAX];
	FILE *file;

	snprintf(path, sizeof(path), pattern, terminal);
	for (char *slash = path; (slash = strchr(slash + 1, '/')); *slash = '/') {
		*slash = '\0';
		mkdir(path, 0755);
	}
	file = fopen(path, "we");
	if (file)
		fprintf(file, HEADING, terminal);
	else
		warn("%s", path);
	return file;
}

static bool finish(FILE *file)
{
	if (fclose(file))
		return fail("cannot write below /etc: %s", strerror(errno));
	return true;
}

static bool needs_no_quoting(const char *word)
{
	if (strpbrk(word, SPECIAL))
		return fail("'%s' has a space or a sign that cannot go in a udev rule", word);
	return true;
}

static bool make_command(char *command, size_t size, const struct display *display,
			 unsigned int terminal, const char *font)
{
	char program[PATH_MAX], font_path[PATH_MAX];

	if (!realpath("/proc/self/exe", program))
		return fail("cannot find this program's own path: %s", strerror(errno));
	if (font && font_is_path(font) && realpath(font, font_path))
		font = font_path;
	if (!needs_no_quoting(program) || !needs_no_quoting(display->name) ||
	    (font && !needs_no_quoting(font)))
		return false;

	snprintf(command, size, "%s --display %s%s%s console tty%u", program, display->name,
		 font ? " --font " : "", font ?: "", terminal);
	return true;
}

bool persist_add(const struct display *display, unsigned int terminal, const char *font)
{
	char command[3 * PATH_MAX];
	FILE *file;

	if (!make_command(command, sizeof(command), display, terminal, font))
		return false;

	file = create(RULES, terminal);
	if (!file)
		return false;
	/* Do not match the framebuffer's uevent: it is sent before the probe has finished. */
	fputs("ACTION!=\"add|bind\", " SKIP, file);
	fprintf(file, "TEST!=\"%s/graphics\", " SKIP, display->path);
	fprintf(file, "SUBSYSTEM==\"%s\", KERNEL==\"%s\", " RUN, display->subsystem, display->name,
		command);
	fprintf(file, "SUBSYSTEM==\"vtconsole\", " RUN, command);
	fprintf(file, "SUBSYSTEM==\"vc\", KERNEL==\"vcs%u\", " RUN, terminal, command);
	fputs("LABEL=" END "\n", file);
	if (!finish(file))
		return false;

	file = create(DROP_IN, terminal);
	if (!file)
		return false;
	fprintf(file, "[Service]\nExecStartPost=-%s\n", command);
	return finish(file);
}

static bool remove_file(const char *path, bool *found)
{
	if (!unlink(path))
		*found = true;
	else if (errno != ENOENT)
		return fail("%s: %s", path, strerror(errno));
	return true;
}

bool persist_remove(unsigned int terminal, bool *found)
{
	char rules[PATH_MAX], drop_in[PATH_MAX];

	snprintf(rules, sizeof(rules), RULES, terminal);
	snprintf(drop_in, sizeof(drop_in), DROP_IN, terminal);
	if (!remove_file(rules, found) || !remove_file(drop_in, found))
		return false;

	/* Fails harmlessly if the directory holds other files. */
	*strrchr(drop_in, '/') = '\0';
	rmdir(drop_in);
	return true;
}
