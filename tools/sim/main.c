// SPDX-License-Identifier: GPL-2.0-only
/* Module setup, and the debugfs files that plug and unplug boards. */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/mutex.h>

#include "chip.h"

#define BOARDS_PATH	"/hd667xx-sim"

static struct dentry *root;
static LIST_HEAD(boards);
static DEFINE_MUTEX(boards_lock);

/* Logs the chips' final state. Registered before any board, so shut down after every display. */
static struct platform_device *shutdown_device;

static void report_shutdown(struct platform_device *pdev)
{
	struct sim_board *board;
	struct sim_chip *chip;

	mutex_lock(&boards_lock);
	list_for_each_entry(board, &boards, node)
		sim_for_each_chip(chip, board)
			sim_report_shutdown(chip);
	mutex_unlock(&boards_lock);
}

static struct platform_driver shutdown_driver = {
	.shutdown = report_shutdown,
	.driver.name = "hd667xx-sim",
};

static struct platform_driver * const drivers[] = {
	&sim_supply_driver, &sim_gpio_driver, &sim_pins_driver, &sim_backlight_driver,
	&sim_spi_driver, &sim_i2c_driver, &sim_spi_lines_driver, &sim_i2c_lines_driver,
	&sim_designware_driver, &shutdown_driver,
};

static struct sim_board *find_plugged(const char *name)
{
	struct sim_board *board;

	list_for_each_entry(board, &boards, node)
		if (of_node_name_eq(board->np, name))
			return board;
	return NULL;
}

static struct sim_board *create_board(const char *name)
{
	struct device_node *parent = of_find_node_by_path(BOARDS_PATH);
	struct device_node *np = parent ? of_get_child_by_name(parent, name) : NULL;
	struct sim_board *board;

	of_node_put(parent);
	if (!np) {
		pr_err("no board \"%s\" in " BOARDS_PATH "\n", name);
		return ERR_PTR(-ENODEV);
	}
	board = sim_board_create(np, root);
	of_node_put(np);
	if (!IS_ERR(board))
		list_add(&board->node, &boards);
	return board;
}

static void unplug(struct sim_board *board)
{
	list_del(&board->node);
	sim_board_destroy(board);
}

static int plug(const char *name, const char *held_back)
{
	struct sim_board *plugged, *board;
	int err;

	mutex_lock(&boards_lock);
	plugged = find_plugged(name);
	board = plugged ?: create_board(name);
	err = PTR_ERR_OR_ZERO(board);
	if (!err) {
		err = sim_board_plug(board, held_back);
		if (err && !plugged)
			unplug(board);
	}
	mutex_unlock(&boards_lock);
	return err;
}

static int plug_store(void *unused, char *text)
{
	const char *name = strsep(&text, " ");

	return plug(name, text ?: "");
}

static int unplug_store(void *unused, char *text)
{
	struct sim_board *board;

	mutex_lock(&boards_lock);
	board = find_plugged(text);
	if (board)
		unplug(board);
	mutex_unlock(&boards_lock);
	return board ? 0 : -ENODEV;
}

static int broken_show(struct seq_file *s, void *unused)
{
	sim_violations_show(NULL, s);
	return 0;
}

static void plug_at_boot(void)
{
	struct device_node *parent = of_find_node_by_path(BOARDS_PATH);
	struct device_node *np;

	for_each_available_child_of_node(parent, np)
		if (of_property_read_bool(np, "sim,plugged") && plug(np->full_name, ""))
			pr_err("cannot plug %pOF\n", np);
	of_node_put(parent);
}

static int __init sim_init(void)
{
	int err = platform_register_drivers(drivers, ARRAY_SIZE(drivers));

	if (err)
		return err;
	shutdown_device = platform_device_register_simple("hd667xx-sim", PLATFORM_DEVID_NONE, NULL,
							  0);
	if (IS_ERR(shutdown_device)) {
		platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
		return PTR_ERR(shutdown_device);
	}

	root = debugfs_create_dir("hd667xx-sim", NULL);
	sim_text_file(root, "plug", NULL, NULL, plug_store);
	sim_text_file(root, "unplug", NULL, NULL, unplug_store);
	sim_text_file(root, "broken", NULL, broken_show, NULL);
	sim_text_file(root, "rules", NULL, sim_rules_show, NULL);
	if (IS_ENABLED(CONFIG_OF_OVERLAY))
		sim_overlay_init(root);
	plug_at_boot();
	return 0;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	struct sim_board *board, *next;

	list_for_each_entry_safe(board, next, &boards, node)
		unplug(board);
	sim_files_remove(root);
	if (IS_ENABLED(CONFIG_OF_OVERLAY))
		sim_overlay_exit();
	sim_violations_clear(NULL);
	platform_device_unregister(shutdown_device);
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Emulated boards with Hitachi HD667xx LCD controllers");
MODULE_AUTHOR("The hd667xx developers");
MODULE_LICENSE("GPL");
