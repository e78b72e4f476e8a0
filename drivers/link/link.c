// SPDX-License-Identifier: GPL-2.0-only
/* The queue between a chip's code and the bus, and the memory of what was sent. */

#include <linux/delay.h>
#include <linux/gfp.h>
#include <linux/mm.h>

#include "link/queue.h"

/* Beside a whole picture: start bytes, and the registers that go with it. */
#define SLACK		512
#define HELD_BYTES	(HD667XX_SLOTS * sizeof(int))
#define REALIGN_ZEROS	4

/* The HD66705U's clock may be divided by this when we realign. */
#define MAX_DIVIDER	4

static void link_pause(unsigned int us)
{
	if (us)
		usleep_range(us, us + us / 4);
}

static void link_note_error(struct hd667xx_link *link, int error)
{
	link->error = error;
	if (error)
		link->errors++;
}

static void link_send(struct hd667xx_link *link)
{
	unsigned int count = link->count;

	if (!count)
		return;

	link_note_error(link, link->bus->ops.write(link->bus, link->bursts, count));
	link->bytes += link->used - count + count * link->bus->overhead;
	link->transfers += count;
	link->count = 0;
	link->used = 0;
	link->open = false;
	link_pause(link->pace_us);
}

/* The last burst if a word with @rs can join it, or else a new one. */
static struct hd667xx_burst *link_burst(struct hd667xx_link *link, bool rs)
{
	struct hd667xx_burst *burst = &link->bursts[link->count];

	if (link->open && burst[-1].rs == rs && burst[-1].len < link->max_burst)
		return burst - 1;

	link->open = true;
	link->count++;
	link->used++;
	*burst = (struct hd667xx_burst){ .data = link->buffer + link->used, .rs = rs };

	return burst;
}

static bool link_full(const struct hd667xx_link *link, bool rs)
{
	const struct hd667xx_burst *last = &link->bursts[HD667XX_MAX_BURSTS - 1];

	if (link->pace_us || link->used + 1 + sizeof(u16) > link->size)
		return true;

	return link->count == HD667XX_MAX_BURSTS &&
	       (!link->open || last->rs != rs || last->len == link->max_burst);
}

void hd667xx_link_write(struct hd667xx_link *link, bool rs, const u8 *data, size_t len)
{
	struct hd667xx_burst *burst;
	size_t part;

	for (; len; data += part, len -= part) {
		if (link_full(link, rs))
			link_send(link);
		if (link->error)
			return;

		burst = link_burst(link, rs);
		part = min3(len, link->max_burst - burst->len,
			    round_down(link->size - link->used, sizeof(u16)));
		memcpy(link->buffer + link->used, data, part);
		link->used += part;
		burst->len += part;
	}
}

void hd667xx_link_wait(struct hd667xx_link *link, unsigned int us)
{
	/* A transfer that fails may have arrived all the same. */
	if (!link->error) {
		link_send(link);
		link_pause(us);
	}
}

void hd667xx_link_end_burst(struct hd667xx_link *link)
{
	link->open = false;
}

bool hd667xx_link_is_narrow(const struct hd667xx_link *link)
{
	return link->bus->ops.write_zero;
}

bool hd667xx_link_is_serial(const struct hd667xx_link *link)
{
	return !link->bus->parallel;
}

int hd667xx_link_read(struct hd667xx_link *link, bool rs, u8 *data, size_t len)
{
	link_send(link);
	if (!link->error)
		link_note_error(link, link->bus->ops.read(link->bus, rs, link->answer, len));
	memcpy(data, link->answer, len);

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

void hd667xx_link_realign(struct hd667xx_link *link)
{
	unsigned int i;

	if (!link->bus->ops.write_zero)
		return;

	link_send(link);
	for (i = 0; i < REALIGN_ZEROS && !link->error; i++) {
		link_note_error(link, link->bus->ops.write_zero(link->bus));
		link_pause(MAX_DIVIDER * link->pace_us);
	}
}

int hd667xx_link_held(const struct hd667xx_link *link, unsigned int slot)
{
	return link->held[slot];
}

bool hd667xx_link_changes(struct hd667xx_link *link, unsigned int slot, int value)
{
	bool changes = link->held[slot] != value;

	link->held[slot] = value;

	return changes;
}

void hd667xx_link_forget(struct hd667xx_link *link)
{
	memset32((u32 *)link->held, HD667XX_UNKNOWN, HD667XX_SLOTS);
}

static void link_free(void *data)
{
	struct hd667xx_link *link = data;

	free_pages_exact(link->held, HELD_BYTES + link->size);
}

int hd667xx_link_init(struct hd667xx_link *link, struct hd667xx_bus *bus,
		      const struct hd667xx_protocol *protocol, size_t picture_bytes,
		      unsigned int pace_us)
{
	link->bus = bus;
	link->pace_us = pace_us;
	link->max_burst = round_down(min_t(size_t, bus->max_burst, U16_MAX), protocol->word_bytes);
	if (!link->max_burst)
		return dev_err_probe(bus->dev, -EINVAL, "the host cannot transfer a whole word\n");

	link->answer = devm_kzalloc(bus->dev, HD667XX_MAX_READ, GFP_KERNEL);
	if (!link->answer)
		return -ENOMEM;

	/* kmalloc() would round the HD66760's 11 KiB up to 16. */
	link->size = PAGE_ALIGN(HELD_BYTES + picture_bytes + SLACK) - HELD_BYTES;
	link->held = alloc_pages_exact(HELD_BYTES + link->size, GFP_KERNEL);
	if (!link->held)
		return -ENOMEM;
	link->buffer = (u8 *)link->held + HELD_BYTES;

	return devm_add_action_or_reset(bus->dev, link_free, link);
}
