/* SPDX-License-Identifier: GPL-2.0-only */
/* What a frame holds. Private to this directory. */
#ifndef HD667XX_FRAME_H
#define HD667XX_FRAME_H

#include <linux/kernel.h>

#include "pixel/convert/convert.h"
#include "pixel/palette/fit.h"
#include "pixel/plan/plan.h"

/* Only four-colour mode needs these, and its small images leave room for them. */
struct hd667xx_four {
	struct hd667xx_colors colors;
	struct hd667xx_scores scores;
	struct hd667xx_blend blend;
#ifdef CONFIG_DRM_HD667XX_AUTO_PALETTE
	u16 bin[HD667XX_BINS];
#endif
};

/**
 * struct hd667xx_frame - the image that a chip should hold, and the one that it does
 * @layout: the RAM and the glass
 * @columns: cells in a row of RAM
 * @rows: rows or pages of cells
 * @cell_dots: glass columns in a cell
 * @cell_bytes: bytes in a cell
 * @style: how pictures become levels
 * @want: the glass from its top row down, in the RAM's columns and packed like it;
 *	but for a RAM of pages a u32 for each column, so that a scroll is a rotation
 * @damage: where @want was drawn since the last plan, in cells and glass rows
 * @reader: tables for the last source
 * @ramp: levels of each channel, or of grey in the first
 * @four: tables for four-colour mode
 * @line: the row being converted
 * @fit: working space of a fit
 * @have: the chip's RAM
 * @known: @have is true
 * @scroll: the RAM row at the top of the glass
 * @down: the address counter steps down columns
 * @stay: the plan that leaves the scroll register alone
 * @move: the plan for the best other scroll position
 * @plan: the cheaper of the two
 * @memory: where @want, @have and @four are
 */
struct hd667xx_frame {
	/* Constant */
	struct hd667xx_layout layout;
	unsigned int columns, rows;
	unsigned int cell_dots, cell_bytes;

	/* The drawing side */
	struct hd667xx_style style;
	void *want;
	struct hd667xx_rect damage;
	struct hd667xx_reader reader;
	struct hd667xx_ramp ramp[HD667XX_CHANNELS];
	struct hd667xx_four *four;
	struct hd667xx_line line;
#ifdef CONFIG_DRM_HD667XX_AUTO_PALETTE
	struct hd667xx_fit_space fit;
#endif

	/* The sending side */
	u8 *have;
	bool known;
	unsigned int scroll;
	bool down;
	struct hd667xx_plan stay, move, *plan;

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

/* The cells that hold @rect of the glass, with its rows. */
static inline struct hd667xx_rect hd667xx_rect_to_cells(const struct hd667xx_frame *frame,
							struct hd667xx_rect rect)
{
	rect.x1 = (frame->layout.left + rect.x1) / frame->cell_dots;
	rect.x2 = DIV_ROUND_UP(frame->layout.left + rect.x2, frame->cell_dots);
	return rect;
}

/* Read all of glass row @y into the frame's line. */
static inline void hd667xx_source_read_row(struct hd667xx_frame *frame,
					   const struct hd667xx_source *source, unsigned int y)
{
	frame->line.x = 0;
	frame->line.y = y;
	frame->line.count = frame->layout.width;
	hd667xx_source_read(frame, source, &frame->line);
}

#endif
