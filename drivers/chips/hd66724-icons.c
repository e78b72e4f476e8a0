// SPDX-License-Identifier: GPL-2.0-only
/* HD66724/5: the segment icons. */

#include <linux/compiler.h>

#include "chips/hd66724.h"

/* The codes of a segment's nibble. The greys lie on both sides of the blinking codes. */
#define SEGMENT_ON		0x1
#define SEGMENT_BLINK		0x8
#define SEGMENT_BLINK_FAST	0x9
#define SEGMENT_GREYS		13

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
