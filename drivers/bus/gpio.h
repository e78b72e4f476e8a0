/* SPDX-License-Identifier: GPL-2.0-only */
/* The parallel bus on GPIO lines. */
#ifndef HD667XX_GPIO_H
#define HD667XX_GPIO_H

#include <linux/gpio/consumer.h>

#include "link/bus.h"

#define HD667XX_GPIO_MAX_WIDTH	16

/**
 * struct hd667xx_gpio - a parallel bus
 * @bus: the interface to the core
 * @protocol: the chip's bus protocol
 * @lines: the data lines, lowest first, and then RS
 * @strobe: WR* or E
 * @rd: RD*, if it is wired on an 8080-style bus
 * @rw: R/W, if it is wired on a 6800-style bus
 * @cs: CS*, if it is wired
 * @error: the first error of the bus operation in progress. While it is set, the
 *	helpers that return no error leave the lines alone.
 * @levels: what @lines were last set to
 * @width: the number of data lines
 * @narrow: the data lines carry half a word, the upper half first
 * @reading: some data lines may be inputs, and the chip may be driving them
 * @polling: all data lines are inputs, and RS and R/W are set for reading the status
 * @parked: the lines are low or undriven, since Vcc may be off
 */
struct hd667xx_gpio {
	struct hd667xx_bus bus;
	const struct hd667xx_protocol *protocol;
	struct gpio_desc *lines[HD667XX_GPIO_MAX_WIDTH + 1];
	struct gpio_desc *strobe, *rd, *rw, *cs;
	int error;
	unsigned long levels;
	unsigned int width;
	bool narrow, reading, polling, parked;
};

static inline struct hd667xx_gpio *to_hd667xx_gpio(struct hd667xx_bus *bus)
{
	return container_of(bus, struct hd667xx_gpio, bus);
}

static inline unsigned long hd667xx_gpio_data_mask(const struct hd667xx_gpio *port)
{
	return GENMASK(port->width - 1, 0);
}

/* End a bus operation: return its first error, and clear it. */
static inline int hd667xx_gpio_result(struct hd667xx_gpio *port)
{
	int error = port->error;

	port->error = 0;

	return error;
}

/* gpio-io.c */
int hd667xx_gpio_line_input(struct gpio_desc *line);
int hd667xx_gpio_data_input(struct hd667xx_gpio *port);
void hd667xx_gpio_idle(struct hd667xx_gpio *port, struct gpio_desc *line);
void hd667xx_gpio_data_output(struct hd667xx_gpio *port);
void hd667xx_gpio_set_lines(struct hd667xx_gpio *port, bool rs, unsigned long value);
unsigned long hd667xx_gpio_get_data(struct hd667xx_gpio *port);
int hd667xx_gpio_read_precharged(struct hd667xx_gpio *port, bool rs, unsigned long precharge,
				 u8 *data, size_t len);
int hd667xx_gpio_write(struct hd667xx_bus *bus, const struct hd667xx_burst *bursts,
		       unsigned int count);
int hd667xx_gpio_write_half(struct hd667xx_bus *bus, unsigned int value);
int hd667xx_gpio_read(struct hd667xx_bus *bus, bool rs, u8 *data, size_t len);
int hd667xx_gpio_poll(struct hd667xx_bus *bus, u8 *status);
int hd667xx_gpio_end_poll(struct hd667xx_bus *bus);

/* gpio-selftest.c */
int hd667xx_gpio_test_lines(struct hd667xx_bus *bus, struct hd667xx_line_faults *faults);

#endif
