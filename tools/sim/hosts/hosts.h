/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What stands between one of the kernel's own host drivers and the chips: the
 * registers of its controller, or its GPIO lines. Each is a part whose child
 * node is the real host, so that it is ready before that probes.
 */
#ifndef SIM_HOSTS_H
#define SIM_HOSTS_H

#include "../chip.h"

/**
 * struct sim_lines - a decoder of a clock and its data lines
 * @watcher: on @bank
 * @part: the chips' host
 * @bank: where the lines are
 * @clock: the clock line
 * @rose: when it last rose, by the kernel's clock; 0 before a burst's first edge
 * @shortest_ns: its shortest period since the last byte
 * @bits: rising edges in the byte in hand
 * @byte: that byte
 */
struct sim_lines {
	struct sim_watcher watcher;
	struct sim_part *part, *bank;
	u64 clock, rose, shortest_ns;
	unsigned int bits;
	u8 byte;
};

/* i2c.c */
struct sim_chip *sim_i2c_find_chip(struct sim_part *host, u16 address);

/* lines.c */
u64 sim_lines_mask(struct platform_device *pdev, const char *property, unsigned int index);
int sim_lines_start(struct sim_lines *lines, struct platform_device *pdev);
void sim_lines_begin_burst(struct sim_lines *lines);
void sim_lines_clock_rose(struct sim_lines *lines);
u8 sim_lines_byte(struct sim_lines *lines, struct sim_chip *chip, int sent);

#endif
