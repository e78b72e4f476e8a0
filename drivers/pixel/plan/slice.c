// SPDX-License-Identifier: GPL-2.0-only
/* Checking our copy of the RAM against what is read from the chip, a slice at a time. */
#include <linux/kernel.h>
#include <linux/string.h>

#include "pixel/frame.h"

bool hd667xx_frame_slice(const struct hd667xx_frame *frame, unsigned int longest,
			 unsigned int index, struct hd667xx_run *slice)
{
	unsigned int parts = DIV_ROUND_UP(frame->columns, longest), part = index % parts;
	unsigned int row = index / parts % frame->rows, column = part * frame->columns / parts;

	if (!frame->known)
		return false;

	*slice = (struct hd667xx_run){
		.column = column,
		.row = row,
		.count = (part + 1) * frame->columns / parts - column,
		.data = &frame->have[(row * frame->columns + column) * frame->cell_bytes],
		.stride = frame->cell_bytes,
	};
	return true;
}

void hd667xx_frame_invalidate_address(struct hd667xx_frame *frame)
{
	frame->counter = HD667XX_NOWHERE;
	frame->direction = HD667XX_ALONG;
}
