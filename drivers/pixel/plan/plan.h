/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The planner sees RAM as a grid of cells, numbered along rows. A cell is the unit of a
 * write: a 16-bit word, or one byte of a page. A cell is dirty if the panel would show
 * a wrong pixel from it.
 */
#ifndef HD667XX_PLAN_H
#define HD667XX_PLAN_H

#include <linux/bitmap.h>
#include <linux/limits.h>

#include "pixel/pixel.h"

#define HD667XX_MAX_CELLS	(52 * 80)
#define HD667XX_MAX_COLUMNS	64	/* of a RAM of words: the bits of a u64 */
#define HD667XX_PAGE_ROWS	8
#define HD667XX_PAGES_HEIGHT	32	/* of a RAM of pages: the bits of a u32 */

/**
 * struct hd667xx_plan - one way to bring the chip up to date
 * @scroll: the RAM row at the top of the panel
 * @set_scroll: the scroll register must be written
 * @down: runs down columns are cheaper than runs along rows
 * @cost: bytes on the bus, with all runs in the cheaper direction
 * @dirty: the cells that must be written at @scroll
 */
struct hd667xx_plan {
	unsigned int scroll;
	bool set_scroll, down;
	unsigned int cost;
	DECLARE_BITMAP(dirty, HD667XX_MAX_CELLS);
};

unsigned int hd667xx_compare(const struct hd667xx_frame *frame, unsigned int scroll,
			     unsigned int limit, unsigned long *dirty);
void hd667xx_store(struct hd667xx_frame *frame, unsigned int scroll);

unsigned int hd667xx_find_scroll(struct hd667xx_frame *frame, unsigned int dirty_cells);

#endif
