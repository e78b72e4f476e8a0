/* SPDX-License-Identifier: GPL-2.0-only */
/* The state of an emulated HD66724 or HD66725. */
#ifndef SIM_HD66724_H
#define SIM_HD66724_H

#include "keypad.h"
#include "small.h"

#define PAGES		4
#define PAGE_COLUMNS	96
#define CELL_WIDTH	6
#define COMMONS		24

/* Offsets of the three RAMs in &small_chip.ram. */
#define GLYPH_RAM	SMALL_TEXT_SIZE
#define ICON_RAM	(GLYPH_RAM + PAGES * PAGE_COLUMNS)
#define RAM_END		(ICON_RAM + PAGE_COLUMNS)

/* An instruction whose meaning depends on its SW or SSE bit counts as two registers. */
enum {
	R_OUTPUT = SMALL_OWN_REGISTERS,
	R_CT_HIGH,
	R_CT_LOW,
	R_BT,
	R_BS,
	R_ENTRY,
	R_NL,
	R_DL,
	R_SN,
	R_SL,
	R_SE_LOW,
	R_SE_HIGH,
	R_SQ,
	R_KEYS,
	R_PORTS,
	R_SW,
	REGISTERS
};

#define OUTPUT_CMS	BIT(1)
#define OUTPUT_SGS	BIT(0)
#define ENTRY_ROM	BIT(2)
#define ENTRY_ID	BIT(1)
#define ENTRY_GR	BIT(0)
#define DISPLAY_D	BIT(2)
#define DISPLAY_CEN	BIT(1)
#define DISPLAY_LC	BIT(0)
#define KEYS_IRE	BIT(2)
#define KEYS_KF		GENMASK(1, 0)

#define MAX_NL		3

enum ram_select { RM_TEXT, RM_FORBIDDEN, RM_GLYPHS, RM_ICONS };

/**
 * struct hd66724 - one chip
 * @small: state in common with the HD66705U
 * @ram_select: RM
 * @address: the address counter
 * @read_primed: a parallel read has fetched its dummy byte
 * @after_nop: the last word was the NOP that a key read needs
 * @after_stop: the last word was BT=00, sent in sleep or standby
 * @stop_ignored: such a BT=00 has been ignored since the last power control instruction
 * @panel_end: the first column after the bonded panel
 * @all_keys_wake: RS is tied high, so every strobe is low in standby
 * @keypad: the matrix on KST and KIN
 * @keys_later: the keys to press when the timer fires
 * @keys_last: the keys to press at the second change
 * @last_ms: delay from the first change to the second; 0 for no second change
 */
struct hd66724 {
	struct small_chip small;
	enum ram_select ram_select;
	unsigned int address;
	bool read_primed, after_nop, after_stop, stop_ignored;
	u32 panel_end;
	bool all_keys_wake;
	struct keypad keypad;
	u32 keys_later, keys_last;
	unsigned int last_ms;
};

static inline unsigned int key_scan_clocks(const u8 *reg)
{
	return 32 << (reg[R_KEYS] & KEYS_KF);
}

/* hd66724-keys.c */
void hd66724_update_irq(struct sim_chip *chip);
void hd66724_scan_keys(struct sim_chip *chip);
int hd66724_store_keys(struct sim_chip *chip, char *text);
int hd66724_store_keys_later(struct sim_chip *chip, char *text);
void hd66724_timer(struct sim_chip *chip);

/* hd66724-render.c */
void hd66724_layout(struct sim_chip *chip, struct small_layout *layout);
u8 hd66724_column(struct sim_chip *chip, unsigned int line, unsigned int x, bool *unwritten);
bool hd66724_icons_unwritten(struct sim_chip *chip);
void hd66724_check_driven(struct sim_chip *chip);
void hd66724_render(struct sim_chip *chip, u8 *pixels);
void hd66724_show_text(struct sim_chip *chip, struct seq_file *s);
void hd66724_show_glyphs(struct sim_chip *chip, struct seq_file *s);
void hd66724_show_icons(struct sim_chip *chip, struct seq_file *s);

#endif
