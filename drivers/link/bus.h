/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The interface between a bus module and the core. A bus carries bytes with a
 * register-select bit (RS), and does not interpret them.
 */
#ifndef HD667XX_BUS_H
#define HD667XX_BUS_H

#include <linux/device.h>

#include "link/link.h"
#include "link/protocol.h"

/* The limits of one message. Its array of SPI transfers then fits in 8 KiB. */
#define HD667XX_MAX_BURSTS	48
#define HD667XX_MAX_MESSAGE	1024

/* Some DMA engines, such as the Raspberry Pi 5's, refuse a buffer that is less aligned. */
#define HD667XX_DMA_ALIGN	4

/**
 * struct hd667xx_burst - whole words that travel with one level of RS
 * @data: in DMA-safe memory; it follows the bus's headroom, which is aligned for DMA
 * @len: bytes
 * @rs: the register-select bit
 */
struct hd667xx_burst {
	u8 *data;
	u16 len;
	bool rs;
};

/**
 * struct hd667xx_line_faults - faulty data lines, with bit n for the chip's pin DBn
 * @stuck_low: the host cannot drive them high
 * @stuck_high: the host cannot drive them low
 * @shorted: they are shorted to each other
 * @open: the chip's output does not reach the host
 */
struct hd667xx_line_faults {
	u16 stuck_low, stuck_high, shorted, open;
};

struct hd667xx_bus;
struct pinctrl;
struct pinctrl_state;

/**
 * struct hd667xx_bus_ops - a bus's operations, all of which may sleep
 * @claim: add devices of the bus's own; optional. A device that binds sets off
 *	deferred probes, so the core calls this once the probe can no longer defer.
 * @write: send one message, which is within the bus's limits, and stop at the
 *	first error
 * @read: read one burst, into DMA-safe memory; NULL if wired write-only
 * @poll: read the top byte of a word with RS low, and leave the bus set for reading;
 *	NULL unless a read takes only microseconds
 * @end_poll: set the bus for writing again, after one or more calls of @poll
 * @write_half: send the low half of @value in one cycle with RS low; NULL unless
 *	words go in halves
 * @park: leave every line low or undriven, before Vcc is switched off; NULL if the
 *	board cannot. RESET* is low by then.
 * @unpark: ready the lines for traffic; optional. A bus starts parked, and the
 *	core calls this once Vcc is on, before any other operation but @claim.
 * @test_lines: look for faults in the data lines, without writing to the chip;
 *	NULL unless the bus is parallel and can be read. It may move the RAM's address.
 */
struct hd667xx_bus_ops {
	int (*claim)(struct hd667xx_bus *bus);
	int (*write)(struct hd667xx_bus *bus, const struct hd667xx_burst *bursts,
		     unsigned int count);
	int (*read)(struct hd667xx_bus *bus, bool rs, u8 *data, size_t len);
	int (*poll)(struct hd667xx_bus *bus, u8 *status);
	int (*end_poll)(struct hd667xx_bus *bus);
	int (*write_half)(struct hd667xx_bus *bus, unsigned int value);
	int (*park)(struct hd667xx_bus *bus);
	int (*unpark)(struct hd667xx_bus *bus);
	int (*test_lines)(struct hd667xx_bus *bus, struct hd667xx_line_faults *faults);
};

/**
 * struct hd667xx_bus - one chip's connection
 * @dev: the chip's device
 * @ops: the bus's operations
 * @timing: the timing for the present Vcc; the core may change it at any time
 * @max_burst: the most bytes in a burst, without @overhead
 * @max_message: the most bytes in a message, with @overhead and @preamble
 * @max_bursts: the most bursts in a message
 * @max_read: the most bytes in a read
 * @overhead: bytes that the wire adds to each burst
 * @preamble: bytes that the wire adds to each message, as a burst of their own
 * @headroom: bytes before each burst's data that the bus fills in itself; at most 1
 * @parallel: the bus has a line for each bit, and no start byte
 * @acknowledges: a write fails unless a chip has acknowledged it
 * @has_id_pins: the bus has read ``hit,device-id``
 * @pins: for hd667xx_park_by_pinctrl()
 * @pins.handle: the device's pins
 * @pins.parked: the pinctrl state "sleep"
 * @pins.ready: the pinctrl state "default"
 */
struct hd667xx_bus {
	struct device *dev;
	struct hd667xx_bus_ops ops;
	const struct hd667xx_timing *timing;
	size_t max_burst, max_message, max_bursts, max_read;
	unsigned int overhead, preamble, headroom;
	bool parallel, acknowledges, has_id_pins;
	struct {
		struct pinctrl *handle;
		struct pinctrl_state *parked, *ready;
	} pins;
};

bool hd667xx_vcc_is_switched(struct device *dev);
int hd667xx_park_by_pinctrl(struct hd667xx_bus *bus);

#endif
