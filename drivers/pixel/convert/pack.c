// SPDX-License-Identifier: GPL-2.0-only
/* Packing a line of pixel values into the frame's image. */
#include <asm/byteorder.h>
#include <linux/bits.h>
#include <linux/string.h>

#include "pixel/frame.h"

/*
 * Multiplying by one of these gathers four 2-bit values, one in each byte of a u32, into
 * the top byte. The first value lands in the lowest or in the highest two bits.
 */
#define GATHER_FIRST_LOW	(BIT(24) | BIT(18) | BIT(12) | BIT(6))
#define GATHER_FIRST_HIGH	(BIT(30) | BIT(20) | BIT(10) | BIT(0))

static u8 gather(const u8 *values, u32 order)
{
	__le32 four;

	memcpy(&four, values, sizeof(four));
	return le32_to_cpu(four) * order >> 24;
}

static void pack_words(struct hd667xx_frame *frame, struct hd667xx_line *line)
{
	unsigned int x = frame->layout.left + line->x, lead = x & (frame->cell_pixels - 1);
	u8 *out = frame->image + 2 * (line->y * frame->columns + x / frame->cell_pixels);
	u8 *end = line->value + lead + line->count;
	const u8 *values = line->value;

	/* The panel may begin inside a word, and end inside one. */
	if (lead) {
		memmove(line->value + lead, line->value, line->count);
		memset(line->value, 0, lead);
	}
	while ((end - values) & (frame->cell_pixels - 1))
		*end++ = 0;

	if (frame->layout.packing == HD667XX_PACK_COLOR8) {
		memcpy(out, values, end - values);
	} else if (frame->layout.packing == HD667XX_PACK_COLOR2) {
		for (; values < end; values += 4)
			*out++ = gather(values, GATHER_FIRST_HIGH);
	} else {
		for (; values < end; values += 8) {
			*out++ = gather(values + 4, GATHER_FIRST_LOW);
			*out++ = gather(values, GATHER_FIRST_LOW);
		}
	}
}

static void pack_columns(struct hd667xx_frame *frame, const struct hd667xx_line *line)
{
	u32 *column = (u32 *)frame->image + frame->layout.left + line->x;
	unsigned int i, y = line->y;

	for (i = 0; i < line->count; i++)
		column[i] = (column[i] & ~BIT(y)) | (u32)line->value[i] << y;
}

void hd667xx_pack(struct hd667xx_frame *frame, struct hd667xx_line *line)
{
	if (hd667xx_has_pages(frame))
		pack_columns(frame, line);
	else
		pack_words(frame, line);
}
