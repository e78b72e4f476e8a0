/* SPDX-License-Identifier: GPL-2.0-only */
/* Test patterns in the cells of a text display. */
#ifndef LCD_PATTERN_H
#define LCD_PATTERN_H

#include "device/lcd.h"
#include "picture/pattern.h"

struct area {
	unsigned int x, y, width, height;
};

/* Fills @area, which is in cells. The caller then calls lcd_draw(). */
void lcd_put_card(struct lcd *lcd, struct area area);
void lcd_put_tiles(struct lcd *lcd, const struct pattern *pattern);

#endif
