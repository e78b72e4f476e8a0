/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A display on an emulated board, as user space sees it. The kernel puts its console on the
 * first display. To keep the console away until console_attach(), boot with "fbcon=map:9".
 */
#ifndef LIB_DISPLAY_H
#define LIB_DISPLAY_H

#include "kms.h"
#include "reference.h"
#include "util.h"

struct display {
	struct sim sim;
	char name[64];		/* of the bus device */

	/* The remaining members apply only to a display with a DRM card. */
	char card[48];		/* /dev/dri/cardN, or "" */
	char fb[48];		/* /dev/fbN */
	int fb_index;
	int width, height;	/* of the picture: the emulated panel's, after @rotation */
	int rotation;		/* from the device tree */
	struct palette palette;	/* the chip's default; a test that changes it updates this */

	bool drawing;		/* display_draw() has opened @kms and @buffer */
	struct kms kms;
	struct kms_buffer buffer;
};

/* Plugs @board and waits for the driver; leaves nothing plugged if that fails. */
int display_plug(struct display *display, const char *board);
/* @interpretations is for sim_choose_interpretations(), or NULL. */
int display_plug_with(struct display *display, const char *board, const struct sim_limits *limits,
		      const char *interpretations);
/* Waits for the driver and fills in @display, after the test has plugged or rebound the board. */
int display_find(struct display *display);
/* Unplugs the board, and returns how many rules were violated. */
int display_unplug(struct display *display);

/*
 * sysfs attributes of the bus device. attr_text() returns "" on error, and its result is valid
 * until the next call.
 */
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

/* Draws through DRM, and waits for the commit. The card stays open until display_release(). */
int display_draw(struct display *display, const struct sim_image *picture);
void display_release(struct display *display);

/* Computes what the panel should show for @picture. */
void display_expect(const struct display *display, const struct sim_image *picture,
		    struct sim_image *panel);

/* These return the number of wrong pixels, now or after waiting, and print where they are. */
int display_check(const struct display *display, const struct sim_image *picture);
int display_wait(const struct display *display, const struct sim_image *picture);
int display_check_panel(const struct display *display, const struct sim_image *want);
int display_wait_panel(const struct display *display, const struct sim_image *want);
/* display_draw(), then display_check(). */
int display_show(struct display *display, const struct sim_image *picture);

/* Waits until the bus has been idle for longer than fbdev defers an update. */
int display_settle(const struct display *display);

#endif
