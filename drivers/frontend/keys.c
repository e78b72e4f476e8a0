// SPDX-License-Identifier: GPL-2.0-only
/*
 * The key matrix, as an input device. The chip's interrupt shows presses but no
 * releases, so it only starts a poll, which goes on until every key is up.
 */

#include <linux/delay.h>
#include <linux/devm-helpers.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/interrupt.h>
#include <linux/of_irq.h>
#include <linux/pm_wakeirq.h>
#include <linux/property.h>

#include "frontend/frontend.h"

/* Debouncing: a reading counts after this many equal polls, at least this far apart. */
#define DEBOUNCE_POLLS	3
#define ACTIVE_POLL_MS	10

/* The poll interval while the chip is in standby or the bus is failing. */
#define RETRY_POLL_MS	250
#define MAX_POLL_MS	10000

/* How long suspend waits for the keys to be released. */
#define RELEASE_MS	2000

/**
 * struct hd667xx_keys - the keys; each u32 has a byte for a row and a bit for a column
 * @hd: the display
 * @input: the input device
 * @work: the poll
 * @irq: the interrupt, or 0
 * @masked: the interrupt has fired, and is disabled while polling
 * @wakes: the interrupt is a wakeup source
 * @wakeup: the callback that arms the interrupt before suspend
 * @active_poll_ms: the time between polls while a key is down or bouncing
 * @idle_poll_ms: without an interrupt, the time between polls
 * @row_shift: of the keymap
 * @wired: the keys that the board has
 * @reading: the last reading
 * @repeats: consecutive polls that gave @reading
 * @pressed: the keys that were reported as pressed
 */
struct hd667xx_keys {
	struct hd667xx *hd;
	struct input_dev *input;
	struct delayed_work work;
	int irq;
	atomic_t masked;
	bool wakes;
	struct hd667xx_wakeup wakeup;
	u32 active_poll_ms, idle_poll_ms;
	unsigned int row_shift;
	u32 wired, reading;
	unsigned int repeats;
	u32 pressed;
};

static void poll_in(struct hd667xx_keys *keys, unsigned int ms)
{
	queue_delayed_work(system_freezable_wq, &keys->work, msecs_to_jiffies(ms));
}

static bool read_matrix(struct hd667xx_keys *keys, u32 *matrix)
{
	u8 rows[HD667XX_KEY_ROWS];
	unsigned int row;

	if (hd667xx_read_keys(keys->hd, rows))
		return false;

	*matrix = 0;
	for (row = 0; row < HD667XX_KEY_ROWS; row++)
		*matrix |= (u32)rows[row] << row * HD667XX_KEY_COLUMNS;

	/* All 32 keys pressed means that the chip is not driving the bus. */
	if (*matrix == U32_MAX)
		return false;
	*matrix &= keys->wired;

	return true;
}

/* Ghosting: three keys at a rectangle's corners read as all four, so any of them may be false. */
static u32 ghost_keys(u32 matrix)
{
	unsigned int a, b;
	u32 ghosts = 0;
	u8 shared;

	for (a = 0; a < 32; a += HD667XX_KEY_COLUMNS) {
		for (b = 0; b < a; b += HD667XX_KEY_COLUMNS) {
			shared = (matrix >> a) & (matrix >> b);
			if (hweight8(shared) > 1)
				ghosts |= (u32)shared << a | (u32)shared << b;
		}
	}

	return ghosts;
}

static void report(struct hd667xx_keys *keys, u32 matrix)
{
	u32 pressed = matrix & (keys->pressed | ~ghost_keys(matrix));
	const unsigned short *keycodes = keys->input->keycode;
	unsigned long changed = pressed ^ keys->pressed;
	unsigned int key, code;

	for_each_set_bit(key, &changed, 32) {
		code = MATRIX_SCAN_CODE(key / HD667XX_KEY_COLUMNS, key % HD667XX_KEY_COLUMNS,
					keys->row_shift);
		input_event(keys->input, EV_MSC, MSC_SCAN, code);
		input_report_key(keys->input, keycodes[code], pressed & BIT(key));
	}
	if (changed)
		input_sync(keys->input);
	keys->pressed = pressed;
}

static void unmask(struct hd667xx_keys *keys)
{
	if (atomic_xchg(&keys->masked, false))
		enable_irq(keys->irq);
}

static void hd667xx_keys_poll(struct work_struct *work)
{
	struct hd667xx_keys *keys = container_of(work, struct hd667xx_keys, work.work);
	u32 matrix;

	/* Release all keys while they cannot be read, so that none autorepeats for ever. */
	if (!read_matrix(keys, &matrix)) {
		report(keys, 0);
		poll_in(keys, RETRY_POLL_MS);
		return;
	}

	if (matrix != keys->reading)
		keys->repeats = 0;
	keys->reading = matrix;
	if (keys->repeats < DEBOUNCE_POLLS)
		keys->repeats++;
	if (keys->repeats == DEBOUNCE_POLLS)
		report(keys, matrix);

	if (matrix || keys->repeats < DEBOUNCE_POLLS)
		poll_in(keys, keys->active_poll_ms);
	else if (keys->irq)
		unmask(keys);
	else
		poll_in(keys, keys->idle_poll_ms);
}

static irqreturn_t hd667xx_keys_interrupt(int irq, void *data)
{
	struct hd667xx_keys *keys = data;

	disable_irq_nosync(irq);
	atomic_set(&keys->masked, true);
	/* A masked interrupt cannot wake the system, so abort any suspend in progress. */
	pm_wakeup_dev_event(hd667xx_device(keys->hd), DEBOUNCE_POLLS * keys->active_poll_ms, true);
	keys->repeats = 0;
	poll_in(keys, 0);

	return IRQ_HANDLED;
}

/* The poll is frozen by now, and the key that requested the suspend may still be down. */
static void arm_wakeup(struct hd667xx_wakeup *wakeup)
{
	struct hd667xx_keys *keys = container_of(wakeup, struct hd667xx_keys, wakeup);
	unsigned long end = jiffies + msecs_to_jiffies(RELEASE_MS);
	unsigned int clear = 0, us = keys->active_poll_ms * USEC_PER_MSEC;
	u32 matrix;

	while (atomic_read(&keys->masked) && clear < DEBOUNCE_POLLS && time_before(jiffies, end) &&
	       read_matrix(keys, &matrix)) {
		clear = matrix ? 0 : clear + 1;
		usleep_range(us, 2 * us);
	}
	report(keys, 0);
	unmask(keys);
}

static void stop_interrupt(void *data)
{
	struct hd667xx_keys *keys = data;

	/* The poll may still call enable_irq() once, so add a level of disabling. */
	disable_irq(keys->irq);
	cancel_delayed_work_sync(&keys->work);
	dev_pm_clear_wake_irq(hd667xx_device(keys->hd));
	device_init_wakeup(hd667xx_device(keys->hd), false);
}

static int start_interrupt(struct hd667xx_keys *keys)
{
	struct device *dev = hd667xx_device(keys->hd);
	int ret;

	ret = devm_request_any_context_irq(dev, keys->irq, hd667xx_keys_interrupt, 0,
					   dev_name(dev), keys);
	if (ret < 0)
		return dev_err_probe(dev, ret, "cannot request the keys' interrupt\n");

	keys->wakeup.arm = arm_wakeup;
	hd667xx_set_wakeup(keys->hd, &keys->wakeup);
	ret = devm_add_action_or_reset(dev, stop_interrupt, keys);
	if (ret || !keys->wakes)
		return ret;

	ret = device_init_wakeup(dev, true);
	if (ret)
		return ret;

	return dev_pm_set_wake_irq(dev, keys->irq);
}

static int read_irq_or_interval(struct hd667xx_keys *keys)
{
	struct device *dev = hd667xx_device(keys->hd);
	int ret;

	ret = hd667xx_read_u32(dev, "poll-interval", 1, MAX_POLL_MS, &keys->idle_poll_ms);
	if (ret)
		return ret;

	ret = hd667xx_read_flag(dev, "wakeup-source", &keys->wakes);
	if (ret)
		return ret;

	if (device_property_present(dev, "interrupts") ||
	    device_property_present(dev, "interrupts-extended")) {
		keys->irq = of_irq_get(dev->of_node, 0);
		if (keys->irq <= 0)
			return dev_err_probe(dev, keys->irq ?: -EINVAL, "cannot get interrupts\n");
		return 0;
	}

	if (!keys->idle_poll_ms)
		return dev_err_probe(dev, -EINVAL,
				     "linux,keymap needs interrupts or poll-interval\n");
	if (keys->wakes)
		return hd667xx_ignore(dev, "wakeup-source", "polled keys cannot wake the system");

	return 0;
}

static int add_input(struct hd667xx_keys *keys)
{
	u32 rows = HD667XX_KEY_ROWS, columns = HD667XX_KEY_COLUMNS, i, key;
	struct device *dev = hd667xx_device(keys->hd);
	bool autorepeat;
	int ret;

	/* Both are optional here; matrix_keypad_parse_properties() requires them. */
	ret = hd667xx_read_u32(dev, "keypad,num-rows", 1, HD667XX_KEY_ROWS, &rows);
	if (ret)
		return ret;

	ret = hd667xx_read_u32(dev, "keypad,num-columns", 1, HD667XX_KEY_COLUMNS, &columns);
	if (ret)
		return ret;

	ret = hd667xx_read_flag(dev, "autorepeat", &autorepeat);
	if (ret)
		return ret;

	/* matrix_keypad_build_keymap() uses each code as a bit number, without checking it. */
	for (i = 0; !of_property_read_u32_index(dev->of_node, "linux,keymap", i, &key); i++)
		if (KEY_VAL(key) > KEY_MAX)
			return dev_err_probe(dev, -EINVAL, "linux,keymap: %u is not a key code\n",
					     KEY_VAL(key));

	keys->input = devm_input_allocate_device(dev);
	if (!keys->input)
		return -ENOMEM;

	keys->input->name = "hd667xx keys";
	keys->input->phys = dev_name(dev);
	keys->input->id.bustype = BUS_SPI;
	input_set_capability(keys->input, EV_MSC, MSC_SCAN);
	if (autorepeat)
		__set_bit(EV_REP, keys->input->evbit);

	ret = matrix_keypad_build_keymap(NULL, NULL, rows, columns, NULL, keys->input);
	if (ret)
		return dev_err_probe(dev, ret, "linux,keymap does not fit %u rows of %u keys\n",
				     rows, columns);

	keys->row_shift = get_count_order(columns);
	while (rows--)
		keys->wired |= GENMASK(columns - 1, 0) << rows * HD667XX_KEY_COLUMNS;

	return input_register_device(keys->input);
}

int hd667xx_add_keys(struct hd667xx *hd)
{
	const struct hd667xx_board *board = hd667xx_board(hd);
	struct device *dev = hd667xx_device(hd);
	struct hd667xx_keys *keys;
	unsigned int scan_us;
	int ret;

	if (!board->chip->ops->read_keys || !device_property_present(dev, "linux,keymap"))
		return 0;
	if (!hd667xx_can_read_keys(hd))
		return hd667xx_ignore(dev, "linux,keymap",
				      "keys need SPI, with spi-3wire or hit,read-back");
	if (!IS_REACHABLE(CONFIG_INPUT_MATRIXKMAP))
		return hd667xx_ignore(dev, "linux,keymap",
				      "the kernel lacks CONFIG_INPUT_MATRIXKMAP");

	keys = devm_kzalloc(dev, sizeof(*keys), GFP_KERNEL);
	if (!keys)
		return -ENOMEM;
	keys->hd = hd;

	/* Two polls within one scan would read the same sample, and so not debounce it. */
	scan_us = hd667xx_clocks_us(board, board->key_scan_clocks);
	keys->active_poll_ms = max_t(u32, ACTIVE_POLL_MS, DIV_ROUND_UP(scan_us, USEC_PER_MSEC));

	ret = read_irq_or_interval(keys);
	if (ret)
		return ret;

	ret = add_input(keys);
	if (ret)
		return ret;

	ret = devm_delayed_work_autocancel(dev, &keys->work, hd667xx_keys_poll);
	if (ret)
		return ret;

	if (keys->irq)
		return start_interrupt(keys);

	poll_in(keys, keys->idle_poll_ms);

	return 0;
}
