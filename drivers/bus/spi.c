// SPDX-License-Identifier: GPL-2.0-only
/*
 * The clock-synchronised serial bus. Each chip-select period opens with a
 * start byte that holds the chip's address, RS and the direction.
 */

#include <linux/bitfield.h>
#include <linux/module.h>
#include <linux/spi/spi.h>

#include "compat.h"
#include "probe/probe.h"

#define START_ADDRESS	GENMASK(7, 2)
#define START_RS	BIT(1)
#define START_READ	BIT(0)

struct hd667xx_spi {
	struct hd667xx_bus bus;
	struct spi_device *spi;
	struct spi_transfer *transfers;
	struct spi_delay select_delay;
	u8 *read_start;
	u8 start;
};

static struct hd667xx_spi *to_hd667xx_spi(struct hd667xx_bus *bus)
{
	return container_of(bus, struct hd667xx_spi, bus);
}

static void hd667xx_spi_fill(struct hd667xx_spi *port, struct spi_transfer *transfer,
			     const struct hd667xx_burst *burst)
{
	u8 *first = burst->data - port->bus.overhead;

	if (port->bus.overhead)
		*first = port->start | (burst->rs ? START_RS : 0);

	*transfer = (struct spi_transfer){
		.tx_buf = first,
		.len = burst->len + port->bus.overhead,
		.speed_hz = min(port->spi->max_speed_hz, READ_ONCE(port->bus.timing)->write_hz),
		.cs_change = true,
		.cs_change_delay = port->select_delay,
	};
}

static int hd667xx_spi_write(struct hd667xx_bus *bus, const struct hd667xx_burst *bursts,
			     unsigned int count)
{
	struct hd667xx_spi *port = to_hd667xx_spi(bus);
	unsigned int n;
	size_t room;
	int ret;

	for (; count; bursts += n, count -= n) {
		room = spi_max_message_size(port->spi);
		for (n = 0; n < count && bursts[n].len + bus->overhead <= room; n++) {
			hd667xx_spi_fill(port, &port->transfers[n], &bursts[n]);
			room -= port->transfers[n].len;
		}
		if (!n)
			return -EMSGSIZE;

		/* On the last transfer the flag would keep the chip selected. */
		port->transfers[n - 1].cs_change = false;
		ret = spi_sync_transfer(port->spi, port->transfers, n);
		if (ret)
			return ret;
	}

	return 0;
}

static int hd667xx_spi_read(struct hd667xx_bus *bus, bool rs, u8 *data, size_t len)
{
	struct hd667xx_spi *port = to_hd667xx_spi(bus);
	u32 hz = min(port->spi->max_speed_hz, READ_ONCE(bus->timing)->read_hz);

	*port->read_start = port->start | (rs ? START_RS : 0) | START_READ;
	port->transfers[0] = (struct spi_transfer){
		.tx_buf = port->read_start, .len = 1, .speed_hz = hz,
	};
	port->transfers[1] = (struct spi_transfer){ .rx_buf = data, .len = len, .speed_hz = hz };

	return spi_sync_transfer(port->spi, port->transfers, 2);
}

static int hd667xx_spi_read_address(struct hd667xx_spi *port,
				    const struct hd667xx_protocol *protocol)
{
	u32 id = 0;
	int ret;

	if (protocol->bare_words)
		return 0;

	ret = hd667xx_read_u32(&port->spi->dev, "hit,device-id", 0, protocol->max_id, &id);
	if (ret)
		return ret;

	port->start = FIELD_PREP(START_ADDRESS, protocol->device_code | id);
	port->bus.overhead = 1;
	port->bus.has_id_pins = true;

	return 0;
}

static int hd667xx_spi_setup(struct hd667xx_spi *port, const struct hd667xx_protocol *protocol)
{
	struct spi_device *spi = port->spi;
	int ret;

	if (!spi->max_speed_hz)
		spi->max_speed_hz = protocol->fast.write_hz;
	if (spi->max_speed_hz < protocol->slowest_hz)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-max-frequency is below the chip's slowest clock, %u Hz\n",
				     protocol->slowest_hz);

	port->select_delay.value = protocol->select_ns;
	port->select_delay.unit = SPI_DELAY_UNIT_NSECS;
	if (!spi->cs_setup.value)
		spi->cs_setup = port->select_delay;
	if (!spi->cs_hold.value)
		spi->cs_hold = port->select_delay;

	spi->mode |= SPI_MODE_3;
	spi->bits_per_word = 8;
	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(&spi->dev, ret, "the SPI host cannot do mode 3\n");

	return 0;
}

static int hd667xx_spi_probe(struct spi_device *spi)
{
	const struct hd667xx_protocol *protocol = hd667xx_get_protocol(&spi->dev);
	struct device *dev = &spi->dev;
	struct hd667xx_spi *port;
	int ret;

	if (IS_ERR(protocol))
		return PTR_ERR(protocol);

	port = devm_kzalloc(dev, sizeof(*port), GFP_KERNEL);
	if (!port)
		return -ENOMEM;
	port->transfers = devm_kcalloc(dev, HD667XX_MAX_BURSTS, sizeof(*port->transfers),
				       GFP_KERNEL);
	port->read_start = devm_kzalloc(dev, 1, GFP_KERNEL);
	if (!port->transfers || !port->read_start)
		return -ENOMEM;
	port->spi = spi;

	ret = hd667xx_spi_read_address(port, protocol) ?: hd667xx_spi_setup(port, protocol);
	if (ret)
		return ret;

	port->bus.dev = dev;
	port->bus.ops.write = hd667xx_spi_write;
	if (spi->mode & SPI_3WIRE)
		port->bus.ops.read = hd667xx_spi_read;
	port->bus.max_burst = spi_max_transfer_size(spi) - port->bus.overhead;
	if (protocol->bare_words)
		port->bus.max_burst = min_t(size_t, port->bus.max_burst, protocol->word_bytes);

	return hd667xx_probe(&port->bus);
}

static void hd667xx_spi_shutdown(struct spi_device *spi)
{
	hd667xx_shutdown(&spi->dev);
}

static const struct of_device_id hd667xx_spi_of_ids[] = {
	{ .compatible = "hit,hd66705u" },
	{ .compatible = "hit,hd66724" },
	{ .compatible = "hit,hd66725" },
	{ .compatible = "hit,hd66750s" },
	{ .compatible = "hit,hd66760" },
	{ .compatible = "hit,hd66764" },
	{ }
};
MODULE_DEVICE_TABLE(of, hd667xx_spi_of_ids);

/* An SPI device announces itself by this name, even when it comes from a device tree. */
static const struct spi_device_id hd667xx_spi_ids[] = {
	{ .name = "hd66705u" },
	{ .name = "hd66724" },
	{ .name = "hd66725" },
	{ .name = "hd66750s" },
	{ .name = "hd66760" },
	{ .name = "hd66764" },
	{ }
};
MODULE_DEVICE_TABLE(spi, hd667xx_spi_ids);

static struct spi_driver hd667xx_spi_driver = {
	.driver = {
		.name = "hd667xx-spi",
		.of_match_table = hd667xx_spi_of_ids,
		.dev_groups = hd667xx_groups,
		.pm = pm_sleep_ptr(&hd667xx_pm_ops),
	},
	.id_table = hd667xx_spi_ids,
	.probe = hd667xx_spi_probe,
	.shutdown = hd667xx_spi_shutdown,
};
module_spi_driver(hd667xx_spi_driver);

HD667XX_IMPORT;
MODULE_DESCRIPTION("Hitachi HD667xx LCD controllers on SPI");
MODULE_LICENSE("GPL");
