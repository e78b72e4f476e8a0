// SPDX-License-Identifier: GPL-2.0-only
/* The display's one mode. */

#include <drm/drm_modes.h>

#include "frontend/frontend.h"

#define MIN_FRAME_DOTS	4096U

int hd667xx_read_mode(const struct hd667xx *hd, struct drm_display_mode *mode)
{
	const struct hd667xx_board *board = hd667xx_board(hd);
	unsigned int width = hd667xx_picture_width(board), height = hd667xx_picture_height(board);
	u32 width_mm = 0, height_mm = 0;
	int ret;

	ret = hd667xx_read_u32(hd667xx_device(hd), "width-mm", 0, U16_MAX, &width_mm) ?:
	      hd667xx_read_u32(hd667xx_device(hd), "height-mm", 0, U16_MAX, &height_mm);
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
