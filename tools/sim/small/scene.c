// SPDX-License-Identifier: GPL-2.0-only
/* Lays the small chips' lines out on the glass: scrolling, double height and cursors. */

#include "small.h"

#define ALL_DOTS	0xff
#define UNDERLINE	BIT(SMALL_LINE_ROWS - 1)

/* Where a row of the glass comes from. */
struct place {
	unsigned int nth;	/* line, counted from the top of the glass */
	unsigned int line;	/* line of the ring */
	unsigned int raster;	/* row within it */
};

static unsigned int zoom(const struct small_scene *scene, unsigned int nth)
{
	return scene->doubled & BIT(nth) ? 2 : 1;
}

static unsigned int ring_line(const struct small_scene *scene, unsigned int nth)
{
	return (scene->scroll / SMALL_LINE_ROWS + nth) % scene->ring;
}

static unsigned int line_shift(const struct small_scene *scene, unsigned int nth)
{
	return scene->shifted & BIT(nth) ? scene->shift : 0;
}

static struct place locate(const struct small_scene *scene, unsigned int row)
{
	struct place place = {};

	row += scene->scroll % SMALL_LINE_ROWS * zoom(scene, 0);
	while (row >= SMALL_LINE_ROWS * zoom(scene, place.nth))
		row -= SMALL_LINE_ROWS * zoom(scene, place.nth++);

	place.line = ring_line(scene, place.nth);
	place.raster = row / zoom(scene, place.nth);
	return place;
}

/* Those that are cut by the top or bottom edge count too. */
static unsigned int lines_on_show(const struct small_scene *scene)
{
	return scene->lines ? locate(scene, scene->lines * SMALL_LINE_ROWS - 1).nth + 1 : 0;
}

static u8 fetch_column(struct sim_chip *chip, unsigned int line, unsigned int x, bool *unwritten)
{
	const struct small_ops *ops = small_ops(chip);

	return x < ops->cells * ops->cell_width ? ops->column(chip, line, x, unwritten) : 0;
}

bool small_scene_unwritten(struct sim_chip *chip)
{
	unsigned int nth, lines, x;
	struct small_scene scene;
	bool unwritten = false;

	if (!small_unwritten(chip, 0, small_ops(chip)->ram_size))
		return false;

	small_ops(chip)->scene(chip, &scene);
	lines = lines_on_show(&scene);
	for (nth = 0; nth < lines; nth++) {
		unsigned int shift = line_shift(&scene, nth);

		for (x = 0; x < sim_model(chip)->segments; x++)
			fetch_column(chip, ring_line(&scene, nth), x + shift, &unwritten);
	}
	return unwritten;
}

static bool under_cursor(const struct small_scene *scene, unsigned int line, unsigned int cell)
{
	return scene->cursor != SMALL_NO_CURSOR && scene->cursor / SMALL_LINE_STRIDE == line &&
	       (scene->line_cursor || scene->cursor % SMALL_LINE_STRIDE == cell);
}

static u8 draw_cursor(struct sim_chip *chip, const struct small_scene *scene, u8 dots)
{
	struct small_chip *c = sim_state(chip);
	bool phase = sim_blink_phase(chip);
	u8 cursor = c->reg[SMALL_CURSOR];

	if (cursor & SMALL_CURSOR_BLINK && phase)
		dots = scene->line_cursor ? 0 : ALL_DOTS;
	if (cursor & SMALL_CURSOR_UNDERLINE)
		dots |= UNDERLINE;
	if (cursor & SMALL_CURSOR_INVERT &&
	    (phase || (scene->line_cursor && small_ops(chip)->steady_inverted_line)))
		dots ^= ALL_DOTS;
	return dots;
}

bool small_dot(struct sim_chip *chip, const struct small_scene *scene, unsigned int x,
	       unsigned int row)
{
	bool unwritten = false;
	struct place place;
	u8 dots;

	if (row >= scene->lines * SMALL_LINE_ROWS)
		return false;

	place = locate(scene, row);
	x += line_shift(scene, place.nth);
	dots = fetch_column(chip, place.line, x, &unwritten);
	if (under_cursor(scene, place.line, x / small_ops(chip)->cell_width))
		dots = draw_cursor(chip, scene, dots);
	return dots & BIT(place.raster);
}

static void show_cursor(struct sim_chip *chip, const struct small_scene *scene, struct seq_file *s)
{
	struct small_chip *c = sim_state(chip);
	int line = SMALL_NO_CURSOR, cell = SMALL_NO_CURSOR;
	u8 cursor = c->reg[SMALL_CURSOR];
	unsigned int nth;

	for (nth = 0; nth < lines_on_show(scene); nth++) {
		if (under_cursor(scene, ring_line(scene, nth), scene->cursor % SMALL_LINE_STRIDE)) {
			line = nth;
			cell = scene->cursor % SMALL_LINE_STRIDE;
		}
	}
	seq_printf(s, "cursor_line=%d\ncursor_cell=%d\n", line, cell);
	seq_printf(s, "cursor_underline=%d\n", !!(cursor & SMALL_CURSOR_UNDERLINE));
	seq_printf(s, "cursor_blink=%d\n", !!(cursor & SMALL_CURSOR_BLINK));
	seq_printf(s, "cursor_invert=%d\n", !!(cursor & SMALL_CURSOR_INVERT));
	seq_printf(s, "line_cursor=%d\n", scene->line_cursor);
}

void small_show_scene(struct sim_chip *chip, struct seq_file *s)
{
	struct small_scene scene;

	small_ops(chip)->scene(chip, &scene);
	seq_printf(s, "scroll=%u\ndouble_height=%u\n", scene.scroll, scene.doubled);
	seq_printf(s, "shift=%u\nshifted_lines=%u\n", scene.shift, scene.shifted);
	show_cursor(chip, &scene, s);
}

void small_show_text(struct sim_chip *chip, struct seq_file *s)
{
	const struct small_ops *ops = small_ops(chip);
	struct small_chip *c = sim_state(chip);
	struct small_scene scene;
	unsigned int nth;

	ops->scene(chip, &scene);
	for (nth = 0; nth < lines_on_show(&scene); nth++)
		seq_printf(s, "%*ph\n", (int)ops->cells,
			   &c->ram[ring_line(&scene, nth) * SMALL_LINE_STRIDE]);
}

void small_show_icon(struct seq_file *s, unsigned int level, unsigned int blink_frames, bool last)
{
	seq_printf(s, "%u", level);
	if (level && blink_frames)
		seq_printf(s, "/%u", blink_frames);
	seq_putc(s, last ? '\n' : ' ');
}
