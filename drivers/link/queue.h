/* SPDX-License-Identifier: GPL-2.0-only */
/* The link's state, and the calls that only the core makes. A chip's code uses link.h. */
#ifndef HD667XX_QUEUE_H
#define HD667XX_QUEUE_H

#include "link/bus.h"

/**
 * struct hd667xx_link - the write queue and the register cache
 * @bus: the bus
 * @buffer: DMA-safe; the queued bursts, each after the bus's headroom
 * @bursts: the queue
 * @count: bursts in the queue
 * @queued: bytes in the queue
 * @open: the last burst may still grow
 * @word_bytes: bytes in a word
 * @max_burst: the bus's limit, in whole words
 * @max_bursts: the bus's limit, or 1 with @word_delay_us
 * @read_buffer: DMA-safe room for a read
 * @word_delay_us: the chip may need this long after each word
 * @polls: the busy flag is read after each word, to shorten that delay
 * @error: the first error since the last hd667xx_link_flush()
 * @framing: see link.h
 * @write_error: set by a read that did not happen, because a write before it had failed
 * @answered: set by a read whose lines moved, or that followed acknowledged writes
 * @silent: set by a read without an error whose lines stayed as they would with no chip.
 *	The core clears these three before the reads that it wants to judge.
 * @cache: the register cache; see link.h
 * @bypass_cache: every slot reads as unknown, so that a write is sent again
 * @bytes: bytes on the wire in either direction, with start bytes
 * @transfers: bursts on the wire, with preambles
 * @errors: bus errors
 * @checks: health checks
 * @failed_checks: those that found the chip not to hold what was written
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
	bool polls;
	int error;
	struct hd667xx_framing framing;
	int write_error;
	bool answered, silent;
	int *cache;
	bool bypass_cache;
	u64 bytes, transfers, errors, checks, failed_checks;
};

int hd667xx_link_init(struct hd667xx_link *link, struct hd667xx_bus *bus,
		      const struct hd667xx_protocol *protocol, unsigned int word_delay_us);
int hd667xx_link_flush(struct hd667xx_link *link);
void hd667xx_link_send_half(struct hd667xx_link *link, unsigned int value);
void hd667xx_cache_invalidate(struct hd667xx_link *link);

#endif
