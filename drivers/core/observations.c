// SPDX-License-Identifier: GPL-2.0-only
/*
 * The debugfs file "observations": experiments that show what a real chip does where its
 * datasheet is unclear. They write only to the RAM, its address and the registers that
 * choose the rows to scan.
 */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/seq_file.h>

#include "chips/indexed.h"
#include "core/core.h"

#define R_DISPLAY		0x07
#define R_SCREEN1		0x0d

/* The HD66753's two candidates for 1/132 duty. No other code scans more than 128 rows. */
#define NL_10000		0x10
#define NL_11111		0x1f
#define ROWS_OF_OTHER_CODES	128

/* Samples of the row counter over several frames. About 15 fall on any four rows. */
#define ROW_SAMPLES	512
#define ROW_SAMPLE_US	150

/* The lines of the file. Each has a string in values[], or NULL until it is observed. */
enum { STATUS_DUMMIES, RAM_DUMMIES, ZERO_COUNTER, READ_MOVES, DUTY_CODE, OBSERVATIONS };

struct results {
	const char *values[OBSERVATIONS];
	char duty_reason[64];
};

static const char *const names[OBSERVATIONS] = {
	"status_dummy_bytes", "ram_dummy_bytes", "zero_counter", "read_moves_address",
	"duty_code_132",
};

static const char *const counts[HD667XX_MAX_RAM_DUMMIES + 1] = {
	"0", "1", "2", "3", "4", "5", "6", "7", "8",
};

#define UNKNOWN(reason)	"unknown (" reason ")"

/* Two cells that differ from each other, and hold no device code however they are split. */
static const u8 test_cells[] = { 0x1e, 0x2d, 0x4b, 0x78 };

static const struct hd667xx_indexed_ops *indexed_ops(const struct hd667xx *hd)
{
	return container_of(hd->chip->ops, const struct hd667xx_indexed_ops, ops);
}

/* If the realigning half completes a write to R00, the oscillator needs its time. */
static void realign_and_wait(struct hd667xx_link *link)
{
	hd667xx_indexed_realign(link);
	hd667xx_link_wait(link, HD667XX_OSCILLATOR_US);
	hd667xx_indexed_realign(link);
}

/* Read on past the first cell, and see whether it comes again or the second follows. */
static int observe_ram(struct hd667xx *hd, const char **values)
{
	unsigned int size = hd->chip->protocol->word_bytes, skip;
	u8 reply[HD667XX_MAX_RAM_DUMMIES + sizeof(test_cells)];
	int ret = hd667xx_learn_ram_framing(&hd->link, &hd->state);

	if (ret)
		return ret;

	skip = hd->link.framing.ram;
	values[RAM_DUMMIES] = counts[skip];
	if (skip + 2 * size > hd667xx_link_max_read(&hd->link)) {
		values[READ_MOVES] = UNKNOWN("the host's transfers are too short");
		return 0;
	}

	ret = hd->chip->ops->read_back(&hd->link, &hd->state, test_cells, reply, skip + 2 * size);
	if (ret)
		return ret;

	if (!memcmp(reply + skip + size, test_cells + size, size))
		values[READ_MOVES] = "yes";
	else if (!memcmp(reply + skip + size, test_cells, size))
		values[READ_MOVES] = "no";
	else
		values[READ_MOVES] = UNKNOWN("the second word is neither cell");

	/* A chip that repeats the word may have sent it before the count that was learned. */
	while (skip >= size && !memcmp(reply + skip - size, test_cells, size))
		skip -= size;
	values[RAM_DUMMIES] = counts[skip];

	return 0;
}

/*
 * Send five zero halves, and then @first and @second, all with RS low. A chip that counts
 * afresh after four takes the fifth for an upper half, and so @first for the index. One that
 * looks at the last four takes @second. Returns whether the device code was selected, or an
 * error. Nothing is written with RS high until the bus has been realigned.
 */
static int selects_device_code(struct hd667xx *hd, u8 first, u8 second)
{
	const u8 halves[] = { 0, 0, 0, 0, 0, first, second };
	struct hd667xx_link *link = &hd->link;
	unsigned int i;
	u8 reply[4];
	int ret;

	/* Point the address at cells that cannot pass for the code. */
	ret = hd->chip->ops->read_back(link, &hd->state, test_cells, reply, 2);
	if (ret)
		return ret;

	hd667xx_indexed_realign(link);
	for (i = 0; i < sizeof(halves); i++)
		hd667xx_link_send_half(link, halves[i]);
	ret = hd667xx_link_read(link, true, reply, sizeof(reply));
	realign_and_wait(link);
	if (ret)
		return ret;

	/* The read may have begun with either half. */
	for (i = 0; i + 2 <= sizeof(reply); i++)
		if ((reply[i] << 8 | reply[i + 1]) == hd->chip->device_code)
			return true;

	return false;
}

static int observe_zero_counter(struct hd667xx *hd, const char **values)
{
	const u8 code = (INDEX_IGNORED | R_OSCILLATOR) & U8_MAX, ram = indexed_ops(hd)->data;
	int counts_afresh, slides;

	counts_afresh = selects_device_code(hd, code, ram);
	if (counts_afresh < 0)
		return counts_afresh;

	slides = selects_device_code(hd, ram, code);
	if (slides < 0)
		return slides;

	if (counts_afresh == slides)
		values[ZERO_COUNTER] = UNKNOWN("the chip fits neither");
	else
		values[ZERO_COUNTER] = slides ? "window" : "count";

	return 0;
}

/* Returns whether the row counter runs to the chip's last row and no further, or an error. */
static int scans_all_rows(struct hd667xx *hd, int *highest)
{
	unsigned int last_rows = 0, beyond = 0, i;
	int status;

	for (i = 0; i < ROW_SAMPLES; i++) {
		/* The pause varies, so that the samples cannot keep step with the frames. */
		usleep_range(ROW_SAMPLE_US + i % 64, 2 * ROW_SAMPLE_US + i % 64);
		status = hd667xx_indexed_read_status(&hd->link);
		if (status < 0)
			return status;

		*highest = max(*highest, status >> 8);
		if (status >> 8 >= hd->chip->height)
			beyond++;
		else if (status >> 8 >= ROWS_OF_OTHER_CODES)
			last_rows++;
	}

	/* Allow for a rare sample that was taken while the counter changed. */
	return last_rows > 8 * beyond + 2;
}

static int try_duty_code(struct hd667xx *hd, u16 output, u16 code, const char **values,
			 int *highest)
{
	int ret;

	realign_and_wait(&hd->link);
	hd667xx_indexed_write(&hd->link, R_OUTPUT, (output & ~NL) | code);
	ret = scans_all_rows(hd, highest);
	if (ret > 0)
		values[DUTY_CODE] = code == NL_10000 ? "10000" : "11111";

	/* The rewrite that follows sets the duty once more, in case this write is lost. */
	realign_and_wait(&hd->link);
	hd667xx_indexed_write(&hd->link, R_OUTPUT, output);

	return min(ret, 0);
}

/* The experiments that leave the display on. */
static int observe_while_on(struct hd667xx *hd, struct results *results)
{
	u16 output = hd667xx_cache_read(&hd->link, R_OUTPUT);
	const char **values = results->values;
	int highest = 0, ret;

	hd667xx_finish_step(hd, HD667XX_STEP_READ_ID, hd667xx_read_id(hd));
	if (hd->known.error || hd->known.id)
		return hd->known.error ?: -EILSEQ;

	/* The count was learned from the device code. The status must bear it out. */
	if (!values[STATUS_DUMMIES])
		values[STATUS_DUMMIES] = hd667xx_canary_is_intact(hd) ?
					 counts[hd->link.framing.status] :
					 UNKNOWN("the status is not framed like the device code");

	hd667xx_record_event(&hd->known, HD667XX_EVENT_OVERWRITTEN);
	ret = observe_ram(hd, values);
	if (ret == -EILSEQ) {
		values[RAM_DUMMIES] = UNKNOWN("what is written is not read back");
		values[READ_MOVES] = values[RAM_DUMMIES];
		ret = 0;
	}

	if (!ret && !values[ZERO_COUNTER])
		ret = observe_zero_counter(hd, values);
	if (!ret && !values[DUTY_CODE] && (output & NL) == NL_10000)
		ret = try_duty_code(hd, output, NL_10000, values, &highest);

	return ret;
}

/* A wrong code may scan few rows and so overdrive them, unless the display is off. */
static int observe_while_off(struct hd667xx *hd, struct results *results)
{
	u16 output = hd667xx_cache_read(&hd->link, R_OUTPUT);
	const char **values = results->values;
	int highest[2] = { }, ret;

	if (hd->known.level == HD667XX_ON)
		return -EAGAIN;

	/* The counter may run only through the screens, so have one screen of all the rows. */
	hd667xx_record_event(&hd->known, HD667XX_EVENT_OVERWRITTEN);
	hd667xx_indexed_write(&hd->link, R_DISPLAY, 0);
	hd667xx_indexed_write_span(&hd->link, R_SCREEN1, 0, hd->chip->height - 1);

	ret = try_duty_code(hd, output, NL_10000, values, &highest[0]);
	if (!ret && !values[DUTY_CODE])
		ret = try_duty_code(hd, output, NL_11111, values, &highest[1]);
	if (!ret && !values[DUTY_CODE]) {
		scnprintf(results->duty_reason, sizeof(results->duty_reason),
			  UNKNOWN("highest row %d with 10000, %d with 11111"),
			  highest[0], highest[1]);
		values[DUTY_CODE] = results->duty_reason;
	}
	hd667xx_indexed_set_screens(&hd->link, &hd->state, R_SCREEN1);

	return ret;
}

/* Run @experiments between two runs of the state machine, which then restores the chip. */
static int run_experiments(struct hd667xx *hd, struct results *results,
			   int (*experiments)(struct hd667xx *hd, struct results *results))
{
	int ret = hd667xx_begin_read(hd, HD667XX_IDLE), error;

	if (ret)
		return ret;

	ret = experiments(hd, results);
	error = hd667xx_link_flush(&hd->link);
	ret = ret ?: error;
	if (ret && ret != -EILSEQ && ret != -EAGAIN && !hd->known.error)
		hd667xx_finish_step(hd, HD667XX_STEP_READ, ret);
	hd667xx_end_read(hd);

	return ret;
}

/* Returns the value for whatever could not be observed. */
static const char *observe(struct hd667xx *hd, struct results *results)
{
	enum hd667xx_level shown = hd->shown;
	int ret;

	if (!hd->state.board.readable)
		return UNKNOWN("write-only");

	ret = run_experiments(hd, results, observe_while_on);
	if (!ret && !results->values[DUTY_CODE]) {
		hd->shown = min_t(enum hd667xx_level, shown, HD667XX_POWERED);
		hd667xx_run(hd, HD667XX_EVENT_REQUEST);
		ret = run_experiments(hd, results, observe_while_off);
		hd->shown = shown;
		hd667xx_run(hd, HD667XX_EVENT_REQUEST);
	}

	if (ret == -EAGAIN)
		return UNKNOWN("the chip is not awake");

	return ret == -EILSEQ ? UNKNOWN("see link_state") : UNKNOWN("bus error");
}

static int observations_show(struct seq_file *s, void *unused)
{
	struct results results = { };
	const char **values = results.values, *otherwise;
	struct hd667xx *hd = s->private;
	/* Only the chips with indexed registers have a device code and a status. */
	bool indexed = hd->chip->device_code;
	unsigned int i;

	if (!indexed)
		values[STATUS_DUMMIES] = UNKNOWN("the chip has no device code");
	else if (!hd667xx_link_is_serial(&hd->link))
		values[STATUS_DUMMIES] = UNKNOWN("not a serial bus");

	/* Misaligned halves would be instructions to the other chips, and could set a voltage. */
	if (!hd667xx_link_is_narrow(&hd->link))
		values[ZERO_COUNTER] = UNKNOWN("not a narrow bus");
	else if (!indexed)
		values[ZERO_COUNTER] = UNKNOWN("not safe to try on this chip");

	if (hd->chip != &hd667xx_hd66753)
		values[DUTY_CODE] = UNKNOWN("not an HD66753");

	mutex_lock(&hd->lock);
	otherwise = observe(hd, &results);
	mutex_unlock(&hd->lock);

	for (i = 0; i < OBSERVATIONS; i++)
		seq_printf(s, "%s: %s\n", names[i], values[i] ?: otherwise);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(observations);

void hd667xx_add_observations(struct hd667xx *hd, struct dentry *dir)
{
	debugfs_create_file("observations", 0400, dir, hd, &observations_fops);
}
