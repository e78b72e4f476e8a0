// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: plug_boards [BOARD RESET_US LIT_MV TITLE]...
 * The guest's half of boot.py. Each board starts with none of the driver's modules loaded.
 * LIT_MV is the RMS voltage that a lit pixel must get, or 0 for any.
 */
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "kselftest.h"

#include "cells.h"
#include "fbdev.h"

#define WORDS_A_BOARD	4

static bool is_unloaded(void *unused)
{
	static const char * const modules[] = {
		"hd667xx_spi", "hd667xx_i2c", "hd667xx_gpio", "hd667xx",
	};

	for (size_t i = 0; i < ARRAY_SIZE(modules); i++)
		module_unload(modules[i]);
	return access("/sys/module/hd667xx", F_OK);
}

static bool shows_a_picture(const struct display *display)
{
	static struct sim_image picture;

	display_noise(display, &picture, 1);
	return !fbdev_draw_write(display, &picture) && !display_wait(display, &picture);
}

static bool shows_text(const struct display *display)
{
	return !cells_print(display, "Hello") && !strncmp(cells_text(&display->sim), "Hello|", 6);
}

static bool powers_the_panel(const struct display *display)
{
	return sim_state(&display->sim, "sleep") && !attr_write(display, "power_state", "on") &&
	       sim_state(&display->sim, "display") && sim_state(&display->sim, "lcd_supply") > 0;
}

static bool works(const struct display *display)
{
	if (display->card[0])
		return shows_a_picture(display);
	return attr_exists(display, "misc") ? shows_text(display) : powers_the_panel(display);
}

/* Returns what is wrong, or NULL. The chip counts a reset only while its pin is low. */
static const char *check_display(const struct display *display, long reset_us, long lit_mv)
{
	const struct sim *sim = &display->sim;

	if (!works(display))
		return "the panel is wrong";
	if (sim_state(sim, "in_reset") || sim_state(sim, "reset_us") < reset_us)
		return "there was no low reset pulse of the right length";
	if (attr_exists(display, "of_node/backlight") && sim_wait_state(sim, "backlight", 255))
		return "the backlight is off";
	if (lit_mv && labs(sim_state(sim, "lit_rms") / 1000 - lit_mv) > lit_mv / 50)
		return "the RMS voltage is more than 2% off";
	if (lit_mv && strcmp(attr_text(display, "drive_state"), "ok"))
		return "drive_state is not ok";
	return NULL;
}

/* Find the display explicitly: the test library would pick the overlay's remaining spidev. */
static int find(struct display *display)
{
	char *device = display->sim.device;
	glob_t found;

	if (glob("/sys/bus/*/devices/*/of_node/reset-gpios", 0, NULL, &found))
		return -ENODEV;
	*strstr(found.gl_pathv[0], "/of_node") = '\0';
	snprintf(device, sizeof(display->sim.device), "%s", found.gl_pathv[0]);
	globfree(&found);
	return display_find(display);
}

static const char *try_board(const char *board, long reset_us, long lit_mv)
{
	static struct display display;
	const char *fault;

	if (wait_until(is_unloaded, NULL))
		return "the modules cannot be unloaded";
	if (sim_plug(&display.sim, board))
		return "the board cannot be plugged";
	fault = find(&display) ? "no driver was bound" : check_display(&display, reset_us, lit_mv);
	/* Unbind first: unplugging would remove the overlay's regulator before the display. */
	sim_unbind(&display.sim);
	return display_unplug(&display) ? "a rule was broken" : fault;
}

int main(int argc, char **argv)
{
	ksft_print_header();
	ksft_set_plan((argc - 1) / WORDS_A_BOARD);
	for (int i = 1; i + WORDS_A_BOARD <= argc; i += WORDS_A_BOARD) {
		const char *fault = try_board(argv[i], atol(argv[i + 1]), atol(argv[i + 2]));

		if (fault)
			ksft_print_msg("%s\n", fault);
		ksft_test_result(!fault, "%s\n", argv[i + 3]);
	}
	ksft_finished();
}
