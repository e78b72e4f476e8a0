/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A display, as front ends see it. A front end says what it wants, and the core makes
 * the chip match, now or as soon as the bus allows. Each function does its own locking,
 * and may sleep unless it says otherwise.
 */
#ifndef HD667XX_DISPLAY_H
#define HD667XX_DISPLAY_H

#include <linux/device.h>

#include "chips/ops.h"
#include "core/property.h"

struct hd667xx;

struct device *hd667xx_device(const struct hd667xx *hd);

/* The board's supply voltages may change at any time; the rest is constant. */
const struct hd667xx_board *hd667xx_board(const struct hd667xx *hd);

/* The time that the chip takes to scan the panel once. This never sleeps. */
unsigned int hd667xx_frame_us(const struct hd667xx *hd);

/* Blank or unblank, and send what has been drawn. */
void hd667xx_show(struct hd667xx *hd, enum hd667xx_level level);

/* Whether the front end wants the display off. This never sleeps. */
bool hd667xx_is_blanked(const struct hd667xx *hd);

/* Start again from reset, at once. */
void hd667xx_reinit(struct hd667xx *hd);

/* Settings. Text is as in sysfs, and lengths are as from scnprintf(). */

/* Change a setting and apply it. The log explains a refusal. */
int hd667xx_set_text(struct hd667xx *hd, enum hd667xx_setting id, const char *text);
int hd667xx_set_value(struct hd667xx *hd, enum hd667xx_setting id, int value);

/* Change a setting for the next hd667xx_show_text(). An invalid value is ignored. */
void hd667xx_prepare(struct hd667xx *hd, enum hd667xx_setting id, int value);

int hd667xx_get_value(struct hd667xx *hd, enum hd667xx_setting id);
int hd667xx_get_text(struct hd667xx *hd, enum hd667xx_setting id, char *buf, size_t size);
int hd667xx_get_choices(struct hd667xx *hd, enum hd667xx_setting id, char *buf, size_t size);
struct hd667xx_voltages hd667xx_get_voltages(struct hd667xx *hd);

/* The worst warning and a suggested fix; empty if there is none. */
int hd667xx_get_advice(struct hd667xx *hd, char *buf, size_t size);

/* Diagnostics. The last two fail with -EAGAIN unless the chip is awake. */

const char *hd667xx_get_link_state(struct hd667xx *hd);
int hd667xx_read_device_code(struct hd667xx *hd);

/* Run the self-test. The result is one word, followed by any faulty pins. */
int hd667xx_self_test(struct hd667xx *hd, char *buf, size_t size);

/* Pictures. */

/**
 * struct hd667xx_redraw - the callback of the front end that has the framebuffer
 * @draw_all: draw the whole picture again, because its palette or layout has changed.
 *	The core holds none of its locks, and sends the picture afterwards.
 */
struct hd667xx_redraw {
	void (*draw_all)(struct hd667xx_redraw *redraw);
};

void hd667xx_set_redraw(struct hd667xx *hd, struct hd667xx_redraw *redraw);

/*
 * Convert @count rectangles of @source, or all of it for 0, for the next hd667xx_show().
 * The pixels are read only during the call, which never waits for the bus.
 */
void hd667xx_draw(struct hd667xx *hd, const struct hd667xx_source *source,
		  const struct hd667xx_rect *damage, unsigned int count);

/* The greys or colours that the panel can show at present. */
void hd667xx_get_levels(struct hd667xx *hd, struct hd667xx_levels *levels);

/* Text. */

/**
 * struct hd667xx_screen - what a text display is to show
 * @text: its cells, glyphs and cursor
 * @on: the display is on, not asleep
 * @backlit: and so is the backlight
 * @reinit: start again from reset first
 */
struct hd667xx_screen {
	struct hd667xx_text text;
	bool on, backlit, reinit;
};

void hd667xx_show_text(struct hd667xx *hd, const struct hd667xx_screen *screen);

/* Icons, ports and keys. */

/* @value is a brightness, or HD667XX_ICON_BLINK or the like. This never sleeps. */
void hd667xx_set_icon(struct hd667xx *hd, unsigned int common, unsigned int segment, u8 value);

void hd667xx_set_port(struct hd667xx *hd, unsigned int port, bool high);
bool hd667xx_get_port(struct hd667xx *hd, unsigned int port);

/**
 * struct hd667xx_wakeup - the callback of the front end that has the keys' interrupt
 * @arm: the system is suspending, and the interrupt must be able to wake it
 */
struct hd667xx_wakeup {
	void (*arm)(struct hd667xx_wakeup *wakeup);
};

/* From now on a key press raises the interrupt. */
void hd667xx_set_wakeup(struct hd667xx *hd, struct hd667xx_wakeup *wakeup);

/* The keys can be read only on a serial bus that is wired for reading. */
bool hd667xx_can_read_keys(const struct hd667xx *hd);

/* Fails while the chip is in standby or cannot be reached. */
int hd667xx_read_keys(struct hd667xx *hd, u8 rows[HD667XX_KEY_ROWS]);

#endif
