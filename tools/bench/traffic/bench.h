/* SPDX-License-Identifier: GPL-2.0-only */
/* A display under measurement, and the things that it is given to show. */
#ifndef BENCH_H
#define BENCH_H

#include "console.h"
#include "fbdev.h"

#define HIDE_CURSOR	"\033[?25l"

/**
 * struct bench - one display
 * @display: where it is
 * @fbdev: its framebuffer, open and mapped
 * @has_panel: its chip is a full model, not a byte counter
 * @seed: for random text
 * @picture: what it should show after the event
 * @frame: @picture in the framebuffer's format
 * @changed: the rows of @frame that have changed
 * @text: what the event prints
 */
struct bench {
	struct display display;
	struct fbdev fbdev;
	bool has_panel;
	uint32_t seed;

	struct sim_image picture;
	uint8_t frame[SIM_MAX_PIXELS * sizeof(uint32_t)];
	struct rect changed;
	char text[128];
};

/**
 * struct workload - a kind of event
 * @name: its row in the tables
 * @prepare: draws the screen before the first event; NULL keeps the last workload's
 * @compose: works out the event of this number, at no cost to the driver
 * @act: causes the event; NULL if the event comes by itself
 * @check: returns nonzero if the panel is wrong after the last event
 * @timed: the workload is in the tables of time and instructions too
 */
struct workload {
	const char *name;
	int (*prepare)(struct bench *bench);
	void (*compose)(struct bench *bench, int number);
	int (*act)(struct bench *bench);
	int (*check)(struct bench *bench);
	bool timed;
};

/* Each list ends with a workload that has no name. */
extern const struct workload common_workloads[], small_font_workloads[];
/* Each frame of the animation costs a driver the same number of bytes. */
extern const struct workload animation;

int restore_font(struct bench *bench);

#endif
