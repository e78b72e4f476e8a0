// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: tune_boards SETTINGS BOARD [SETTINGS BOARD]...
 * The guest's half of boot_lines.py. Changes each board's settings, runs
 * calibrate, and prints "BOARD KEY=VALUE" for each value to compare.
 */
#include "hd667xxctl/calibrate.h"

/* Find the display explicitly: the test library would pick the overlay's remaining spidev. */
static bool has_display(void *arg)
{
	struct sim *sim = arg;

	if (ctl("list --json | sed -n 's/.*\"sysfs\": \"\\(.*\\)\",/\\1/p' | xargs -r realpath"))
		return false;
	return sscanf(output, "%255s", sim->device) == 1;
}

static void print_lines(const char *board, const char *prefix, char *text)
{
	for (char *line = strtok(text, "\n"); line; line = strtok(NULL, "\n"))
		printf("%s %s%s\n", board, prefix, line);
}

static void print_panel(const struct sim *sim)
{
	static struct sim_image panel;
	uint32_t sum = 0;

	if (sim_read_panel(sim, &panel))
		return;
	for (int i = 0; i < picture_pixels(&panel); i++)
		sum = sum * 31 + panel.pixel[i];
	printf("%s panel=%x\n", sim->board, sum);
}

static bool describe(struct display *display, const char *settings)
{
	const struct sim *sim = &display->sim;

	if (wait_until(has_display, &display->sim) || display_find(display) ||
	    (*settings && ctl("set %s", settings)) || calibrate(ENTER))
		return false;
	printf("%s line=%s\n", sim->board, printed_line());
	print_panel(sim);

	if (sim_read(sim, "state", output, sizeof(output)) < 0)
		return false;
	print_lines(sim->board, "chip.", output);
	if (ctl("get"))
		return false;
	print_lines(sim->board, "", output);
	return true;
}

int main(int argc, char **argv)
{
	static struct display display;
	int status = EXIT_SUCCESS;

	for (int i = 1; i + 1 < argc; i += 2) {
		if (sim_plug(&display.sim, argv[i + 1]))
			return EXIT_FAILURE;
		if (!describe(&display, argv[i]))
			printf("%s failure=%s\n", argv[i + 1], output);
		/*
		 * Unbind first: unplugging would remove the overlay's regulator before
		 * the display.
		 */
		sim_unbind(&display.sim);
		if (display_unplug(&display))
			status = EXIT_FAILURE;
	}
	return status;
}
