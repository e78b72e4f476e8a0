// SPDX-License-Identifier: GPL-2.0-only
/* The display's one mode. */

#include <linux/math64.h>

#include <drm/drm_modes.h>

#include "core/core.h"
#include "frontend/frontend.h"
#include "settings/limits.h"

/* For a chip that takes its timing from the host: the rate at which it is specified. */
#define PANEL_HZ	60
#define MIN_FRAME_DOTS	4096U

/* The time that the chip takes to scan all of its glass. */
unsigned int hd667xx_frame_us(const struct hd667xx *hd)
{
	const struct hd667xx_board *board = &hd->state.board;
	u64 clocks = hd667xx_duty(hd->chip, board->height)->frame_clocks;

	return clocks ? div_u64(clocks * USEC_PER_SEC, board->oscillator_hz) :
			USEC_PER_SEC / PANEL_HZ;
}

int hd667xx_read_mode(const struct hd667xx *hd, struct drm_display_mode *mode)
{
	const struct hd667xx_board *board = &hd->state.board;
	unsigned int width = hd667xx_picture_width(board), height = hd667xx_picture_height(board);
	u32 width_mm = 0, height_mm = 0;
	int ret;

	ret = hd667xx_read_u32(hd->dev, "width-mm", 0, U16_MAX, &width_mm) ?:
	      hd667xx_read_u32(hd->dev, "height-mm", 0, U16_MAX, &height_mm);
	if (ret)
		return ret;
	if (board->rotation % 180)
		swap(width_mm, height_mm);

	*mode = (struct drm_display_mode){ DRM_SIMPLE_MODE(width, height, width_mm, height_mm) };

	/*
	 * The refresh rate follows from a pixel clock in whole kilohertz. For tiny
	 * glass that is too coarse, so its frame gets blank lines.
	 */
	mode->vtotal = max(height, DIV_ROUND_UP(MIN_FRAME_DOTS, width));
	mode->clock = DIV_ROUND_CLOSEST(width * mode->vtotal * 1000, hd667xx_frame_us(hd));
	mode->type |= DRM_MODE_TYPE_PREFERRED;
	drm_mode_set_name(mode);

	return 0;
}
