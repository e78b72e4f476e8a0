/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A display on an emulated board, as user space finds it. The kernel puts its
 * console on the first one. A program that wants none there until it calls
 * console_attach() boots with "fbcon=map:9".
 */
#ifndef LIB_DISPLAY_H
#define LIB_DISPLAY_H

#include "kms.h"
#include "reference.h"
#include "util.h"

struct display {
	struct sim sim;
	char name[64];		/* of the bus device */

	/* The rest is for a display with a DRM card. */
	char card[48];		/* /dev/dri/cardN, or "" */
	char fb[48];		/* /dev/fbN */
	int fb_index;
	int width, height;	/* of the picture, by the emulator's glass and @rotation */
	int rotation;		/* from the device tree */
	struct palette palette;	/* the chip's default; a test that changes it says so here */

	bool drawing;		/* display_draw() has opened these two */
	struct kms kms;
	struct kms_buffer buffer;
};

/* Plugs @board and waits for the driver; leaves nothing plugged if that fails. */
int display_plug(struct display *display, const char *board);
/* @readings is for sim_choose_readings(), or NULL. */
int display_plug_with(struct display *display, const char *board, const struct sim_limits *limits,
		      const char *readings);
/* The same for a @display->sim that the test has plugged, or bound again, by itself. */
int display_find(struct display *display);
/* Returns how many rules were broken. */
int display_unplug(struct display *display);

/* Files of the bus device. attr_text() gives "" for an error, and lasts until the next call. */
int attr_write(const struct display *display, const char *name, const char *fmt, ...)
	PRINTF_LIKE(3, 4);
int attr_read(const struct display *display, const char *name, char *buf, size_t size);
const char *attr_text(const struct display *display, const char *name);
long attr_number(const struct display *display, const char *name);
bool attr_exists(const struct display *display, const char *name);
/* One of the driver's own counters in debugfs. */
long display_statistic(const struct display *display, const char *name);

/* Pictures of the display's size. */
void display_plain(const struct display *display, struct sim_image *picture, uint32_t rgb);
void display_noise(const struct display *display, struct sim_image *picture, uint32_t seed);

/* Draws through DRM and returns when the commit does. The card stays open until released. */
int display_draw(struct display *display, const struct sim_image *picture);
void display_release(struct display *display);

/* What the glass should show for @picture. */
void display_expect(const struct display *display, const struct sim_image *picture,
		    struct sim_image *glass);

/* These return the number of wrong dots, now or after waiting, and say where they are. */
int display_check(const struct display *display, const struct sim_image *picture);
int display_wait(const struct display *display, const struct sim_image *picture);
int display_check_panel(const struct display *display, const struct sim_image *want);
int display_wait_panel(const struct display *display, const struct sim_image *want);
/* display_draw(), then display_check(). */
int display_show(struct display *display, const struct sim_image *picture);

/* Waits until the bus has been quiet for longer than fbdev holds damage back. */
int display_settle(const struct display *display);

#endif
