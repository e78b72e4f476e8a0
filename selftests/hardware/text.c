// SPDX-License-Identifier: GPL-2.0-only
/*
 * Writing to a text display. /dev/lcdN cannot be read, so its text could not be restored. The
 * tests therefore use a spare line: the one above the panel's first, in the RAM's ring of lines.
 */
#include "hardware.h"

#define RAM_LINES	5

/* Chosen at the first write; -1 until then. */
static int spare_line = -1;

static bool send(const struct display *display, const char *text, const char *after)
{
	int fd = open(display->lcd, O_WRONLY);
	bool ok = fd >= 0 && dprintf(fd, "\033[Lx0y%d;%s\033[Lk%s", spare_line, text, after) > 0;

	expect_call(ok, display->lcd);
	close(fd);
	return ok;
}

bool text_write(const struct display *display, const char *text)
{
	if (spare_line < 0)
		spare_line = (atoi(get(display, "scroll_rows")) / CELL_HEIGHT + RAM_LINES - 1) %
			     RAM_LINES;
	return send(display, text, "");
}

/* Also scrolls the spare line to the top of the panel. */
bool text_show(struct display *display, const char *text)
{
	char rows[16];

	if (!text_write(display, text))
		return false;
	snprintf(rows, sizeof(rows), "%d", spare_line * CELL_HEIGHT);
	return expect_call(change(display, "scroll_rows", rows), "scroll_rows");
}

void text_restore(const struct display *display)
{
	if (spare_line < 0)
		return;

	send(display, "", "\033[Lx0y0;");
	note("not restored, since they cannot be read: off-screen line %d and the cursor's place",
	     spare_line);
	spare_line = -1;
}
