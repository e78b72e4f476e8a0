/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading a display's device-tree node. */
#ifndef HD667XX_BOARD_H
#define HD667XX_BOARD_H

#include "core/core.h"

/* A flag cannot be off by being there, and this one is automatic when it is not. */
#define HD667XX_NO_EOR			"hit,waveform-no-eor"

/* A cell holds no fraction. */
#define HD667XX_MULTIPLIER_TENTHS	"hit,reference-multiplier-tenths"

int hd667xx_read_board(struct hd667xx *hd, const struct hd667xx_bus *bus);
int hd667xx_check_unused(struct hd667xx *hd);
int hd667xx_read_settings(struct hd667xx *hd);

extern const struct attribute_group hd667xx_unused_group;

#endif
