// SPDX-License-Identifier: GPL-2.0-only
/*
 * A Vcc that must stay on after unbind, because the host still drives lines into
 * the chip. It waits here for the next probe, or for the device to be removed,
 * and holds this module meanwhile.
 */

#include <linux/list.h>
#include <linux/module.h>
#include <linux/regulator/consumer.h>
#include <linux/slab.h>

#include "core/core.h"

/**
 * struct kept_supply - an enabled regulator with no driver
 * @node: in kept_supplies
 * @dev: its consumer
 * @regulator: the regulator
 * @notifier: hears of the device's removal
 * @removed: which has happened
 */
struct kept_supply {
	struct list_head node;
	struct device *dev;
	struct regulator *regulator;
	struct notifier_block notifier;
	bool removed;
};

static LIST_HEAD(kept_supplies);
static DEFINE_MUTEX(kept_supplies_lock);

/* Take the entry of @dev from the list; for NULL, any whose device is gone. */
static struct kept_supply *take(const struct device *dev)
{
	struct kept_supply *kept, *found = NULL;

	mutex_lock(&kept_supplies_lock);
	list_for_each_entry(kept, &kept_supplies, node) {
		if (dev ? kept->dev == dev : READ_ONCE(kept->removed)) {
			list_del(&kept->node);
			found = kept;
			break;
		}
	}
	mutex_unlock(&kept_supplies_lock);

	return found;
}

static void release(struct kept_supply *kept)
{
	bus_unregister_notifier(kept->dev->bus, &kept->notifier);
	put_device(kept->dev);
	kfree(kept);
	module_put(THIS_MODULE);
}

/* A notifier cannot unregister itself. */
static void release_removed(struct work_struct *work)
{
	struct kept_supply *kept;

	while ((kept = take(NULL)))
		release(kept);
}

static DECLARE_WORK(release_work, release_removed);

static int device_event(struct notifier_block *notifier, unsigned long event, void *dev)
{
	struct kept_supply *kept = container_of(notifier, struct kept_supply, notifier);

	if (event != BUS_NOTIFY_REMOVED_DEVICE || dev != kept->dev)
		return NOTIFY_DONE;

	regulator_disable(kept->regulator);
	regulator_put(kept->regulator);
	WRITE_ONCE(kept->removed, true);
	schedule_work(&release_work);

	return NOTIFY_OK;
}

/* Take over an enabled regulator. If that fails it is left on for good, which is safe too. */
void hd667xx_keep(struct device *dev, struct regulator *regulator)
{
	struct kept_supply *kept = kzalloc(sizeof(*kept), GFP_KERNEL);

	if (!kept)
		return;

	__module_get(THIS_MODULE);
	kept->dev = get_device(dev);
	kept->regulator = regulator;
	kept->notifier.notifier_call = device_event;
	mutex_lock(&kept_supplies_lock);
	list_add(&kept->node, &kept_supplies);
	mutex_unlock(&kept_supplies_lock);
	bus_register_notifier(dev->bus, &kept->notifier);
}

/* The regulator that was kept for @dev, still enabled, or NULL. */
struct regulator *hd667xx_take_kept(struct device *dev)
{
	struct kept_supply *kept = take(dev);
	struct regulator *regulator;

	if (!kept)
		return NULL;

	regulator = kept->regulator;
	release(kept);

	return regulator;
}

/* The work may have let go of the module, and yet be running. */
void hd667xx_keep_exit(void)
{
	flush_work(&release_work);
}
