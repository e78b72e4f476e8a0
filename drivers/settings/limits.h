/* SPDX-License-Identifier: GPL-2.0-only */
/* The voltage guard. Settings reach a chip only through hd667xx_resolve(). */
#ifndef HD667XX_LIMITS_H
#define HD667XX_LIMITS_H

#include "settings/chip.h"

const struct hd667xx_duty *hd667xx_duty(const struct hd667xx_chip *chip, unsigned int rows);
struct hd667xx_voltages hd667xx_voltages(const struct hd667xx_board *board,
					 const struct hd667xx_settings *settings);
int hd667xx_resolve(const struct hd667xx_board *board, const struct hd667xx_settings *request,
		    struct hd667xx_settings *settings, const char **why);

#endif
