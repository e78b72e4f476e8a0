// SPDX-License-Identifier: GPL-2.0-only
/*
 * The SPI bus, which the datasheets call clock-synchronised serial. Each chip-select period
 * opens with a start byte that holds the chip's address, RS and the direction.
 *
 * Many hosts set the clock's idle level only after chip select has fallen. In mode 3 that
 * can add a rising edge, and the chip then misses the message's first burst. So every
 * message begins with a start byte alone, the preamble, which does no harm if it is lost.
 */

#include <linux/bitfield.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "compat.h"
#include "probe/probe.h"

#define START_ADDRESS	GENMASK(7, 2)
#define START_RS	BIT(1)
#define START_READ	BIT(0)

#define READ_BYTES	(1 + HD667XX_MAX_READ)

/* spi-gpio ignores the requested clock rate, and runs faster than this on current boards. */
#define SPI_GPIO_HZ	1000000

/**
 * struct hd667xx_spi - a chip on SPI
 * @bus: the interface to the core
 * @spi: the SPI device
 * @transfers: the message; the first is the preamble
 * @preamble: DMA-safe; the start byte of a write with RS low
 * @tx_buf: DMA-safe; the start byte of a read, and then ones
 * @rx_buf: DMA-safe; the bytes received during a read
 * @cs_delay: chip select's set-up, hold and inactive time
 * @check_speed: the host is spi-gpio, and has not yet been seen to run too fast
 */
struct hd667xx_spi {
	struct hd667xx_bus bus;
	struct spi_device *spi;
	struct spi_transfer *transfers;
	u8 *preamble, *tx_buf, *rx_buf;
	struct spi_delay cs_delay;
	bool check_speed;
};

static struct hd667xx_spi *to_hd667xx_spi(struct hd667xx_bus *bus)
{
	return container_of(bus, struct hd667xx_spi, bus);
}

static u8 hd667xx_spi_start_byte(const struct hd667xx_spi *port, bool rs)
{
	return *port->preamble | (rs ? START_RS : 0);
}

/* spi-gpio's clock cannot be limited, so time each message and warn once if it is too fast. */
static int hd667xx_spi_sync_timed(struct hd667xx_spi *port, struct spi_message *message, u32 hz)
{
	ktime_t start = ktime_get();
	int ret = spi_sync(port->spi, message);
	u64 ns = ktime_to_ns(ktime_sub(ktime_get(), start));

	/* A clock source that counts jiffies may not have advanced. */
	if (ns && ns * hz < (u64)message->actual_length * BITS_PER_BYTE * NSEC_PER_SEC) {
		dev_warn(port->bus.dev, "spi-gpio runs faster than the %u Hz allowed here\n", hz);
		port->check_speed = false;
	}

	return ret;
}

/* Send the @count transfers that follow the preamble's, at no more than @hz. */
static int hd667xx_spi_sync(struct hd667xx_spi *port, unsigned int count, u32 hz)
{
	struct spi_transfer *transfers = port->transfers;
	struct spi_message message;
	unsigned int i;

	transfers[0] = (struct spi_transfer){
		.tx_buf = port->preamble, .len = 1, .cs_change = true,
	};
	/* On the last transfer the flag would keep the chip selected. */
	transfers[count].cs_change = false;

	hz = min(hz, port->spi->max_speed_hz);
	spi_message_init(&message);
	for (i = port->bus.preamble ? 0 : 1; i <= count; i++) {
		transfers[i].speed_hz = hz;
		transfers[i].cs_change_delay = port->cs_delay;
		spi_message_add_tail(&transfers[i], &message);
	}

	if (port->check_speed)
		return hd667xx_spi_sync_timed(port, &message, hz);

	return spi_sync(port->spi, &message);
}

static int hd667xx_spi_write(struct hd667xx_bus *bus, const struct hd667xx_burst *bursts,
			     unsigned int count)
{
	struct hd667xx_spi *port = to_hd667xx_spi(bus);
	unsigned int i;

	for (i = 0; i < count; i++) {
		if (bus->headroom)
			bursts[i].data[-1] = hd667xx_spi_start_byte(port, bursts[i].rs);
		port->transfers[1 + i] = (struct spi_transfer){
			.tx_buf = bursts[i].data - bus->headroom,
			.len = bursts[i].len + bus->headroom,
			.cs_change = true,
		};
	}

	return hd667xx_spi_sync(port, count, READ_ONCE(bus->timing)->write_hz);
}

/*
 * With four wires MOSI stays an output, and the chip overrides it through the board's
 * resistor. Sending ones makes the resistor a pull-up, so a chip that does not answer reads
 * as all ones, like an undriven line.
 */
static int hd667xx_spi_read(struct hd667xx_bus *bus, bool rs, u8 *data, size_t len)
{
	struct hd667xx_spi *port = to_hd667xx_spi(bus);
	struct spi_transfer *transfers = port->transfers;
	bool half_duplex = (port->spi->mode & SPI_3WIRE) ||
			   (port->spi->controller->flags & SPI_CONTROLLER_HALF_DUPLEX);
	int ret;

	port->tx_buf[0] = hd667xx_spi_start_byte(port, rs) | START_READ;
	if (half_duplex) {
		transfers[1] = (struct spi_transfer){ .tx_buf = port->tx_buf, .len = 1 };
		transfers[2] = (struct spi_transfer){ .rx_buf = port->rx_buf, .len = len };
	} else {
		transfers[1] = (struct spi_transfer){
			.tx_buf = port->tx_buf, .rx_buf = port->rx_buf, .len = 1 + len,
		};
	}

	ret = hd667xx_spi_sync(port, half_duplex ? 2 : 1, READ_ONCE(bus->timing)->read_hz);
	memcpy(data, half_duplex ? port->rx_buf : port->rx_buf + 1, len);

	return ret;
}

static int hd667xx_spi_init_address(struct hd667xx_spi *port,
				    const struct hd667xx_protocol *protocol)
{
	u32 id = 0;
	int ret;

	if (protocol->bare_words)
		return 0;

	ret = hd667xx_read_u32(&port->spi->dev, "hit,device-id", 0, protocol->max_id, &id);
	if (ret)
		return ret;

	*port->preamble = FIELD_PREP(START_ADDRESS, protocol->device_code | id);
	port->bus.overhead = 1;
	port->bus.headroom = 1;
	port->bus.preamble = 1;
	port->bus.has_id_pins = true;

	return 0;
}

/* Look at every ancestor, since a multiplexer may lie between the host and the chip. */
static bool hd667xx_spi_is_on_gpios(const struct spi_device *spi)
{
	const struct device *host;

	for (host = spi->dev.parent; host; host = host->parent)
		if (of_device_is_compatible(host->of_node, "spi-gpio"))
			return true;

	return false;
}

static int hd667xx_spi_check_clock(struct hd667xx_spi *port,
				   const struct hd667xx_protocol *protocol)
{
	struct spi_device *spi = port->spi;
	u32 fastest_hz = protocol->fast.write_hz;

	if (!spi->max_speed_hz)
		spi->max_speed_hz = fastest_hz;
	if (spi->max_speed_hz < protocol->slowest_hz)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-max-frequency is below the chip's slowest clock, %u Hz\n",
				     protocol->slowest_hz);
	if (spi->controller->min_speed_hz > fastest_hz)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "the SPI host cannot run as slowly as the chip's %u Hz\n",
				     fastest_hz);

	port->check_speed = hd667xx_spi_is_on_gpios(spi);
	if (port->check_speed && fastest_hz <= SPI_GPIO_HZ)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-gpio cannot be held to the chip's %u Hz; use an SPI controller\n",
				     fastest_hz);

	return 0;
}

static int hd667xx_spi_setup(struct hd667xx_spi *port, const struct hd667xx_protocol *protocol)
{
	/*
	 * A chip with no start byte can have no preamble, so use mode 0. The chip latches on
	 * rising edges, and a host that sets the idle level late then adds only a falling
	 * edge.
	 */
	unsigned int mode = protocol->bare_words ? SPI_MODE_0 : SPI_MODE_3;
	struct spi_device *spi = port->spi;
	int ret;

	port->cs_delay.value = protocol->select_ns;
	port->cs_delay.unit = SPI_DELAY_UNIT_NSECS;
	if (!spi->cs_setup.value)
		spi->cs_setup = port->cs_delay;
	if (!spi->cs_hold.value)
		spi->cs_hold = port->cs_delay;

	spi->mode = (spi->mode & ~SPI_MODE_X_MASK) | mode;
	spi->bits_per_word = 8;
	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(&spi->dev, ret, "the SPI host cannot do mode %u\n", mode);

	return 0;
}

static void hd667xx_spi_set_limits(struct hd667xx_bus *bus, struct spi_device *spi)
{
	bus->max_bursts = HD667XX_MAX_BURSTS;
	bus->max_message = min_t(size_t, spi_max_message_size(spi), HD667XX_MAX_MESSAGE);
	bus->max_burst = min(spi_max_transfer_size(spi), bus->max_message - bus->preamble);
	bus->max_burst -= min_t(size_t, bus->max_burst, bus->overhead);
	bus->max_read = bus->max_burst;
}

/* spi-3wire allows reads where they can work; hit,read-back asks for them. */
static int hd667xx_spi_init_reads(struct hd667xx_spi *port,
				  const struct hd667xx_protocol *protocol)
{
	struct spi_device *spi = port->spi;
	const char *why_not = NULL;
	bool wanted;
	int ret;

	ret = hd667xx_read_flag(&spi->dev, "hit,read-back", &wanted);
	if (ret)
		return ret;

	if (!protocol->slow.read_hz)
		why_not = "this chip cannot be read on SPI";
	else if ((spi->controller->flags & SPI_CONTROLLER_NO_RX) || (spi->mode & SPI_NO_RX))
		why_not = "the SPI host does not receive";
	else if (port->bus.max_read < HD667XX_MIN_READ)
		why_not = "the SPI host's transfers are too short";

	if (why_not && wanted)
		return hd667xx_ignore(&spi->dev, "hit,read-back", why_not);
	if (!why_not && (wanted || (spi->mode & SPI_3WIRE)))
		port->bus.ops.read = hd667xx_spi_read;

	return 0;
}

static struct hd667xx_spi *hd667xx_spi_alloc(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct hd667xx_spi *port = devm_kzalloc(dev, sizeof(*port), GFP_KERNEL);

	if (!port)
		return NULL;

	port->transfers = devm_kcalloc(dev, 1 + HD667XX_MAX_BURSTS, sizeof(*port->transfers),
				       GFP_KERNEL);
	port->preamble = devm_kzalloc(dev, HD667XX_DMA_ALIGN + READ_BYTES, GFP_KERNEL);
	port->rx_buf = devm_kzalloc(dev, READ_BYTES, GFP_KERNEL);
	if (!port->transfers || !port->preamble || !port->rx_buf)
		return NULL;

	port->tx_buf = port->preamble + HD667XX_DMA_ALIGN;
	memset(port->tx_buf, 0xff, READ_BYTES);
	port->spi = spi;
	port->bus.dev = dev;
	port->bus.ops.write = hd667xx_spi_write;

	return port;
}

static int hd667xx_spi_probe(struct spi_device *spi)
{
	const struct hd667xx_chip *chip = device_get_match_data(&spi->dev);
	struct hd667xx_spi *port;
	int ret;

	if (!chip || !spi->dev.of_node)
		return dev_err_probe(&spi->dev, -ENODEV, "needs a device-tree node\n");

	port = hd667xx_spi_alloc(spi);
	if (!port)
		return -ENOMEM;

	ret = hd667xx_spi_check_clock(port, chip->protocol);
	if (ret)
		return ret;

	/* spi_setup() raises chip select, so it must come before parking. */
	ret = hd667xx_spi_setup(port, chip->protocol);
	if (ret)
		return ret;

	ret = hd667xx_park_by_pinctrl(&port->bus);
	if (ret)
		return ret;

	ret = hd667xx_spi_init_address(port, chip->protocol);
	if (ret)
		return ret;

	hd667xx_spi_set_limits(&port->bus, spi);
	ret = hd667xx_spi_init_reads(port, chip->protocol);
	if (ret)
		return ret;

	return hd667xx_probe(&port->bus, chip);
}

static void hd667xx_spi_shutdown(struct spi_device *spi)
{
	hd667xx_shutdown(&spi->dev);
}

static const struct of_device_id hd667xx_spi_of_ids[] = {
	{ .compatible = "hit,hd66750s", .data = &hd667xx_hd66750s },
	{ .compatible = "hit,hd66753", .data = &hd667xx_hd66753 },
	{ .compatible = "hit,hd66760", .data = &hd667xx_hd66760 },
#ifdef CONFIG_DRM_HD667XX_HD66724
	{ .compatible = "hit,hd66724", .data = &hd667xx_hd66724 },
	{ .compatible = "hit,hd66725", .data = &hd667xx_hd66725 },
#endif
#ifdef CONFIG_DRM_HD667XX_TEXT
	{ .compatible = "hit,hd66705u", .data = &hd667xx_hd66705u },
#endif
#ifdef CONFIG_DRM_HD667XX_HD66764
	{ .compatible = "hit,hd66764", .data = &hd667xx_hd66764 },
#endif
	{ }
};
MODULE_DEVICE_TABLE(of, hd667xx_spi_of_ids);

/* An SPI device's modalias uses this name, even when the device comes from a device tree. */
static const struct spi_device_id hd667xx_spi_ids[] = {
	{ .name = "hd66750s" },
	{ .name = "hd66753" },
	{ .name = "hd66760" },
#ifdef CONFIG_DRM_HD667XX_HD66724
	{ .name = "hd66724" },
	{ .name = "hd66725" },
#endif
#ifdef CONFIG_DRM_HD667XX_TEXT
	{ .name = "hd66705u" },
#endif
#ifdef CONFIG_DRM_HD667XX_HD66764
	{ .name = "hd66764" },
#endif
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
