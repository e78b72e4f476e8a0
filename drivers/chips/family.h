/* SPDX-License-Identifier: GPL-2.0-only */
/* The chip descriptions, which the buses' ID tables hold as match data. */
#ifndef HD667XX_FAMILY_H
#define HD667XX_FAMILY_H

#include "settings/chip.h"

extern const struct hd667xx_chip hd667xx_hd66705u;
extern const struct hd667xx_chip hd667xx_hd66724;
extern const struct hd667xx_chip hd667xx_hd66725;
extern const struct hd667xx_chip hd667xx_hd66750s;
extern const struct hd667xx_chip hd667xx_hd66753;
extern const struct hd667xx_chip hd667xx_hd66760;
extern const struct hd667xx_chip hd667xx_hd66764;

/* Every chip that is built in, and then NULL. */
extern const struct hd667xx_chip *const hd667xx_family[];

#endif
