// SPDX-License-Identifier: GPL-2.0-only
/*
 * Prints what the driver answers to programs, as "question: answer" lines that are the same in
 * every run. With an argument, which names the boot, it asks only what kernel arguments change.
 */
#include <ctype.h>
#include <err.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "record.h"

struct display display;
struct sim_image pictures[PICTURES], colors;
static const char *subject, *topic;

void say(const char *fmt, ...)
{
	va_list args;

	printf("%s %s ", subject, topic);
	va_start(args, fmt);
	vprintf(fmt, args);
	va_end(args);
	putchar('\n');
}

const char *result(long ret)
{
	return ret < 0 ? strerrorname_np(-ret) ?: "EUNKNOWN" : "ok";
}

const char *escaped(const char *text)
{
	static char buf[4096];
	char *out = buf;

	for (; *text && out < buf + sizeof(buf) - sizeof("\\000"); text++)
		out += sprintf(out, *text == '\n' ? "\\n" : isprint(*text) ? "%c" : "\\%03o",
			       *text);
	*out = '\0';
	return buf;
}

void must_succeed(int ret, const char *call)
{
	if (ret < 0)
		errx(EXIT_FAILURE, "%s %s: %s gave %s", subject, topic, call, result(ret));
}

static uint32_t checksum(const struct sim_image *image)
{
	uint32_t sum = 0;

	for (int i = 0; i < picture_pixels(image); i++)
		sum = (sum ^ sum >> 15 ^ image->pixel[i]) * 0x01000193 + 1;
	return sum;
}

static bool same_part(const struct sim_image *a, const struct sim_image *b, int width, int height)
{
	if (!picture_pixels(b))
		return false;
	for (int y = 0; y < height; y++)
		if (memcmp(&a->pixel[y * a->width], &b->pixel[y * b->width],
			   width * sizeof(*a->pixel)))
			return false;
	return true;
}

const char *panel_part(int width, int height)
{
	static const char * const names[] = { "first picture", "second picture", "DRM's picture" };
	static struct sim_image seen;
	static char text[32];

	if (!sim_state(&display.sim, "display"))
		return "off";
	must(sim_read_panel(&display.sim, &seen));
	for (int i = 0; i < PICTURES; i++)
		if (same_part(&seen, &pictures[i], width, height))
			return names[i];
	sprintf(text, "checksum %08x", checksum(&seen));
	return text;
}

const char *panel_now(void)
{
	return panel_part(display.width, display.height);
}

/* The guest's clock skips idle time, so this costs nothing. */
void wait_idle(void)
{
	sleep(1);
}

const char *panel(void)
{
	wait_idle();
	return panel_now();
}

static bool plug(const char *board)
{
	static const uint32_t black_and_white[] = { BLACK, WHITE };

	display = (struct display){ };
	must(sim_plug(&display.sim, board));
	/* This also fails for a card without /dev/fbN, which is an answer like any other. */
	display_find(&display);
	wait_idle();

	for (int i = 0; i < PICTURES; i++) {
		display_plain(&display, &pictures[i], BLACK);
		picture_speckle(&pictures[i], picture_rect(&pictures[i]), black_and_white, 2, i);
	}
	display_noise(&display, &colors, 0);
	return sim_bound(&display.sim);
}

/* Each topic has a freshly probed display. */
static void ask(const char *board, const char *name, void (*questions)(void))
{
	topic = name;
	plug(board);
	questions();
	sim_unplug(&display.sim);
}

static void ask_board(const char *board)
{
	bool bound = plug(board), graphics = display.card[0];
	bool text = attr_exists(&display, "cursor_line");

	subject = board;
	topic = "device";
	/* Not an errno, so that a release that cannot probe a board is never overlooked. */
	say("probe: %s", bound ? "ok" : "no driver");
	if (bound)
		ask_names();
	sim_unplug(&display.sim);

	if (bound)
		ask(board, "sysfs", ask_sysfs);
	if (text)
		ask(board, "lcd", ask_text);
	if (graphics) {
		ask(board, "drm", ask_drm);
		ask(board, "fbdev", ask_fbdev);
		ask(board, "master", ask_master);
	}
}

int main(int argc, char **argv)
{
	static const char * const boards[] = {
		"hd66750s", "hd66753", "hd66760", "hd66764", "hd66725", "hd66724", "hd66705u",
	};

	setlinebuf(stdout);
	if (argc > 1) {
		subject = argv[1];
		ask("hd66750s", "boot", ask_boot);
		return 0;
	}
	for_each(board, boards)
		ask_board(*board);
	subject = "all";
	topic = "modules";
	ask_modules();
	return 0;
}
