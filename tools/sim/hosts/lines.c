// SPDX-License-Identifier: GPL-2.0-only
/* Code shared by the decoders for spi-gpio and i2c-gpio. */
#include <linux/math64.h>
#include <linux/of_platform.h>

#include "hosts.h"

/* Returns the bit mask of the GPIO line in @property, or 0 if the node has none. */
u64 sim_lines_mask(struct platform_device *pdev, const char *property, unsigned int index)
{
	u32 line;

	if (of_property_read_u32_index(pdev->dev.of_node, property, index, &line))
		return 0;
	return line < SIM_MAX_LINES ? BIT_ULL(line) : 0;
}

static void stop_watching(void *data)
{
	struct sim_lines *lines = data;

	sim_bank_unwatch(lines->bank, &lines->watcher);
}

/* Starts monitoring the GPIO bank, and only then lets the real host probe. */
int sim_lines_start(struct sim_lines *lines, struct platform_device *pdev)
{
	struct device_node *np;
	int err;

	lines->part = sim_part_of(pdev);
	if (!lines->part)
		return -ENODEV;

	np = of_parse_phandle(lines->part->np, "sim,bank", 0);
	lines->bank = sim_board_part(lines->part->board, np);
	of_node_put(np);
	lines->clock = sim_lines_mask(pdev, "sim,clock-line", 0);
	if (!lines->bank || lines->bank->kind != SIM_PART_GPIO || !lines->clock)
		return dev_err_probe(&pdev->dev, -EINVAL, "needs sim,bank and sim,clock-line\n");

	sim_bank_watch(lines->bank, &lines->watcher);
	err = devm_add_action_or_reset(&pdev->dev, stop_watching, lines);
	if (err)
		return err;
	return devm_of_platform_populate(&pdev->dev);
}

void sim_lines_begin_burst(struct sim_lines *lines)
{
	lines->bits = 0;
	lines->rose = 0;
	lines->shortest_ns = U64_MAX;
}

void sim_lines_clock_rose(struct sim_lines *lines)
{
	u64 now = ktime_get_ns();

	if (lines->rose)
		lines->shortest_ns = min(lines->shortest_ns, now - lines->rose);
	lines->rose = now;
	lines->bits++;
}

/*
 * Passes a byte to the chip at the measured clock rate. The byte's time has really elapsed, so
 * the chip's clock must not be advanced again.
 */
u8 sim_lines_byte(struct sim_lines *lines, struct sim_chip *chip, int sent)
{
	u64 now, clock_offset;
	u8 result;

	if (lines->shortest_ns != U64_MAX)
		sim_serial_set_clock(chip, div64_u64(NSEC_PER_SEC, lines->shortest_ns + 1) + 1);
	lines->shortest_ns = U64_MAX;

	sim_chip_update_clock(chip);
	now = chip->now;
	clock_offset = chip->clock_offset;
	result = sim_serial_byte(chip, sent);
	chip->now = now;
	chip->clock_offset = clock_offset;
	return result;
}
