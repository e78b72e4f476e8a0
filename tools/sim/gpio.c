// SPDX-License-Identifier: GPL-2.0-only
/* The emulated GPIO bank. Undriven lines are pulled to their inactive level. */
#include <linux/gpio/driver.h>
#include <linux/irqdomain.h>

#include "chip.h"
#include "compat.h"

void sim_bank_watch(struct sim_part *bank, struct sim_watcher *watcher)
{
	spin_lock_irq(&bank->board->lock);
	list_add_tail(&watcher->node, &bank->bank.watchers);
	spin_unlock_irq(&bank->board->lock);
}

void sim_bank_unwatch(struct sim_part *bank, struct sim_watcher *watcher)
{
	spin_lock_irq(&bank->board->lock);
	list_del(&watcher->node);
	spin_unlock_irq(&bank->board->lock);
}

/* Counts the GPIO call for each chip, and returns an error if an injected fault fails it. */
static int check_faults(struct sim_bank *bank)
{
	struct sim_chip *chip;
	int err = 0;

	list_for_each_entry(chip, &bank->chips, bank_node) {
		sim_chip_update_clock(chip);
		chip->counter[SIM_GPIO_CALLS]++;
		if (!err)
			err = sim_parallel_check_fault(chip, sim_bank_levels(bank));
	}
	return err;
}

static int propagate(struct sim_bank *bank, u64 before)
{
	struct sim_watcher *watcher;
	struct sim_chip *chip;
	int err = 0;

	list_for_each_entry(chip, &bank->chips, bank_node) {
		int status = sim_chip_set_lines(chip, sim_bank_levels(bank));

		if (status)
			err = status;
		sim_inputs_check_gpios(chip);
	}
	list_for_each_entry(watcher, &bank->watchers, node)
		watcher->changed(watcher, before, sim_bank_levels(bank));
	return err;
}

/* Sets the lines in @mask to @levels, and changes the direction of @to_output and @to_input. */
static int drive(struct gpio_chip *gc, u64 mask, u64 levels, u64 to_output, u64 to_input)
{
	struct sim_part *part = gpiochip_get_data(gc);
	struct sim_bank *bank = &part->bank;
	u64 outputs, driven, before;
	unsigned long flags;
	int err;

	might_sleep_if(gc->can_sleep);
	spin_lock_irqsave(&part->board->lock, flags);
	before = sim_bank_levels(bank);
	outputs = bank->outputs;
	driven = bank->driven;
	bank->freed &= ~to_output;
	bank->outputs = (outputs | to_output) & ~to_input;
	bank->driven = (driven & ~mask) | (levels & mask);

	err = check_faults(bank);
	if (err) {
		bank->outputs = outputs;
		bank->driven = driven;
	} else {
		err = propagate(bank, before);
	}
	spin_unlock_irqrestore(&part->board->lock, flags);
	return err;
}

static sim_gpio_status sim_gpio_set(struct gpio_chip *gc, unsigned int line, int level)
{
	return sim_gpio_return(drive(gc, BIT_ULL(line), level ? U64_MAX : 0, 0, 0));
}

static u64 to_u64(const struct gpio_chip *gc, const unsigned long *bitmap)
{
	u64 value;

	bitmap_to_arr64(&value, bitmap, gc->ngpio);
	return value;
}

static sim_gpio_status sim_gpio_set_multiple(struct gpio_chip *gc, unsigned long *mask,
					     unsigned long *bits)
{
	return sim_gpio_return(drive(gc, to_u64(gc, mask), to_u64(gc, bits), 0, 0));
}

static int sim_gpio_direction_output(struct gpio_chip *gc, unsigned int line, int level)
{
	return drive(gc, BIT_ULL(line), level ? U64_MAX : 0, BIT_ULL(line), 0);
}

static int sim_gpio_direction_input(struct gpio_chip *gc, unsigned int line)
{
	return drive(gc, 0, 0, 0, BIT_ULL(line));
}

static int sim_gpio_get_direction(struct gpio_chip *gc, unsigned int line)
{
	struct sim_part *part = gpiochip_get_data(gc);

	return part->bank.outputs & BIT_ULL(line) ? GPIO_LINE_DIRECTION_OUT :
						    GPIO_LINE_DIRECTION_IN;
}

static u64 sample(struct gpio_chip *gc, u64 mask)
{
	struct sim_part *part = gpiochip_get_data(gc);
	struct sim_chip *chip;
	unsigned long flags;
	u64 levels;

	might_sleep_if(gc->can_sleep);
	spin_lock_irqsave(&part->board->lock, flags);
	levels = sim_bank_levels(&part->bank);
	list_for_each_entry(chip, &part->bank.chips, bank_node) {
		if (!(chip->wiring.data & mask))
			continue;
		sim_chip_update_clock(chip);
		sim_parallel_sampled(chip);
		levels = sim_lines_at_host(chip, levels);
	}
	if (part->bank.blind_outputs)
		levels &= ~part->bank.outputs;
	spin_unlock_irqrestore(&part->board->lock, flags);
	return levels & mask;
}

static int sim_gpio_get(struct gpio_chip *gc, unsigned int line)
{
	return !!sample(gc, BIT_ULL(line));
}

static int sim_gpio_get_multiple(struct gpio_chip *gc, unsigned long *mask, unsigned long *bits)
{
	u64 wanted = to_u64(gc, mask);
	u64 levels = (to_u64(gc, bits) & ~wanted) | sample(gc, wanted);

	bitmap_from_arr64(bits, &levels, gc->ngpio);
	return 0;
}

static void sim_gpio_free(struct gpio_chip *gc, unsigned int line)
{
	struct sim_part *part = gpiochip_get_data(gc);
	unsigned long flags;

	spin_lock_irqsave(&part->board->lock, flags);
	part->bank.freed |= BIT_ULL(line);
	spin_unlock_irqrestore(&part->board->lock, flags);
}

static int sim_gpio_to_irq(struct gpio_chip *gc, unsigned int line)
{
	struct sim_part *part = gpiochip_get_data(gc);

	return irq_create_mapping(part->bank.irqs.domain, line) ?: -ENXIO;
}

static int sim_gpio_probe(struct platform_device *pdev)
{
	struct sim_part *part = sim_part_of(pdev);
	struct device *dev = &pdev->dev;
	struct gpio_chip *gc;
	u32 lines = 0;
	int err;

	if (!part)
		return -ENODEV;
	of_property_read_u32(part->np, "ngpios", &lines);
	if (!lines || lines > SIM_MAX_LINES)
		return dev_err_probe(dev, -EINVAL, "ngpios must be 1 to %d\n", SIM_MAX_LINES);

	gc = devm_kzalloc(dev, sizeof(*gc), GFP_KERNEL);
	if (!gc)
		return -ENOMEM;
	gc->label = part->name;
	gc->parent = dev;
	gc->base = -1;
	gc->ngpio = lines;
	gc->can_sleep = of_property_read_bool(part->np, "sim,can-sleep");
	part->bank.blind_outputs = of_property_read_bool(part->np, "sim,blind-outputs");
	gc->free = sim_gpio_free;
	gc->get = sim_gpio_get;
	gc->get_multiple = sim_gpio_get_multiple;
	gc->set = sim_gpio_set;
	gc->set_multiple = sim_gpio_set_multiple;
	if (!of_property_read_bool(part->np, "sim,outputs-only")) {
		gc->get_direction = sim_gpio_get_direction;
		gc->direction_input = sim_gpio_direction_input;
	}
	gc->direction_output = sim_gpio_direction_output;
	gc->to_irq = sim_gpio_to_irq;

	err = sim_irqs_register(dev, part, lines);
	if (err)
		return err;
	if (IS_ENABLED(CONFIG_PINCTRL) && of_property_read_bool(part->np, "sim,pin-controller")) {
		err = sim_pinctrl_register(dev);
		if (err)
			return err;
	}
	return devm_gpiochip_add_data(dev, gc, part);
}

SIM_PART_DRIVER(gpio);
