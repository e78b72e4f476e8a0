// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chain of regulators above a supply. A load switch, or a regulator in bypass,
 * puts out the voltage of its parent, but the regulator core does not pass the
 * parent's events on. So the voltage guard must find the parent, and listen there too.
 */

#include <linux/device.h>
#include <linux/regulator/driver.h>

#include "core/core.h"

static int ignore_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	return NOTIFY_DONE;
}

static int has_notifier(struct device *dev, const void *wanted)
{
	struct regulator_dev *rdev = container_of(dev, struct regulator_dev, dev);
	struct notifier_block *notifier;

	down_read(&rdev->notifier.rwsem);
	notifier = rcu_dereference_raw(rdev->notifier.head);
	while (notifier && notifier != wanted)
		notifier = rcu_dereference_raw(notifier->next);
	up_read(&rdev->notifier.rwsem);

	return !!notifier;
}

/* The regulators' class is not exported, so take it from one of them, among all @devices. */
static struct device *find_regulator(struct kset *devices, const struct notifier_block *notifier)
{
	typeof_member(struct device, class) class = NULL;
	struct device *dev;

	spin_lock(&devices->list_lock);
	list_for_each_entry(dev, &devices->list, kobj.entry) {
		if (dev->class && !strcmp(dev->class->name, "regulator")) {
			class = dev->class;
			break;
		}
	}
	spin_unlock(&devices->list_lock);

	return class_find_device(class, NULL, notifier, has_notifier);
}

/*
 * The regulator behind a consumer's handle; NULL if it is being removed. The kernel
 * has no call for this, so we register a notifier and see which regulator has it.
 * Unlike a walk of the device tree, that works whatever a regulator's driver calls
 * its input and wherever the property lies.
 */
static struct regulator_dev *rdev_of(struct hd667xx *hd, struct regulator *handle)
{
	struct notifier_block marker = { .notifier_call = ignore_event };
	struct device *dev;

	if (regulator_register_notifier(handle, &marker))
		return NULL;
	dev = find_regulator(hd->dev->kobj.kset, &marker);
	regulator_unregister_notifier(handle, &marker);

	/* The handle holds a reference of its own. */
	put_device(dev);

	return dev ? container_of(dev, struct regulator_dev, dev) : NULL;
}

/* This function and the next mirror regulator_get_voltage_rdev(). */
static bool has_own_voltage(const struct regulator_desc *desc)
{
	return desc->ops->get_voltage_sel || desc->ops->get_voltage || desc->ops->list_voltage ||
	       (desc->fixed_uV && desc->n_voltages == 1);
}

/* Whether a regulator now puts out its parent's voltage. If in doubt, it does. May sleep. */
bool hd667xx_passes_through(const struct hd667xx_regulator *regulator)
{
	struct regulator_dev *rdev = regulator->rdev;
	bool bypassed;

	if (!regulator->parent)
		return false;

	return !has_own_voltage(rdev->desc) || rdev->desc->ops->get_bypass(rdev, &bypassed) ||
	       bypassed;
}

/* A bit for each of the chip's supplies that follows the output of @source now. May sleep. */
unsigned long hd667xx_supplies_fed_by(const struct hd667xx_regulator *source)
{
	const struct hd667xx_regulator *each;
	unsigned long supplies = 0;
	unsigned int i;

	for (i = 0; i < HD667XX_SUPPLIES; i++) {
		for (each = source->hd->regulators[i]; each; each = each->parent) {
			if (each->rdev == source->rdev)
				supplies |= BIT(i);
			if (!hd667xx_passes_through(each))
				break;
		}
	}

	return supplies;
}

/* List a supply's regulators, up to the first that can never pass its input through. */
int hd667xx_chain_init(struct hd667xx *hd, enum hd667xx_supply supply, struct regulator *handle)
{
	struct hd667xx_regulator *each, **end = &hd->regulators[supply];
	const struct regulator_desc *desc;

	while (handle) {
		each = devm_kzalloc(hd->dev, sizeof(*each), GFP_KERNEL);
		if (!each)
			return -ENOMEM;
		each->hd = hd;
		each->handle = handle;
		each->rdev = rdev_of(hd, handle);
		if (!each->rdev)
			return dev_err_probe(hd->dev, -EPROBE_DEFER, "%s-supply is going away\n",
					     hd667xx_supply_names[supply]);
		*end = each;
		end = &each->parent;

		desc = each->rdev->desc;
		if (has_own_voltage(desc) && !desc->ops->get_bypass)
			break;
		handle = each->rdev->supply;
	}

	return 0;
}
