// SPDX-License-Identifier: GPL-2.0-only
/* Maps the small chips' lines onto the panel: scrolling, double height and cursors. */

#include "small.h"

#define ALL_PIXELS	0xff
#define UNDERLINE	BIT(SMALL_LINE_ROWS - 1)

/* The source of one pixel row of the panel. */
struct place {
	unsigned int nth;	/* line, counted from the top of the panel */
	unsigned int line;	/* line of the ring */
	unsigned int raster;	/* pixel row within the line */
};

static unsigned int zoom(const struct small_layout *layout, unsigned int nth)
{
	return layout->doubled & BIT(nth) ? 2 : 1;
}

static unsigned int ring_line(const struct small_layout *layout, unsigned int nth)
{
	return (layout->scroll / SMALL_LINE_ROWS + nth) % layout->ring;
}

static unsigned int line_shift(const struct small_layout *layout, unsigned int nth)
{
	return layout->shifted & BIT(nth) ? layout->shift : 0;
}

static struct place locate(const struct small_layout *layout, unsigned int row)
{
	struct place place = {};

	row += layout->scroll % SMALL_LINE_ROWS * zoom(layout, 0);
	while (row >= SMALL_LINE_ROWS * zoom(layout, place.nth))
		row -= SMALL_LINE_ROWS * zoom(layout, place.nth++);

	place.line = ring_line(layout, place.nth);
	place.raster = row / zoom(layout, place.nth);
	return place;
}

/* Includes lines that are cut off by the top or bottom edge. */
static unsigned int visible_lines(const struct small_layout *layout)
{
	return layout->lines ? locate(layout, layout->lines * SMALL_LINE_ROWS - 1).nth + 1 : 0;
}

static u8 fetch_column(struct sim_chip *chip, unsigned int line, unsigned int x, bool *unwritten)
{
	const struct small_ops *ops = small_ops(chip);

	return x < ops->cells * ops->cell_width ? ops->column(chip, line, x, unwritten) : 0;
}

bool small_layout_unwritten(struct sim_chip *chip)
{
	unsigned int nth, lines, x;
	struct small_layout layout;
	bool unwritten = false;

	if (!small_unwritten(chip, 0, small_ops(chip)->ram_size))
		return false;

	small_ops(chip)->layout(chip, &layout);
	lines = visible_lines(&layout);
	for (nth = 0; nth < lines; nth++) {
		unsigned int shift = line_shift(&layout, nth);

		for (x = 0; x < sim_model(chip)->segments; x++)
			fetch_column(chip, ring_line(&layout, nth), x + shift, &unwritten);
	}
	return unwritten;
}

static bool under_cursor(const struct small_layout *layout, unsigned int line, unsigned int cell)
{
	return layout->cursor != SMALL_NO_CURSOR && layout->cursor / SMALL_LINE_STRIDE == line &&
	       (layout->line_cursor || layout->cursor % SMALL_LINE_STRIDE == cell);
}

static u8 draw_cursor(struct sim_chip *chip, const struct small_layout *layout, u8 pixels)
{
	struct small_chip *c = sim_state(chip);
	bool phase = sim_blink_phase(chip);
	u8 cursor = c->reg[SMALL_CURSOR];

	if (cursor & SMALL_CURSOR_BLINK && phase)
		pixels = layout->line_cursor ? 0 : ALL_PIXELS;
	if (cursor & SMALL_CURSOR_UNDERLINE)
		pixels |= UNDERLINE;
	if (cursor & SMALL_CURSOR_INVERT &&
	    (phase || (layout->line_cursor && small_ops(chip)->steady_inverted_line)))
		pixels ^= ALL_PIXELS;
	return pixels;
}

bool small_pixel(struct sim_chip *chip, const struct small_layout *layout, unsigned int x,
		 unsigned int row)
{
	bool unwritten = false;
	struct place place;
	u8 pixels;

	if (row >= layout->lines * SMALL_LINE_ROWS)
		return false;

	place = locate(layout, row);
	x += line_shift(layout, place.nth);
	pixels = fetch_column(chip, place.line, x, &unwritten);
	if (under_cursor(layout, place.line, x / small_ops(chip)->cell_width))
		pixels = draw_cursor(chip, layout, pixels);
	return pixels & BIT(place.raster);
}

static void show_cursor(struct sim_chip *chip, const struct small_layout *layout,
			struct seq_file *s)
{
	struct small_chip *c = sim_state(chip);
	int line = SMALL_NO_CURSOR, cell = SMALL_NO_CURSOR;
	u8 cursor = c->reg[SMALL_CURSOR];
	unsigned int nth;

	for (nth = 0; nth < visible_lines(layout); nth++) {
		if (under_cursor(layout, ring_line(layout, nth),
				 layout->cursor % SMALL_LINE_STRIDE)) {
			line = nth;
			cell = layout->cursor % SMALL_LINE_STRIDE;
		}
	}
	seq_printf(s, "cursor_line=%d\ncursor_cell=%d\n", line, cell);
	seq_printf(s, "cursor_underline=%d\n", !!(cursor & SMALL_CURSOR_UNDERLINE));
	seq_printf(s, "cursor_blink=%d\n", !!(cursor & SMALL_CURSOR_BLINK));
	seq_printf(s, "cursor_invert=%d\n", !!(cursor & SMALL_CURSOR_INVERT));
	seq_printf(s, "line_cursor=%d\n", layout->line_cursor);
}

void small_show_layout(struct sim_chip *chip, struct seq_file *s)
{
	struct small_layout layout;

	small_ops(chip)->layout(chip, &layout);
	seq_printf(s, "scroll=%u\ndouble_height=%u\n", layout.scroll, layout.doubled);
	seq_printf(s, "shift=%u\nshifted_lines=%u\n", layout.shift, layout.shifted);
	show_cursor(chip, &layout, s);
}

void small_show_text(struct sim_chip *chip, struct seq_file *s)
{
	const struct small_ops *ops = small_ops(chip);
	struct small_chip *c = sim_state(chip);
	struct small_layout layout;
	unsigned int nth;

	ops->layout(chip, &layout);
	for (nth = 0; nth < visible_lines(&layout); nth++)
		seq_printf(s, "%*ph\n", (int)ops->cells,
			   &c->ram[ring_line(&layout, nth) * SMALL_LINE_STRIDE]);
}

void small_show_icon(struct seq_file *s, unsigned int level, unsigned int blink_frames, bool last)
{
	seq_printf(s, "%u", level);
	if (level && blink_frames)
		seq_printf(s, "/%u", blink_frames);
	seq_putc(s, last ? '\n' : ' ');
}
