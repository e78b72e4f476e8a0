// SPDX-License-Identifier: GPL-2.0-only
/* The output ports, as a GPIO controller. */

#include <linux/gpio/driver.h>
#include <linux/module.h>

#include "compat.h"
#include "core/core.h"
#include "frontend/frontend.h"

static void set_port(struct gpio_chip *gpio, unsigned int offset, int value)
{
	struct hd667xx *hd = gpiochip_get_data(gpio);

	mutex_lock(&hd->lock);
	hd->state.ports = (hd->state.ports & ~BIT(offset)) | (value ? BIT(offset) : 0);
	hd667xx_sync(hd);
	mutex_unlock(&hd->lock);
}

static HD667XX_GPIO_SETTER hd667xx_port_set(struct gpio_chip *gpio, unsigned int offset, int value)
{
	set_port(gpio, offset, value);

	return HD667XX_GPIO_DONE;
}

static int hd667xx_port_direction_output(struct gpio_chip *gpio, unsigned int offset, int value)
{
	set_port(gpio, offset, value);

	return 0;
}

static int hd667xx_port_get(struct gpio_chip *gpio, unsigned int offset)
{
	struct hd667xx *hd = gpiochip_get_data(gpio);

	return !!(READ_ONCE(hd->state.ports) & BIT(offset));
}

static int hd667xx_port_get_direction(struct gpio_chip *gpio, unsigned int offset)
{
	return GPIO_LINE_DIRECTION_OUT;
}

int hd667xx_add_ports(struct hd667xx *hd)
{
	struct gpio_chip *gpio;

	if (!hd->chip->ports)
		return 0;

	gpio = devm_kzalloc(hd->dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	gpio->label = dev_name(hd->dev);
	gpio->parent = hd->dev;
	gpio->owner = THIS_MODULE;
	gpio->base = -1;
	gpio->ngpio = hd->chip->ports;
	gpio->can_sleep = true;
	gpio->get_direction = hd667xx_port_get_direction;
	gpio->direction_output = hd667xx_port_direction_output;
	gpio->get = hd667xx_port_get;
	gpio->set = hd667xx_port_set;

	return devm_gpiochip_add_data(hd->dev, gpio, hd);
}
