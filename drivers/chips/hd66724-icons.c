// SPDX-License-Identifier: GPL-2.0-only
/* HD66724/5: the segment icons. */

#include <linux/compiler.h>

#include "chips/hd66724.h"

/* The codes of a segment's nibble. The greys lie on both sides of the blinking codes. */
#define SEGMENT_ON		0x1
#define SEGMENT_BLINK		0x8
#define SEGMENT_BLINK_FAST	0x9
#define SEGMENT_GREYS		13

/* With 24 rows, a pixel that is off gets 82% of the RMS voltage of one that is on. */
#define VISIBLE_PERCENT		85

struct hd667xx_icon_kind hd66724_icon_kind(const struct hd667xx_chip *chip,
					   unsigned int common, unsigned int segment)
{
	bool grey = segment % 3 == 0;

	if (common > 1 || segment >= chip->width)
		return (struct hd667xx_icon_kind){ };

	return (struct hd667xx_icon_kind){
		.max_brightness = grey ? SEGMENT_GREYS + 1 : 1,
		.blinks = true,
		.blinks_fast = !grey,
	};
}

static u8 segment_nibble(const struct hd667xx_state *state, unsigned int common,
			 unsigned int segment)
{
	u8 icon = READ_ONCE(state->icons[common][segment]);

	if (!icon)
		return 0;
	if (icon == HD667XX_ICON_BLINK)
		return SEGMENT_BLINK;
	if (icon == HD667XX_ICON_BLINK_FAST)
		return SEGMENT_BLINK_FAST;
	if (icon == hd66724_icon_kind(state->board.chip, common, segment).max_brightness)
		return SEGMENT_ON;

	return SEGMENT_ON + icon < SEGMENT_BLINK ? SEGMENT_ON + icon : SEGMENT_ON + icon + 1;
}

void hd66724_set_icons(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	unsigned int i;

	for (i = 0; i < state->board.chip->width; i++)
		hd66724_update_ram(link, SLOT_SEGMENTS + i,
				   segment_nibble(state, 1, i) << 4 | segment_nibble(state, 0, i));
}

/*
 * At 1/2 duty an ordinary LCD supply is enough to turn on the icons that should be off. At a
 * bias of 1/B, an icon gets one step of the divider during the other line. During its own it
 * gets B steps if it is on, and B - 2 if it is off. @bias is B in tenths.
 */
void hd66724_check_icon_drive(int bias, struct hd667xx_voltages *volts)
{
	int on = bias * bias + 100, off = (bias - 20) * (bias - 20) + 100;
	int off_uv = volts->drive_uv / 1000 * (int)int_sqrt(mult_frac(1000000, off, on));

	if (off_uv > volts->wanted_uv / 100 * VISIBLE_PERCENT)
		hd667xx_add_warning(volts, HD667XX_OFF_ICONS_SHOW);
	if (off_uv > volts->wanted_uv)
		hd667xx_add_warning(volts, HD667XX_ALL_ICONS_ON);
}
