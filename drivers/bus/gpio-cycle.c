// SPDX-License-Identifier: GPL-2.0-only
/*
 * The parallel bus's cycles. The 80-system's WR* and the 68-system's E differ
 * only in polarity, which the device tree holds: both latch as the strobe ends.
 *
 * Between reads the chip stays selected and set for writing, so a write cycle
 * is one array write, if anything changes, and the strobe's edges.
 */

#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/sched.h>

#include "bus/gpio.h"

#define LEVELS_UNKNOWN	ULONG_MAX

/* One tick of the Raspberry Pi 3's 19.2 MHz timer. */
#define TIMER_TICK_NS	53

/* On arm64, ndelay() rounds down to whole ticks, and the first of those may be nearly over. */
static void hd667xx_gpio_delay(unsigned int ns)
{
	ndelay(ns + 2 * TIMER_TICK_NS);
}

/* The array call is the one that returns errors on every kernel. */
static int hd667xx_gpio_set(struct gpio_desc *line, unsigned long active)
{
	return gpiod_set_array_value_cansleep(1, &line, NULL, &active);
}

/* Make a line an input. For a controller that has only outputs, gpiolib would pretend to. */
int hd667xx_gpio_release(struct gpio_desc *line)
{
	struct gpio_chip *controller = gpiod_to_chip(line);

	if (!controller || !controller->direction_input)
		return -EOPNOTSUPP;

	return gpiod_direction_input(line);
}

/* Make the data lines inputs. */
int hd667xx_gpio_listen(struct hd667xx_gpio *port)
{
	unsigned int i;
	int ret;

	port->listening = true;
	for (i = 0; i < port->width; i++) {
		ret = hd667xx_gpio_release(port->lines[i]);
		if (ret)
			return ret;
	}

	return 0;
}

/* Set the chip for writing, and only once it has let go, drive the data lines low. */
int hd667xx_gpio_talk(struct hd667xx_gpio *port)
{
	unsigned int i;
	int ret;

	port->listening = true;
	port->levels = LEVELS_UNKNOWN;

	/* If E were still high, lowering R/W would begin a write. */
	ret = hd667xx_gpio_idle(port->rw ? port->strobe : port->rd);
	if (ret)
		return ret;

	ret = hd667xx_gpio_idle(port->rw);
	if (ret)
		return ret;

	for (i = 0; i < port->width; i++) {
		ret = hd667xx_gpio_idle(port->lines[i]);
		if (ret)
			return ret;
	}
	port->listening = false;

	return 0;
}

/* Put @value on the data lines and set RS, with no strobe. */
int hd667xx_gpio_drive(struct hd667xx_gpio *port, bool rs, unsigned long value)
{
	unsigned long levels = (value & hd667xx_gpio_data_mask(port)) | rs << port->width;
	int ret;

	if (port->listening) {
		ret = hd667xx_gpio_talk(port);
		if (ret)
			return ret;
	}
	if (levels == port->levels)
		return 0;

	ret = gpiod_set_array_value_cansleep(port->width + 1, port->lines, NULL, &levels);
	port->levels = ret ? LEVELS_UNKNOWN : levels;

	return ret;
}

int hd667xx_gpio_sense(struct hd667xx_gpio *port, unsigned long *value)
{
	*value = 0;

	return gpiod_get_array_value_cansleep(port->width, port->lines, NULL, value);
}

/* One strobe. It is a read if there is an @answer to sense before it ends. */
static int hd667xx_gpio_pulse(struct hd667xx_gpio *port, struct gpio_desc *strobe,
			      unsigned long *answer)
{
	const struct hd667xx_timing *timing = READ_ONCE(port->bus.timing);
	bool slow = answer || (port->protocol->slow_if_read && port->bus.ops.read);
	int ret, end;

	hd667xx_gpio_delay(timing->setup_ns);
	ret = hd667xx_gpio_set(strobe, 1);
	hd667xx_gpio_delay(slow ? timing->read_pulse_ns : timing->pulse_ns);
	if (!ret && answer)
		ret = hd667xx_gpio_sense(port, answer);

	/* A strobe left active would latch whatever the next cycle sets up. */
	end = hd667xx_gpio_set(strobe, 0);
	if (end)
		hd667xx_gpio_set(strobe, 0);
	hd667xx_gpio_delay(slow ? timing->read_rest_ns : timing->rest_ns);

	return ret ? ret : end;
}

static int hd667xx_gpio_write_cycle(struct hd667xx_gpio *port, bool rs, unsigned int value)
{
	int ret = hd667xx_gpio_drive(port, rs, value);

	if (ret)
		return ret;

	return hd667xx_gpio_pulse(port, port->strobe, NULL);
}

static int hd667xx_gpio_write_word(struct hd667xx_gpio *port, bool rs, const u8 *data)
{
	unsigned int word = port->protocol->word_bytes == 2 ? data[0] << 8 | data[1] : data[0];
	int ret;

	if (port->narrow) {
		ret = hd667xx_gpio_write_cycle(port, rs, word >> port->width);
		if (ret)
			return ret;
	}

	return hd667xx_gpio_write_cycle(port, rs, word);
}

int hd667xx_gpio_write(struct hd667xx_bus *bus, const struct hd667xx_burst *bursts,
		       unsigned int count)
{
	struct hd667xx_gpio *port = to_hd667xx_gpio(bus);
	unsigned int i;
	int ret;

	for (; count; bursts++, count--) {
		for (i = 0; i < bursts->len; i += port->protocol->word_bytes) {
			ret = hd667xx_gpio_write_word(port, bursts->rs, bursts->data + i);
			if (ret)
				return ret;
			cond_resched();
		}
	}

	return 0;
}

int hd667xx_gpio_write_half(struct hd667xx_bus *bus, unsigned int value)
{
	return hd667xx_gpio_write_cycle(to_hd667xx_gpio(bus), false, value);
}

/* Turn the bus round. A line that the chip does not drive keeps @charge for a while. */
static int hd667xx_gpio_begin_read(struct hd667xx_gpio *port, bool rs, unsigned long charge)
{
	int ret = hd667xx_gpio_drive(port, rs, charge);

	if (ret)
		return ret;

	ret = hd667xx_gpio_listen(port);
	if (ret)
		return ret;

	return port->rw ? hd667xx_gpio_set(port->rw, 1) : 0;
}

/* Turn it back, for inputs that float draw current. If that fails, the next write retries. */
static int hd667xx_gpio_end_read(struct hd667xx_gpio *port, int error)
{
	int ret = hd667xx_gpio_talk(port);

	return error ? error : ret;
}

static int hd667xx_gpio_take_word(struct hd667xx_gpio *port, unsigned int *word)
{
	struct gpio_desc *strobe = port->rd ?: port->strobe;
	unsigned long upper = 0, lower;
	int ret;

	if (port->narrow) {
		ret = hd667xx_gpio_pulse(port, strobe, &upper);
		if (ret)
			return ret;
	}

	ret = hd667xx_gpio_pulse(port, strobe, &lower);
	if (ret)
		return ret;
	*word = upper << port->width | lower;

	return 0;
}

/* Read whole words, with the lines charged to @charge beforehand. */
int hd667xx_gpio_read_charged(struct hd667xx_gpio *port, bool rs, unsigned long charge, u8 *data,
			      size_t len)
{
	unsigned int word_bytes = port->protocol->word_bytes, word = 0;
	int ret = hd667xx_gpio_begin_read(port, rs, charge);
	size_t i;

	for (i = 0; !ret && i < len; i++) {
		if (i % word_bytes == 0)
			ret = hd667xx_gpio_take_word(port, &word);
		data[i] = word >> (word_bytes - 1 - i % word_bytes) * BITS_PER_BYTE;
	}

	return hd667xx_gpio_end_read(port, ret);
}

/* Starting from low, a one can only be the chip's or a pull-up's, never our last word's. */
int hd667xx_gpio_read(struct hd667xx_bus *bus, bool rs, u8 *data, size_t len)
{
	return hd667xx_gpio_read_charged(to_hd667xx_gpio(bus), rs, 0, data, len);
}
