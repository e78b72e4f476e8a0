// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cells.h"

#define ANNUNCIATORS	2
#define CLEARING_US	100000
#define FILE_SIZE	2048

int cells_open(const struct display *display)
{
	char node[32], path[48];
	int ret = file_find(node, sizeof(node), "%s/*/lcd[0-9]*", display->sim.device);

	if (ret)
		return ret;
	snprintf(path, sizeof(path), "/dev/%s", node);
	ret = open(path, O_WRONLY | O_CLOEXEC);
	return ret < 0 ? -errno : ret;
}

int cells_write(const struct display *display, const char *bytes, size_t count)
{
	int fd = cells_open(display), ret;
	ssize_t written;

	if (fd < 0)
		return fd;
	written = write(fd, bytes, count);
	ret = written < 0 ? -errno : 0;
	close(fd);
	return ret ?: written == count ? 0 : -EMSGSIZE;
}

int cells_print(const struct display *display, const char *fmt, ...)
{
	char text[FILE_SIZE];
	va_list args;
	int length;

	va_start(args, fmt);
	length = vsnprintf(text, sizeof(text), fmt, args);
	va_end(args);
	return length < sizeof(text) ? cells_write(display, text, length) : -E2BIG;
}

const char *cells_text(const struct sim *sim)
{
	static char text[FILE_SIZE];
	char codes[FILE_SIZE] = "", *out = text, *in = codes, *end;

	sim_read(sim, "text", codes, sizeof(codes));
	for (int code; code = strtol(in, &end, 16), end != in; in = end) {
		out += sprintf(out, isprint(code) ? "%c" : "<%02x>", code);
		if (*end == ' ')
			continue;
		while (out > text && out[-1] == ' ')
			out--;
		*out++ = '|';
	}
	*out = '\0';
	return text;
}

/* Returns field @nth of @text, or "" if there are too few fields. Modifies @text. */
static char *field(char *text, const char *separator, int nth)
{
	char *found;

	do {
		found = strsep(&text, separator);
	} while (found && nth--);
	return found ?: "";
}

const char *cells_glyph(const struct sim *sim, int glyph)
{
	static char text[FILE_SIZE];

	return sim_read(sim, "glyphs", text, sizeof(text)) > 0 ? field(text, "\n", glyph) : "";
}

const char *cells_icon(const struct sim *sim, int common, int pin)
{
	const char *file = common == ANNUNCIATORS ? "annunciators" : "icons";
	static char text[FILE_SIZE];

	if (sim_read(sim, file, text, sizeof(text)) < 1)
		return "";
	return field(field(text, "\n", common % ANNUNCIATORS), " ", pin);
}

struct icon {
	const struct sim *sim;
	int common, pin;
	const char *want;
};

static bool icon_matches(void *arg)
{
	struct icon *icon = arg;

	return !strcmp(icon->want, cells_icon(icon->sim, icon->common, icon->pin));
}

int cells_wait_icon(const struct sim *sim, int common, int pin, const char *want)
{
	int ret = wait_until(icon_matches, &(struct icon){ sim, common, pin, want });

	if (ret)
		fprintf(stderr, "# icon %d,%d is %s, not %s\n", common, pin,
			cells_icon(sim, common, pin), want);
	return ret;
}

int cells_lit_icons(const struct sim *sim)
{
	char text[FILE_SIZE], *rest = text, *word;
	int ret = sim_read(sim, "icons", text, sizeof(text)), lit = 0;

	if (ret < 0)
		return ret;
	while ((word = strsep(&rest, "\n ")))
		lit += atoi(word) != 0;
	return lit;
}

int cells_power_cycle(const struct sim *sim)
{
	return sim_cut_power(sim) ?: sim_restore_power(sim) ?: usleep(CLEARING_US);
}

int cells_led(const char *label, const char *file, const char *fmt, ...)
{
	char text[64];
	va_list args;

	va_start(args, fmt);
	vsnprintf(text, sizeof(text), fmt, args);
	va_end(args);
	return file_write(text, "/sys/class/leds/%s/%s", label, file);
}
