/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The family, by the buses that each chip has. A name here is the compatible
 * after "hit,", and its struct hd667xx_chip after "hd667xx_".
 */
#ifndef HD667XX_LIST_H
#define HD667XX_LIST_H

#define HD667XX_I2C_CHIPS(each) \
	each(hd66750s) each(hd66760)

#define HD667XX_PARALLEL_CHIPS(each) \
	HD667XX_I2C_CHIPS(each) each(hd66724) each(hd66725) each(hd66705u)

/* All of them have a serial port. */
#define HD667XX_CHIPS(each) \
	HD667XX_PARALLEL_CHIPS(each) each(hd66764)

#endif
