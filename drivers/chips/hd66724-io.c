// SPDX-License-Identifier: GPL-2.0-only
/* HD66724/5: sending instructions safely, and reading and writing the RAM. */

#include <linux/string.h>

#include "chips/hd66724.h"

/* The key instruction does nothing on a parallel bus, and is accepted even in standby. */
#define FILLER		KEYS

#define CLEAR_CLOCKS	85

/* The datasheet's dummy bytes at the start of a parallel read from RAM. */
#define PARALLEL_SKIP	1

/* SLOT_LAST holds the last byte sent on a four-bit bus, and this flag if its RS was high. */
#define LAST_WAS_DATA	BIT(8)

/*
 * After one lost strobe, a four-bit bus pairs a half of the last byte with the upper half of
 * the next. Return whether that pair could be an instruction whose upper half is @upper.
 */
static bool misalignment_could_form(struct hd667xx_link *link, bool rs, u8 upper)
{
	int last = hd667xx_cache_read(link, SLOT_LAST);

	if (last == HD667XX_UNKNOWN)
		return true;
	if (rs && last & LAST_WAS_DATA)
		return false;

	return (last >> 4 & 0xf) == upper || (last & 0xf) == upper;
}

/*
 * On a four-bit bus, send a harmless instruction between two bytes that misalignment could
 * turn into a booster setting, or into standby, which may lose the booster setting.
 */
static void write_byte(struct hd667xx_link *link, bool rs, u8 byte)
{
	u8 shifted = byte >> 4;

	if (hd667xx_link_is_narrow(link)) {
		if ((shifted & ~GENMASK(1, 0)) == SW &&
		    misalignment_could_form(link, rs, LEVELS_HIGH >> 4))
			write_byte(link, false, NOP);
		if (shifted & POWER && shifted & STB &&
		    misalignment_could_form(link, rs, POWER >> 4))
			write_byte(link, false, FILLER);
		hd667xx_cache_update(link, SLOT_LAST, byte | (rs ? LAST_WAS_DATA : 0));
	}

	hd667xx_link_write(link, rs, &byte, 1);
}

void hd66724_send(struct hd667xx_link *link, u8 instruction)
{
	write_byte(link, false, instruction);
}

void hd66724_realign(struct hd667xx_link *link)
{
	hd667xx_link_realign(link, FILLER);
}

/* Send an instruction that affects a voltage twice, in case one burst or strobe is lost. */
void hd66724_send_twice(struct hd667xx_link *link, const struct hd667xx_state *state,
			u8 instruction)
{
	hd66724_realign(link);
	hd66724_send(link, instruction);
	hd667xx_link_end_burst(link);

	/* Misaligned halves may have run Clear Display, during which the chip ignores the bus. */
	if (hd667xx_link_is_narrow(link))
		hd667xx_link_wait(link, hd667xx_clocks_us(&state->board, CLEAR_CLOCKS) +
					HD667XX_OSCILLATOR_US);
	hd66724_realign(link);
	hd66724_send(link, instruction);
}

void hd66724_set(struct hd667xx_link *link, u8 instruction, u8 operand)
{
	if (hd667xx_cache_update(link, SLOT(instruction), operand))
		hd66724_send(link, instruction | operand);
}

void hd66724_seek(struct hd667xx_link *link, unsigned int address)
{
	if (!hd667xx_cache_update(link, SLOT_ADDRESS, address))
		return;

	hd66724_send(link, ADDRESS_HIGH | address >> 6);
	hd66724_send(link, ADDRESS_LOW | (address & GENMASK(5, 0)));
}

/*
 * The datasheet does not say where the address counter goes after the end of a page. The
 * cache gets the next address, which is in no page, so the next write always seeks.
 */
static void write_ram(struct hd667xx_link *link, unsigned int address, u8 byte)
{
	hd66724_seek(link, address);
	write_byte(link, true, byte);
	hd667xx_cache_update(link, SLOT_ADDRESS, address + 1);
}

static unsigned int slot_address(unsigned int slot)
{
	if (slot >= SLOT_SEGMENTS)
		return SEGRAM + slot - SLOT_SEGMENTS;
	if (slot < SLOT_GLYPHS)
		return DDRAM + slot - SLOT_CELLS;
	slot -= SLOT_GLYPHS;

	return CGRAM + slot / PAGE_WIDTH * PAGE_STEP + slot % PAGE_WIDTH;
}

void hd66724_update_ram(struct hd667xx_link *link, unsigned int slot, u8 byte)
{
	if (hd667xx_cache_update(link, slot, byte))
		write_ram(link, slot_address(slot), byte);
}

void hd66724_write_run(struct hd667xx_link *link, const struct hd667xx_state *state,
		       const struct hd667xx_run *run)
{
	unsigned int i;

	for (i = 0; i < run->count; i++)
		write_ram(link, CGRAM + run->row * PAGE_STEP + run->column + i,
			  run->data[i * run->stride]);
}

static int read_burst(struct hd667xx_link *link, unsigned int address, u8 *reply, size_t len)
{
	/* A read begins with dummy bytes only if the address has just been set. */
	hd667xx_cache_drop(link, SLOT_ADDRESS);
	hd66724_seek(link, address);
	hd667xx_cache_drop(link, SLOT_ADDRESS);
	hd667xx_cache_drop(link, SLOT_LAST);

	return hd667xx_link_read(link, true, reply, len);
}

static int read_ram(struct hd667xx_link *link, unsigned int address, u8 *data, unsigned int len)
{
	int skip = hd667xx_link_framing(link)->ram, ret;
	u8 reply[HD667XX_MAX_RAM_DUMMIES + SLICE];
	unsigned int done, count;

	if (skip == HD667XX_UNKNOWN)
		skip = hd667xx_link_is_serial(link) ? HD66724_SERIAL_SKIP : PARALLEL_SKIP;

	for (done = 0; done < len; done += count) {
		count = min_t(unsigned int, len - done, hd667xx_link_max_read(link) - skip);
		ret = read_burst(link, address + done, reply, skip + count);
		if (ret)
			return ret;
		memcpy(data + done, reply + skip, count);
	}

	return 0;
}

int hd66724_read_run(struct hd667xx_link *link, const struct hd667xx_state *state,
		     const struct hd667xx_run *run, u8 *data)
{
	return read_ram(link, CGRAM + run->row * PAGE_STEP + run->column, data, run->count);
}

int hd66724_read_slots(struct hd667xx_link *link, unsigned int first, u8 *data, unsigned int count)
{
	return read_ram(link, slot_address(first), data, count);
}

/* The two cells are the canary's and the next, which are not on show. */
int hd66724_read_back(struct hd667xx_link *link, const struct hd667xx_state *state,
		      const u8 *cells, u8 *reply, size_t len)
{
	unsigned int slot = SLOT_CELLS + hd66724_canary_cell(state), i;

	if (hd667xx_cache_read(link, SLOT_CANARY) != HD667XX_UNKNOWN)
		hd667xx_cache_update(link, SLOT_CANARY, CANARY_OVERWRITTEN);

	for (i = 0; i < 2; i++) {
		/* After a restart the counter may still step backwards, so seek each time. */
		hd667xx_cache_drop(link, SLOT_ADDRESS);
		hd667xx_cache_drop(link, slot + i);
		hd66724_update_ram(link, slot + i, cells[i]);
	}

	return read_burst(link, slot_address(slot), reply, len);
}
