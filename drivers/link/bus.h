/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a bus module and the core know of each other. A bus carries bytes with
 * a register-select bit, and has no idea what they mean.
 */
#ifndef HD667XX_BUS_H
#define HD667XX_BUS_H

#include <linux/device.h>
#include <linux/pm.h>

#include "link/protocol.h"

/* As many as keep their SPI transfers within 8 KiB. */
#define HD667XX_MAX_BURSTS	54

/**
 * struct hd667xx_burst - whole words that travel with one level of RS
 * @data: in DMA-safe memory; the byte before it is the bus's to use
 * @len: bytes
 * @rs: the register-select bit
 */
struct hd667xx_burst {
	u8 *data;
	u16 len;
	bool rs;
};

struct hd667xx_bus;

/**
 * struct hd667xx_bus_ops - what a bus does; all of it may sleep
 * @claim: add devices of the bus's own; optional. A device that binds sets off
 *	deferred probes, so the core calls this once ours can no longer defer.
 * @write: send bursts in order, in as few messages as the host allows, and
 *	stop at the first error
 * @read: read with RS low, into DMA-safe memory; NULL if wired write-only
 * @write_zero: one cycle of zeros with RS low; NULL unless words go in halves
 */
struct hd667xx_bus_ops {
	int (*claim)(struct hd667xx_bus *bus);
	int (*write)(struct hd667xx_bus *bus, const struct hd667xx_burst *bursts,
		     unsigned int count);
	int (*read)(struct hd667xx_bus *bus, u8 *data, size_t len);
	int (*write_zero)(struct hd667xx_bus *bus);
};

/**
 * struct hd667xx_bus - one chip's connection
 * @dev: the chip's device
 * @ops: the bus's operations
 * @timing: the grade for the present Vcc; the core sets it, at any time
 * @max_burst: the most bytes in a burst
 * @overhead: bytes that the wire adds to each burst
 * @has_id_pins: the bus has read ``hit,device-id``
 */
struct hd667xx_bus {
	struct device *dev;
	struct hd667xx_bus_ops ops;
	const struct hd667xx_timing *timing;
	size_t max_burst;
	unsigned int overhead;
	bool has_id_pins;
};

const struct hd667xx_protocol *hd667xx_get_protocol(struct device *dev);
int hd667xx_read_u32(struct device *dev, const char *property, u32 min, u32 max, u32 *value);
int hd667xx_probe(struct hd667xx_bus *bus);
void hd667xx_shutdown(struct device *dev);

extern const struct dev_pm_ops hd667xx_pm_ops;
extern const struct attribute_group *hd667xx_groups[];

#endif
