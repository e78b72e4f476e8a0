/* SPDX-License-Identifier: GPL-2.0-only */
/* Shared by the HD66750S and HD66753: two bits per pixel, bit operations and a cursor. */
#ifndef SIM_INDEXED_GREY_H
#define SIM_INDEXED_GREY_H

#include "indexed.h"

#define GREY_PIXELS_PER_WORD	8

#define AM		GENMASK(3, 2)	/* in R_ENTRY */
#define LG		GENMASK(1, 0)
#define R_ROTATION	0x06
#define   RT		GENMASK(2, 0)
#define REV		BIT(1)		/* in R_DISPLAY */
#define D		BIT(0)
#define C		BIT(2)		/* in R_CURSOR */
#define R_CURSOR_X	0x0b
#define R_CURSOR_Y	0x0c
#define R_MASK		0x10
#define R_ADDRESS	0x11
#define R_DATA		0x12

/* Register table entries that both chips share. */
#define GREY_REGISTERS \
	[R_OSCILLATOR] = { INDEXED_COMMAND, BIT(0) }, \
	[R_WAVEFORM] = { INDEXED_PICTURE, BC | EOR | NW }, \
	[R_ENTRY] = { INDEXED_ACCESS, ID | AM | LG, ID }, \
	[R_ROTATION] = { INDEXED_ACCESS, RT }, \
	[R_CURSOR] = { INDEXED_PICTURE, C | CM }, \
	[R_MASK] = { INDEXED_ACCESS, U16_MAX }

/* Members of &struct indexed_variant that both chips share. */
#define GREY_VARIANT \
	.index_bits = GENMASK(4, 0), \
	.address_index = R_ADDRESS, \
	.data_index = R_DATA, \
	.display_on = D, \
	.columns = grey_columns, \
	.store = grey_store

/* Members of &struct sim_timing that both chips share, for low and for high Vcc. */
#define GREY_SLOW_TIMING \
	.i2c = 769, .write = { 600, 120, 300 }, .read = { 800, 350, 400 }, \
	.address_setup = 50, .data_setup = 60, .read_delay = 300

#define GREY_FAST_TIMING \
	.i2c = 769, .write = { 380, 70, 150 }, .read = { 500, 250, 200 }, \
	.address_setup = 50, .data_setup = 60, .read_delay = 200

unsigned int grey_columns(const struct indexed *c);
bool grey_forbids(const struct indexed *c, u8 index, u16 value);
u64 grey_required_regs(const struct indexed *c);
void grey_store(struct indexed *c, u16 word);
void grey_render(const struct indexed *c, u8 light, u8 dark,
		 unsigned int (*line_of)(const struct indexed *c, unsigned int common), u8 *pixels);
void grey_check_rules(struct indexed *c);
void grey_show(struct sim_chip *chip, struct seq_file *s);

#endif
