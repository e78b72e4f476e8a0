// SPDX-License-Identifier: GPL-2.0-only
/*
 * Read and write cycles on the parallel bus. The 8080-style WR* and the 6800-style E differ
 * only in polarity, which the device tree gives: the chip latches as either strobe ends.
 *
 * Between reads the chip stays selected and set for writing. A write cycle is therefore one
 * array write, if any line changes, and the strobe's two edges.
 */

#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/sched.h>

#include "bus/gpio.h"

#define LEVELS_UNKNOWN	ULONG_MAX

/* One tick of the Raspberry Pi 3's 19.2 MHz timer. */
#define TIMER_TICK_NS	53

/* On arm64, ndelay() rounds down to whole ticks, and the first tick may be nearly over. */
static void hd667xx_gpio_delay(unsigned int ns)
{
	ndelay(ns + 2 * TIMER_TICK_NS);
}

/* Only the array call returns errors on every supported kernel. */
static int hd667xx_gpio_set(struct gpio_desc *line, unsigned long active)
{
	return gpiod_set_array_value_cansleep(1, &line, NULL, &active);
}

/* Make a line an input. On an output-only controller, gpiolib would falsely report success. */
int hd667xx_gpio_line_input(struct gpio_desc *line)
{
	struct gpio_chip *controller = gpiod_to_chip(line);

	if (!controller || !controller->direction_input)
		return -EOPNOTSUPP;

	return gpiod_direction_input(line);
}

int hd667xx_gpio_data_input(struct hd667xx_gpio *port)
{
	unsigned int i;
	int ret;

	port->reading = true;
	for (i = 0; i < port->width; i++) {
		ret = hd667xx_gpio_line_input(port->lines[i]);
		if (ret)
			return ret;
	}

	return 0;
}

/* Drive a line, if it is wired, to its inactive level. */
void hd667xx_gpio_idle(struct hd667xx_gpio *port, struct gpio_desc *line)
{
	if (line && !port->error)
		port->error = gpiod_direction_output(line, 0);
}

/* End any read, so that the chip stops driving the data lines, and then drive them low. */
void hd667xx_gpio_data_output(struct hd667xx_gpio *port)
{
	unsigned int i;

	/* If E were still high, lowering R/W would begin a write. */
	hd667xx_gpio_idle(port, port->rw ? port->strobe : port->rd);
	hd667xx_gpio_idle(port, port->rw);
	for (i = 0; i < port->width; i++)
		hd667xx_gpio_idle(port, port->lines[i]);

	port->reading = port->error != 0;
	port->polling = false;
	port->levels = LEVELS_UNKNOWN;
}

/* Put @value on the data lines and set RS, with no strobe. */
void hd667xx_gpio_set_lines(struct hd667xx_gpio *port, bool rs, unsigned long value)
{
	unsigned long levels = (value & hd667xx_gpio_data_mask(port)) | rs << port->width;

	if (port->reading)
		hd667xx_gpio_data_output(port);
	if (port->error || levels == port->levels)
		return;

	port->error = gpiod_set_array_value_cansleep(port->width + 1, port->lines, NULL, &levels);
	port->levels = port->error ? LEVELS_UNKNOWN : levels;
}

unsigned long hd667xx_gpio_get_data(struct hd667xx_gpio *port)
{
	unsigned long value = 0;

	if (!port->error)
		port->error = gpiod_get_array_value_cansleep(port->width, port->lines, NULL,
							     &value);

	return value;
}

/* One strobe. For a @read, return the data lines as they are before the strobe ends. */
static unsigned int hd667xx_gpio_pulse(struct hd667xx_gpio *port, bool read)
{
	const struct hd667xx_timing *timing = READ_ONCE(port->bus.timing);
	struct gpio_desc *strobe = read && port->rd ? port->rd : port->strobe;
	bool slow = read || (port->protocol->busy_flag && port->bus.ops.read);
	unsigned int value;
	int ret;

	if (port->error)
		return 0;

	hd667xx_gpio_delay(timing->setup_ns);
	port->error = hd667xx_gpio_set(strobe, 1);
	hd667xx_gpio_delay(slow ? timing->read_pulse_ns : timing->pulse_ns);
	value = read ? hd667xx_gpio_get_data(port) : 0;

	/* A strobe left active would latch whatever the next cycle sets up. */
	ret = hd667xx_gpio_set(strobe, 0);
	if (ret) {
		hd667xx_gpio_set(strobe, 0);
		port->error = port->error ?: ret;
	}
	hd667xx_gpio_delay(slow ? timing->read_rest_ns : timing->rest_ns);

	return value;
}

static void hd667xx_gpio_write_cycle(struct hd667xx_gpio *port, bool rs, unsigned int value)
{
	hd667xx_gpio_set_lines(port, rs, value);
	hd667xx_gpio_pulse(port, false);
}

int hd667xx_gpio_write(struct hd667xx_bus *bus, const struct hd667xx_burst *bursts,
		       unsigned int count)
{
	struct hd667xx_gpio *port = to_hd667xx_gpio(bus);
	unsigned int word_bytes = port->protocol->word_bytes, word, i;

	for (; count; bursts++, count--) {
		const u8 *data = bursts->data;

		for (i = 0; i < bursts->len && !port->error; i += word_bytes) {
			word = word_bytes == 2 ? data[i] << 8 | data[i + 1] : data[i];
			if (port->narrow)
				hd667xx_gpio_write_cycle(port, bursts->rs, word >> port->width);
			hd667xx_gpio_write_cycle(port, bursts->rs, word);
			cond_resched();
		}
	}

	return hd667xx_gpio_result(port);
}

int hd667xx_gpio_write_half(struct hd667xx_bus *bus, unsigned int value)
{
	struct hd667xx_gpio *port = to_hd667xx_gpio(bus);

	hd667xx_gpio_write_cycle(port, false, value);

	return hd667xx_gpio_result(port);
}

/* Set the bus for reading. A line that the chip does not drive holds @precharge for a while. */
static void hd667xx_gpio_begin_read(struct hd667xx_gpio *port, bool rs, unsigned long precharge)
{
	hd667xx_gpio_set_lines(port, rs, precharge);
	if (!port->error)
		port->error = hd667xx_gpio_data_input(port);
	if (!port->error && port->rw)
		port->error = hd667xx_gpio_set(port->rw, 1);
}

static unsigned int hd667xx_gpio_read_word(struct hd667xx_gpio *port)
{
	unsigned int word = hd667xx_gpio_pulse(port, true);

	return port->narrow ? word << port->width | hd667xx_gpio_pulse(port, true) : word;
}

/* Read whole words, with the data lines driven to @precharge beforehand. */
int hd667xx_gpio_read_precharged(struct hd667xx_gpio *port, bool rs, unsigned long precharge,
				 u8 *data, size_t len)
{
	unsigned int word_bytes = port->protocol->word_bytes, word, i;
	int error, ret;

	hd667xx_gpio_begin_read(port, rs, precharge);
	for (i = 0; i < len; i += word_bytes) {
		word = hd667xx_gpio_read_word(port);
		if (word_bytes == 2)
			*data++ = word >> 8;
		*data++ = word;
	}
	error = hd667xx_gpio_result(port);

	/* Floating inputs draw current. If switching back fails, the next write retries. */
	hd667xx_gpio_data_output(port);
	ret = hd667xx_gpio_result(port);

	return error ?: ret;
}

/* Precharge low, so that a one comes from the chip or a pull-up, never from the last write. */
int hd667xx_gpio_read(struct hd667xx_bus *bus, bool rs, u8 *data, size_t len)
{
	return hd667xx_gpio_read_precharged(to_hd667xx_gpio(bus), rs, 0, data, len);
}

/* Changing the lines' direction takes longer than a read cycle, so only the first poll does it. */
int hd667xx_gpio_poll(struct hd667xx_bus *bus, u8 *status)
{
	struct hd667xx_gpio *port = to_hd667xx_gpio(bus);

	if (!port->polling) {
		hd667xx_gpio_begin_read(port, false, 0);
		port->polling = !port->error;
	}
	*status = hd667xx_gpio_read_word(port) >> (port->protocol->word_bytes - 1) * BITS_PER_BYTE;

	return hd667xx_gpio_result(port);
}

int hd667xx_gpio_end_poll(struct hd667xx_bus *bus)
{
	struct hd667xx_gpio *port = to_hd667xx_gpio(bus);

	hd667xx_gpio_data_output(port);

	return hd667xx_gpio_result(port);
}
