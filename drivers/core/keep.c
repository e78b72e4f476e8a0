// SPDX-License-Identifier: GPL-2.0-only
/*
 * A Vcc that must stay on after unbind, because the host still drives lines into
 * the chip. It waits here for the next probe, or until the device or the regulator
 * goes, and holds this module meanwhile.
 */

#include <linux/list.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>
#include <linux/slab.h>

#include "core/core.h"

struct kept_supply;

/**
 * struct ending - an event after which a supply cannot be kept
 * @kept: the supply
 * @dev: the device that it befalls, or NULL
 * @event: the event
 * @notifier: on that device's bus
 */
struct ending {
	struct kept_supply *kept;
	struct device *dev;
	unsigned long event;
	struct notifier_block notifier;
};

/**
 * struct kept_supply - an enabled regulator with no driver
 * @node: in kept_supplies
 * @regulator: the regulator; NULL once it has been let go
 * @consumer: the removal of the display's device
 * @provider: the unbinding of the regulator's
 */
struct kept_supply {
	struct list_head node;
	struct regulator *regulator;
	struct ending consumer, provider;
};

static LIST_HEAD(kept_supplies);
static DEFINE_MUTEX(kept_supplies_lock);

/* Take from the list the supply that is kept for @dev; for NULL, any that has been let go. */
static struct kept_supply *take(const struct device *dev)
{
	struct kept_supply *kept, *found = NULL;

	mutex_lock(&kept_supplies_lock);
	list_for_each_entry(kept, &kept_supplies, node) {
		if ((READ_ONCE(kept->regulator) ? kept->consumer.dev : NULL) == dev) {
			list_del(&kept->node);
			found = kept;
			break;
		}
	}
	mutex_unlock(&kept_supplies_lock);

	return found;
}

static void stop_waiting(struct ending *ending)
{
	if (ending->dev)
		bus_unregister_notifier(ending->dev->bus, &ending->notifier);
	put_device(ending->dev);
}

/* Returns the regulator, unless it has been let go. */
static struct regulator *release(struct kept_supply *kept)
{
	struct regulator *regulator;

	stop_waiting(&kept->consumer);
	stop_waiting(&kept->provider);
	regulator = kept->regulator;
	kfree(kept);
	module_put(THIS_MODULE);

	return regulator;
}

/* A notifier cannot unregister itself. */
static void release_ended(struct work_struct *work)
{
	struct kept_supply *kept;

	while ((kept = take(NULL)))
		release(kept);
}

static DECLARE_WORK(release_work, release_ended);

static int device_event(struct notifier_block *notifier, unsigned long event, void *dev)
{
	struct ending *ending = container_of(notifier, struct ending, notifier);
	struct regulator *regulator;

	if (event != ending->event || dev != ending->dev)
		return NOTIFY_DONE;

	regulator = xchg(&ending->kept->regulator, NULL);
	if (regulator) {
		regulator_disable(regulator);
		regulator_put(regulator);
		schedule_work(&release_work);
	}

	return NOTIFY_OK;
}

static void wait_for(struct kept_supply *kept, struct ending *ending, struct device *dev,
		     unsigned long event)
{
	*ending = (struct ending){ .kept = kept, .dev = get_device(dev), .event = event };
	ending->notifier.notifier_call = device_event;
	if (dev)
		bus_register_notifier(dev->bus, &ending->notifier);
}

/* The regulator's node may lie below that of the device whose driver provides it. */
static struct device *provider_of(struct device *dev)
{
	struct device_node *node = of_parse_phandle(dev->of_node, "vcc-supply", 0);
	struct device *provider;

	while (node && !node->fwnode.dev)
		node = of_get_next_parent(node);
	provider = node ? node->fwnode.dev : NULL;
	of_node_put(node);

	while (provider && !provider->bus)
		provider = provider->parent;

	return provider;
}

/* Take over an enabled Vcc. If that fails it is left on for good, which is safe too. */
void hd667xx_keep(struct device *dev, struct regulator *regulator)
{
	struct kept_supply *kept = kzalloc(sizeof(*kept), GFP_KERNEL);

	if (!kept)
		return;

	__module_get(THIS_MODULE);
	kept->regulator = regulator;
	wait_for(kept, &kept->consumer, dev, BUS_NOTIFY_REMOVED_DEVICE);
	wait_for(kept, &kept->provider, provider_of(dev), BUS_NOTIFY_UNBIND_DRIVER);

	mutex_lock(&kept_supplies_lock);
	list_add(&kept->node, &kept_supplies);
	mutex_unlock(&kept_supplies_lock);

	/* It may have ended before it was on the list. */
	schedule_work(&release_work);
}

/* The regulator that was kept for @dev, still enabled, or NULL. */
struct regulator *hd667xx_take_kept(struct device *dev)
{
	struct kept_supply *kept = take(dev);

	return kept ? release(kept) : NULL;
}

/* The work may have let go of the module, and yet be running. */
void hd667xx_keep_exit(void)
{
	flush_work(&release_work);
}
