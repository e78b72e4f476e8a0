// SPDX-License-Identifier: GPL-2.0-only
/*
 * The self-test of the parallel bus's data lines, which writes nothing to the chip. A fault
 * that the GPIO controller cannot show goes unreported.
 */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/gpio/driver.h>

#include "bus/gpio.h"

#define SETTLE_US	1

/* The lines' level before each read. The pattern shares no period with a counter or a picture. */
#define PRECHARGE_PATTERN		0x69969669
#define PRECHARGED_READS	32

/* Drive @value, and return the lines that read back differently. The chip sees no strobe. */
static unsigned long hd667xx_gpio_mismatches(struct hd667xx_gpio *port, unsigned long value)
{
	hd667xx_gpio_set_lines(port, false, value);
	udelay(SETTLE_US);

	return (hd667xx_gpio_get_data(port) ^ value) & hd667xx_gpio_data_mask(port);
}

/*
 * Some controllers read a constant from an output pin. So trust a line's read-back only if
 * its controller has at least one line that is not @stuck.
 */
static unsigned long hd667xx_gpio_trusted_lines(struct hd667xx_gpio *port, unsigned long stuck)
{
	unsigned long trusted = 0;
	unsigned int i, good;

	for_each_clear_bit(good, &stuck, port->width)
		for (i = 0; i < port->width; i++)
			if (gpiod_to_chip(port->lines[i]) == gpiod_to_chip(port->lines[good]))
				trusted |= BIT(i);

	return trusted;
}

static int hd667xx_gpio_test_outputs(struct hd667xx_gpio *port, struct hd667xx_line_faults *faults)
{
	unsigned long high = hd667xx_gpio_mismatches(port, 0);
	unsigned long low = hd667xx_gpio_mismatches(port, ULONG_MAX);
	unsigned long stuck = low | high, trusted = hd667xx_gpio_trusted_lines(port, stuck), wrong;
	unsigned int i;

	faults->stuck_low = low & trusted;
	faults->stuck_high = high & trusted;

	/* Drive each line against all the others, both ways. A short shows whichever wins. */
	for_each_clear_bit(i, &stuck, port->width) {
		wrong = hd667xx_gpio_mismatches(port, BIT(i));
		wrong |= hd667xx_gpio_mismatches(port, ~BIT(i));
		if (wrong & ~stuck)
			faults->shorted |= (wrong & ~stuck) | BIT(i);
	}

	return hd667xx_gpio_result(port);
}

/* A line is open if it always reads as it was precharged. If all do, the chip is not answering. */
static int hd667xx_gpio_test_inputs(struct hd667xx_gpio *port, struct hd667xx_line_faults *faults)
{
	unsigned long mask = hd667xx_gpio_data_mask(port), open = mask, precharge, word;
	size_t len = port->protocol->word_bytes;
	bool rs = port->protocol->no_status;
	unsigned int i;
	u8 data[2];
	int ret;

	for (i = 0; i < PRECHARGED_READS && open; i++) {
		precharge = PRECHARGE_PATTERN & BIT(i) ? mask : 0;
		ret = hd667xx_gpio_read_precharged(port, rs, precharge, data, len);
		if (ret)
			return ret;

		word = len == 2 ? data[0] << 8 | data[1] : data[0];
		open &= ~(word ^ precharge);
		if (port->narrow)
			open &= ~(word >> port->width ^ precharge);
	}

	if ((open | faults->stuck_low | faults->stuck_high) != mask)
		faults->open = open;

	return 0;
}

int hd667xx_gpio_test_lines(struct hd667xx_bus *bus, struct hd667xx_line_faults *faults)
{
	struct hd667xx_gpio *port = to_hd667xx_gpio(bus);
	unsigned int first_pin = port->narrow ? port->width : 0;
	int ret;

	*faults = (struct hd667xx_line_faults){ };
	ret = hd667xx_gpio_test_outputs(port, faults);
	if (ret)
		return ret;

	ret = hd667xx_gpio_test_inputs(port, faults);
	if (ret)
		return ret;

	faults->stuck_low <<= first_pin;
	faults->stuck_high <<= first_pin;
	faults->shorted <<= first_pin;
	faults->open <<= first_pin;

	return 0;
}
