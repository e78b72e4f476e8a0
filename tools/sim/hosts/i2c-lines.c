// SPDX-License-Identifier: GPL-2.0-only
/* Decodes the lines of i2c-gpio, edge by edge. A chip changes SDA only as SCL falls. */
#include "hosts.h"

#define ACK_CLOCK	9

enum phase { IDLE, ADDRESS, RECEIVING, SENDING };

struct i2c_lines {
	struct sim_lines lines;
	u64 sda;
	struct sim_chip *chip;
	enum phase phase;
};

static void hold_sda(struct i2c_lines *i2c, bool low)
{
	sim_bank_pull(&i2c->lines.bank->bank, i2c->sda, low ? i2c->sda : 0);
}

/* SDA has changed while SCL is high: a START if SDA fell, otherwise a STOP. */
static void start_or_stop(struct i2c_lines *i2c, bool start)
{
	if (i2c->chip) {
		sim_serial_deselect(i2c->chip, false);
		sim_chip_end_message(i2c->chip);
	}
	i2c->chip = NULL;
	i2c->phase = start ? ADDRESS : IDLE;
	sim_lines_begin_burst(&i2c->lines);
}

static void clock_rose(struct i2c_lines *i2c, bool sda)
{
	struct sim_lines *lines = &i2c->lines;

	sim_lines_clock_rose(lines);
	if (lines->bits < ACK_CLOCK)
		lines->byte = lines->byte << 1 | sda;
	else if (sda)
		i2c->phase = IDLE;
}

/* Returns whether the chip acknowledges the byte. */
static bool receive_byte(struct i2c_lines *i2c)
{
	struct sim_lines *lines = &i2c->lines;

	if (i2c->phase == ADDRESS) {
		i2c->chip = sim_i2c_find_chip(lines->part, lines->byte >> 1);
		if (!i2c->chip)
			return false;
		i2c->phase = lines->byte & 1 ? SENDING : RECEIVING;
		i2c->chip->counter[SIM_TRANSFERS]++;
		sim_serial_select(i2c->chip);
	}
	sim_lines_byte(lines, i2c->chip, lines->byte);
	return i2c->chip->serial.addressed;
}

static void clock_fell(struct i2c_lines *i2c)
{
	struct sim_lines *lines = &i2c->lines;

	if (lines->bits == BITS_PER_BYTE) {
		hold_sda(i2c, i2c->phase != SENDING && receive_byte(i2c));
		return;
	}
	if (lines->bits == ACK_CLOCK) {
		lines->bits = 0;
		if (i2c->phase == SENDING)
			lines->byte = sim_lines_byte(lines, i2c->chip, SIM_HOST_READS);
	}
	hold_sda(i2c, i2c->phase == SENDING && !(lines->byte & BIT(7)));
}

static void i2c_lines_changed(struct sim_watcher *watcher, u64 before, u64 levels)
{
	struct i2c_lines *i2c = container_of(watcher, struct i2c_lines, lines.watcher);
	bool scl = levels & i2c->lines.clock, sda = levels & i2c->sda;
	u64 moved = before ^ levels;

	if (!(moved & i2c->lines.clock)) {
		if (scl && (moved & i2c->sda))
			start_or_stop(i2c, !sda);
	} else if (i2c->phase != IDLE) {
		if (scl)
			clock_rose(i2c, sda);
		else
			clock_fell(i2c);
	}
}

static int sim_i2c_lines_probe(struct platform_device *pdev)
{
	struct i2c_lines *i2c = devm_kzalloc(&pdev->dev, sizeof(*i2c), GFP_KERNEL);

	if (!i2c)
		return -ENOMEM;
	i2c->sda = sim_lines_mask(pdev, "sim,data-line", 0);
	i2c->lines.watcher.changed = i2c_lines_changed;
	return sim_lines_start(&i2c->lines, pdev);
}

SIM_PART_DRIVER(i2c_lines);
