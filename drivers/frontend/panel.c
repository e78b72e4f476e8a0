// SPDX-License-Identifier: GPL-2.0-only
/* A DRM panel, for a chip whose pixels come from the host's own LCD controller. */

#include <drm/drm_modes.h>
#include <drm/drm_panel.h>
#include <drm/drm_probe_helper.h>

#include "compat.h"
#include "frontend/frontend.h"

/**
 * struct hd667xx_panel - the DRM panel, which a display pipeline may hold after unbind
 * @panel: the panel; must be first
 * @mode: its mode
 * @lock: protects @hd
 * @hd: the display; NULL after unbind, or if no pipeline controls the power
 */
struct hd667xx_panel {
	struct drm_panel panel;
	struct drm_display_mode mode;
	struct mutex lock; /* protects hd */
	struct hd667xx *hd;
};

static struct hd667xx_panel *to_hd667xx_panel(struct drm_panel *panel)
{
	return container_of(panel, struct hd667xx_panel, panel);
}

static int show(struct drm_panel *drm_panel, enum hd667xx_level level)
{
	struct hd667xx_panel *panel = to_hd667xx_panel(drm_panel);

	mutex_lock(&panel->lock);
	if (panel->hd)
		hd667xx_show(panel->hd, level);
	mutex_unlock(&panel->lock);

	return 0;
}

/* The rows are driven only between enable and disable, while the host's clocks run. */
static int hd667xx_panel_power(struct drm_panel *panel)
{
	return show(panel, HD667XX_POWERED);
}

static int hd667xx_panel_enable(struct drm_panel *panel)
{
	return show(panel, HD667XX_ON);
}

static int hd667xx_panel_unprepare(struct drm_panel *panel)
{
	return show(panel, HD667XX_SLEEP);
}

static int hd667xx_panel_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector, &to_hd667xx_panel(panel)->mode);
}

static const struct drm_panel_funcs hd667xx_panel_funcs = {
	.prepare = hd667xx_panel_power,
	.enable = hd667xx_panel_enable,
	.disable = hd667xx_panel_power,
	.unprepare = hd667xx_panel_unprepare,
	.get_modes = hd667xx_panel_get_modes,
};

static void remove_panel(void *data)
{
	struct hd667xx_panel *panel = data;

	drm_panel_remove(&panel->panel);
	mutex_lock(&panel->lock);
	panel->hd = NULL;
	mutex_unlock(&panel->lock);
}

int hd667xx_add_panel(struct hd667xx *hd)
{
	struct device *dev = hd667xx_device(hd);
	struct hd667xx_panel *panel;
	int ret;

	panel = hd667xx_panel_alloc(dev, sizeof(*panel), &hd667xx_panel_funcs,
				    DRM_MODE_CONNECTOR_DPI);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	ret = hd667xx_read_mode(hd, &panel->mode);
	if (ret)
		return ret;

	mutex_init(&panel->lock);
	if (hd667xx_board(hd)->pipeline)
		panel->hd = hd;
	else
		hd667xx_show(hd, HD667XX_ON);
	drm_panel_add(&panel->panel);

	return devm_add_action_or_reset(dev, remove_panel, panel);
}
