// SPDX-License-Identifier: GPL-2.0-only
/* Packing a line of dots into the image that the chip should hold. */
#include <asm/byteorder.h>
#include <linux/bits.h>
#include <linux/string.h>

#include "pixel/frame.h"

/*
 * Multiplied by one of these, four dots in the bytes of a word meet in its top
 * byte: the first of them in the low two bits, or in the high two.
 */
#define GATHER_FIRST_LOW	(BIT(24) | BIT(18) | BIT(12) | BIT(6))
#define GATHER_FIRST_HIGH	(BIT(30) | BIT(20) | BIT(10) | BIT(0))

static u8 gather(const u8 *dots, u32 order)
{
	__le32 four;

	memcpy(&four, dots, sizeof(four));
	return le32_to_cpu(four) * order >> 24;
}

static void pack_words(struct hd667xx_frame *frame, struct hd667xx_line *line)
{
	unsigned int x = frame->layout.left + line->x, lead = x & (frame->cell_dots - 1);
	u8 *out = frame->want + 2 * (line->y * frame->columns + x / frame->cell_dots);
	u8 *end = line->dot + lead + line->count;
	const u8 *dots = line->dot;

	/* The glass may begin inside a word, and end inside one. */
	if (lead) {
		memmove(line->dot + lead, line->dot, line->count);
		memset(line->dot, 0, lead);
	}
	while ((end - dots) & (frame->cell_dots - 1))
		*end++ = 0;

	if (frame->layout.packing == HD667XX_PACK_COLOR8) {
		memcpy(out, dots, end - dots);
	} else if (frame->layout.packing == HD667XX_PACK_COLOR2) {
		for (; dots < end; dots += 4)
			*out++ = gather(dots, GATHER_FIRST_HIGH);
	} else {
		for (; dots < end; dots += 8) {
			*out++ = gather(dots + 4, GATHER_FIRST_LOW);
			*out++ = gather(dots, GATHER_FIRST_LOW);
		}
	}
}

static void pack_columns(struct hd667xx_frame *frame, const struct hd667xx_line *line)
{
	u32 *column = (u32 *)frame->want + frame->layout.left + line->x;
	unsigned int i, y = line->y;

	for (i = 0; i < line->count; i++)
		column[i] = (column[i] & ~BIT(y)) | (u32)line->dot[i] << y;
}

void hd667xx_pack(struct hd667xx_frame *frame, struct hd667xx_line *line)
{
	if (hd667xx_has_pages(frame))
		pack_columns(frame, line);
	else
		pack_words(frame, line);
}
