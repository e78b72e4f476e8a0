/* SPDX-License-Identifier: GPL-2.0-only */
/* The interface through which DRM commits and fbdev reach the core. */
#ifndef HD667XX_SCANOUT_H
#define HD667XX_SCANOUT_H

#include <linux/mutex.h>

#include "core/display.h"

struct drm_color_lut;

/**
 * struct hd667xx_scanout - the buffer being displayed
 * @redraw: lets the core ask for the buffer to be converted again
 * @hd: the display; NULL after unbinding. Written under both locks, read under either.
 * @flush_lock: protects @active, and is held while waiting for the bus, so that a flush
 *	by fbdev cannot undo a commit's blanking. Taken before @lock.
 * @active: the CRTC is on
 * @lock: protects the fields below, and is held while convert_lock. Never wait for a
 *	fence or for the bus under this lock.
 * @shown: @buffer, @fbdev or NULL
 * @buffer: a framebuffer's pixels, which stay mapped until another replaces it
 * @fbdev: fbdev's pixels, which change without a commit
 * @has_gamma: there is a GAMMA_LUT
 * @gamma: its entries, in eight bits
 */
struct hd667xx_scanout {
	struct hd667xx_redraw redraw;
	struct hd667xx *hd;
	struct mutex flush_lock; /* see above */
	bool active;
	struct mutex lock; /* see above */
	const struct hd667xx_source *shown;
	struct hd667xx_source buffer, fbdev;
	bool has_gamma;
	u8 gamma[HD667XX_LUT_SIZE][3];
};

void hd667xx_scanout_start(struct hd667xx_scanout *scanout, struct hd667xx *hd);
void hd667xx_scanout_stop(struct hd667xx_scanout *scanout);

/* Select what to display. None of these converts any pixels. */
void hd667xx_scanout_use_buffer(struct hd667xx_scanout *scanout,
				const struct hd667xx_source *buffer);
void hd667xx_scanout_use_fbdev(struct hd667xx_scanout *scanout);
void hd667xx_scanout_use_nothing(struct hd667xx_scanout *scanout);
void hd667xx_scanout_set_gamma(struct hd667xx_scanout *scanout, const struct drm_color_lut *lut);

/* Convert @count rectangles, or everything for 0. */
void hd667xx_scanout_draw(struct hd667xx_scanout *scanout, const struct hd667xx_rect *damage,
			  unsigned int count);

/* Blank or unblank, and send what has been converted. */
void hd667xx_scanout_flush(struct hd667xx_scanout *scanout, bool active);

/* The same three steps for fbdev. The last two do nothing unless fbdev's buffer is displayed. */
void hd667xx_scanout_set_fbdev(struct hd667xx_scanout *scanout,
			       const struct hd667xx_source *buffer);
void hd667xx_scanout_draw_fbdev(struct hd667xx_scanout *scanout, const struct hd667xx_rect *damage);
void hd667xx_scanout_flush_fbdev(struct hd667xx_scanout *scanout);

#endif
