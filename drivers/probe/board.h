/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading a display's device-tree node. */
#ifndef HD667XX_BOARD_H
#define HD667XX_BOARD_H

#include "core/core.h"

/* Without hit,waveform-eor the setting is automatic, so forcing it off needs a second flag. */
#define HD667XX_NO_EOR			"hit,waveform-no-eor"

/* Device-tree cells are integers, so a fractional multiplier is given in tenths. */
#define HD667XX_MULTIPLIER_TENTHS	"hit,reference-multiplier-tenths"

#define HD667XX_VOP			"hit,lcd-microvolt"
#define HD667XX_KNOWN_PANEL		"hit,panel"

int hd667xx_read_board(struct hd667xx *hd, const struct hd667xx_bus *bus);
int hd667xx_check_ignored(struct hd667xx *hd);
int hd667xx_read_settings(struct hd667xx *hd);
int hd667xx_read_vop(struct hd667xx *hd, struct hd667xx_config *request);
void hd667xx_complete_vop(struct hd667xx_board *board, const struct hd667xx_config *request);

extern const struct attribute_group hd667xx_ignored_group;

#endif
