/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The interface through which a chip's code reaches the bus. Writes are queued so that the
 * bus can batch them, and return no error. After a bus error the link drops further writes,
 * and the core gets the error from hd667xx_link_flush() and restarts the chip.
 */
#ifndef HD667XX_LINK_H
#define HD667XX_LINK_H

#include <linux/types.h>

struct hd667xx_link;

/*
 * Queue whole words. Consecutive words with the same RS form a burst. With RS high, a burst
 * may be split between any two words. With RS low, one instruction can change the meaning of
 * the next, so a burst is split only if it is too long for the host.
 */
void hd667xx_link_write(struct hd667xx_link *link, bool rs, const u8 *data, size_t len);

/* Send what is queued, and give the chip @us before the next word. */
void hd667xx_link_wait(struct hd667xx_link *link, unsigned int us);

/* Start a new burst with the next word, so that one fault cannot lose it and the last word too. */
void hd667xx_link_end_burst(struct hd667xx_link *link);

/* Whether words travel in halves, so that one lost strobe misaligns all later words. */
bool hd667xx_link_is_narrow(const struct hd667xx_link *link);

/*
 * Make the next half-word on a narrow bus an upper half, whichever the chip expects.
 * @filler is a word for RS low that the chip takes in any state and that changes
 * nothing on the panel. Neither of its halves may be zero.
 */
void hd667xx_link_realign(struct hd667xx_link *link, u16 filler);

/* Whether the bus is SPI or I2C. A read then begins with a different number of dummy bytes. */
bool hd667xx_link_is_serial(const struct hd667xx_link *link);

/* The longest read that the bus allows. On a readable bus it lies between these limits. */
#define HD667XX_MIN_READ	8
#define HD667XX_MAX_READ	48
size_t hd667xx_link_max_read(const struct hd667xx_link *link);

/*
 * Send what is queued, and read @len bytes in one burst, dummy bytes included. Returns the
 * first error since the last flush.
 */
int hd667xx_link_read(struct hd667xx_link *link, bool rs, u8 *data, size_t len);

/**
 * struct hd667xx_framing - the dummy bytes that this chip was found to send at the start of a read
 * @status: before the status or the device code
 * @ram: before data from the RAM
 *
 * Each is HD667XX_UNKNOWN until it has been learned, and the datasheet's count applies.
 */
struct hd667xx_framing {
	int status, ram;
};

struct hd667xx_framing *hd667xx_link_framing(struct hd667xx_link *link);

/*
 * The register cache holds the last value written to each slot. A chip's code assigns the
 * slots to its registers and small RAMs. The core invalidates the cache when the chip may
 * have lost its state.
 */
#define HD667XX_SLOTS		608
#define HD667XX_UNKNOWN		(-1)

int hd667xx_cache_read(const struct hd667xx_link *link, unsigned int slot);

/* Store a slot's new value, and return whether it differs and so needs writing. */
bool hd667xx_cache_update(struct hd667xx_link *link, unsigned int slot, int value);

static inline void hd667xx_cache_drop(struct hd667xx_link *link, unsigned int slot)
{
	hd667xx_cache_update(link, slot, HD667XX_UNKNOWN);
}

#endif
