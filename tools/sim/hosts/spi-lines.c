// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decodes the lines of spi-gpio, edge by edge. A chip samples a bit as the clock rises and
 * outputs one as it falls. If MISO is wired, it connects to SDA, and MOSI reaches SDA through a
 * resistor.
 */
#include <linux/debugfs.h>

#include "hosts.h"

#define SELECTS		2
#define START_ID_SHIFT	2

/**
 * struct spi_lines - the decoder
 * @lines: the clock and the current byte
 * @mosi: mask of the MOSI line
 * @miso: mask of the MISO line, or 0
 * @selects: the chip selects
 * @chip: the chip that is selected and receiving, if any
 * @began_low: the clock was low when chip select fell
 * @sending: the chip is sending the current byte
 * @misclocked: number of bursts with an extra rising edge before the start byte
 */
struct spi_lines {
	struct sim_lines lines;
	u64 mosi, miso, selects[SELECTS];
	struct sim_chip *chip;
	bool began_low, sending;
	u32 misclocked;
};

static void begin_burst(struct spi_lines *spi, unsigned int select, u64 levels)
{
	struct sim_part *host = spi->lines.part;
	struct sim_chip *chip;

	sim_lines_begin_burst(&spi->lines);
	spi->began_low = !(levels & spi->lines.clock);
	sim_for_each_chip(chip, host->board) {
		if (chip->wiring.host == host && chip->wiring.select == select) {
			chip->counter[SIM_TRANSFERS]++;
			sim_serial_select(chip);
			spi->chip = chip;
		}
	}
}

static void end_burst(struct spi_lines *spi)
{
	if (spi->lines.bits)
		sim_violation(spi->chip, SIM_BROKEN_WORD, "%u stray bits", spi->lines.bits);
	sim_serial_deselect(spi->chip, false);
	sim_chip_end_message(spi->chip);
	spi->chip = NULL;
	spi->sending = false;
}

/* An extra edge shifted the start byte. The chip ignores the burst; the driver is not at fault. */
static bool start_is_misclocked(const struct spi_lines *spi)
{
	const struct sim_chip *chip = spi->chip;

	return spi->began_low && !chip->serial.count && !sim_is_sink(chip) &&
	       !chip->model->no_start_byte && spi->lines.byte >> START_ID_SHIFT != chip->wiring.id;
}

static void clock_rose(struct spi_lines *spi, u64 levels)
{
	struct sim_lines *lines = &spi->lines;

	sim_lines_clock_rose(lines);
	if (!spi->sending)
		lines->byte = lines->byte << 1 | (levels & spi->mosi ? 1 : 0);
	if (lines->bits < BITS_PER_BYTE)
		return;

	lines->bits = 0;
	if (start_is_misclocked(spi)) {
		spi->misclocked++;
		end_burst(spi);
	} else if (!spi->sending) {
		sim_lines_byte(lines, spi->chip, lines->byte);
	}
}

static void clock_fell(struct spi_lines *spi)
{
	struct sim_lines *lines = &spi->lines;

	if (!spi->chip->serial.reading)
		return;
	if (!spi->miso && (lines->bank->bank.outputs & spi->mosi))
		sim_violation(spi->chip, SIM_CONTENTION, "MOSI drives SDA during a read");
	lines->byte = lines->bits ? lines->byte << 1 :
				    sim_lines_byte(lines, spi->chip, SIM_HOST_READS);
	spi->sending = true;
}

static void spi_lines_changed(struct sim_watcher *watcher, u64 before, u64 levels)
{
	struct spi_lines *spi = container_of(watcher, struct spi_lines, lines.watcher);
	u64 rose = levels & ~before, fell = before & ~levels;
	u64 sda = spi->miso ?: spi->mosi;
	unsigned int i;
	bool low;

	for (i = 0; i < SELECTS; i++) {
		if (spi->chip && (rose & spi->selects[i]))
			end_burst(spi);
		if (fell & spi->selects[i])
			begin_burst(spi, i, levels);
	}
	if (spi->chip && (rose & spi->lines.clock))
		clock_rose(spi, levels);
	if (spi->chip && (fell & spi->lines.clock))
		clock_fell(spi);

	if (spi->sending)
		low = !(spi->lines.byte & BIT(7));
	else
		low = spi->miso && !(levels & spi->mosi);
	sim_bank_pull(&spi->lines.bank->bank, sda, low ? sda : 0);
}

static int sim_spi_lines_probe(struct platform_device *pdev)
{
	struct spi_lines *spi = devm_kzalloc(&pdev->dev, sizeof(*spi), GFP_KERNEL);
	unsigned int i;
	int err;

	if (!spi)
		return -ENOMEM;
	spi->mosi = sim_lines_mask(pdev, "sim,data-line", 0);
	spi->miso = sim_lines_mask(pdev, "sim,miso-line", 0);
	for (i = 0; i < SELECTS; i++)
		spi->selects[i] = sim_lines_mask(pdev, "sim,cs-lines", i);
	spi->lines.watcher.changed = spi_lines_changed;

	err = sim_lines_start(&spi->lines, pdev);
	if (err)
		return err;
	/*
	 * A board's debugfs files are removed before its parts, so this file cannot outlive
	 * @spi.
	 */
	debugfs_create_u32("spoilt", 0400, spi->lines.part->board->dir, &spi->misclocked);
	return 0;
}

SIM_PART_DRIVER(spi_lines);
