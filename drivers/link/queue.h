/* SPDX-License-Identifier: GPL-2.0-only */
/* The link as its owner, the core, sees it. A chip's code has only link.h. */
#ifndef HD667XX_QUEUE_H
#define HD667XX_QUEUE_H

#include "link/bus.h"
#include "link/link.h"

/**
 * struct hd667xx_link - the queue to the bus, and what the chip holds
 * @bus: the bus
 * @buffer: DMA-safe; the queued bursts, each after a byte for the bus
 * @size: bytes in @buffer
 * @used: bytes of it that are queued
 * @bursts: the queue
 * @count: bursts in it
 * @open: the last of them may still grow
 * @max_burst: the bus's limit, in whole words
 * @answer: DMA-safe room for a read
 * @pace_us: the chip needs this long after each word
 * @error: the first error since the last hd667xx_link_flush()
 * @held: the slots of link.h; the start of the pages that hold @buffer too
 * @bytes: sent, with start bytes
 * @transfers: bursts sent
 * @errors: bus errors
 */
struct hd667xx_link {
	struct hd667xx_bus *bus;
	u8 *buffer;
	size_t size, used;
	struct hd667xx_burst bursts[HD667XX_MAX_BURSTS];
	unsigned int count;
	bool open;
	size_t max_burst;
	u8 *answer;
	unsigned int pace_us;
	int error;
	int *held;
	u64 bytes, transfers, errors;
};

int hd667xx_link_init(struct hd667xx_link *link, struct hd667xx_bus *bus,
		      const struct hd667xx_protocol *protocol, size_t picture_bytes,
		      unsigned int pace_us);
int hd667xx_link_flush(struct hd667xx_link *link);
void hd667xx_link_forget(struct hd667xx_link *link);

#endif
