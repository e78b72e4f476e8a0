// SPDX-License-Identifier: GPL-2.0-only
/* Reading the chip: its ID, and the health check of its canary and one slice of its RAM. */

#include "core/core.h"

/*
 * Noise can look like a device code, so one match proves little. A display that is running may
 * be read millions of times, and so takes more matches to be switched off.
 */
#define MATCHES			2
#define MATCHES_WHILE_POWERED	4

/* The tries leave room for four that fail. Once another chip's code has come, there are more. */
#define ID_TRIES		6
#define ID_TRIES_IN_DOUBT	64

static const struct hd667xx_chip *chip_with_code(int code)
{
	const struct hd667xx_chip *const *chip;

	for (chip = hd667xx_family; *chip; chip++)
		if (code && (*chip)->device_code == code)
			break;

	return *chip;
}

/* The chip that has answered, or NULL. */
static const struct hd667xx_chip *identify(struct hd667xx *hd)
{
	unsigned int needed = hd->known.level >= HD667XX_POWERED ? MATCHES_WHILE_POWERED : MATCHES;
	unsigned int tries, own = 0, others = 0, changes = 0, errors = 0;
	const struct hd667xx_chip *chip, *other = NULL;
	int code, last = 0;

	for (tries = 0; tries < (other ? ID_TRIES_IN_DOUBT : ID_TRIES); tries++) {
		code = hd->chip->ops->read_id(&hd->link, &hd->state);
		if (!code && !hd->chip->device_code)
			return hd->chip;
		if (code < 0 && ++errors == ID_TRIES)
			break;

		changes += code != last;
		last = code;
		chip = chip_with_code(code);
		if (chip == hd->chip) {
			if (++own >= MATCHES && own > others)
				return chip;
		} else if (chip) {
			other = chip;
			if (++others == needed)
				return chip;
		}
	}

	if (hd->known.level >= HD667XX_POWERED)
		return NULL;

	/* Only noise, in which most replies differ, can explain away another chip's code. */
	return errors < ID_TRIES && changes > tries / 2 ? NULL : other;
}

/*
 * Returns 0, HD667XX_WRONG_CHIP, HD667XX_READ_UNUSABLE or HD667XX_NO_ANSWER. If the chip stays
 * unknown and a write has failed, returns that error, so that an outage hides no wrong chip.
 */
int hd667xx_read_id(struct hd667xx *hd)
{
	const struct hd667xx_chip *chip;

	if (!hd->state.board.readable)
		return 0;

	hd->link.write_error = 0;
	hd->link.answered = false;
	hd->link.silent = false;
	chip = identify(hd);
	if (chip == hd->chip)
		return 0;

	if (chip) {
		if (hd->known.id != HD667XX_WRONG_CHIP)
			dev_err(hd->dev,
				"an %s answers, not an %s: leaving the LCD supply off; correct the compatible\n",
				chip->name, hd->chip->name);
		return HD667XX_WRONG_CHIP;
	}
	if (hd->link.write_error)
		return hd->link.write_error;

	/* If the host has failed every read, nothing says that the chip is absent. */
	if (hd->link.answered || !hd->link.silent)
		return HD667XX_READ_UNUSABLE;

	if (!hd->known.id && hd667xx_first_time(hd, HD667XX_ONCE_NO_ANSWER))
		dev_warn(hd->dev, "the chip does not answer as an %s should; writing to it anyway\n",
			 hd->chip->name);

	return HD667XX_NO_ANSWER;
}

/*
 * Learn the framing of RAM reads; the caller must have the picture written again. A lost write
 * can spoil one try, so only the @last_try gives up on them. Returns as
 * hd667xx_learn_ram_framing().
 */
int hd667xx_try_ram_reads(struct hd667xx *hd, bool last_try)
{
	int ret = hd667xx_learn_ram_framing(&hd->link, &hd->state);

	if (!ret)
		hd->ram_reads = HD667XX_RAM_READS_WORK;
	else if (ret == -EILSEQ && last_try)
		hd->ram_reads = HD667XX_RAM_READS_UNUSABLE;

	return ret;
}

/* How many cells of the next slice of the picture differ from what was written. */
static unsigned int count_bad_cells(struct hd667xx *hd)
{
	u8 found[HD667XX_CHECK_BYTES];
	struct hd667xx_run slice;
	unsigned int i, bad = 0;

	if (!hd667xx_frame_slice(hd->picture.frame, hd->chip->check_cells, hd->check_turn, &slice))
		return 0;

	if (hd->chip->ops->read_run(&hd->link, &hd->state, &slice, found))
		return 0;

	for (i = 0; i < slice.count * slice.stride; i += slice.stride)
		bad += !!memcmp(slice.data + i, found + i, slice.stride);

	return bad;
}

bool hd667xx_canary_is_intact(struct hd667xx *hd)
{
	if (hd->picture.frame)
		hd667xx_frame_invalidate_address(hd->picture.frame);

	return !hd->chip->ops->check(&hd->link, &hd->state, hd->check_turn);
}

/*
 * Call straight after a rewrite. If rewrites do not mend the canary, and it does not read as
 * after a reset either, the status cannot be read. On a parallel bus, where the status has no
 * dummy bytes, a faulty data line is the likelier cause. Returns 0 or the bus's error.
 */
int hd667xx_try_status_reads(struct hd667xx *hd)
{
	int ret;

	if (!hd->chip->device_code || !hd667xx_link_is_serial(&hd->link) || hd->known.id ||
	    (hd->known.bad_registers < 2 && !hd->status_unusable))
		return 0;

	ret = hd->chip->ops->check(&hd->link, &hd->state, hd->check_turn);
	if (ret && ret != -EPROTO)
		return ret == -EILSEQ ? 0 : ret;
	hd->status_unusable = ret;

	return 0;
}

/* Returns 0, a negative errno or an &enum hd667xx_result. */
int hd667xx_health_check(struct hd667xx *hd)
{
	unsigned int bad = 0;
	int ret;

	if (!hd667xx_canary_is_intact(hd) || hd->known.id)
		return hd667xx_read_id(hd) ?: HD667XX_BAD_REGISTERS;

	if (hd->picture.frame && hd->ram_reads != HD667XX_RAM_READS_UNUSABLE)
		bad = count_bad_cells(hd);

	/*
	 * The RAM may be right, and our count of dummy bytes wrong. Finding out shows on the
	 * panel, so a single bad cell is first just rewritten.
	 */
	if ((bad > 1 || (bad && hd->known.bad_ram)) && hd->ram_reads == HD667XX_RAM_READS_UNTRIED) {
		hd667xx_frame_invalidate(hd->picture.frame);
		ret = hd667xx_try_ram_reads(hd, hd->known.bad_ram);
		if (ret && ret != -EILSEQ)
			return ret;
	}

	/*
	 * A bad slice is read again next time, to see whether the rewrite has helped. One
	 * bad cell may be stuck for good, and is no reason to call the display failing.
	 */
	if (bad <= 1)
		hd->check_turn++;

	return bad ? HD667XX_BAD_RAM : 0;
}
