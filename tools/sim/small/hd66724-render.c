// SPDX-License-Identifier: GPL-2.0-only
/* What an HD66724 or HD66725 shows: graphics, text and icons. */

#include <linux/math.h>
#include <linux/minmax.h>

#include "hd66724.h"

#define SHIFT_STEP	3
#define SE_HIGH_SHIFT	2
#define CENTER_OFFSET	16
#define GLYPHS_PER_PAGE	(PAGE_COLUMNS / CELL_WIDTH)

#define ICON_COMMONS	2
#define ICON_BITS	4
#define GREY_EVERY	3
#define ICON_LIT	BIT(0)
#define ICON_BLINK	BIT(3)

/* Per cent of the full voltage, by icon code. Code 8 blinks. */
static const u8 icon_greys[BIT(ICON_BITS)] = {
	0, 100, 34, 38, 41, 44, 47, 50, 100, 53, 56, 59, 63, 66, 69, 72,
};

void hd66724_layout(struct sim_chip *chip, struct small_layout *layout)
{
	struct hd66724 *c = sim_state(chip);
	const u8 *reg = c->small.reg;
	bool on_text = c->ram_select == RM_TEXT && c->address < SMALL_TEXT_SIZE;

	*layout = (struct small_layout) {
		.lines = small_driving(chip) ? min_t(u8, reg[R_NL], MAX_NL) : 0,
		.ring = reg[R_ENTRY] & ENTRY_GR ? PAGES : SMALL_TEXT_LINES,
		.scroll = reg[R_SN] * SMALL_LINE_ROWS + reg[R_SL],
		.doubled = reg[R_DL],
		.shifted = reg[R_SE_HIGH] << SE_HIGH_SHIFT | reg[R_SE_LOW],
		.shift = reg[R_SQ] * SHIFT_STEP,
		.cursor = on_text ? c->address : SMALL_NO_CURSOR,
		.line_cursor = reg[SMALL_DISPLAY] & DISPLAY_LC,
	};
}

/* The page of CGRAM that holds a code's pattern, or -1 if the pattern is in ROM. */
static int glyph_page(bool bank, u8 code)
{
	switch (code / GLYPHS_PER_PAGE) {
	case 0x0:
		return 0;
	case 0x1:
		return bank ? 1 : -1;
	case 0x8:
		return bank ? 2 : -1;
	case 0x9:
		return bank ? 3 : -1;
	default:
		return -1;
	}
}

u8 hd66724_column(struct sim_chip *chip, unsigned int line, unsigned int x, bool *unwritten)
{
	struct small_chip *c = sim_state(chip);
	bool bank = c->reg[R_ENTRY] & ENTRY_ROM;
	int page;
	u8 code;

	if (c->reg[R_ENTRY] & ENTRY_GR)
		return small_fetch(chip, GLYPH_RAM + line * PAGE_COLUMNS + x, unwritten);

	code = small_fetch(chip, line * SMALL_LINE_STRIDE + x / CELL_WIDTH, unwritten);
	page = glyph_page(bank, code);
	x %= CELL_WIDTH;
	if (page < 0)
		return x ? small_font_column(bank, code, x - 1) : 0;
	x += code % GLYPHS_PER_PAGE * CELL_WIDTH;
	return small_fetch(chip, GLYPH_RAM + page * PAGE_COLUMNS + x, unwritten);
}

bool hd66724_icons_unwritten(struct sim_chip *chip)
{
	return small_unwritten(chip, ICON_RAM, sim_model(chip)->segments);
}

/* The datasheet's table amounts to one rule: a doubled line may not begin on the last line. */
static bool double_height_fits(const struct small_layout *layout)
{
	unsigned int nth, used = 0;

	for (nth = 0; used < layout->lines; nth++)
		used += layout->doubled & BIT(nth) ? 2 : 1;
	return used == layout->lines || layout->lines == 1;
}

void hd66724_check_driven(struct sim_chip *chip)
{
	struct hd66724 *c = sim_state(chip);
	const u8 *reg = c->small.reg;
	struct small_layout layout;
	bool shifting;

	hd66724_layout(chip, &layout);
	shifting = layout.shifted && layout.shift;

	if (reg[R_NL] > MAX_NL)
		sim_violation(chip, SIM_FORBIDDEN_STATE, "NL is %u", reg[R_NL]);
	if (reg[R_SN] >= layout.ring)
		sim_violation(chip, SIM_FORBIDDEN_STATE, "SN is %u of %u lines", reg[R_SN],
			      layout.ring);
	if (!double_height_fits(&layout))
		sim_violation(chip, SIM_FORBIDDEN_STATE, "DL is %u on %u lines", reg[R_DL],
			      reg[R_NL]);
	if (shifting && reg[R_SN] % 2)
		sim_violation(chip, SIM_FORBIDDEN_STATE, "horizontal scroll with SN0 set");
	if (shifting && c->panel_end + layout.shift > PAGE_COLUMNS)
		sim_violation(chip, SIM_FORBIDDEN_STATE,
			      "horizontal scroll past the end of the RAM");
}

static unsigned int segment_address(struct sim_chip *chip, unsigned int pin)
{
	struct small_chip *c = sim_state(chip);

	return c->reg[R_OUTPUT] & OUTPUT_SGS ? sim_model(chip)->segments - 1 - pin : pin;
}

static unsigned int common_row(const u8 *reg, unsigned int pin)
{
	unsigned int row = reg[R_OUTPUT] & OUTPUT_CMS ? COMMONS - 1 - pin : pin;

	return reg[SMALL_DISPLAY] & DISPLAY_CEN ? (row + CENTER_OFFSET) % COMMONS : row;
}

void hd66724_render(struct sim_chip *chip, u8 *pixels)
{
	struct small_chip *c = sim_state(chip);
	unsigned int common, segment;
	struct small_layout layout;

	if (!small_lcd_uv(chip))
		return;

	hd66724_layout(chip, &layout);
	for (common = 0; common < COMMONS; common++)
		for (segment = 0; segment < sim_model(chip)->segments; segment++)
			*pixels++ = U8_MAX * small_pixel(chip, &layout,
							 segment_address(chip, segment),
							 common_row(c->reg, common));
}

void hd66724_show_text(struct sim_chip *chip, struct seq_file *s)
{
	struct small_chip *c = sim_state(chip);

	if (!(c->reg[R_ENTRY] & ENTRY_GR))
		small_show_text(chip, s);
}

void hd66724_show_glyphs(struct sim_chip *chip, struct seq_file *s)
{
	struct small_chip *c = sim_state(chip);
	unsigned int at, row, x;

	for (at = GLYPH_RAM; at < ICON_RAM; at += CELL_WIDTH) {
		u8 rows[SMALL_LINE_ROWS] = {};

		for (row = 0; row < SMALL_LINE_ROWS; row++)
			for (x = 0; x < CELL_WIDTH; x++)
				rows[row] = rows[row] << 1 | (c->ram[at + x] >> row & 1);
		seq_printf(s, "%8ph\n", rows);
	}
}

static void show_icon(struct seq_file *s, bool has_greys, u8 code, bool last)
{
	if (has_greys)
		small_show_icon(s, DIV_ROUND_CLOSEST(U8_MAX * icon_greys[code], 100),
				code == ICON_BLINK ? SMALL_BLINK_FRAMES : 0, last);
	else if (code & ICON_BLINK)
		small_show_icon(s, U8_MAX, SMALL_BLINK_FRAMES >> (code & ICON_LIT), last);
	else
		small_show_icon(s, code & ICON_LIT ? U8_MAX : 0, 0, last);
}

void hd66724_show_icons(struct sim_chip *chip, struct seq_file *s)
{
	unsigned int common, pin, pins = sim_model(chip)->segments;
	bool lit = small_driving(chip) && small_lcd_uv(chip);
	struct small_chip *c = sim_state(chip);

	for (common = 0; common < ICON_COMMONS; common++) {
		bool upper = common ^ !!(c->reg[R_OUTPUT] & OUTPUT_CMS);

		for (pin = 0; pin < pins; pin++) {
			unsigned int address = segment_address(chip, pin);
			u8 code = c->ram[ICON_RAM + address] >> upper * ICON_BITS;

			show_icon(s, !(address % GREY_EVERY), lit ? code % BIT(ICON_BITS) : 0,
				  pin == pins - 1);
		}
	}
}
