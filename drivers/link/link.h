/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * How a chip's code reaches the chip. Writes are queued so that the bus can
 * batch them, and cannot fail: after an error the link drops the rest, and the
 * core, which learns of it, starts the chip again.
 */
#ifndef HD667XX_LINK_H
#define HD667XX_LINK_H

#include <linux/types.h>

struct hd667xx_link;

/*
 * Queue whole words. Those that follow each other with one level of RS make a
 * burst. With RS high it may be split between any two words. With RS low, where
 * one instruction can give the next its meaning, it is split only if it is
 * longer than the host can take.
 */
void hd667xx_link_write(struct hd667xx_link *link, bool rs, const u8 *data, size_t len);

/* Send what is queued, and give the chip @us before the next word. */
void hd667xx_link_wait(struct hd667xx_link *link, unsigned int us);

/* Start the next word in a burst of its own, so that no one fault can take both. */
void hd667xx_link_end_burst(struct hd667xx_link *link);

/* Whether words travel in halves, so that one lost strobe shifts all that follow. */
bool hd667xx_link_is_narrow(const struct hd667xx_link *link);

/*
 * Make the next half-word on a narrow bus an upper half, whichever the chip expects.
 * @filler is a word for RS low that the chip takes in any state and that changes
 * nothing on the panel. Neither of its halves may be zero.
 */
void hd667xx_link_realign(struct hd667xx_link *link, u16 filler);

/* Whether the bus is SPI or I2C, where a read begins with other invalid bytes. */
bool hd667xx_link_is_serial(const struct hd667xx_link *link);

/* The longest read, which is between these two on any bus that can be read. */
#define HD667XX_MIN_READ	8
#define HD667XX_MAX_READ	48
size_t hd667xx_link_max_read(const struct hd667xx_link *link);

/*
 * Send what is queued, and read @len bytes in one burst, the invalid ones
 * included. Returns the first error since the last flush.
 */
int hd667xx_link_read(struct hd667xx_link *link, bool rs, u8 *data, size_t len);

/*
 * The link remembers what the chip holds, in slots that the chip's code assigns
 * to registers and small RAMs. The core makes them all unknown when in doubt.
 */
#define HD667XX_SLOTS		608
#define HD667XX_UNKNOWN		(-1)

int hd667xx_cache_read(const struct hd667xx_link *link, unsigned int slot);

/* Note a slot's new value, and return whether it needs writing. */
bool hd667xx_cache_update(struct hd667xx_link *link, unsigned int slot, int value);

static inline void hd667xx_cache_drop(struct hd667xx_link *link, unsigned int slot)
{
	hd667xx_cache_update(link, slot, HD667XX_UNKNOWN);
}

#endif
