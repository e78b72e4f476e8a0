// SPDX-License-Identifier: GPL-2.0-only
/* The parallel bus on GPIO lines: probing, and parking the lines while Vcc is off. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "bus/gpio.h"
#include "compat.h"
#include "probe/probe.h"

/*
 * Leave a line low or undriven, without asserting it. An active-low line becomes an input,
 * so that its pull-up to the chip's Vcc takes it down with the supply.
 */
static void hd667xx_gpio_park_line(struct hd667xx_gpio *port, struct gpio_desc *line)
{
	if (!line || port->error)
		return;

	if (!gpiod_is_active_low(line) || hd667xx_gpio_line_input(line))
		port->error = gpiod_direction_output_raw(line, 0);
}

/*
 * Without pull-ups, the undriven lines may drift low while Vcc is still on, and the chip
 * then sees a bus cycle. Parking in this order, and unparking in the reverse, makes that
 * cycle a write of zero with RS low, which does nothing. The order also keeps RD* from
 * falling while the host drives the data lines.
 */
static int hd667xx_gpio_park(struct hd667xx_bus *bus)
{
	struct hd667xx_gpio *port = to_hd667xx_gpio(bus);
	unsigned int i;

	if (port->parked)
		return 0;

	hd667xx_gpio_idle(port, port->cs);
	for (i = 0; i <= port->width; i++)
		hd667xx_gpio_park_line(port, port->lines[i]);
	hd667xx_gpio_park_line(port, port->strobe);

	/* Lines that can only be outputs stay low. */
	if (port->rd && !port->error)
		hd667xx_gpio_data_input(port);

	hd667xx_gpio_park_line(port, port->cs);
	hd667xx_gpio_park_line(port, port->rd ?: port->rw);
	port->parked = !port->error;

	return hd667xx_gpio_result(port);
}

static int hd667xx_gpio_unpark(struct hd667xx_bus *bus)
{
	struct hd667xx_gpio *port = to_hd667xx_gpio(bus);

	port->parked = false;
	hd667xx_gpio_data_output(port);
	hd667xx_gpio_idle(port, port->lines[port->width]);
	hd667xx_gpio_idle(port, port->cs);
	hd667xx_gpio_idle(port, port->strobe);

	/* No other device shares the lines, so the chip stays selected. */
	if (port->cs && !port->error)
		port->error = gpiod_direction_output(port->cs, 1);

	return hd667xx_gpio_result(port);
}

static void hd667xx_gpio_deselect(void *data)
{
	struct hd667xx_gpio *port = data;

	if (!port->parked)
		hd667xx_gpio_idle(port, port->cs);
}

/* Every line is left as it is found, since Vcc may be off. */
static struct gpio_desc *hd667xx_gpio_request(struct hd667xx_gpio *port, const char *name)
{
	struct device *dev = port->bus.dev;
	struct gpio_desc *line;

	if (port->error)
		return NULL;

	line = devm_gpiod_get_optional(dev, name, GPIOD_ASIS);
	if (IS_ERR(line))
		port->error = dev_err_probe(dev, PTR_ERR(line), "cannot get %s-gpios\n", name);

	return line;
}

static int hd667xx_gpio_request_strobes(struct hd667xx_gpio *port)
{
	struct gpio_desc *wr = hd667xx_gpio_request(port, "wr");
	struct gpio_desc *enable = hd667xx_gpio_request(port, "enable");
	struct device *dev = port->bus.dev;

	if (port->error)
		return port->error;
	if (!wr == !enable)
		return dev_err_probe(dev, -EINVAL,
				     "needs either wr-gpios (8080-style) or enable-gpios (6800-style)\n");
	if (wr && port->protocol->only_6800)
		return dev_err_probe(dev, -EINVAL,
				     "wr-gpios: this chip is 6800-style only; use enable-gpios\n");

	port->strobe = wr ?: enable;
	if (wr)
		port->rd = hd667xx_gpio_request(port, "rd");
	else
		port->rw = hd667xx_gpio_request(port, "rw");

	return port->error;
}

static int hd667xx_gpio_request_lines(struct hd667xx_gpio *port)
{
	unsigned int word_bits = port->protocol->word_bytes * BITS_PER_BYTE;
	struct device *dev = port->bus.dev;
	struct gpio_descs *data;
	struct gpio_desc *rs;

	data = devm_gpiod_get_array(dev, "data", GPIOD_ASIS);
	if (IS_ERR(data))
		return dev_err_probe(dev, PTR_ERR(data), "cannot get data-gpios\n");
	if (data->ndescs != word_bits && data->ndescs != word_bits / 2)
		return dev_err_probe(dev, -EINVAL, "data-gpios has %u lines, not %u or %u\n",
				     data->ndescs, word_bits / 2, word_bits);

	rs = devm_gpiod_get(dev, "rs", GPIOD_ASIS);
	if (IS_ERR(rs))
		return dev_err_probe(dev, PTR_ERR(rs), "cannot get rs-gpios\n");

	port->width = data->ndescs;
	port->narrow = port->width < word_bits;
	memcpy(port->lines, data->desc, port->width * sizeof(*port->lines));
	port->lines[port->width] = rs;
	if (port->narrow)
		port->bus.ops.write_half = hd667xx_gpio_write_half;
	port->cs = hd667xx_gpio_request(port, "cs");

	return port->error;
}

/* A line that can sleep is behind a slow bus, such as an expander's I2C. */
static bool hd667xx_gpio_can_sleep(const struct hd667xx_gpio *port)
{
	unsigned int i;

	for (i = 0; i <= port->width; i++)
		if (gpiod_cansleep(port->lines[i]))
			return true;

	return gpiod_cansleep(port->strobe) || gpiod_cansleep(port->rd ?: port->rw);
}

/* Reads need hit,read-back, since only the board knows if the host tolerates the chip's levels. */
static int hd667xx_gpio_init_reads(struct hd667xx_gpio *port)
{
	struct hd667xx_bus *bus = &port->bus;
	bool wanted;
	int ret;

	ret = hd667xx_read_flag(bus->dev, "hit,read-back", &wanted);
	if (ret || !wanted)
		return ret;
	if (!port->rd && !port->rw)
		return hd667xx_ignore(bus->dev, "hit,read-back",
				      "it needs rd-gpios (8080-style) or rw-gpios (6800-style)");
	if (!port->protocol->slow.read_pulse_ns)
		return hd667xx_ignore(bus->dev, "hit,read-back", "this chip cannot be read");

	/* The lines are idle now, and unparking makes them outputs again. */
	if (hd667xx_gpio_data_input(port))
		return hd667xx_ignore(bus->dev, "hit,read-back", "data-gpios cannot be inputs");

	bus->ops.read = hd667xx_gpio_read;
	bus->ops.test_lines = hd667xx_gpio_test_lines;
	bus->max_read = HD667XX_MAX_READ;
	if (!hd667xx_gpio_can_sleep(port)) {
		bus->ops.poll = hd667xx_gpio_poll;
		bus->ops.end_poll = hd667xx_gpio_end_poll;
	}

	return 0;
}

static int hd667xx_gpio_probe(struct platform_device *pdev)
{
	const struct hd667xx_chip *chip = device_get_match_data(&pdev->dev);
	struct hd667xx_gpio *port;
	int ret;

	if (!chip || !pdev->dev.of_node)
		return dev_err_probe(&pdev->dev, -ENODEV, "needs a device-tree node\n");

	port = devm_kzalloc(&pdev->dev, sizeof(*port), GFP_KERNEL);
	if (!port)
		return -ENOMEM;

	port->protocol = chip->protocol;
	port->parked = true;
	port->bus = (struct hd667xx_bus){
		.dev = &pdev->dev,
		.ops = {
			.write = hd667xx_gpio_write,
			.park = hd667xx_gpio_park,
			.unpark = hd667xx_gpio_unpark,
		},
		.max_burst = HD667XX_MAX_MESSAGE,
		.max_message = HD667XX_MAX_MESSAGE,
		.max_bursts = HD667XX_MAX_BURSTS,
		.parallel = true,
	};

	ret = hd667xx_gpio_request_strobes(port);
	if (ret)
		return ret;

	ret = hd667xx_gpio_request_lines(port);
	if (ret)
		return ret;

	ret = hd667xx_gpio_init_reads(port);
	if (ret)
		return ret;

	ret = devm_add_action(&pdev->dev, hd667xx_gpio_deselect, port);
	if (ret)
		return ret;

	return hd667xx_probe(&port->bus, chip);
}

static void hd667xx_gpio_shutdown(struct platform_device *pdev)
{
	hd667xx_shutdown(&pdev->dev);
}

static const struct of_device_id hd667xx_gpio_of_ids[] = {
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
	{ }
};
MODULE_DEVICE_TABLE(of, hd667xx_gpio_of_ids);

static struct platform_driver hd667xx_gpio_driver = {
	.driver = {
		.name = "hd667xx-gpio",
		.of_match_table = hd667xx_gpio_of_ids,
		.dev_groups = hd667xx_groups,
		.pm = pm_sleep_ptr(&hd667xx_pm_ops),
	},
	.probe = hd667xx_gpio_probe,
	.shutdown = hd667xx_gpio_shutdown,
};
module_platform_driver(hd667xx_gpio_driver);

HD667XX_IMPORT;
MODULE_DESCRIPTION("Hitachi HD667xx LCD controllers on a parallel bus of GPIO lines");
MODULE_LICENSE("GPL");
