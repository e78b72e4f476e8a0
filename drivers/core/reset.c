// SPDX-License-Identifier: GPL-2.0-only
/*
 * The reset line, which several displays may share. A pulse resets every chip on the
 * line, so it waits until none is being talked to, and then tells the other displays.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/list.h>
#include <linux/of.h>
#include <linux/rwsem.h>
#include <linux/slab.h>

#include "core/core.h"

/**
 * struct hd667xx_reset_line - one line
 * @node: in reset_lines
 * @spec: how the device tree names it; the last argument is its flags
 * @gpio: the line
 * @lock: read to talk to a chip; written to change the line or @displays
 * @displays: those on it
 * @shared: more than one display has been on it, though some may have no driver now
 */
struct hd667xx_reset_line {
	struct list_head node;
	struct of_phandle_args spec;
	struct gpio_desc *gpio;
	struct rw_semaphore lock;
	struct list_head displays;
	bool shared;
};

static LIST_HEAD(reset_lines);
static DEFINE_MUTEX(reset_lines_lock);

/* Hold the chip in reset. Returns false, and does nothing, if the line is shared. */
bool hd667xx_reset_hold(struct hd667xx *hd)
{
	struct hd667xx_reset_line *line = hd->reset;
	bool alone;

	if (!line)
		return true;

	down_write(&line->lock);
	alone = !line->shared;
	if (alone)
		gpiod_set_value_cansleep(line->gpio, 1);
	up_write(&line->lock);

	return alone;
}

/* Not fsleep(): a long one counts jiffies, and ends early if they were behind when it began. */
static void sleep_at_least(unsigned int us)
{
	usleep_range(us, us + us / 8);
}

/* From the end of a reset until the chip listens. */
static unsigned int start_up_us(const struct hd667xx *hd)
{
	return max_t(unsigned int, HD667XX_OSCILLATOR_US,
		     hd667xx_clocks_us(&hd->state.board, hd->chip->reset_clocks));
}

/* Wait as long as a reset takes. */
void hd667xx_reset_wait(struct hd667xx *hd)
{
	sleep_at_least(hd->chip->reset_us + start_up_us(hd));
}

/* The pulse suits the slowest chip on the line. */
void hd667xx_reset_pulse(struct hd667xx *hd)
{
	struct hd667xx_reset_line *line = hd->reset;
	unsigned int pulse_us = 0, wait_us = 0;
	struct hd667xx *each;

	down_write(&line->lock);
	list_for_each_entry(each, &line->displays, reset_node) {
		pulse_us = max(pulse_us, each->chip->reset_us);
		wait_us = max(wait_us, start_up_us(each));
		if (each != hd)
			hd667xx_post(each, HD667XX_EVENT_WAS_RESET);
	}

	gpiod_set_value_cansleep(line->gpio, 1);
	sleep_at_least(pulse_us);
	gpiod_set_value_cansleep(line->gpio, 0);
	sleep_at_least(wait_us);
	up_write(&line->lock);
}

/* Keep pulses away while we talk to the chip. Returns whether another display is on the line. */
bool hd667xx_reset_lock(struct hd667xx *hd)
{
	if (!hd->reset)
		return false;

	down_read(&hd->reset->lock);

	return !list_is_singular(&hd->reset->displays);
}

void hd667xx_reset_unlock(struct hd667xx *hd)
{
	if (hd->reset)
		up_read(&hd->reset->lock);
}

static struct hd667xx_reset_line *new_line(struct device *dev, const struct of_phandle_args *spec)
{
	struct hd667xx_reset_line *line;
	struct gpio_desc *gpio;

	gpio = gpiod_get(dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(gpio))
		return ERR_PTR(dev_err_probe(dev, PTR_ERR(gpio), "cannot get reset-gpios\n"));

	line = kzalloc(sizeof(*line), GFP_KERNEL);
	if (!line) {
		gpiod_put(gpio);
		return ERR_PTR(-ENOMEM);
	}

	line->spec = *spec;
	of_node_get(line->spec.np);
	line->gpio = gpio;
	init_rwsem(&line->lock);
	INIT_LIST_HEAD(&line->displays);
	list_add(&line->node, &reset_lines);

	return line;
}

static struct hd667xx_reset_line *get_line(struct device *dev, const struct of_phandle_args *spec)
{
	unsigned int cells = max(spec->args_count - 1, 1);
	struct hd667xx_reset_line *line;

	list_for_each_entry(line, &reset_lines, node) {
		if (line->spec.np != spec->np ||
		    memcmp(line->spec.args, spec->args, cells * sizeof(*spec->args)))
			continue;
		if (!memcmp(line->spec.args, spec->args, spec->args_count * sizeof(*spec->args)))
			return line;

		dev_err(dev, "reset-gpios: another display has this line with other flags\n");
		return ERR_PTR(-EINVAL);
	}

	return new_line(dev, spec);
}

static void leave_line(void *data)
{
	struct hd667xx *hd = data;
	struct hd667xx_reset_line *line = hd->reset;

	mutex_lock(&reset_lines_lock);
	down_write(&line->lock);
	list_del(&hd->reset_node);
	up_write(&line->lock);

	if (list_empty(&line->displays)) {
		list_del(&line->node);
		gpiod_put(line->gpio);
		of_node_put(line->spec.np);
		kfree(line);
	}
	mutex_unlock(&reset_lines_lock);
}

int hd667xx_reset_init(struct hd667xx *hd)
{
	struct device_node *node = hd->dev->of_node;
	struct hd667xx_reset_line *line;
	struct of_phandle_args spec;
	const char *property;
	int ret;

	/* gpiolib still takes the singular. */
	property = of_find_property(node, "reset-gpio", NULL) ? "reset-gpio" : "reset-gpios";
	ret = of_parse_phandle_with_args(node, property, "#gpio-cells", 0, &spec);
	if (ret == -ENOENT)
		return 0;
	if (ret)
		return dev_err_probe(hd->dev, ret, "cannot get reset-gpios\n");

	mutex_lock(&reset_lines_lock);
	line = get_line(hd->dev, &spec);
	if (!IS_ERR(line)) {
		down_write(&line->lock);
		line->shared |= !list_empty(&line->displays);
		list_add(&hd->reset_node, &line->displays);
		hd->reset = line;
		up_write(&line->lock);
	}
	mutex_unlock(&reset_lines_lock);
	of_node_put(spec.np);
	if (IS_ERR(line))
		return PTR_ERR(line);

	return devm_add_action_or_reset(hd->dev, leave_line, hd);
}
