/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Emulated hardware between one of the kernel's real host drivers and the chips: either the
 * controller's registers or the host's GPIO lines. Each is a part with the real host as its
 * child node, so that the part is ready before the host probes.
 */
#ifndef SIM_HOSTS_H
#define SIM_HOSTS_H

#include "../chip.h"

/**
 * struct sim_lines - a decoder of a clock and its data lines
 * @watcher: registered on @bank
 * @part: the part that the chips name as their host
 * @bank: the GPIO bank with the lines
 * @clock: the clock line
 * @rose: kernel time of the last rising clock edge; 0 before a burst's first edge
 * @shortest_ns: the shortest clock period since the last byte
 * @bits: rising edges so far in the current byte
 * @byte: the current byte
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
