/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading a display's device-tree node. */
#ifndef HD667XX_BOARD_H
#define HD667XX_BOARD_H

#include "core/core.h"

int hd667xx_read_board(struct hd667xx *hd, const struct hd667xx_bus *bus);
int hd667xx_read_settings(struct hd667xx *hd);

#endif
