// SPDX-License-Identifier: GPL-2.0-only
/* Probing a display, and the module itself. Everything is device-managed, so there is no remove. */

#include <linux/backlight.h>
#include <linux/debugfs.h>
#include <linux/module.h>

#include "compat.h"
#include "frontend/frontend.h"
#include "probe/board.h"
#include "probe/probe.h"

static struct dentry *debugfs_root;

static int get_lines(struct hd667xx *hd)
{
	hd->backlight = devm_of_find_backlight(hd->dev);
	if (IS_ERR(hd->backlight))
		return dev_err_probe(hd->dev, PTR_ERR(hd->backlight), "cannot get backlight\n");

	return hd667xx_reset_init(hd);
}

/* Everything that can defer the probe comes before the bus claims its devices. */
static int get_hardware(struct hd667xx *hd, struct hd667xx_bus *bus)
{
	const struct hd667xx_chip *chip = hd->chip;
	int ret;

	ret = hd667xx_read_board(hd, bus);
	if (ret)
		return ret;

	ret = hd667xx_link_init(&hd->link, bus, chip->protocol,
				hd667xx_clocks_us(&hd->state.board, chip->word_clocks));
	if (ret)
		return ret;

	ret = hd667xx_regulators_init(hd);
	if (ret)
		return ret;

	ret = hd667xx_check_ignored(hd);
	if (ret)
		return ret;

	ret = hd667xx_read_settings(hd);
	if (ret)
		return ret;

	ret = get_lines(hd);
	if (ret)
		return ret;

	return bus->ops.claim ? bus->ops.claim(bus) : 0;
}

static void remove_debugfs(void *dir)
{
	debugfs_remove(dir);
}

static int add_debugfs(struct hd667xx *hd)
{
	struct dentry *dir = debugfs_create_dir(dev_name(hd->dev), debugfs_root);

	debugfs_create_u64("frames", 0444, dir, &hd->picture.frames);
	debugfs_create_u64("bytes", 0444, dir, &hd->link.bytes);
	debugfs_create_u64("transfers", 0444, dir, &hd->link.transfers);
	debugfs_create_u64("errors", 0444, dir, &hd->link.errors);
	if (IS_ENABLED(CONFIG_DEBUG_FS))
		hd667xx_add_observations(hd, dir);

	return devm_add_action_or_reset(hd->dev, remove_debugfs, dir);
}

static int add_frontends(struct hd667xx *hd)
{
	static int (*const by_role[])(struct hd667xx *hd) = {
		[HD667XX_GRAPHICS] = hd667xx_add_kms,
		[HD667XX_TEXT] = hd667xx_add_text,
		[HD667XX_PANEL] = hd667xx_add_panel,
	};
	int ret;

	ret = hd667xx_add_keys(hd);
	if (ret)
		return ret;

	ret = hd667xx_add_icons(hd);
	if (ret)
		return ret;

	ret = hd667xx_add_ports(hd);
	if (ret)
		return ret;

	ret = hd667xx_add_lcd(hd);
	if (ret)
		return ret;

	return by_role[hd->state.board.role](hd);
}

static void stop(void *hd)
{
	hd667xx_stop(hd);
}

/**
 * hd667xx_probe() - drive the chip on a bus until its device is unbound
 * @bus: the bus, ready to write
 * @chip: the match data of the device
 *
 * Return: 0 or an error. A bus error does not fail the probe: the driver keeps trying.
 */
int hd667xx_probe(struct hd667xx_bus *bus, const struct hd667xx_chip *chip)
{
	struct device *dev = bus->dev;
	struct hd667xx *hd;
	int ret;

	hd = devm_kzalloc(dev, sizeof(*hd), GFP_KERNEL);
	if (!hd)
		return -ENOMEM;

	hd->dev = dev;
	hd->chip = chip;
	dev_set_drvdata(dev, hd);

	ret = hd667xx_machine_init(hd);
	if (ret)
		return ret;

	ret = get_hardware(hd, bus);
	if (ret)
		return ret;

	ret = hd667xx_picture_init(hd);
	if (ret)
		return ret;

	ret = add_debugfs(hd);
	if (ret)
		return ret;

	ret = devm_add_action(dev, stop, hd);
	if (ret)
		return ret;

	ret = add_frontends(hd);
	if (ret)
		return ret;

	hd667xx_log_ignored(dev);
	hd667xx_start(hd);

	return 0;
}
EXPORT_SYMBOL_HD667XX(hd667xx_probe);

void hd667xx_shutdown(struct device *dev)
{
	hd667xx_stop(dev_get_drvdata(dev));
}
EXPORT_SYMBOL_HD667XX(hd667xx_shutdown);

const struct dev_pm_ops hd667xx_pm_ops = {
	.suspend = hd667xx_suspend,
	.resume = hd667xx_resume,
	.freeze = hd667xx_suspend,
	.thaw = hd667xx_resume,
	.poweroff = hd667xx_suspend,
	.restore = hd667xx_restore,
};
EXPORT_SYMBOL_HD667XX(hd667xx_pm_ops);

const struct attribute_group *hd667xx_groups[] = {
	&hd667xx_setting_group, &hd667xx_status_group, &hd667xx_ignored_group, NULL
};
EXPORT_SYMBOL_HD667XX(hd667xx_groups);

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
