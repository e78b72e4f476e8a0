/* SPDX-License-Identifier: GPL-2.0-only */
/* HD66724/5: the instruction set, and what the chip's source files share. */
#ifndef HD667XX_HD66724_H
#define HD667XX_HD66724_H

#include <linux/bits.h>
#include <linux/compiler.h>

#include "chips/ops.h"

/* The datasheet's dummy bytes at the start of a serial read from RAM. */
#define HD66724_SERIAL_SKIP	2

/* The instructions with three bits of operand. */
#define NOP		0x00
#define OSCILLATOR	0x03
#define OUTPUT		0x04
#define   CMS		BIT(1)
#define   SGS		BIT(0)
#define POWER		0x08
#define   AMP		BIT(2)
#define   SLP		BIT(1)
#define   STB		BIT(0)
#define LEVELS_HIGH	0x10	/* CT4-3, or with SW the booster */
#define   SW		BIT(2)
#define LEVELS_LOW	0x18	/* CT2-0, or after SW the bias */
#define ENTRY		0x20
#define   ROM		BIT(2)
#define   ID		BIT(1)
#define   GR		BIT(0)
#define CURSOR		0x28
#define DISPLAY		0x30
#define   D		BIT(2)
#define   CEN		BIT(1)
#define   LC		BIT(0)
#define LINES		0x38
#define DOUBLE_HEIGHT	0x40
#define SCROLL_LINE	0x48
#define SCROLL_ROW	0x50
#define SHIFT_LINES	0x58	/* SE2-1, or with SSE SE4-3 */
#define   SSE		BIT(2)
#define SHIFT		0x60
#define KEYS		0x68
#define   IRE		BIT(2)
#define   KF		GENMASK(1, 0)
#define PORTS		0x70

/* The address is twelve bits in two instructions; the top two choose the RAM. */
#define ADDRESS_HIGH	0x80
#define ADDRESS_LOW	0xc0
#define DDRAM		0x000
#define CGRAM		0x800
#define SEGRAM		0xc00
#define PAGE_STEP	0x100

#define COLUMNS		16
#define CELL_WIDTH	6
#define PAGE_WIDTH	(COLUMNS * CELL_WIDTH)
#define PAGES		4

/* The most cells that one health check reads. */
#define SLICE		16

/*
 * A reset fills DDRAM with BLANK, so the cell that the health check reads must hold another
 * code.
 */
#define BLANK		0x20
#define CANARY		0xa5

/* In SLOT_CANARY, after hd66724_read_back() has written to the cell. */
#define CANARY_OVERWRITTEN	INT_MAX

/* An instruction's cache slot is its code divided by four, so SW and SSE get their own slots. */
#define SLOT(instruction)	((instruction) >> 2)
enum {
	SLOT_BIAS = SLOT(PORTS) + 2,
	SLOT_SW,
	SLOT_LAST,
	SLOT_CANARY,
	SLOT_ADDRESS,
	SLOT_CELLS,
	SLOT_GLYPHS = SLOT_CELLS + HD667XX_TEXT_LINES * COLUMNS,
	SLOT_SEGMENTS = SLOT_GLYPHS + PAGES * PAGE_WIDTH,
	SLOT_END = SLOT_SEGMENTS + PAGE_WIDTH
};

static_assert(SLOT_END <= HD667XX_SLOTS);

/* The RAM row on the scan's first line. */
static inline unsigned int hd66724_start_row(const struct hd667xx_board *board,
					     const struct hd667xx_config *config,
					     unsigned int scroll)
{
	if (board->role == HD667XX_TEXT)
		return hd667xx_text_start_row(config);

	return (scroll + config->scan[0].first) % (PAGES * HD667XX_CELL_HEIGHT);
}

/* The chip has no status register, so the health check reads a cell of a line that is hidden. */
static inline unsigned int hd66724_canary_cell(const struct hd667xx_state *state)
{
	unsigned int row = hd66724_start_row(&state->board, &state->config, 0);

	return (row / HD667XX_CELL_HEIGHT + HD667XX_TEXT_LINES - 1) % HD667XX_TEXT_LINES * COLUMNS;
}

/* hd66724-io.c */
void hd66724_send(struct hd667xx_link *link, u8 instruction);
void hd66724_send_twice(struct hd667xx_link *link, const struct hd667xx_state *state,
			u8 instruction);
void hd66724_set(struct hd667xx_link *link, u8 instruction, u8 operand);
void hd66724_seek(struct hd667xx_link *link, unsigned int address);
void hd66724_update_ram(struct hd667xx_link *link, unsigned int slot, u8 byte);
int hd66724_read_slots(struct hd667xx_link *link, unsigned int first, u8 *data, unsigned int count);
void hd66724_realign(struct hd667xx_link *link);
void hd66724_write_run(struct hd667xx_link *link, const struct hd667xx_state *state,
		       const struct hd667xx_run *run);
int hd66724_read_run(struct hd667xx_link *link, const struct hd667xx_state *state,
		     const struct hd667xx_run *run, u8 *data);
int hd66724_read_back(struct hd667xx_link *link, const struct hd667xx_state *state,
		      const u8 *cells, u8 *reply, size_t len);

/* hd66724-text.c */
void hd66724_set_text(struct hd667xx_link *link, const struct hd667xx_state *state);

/* hd66724-icons.c */
struct hd667xx_icon_kind hd66724_icon_kind(const struct hd667xx_chip *chip,
					   unsigned int common, unsigned int segment);
void hd66724_set_icons(struct hd667xx_link *link, const struct hd667xx_state *state);
void hd66724_check_icon_drive(int bias, struct hd667xx_voltages *volts);

/* hd66724-check.c */
int hd66724_read_id(struct hd667xx_link *link, const struct hd667xx_state *state);
void hd66724_set_canary(struct hd667xx_link *link, const struct hd667xx_state *state);
bool hd66724_canary_changes(const struct hd667xx_link *link, const struct hd667xx_state *state);
int hd66724_check_ram(struct hd667xx_link *link, const struct hd667xx_state *state,
		      unsigned int turn);

#endif
