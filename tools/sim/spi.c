// SPDX-License-Identifier: GPL-2.0-only
/*
 * The emulated SPI host. Like DesignWare's, it sets the clock's idle level only after chip
 * select has fallen. It assumes the worst case: another device always left the clock at the
 * wrong level.
 */
#include <linux/spi/spi.h>

#include "chip.h"

#define CHIP_SELECTS	4
#define FASTEST_HZ	50000000

/* A longer message starves the other devices on the bus. */
#define MAX_HOLD_BYTES	1024

static struct sim_board *board_of(struct spi_device *spi)
{
	struct sim_part *part = spi_controller_get_devdata(spi->controller);

	return part->board;
}

static size_t sim_spi_max_transfer_size(struct spi_device *spi)
{
	return board_of(spi)->max_transfer ?: SIZE_MAX;
}

static size_t sim_spi_max_message_size(struct spi_device *spi)
{
	return board_of(spi)->max_message ?: SIZE_MAX;
}

static struct sim_chip *find_chip(struct spi_device *spi)
{
	struct sim_part *part = spi_controller_get_devdata(spi->controller);
	struct sim_chip *chip;

	sim_for_each_chip(chip, part->board)
		if (chip->wiring.host == part && chip->wiring.select == spi_get_chipselect(spi, 0))
			return chip;
	return NULL;
}

static int check_message(struct sim_chip *chip, struct spi_message *msg)
{
	struct spi_device *spi = msg->spi;
	struct spi_transfer *xfer;
	size_t total = 0, longest = 0;

	/* Modes 0 and 3 are those that sample on the rising edge. */
	if (!(spi->mode & SPI_CPOL) != !(spi->mode & SPI_CPHA))
		sim_violation(chip, SIM_SPI_MODE, "mode %u",
			      (unsigned int)(spi->mode & SPI_MODE_3));

	list_for_each_entry(xfer, &msg->transfers, transfer_list) {
		total += xfer->len;
		longest = max_t(size_t, longest, xfer->len);
	}
	if (total > MAX_HOLD_BYTES && !sim_is_sink(chip))
		sim_violation(chip, SIM_OVER_LIMIT, "the bus held for %zu bytes", total);
	if (longest > sim_spi_max_transfer_size(spi) || total > sim_spi_max_message_size(spi)) {
		sim_violation(chip, SIM_OVER_LIMIT, "message of %zu bytes, longest transfer %zu",
			      total, longest);
		return -EMSGSIZE;
	}

	list_for_each_entry(xfer, &msg->transfers, transfer_list)
		if (sim_serial_check_buffer(chip, xfer->tx_buf) ||
		    sim_serial_check_buffer(chip, xfer->rx_buf))
			return -EINVAL;
	return 0;
}

static void shift_bytes(struct sim_chip *chip, struct spi_device *spi, struct spi_transfer *xfer,
			unsigned int len)
{
	/* 16-bit words are in CPU byte order in memory, and are sent upper byte first. */
	unsigned int wide = xfer->bits_per_word > 8;
	unsigned int swap = wide && !IS_ENABLED(CONFIG_CPU_BIG_ENDIAN);
	int gap = spi_delay_to_ns(&xfer->word_delay, xfer);
	/* With four wires, the host drives the chip's only data line even during a read. */
	bool listens = xfer->rx_buf && (spi->mode & SPI_3WIRE);
	const u8 *tx = xfer->tx_buf;
	u8 *rx = xfer->rx_buf;
	unsigned int i;

	for (i = 0; i < len; i++) {
		int sent = tx ? tx[i ^ swap] : 0;
		u8 got = listens ? sim_serial_byte(chip, SIM_HOST_READS) :
				   sim_serial_exchange(chip, sent);

		if (rx)
			rx[i ^ swap] = got;
		if (gap > 0 && (i & wide) == wide && i + 1 < len)
			sim_serial_add_time(chip, gap);
	}
}

/* Counts bytes and their bus time, without decoding them. */
static void pass_bytes(struct sim_chip *chip, struct spi_transfer *xfer, unsigned int len)
{
	chip->counter[SIM_BITS] += BITS_PER_BYTE * len;
	sim_serial_add_time(chip, (u64)len * chip->serial.byte_ns);
	if (xfer->rx_buf)
		memset(xfer->rx_buf, sim_is_sink(chip) ? 0 : 0xff, len);
}

/* @misclocked: the chip has seen an extra rising clock edge, and ignores this burst. */
static int run_transfer(struct sim_chip *chip, struct spi_message *msg, struct spi_transfer *xfer,
			bool misclocked)
{
	bool last = list_is_last(&xfer->transfer_list, &msg->transfers);
	bool fails = sim_fault_should_fail(chip);
	unsigned int len = fails ? min(chip->faults.bytes, xfer->len) : xfer->len;

	xfer->effective_speed_hz = xfer->speed_hz;
	sim_serial_set_clock(chip, xfer->speed_hz);
	if (!misclocked && !chip->serial.selected)
		sim_serial_select(chip);
	if (misclocked || sim_is_sink(chip))
		pass_bytes(chip, xfer, len);
	else
		shift_bytes(chip, msg->spi, xfer, len);

	/* On the last transfer, cs_change asks to stay selected. */
	if (!fails)
		sim_serial_add_time(chip, max(spi_delay_to_ns(&xfer->delay, xfer), 0));
	if (!misclocked && (fails || xfer->cs_change != last))
		sim_serial_deselect(chip, fails);
	if (fails)
		return -EIO;

	msg->actual_length += xfer->len;
	if (xfer->cs_change && !last)
		sim_serial_add_time(chip, max(spi_delay_to_ns(&xfer->cs_change_delay, xfer), 0));
	return 0;
}

/* The "send" file is exempt: its device has no driver, and is for testing the chip model. */
static bool clock_rises_late(const struct sim_chip *chip, const struct spi_device *spi)
{
	return (spi->mode & SPI_CPOL) && spi->dev.driver && !sim_is_sink(chip) &&
	       !chip->wiring.lenient_host && !chip->serial.selected;
}

static int run_transfers(struct sim_chip *chip, struct spi_message *msg)
{
	bool misclocked = clock_rises_late(chip, msg->spi);
	struct spi_transfer *xfer;
	int err = check_message(chip, msg);

	if (err)
		return err;
	chip->counter[SIM_SELECTS] += misclocked;
	list_for_each_entry(xfer, &msg->transfers, transfer_list) {
		err = run_transfer(chip, msg, xfer, misclocked);
		if (err)
			return err;
		misclocked &= !xfer->cs_change;
	}
	return 0;
}

static int run_message(struct sim_chip *chip, struct spi_message *msg)
{
	u64 start, took;
	int err;

	spin_lock_irq(&chip->board->lock);
	sim_chip_update_clock(chip);
	start = chip->now;
	chip->counter[SIM_MESSAGES]++;
	err = run_transfers(chip, msg);
	sim_chip_end_message(chip);
	took = chip->now - start;
	spin_unlock_irq(&chip->board->lock);

	sim_board_delay(chip->board, took);
	return err;
}

static int sim_spi_transfer(struct spi_controller *host, struct spi_message *msg)
{
	struct sim_chip *chip = find_chip(msg->spi);

	/* An SPI host cannot detect that no chip is connected. */
	msg->status = chip ? run_message(chip, msg) : 0;
	spi_finalize_current_message(host);
	return 0;
}

static int sim_spi_probe(struct platform_device *pdev)
{
	struct sim_part *part = sim_part_of(pdev);
	struct spi_controller *host;

	if (!part)
		return -ENODEV;
	host = devm_spi_alloc_host(&pdev->dev, 0);
	if (!host)
		return -ENOMEM;

	spi_controller_set_devdata(host, part);
	platform_set_drvdata(pdev, host);
	device_set_node(&host->dev, dev_fwnode(&pdev->dev));
	host->bus_num = -1;
	host->num_chipselect = CHIP_SELECTS;
	host->mode_bits = SPI_CPOL | SPI_CPHA;
	if (!of_property_read_bool(part->np, "sim,no-3wire"))
		host->mode_bits |= SPI_3WIRE;
	if (of_property_read_bool(part->np, "sim,half-duplex"))
		host->flags |= SPI_CONTROLLER_HALF_DUPLEX;
	if (of_property_read_bool(part->np, "sim,no-rx"))
		host->flags |= SPI_CONTROLLER_HALF_DUPLEX | SPI_CONTROLLER_NO_RX;
	of_property_read_u32(part->np, "sim,slowest-hz", &host->min_speed_hz);
	host->bits_per_word_mask = SPI_BPW_MASK(8) | SPI_BPW_MASK(16);
	host->max_speed_hz = FASTEST_HZ;
	host->max_transfer_size = sim_spi_max_transfer_size;
	host->max_message_size = sim_spi_max_message_size;
	host->transfer_one_message = sim_spi_transfer;
	return devm_spi_register_controller(&pdev->dev, host);
}

static int sim_spi_suspend(struct device *dev)
{
	return spi_controller_suspend(dev_get_drvdata(dev));
}

static int sim_spi_resume(struct device *dev)
{
	return spi_controller_resume(dev_get_drvdata(dev));
}

static DEFINE_SIMPLE_DEV_PM_OPS(sim_spi_pm, sim_spi_suspend, sim_spi_resume);

SIM_PART_DRIVER(spi, .pm = pm_sleep_ptr(&sim_spi_pm));
