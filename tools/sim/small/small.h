/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Shared by the HD66724/5 and the HD66705U: one-byte instructions, the same power modes, and a
 * circular buffer (the "ring") of eight-row lines with a cursor.
 */
#ifndef SIM_SMALL_H
#define SIM_SMALL_H

#include <linux/bitmap.h>

#include "../model.h"

#define SMALL_NOP		0x00
#define SMALL_CLEAR		0x01
#define SMALL_HOME		0x02
#define SMALL_START_OSCILLATOR	0x03

#define SMALL_AMP		BIT(2)
#define SMALL_SLP		BIT(1)
#define SMALL_STB		BIT(0)

#define SMALL_CURSOR_INVERT	BIT(2)
#define SMALL_CURSOR_UNDERLINE	BIT(1)
#define SMALL_CURSOR_BLINK	BIT(0)

#define SMALL_LINE_ROWS		8
#define SMALL_TEXT_LINES	5
#define SMALL_LINE_STRIDE	16
#define SMALL_TEXT_SIZE		(SMALL_TEXT_LINES * SMALL_LINE_STRIDE)
#define SMALL_MAX_RAM		560
#define SMALL_MAX_REGISTERS	20
#define SMALL_NO_CURSOR		(-1)
#define SMALL_BLINK_FRAMES	32

/* Each model numbers its own registers from SMALL_OWN_REGISTERS. */
enum { SMALL_POWER, SMALL_DISPLAY, SMALL_CURSOR, SMALL_OWN_REGISTERS };

/**
 * struct small_layout - how the registers map the RAM onto the panel
 * @lines: lines that are driven; 0 while the display is off
 * @ring: lines of RAM after which scrolling wraps around
 * @scroll: the row of the ring that is at the top
 * @doubled: a bit for each double-height line, counted from the top
 * @shifted: a bit for each line that is moved left, counted from the top
 * @shift: how far those lines are moved, in pixels
 * @cursor: the text address of the cursor, or SMALL_NO_CURSOR
 * @line_cursor: the cursor covers its whole line
 */
struct small_layout {
	unsigned int lines, ring, scroll, doubled, shifted, shift;
	int cursor;
	bool line_cursor;
};

/**
 * struct small_ops - what differs between the chips
 * @cells: characters in a line of RAM
 * @cell_width: width of a character in pixels
 * @ram_size: bytes of &small_chip.ram in use
 * @registers: number of registers
 * @masks: the valid bits of each register
 * @display_bits: the bits of SMALL_DISPLAY that start the multiplexed drive
 * @required_regs: a bit for each register that must be set before the display is turned on
 * @kept_in_standby: a bit for each register that standby keeps
 * @ram_kept_from: standby preserves the RAM from this offset on
 * @max_lcd_uv: the highest LCD supply
 * @pumps_down: the booster's output is below ground, and the LCD supply counts from Vcc
 * @headroom_uv: the margin that the amplifiers need at both ends of the LCD supply
 * @steady_inverted_line: an inverting line cursor does not blink
 * @slowest_hz: the worst-case oscillator frequency for a given typical one
 * @factor: returns the booster factor
 * @layout: decodes the registers into a &struct small_layout
 * @column: the eight pixels at @x of a line of the ring, bit 0 on top. Sets @unwritten if
 *	they come from RAM that was never written.
 * @icons_unwritten: whether a visible icon comes from RAM that was never written
 * @check_driven: checks the chip-specific rules while the display is on; optional
 */
struct small_ops {
	unsigned int cells, cell_width, ram_size, registers;
	const u8 *masks;
	u8 display_bits;
	unsigned long required_regs, kept_in_standby;
	unsigned int ram_kept_from;
	int max_lcd_uv, headroom_uv;
	bool pumps_down, steady_inverted_line;

	u32 (*slowest_hz)(u32 typical_hz);
	unsigned int (*factor)(struct sim_chip *chip);
	void (*layout)(struct sim_chip *chip, struct small_layout *layout);
	u8 (*column)(struct sim_chip *chip, unsigned int line, unsigned int x, bool *unwritten);
	bool (*icons_unwritten)(struct sim_chip *chip);
	void (*check_driven)(struct sim_chip *chip);
};

/**
 * struct small_chip - the first member of each model's state
 * @reg: the registers
 * @lost: a bit for each register whose value is undefined
 * @ram: the text RAM, followed by the model's other RAMs
 * @written: a bit for each byte of @ram that has been written
 * @visible_written: cached result: all visible RAM has been written
 * @oscillator: the oscillator is running
 * @just_woken: woken with the display bit set; checks wait so that the driver can clear it
 * @driven: the panel was driven after the last word
 * @boost: the factor that the booster runs at, or 0
 * @lcd_on: there was an LCD supply after the last word
 * @too_soon: the display came on before the LCD supply had settled; not yet recorded
 * @silent_faults: value of sim_silent_faults() when @lost and @written were last reset
 */
struct small_chip {
	u8 reg[SMALL_MAX_REGISTERS];
	unsigned long lost;
	u8 ram[SMALL_MAX_RAM];
	DECLARE_BITMAP(written, SMALL_MAX_RAM);
	bool visible_written, oscillator, just_woken, driven;
	unsigned int boost;
	bool lcd_on;
	bool too_soon;
	unsigned int silent_faults;
};

static inline const struct small_ops *small_ops(const struct sim_chip *chip)
{
	return sim_model(chip)->data;
}

static inline bool small_powered(const struct sim_chip *chip)
{
	return sim_supply_uv(chip, SIM_VCC);
}

/* state.c */
void small_set(struct sim_chip *chip, unsigned int index, u8 value);
void small_store(struct sim_chip *chip, unsigned int at, u8 value);
u8 small_fetch(struct sim_chip *chip, unsigned int at, bool *unwritten);
bool small_unwritten(struct sim_chip *chip, unsigned int from, unsigned int count);
void small_clear_text(struct sim_chip *chip);
void small_randomize(struct sim_chip *chip, unsigned long kept, unsigned int ram_end);
void small_busy_for(struct sim_chip *chip, unsigned int clocks);
void small_power_on(struct sim_chip *chip);
void small_reset(struct sim_chip *chip);
void small_scramble(struct sim_chip *chip);
bool small_flip_ram(struct sim_chip *chip, unsigned int nth, u16 bits);
void small_show(struct sim_chip *chip, struct seq_file *s);

/* power.c */
bool small_awake(struct sim_chip *chip);
bool small_in_standby(struct sim_chip *chip);
bool small_driving(struct sim_chip *chip);
int small_lcd_uv(struct sim_chip *chip);
void small_show_drive(struct sim_chip *chip, struct seq_file *s, unsigned int divider,
		      unsigned int contrast_r, unsigned int rows);
bool small_accepts(struct sim_chip *chip, const char *what, u8 byte);
void small_display_control(struct sim_chip *chip, u8 bits);
void small_power_control(struct sim_chip *chip, u8 bits);
void small_start_oscillator(struct sim_chip *chip);
void small_update_power(struct sim_chip *chip);
void small_begin_word(struct sim_chip *chip);
void small_end_word(struct sim_chip *chip);
void small_supply_changed(struct sim_chip *chip);

/* layout.c */
bool small_layout_unwritten(struct sim_chip *chip);
bool small_pixel(struct sim_chip *chip, const struct small_layout *layout, unsigned int x,
		 unsigned int row);
void small_show_layout(struct sim_chip *chip, struct seq_file *s);
void small_show_text(struct sim_chip *chip, struct seq_file *s);
void small_show_icon(struct seq_file *s, unsigned int level, unsigned int blink_frames, bool last);

/* font.c */
#define SMALL_FONT_WIDTH	5
u8 small_font_column(bool bank, u8 code, unsigned int x);

#endif
