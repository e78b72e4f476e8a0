// SPDX-License-Identifier: GPL-2.0-only
/* Setting a frame up, and drawing a picture's damage into it. */
#include <linux/kernel.h>
#include <linux/string.h>

#include "compat.h"
#include "pixel/frame.h"

static const struct {
	u8 pixels, rows, bytes;
} cell_shapes[] = {
	[HD667XX_PACK_GREY2] = { .pixels = 8, .rows = 1, .bytes = 2 },
	[HD667XX_PACK_COLOR2] = { .pixels = 8, .rows = 1, .bytes = 2 },
	[HD667XX_PACK_COLOR8] = { .pixels = 2, .rows = 1, .bytes = 2 },
	[HD667XX_PACK_PAGES] = { .pixels = 1, .rows = HD667XX_PAGE_ROWS, .bytes = 1 },
};

static unsigned int columns_of(const struct hd667xx_layout *layout)
{
	return layout->ram_width / cell_shapes[layout->packing].pixels;
}

static unsigned int rows_of(const struct hd667xx_layout *layout)
{
	return layout->ram_height / cell_shapes[layout->packing].rows;
}

static size_t image_size(const struct hd667xx_layout *layout)
{
	return round_up(columns_of(layout) * rows_of(layout) * cell_shapes[layout->packing].bytes,
			sizeof(u64));
}

bool hd667xx_layout_fits(const struct hd667xx_layout *layout)
{
	if (layout->left + layout->width > layout->ram_width ||
	    layout->top + layout->height > layout->ram_height)
		return false;
	if (layout->ram_width > HD667XX_MAX_SIDE || layout->ram_height > HD667XX_MAX_SIDE)
		return false;
	if (layout->packing == HD667XX_PACK_PAGES)
		return layout->ram_height == HD667XX_PAGES_HEIGHT;
	if (layout->packing != HD667XX_PACK_GREY2 && layout->ram_width > HD667XX_MAX_COLOR_WIDTH)
		return false;
	return columns_of(layout) <= HD667XX_MAX_COLUMNS &&
	       columns_of(layout) * rows_of(layout) <= HD667XX_MAX_CELLS;
}

size_t hd667xx_frame_size(const struct hd667xx_layout *layout)
{
	size_t size = sizeof(struct hd667xx_frame) + 2 * image_size(layout);

	if (layout->packing == HD667XX_PACK_COLOR2)
		size += sizeof(struct hd667xx_four);
	return size;
}
EXPORT_SYMBOL_HD667XX_KUNIT(hd667xx_frame_size);

void hd667xx_frame_init(struct hd667xx_frame *frame, const struct hd667xx_layout *layout,
			const struct hd667xx_style *style)
{
	static const u8 black_row[HD667XX_MAX_SIDE / BITS_PER_BYTE];
	static const struct hd667xx_source black = { .data = black_row, .format = HD667XX_R1 };

	memset(frame, 0, hd667xx_frame_size(layout));
	frame->layout = *layout;
	frame->cell_pixels = cell_shapes[layout->packing].pixels;
	frame->cell_bytes = cell_shapes[layout->packing].bytes;
	frame->columns = columns_of(layout);
	frame->rows = rows_of(layout);
	frame->scroll = layout->top;
	frame->plan = &frame->stay;
	frame->along_cells = frame->stay.dirty;
	frame->down_cells = frame->move.dirty;
	frame->image = frame->memory;
	frame->shadow = frame->image + image_size(layout);
	if (layout->packing == HD667XX_PACK_COLOR2)
		frame->four = frame->image + 2 * image_size(layout);

	hd667xx_frame_set_style(frame, style);
	hd667xx_frame_draw(frame, &black, NULL);
}
EXPORT_SYMBOL_HD667XX_KUNIT(hd667xx_frame_init);

void hd667xx_frame_set_style(struct hd667xx_frame *frame, const struct hd667xx_style *style)
{
	frame->style = *style;
	hd667xx_levels_init(frame);
}

void hd667xx_frame_invalidate(struct hd667xx_frame *frame)
{
	frame->shadow_valid = false;
}

/* The part of the panel that shows @damage, which may reach outside the picture. */
static struct hd667xx_rect damage_on_panel(const struct hd667xx_layout *layout,
					   unsigned int rotation, const struct hd667xx_rect *damage)
{
	bool sideways = rotation % 180;
	struct hd667xx_rect rect = {
		.x2 = sideways ? layout->height : layout->width,
		.y2 = sideways ? layout->width : layout->height,
	};

	if (damage) {
		rect.x2 = min(damage->x2, rect.x2);
		rect.y2 = min(damage->y2, rect.y2);
		rect.x1 = min(damage->x1, rect.x2);
		rect.y1 = min(damage->y1, rect.y2);
	}
	return hd667xx_rect_to_panel(rect, rotation, layout->width, layout->height);
}

static void add_damage(struct hd667xx_rect *damage, struct hd667xx_rect rect)
{
	if (damage->y2) {
		rect.x1 = min(rect.x1, damage->x1);
		rect.y1 = min(rect.y1, damage->y1);
		rect.x2 = max(rect.x2, damage->x2);
		rect.y2 = max(rect.y2, damage->y2);
	}
	*damage = rect;
}

void hd667xx_frame_draw(struct hd667xx_frame *frame, const struct hd667xx_source *source,
			const struct hd667xx_rect *damage)
{
	struct hd667xx_rect rect = damage_on_panel(&frame->layout, source->rotation, damage);
	unsigned int left = frame->layout.left, right = left + frame->layout.width;
	struct hd667xx_line *line = &frame->line;

	if (rect.x1 == rect.x2 || rect.y1 == rect.y2)
		return;

	/* Converting whole cells is cheaper than merging parts of them. */
	rect = hd667xx_rect_to_cells(frame, rect);
	add_damage(&frame->damage, rect);
	line->x = max(rect.x1 * frame->cell_pixels, left) - left;
	line->count = min(rect.x2 * frame->cell_pixels, right) - left - line->x;

	hd667xx_source_open(frame, source);
	for (line->y = rect.y1; line->y < rect.y2; line->y++) {
		hd667xx_source_prepare(frame, source, line);
		hd667xx_quantise(frame, line);
		hd667xx_pack(frame, line);
	}
}
EXPORT_SYMBOL_HD667XX_KUNIT(hd667xx_frame_draw);
