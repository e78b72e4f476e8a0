// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: traffic BOARD...
 *
 * Runs in the guest. Gives each board's display the same workloads through fbdev
 * and the console, and prints "BOARD|WORKLOAD|BYTES|MESSAGES" for the mean event.
 */
#include <err.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "console.h"
#include "fbdev.h"

/* What we send depends on what went before. The others keep no history, and are slow to emulate. */
#define OUR_EVENTS	8
#define PEER_EVENTS	1

#define FONT		8
#define SPRITE		16

/* Slow enough for the bus to fall quiet between blinks. */
#define SLOW_BLINK	"\033[16;1500]"
#define SHOW_CURSOR	"\033[?25h"
#define HIDE_CURSOR	"\033[?25l"

struct bench {
	struct display display;
	struct fbdev fbdev;
	struct sim_glass picture;
	bool has_glass;
	uint32_t seed;
};

/**
 * struct workload - a kind of event
 * @name: its row in the tables
 * @prepare: draws what is there before the first; NULL takes over from the last workload
 * @event: makes the one of this number happen
 * @check: returns nonzero if the glass is wrong after the last
 */
struct workload {
	const char *name;
	int (*prepare)(struct bench *bench);
	int (*event)(struct bench *bench, int number);
	int (*check)(struct bench *bench);
};

static int print_line(struct bench *bench, int number)
{
	char line[SIM_MAX_DOTS / FONT] = { };

	for (int i = 0; i < bench->display.width / FONT; i++)
		line[i] = 'a' + seeded(&bench->seed, 'z' - 'a' + 1);
	return console_print("\r\n%s", line);
}

static int fill_console(struct bench *bench)
{
	int ret = 0;

	for (int line = 0; !ret && line < bench->display.height / FONT; line++)
		ret = print_line(bench, line);
	return ret;
}

static int print_prompt(struct bench *bench)
{
	return console_print(CONSOLE_CLEAR "$ ");
}

static int print_character(struct bench *bench, int number)
{
	return console_print("%c", "hostname"[number]);
}

static int start_blinking(struct bench *bench)
{
	return console_print(SLOW_BLINK SHOW_CURSOR);
}

static int await_blink(struct bench *bench, int number)
{
	return sim_wait_counter(&bench->display.sim, "bytes", 1);
}

static int check_console(struct bench *bench)
{
	return console_print(HIDE_CURSOR) ?: console_wait(&bench->display);
}

static int rewrite(struct bench *bench, int number)
{
	return fbdev_draw_write(&bench->display, &bench->picture);
}

/* Black and white, so that inverting a dot changes it at every depth. */
static void speckle(struct bench *bench, struct rect area, uint32_t seed)
{
	static const uint32_t colors[] = { BLACK, WHITE };

	picture_speckle(&bench->picture, area, colors, 2, seed);
}

static int draw_noise(struct bench *bench)
{
	display_plain(&bench->display, &bench->picture, BLACK);
	speckle(bench, picture_rect(&bench->picture), 1);
	return console_print(HIDE_CURSOR) ?: rewrite(bench, 0);
}

static int move_up(struct bench *bench, int number)
{
	picture_roll(&bench->picture, 0, -1);
	picture_invert(&bench->picture,
		       RECT(0, bench->display.height - 1, bench->display.width, 1));
	return rewrite(bench, number);
}

static int change_area(struct bench *bench, int number)
{
	picture_invert(&bench->picture, RECT(32, 8, 16, 8));
	return rewrite(bench, number);
}

static int change_corners(struct bench *bench, int number)
{
	picture_invert(&bench->picture, RECT(0, 0, 8, 8));
	picture_invert(&bench->picture,
		       RECT(bench->display.width - 8, bench->display.height - 8, 8, 8));
	return rewrite(bench, number);
}

static int change_all(struct bench *bench, int number)
{
	picture_invert(&bench->picture, picture_rect(&bench->picture));
	return rewrite(bench, number);
}

static void paint_sprite(struct bench *bench, int step)
{
	speckle(bench, picture_rect(&bench->picture), 1);
	speckle(bench, RECT(20 + 3 * step, step, SPRITE, SPRITE), 2);
}

static int draw_sprite(struct bench *bench)
{
	paint_sprite(bench, 0);
	return rewrite(bench, 0);
}

/* Touches only the rows that change, which is the most that fbdev lets a program say. */
static int move_sprite(struct bench *bench, int number)
{
	static uint8_t frame[SIM_MAX_DOTS * sizeof(uint32_t)];
	const struct fbdev *fbdev = &bench->fbdev;
	int pitch = fbdev->fix.line_length;

	paint_sprite(bench, number + 1);
	format_store(fbdev->format, frame, pitch, &bench->picture);
	for (int at = 0; at < pitch * bench->display.height; at += pitch)
		if (memcmp(fbdev->map + at, frame + at, pitch))
			memcpy(fbdev->map + at, frame + at, pitch);
	return 0;
}

static int check_picture(struct bench *bench)
{
	return display_check(&bench->display, &bench->picture);
}

static const struct workload workloads[] = {
	{ "a console character", print_prompt, print_character, check_console },
	{ "the cursor blinks", start_blinking, await_blink, check_console },
	{ "the console scrolls", fill_console, print_line, check_console },
	{ "the same frame", draw_noise, rewrite, check_picture },
	{ "16x8 changed", NULL, change_area, check_picture },
	{ "two corners changed", NULL, change_corners, check_picture },
	{ "a sprite moves", draw_sprite, move_sprite, check_picture },
	{ "every pixel changed", NULL, change_all, check_picture },
	{ "moved up one pixel", NULL, move_up, check_picture },
};

static void must(int ret, const struct bench *bench, const char *what)
{
	if (ret)
		errx(EXIT_FAILURE, "%s: %s: %s", bench->display.sim.board, what,
		     ret < 0 ? strerror(-ret) : "the glass is wrong");
}

static void measure(struct bench *bench, const struct workload *workload)
{
	const struct display *display = &bench->display;
	int events = bench->has_glass ? OUR_EVENTS : PEER_EVENTS;
	double bytes = 0, messages = 0;

	if (workload->prepare)
		must(workload->prepare(bench) ?: display_settle(display), bench, workload->name);
	for (int i = 0; i < events; i++) {
		must(sim_clear(&display->sim) ?: workload->event(bench, i) ?:
		     display_settle(display), bench, workload->name);
		bytes += sim_counter(&display->sim, "bytes");
		messages += sim_counter(&display->sim, "messages");
	}
	if (bench->has_glass)
		must(workload->check(bench), bench, workload->name);
	printf("%s|%s|%g|%g\n", display->sim.board, workload->name, bytes / events,
	       messages / events);
	fflush(stdout);
}

/* Another driver's display has no glass to give its size, and may have no DRM card. */
static int find_peer(struct display *display)
{
	char node[32];
	int ret = sim_wait_bound(&display->sim) ?:
		  file_find(node, sizeof(node), "%s/graphics/fb*", display->sim.device);

	if (ret)
		return ret;
	snprintf(display->fb, sizeof(display->fb), "/dev/%s", node);
	display->fb_index = atoi(node + strlen("fb"));
	return 0;
}

static void run(const char *board)
{
	static struct bench bench;
	struct display *display = &bench.display;

	bench = (struct bench){ .has_glass = strstr(board, "hd667") };
	must(sim_plug(&display->sim, board), &bench, "plugging");
	must(bench.has_glass ? display_find(display) : find_peer(display), &bench, "binding");
	must(fbdev_open(&bench.fbdev, display) ?: fbdev_map(&bench.fbdev) ?:
	     console_attach(display), &bench, "opening");
	display->width = bench.fbdev.var.xres;
	display->height = bench.fbdev.var.yres;
	if (bench.has_glass && attr_number(display, "color_mode") == 4)
		display->palette = palette_four;

	for (int i = 0; i < sizeof(workloads) / sizeof(*workloads); i++)
		measure(&bench, &workloads[i]);
	fbdev_close(&bench.fbdev);
}

int main(int argc, char **argv)
{
	const struct sched_param urgent = { .sched_priority = 1 };

	/* So that no driver starts on a picture that is half drawn. */
	if (sched_setscheduler(0, SCHED_FIFO, &urgent))
		err(EXIT_FAILURE, "real-time priority");

	for (int i = 1; i < argc; i++)
		run(argv[i]);
	return 0;
}
