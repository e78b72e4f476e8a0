// SPDX-License-Identifier: GPL-2.0-only
/*
 * The write queue between a chip's code and the bus, and the register cache. The queue holds
 * one message. Other devices on the bus get their turn between two messages.
 */

#include <linux/align.h>
#include <linux/delay.h>
#include <linux/ktime.h>

#include "link/queue.h"

#define BUFFER_BYTES	(HD667XX_MAX_MESSAGE + HD667XX_MAX_BURSTS * HD667XX_DMA_ALIGN)

/* While the bus is being realigned, the HD66705U's clock may be divided by this much. */
#define MAX_DIVIDER	4

#define BUSY_FLAG	BIT(7)
#define POLLS_PER_DELAY	16

static void link_sleep(unsigned int us)
{
	if (us)
		usleep_range(us, us + us / 4);
}

static void link_set_error(struct hd667xx_link *link, int error)
{
	link->error = error;
	if (error)
		link->errors++;
}

/* The size of a message on the wire. */
static size_t link_wire_bytes(const struct hd667xx_link *link, unsigned int bursts, size_t bytes)
{
	return link->bus->preamble + bursts * link->bus->overhead + bytes;
}

static void link_count(struct hd667xx_link *link, unsigned int bursts, size_t bytes)
{
	link->bytes += link_wire_bytes(link, bursts, bytes);
	link->transfers += bursts + (link->bus->preamble ? 1 : 0);
}

/* Read the busy flag. After a bus error the chip counts as busy. */
static bool link_is_busy(struct hd667xx_link *link)
{
	u8 status = 0;

	if (!link->error) {
		link_set_error(link, link->bus->ops.poll(link->bus, &status));
		link_count(link, 1, sizeof(status));
	}

	return link->error || (status & BUSY_FLAG);
}

/*
 * Return whether the busy flag cleared before @deadline. A broken data line reads as clear, so
 * the flag must first be seen set for this word. A read whose strobe is lost may read as clear
 * too, so the flag must then be clear twice in a row.
 */
static bool link_poll_ready(struct hd667xx_link *link, ktime_t deadline)
{
	unsigned int clear = 0;

	if (!link_is_busy(link))
		return false;

	while (clear < 2 && ktime_before(ktime_get(), deadline)) {
		if (!clear)
			link_sleep(DIV_ROUND_UP(link->word_delay_us, POLLS_PER_DELAY));
		clear = link_is_busy(link) ? 0 : clear + 1;
	}

	return clear == 2;
}

/* Wait until the chip has executed the last word. The busy flag can only shorten the delay. */
static void link_wait_ready(struct hd667xx_link *link)
{
	ktime_t deadline;
	bool ready;
	int ret;

	if (!link->polls || link->error) {
		link_sleep(link->word_delay_us);
		return;
	}

	deadline = ktime_add_us(ktime_get(), link->word_delay_us + 1);
	ready = link_poll_ready(link, deadline);
	ret = link->bus->ops.end_poll(link->bus);
	if (!link->error)
		link_set_error(link, ret);
	if (!ready)
		link_sleep(max_t(s64, ktime_us_delta(deadline, ktime_get()), 0));
}

static void link_send(struct hd667xx_link *link)
{
	if (!link->count)
		return;

	link_set_error(link, link->bus->ops.write(link->bus, link->bursts, link->count));
	link_count(link, link->count, link->queued);
	link->count = 0;
	link->queued = 0;
	link->open = false;
	link_wait_ready(link);
}

/* Bytes, in whole words, that the message could still take if it had @bursts. */
static size_t link_room(const struct hd667xx_link *link, unsigned int bursts)
{
	size_t taken = link_wire_bytes(link, bursts, link->queued);

	if (bursts > link->max_bursts || taken > link->bus->max_message)
		return 0;

	return round_down(link->bus->max_message - taken, link->word_bytes);
}

static void link_begin_burst(struct hd667xx_link *link, bool rs)
{
	struct hd667xx_burst *burst = &link->bursts[link->count];
	u8 *unused = link->count ? burst[-1].data + burst[-1].len : link->buffer;

	*burst = (struct hd667xx_burst){
		.data = PTR_ALIGN(unused, HD667XX_DMA_ALIGN) + link->bus->headroom,
		.rs = rs,
	};
	link->count++;
	link->open = true;
}

/* Add to the last burst. @data may lie further on in the buffer. */
static void link_append(struct hd667xx_link *link, const u8 *data, size_t len)
{
	struct hd667xx_burst *last = &link->bursts[link->count - 1];

	memmove(last->data + last->len, data, len);
	last->len += len;
	link->queued += len;
}

/* Send all but the last burst, which then begins the next message. */
static void link_carry_over(struct hd667xx_link *link)
{
	struct hd667xx_burst last = link->bursts[--link->count];

	link->queued -= last.len;
	link_send(link);
	if (link->error)
		return;

	link_begin_burst(link, last.rs);
	link_append(link, last.data, last.len);
}

/* Make the queue end in a burst that has room for a word with @rs, unless the bus fails. */
static void link_make_room(struct hd667xx_link *link, bool rs)
{
	const struct hd667xx_burst *end = link->bursts + link->count;
	bool joins = link->open && end[-1].rs == rs && end[-1].len < link->max_burst;

	if (joins && link_room(link, link->count))
		return;
	if (joins && !rs) {
		link_carry_over(link);
		return;
	}

	if (!link_room(link, link->count + 1))
		link_send(link);
	if (!link->error)
		link_begin_burst(link, rs);
}

void hd667xx_link_write(struct hd667xx_link *link, bool rs, const u8 *data, size_t len)
{
	size_t part;

	for (; len && !link->error; data += part, len -= part) {
		link_make_room(link, rs);
		if (link->error)
			return;

		part = min3(len, link->max_burst - link->bursts[link->count - 1].len,
			    link_room(link, link->count));
		link_append(link, data, part);
	}
}

void hd667xx_link_wait(struct hd667xx_link *link, unsigned int us)
{
	/* Wait even if this send fails, since the chip may have received the message anyway. */
	if (!link->error) {
		link_send(link);
		link_sleep(us);
	}
}

void hd667xx_link_end_burst(struct hd667xx_link *link)
{
	link->open = false;
}

void hd667xx_link_count_failed_check(struct hd667xx_link *link)
{
	link->failed_checks++;
}

bool hd667xx_link_is_narrow(const struct hd667xx_link *link)
{
	return link->bus->ops.write_half;
}

bool hd667xx_link_is_serial(const struct hd667xx_link *link)
{
	return !link->bus->parallel;
}

size_t hd667xx_link_max_read(const struct hd667xx_link *link)
{
	return min_t(size_t, link->bus->max_read, HD667XX_MAX_READ);
}

struct hd667xx_framing *hd667xx_link_framing(struct hd667xx_link *link)
{
	return &link->framing;
}

/* Lines that no chip drives rest at their pull-ups or pull-downs, so every cycle reads alike. */
static bool link_reply_varies(const struct hd667xx_link *link, size_t len)
{
	size_t cycle = link->bus->parallel && !hd667xx_link_is_narrow(link) ? link->word_bytes : 1;

	return memcmp(link->read_buffer, link->read_buffer + cycle, len - cycle);
}

int hd667xx_link_read(struct hd667xx_link *link, bool rs, u8 *data, size_t len)
{
	if (len > hd667xx_link_max_read(link))
		return -EMSGSIZE;

	link_send(link);
	if (link->error) {
		link->write_error = link->error;
	} else {
		link_set_error(link, link->bus->ops.read(link->bus, rs, link->read_buffer, len));
		link_count(link, 1, len);
		if (link->bus->acknowledges || (!link->error && link_reply_varies(link, len)))
			link->answered = true;
		else if (!link->error)
			link->silent = true;
	}
	memcpy(data, link->read_buffer, len);

	return hd667xx_link_flush(link);
}

/* Send what is queued, and return the first error since the last call. */
int hd667xx_link_flush(struct hd667xx_link *link)
{
	int error;

	link_send(link);
	error = link->error;
	link->error = 0;

	return error;
}

/* A misaligned chip executes a word after our first half, so wait after each half. */
void hd667xx_link_send_half(struct hd667xx_link *link, unsigned int value)
{
	if (link->error)
		return;

	link_set_error(link, link->bus->ops.write_half(link->bus, value));
	link_sleep(MAX_DIVIDER * link->word_delay_us);
}

/*
 * Four zero halves with RS low realign a chip. No datasheet says whether the chip then
 * counts afresh or checks the last four after every half, so a fifth zero on either side
 * could misalign it again. The fillers keep other zeros away.
 *
 * The zero word at the start completes any pending half, which the filler could otherwise
 * turn into a harmful instruction.
 */
void hd667xx_link_realign(struct hd667xx_link *link, u16 filler)
{
	const u16 words[] = { 0, filler, 0, 0, filler };
	unsigned int i;

	if (!hd667xx_link_is_narrow(link))
		return;

	link_send(link);
	for (i = 0; i < ARRAY_SIZE(words); i++) {
		hd667xx_link_send_half(link, words[i] >> link->word_bytes * BITS_PER_BYTE / 2);
		hd667xx_link_send_half(link, words[i]);
	}
}

int hd667xx_cache_read(const struct hd667xx_link *link, unsigned int slot)
{
	return link->bypass_cache ? HD667XX_UNKNOWN : link->cache[slot];
}

bool hd667xx_cache_update(struct hd667xx_link *link, unsigned int slot, int value)
{
	bool changes = hd667xx_cache_read(link, slot) != value;

	link->cache[slot] = value;

	return changes;
}

void hd667xx_cache_invalidate(struct hd667xx_link *link)
{
	memset32((u32 *)link->cache, HD667XX_UNKNOWN, HD667XX_SLOTS);
}

int hd667xx_link_init(struct hd667xx_link *link, struct hd667xx_bus *bus,
		      const struct hd667xx_protocol *protocol, unsigned int word_delay_us)
{
	link->bus = bus;
	link->framing = (struct hd667xx_framing){ HD667XX_UNKNOWN, HD667XX_UNKNOWN };
	link->word_bytes = protocol->word_bytes;
	link->word_delay_us = word_delay_us;
	link->polls = protocol->busy_flag && bus->ops.poll;
	link->max_bursts = word_delay_us ? 1 : bus->max_bursts;
	link->max_burst = min(round_down(bus->max_burst, link->word_bytes), link_room(link, 1));
	if (!link->max_burst)
		return dev_err_probe(bus->dev, -EINVAL, "the host cannot transfer a whole word\n");
	if (word_delay_us || protocol->bare_words)
		link->max_burst = link->word_bytes;

	link->read_buffer = devm_kzalloc(bus->dev, HD667XX_MAX_READ, GFP_KERNEL);
	link->cache = devm_kzalloc(bus->dev, HD667XX_SLOTS * sizeof(int) + BUFFER_BYTES,
				   GFP_KERNEL);
	if (!link->read_buffer || !link->cache)
		return -ENOMEM;
	link->buffer = (u8 *)(link->cache + HD667XX_SLOTS);

	return 0;
}
