/* SPDX-License-Identifier: GPL-2.0-only */
/* The state of an emulated HD66705U. */
#ifndef SIM_HD66705U_H
#define SIM_HD66705U_H

#include "small.h"

#define CELLS			12
#define SEGMENTS		(CELLS * SMALL_FONT_WIDTH)
#define COMMONS			16
#define GLYPHS			4
#define GLYPH_CODES		16
#define GLYPH_BYTES		(GLYPHS * SMALL_LINE_ROWS)
#define ICON_BYTES		8
#define ICONS_PER_COMMON	20
#define ANNUNCIATORS		10
#define ANNUNCIATOR_BYTES	3
#define ANNUNCIATORS_PER_BYTE	4
#define ANNUNCIATOR_LIT		BIT(6)
#define ANNUNCIATOR_BLINK	BIT(7)
#define FIVE_PIXELS		GENMASK(SMALL_FONT_WIDTH - 1, 0)

/* Offsets of the RAMs in &small_chip.ram. */
#define GLYPH_RAM		SMALL_TEXT_SIZE
#define ICON_RAM		(GLYPH_RAM + GLYPH_BYTES)
#define ANNUNCIATOR_RAM		(ICON_RAM + ICON_BYTES)
#define RAM_END			(ANNUNCIATOR_RAM + ANNUNCIATOR_BYTES)

enum { R_ENTRY = SMALL_OWN_REGISTERS, R_LINES, R_CONTRAST, R_SCROLL, R_DA, REGISTERS };

#define ENTRY_ID		BIT(1)
#define ENTRY_OSC		BIT(0)
#define DISPLAY_DC		BIT(2)
#define DISPLAY_DS		BIT(1)
#define DISPLAY_LC		BIT(0)
#define LINES_NL		BIT(3)
#define LINES_DL		BIT(0)
#define CONTRAST_SN2		BIT(4)
#define CONTRAST_CT		GENMASK(3, 0)
#define ADDRESS_DA		BIT(4)
#define ADDRESS_ICONS		BIT(3)
#define ADDRESS_LOWER_BITS	5
#define ADDRESS_LOWER		GENMASK(4, 0)
#define ADDRESS_UPPER		GENMASK(6, 5)
#define STATUS_BUSY		BIT(7)

#define WORD_CLOCKS		10
#define CLEAR_CLOCKS		310
#define OSC_DIVIDER		4

enum target { TEXT, GLYPH, ICON };

/**
 * struct hd66705u - one chip
 * @small: state in common with the HD66724
 * @counter: the RAM that the address counter points into
 * @address: the address counter
 * @unset: bits of @address that are left over from addressing another RAM
 * @fetched: the byte at @address is ready to be read; false after a write
 * @annunciator: the annunciator byte that data goes to instead of @address, or -1
 * @factor: the booster factor, set by the wiring
 * @bias: the bias, set by the wiring of V2 and V3; 4 means 1/4
 * @exm_clocked: the board clocks EXM, which alternates the annunciators' drive in standby
 */
struct hd66705u {
	struct small_chip small;
	enum target counter;
	u8 address, unset;
	bool fetched;
	int annunciator;
	u32 factor, bias;
	bool exm_clocked;
};

static inline bool is_cell(unsigned int address)
{
	return address < SMALL_TEXT_SIZE && address % SMALL_LINE_STRIDE < CELLS;
}

static inline unsigned int line_count(const u8 *reg)
{
	return reg[R_LINES] & LINES_NL ? 2 : 1;
}

void hd66705u_layout(struct sim_chip *chip, struct small_layout *layout);
u8 hd66705u_column(struct sim_chip *chip, unsigned int line, unsigned int x, bool *unwritten);
bool hd66705u_icons_unwritten(struct sim_chip *chip);
void hd66705u_render(struct sim_chip *chip, u8 *pixels);
bool hd66705u_annunciators_unwritten(struct sim_chip *chip);
void hd66705u_show_glyphs(struct sim_chip *chip, struct seq_file *s);
void hd66705u_show_icons(struct sim_chip *chip, struct seq_file *s);
void hd66705u_show_annunciators(struct sim_chip *chip, struct seq_file *s);

#endif
