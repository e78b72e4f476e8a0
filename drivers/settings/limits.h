/* SPDX-License-Identifier: GPL-2.0-only */
/* The voltage guard. Settings reach a chip only through hd667xx_resolve(). */
#ifndef HD667XX_LIMITS_H
#define HD667XX_LIMITS_H

#include "settings/chip.h"

/* advice.c */
int hd667xx_suggest_fix(const struct hd667xx_board *board, const struct hd667xx_config *request,
			const struct hd667xx_voltages *volts, struct hd667xx_config *cured);

/* geometry.c */
const struct hd667xx_duty *hd667xx_duty(const struct hd667xx_chip *chip, unsigned int rows);
void hd667xx_place_rows(const struct hd667xx_board *board, struct hd667xx_config *config);
const char *hd667xx_check_geometry(const struct hd667xx_board *board,
				   const struct hd667xx_config *config);

/* limits.c */
int hd667xx_resolve(const struct hd667xx_board *board, const struct hd667xx_config *request,
		    struct hd667xx_config *config, const char **why);

/* voltages.c */
enum hd667xx_balance {
	HD667XX_BALANCED,
	HD667XX_UNEVEN,
	HD667XX_NEVER_ALTERNATES,
};

enum hd667xx_balance hd667xx_balance(const struct hd667xx_board *board,
				     const struct hd667xx_config *config, bool eor);
struct hd667xx_voltages hd667xx_voltages(const struct hd667xx_board *board,
					 const struct hd667xx_config *config);

#endif
