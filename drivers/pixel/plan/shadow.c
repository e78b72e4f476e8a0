// SPDX-License-Identifier: GPL-2.0-only
/*
 * The shadow copy of the chip's RAM: comparing it with the image at a scroll position,
 * updating it, and handing out slices of it. RAM that the panel does not show is never
 * dirty, and keeps its contents.
 */
#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "pixel/frame.h"

/* Only the damaged area can differ, unless the scroll position changes. */
static struct hd667xx_rect area_to_compare(const struct hd667xx_frame *frame, unsigned int scroll)
{
	const struct hd667xx_rect panel = { 0, 0, frame->layout.width, frame->layout.height };

	if (frame->shadow_valid && scroll == frame->scroll)
		return frame->damage;
	return hd667xx_rect_to_cells(frame, panel);
}

/* A bit for each of @count words that differ. */
static u64 compare_row(const u16 *image, const u16 *shadow, size_t count)
{
	u64 dirty = 0;

	if (!memcmp(image, shadow, count * sizeof(*image)))
		return 0;
#pragma GCC unroll 8
	while (count--)
		dirty = 2 * dirty + (image[count] != shadow[count]);
	return dirty;
}

static void mark(unsigned long *dirty, unsigned int cell, u64 bits)
{
	unsigned int shift = cell % BITS_PER_LONG;

	for (dirty += BIT_WORD(cell); bits; shift = 0) {
		*dirty++ |= bits << shift;
		bits = bits >> (BITS_PER_LONG - 1 - shift) >> 1;
	}
}

static unsigned int compare_words(const struct hd667xx_frame *frame, unsigned int scroll,
				  unsigned int limit, unsigned long *dirty)
{
	struct hd667xx_rect area = area_to_compare(frame, scroll);
	const u16 *image = frame->image, *shadow = (const u16 *)frame->shadow;
	unsigned int y, cell, count = 0;
	u64 bits;

	for (y = area.y1; y < area.y2 && count < limit; y++) {
		cell = (y + scroll) % frame->rows * frame->columns + area.x1;
		bits = compare_row(&image[y * frame->columns + area.x1], &shadow[cell],
				   area.x2 - area.x1);
		if (!bits)
			continue;
		count += hweight64(bits);
		mark(dirty, cell, bits);
	}
	return count;
}

/* The bits of a column of RAM that the panel shows. */
static u32 shown_rows(const struct hd667xx_frame *frame, unsigned int scroll)
{
	return rol32(GENMASK(frame->layout.height - 1, 0), scroll);
}

static unsigned int compare_pages(const struct hd667xx_frame *frame, unsigned int scroll,
				  unsigned int limit, unsigned long *dirty)
{
	struct hd667xx_rect area = area_to_compare(frame, scroll);
	unsigned int page, x, count = 0;
	const u32 *image = frame->image;

	for (page = 0; page < frame->rows; page++) {
		unsigned int top = page * HD667XX_PAGE_ROWS, first = page * frame->columns;
		u8 shown = shown_rows(frame, scroll) >> top;

		for (x = area.x1; shown && x < area.x2 && count < limit; x++) {
			if (!((rol32(image[x], scroll - top) ^ frame->shadow[first + x]) & shown))
				continue;
			count++;
			__set_bit(first + x, dirty);
		}
	}
	return count;
}

/* Mark and count the cells that are dirty at @scroll. May stop once the count reaches @limit. */
unsigned int hd667xx_compare(const struct hd667xx_frame *frame, unsigned int scroll,
			     unsigned int limit, unsigned long *dirty)
{
	bitmap_zero(dirty, hd667xx_cells(frame));
	if (hd667xx_has_pages(frame))
		return compare_pages(frame, scroll, limit, dirty);
	return compare_words(frame, scroll, limit, dirty);
}

static void store_words(struct hd667xx_frame *frame, unsigned int scroll)
{
	struct hd667xx_rect area = area_to_compare(frame, scroll);
	u16 *image = frame->image, *shadow = (u16 *)frame->shadow;
	unsigned int y;

	for (y = area.y1; y < area.y2; y++)
		memcpy(&shadow[(y + scroll) % frame->rows * frame->columns + area.x1],
		       &image[y * frame->columns + area.x1], (area.x2 - area.x1) * sizeof(*image));
}

static void store_pages(struct hd667xx_frame *frame, unsigned int scroll)
{
	struct hd667xx_rect area = area_to_compare(frame, scroll);
	const u32 *image = frame->image;
	unsigned int page, x;

	for (page = 0; page < frame->rows; page++) {
		unsigned int top = page * HD667XX_PAGE_ROWS;
		u8 shown = shown_rows(frame, scroll) >> top;
		u8 *shadow = &frame->shadow[page * frame->columns];

		for (x = area.x1; x < area.x2; x++)
			shadow[x] ^= (rol32(image[x], scroll - top) ^ shadow[x]) & shown;
	}
}

/* Copy the image into the shadow RAM at @scroll. */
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

	if (!frame->shadow_valid)
		return false;

	*slice = (struct hd667xx_run){
		.column = column,
		.row = row,
		.count = (part + 1) * frame->columns / parts - column,
		.data = &frame->shadow[(row * frame->columns + column) * frame->cell_bytes],
		.stride = frame->cell_bytes,
	};
	return true;
}
