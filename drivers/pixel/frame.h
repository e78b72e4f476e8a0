/* SPDX-License-Identifier: GPL-2.0-only */
/* The fields of a frame. Private to pixel/. */
#ifndef HD667XX_FRAME_H
#define HD667XX_FRAME_H

#include <linux/kernel.h>

#include "pixel/convert/convert.h"
#include "pixel/palette/fit.h"
#include "pixel/plan/plan.h"

/* Tables for four-colour mode. They fit in the memory that its smaller images leave free. */
struct hd667xx_four {
	struct hd667xx_colors colors;
	struct hd667xx_scores scores;
	struct hd667xx_blend blend;
#ifdef CONFIG_DRM_HD667XX_AUTO_PALETTE
	u16 bin[HD667XX_BINS];
#endif
};

/**
 * struct hd667xx_frame - the image to show, and a shadow copy of the chip's RAM
 * @layout: the RAM and the panel
 * @columns: cells in a row of RAM
 * @rows: rows or pages of cells
 * @cell_pixels: panel columns in a cell
 * @cell_bytes: bytes in a cell
 * @style: how colours map to pixel values
 * @image: the converted picture, from the panel's top row down, in the RAM's columns and
 *	packing. With pages, each column is instead a u32, so that a scroll is a bit rotation.
 * @damage: where @image was drawn since the last plan, in cells and panel rows
 * @tables: lookup tables for the last source format
 * @ramp: levels of each channel, or of grey in the first
 * @four: tables for four-colour mode
 * @line: the row being converted
 * @fit: working space for the auto palette
 * @shadow: a copy of the chip's RAM
 * @shadow_valid: the chip's RAM matches @shadow
 * @scroll: the RAM row at the top of the panel
 * @counter: the cell at the chip's address counter, or UINT_MAX if that is unknown
 * @down: the address counter steps down columns
 * @costs: the costs that the last plan was made for
 * @stay: the plan that leaves the scroll register alone
 * @move: the plan for the best other scroll position
 * @plan: the cheaper of the two
 * @along_cells: the cells of @plan that are written in runs along rows
 * @down_cells: the cells that are written in runs down columns. Each of these two points to
 *	the bitmap of @stay or of @move.
 * @memory: storage for @image, @shadow and @four
 */
struct hd667xx_frame {
	/* Constant */
	struct hd667xx_layout layout;
	unsigned int columns, rows;
	unsigned int cell_pixels, cell_bytes;

	/* The drawing side */
	struct hd667xx_style style;
	void *image;
	struct hd667xx_rect damage;
	struct hd667xx_source_tables tables;
	struct hd667xx_ramp ramp[HD667XX_CHANNELS];
	struct hd667xx_four *four;
	struct hd667xx_line line;
#ifdef CONFIG_DRM_HD667XX_AUTO_PALETTE
	struct hd667xx_fit_space fit;
#endif

	/* The sending side */
	u8 *shadow;
	bool shadow_valid;
	unsigned int scroll, counter;
	bool down;
	struct hd667xx_costs costs;
	struct hd667xx_plan stay, move, *plan;
	unsigned long *along_cells, *down_cells;

	u64 memory[];
};

static inline bool hd667xx_has_pages(const struct hd667xx_frame *frame)
{
	return frame->layout.packing == HD667XX_PACK_PAGES;
}

static inline bool hd667xx_has_color(const struct hd667xx_frame *frame)
{
	return frame->layout.packing == HD667XX_PACK_COLOR8 ||
	       frame->layout.packing == HD667XX_PACK_COLOR2;
}

static inline unsigned int hd667xx_cells(const struct hd667xx_frame *frame)
{
	return frame->columns * frame->rows;
}

/* Convert the columns of @rect from panel pixels to RAM cells. The rows stay as they are. */
static inline struct hd667xx_rect hd667xx_rect_to_cells(const struct hd667xx_frame *frame,
							struct hd667xx_rect rect)
{
	rect.x1 = (frame->layout.left + rect.x1) / frame->cell_pixels;
	rect.x2 = DIV_ROUND_UP(frame->layout.left + rect.x2, frame->cell_pixels);
	return rect;
}

/* Read all of panel row @y into the frame's line. */
static inline void hd667xx_source_read_row(struct hd667xx_frame *frame,
					   const struct hd667xx_source *source, unsigned int y)
{
	frame->line.x = 0;
	frame->line.y = y;
	frame->line.count = frame->layout.width;
	hd667xx_source_read(frame, source, &frame->line);
}

#endif
