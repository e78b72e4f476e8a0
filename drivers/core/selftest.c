// SPDX-License-Identifier: GPL-2.0-only
/* The self-test: data lines, the chip ID, and a sample of its RAM. */

#include <linux/bitops.h>

#include "core/core.h"

/* One for each bit of a word, in columns that every RAM has in every mode. */
#define SAMPLES		16
#define COLUMNS		13

/* Positive, so that no error of a bus can be taken for it. */
#define WRONG		1

static int name_lines(const char *fault, unsigned long lines, char *buf, size_t size)
{
	int len = scnprintf(buf, size, "%s", fault);
	unsigned int pin;

	for_each_set_bit(pin, &lines, 16)
		len += scnprintf(buf + len, size - len, " DB%u", pin);

	return len;
}

/* Returns 0 if the lines are good, or cannot be tested. */
static int test_lines(struct hd667xx *hd, char *buf, size_t size)
{
	struct hd667xx_bus *bus = hd->link.bus;
	const struct hd667xx_run first = { .count = 1 };
	struct hd667xx_line_faults faults = { };
	u8 cell;
	int ret;

	if (!bus->ops.test_lines)
		return 0;

	/* A chip with no status register is read at its address counter, so set that first. */
	if (hd->chip->protocol->no_status) {
		ret = hd->chip->ops->read_run(&hd->link, &hd->state, &first, &cell);
		if (ret)
			return ret;
	}

	ret = bus->ops.test_lines(bus, &faults);
	if (ret)
		return ret;

	if (faults.stuck_low)
		return name_lines("stuck-low", faults.stuck_low, buf, size);
	if (faults.stuck_high)
		return name_lines("stuck-high", faults.stuck_high, buf, size);
	if (faults.shorted)
		return name_lines("shorted", faults.shorted, buf, size);
	if (faults.open)
		return name_lines("open", faults.open, buf, size);

	return 0;
}

/* The samples run down the whole RAM, each with another bit set. */
static struct hd667xx_run sample(const struct hd667xx *hd, unsigned int i, u16 flip, u8 cell[2])
{
	unsigned int bytes = hd->chip->protocol->word_bytes;
	unsigned int rows = hd->chip->graphics.ram_height;
	u16 pattern = BIT(i % (bytes * BITS_PER_BYTE)) ^ flip;

	if (hd->chip->graphics.packing == HD667XX_PACK_PAGES)
		rows /= BITS_PER_BYTE;
	cell[0] = pattern & 0xff;
	cell[1] = pattern >> 8;

	return (struct hd667xx_run){
		.column = i % COLUMNS,
		.row = i * (rows - 1) / (SAMPLES - 1),
		.count = 1,
		.data = cell,
		.stride = bytes,
	};
}

/*
 * Returns 0, WRONG if a sample is wrong, or the bus's error. All are written
 * before any is read, so that two addresses cannot pass for one cell.
 */
static int check_samples(struct hd667xx *hd, u16 flip)
{
	const struct hd667xx_chip_ops *ops = hd->chip->ops;
	struct hd667xx_run run;
	u8 cell[2], found[2];
	unsigned int i;
	int ret;

	for (i = 0; i < SAMPLES; i++) {
		run = sample(hd, i, flip, cell);
		ops->write_run(&hd->link, &hd->state, &run);
	}

	for (i = 0; i < SAMPLES; i++) {
		run = sample(hd, i, flip, cell);
		ret = ops->read_run(&hd->link, &hd->state, &run, found);
		if (ret)
			return ret;
		if (memcmp(cell, found, run.stride))
			return WRONG;
	}

	return 0;
}

/* Writes through a faulty line, or to the wrong chip, could land in any register. */
static int test(struct hd667xx *hd, bool last_try, char *buf, size_t size)
{
	int ret = test_lines(hd, buf, size);

	if (ret)
		return ret;

	if (!hd->state.board.readable)
		return scnprintf(buf, size, "write-only");

	hd667xx_finish_step(hd, HD667XX_STEP_READ_ID, hd667xx_read_id(hd));
	if (hd->known.id == HD667XX_READ_UNUSABLE && !hd->known.error)
		return scnprintf(buf, size, "read-unusable");
	if (hd->known.id || hd->known.error)
		return scnprintf(buf, size, "no-answer");

	hd667xx_record_event(&hd->known, HD667XX_EVENT_OVERWRITTEN);
	ret = hd667xx_try_ram_reads(hd, last_try);
	if (ret == -EILSEQ)
		return scnprintf(buf, size, "read-unusable");
	if (!ret)
		ret = check_samples(hd, 0);
	if (!ret)
		ret = check_samples(hd, U16_MAX);
	if (ret < 0) {
		hd667xx_finish_step(hd, HD667XX_STEP_READ, ret);
		return ret;
	}

	return scnprintf(buf, size, ret == WRONG ? "bad-ram" : "ok");
}

static int test_and_restore(struct hd667xx *hd, bool last_try, char *buf, size_t size)
{
	int ret = hd667xx_begin_read(hd, HD667XX_IDLE);

	if (ret)
		return hd->known.error ? scnprintf(buf, size, "no-answer") : ret;

	ret = test(hd, last_try, buf, size);
	hd667xx_end_read(hd);

	return ret;
}

int hd667xx_self_test(struct hd667xx *hd, char *buf, size_t size)
{
	int ret;

	if (!hd->state.board.readable && !hd->link.bus->ops.test_lines)
		return scnprintf(buf, size, "write-only");

	mutex_lock(&hd->lock);
	ret = test_and_restore(hd, false, buf, size);

	/* A transfer can be lost without an error, so these results count only the second time. */
	if (ret > 0 && (!strcmp(buf, "bad-ram") || !strcmp(buf, "read-unusable")))
		ret = test_and_restore(hd, true, buf, size);
	mutex_unlock(&hd->lock);

	return ret;
}
