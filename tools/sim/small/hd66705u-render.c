// SPDX-License-Identifier: GPL-2.0-only
/* What an HD66705U shows: text, icons and annunciators. */

#include "hd66705u.h"

bool hd66705u_annunciators_unwritten(struct sim_chip *chip)
{
	struct small_chip *c = sim_state(chip);

	return c->reg[R_DA] && small_unwritten(chip, ANNUNCIATOR_RAM, ANNUNCIATOR_BYTES);
}

void hd66705u_layout(struct sim_chip *chip, struct small_layout *layout)
{
	struct hd66705u *c = sim_state(chip);
	const u8 *reg = c->small.reg;
	unsigned int last_line = (SMALL_TEXT_LINES - 1) * SMALL_LINE_ROWS;
	bool on = small_awake(chip) && reg[SMALL_DISPLAY] & DISPLAY_DC;

	*layout = (struct small_layout) {
		.lines = on ? line_count(reg) : 0,
		.ring = SMALL_TEXT_LINES,
		.scroll = reg[R_CONTRAST] & CONTRAST_SN2 ?
			  last_line + reg[R_SCROLL] % SMALL_LINE_ROWS : reg[R_SCROLL],
		.doubled = reg[R_LINES] & LINES_DL,
		.cursor = c->counter == TEXT && is_cell(c->address) ? c->address : SMALL_NO_CURSOR,
		.line_cursor = reg[SMALL_DISPLAY] & DISPLAY_LC,
	};
}

/* Glyphs and icons have their leftmost pixel in bit 4. */
static bool pixel_at(u8 byte, unsigned int x)
{
	return byte & BIT(SMALL_FONT_WIDTH - 1 - x % SMALL_FONT_WIDTH);
}

u8 hd66705u_column(struct sim_chip *chip, unsigned int line, unsigned int x, bool *unwritten)
{
	u8 code = small_fetch(chip, line * SMALL_LINE_STRIDE + x / SMALL_FONT_WIDTH, unwritten);
	unsigned int glyph = GLYPH_RAM + code % GLYPHS * SMALL_LINE_ROWS, row;
	u8 pixels = 0;

	if (code >= GLYPH_CODES)
		return small_font_column(false, code, x % SMALL_FONT_WIDTH);
	for (row = 0; row < SMALL_LINE_ROWS; row++)
		pixels |= pixel_at(small_fetch(chip, glyph + row, unwritten), x) << row;
	return pixels;
}

static bool icons_on(struct sim_chip *chip)
{
	struct small_chip *c = sim_state(chip);

	return small_awake(chip) && c->reg[SMALL_DISPLAY] & DISPLAY_DS;
}

bool hd66705u_icons_unwritten(struct sim_chip *chip)
{
	return hd66705u_annunciators_unwritten(chip) ||
	       (icons_on(chip) && small_unwritten(chip, ICON_RAM, ICON_BYTES));
}

void hd66705u_render(struct sim_chip *chip, u8 *pixels)
{
	struct small_layout layout;
	unsigned int row, x;

	if (!small_lcd_uv(chip))
		return;

	hd66705u_layout(chip, &layout);
	for (row = 0; row < COMMONS; row++)
		for (x = 0; x < SEGMENTS; x++)
			*pixels++ = U8_MAX * small_pixel(chip, &layout, x, row);
}

void hd66705u_show_glyphs(struct sim_chip *chip, struct seq_file *s)
{
	struct small_chip *c = sim_state(chip);
	unsigned int at;

	for (at = GLYPH_RAM; at < ICON_RAM; at += SMALL_LINE_ROWS)
		seq_printf(s, "%8ph\n", &c->ram[at]);
}

void hd66705u_show_icons(struct sim_chip *chip, struct seq_file *s)
{
	bool on = icons_on(chip) && small_lcd_uv(chip);
	struct small_chip *c = sim_state(chip);
	unsigned int i;

	for (i = 0; i < ICON_BYTES * SMALL_FONT_WIDTH; i++) {
		bool lit = on && pixel_at(c->ram[ICON_RAM + i / SMALL_FONT_WIDTH], i);

		small_show_icon(s, lit * U8_MAX, 0, (i + 1) % ICONS_PER_COMMON == 0);
	}
}

void hd66705u_show_annunciators(struct sim_chip *chip, struct seq_file *s)
{
	struct small_chip *c = sim_state(chip);
	bool on = small_powered(chip) && c->reg[R_DA];
	unsigned int i;

	for (i = 0; i < ANNUNCIATORS; i++) {
		u8 byte = c->ram[ANNUNCIATOR_RAM + i / ANNUNCIATORS_PER_BYTE];
		u8 top = byte << i % ANNUNCIATORS_PER_BYTE * 2;

		small_show_icon(s, on && top & ANNUNCIATOR_LIT ? U8_MAX : 0,
				top & ANNUNCIATOR_BLINK ? SMALL_BLINK_FRAMES : 0,
				i == ANNUNCIATORS - 1);
	}
}
