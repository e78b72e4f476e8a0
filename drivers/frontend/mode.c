// SPDX-License-Identifier: GPL-2.0-only
/* Build the display's fixed DRM mode from the device tree. */

#include <linux/math64.h>
#include <linux/of.h>

#include <drm/drm_modes.h>

#include "frontend/frontend.h"

#define MIN_FRAME_SIZE	4096U
#define MAX_BLANKING	4095
#define MAX_CLOCK_HZ	1000000000

enum { H_FRONT, H_SYNC, H_BACK, V_FRONT, V_SYNC, V_BACK, CLOCK, TIMINGS };

/* A timing is one number, or <min typical max>. */
static int read_timing(struct device *dev, const struct device_node *node, const char *name,
		       u32 max, u32 *value)
{
	if (of_property_count_u32_elems(node, name) == 3 &&
	    !of_property_read_u32_index(node, name, 1, value) && *value <= max)
		return 0;

	return hd667xx_read_child_u32(dev, node, name, 0, max, value);
}

static int read_polarity(struct device *dev, const struct device_node *node, const char *name,
			 u32 if_high, u32 if_low, struct drm_display_mode *mode)
{
	u32 high = U32_MAX;
	int ret;

	ret = hd667xx_read_child_u32(dev, node, name, 0, 1, &high);
	if (high != U32_MAX)
		mode->flags |= high ? if_high : if_low;

	return ret;
}

/* of_get_display_timing() requires every timing, but the binding only hactive and vactive. */
static int read_timings(struct device *dev, const struct device_node *node,
			struct drm_display_mode *mode)
{
	static const char *const names[TIMINGS] = {
		"hfront-porch", "hsync-len", "hback-porch",
		"vfront-porch", "vsync-len", "vback-porch", "clock-frequency",
	};
	u32 timing[TIMINGS] = { };
	unsigned int i;
	int ret;

	for (i = 0; i < TIMINGS; i++) {
		ret = read_timing(dev, node, names[i], i == CLOCK ? MAX_CLOCK_HZ : MAX_BLANKING,
				  &timing[i]);
		if (ret)
			return ret;
	}

	mode->hsync_start = mode->hdisplay + timing[H_FRONT];
	mode->hsync_end = mode->hsync_start + timing[H_SYNC];
	mode->htotal = mode->hsync_end + timing[H_BACK];
	mode->vsync_start = mode->vdisplay + timing[V_FRONT];
	mode->vsync_end = mode->vsync_start + timing[V_SYNC];
	mode->vtotal = mode->vsync_end + timing[V_BACK];
	mode->clock = DIV_ROUND_CLOSEST(timing[CLOCK], 1000);

	ret = read_polarity(dev, node, "hsync-active", DRM_MODE_FLAG_PHSYNC, DRM_MODE_FLAG_NHSYNC,
			    mode);
	if (ret)
		return ret;

	return read_polarity(dev, node, "vsync-active", DRM_MODE_FLAG_PVSYNC, DRM_MODE_FLAG_NVSYNC,
			     mode);
}

/*
 * The refresh rate follows from a pixel clock in whole kilohertz, which is too coarse
 * for a tiny panel. So add vertical blanking, unless the device tree gave some.
 */
static void choose_clock(struct drm_display_mode *mode, unsigned int frame_us)
{
	if (mode->vtotal == mode->vdisplay)
		mode->vtotal = max_t(u32, mode->vtotal, DIV_ROUND_UP(MIN_FRAME_SIZE, mode->htotal));

	mode->clock = DIV_ROUND_CLOSEST_ULL((u64)mode->htotal * mode->vtotal * 1000, frame_us);
}

int hd667xx_read_mode(const struct hd667xx *hd, struct drm_display_mode *mode)
{
	const struct hd667xx_board *board = hd667xx_board(hd);
	unsigned int width = hd667xx_picture_width(board), height = hd667xx_picture_height(board);
	struct device *dev = hd667xx_device(hd);
	u32 width_mm = 0, height_mm = 0;
	struct device_node *timing;
	int ret;

	ret = hd667xx_read_u32(dev, "width-mm", 0, U16_MAX, &width_mm);
	if (ret)
		return ret;

	ret = hd667xx_read_u32(dev, "height-mm", 0, U16_MAX, &height_mm);
	if (ret)
		return ret;

	if (board->rotation % 180)
		swap(width_mm, height_mm);

	*mode = (struct drm_display_mode){ DRM_SIMPLE_MODE(width, height, width_mm, height_mm) };
	mode->type |= DRM_MODE_TYPE_PREFERRED;
	mode->clock = 0;
	drm_mode_set_name(mode);

	/* Only the HD66764 is clocked by the host. The other chips scan the panel themselves. */
	if (IS_ENABLED(CONFIG_DRM_HD667XX_HD66764) && board->role == HD667XX_PANEL) {
		timing = of_get_child_by_name(dev->of_node, "panel-timing");
		ret = timing ? read_timings(dev, timing, mode) : 0;
		of_node_put(timing);
		if (ret)
			return ret;
	}

	if (!mode->clock)
		choose_clock(mode, hd667xx_frame_us(hd));

	return 0;
}
