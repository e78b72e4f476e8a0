/* SPDX-License-Identifier: GPL-2.0-only */
/* The link as its owner, the core, sees it. A chip's code has only link.h. */
#ifndef HD667XX_QUEUE_H
#define HD667XX_QUEUE_H

#include "link/bus.h"

/**
 * struct hd667xx_link - the next message, and what the chip holds
 * @bus: the bus
 * @buffer: DMA-safe; the queued bursts, each after the bus's headroom
 * @bursts: the queue
 * @count: bursts in it
 * @queued: bytes in them
 * @open: the last of them may still grow
 * @word_bytes: bytes in a word
 * @max_burst: the bus's limit, in whole words
 * @max_bursts: the bus's limit, or 1 for a chip that is paced
 * @read_buffer: DMA-safe room for a read
 * @word_delay_us: the chip may need this long after each word
 * @error: the first error since the last hd667xx_link_flush()
 * @cache: the slots of link.h
 * @bytes: on the wire in either direction, with start bytes
 * @transfers: bursts among them, with preambles
 * @errors: bus errors
 */
struct hd667xx_link {
	struct hd667xx_bus *bus;
	u8 *buffer;
	struct hd667xx_burst bursts[HD667XX_MAX_BURSTS];
	unsigned int count;
	size_t queued;
	bool open;
	size_t word_bytes, max_burst, max_bursts;
	u8 *read_buffer;
	unsigned int word_delay_us;
	int error;
	int *cache;
	u64 bytes, transfers, errors;
};

int hd667xx_link_init(struct hd667xx_link *link, struct hd667xx_bus *bus,
		      const struct hd667xx_protocol *protocol, unsigned int word_delay_us);
int hd667xx_link_flush(struct hd667xx_link *link);
void hd667xx_cache_invalidate(struct hd667xx_link *link);

#endif
