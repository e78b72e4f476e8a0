// SPDX-License-Identifier: GPL-2.0-only
/* The output ports, as a GPIO controller. */

#include <linux/gpio/driver.h>
#include <linux/module.h>

#include "compat.h"
#include "frontend/frontend.h"

static HD667XX_GPIO_SETTER hd667xx_port_set(struct gpio_chip *gpio, unsigned int offset, int value)
{
	hd667xx_set_port(gpiochip_get_data(gpio), offset, value);

	return HD667XX_GPIO_DONE;
}

static int hd667xx_port_direction_output(struct gpio_chip *gpio, unsigned int offset, int value)
{
	hd667xx_set_port(gpiochip_get_data(gpio), offset, value);

	return 0;
}

static int hd667xx_port_get(struct gpio_chip *gpio, unsigned int offset)
{
	return hd667xx_get_port(gpiochip_get_data(gpio), offset);
}

static int hd667xx_port_get_direction(struct gpio_chip *gpio, unsigned int offset)
{
	return GPIO_LINE_DIRECTION_OUT;
}

int hd667xx_add_ports(struct hd667xx *hd)
{
	unsigned int ports = hd667xx_board(hd)->chip->ports;
	struct device *dev = hd667xx_device(hd);
	struct gpio_chip *gpio;

	if (!ports)
		return 0;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	gpio->label = dev_name(dev);
	gpio->parent = dev;
	gpio->owner = THIS_MODULE;
	gpio->base = -1;
	gpio->ngpio = ports;
	gpio->can_sleep = true;
	gpio->get_direction = hd667xx_port_get_direction;
	gpio->direction_output = hd667xx_port_direction_output;
	gpio->get = hd667xx_port_get;
	gpio->set = hd667xx_port_set;

	return devm_gpiochip_add_data(dev, gpio, hd);
}
