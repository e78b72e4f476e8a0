/* SPDX-License-Identifier: GPL-2.0-only */
/* A chip's bus protocol and timing. */
#ifndef HD667XX_PROTOCOL_H
#define HD667XX_PROTOCOL_H

#include <linux/types.h>

/**
 * struct hd667xx_timing - bus timing for one range of Vcc
 * @write_hz: the fastest SPI clock for writes
 * @read_hz: the fastest SPI clock for reads; 0 if the chip cannot be read on SPI
 * @setup_ns: from RS and data to the start of a parallel strobe
 * @pulse_ns: the strobe's width
 * @rest_ns: from the strobe's end to the next change; makes up the cycle time
 * @read_pulse_ns: @pulse_ns for a read, by when the data is valid
 * @read_rest_ns: @rest_ns for a read
 */
struct hd667xx_timing {
	u32 write_hz, read_hz;
	u16 setup_ns, pulse_ns, rest_ns;
	u16 read_pulse_ns, read_rest_ns;
};

/* The start byte, and so the I2C address, begins with 01110 and the ID pin. */
#define HD667XX_DEVICE_CODE	0x1c

/**
 * struct hd667xx_protocol - how a chip's words travel on each bus
 * @word_bytes: 1 or 2
 * @bare_words: no start byte and no RS; chip select rises after every word
 * @device_code: the start byte's upper six bits, with the ID pins low
 * @max_id: the ID pins, all high
 * @only_6800: the parallel bus has no 8080-style mode
 * @no_status: on a parallel bus, only the chip's RAM can be read
 * @busy_flag: on a parallel bus, a read with RS low has the top bit set while the chip
 *	is busy. If such a chip is ever read, its writes need the timing of reads.
 * @slowest_hz: the slowest SPI clock
 * @select_ns: chip select's set-up and hold time on SPI
 * @i2c_hz: the fastest I2C clock
 * @fast_vcc_uv: the Vcc from which @fast applies
 * @slow: timing at any Vcc
 * @fast: timing from @fast_vcc_uv up
 */
struct hd667xx_protocol {
	u8 word_bytes;
	bool bare_words;
	u8 device_code, max_id;
	bool only_6800, no_status, busy_flag;
	u32 slowest_hz;
	u16 select_ns;
	u32 i2c_hz;
	int fast_vcc_uv;
	struct hd667xx_timing slow, fast;
};

#endif
