/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Common code for the HD66750S, HD66753 and HD66760. They have 16-bit registers behind an
 * index register, and their first six are much alike. A register's cache slot is its number.
 */
#ifndef HD667XX_INDEXED_H
#define HD667XX_INDEXED_H

#include <linux/bits.h>

#include "chips/ops.h"

/* The registers that only indexed.c uses are defined there. */
#define R_OSCILLATOR	0x00
#define   START		BIT(0)
#define R_OUTPUT	0x01
#define   CMS		BIT(9)
#define   SGS		BIT(8)
#define   NL		GENMASK(4, 0)
#define R_WAVEFORM	0x02
#define   BC		BIT(6)
#define   EOR		BIT(5)
#define   NW		GENMASK(4, 0)

/* The datasheets' dummy bytes at the start of a serial read of the RAM. */
#define SERIAL_RAM_SKIP	5

/* Every chip decodes INDEX_BITS of an index word, and none decodes INDEX_IGNORED. */
#define INDEX_BITS	GENMASK(4, 0)
#define INDEX_IGNORED	(BIT(15) | BIT(7))

/* hd667xx_indexed_read_id() must know them all, to find a wrong chip's code among dummy bytes. */
#define HD66750S_CODE	0x0750
#define HD66753_CODE	0x0753
#define HD66760_CODE	0x8760

/**
 * struct hd667xx_indexed_ops - a chip's operations, and how to reach its picture RAM
 * @ops: what &hd667xx_chip.ops points to; begins with HD667XX_INDEXED_OPS
 * @address: the register of the address counter
 * @data: the data register
 * @down: the entry mode's bits for stepping down a column
 * @row_step: addresses from one row to the next
 */
struct hd667xx_indexed_ops {
	struct hd667xx_chip_ops ops;
	u8 address, data, down;
	u16 row_step;
};

#define HD667XX_INDEXED_OPS \
	.realign = hd667xx_indexed_realign, \
	.start_oscillator = hd667xx_indexed_start_oscillator, \
	.set_power = hd667xx_indexed_set_power, \
	.write_run = hd667xx_indexed_write_run, \
	.read_id = hd667xx_indexed_read_id, \
	.check = hd667xx_indexed_check, \
	.canary_changes = hd667xx_indexed_canary_changes, \
	.read_run = hd667xx_indexed_read_run, \
	.read_back = hd667xx_indexed_read_back, \
	.serial_ram_dummies = SERIAL_RAM_SKIP

void hd667xx_indexed_write(struct hd667xx_link *link, unsigned int reg, u16 value);
void hd667xx_indexed_write_span(struct hd667xx_link *link, unsigned int reg, unsigned int first,
				unsigned int last);
void hd667xx_indexed_write_run(struct hd667xx_link *link, const struct hd667xx_state *state,
			       const struct hd667xx_run *run);
void hd667xx_indexed_configure(struct hd667xx_link *link, const struct hd667xx_state *state,
			       u16 output);
void hd667xx_indexed_realign(struct hd667xx_link *link);
void hd667xx_indexed_start_oscillator(struct hd667xx_link *link,
				      const struct hd667xx_state *state);
void hd667xx_indexed_set_power(struct hd667xx_link *link, const struct hd667xx_state *state,
			       enum hd667xx_level level);
int hd667xx_indexed_read_id(struct hd667xx_link *link, const struct hd667xx_state *state);
int hd667xx_indexed_read_status(struct hd667xx_link *link);
int hd667xx_indexed_check(struct hd667xx_link *link, const struct hd667xx_state *state,
			  unsigned int turn);
bool hd667xx_indexed_canary_changes(const struct hd667xx_link *link,
				    const struct hd667xx_state *state);
int hd667xx_indexed_read_run(struct hd667xx_link *link, const struct hd667xx_state *state,
			     const struct hd667xx_run *run, u8 *data);
int hd667xx_indexed_read_back(struct hd667xx_link *link, const struct hd667xx_state *state,
			      const u8 *cells, u8 *reply, size_t len);
void hd667xx_indexed_set_screens(struct hd667xx_link *link, const struct hd667xx_state *state,
				 unsigned int reg);
bool hd667xx_indexed_place_cursor(struct hd667xx_link *link, const struct hd667xx_state *state,
				  unsigned int reg, int top);
void hd667xx_indexed_set_grey_cursor(struct hd667xx_link *link, const struct hd667xx_state *state,
				     int top);

#define HD667XX_VLREF_IS_FED	"with hit,vlref-microvolt the reference is external"

extern const char *const hd667xx_grey_cursors[5];
#define HD667XX_GREY_CURSOR_RANGE	HD667XX_NAMES(hd667xx_grey_cursors, 5, 0)

/* V4 is two divider steps above ground, and needs 1.4 V. */
#define HD667XX_INDEXED_DIVIDER(_headroom_uv, _lit_mv) { \
	.contrast_step = 5, .min_step_uv = 700000, .headroom_uv = _headroom_uv, .lit_mv = _lit_mv }

/* An index and a value each take a word and a burst. A seek ends by selecting the data register. */
#define HD667XX_INDEXED_COSTS	{ .resume = 0, .seek = 6, .turn = 4, .scroll = 4 }
#define HD667XX_INDEXED_BURSTS	{ .resume = 1, .seek = 4, .turn = 2, .scroll = 2 }

/* These words and the status keep a health check within 64 bytes on any bus. */
#define HD667XX_INDEXED_CHECK_CELLS	3

#define HD667XX_INDEXED_RANGES \
	[HD667XX_CHECK_INTERVAL] = HD667XX_INTERVAL_RANGE, \
	[HD667XX_AMPLIFIER] = HD667XX_AMPLIFIER_RANGE, \
	[HD667XX_WAVEFORM] = HD667XX_NAMES(hd667xx_waveforms, 2, 0), \
	[HD667XX_WAVEFORM_ROWS] = HD667XX_NUMBER(1, 32, 1), \
	[HD667XX_WAVEFORM_EOR] = HD667XX_NUMBER(0, 1, HD667XX_AUTO), \
	[HD667XX_SEGMENT_OFFSET] = HD667XX_OFFSET_RANGE, \
	[HD667XX_SEGMENT_REVERSE] = HD667XX_FLAG, \
	[HD667XX_COMMON_REVERSE] = HD667XX_FLAG, \
	[HD667XX_DITHER] = HD667XX_DITHER_RANGE, \
	[HD667XX_REVERSED] = HD667XX_FLAG, \
	[HD667XX_CURSOR_AREA] = HD667XX_PRESENT

#endif
