// SPDX-License-Identifier: GPL-2.0-only
#include <assert.h>
#include <stdlib.h>

#include "rig.h"

const struct hd667xx_layout layout_grey = { HD667XX_PACK_GREY2, 128, 128, 128, 128 };
const struct hd667xx_layout layout_wide = { HD667XX_PACK_GREY2, 168, 132, 168, 132 };
const struct hd667xx_layout layout_color = { HD667XX_PACK_COLOR8, 104, 80, 104, 80 };
const struct hd667xx_layout layout_four = { HD667XX_PACK_COLOR2, 104, 80, 104, 80 };
const struct hd667xx_layout layout_pages_72 = { HD667XX_PACK_PAGES, 72, 32, 72, 24 };
const struct hd667xx_layout layout_pages_96 = { HD667XX_PACK_PAGES, 96, 32, 96, 24 };

const struct hd667xx_costs costs_serial = { .resume = 1, .seek = 10, .turn = 6, .scroll = 6 };
const struct hd667xx_costs costs_parallel = { .resume = 0, .seek = 6, .turn = 4, .scroll = 4 };
const struct hd667xx_costs costs_pages = { .resume = 1, .seek = 4, .scroll = 3 };

static bool has_pages(const struct rig *rig)
{
	return rig->layout.packing == HD667XX_PACK_PAGES;
}

static void take_scroll(struct hd667xx_sink *sink, unsigned int row)
{
	struct rig *rig = container_of(sink, struct rig, sink);

	assert(row < rig->layout.ram_height && (rig->may_scroll || !row));
	rig->scrolls++;
	if (rig->scroll == row)
		return;
	rig->scroll = row;
	rig->bytes += rig->costs.scroll;
	rig->other_register = true;
}

static void start_run(struct rig *rig, int cell, bool down)
{
	if (down != rig->down) {
		rig->bytes += rig->costs.turn;
		rig->other_register = true;
	}
	if (cell != rig->counter)
		rig->bytes += rig->costs.seek;
	else
		rig->bytes += rig->costs.resume + (rig->other_register ? rig->costs.turn / 2 : 0);
	rig->down = down;
	rig->other_register = false;
	rig->runs[down]++;
}

static void take_run(struct hd667xx_sink *sink, const struct hd667xx_run *run)
{
	struct rig *rig = container_of(sink, struct rig, sink);
	int cell = run->row * rig->columns + run->column;
	int room = rig->columns * rig->rows - cell;

	if (run->down)
		room = rig->rows - run->row;
	else if (has_pages(rig))
		room = rig->columns - run->column;
	assert(run->column < rig->columns && run->row < rig->rows);
	assert(run->count && run->count <= room && !(run->down && has_pages(rig)));

	start_run(rig, cell, run->down);
	for (int i = 0; i < run->count; i++) {
		const u8 *data = run->data + i * run->stride;

		rig->ram[cell] = has_pages(rig) ? data[0] : data[0] << 8 | data[1];
		cell += run->down ? rig->columns : 1;
	}
	rig->counter = run->count < room ? cell : RIG_UNKNOWN;
	rig->cells_written += run->count;
	rig->bytes += run->count * rig->cell_bytes;
}

void rig_scramble(struct rig *rig, u32 seed)
{
	for (int i = 0; i < RIG_MAX_CELLS; i++)
		rig->ram[i] = seeded(&seed, 1 << 8 * rig->cell_bytes);
	rig->scroll = seeded(&seed, rig->layout.ram_height);
	rig->counter = RIG_UNKNOWN;
}

void rig_init(struct rig *rig, const struct hd667xx_layout *layout,
	      const struct hd667xx_style *style)
{
	assert(hd667xx_layout_fits(layout));
	rig_free(rig);
	*rig = (struct rig){
		.layout = *layout,
		.costs = costs_serial,
		.frame = malloc(hd667xx_frame_size(layout)),
		.sink = { .scroll = take_scroll, .write = take_run },
		.may_scroll = true,
		.columns = layout->ram_width / (layout->packing == HD667XX_PACK_COLOR8 ? 2 : 8),
		.rows = layout->ram_height,
		.cell_bytes = 2,
	};
	if (has_pages(rig)) {
		rig->costs = costs_pages;
		rig->columns = layout->ram_width;
		rig->rows = layout->ram_height / 8;
		rig->cell_bytes = 1;
	}
	if (style)
		rig->style = *style;
	else if (layout->packing == HD667XX_PACK_GREY2)
		rig->style.palette.greys = (struct hd667xx_greys){ 85, 170 };
	else
		hd667xx_palette_named(&rig->style.palette, HD667XX_PALETTE_LINEAR, layout->packing,
				      false);
	rig_scramble(rig, 1);
	hd667xx_frame_init(rig->frame, layout, &rig->style);
}

void rig_free(struct rig *rig)
{
	free(rig->frame);
	rig->frame = NULL;
}

void rig_restyle(struct rig *rig)
{
	hd667xx_frame_set_style(rig->frame, &rig->style);
}

void rig_blank(const struct rig *rig, struct sim_image *picture)
{
	if (rig->rotation % 180)
		picture_init(picture, rig->layout.height, rig->layout.width, BLACK);
	else
		picture_init(picture, rig->layout.width, rig->layout.height, BLACK);
}

struct hd667xx_source rig_source(const struct rig *rig, const struct sim_image *picture)
{
	static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "a picture is XRGB8888");

	return (struct hd667xx_source){
		.data = (const u8 *)picture->pixel,
		.pitch = picture->width * sizeof(*picture->pixel),
		.format = HD667XX_XRGB8888,
		.rotation = rig->rotation,
	};
}

void rig_draw(struct rig *rig, const struct sim_image *picture, struct rect damage)
{
	struct hd667xx_rect rect = { damage.x, damage.y, damage.x + damage.w, damage.y + damage.h };
	struct hd667xx_source source = rig_source(rig, picture);

	hd667xx_frame_draw(rig->frame, &source, &rect);
}

void rig_plan(struct rig *rig)
{
	hd667xx_frame_plan(rig->frame, &rig->costs, rig->may_scroll);
}

int rig_update(struct rig *rig)
{
	rig->bytes = 0;
	rig->cells_written = 0;
	rig->runs[0] = 0;
	rig->runs[1] = 0;
	rig->scrolls = 0;
	rig_plan(rig);
	hd667xx_frame_send(rig->frame, &rig->sink);
	return rig->bytes;
}

int rig_show(struct rig *rig, const struct sim_image *picture)
{
	rig_draw(rig, picture, picture_rect(picture));
	return rig_update(rig);
}

/* Entries are in the order of the pixels' values. */
struct palette rig_palette(const struct rig *rig)
{
	static const struct palette mono = { PALETTE_GREYS, { 2 }, { { 255, 0 } } };
	const struct hd667xx_palette *chip = &rig->style.palette;
	struct palette palette = {
		PALETTE_GREYS, { 4 },
		{ { 255, 255 - chip->greys.weak, 255 - chip->greys.strong, 0 } }
	};

	if (has_pages(rig))
		palette = mono;
	else if (rig->layout.packing == HD667XX_PACK_COLOR8)
		palette = palette_color;
	else if (rig->layout.packing == HD667XX_PACK_COLOR2)
		palette = palette_four;

	for (int c = 0; c < 3; c++) {
		for (int i = 0; i < palette.count[c]; i++) {
			if (palette.kind != PALETTE_GREYS)
				palette.level[c][i] = reference_level(chip->code[c][i]);
			if (rig->style.inverted)
				palette.level[c][i] ^= 0xff;
		}
	}
	return palette;
}

static u32 pixel_color(const struct rig *rig, const struct palette *palette, int x, int row)
{
	const u16 *cells = &rig->ram[(has_pages(rig) ? row / 8 : row) * rig->columns];
	const u8 (*level)[PALETTE_MAX] = palette->level;
	int pixel;

	switch (rig->layout.packing) {
	case HD667XX_PACK_GREY2:
		return GREY(level[0][cells[x / 8] >> 2 * (x % 8) & 3]);
	case HD667XX_PACK_COLOR2:
		pixel = cells[x / 8] >> (14 - 2 * (x % 8)) & 3;
		return RGB(level[0][pixel], level[1][pixel], level[2][pixel]);
	case HD667XX_PACK_COLOR8:
		pixel = cells[x / 2] >> (x % 2 ? 0 : 8) & 0xff;
		return RGB(level[0][pixel >> 5], level[1][pixel >> 2 & 7], level[2][pixel & 3]);
	default:
		return GREY(level[0][cells[x] >> row % 8 & 1]);
	}
}

void rig_panel(const struct rig *rig, struct sim_image *panel)
{
	struct palette palette = rig_palette(rig);
	int left = rig->layout.left;

	panel->width = rig->layout.width;
	panel->height = rig->layout.height;
	for (int y = 0; y < panel->height; y++) {
		int row = (rig->layout.top + y + rig->scroll) % rig->layout.ram_height;

		for (int x = 0; x < panel->width; x++)
			*picture_at(panel, x, y) = pixel_color(rig, &palette, left + x, row);
	}
}

int rig_check(const struct rig *rig, const struct sim_image *picture)
{
	static struct sim_image want, seen;
	struct palette palette = rig_palette(rig);

	reference_rotate(&want, picture, rig->rotation);
	reference_quantize(&want, &palette);
	rig_panel(rig, &seen);
	return picture_diff(&want, &seen, "panel");
}

int rig_full_cost(const struct rig *rig)
{
	int cost = rig->columns * rig->rows * rig->cell_bytes;

	cost += rig->costs.seek * (has_pages(rig) ? rig->rows : 1);
	if (rig->down)
		cost += rig->costs.turn;
	if (rig->scroll && !rig->may_scroll)
		cost += rig->costs.scroll;
	return cost;
}

struct hd667xx_layout seeded_layout(u32 *seed, const struct hd667xx_layout *full)
{
	struct hd667xx_layout layout = *full;

	if (seeded(seed, 2)) {
		layout.width = 1 + seeded(seed, full->width);
		layout.height = 1 + seeded(seed, full->height);
	}
	if (seeded(seed, 4)) {
		layout.left = seeded(seed, 1 + full->width - layout.width);
		layout.top = seeded(seed, 1 + full->height - layout.height);
	}
	return layout;
}

struct hd667xx_style seeded_style(u32 *seed, enum hd667xx_packing packing)
{
	struct hd667xx_style style = { .inverted = seeded(seed, 2) };
	/* With few codes to pick from, entries repeat, and colours fall on lines and planes. */
	int step = seeded(seed, 3) ? 1 : 15;

	style.palette.greys.weak = HD667XX_DUTY(1, 2 + seeded(seed, 3));
	style.palette.greys.strong = 255 - HD667XX_DUTY(1, 2 + seeded(seed, 3));
	for (int c = 0; c < 3; c++)
		for (int i = 0; i < (c == 2 || packing == HD667XX_PACK_COLOR2 ? 4 : 8); i++)
			style.palette.code[c][i] = step * seeded(seed, 15 / step + 1);
	return style;
}
