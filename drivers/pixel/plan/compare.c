// SPDX-License-Identifier: GPL-2.0-only
/*
 * Laying the wanted image over the chip's RAM at some scroll, to find the stale
 * cells or to bring our copy up to date. RAM that the glass does not show is
 * never stale, and keeps what it has.
 */
#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "pixel/frame.h"

/* Only the damage can differ, unless the glass is to show other rows of RAM. */
static struct hd667xx_rect suspect_area(const struct hd667xx_frame *frame, unsigned int scroll)
{
	const struct hd667xx_rect glass = { 0, 0, frame->layout.width, frame->layout.height };

	if (frame->known && scroll == frame->scroll)
		return frame->damage;
	return hd667xx_rect_to_cells(frame, glass);
}

/* A bit for each of @count words that differ. */
static u64 compare_row(const u16 *want, const u16 *have, size_t count)
{
	u64 stale = 0;

	if (!memcmp(want, have, count * sizeof(*want)))
		return 0;
#pragma GCC unroll 8
	while (count--)
		stale = 2 * stale + (want[count] != have[count]);
	return stale;
}

static void mark(unsigned long *stale, unsigned int cell, u64 bits)
{
	unsigned int shift = cell % BITS_PER_LONG;

	for (stale += BIT_WORD(cell); bits; shift = 0) {
		*stale++ |= bits << shift;
		bits = bits >> (BITS_PER_LONG - 1 - shift) >> 1;
	}
}

static unsigned int compare_words(const struct hd667xx_frame *frame, unsigned int scroll,
				  unsigned int limit, unsigned long *stale)
{
	struct hd667xx_rect area = suspect_area(frame, scroll);
	const u16 *want = frame->want, *have = (const u16 *)frame->have;
	unsigned int y, cell, count = 0;
	u64 bits;

	for (y = area.y1; y < area.y2 && count < limit; y++) {
		cell = (y + scroll) % frame->rows * frame->columns + area.x1;
		bits = compare_row(&want[y * frame->columns + area.x1], &have[cell],
				   area.x2 - area.x1);
		if (!bits)
			continue;
		count += hweight64(bits);
		mark(stale, cell, bits);
	}
	return count;
}

/* The bits of a column of RAM that the glass shows. */
static u32 shown_rows(const struct hd667xx_frame *frame, unsigned int scroll)
{
	return rol32(GENMASK(frame->layout.height - 1, 0), scroll);
}

static unsigned int compare_pages(const struct hd667xx_frame *frame, unsigned int scroll,
				  unsigned int limit, unsigned long *stale)
{
	struct hd667xx_rect area = suspect_area(frame, scroll);
	unsigned int page, x, count = 0;
	const u32 *want = frame->want;

	for (page = 0; page < frame->rows; page++) {
		unsigned int top = page * HD667XX_PAGE_ROWS, first = page * frame->columns;
		u8 shown = shown_rows(frame, scroll) >> top;

		for (x = area.x1; shown && x < area.x2 && count < limit; x++) {
			if (!((rol32(want[x], scroll - top) ^ frame->have[first + x]) & shown))
				continue;
			count++;
			__set_bit(first + x, stale);
		}
	}
	return count;
}

/* Mark in @stale the cells that are so at @scroll, and count them; give up past @limit. */
unsigned int hd667xx_compare(const struct hd667xx_frame *frame, unsigned int scroll,
			     unsigned int limit, unsigned long *stale)
{
	bitmap_zero(stale, hd667xx_cells(frame));
	if (hd667xx_has_pages(frame))
		return compare_pages(frame, scroll, limit, stale);
	return compare_words(frame, scroll, limit, stale);
}

static void store_words(struct hd667xx_frame *frame, unsigned int scroll)
{
	struct hd667xx_rect area = suspect_area(frame, scroll);
	u16 *want = frame->want, *have = (u16 *)frame->have;
	unsigned int y;

	for (y = area.y1; y < area.y2; y++)
		memcpy(&have[(y + scroll) % frame->rows * frame->columns + area.x1],
		       &want[y * frame->columns + area.x1], (area.x2 - area.x1) * sizeof(*want));
}

static void store_pages(struct hd667xx_frame *frame, unsigned int scroll)
{
	struct hd667xx_rect area = suspect_area(frame, scroll);
	const u32 *want = frame->want;
	unsigned int page, x;

	for (page = 0; page < frame->rows; page++) {
		unsigned int top = page * HD667XX_PAGE_ROWS;
		u8 shown = shown_rows(frame, scroll) >> top;
		u8 *have = &frame->have[page * frame->columns];

		for (x = area.x1; x < area.x2; x++)
			have[x] ^= (rol32(want[x], scroll - top) ^ have[x]) & shown;
	}
}

/* Make our copy of the RAM show the wanted image at @scroll. */
void hd667xx_store(struct hd667xx_frame *frame, unsigned int scroll)
{
	if (hd667xx_has_pages(frame))
		store_pages(frame, scroll);
	else
		store_words(frame, scroll);
}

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
