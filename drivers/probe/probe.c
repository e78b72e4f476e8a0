// SPDX-License-Identifier: GPL-2.0-only
/* Putting a display together. Everything is device-managed, so there is no remove. */

#include <linux/backlight.h>
#include <linux/debugfs.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/of.h>

#include "core/core.h"
#include "frontend/frontend.h"

static const struct of_device_id chips[] __maybe_unused = {
	{ .compatible = "hit,hd66705u", .data = &hd667xx_hd66705u },
	{ .compatible = "hit,hd66724", .data = &hd667xx_hd66724 },
	{ .compatible = "hit,hd66725", .data = &hd667xx_hd66725 },
	{ .compatible = "hit,hd66750s", .data = &hd667xx_hd66750s },
	{ .compatible = "hit,hd66760", .data = &hd667xx_hd66760 },
	{ .compatible = "hit,hd66764", .data = &hd667xx_hd66764 },
	{ }
};

static struct dentry *debugfs_root;

static const struct hd667xx_chip *chip_of(struct device *dev)
{
	const struct of_device_id *id = of_match_node(chips, dev->of_node);

	return id ? id->data : NULL;
}

/**
 * hd667xx_get_protocol() - what a device's chip asks of its bus
 * @dev: the device
 *
 * Return: the protocol, or an error pointer.
 */
const struct hd667xx_protocol *hd667xx_get_protocol(struct device *dev)
{
	const struct hd667xx_chip *chip = chip_of(dev);

	if (!chip)
		return ERR_PTR(dev_err_probe(dev, -ENODEV, "needs a device-tree node\n"));

	return chip->protocol;
}
EXPORT_SYMBOL_GPL(hd667xx_get_protocol);

static int get_lines(struct hd667xx *hd)
{
	hd->backlight = devm_of_find_backlight(hd->dev);
	if (IS_ERR(hd->backlight))
		return dev_err_probe(hd->dev, PTR_ERR(hd->backlight), "cannot get backlight\n");

	hd->reset = devm_gpiod_get_optional(hd->dev, "reset", GPIOD_OUT_HIGH);
	if (IS_ERR(hd->reset))
		return dev_err_probe(hd->dev, PTR_ERR(hd->reset), "cannot get reset-gpios\n");

	return 0;
}

static void remove_counters(void *dir)
{
	debugfs_remove(dir);
}

static int add_counters(struct hd667xx *hd)
{
	struct dentry *dir = debugfs_create_dir(dev_name(hd->dev), debugfs_root);

	debugfs_create_u64("frames", 0444, dir, &hd->frames);
	debugfs_create_u64("bytes", 0444, dir, &hd->link.bytes);
	debugfs_create_u64("transfers", 0444, dir, &hd->link.transfers);
	debugfs_create_u64("errors", 0444, dir, &hd->link.errors);

	return devm_add_action_or_reset(hd->dev, remove_counters, dir);
}

static int add_frontends(struct hd667xx *hd)
{
	static int (*const by_role[])(struct hd667xx *hd) = {
		[HD667XX_GRAPHICS] = hd667xx_add_kms,
		[HD667XX_TEXT] = hd667xx_add_text,
		[HD667XX_PANEL] = hd667xx_add_panel,
	};

	return hd667xx_add_keys(hd) ?: hd667xx_add_icons(hd) ?: hd667xx_add_ports(hd) ?:
	       hd667xx_add_lcd(hd) ?: by_role[hd->state.board.role](hd);
}

static void stop(void *hd)
{
	hd667xx_stop(hd);
}

/**
 * hd667xx_probe() - drive the chip on a bus until its device is unbound
 * @bus: the bus, ready to write
 *
 * Return: 0 or an error. A bus that fails is none: the driver keeps trying.
 */
int hd667xx_probe(struct hd667xx_bus *bus)
{
	struct device *dev = bus->dev;
	struct hd667xx *hd;
	int ret;

	hd = devm_kzalloc(dev, sizeof(*hd), GFP_KERNEL);
	if (!hd)
		return -ENOMEM;

	hd->dev = dev;
	hd->chip = chip_of(dev);
	hd->shown = HD667XX_SLEEP;
	hd->backlit = true;
	mutex_init(&hd->lock);
	mutex_init(&hd->guard);
	dev_set_drvdata(dev, hd);

	ret = hd667xx_sync_init(hd) ?:
	      hd667xx_read_board(hd) ?:
	      hd667xx_link_init(hd, bus) ?:
	      hd667xx_supplies_init(hd) ?:
	      hd667xx_read_settings(hd) ?:
	      get_lines(hd) ?:
	      (bus->ops.claim ? bus->ops.claim(bus) : 0) ?:
	      hd667xx_picture_init(hd) ?:
	      add_counters(hd) ?:
	      devm_add_action(dev, stop, hd) ?:
	      add_frontends(hd);
	if (ret)
		return ret;

	hd667xx_start(hd);

	return 0;
}
EXPORT_SYMBOL_GPL(hd667xx_probe);

static int __init hd667xx_init(void)
{
	hd667xx_sysfs_init();
	debugfs_root = debugfs_create_dir("hd667xx", NULL);

	return 0;
}

/* Built in, this must precede the bus drivers. */
subsys_initcall(hd667xx_init);

static void __exit hd667xx_exit(void)
{
	debugfs_remove(debugfs_root);
}
module_exit(hd667xx_exit);

MODULE_DESCRIPTION("Hitachi HD667xx LCD controllers");
MODULE_LICENSE("GPL");
