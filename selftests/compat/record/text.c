// SPDX-License-Identifier: GPL-2.0-only
/* /dev/lcdN, judged by what the chip holds and shows. */
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "cells.h"
#include "record.h"

#define START	LCD "D" LCD "N" LCD "c" LCD "b" LCD "+" LCD "G00000000000000000;\fHello\nworld"

/* Each follows START. The "x" shows where the cursor went. */
static const char * const writes[] = {
	"x", "\bx", "\fx", "\nx", "\n\nx", "\rx", "\r\nx", "\tx", "\001\177\377",
	" and more than fits on a line", "\033[2Jx", "\033[Hx", "\033[H\nx",
	LCD "x3y0;x", LCD "x3;x", LCD "y0;x", LCD "x99y99;x", LCD "x;x", LCD "lx", LCD "rx",
	LCD "Lx", LCD "Rx", LCD "l" LCD "lx" LCD "x1;" LCD "k", LCD "d", LCD "dx" LCD "D",
	LCD "C", LCD "B", LCD "C" LCD "B", LCD "-", LCD "-" LCD "*", LCD "n", LCD "fx", LCD "Fx",
	LCD "C" LCD "Ix", LCD "G0000a1f1f0e04;", LCD "G01f;", LCD "g001f111f;", LCD "Gz;x",
	LCD "?x", "\033[1mx", LCD "x3\nx", LCD "x3\033[Hx",
};

static void say_effect(const char *question, int ret)
{
	const struct sim *sim = &display.sim;

	wait_idle();
	say("%s: %s, %s, %s, cursor %ld%ld%ld, backlight %ld, glyph %s", question, result(ret),
	    cells_text(sim), panel_now(), sim_state(sim, "cursor_underline"),
	    sim_state(sim, "cursor_blink"), sim_state(sim, "cursor_invert"),
	    sim_state(sim, "backlight"), cells_glyph(sim, 0));
}

void ask_text(void)
{
	int fd = cells_open(&display);
	char byte;

	must(fd);
	must(sim_set_blink(&display.sim, true));
	say_effect("open", 0);
	say("seek: %s", result(lseek(fd, 0, SEEK_SET) < 0 ? -errno : 0));
	say("empty write: %zd", write(fd, "", 0));
	must(cells_print(&display, "\fat once"));
	say("text when a write returns: %s", cells_text(&display.sim));
	must(cells_print(&display, "\033["));
	say_effect("escape split between two files", write(fd, "Hx", 2) < 0 ? -errno : 0);
	close(fd);

	fd = open("/dev/lcd0", O_RDWR);
	say("read /dev/lcd0: %s", result(fd < 0 || read(fd, &byte, 1) < 0 ? -errno : 0));
	close(fd);

	for_each(text, writes) {
		must(cells_print(&display, START));
		say_effect(escaped(*text), cells_print(&display, "%s", *text));
		/* Outlast a flash of the backlight. */
		sleep(5);
	}
}
