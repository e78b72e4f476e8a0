// SPDX-License-Identifier: GPL-2.0-only
/*
 * The parallel bus on GPIO lines. The 80-system's WR* and the 68-system's E
 * differ only in polarity, which the device tree holds: both latch as the
 * strobe ends. A bus half as wide as a word takes the upper half first.
 *
 * The lines are ours alone, so the chip stays selected and set for writing. A
 * cycle is then one array write, if anything changes, and the strobe's edges.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/sched.h>

#include "compat.h"
#include "probe/probe.h"

#define MAX_WIDTH	16
#define LEVELS_UNKNOWN	ULONG_MAX

/**
 * struct hd667xx_gpio - a parallel bus
 * @bus: what the core sees
 * @lines: the data lines, lowest first, and then RS
 * @strobe: WR* or E
 * @levels: what @lines were last set to
 * @width: data lines
 * @word_bytes: bytes in the chip's word
 */
struct hd667xx_gpio {
	struct hd667xx_bus bus;
	struct gpio_desc *lines[MAX_WIDTH + 1];
	struct gpio_desc *strobe;
	unsigned long levels;
	unsigned int width, word_bytes;
};

static struct hd667xx_gpio *to_hd667xx_gpio(struct hd667xx_bus *bus)
{
	return container_of(bus, struct hd667xx_gpio, bus);
}

/* The array call is the one that returns errors on every kernel. */
static int hd667xx_gpio_strobe(struct hd667xx_gpio *port, unsigned long active)
{
	return gpiod_set_array_value_cansleep(1, &port->strobe, NULL, &active);
}

static int hd667xx_gpio_cycle(struct hd667xx_gpio *port, bool rs, unsigned int value)
{
	const struct hd667xx_timing *timing = READ_ONCE(port->bus.timing);
	unsigned long levels = (value & GENMASK(port->width - 1, 0)) | rs << port->width;
	int ret;

	if (levels != port->levels) {
		ret = gpiod_set_array_value_cansleep(port->width + 1, port->lines, NULL, &levels);
		port->levels = ret ? LEVELS_UNKNOWN : levels;
		if (ret)
			return ret;
	}
	ndelay(timing->setup_ns);

	ret = hd667xx_gpio_strobe(port, 1);
	ndelay(timing->pulse_ns);
	ret = hd667xx_gpio_strobe(port, 0) ?: ret;
	/* A strobe left active would latch whatever the next cycle sets up. */
	if (ret)
		hd667xx_gpio_strobe(port, 0);
	ndelay(timing->rest_ns);

	return ret;
}

static int hd667xx_gpio_word(struct hd667xx_gpio *port, bool rs, const u8 *data)
{
	unsigned int word = port->word_bytes == 2 ? data[0] << 8 | data[1] : data[0];
	int ret = 0;

	if (port->bus.ops.write_zero)
		ret = hd667xx_gpio_cycle(port, rs, word >> port->width);

	return ret ?: hd667xx_gpio_cycle(port, rs, word);
}

static int hd667xx_gpio_write(struct hd667xx_bus *bus, const struct hd667xx_burst *bursts,
			      unsigned int count)
{
	struct hd667xx_gpio *port = to_hd667xx_gpio(bus);
	unsigned int i;
	int ret;

	for (; count; bursts++, count--) {
		for (i = 0; i < bursts->len; i += port->word_bytes) {
			ret = hd667xx_gpio_word(port, bursts->rs, bursts->data + i);
			if (ret)
				return ret;
			cond_resched();
		}
	}

	return 0;
}

static int hd667xx_gpio_write_zero(struct hd667xx_bus *bus)
{
	return hd667xx_gpio_cycle(to_hd667xx_gpio(bus), false, 0);
}

static struct gpio_desc *hd667xx_gpio_get(struct device *dev, const char *name,
					  enum gpiod_flags flags)
{
	struct gpio_desc *line = devm_gpiod_get_optional(dev, name, flags);

	if (IS_ERR(line))
		dev_err_probe(dev, PTR_ERR(line), "cannot get %s-gpios\n", name);

	return line;
}

static int hd667xx_gpio_get_strobe(struct hd667xx_gpio *port,
				   const struct hd667xx_protocol *protocol)
{
	struct device *dev = port->bus.dev;
	struct gpio_desc *wr, *enable;

	wr = hd667xx_gpio_get(dev, "wr", GPIOD_OUT_LOW);
	if (IS_ERR(wr))
		return PTR_ERR(wr);
	enable = hd667xx_gpio_get(dev, "enable", GPIOD_OUT_LOW);
	if (IS_ERR(enable))
		return PTR_ERR(enable);

	if (!wr == !enable)
		return dev_err_probe(dev, -EINVAL,
				     "needs either wr-gpios (80-system) or enable-gpios (68-system)\n");
	if (wr && protocol->only_68_system)
		return dev_err_probe(dev, -EINVAL,
				     "wr-gpios: this chip is 68-system only; use enable-gpios\n");
	port->strobe = wr ?: enable;

	return PTR_ERR_OR_ZERO(hd667xx_gpio_get(dev, wr ? "rd" : "rw", GPIOD_OUT_LOW));
}

static int hd667xx_gpio_get_lines(struct hd667xx_gpio *port)
{
	unsigned int word_bits = port->word_bytes * BITS_PER_BYTE;
	struct device *dev = port->bus.dev;
	struct gpio_descs *data;
	struct gpio_desc *rs;

	data = devm_gpiod_get_array(dev, "data", GPIOD_OUT_LOW);
	if (IS_ERR(data))
		return dev_err_probe(dev, PTR_ERR(data), "cannot get data-gpios\n");
	if (data->ndescs != word_bits && data->ndescs != word_bits / 2)
		return dev_err_probe(dev, -EINVAL, "data-gpios has %u lines, not %u or %u\n",
				     data->ndescs, word_bits / 2, word_bits);

	rs = devm_gpiod_get(dev, "rs", GPIOD_OUT_LOW);
	if (IS_ERR(rs))
		return dev_err_probe(dev, PTR_ERR(rs), "cannot get rs-gpios\n");

	port->width = data->ndescs;
	memcpy(port->lines, data->desc, port->width * sizeof(*port->lines));
	port->lines[port->width] = rs;
	if (port->width < word_bits)
		port->bus.ops.write_zero = hd667xx_gpio_write_zero;

	return 0;
}

static void hd667xx_gpio_deselect(void *cs)
{
	gpiod_set_value_cansleep(cs, 0);
}

static int hd667xx_gpio_select(struct device *dev)
{
	struct gpio_desc *cs = hd667xx_gpio_get(dev, "cs", GPIOD_OUT_HIGH);

	return PTR_ERR_OR_ZERO(cs) ?: devm_add_action_or_reset(dev, hd667xx_gpio_deselect, cs);
}

static int hd667xx_gpio_probe(struct platform_device *pdev)
{
	const struct hd667xx_protocol *protocol = hd667xx_get_protocol(&pdev->dev);
	struct hd667xx_gpio *port;

	if (IS_ERR(protocol))
		return PTR_ERR(protocol);

	port = devm_kzalloc(&pdev->dev, sizeof(*port), GFP_KERNEL);
	if (!port)
		return -ENOMEM;

	port->word_bytes = protocol->word_bytes;
	port->bus.dev = &pdev->dev;
	port->bus.ops.write = hd667xx_gpio_write;
	port->bus.max_burst = U16_MAX;
	port->bus.parallel = true;

	/* The strobe comes first, so that the chip is never selected with it astray. */
	return hd667xx_gpio_get_strobe(port, protocol) ?:
	       hd667xx_gpio_get_lines(port) ?:
	       hd667xx_gpio_select(&pdev->dev) ?:
	       hd667xx_probe(&port->bus);
}

static void hd667xx_gpio_shutdown(struct platform_device *pdev)
{
	hd667xx_shutdown(&pdev->dev);
}

static const struct of_device_id hd667xx_gpio_of_ids[] = {
	{ .compatible = "hit,hd66705u" },
	{ .compatible = "hit,hd66724" },
	{ .compatible = "hit,hd66725" },
	{ .compatible = "hit,hd66750s" },
	{ .compatible = "hit,hd66760" },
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
