// SPDX-License-Identifier: GPL-2.0-only
/* Read the panel's operating voltage (Vop), as a number or as the name of a known panel. */

#include <linux/property.h>

#include "probe/board.h"

/* The published settings boost six times, which is not safe from a higher voltage. */
#define KNOWN_PANEL_MAX_VREG_UV	2750000

static int read_known_panel(struct hd667xx *hd, struct hd667xx_config *request)
{
	const struct hd667xx_known_panel *panel = hd->chip->known_panels;
	struct hd667xx_board *board = &hd->state.board;
	const char *name = NULL;
	int ret, vreg_uv;

	ret = panel ? hd667xx_read_string(hd->dev, HD667XX_KNOWN_PANEL, &name) : 0;
	if (ret || !name)
		return ret;

	while (panel->name && strcmp(panel->name, name))
		panel++;
	if (!panel->name)
		return hd667xx_ignore(hd->dev, HD667XX_KNOWN_PANEL, "unknown panel");

	/* Either property says more. A contrast was also tuned without the panel's settings. */
	if (device_property_present(hd->dev, HD667XX_VOP) ||
	    device_property_present(hd->dev, hd667xx_setting_infos[HD667XX_CONTRAST].property))
		return 0;

	vreg_uv = board->reference_uv ?: board->supply_uv[HD667XX_VCI];
	board->vop.guessed = !vreg_uv || vreg_uv > KNOWN_PANEL_MAX_VREG_UV;
	if (board->vop.guessed)
		vreg_uv = hd->chip->reference.max_uv;
	board->vop.uv = mult_frac(vreg_uv, panel->vop_permille, 1000);
	board->vop.rows = panel->rows;
	board->vop.bias = panel->bias;
	request->bias = panel->bias;

	return 0;
}

/*
 * Fill in the board's Vop, and adjust the default @request to it. The rows and bias of a
 * Vop that is given as a number are left for hd667xx_complete_vop().
 */
int hd667xx_read_vop(struct hd667xx *hd, struct hd667xx_config *request)
{
	struct hd667xx_board *board = &hd->state.board;
	u32 uv = 0;
	int ret;

	ret = hd667xx_read_u32(hd->dev, HD667XX_VOP, HD667XX_MIN_UV,
			       hd->chip->max_uv[HD667XX_VLCD], &uv);
	if (ret)
		return ret;

	if (uv && !memchr_inv(board->supply_uv, 0, sizeof(board->supply_uv)))
		return hd667xx_ignore(hd->dev, HD667XX_VOP, "the node names no supply");

	board->vop.uv = uv;
	ret = read_known_panel(hd, request);
	if (board->vop.uv)
		request->contrast = HD667XX_AUTO;

	return ret;
}

/* A datasheet's Vop holds at the whole panel's duty, and the bias in @request or the usual one. */
void hd667xx_complete_vop(struct hd667xx_board *board, const struct hd667xx_config *request)
{
	struct hd667xx_config whole = *request;

	if (board->vop.rows)
		return;

	/* The offset has not been validated yet. */
	hd667xx_place_all_rows(board, &whole);
	board->vop.rows = min_t(int, hd667xx_scanned_rows(&whole), board->chip->height);
	board->vop.bias = request->bias == HD667XX_AUTO ?
			  hd667xx_duty(board->chip, board->vop.rows)->bias : request->bias;
}
