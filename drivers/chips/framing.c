// SPDX-License-Identifier: GPL-2.0-only
/* Learning how many dummy bytes precede the data in a read of the RAM. */

#include <linux/bitops.h>
#include <linux/errno.h>

#include "chips/ops.h"

/*
 * Any two of these differ in four bits. So a stuck line, a byte left over from the last read
 * and a wrong count all get at least eight of the 32 bits wrong.
 */
static const u8 patterns[] = { 0xa5, 0x96, 0x3c, 0xf0 };

/* A few wrong bits are a fault of the RAM, which the self-test and the health check report. */
#define MAX_WRONG_BITS	4

/**
 * hd667xx_learn_ram_framing() - write known cells, and find them in what is read back
 * @link: the link, whose framing is updated on success
 * @state: the chip's state
 *
 * This overwrites the two cells that &hd667xx_chip_ops.read_back uses.
 *
 * Return: 0, -EILSEQ if no number of dummy bytes fits, or the bus's error.
 */
int hd667xx_learn_ram_framing(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	const struct hd667xx_chip *chip = state->board.chip;
	unsigned int size = chip->protocol->word_bytes;
	unsigned int step = hd667xx_link_is_serial(link) ? 1 : size;
	unsigned int usual = hd667xx_link_is_serial(link) ? chip->ops->serial_ram_dummies : size;
	size_t len = min_t(size_t, hd667xx_link_max_read(link), HD667XX_MAX_RAM_DUMMIES + size);
	u8 wrong[HD667XX_MAX_RAM_DUMMIES + 1] = { }, reply[HD667XX_MAX_RAM_DUMMIES + 2], cells[4];
	unsigned int first, skip, best = 0, i;
	int ret;

	for (first = 0; first < sizeof(patterns); first += size) {
		for (i = 0; i < size; i++) {
			cells[i] = patterns[first + i];
			cells[size + i] = ~cells[i];
		}
		ret = chip->ops->read_back(link, state, cells, reply, len);
		if (ret)
			return ret;

		best = 0;
		for (skip = 0; skip + size <= len; skip += step) {
			for (i = 0; i < size; i++)
				wrong[skip] += hweight_long(reply[skip + i] ^ cells[i]);
			/* Dummy bytes may look like the data, so the datasheet wins a tie. */
			if (skip == usual ? wrong[skip] <= wrong[best] : wrong[skip] < wrong[best])
				best = skip;
		}
		if (wrong[best] > MAX_WRONG_BITS)
			return -EILSEQ;
	}

	hd667xx_link_framing(link)->ram = best;

	return 0;
}
