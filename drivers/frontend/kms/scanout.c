// SPDX-License-Identifier: GPL-2.0-only
/* The buffer being displayed. DRM commits, fbdev and the core's redraws all pass through here. */

#include <drm/drm_mode.h>

#include "frontend/kms/scanout.h"

static void draw(struct hd667xx_scanout *scanout, const struct hd667xx_rect *damage,
		 unsigned int count)
{
	struct hd667xx_source source;

	if (!scanout->hd || !scanout->shown)
		return;

	source = *scanout->shown;
	source.rotation = hd667xx_board(scanout->hd)->rotation;
	if (!source.lut && scanout->has_gamma)
		source.lut = (const u8 (*)[3])scanout->gamma;
	hd667xx_draw(scanout->hd, &source, damage, count);
}

void hd667xx_scanout_draw(struct hd667xx_scanout *scanout, const struct hd667xx_rect *damage,
			  unsigned int count)
{
	mutex_lock(&scanout->lock);
	draw(scanout, damage, count);
	mutex_unlock(&scanout->lock);
}

/*
 * The redraw callback. Like a display engine, it reads the displayed buffer without
 * waiting for fences: the buffer's commit has made the pixels visible to the CPU, and a
 * newer fence may be waiting for the very flip that replaces the buffer.
 */
static void draw_all(struct hd667xx_redraw *redraw)
{
	hd667xx_scanout_draw(container_of(redraw, struct hd667xx_scanout, redraw), NULL, 0);
}

void hd667xx_scanout_use_buffer(struct hd667xx_scanout *scanout,
				const struct hd667xx_source *buffer)
{
	mutex_lock(&scanout->lock);
	scanout->buffer = *buffer;
	scanout->shown = &scanout->buffer;
	mutex_unlock(&scanout->lock);
}

void hd667xx_scanout_use_fbdev(struct hd667xx_scanout *scanout)
{
	mutex_lock(&scanout->lock);
	scanout->shown = &scanout->fbdev;
	mutex_unlock(&scanout->lock);
}

void hd667xx_scanout_use_nothing(struct hd667xx_scanout *scanout)
{
	mutex_lock(&scanout->lock);
	scanout->shown = NULL;
	mutex_unlock(&scanout->lock);
}

void hd667xx_scanout_set_gamma(struct hd667xx_scanout *scanout, const struct drm_color_lut *lut)
{
	unsigned int i;

	mutex_lock(&scanout->lock);
	scanout->has_gamma = lut;

	/* drm_color_lut_extract() is one too high on older kernels for half of all levels. */
	for (i = 0; lut && i < HD667XX_LUT_SIZE; i++) {
		scanout->gamma[i][0] = lut[i].red >> 8;
		scanout->gamma[i][1] = lut[i].green >> 8;
		scanout->gamma[i][2] = lut[i].blue >> 8;
	}
	mutex_unlock(&scanout->lock);
}

void hd667xx_scanout_flush(struct hd667xx_scanout *scanout, bool active)
{
	mutex_lock(&scanout->flush_lock);
	scanout->active = active;
	if (scanout->hd)
		hd667xx_show(scanout->hd, active ? HD667XX_ON : HD667XX_SLEEP);
	mutex_unlock(&scanout->flush_lock);
}

void hd667xx_scanout_set_fbdev(struct hd667xx_scanout *scanout, const struct hd667xx_source *buffer)
{
	mutex_lock(&scanout->lock);
	scanout->fbdev = *buffer;
	mutex_unlock(&scanout->lock);
}

void hd667xx_scanout_draw_fbdev(struct hd667xx_scanout *scanout, const struct hd667xx_rect *damage)
{
	mutex_lock(&scanout->lock);
	if (scanout->shown == &scanout->fbdev)
		draw(scanout, damage, 1);
	mutex_unlock(&scanout->lock);
}

void hd667xx_scanout_flush_fbdev(struct hd667xx_scanout *scanout)
{
	bool shown;

	mutex_lock(&scanout->lock);
	shown = scanout->shown == &scanout->fbdev;
	mutex_unlock(&scanout->lock);
	if (!shown)
		return;

	mutex_lock(&scanout->flush_lock);
	if (scanout->hd && scanout->active)
		hd667xx_show(scanout->hd, HD667XX_ON);
	mutex_unlock(&scanout->flush_lock);
}

void hd667xx_scanout_start(struct hd667xx_scanout *scanout, struct hd667xx *hd)
{
	mutex_init(&scanout->flush_lock);
	mutex_init(&scanout->lock);
	scanout->hd = hd;
	scanout->redraw.draw_all = draw_all;
	hd667xx_set_redraw(hd, &scanout->redraw);
}

void hd667xx_scanout_stop(struct hd667xx_scanout *scanout)
{
	mutex_lock(&scanout->flush_lock);
	if (scanout->hd)
		hd667xx_set_redraw(scanout->hd, NULL);

	mutex_lock(&scanout->lock);
	scanout->hd = NULL;
	mutex_unlock(&scanout->lock);
	mutex_unlock(&scanout->flush_lock);
}
