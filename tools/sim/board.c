// SPDX-License-Identifier: GPL-2.0-only
/* Creates the chips and devices of a board's device-tree node, and removes them again. */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/jiffies.h>
#include <linux/of_platform.h>
#include <linux/slab.h>

#include "chip.h"

static const char * const compatibles[] = {
	[SIM_PART_SUPPLY] = "sim,supply",
	[SIM_PART_GPIO] = "sim,gpio",
	[SIM_PART_PINS] = "sim,pins",
	[SIM_PART_BACKLIGHT] = "sim,backlight",
	[SIM_PART_SPI] = "sim,spi",
	[SIM_PART_I2C] = "sim,i2c",
	[SIM_PART_CHIP] = "sim,chip",
};

static enum sim_kind kind_of(const struct device_node *np)
{
	unsigned int kind;

	if (of_property_match_string(np, "sim,carries", "spi") >= 0)
		return SIM_PART_SPI;
	if (of_property_match_string(np, "sim,carries", "i2c") >= 0)
		return SIM_PART_I2C;
	for (kind = 0; kind < ARRAY_SIZE(compatibles); kind++)
		if (compatibles[kind] && of_device_is_compatible(np, compatibles[kind]))
			return kind;
	return SIM_PART_OTHER;
}

static struct sim_part *parts_end(struct sim_board *board)
{
	return board->parts + board->count;
}

struct sim_part *sim_board_part(struct sim_board *board, const struct device_node *np)
{
	struct sim_part *part;

	for (part = board->parts; part < parts_end(board); part++)
		if (part->np == np)
			return part;
	return NULL;
}

/* Returns the part for a device being probed, or NULL if the device is not on a board. */
struct sim_part *sim_part_of(struct platform_device *pdev)
{
	struct device *parent = pdev->dev.parent;
	struct device_node *grandparent = of_get_parent(parent->of_node);
	bool on_board = of_node_name_eq(grandparent, "hd667xx-sim");

	of_node_put(grandparent);
	return on_board ? sim_board_part(dev_get_drvdata(parent), pdev->dev.of_node) : NULL;
}

/* Waits for as long as a real bus would take, if "wire_time" is set. May sleep. */
void sim_board_delay(const struct sim_board *board, u64 wire_ns)
{
	unsigned long us = DIV_ROUND_UP_ULL(wire_ns, NSEC_PER_USEC);

	if (!board->wire_time)
		return;
	/* Allow no slack: an idle guest would always sleep for the maximum. */
	if (us > 10)
		usleep_range(us, us);
	else
		udelay(us);
}

static int limits_show(struct seq_file *s, void *data)
{
	struct sim_board *board = data;

	seq_printf(s, "%u %u %d\n", board->max_transfer, board->max_message,
		   board->quirks.max_num_msgs);
	return 0;
}

static int limits_store(void *data, char *text)
{
	struct sim_board *board = data;
	int transfer, message, messages;

	if (sscanf(text, "%d %d %d", &transfer, &message, &messages) != 3)
		return -EINVAL;
	if (transfer < 0 || transfer > U16_MAX || message < 0 || messages < 0)
		return -ERANGE;

	board->max_transfer = transfer;
	board->max_message = message;
	board->quirks.max_write_len = transfer;
	board->quirks.max_read_len = transfer;
	board->quirks.max_num_msgs = messages;
	return 0;
}

/* Advances jiffies, so that timers expire early, as they do when a stalled tick catches up. */
static int skip_jiffies_store(void *data, char *text)
{
	u8 count;
	int err = kstrtou8(text, 10, &count);

	if (err)
		return err;
	/* The jiffies lock is not exported, so another CPU's tick could race with this update. */
	if (num_online_cpus() > 1)
		return -EOPNOTSUPP;

	local_irq_disable();
	jiffies_64 += count;
	local_irq_enable();
	return 0;
}

static struct sim_part *input_of(const struct sim_part *part)
{
	const char *property = part->kind == SIM_PART_SUPPLY ? "in-supply" : "vin-supply";
	struct device_node *np = of_parse_phandle(part->np, property, 0);
	struct sim_part *input = sim_board_part(part->board, np);

	of_node_put(np);
	return input;
}

static int add_parts(struct sim_board *board)
{
	struct sim_part *part = board->parts;
	struct device_node *np;
	int err = 0;

	for_each_available_child_of_node(board->np, np) {
		part->board = board;
		part->np = of_node_get(np);
		part->kind = kind_of(np);
		part->real_host = of_find_property(np, "sim,carries", NULL);
		if (part->kind == SIM_PART_GPIO) {
			INIT_LIST_HEAD(&part->bank.chips);
			INIT_LIST_HEAD(&part->bank.watchers);
		}
		snprintf(part->name, sizeof(part->name), "%s.%s", board->np->full_name,
			 np->full_name);
		part++;
	}
	board->count = part - board->parts;

	for (part = board->parts; part < parts_end(board); part++)
		part->input = input_of(part);
	for (part = board->parts; part < parts_end(board); part++)
		if (!err && part->kind == SIM_PART_SUPPLY)
			err = sim_supply_init(part);
	for (part = board->parts; part < parts_end(board); part++)
		if (!err && part->kind == SIM_PART_CHIP)
			err = sim_chip_create(part);
	return err;
}

static int add_device(struct sim_board *board)
{
	struct sim_part *part;

	board->pdev = of_platform_device_create(board->np, board->np->full_name, NULL);
	if (!board->pdev)
		return -ENODEV;
	platform_set_drvdata(board->pdev, board);

	/*
	 * fw_devlink would delay a display's probe until its suppliers appear, but only on the
	 * first plug. Purge the links so that the driver must defer its probe every time.
	 * Purging also sets FWNODE_FLAG_NOT_DEVICE, which would block an overlay that uses the
	 * node later, so clear the flag.
	 */
	for (part = board->parts; part < parts_end(board); part++) {
		fw_devlink_purge_absent_suppliers(of_fwnode_handle(part->np));
		fwnode_clear_flag(of_fwnode_handle(part->np), FWNODE_FLAG_NOT_DEVICE);
	}
	return 0;
}

struct sim_board *sim_board_create(struct device_node *np, struct dentry *root)
{
	struct sim_board *board;
	int err;

	board = kzalloc(struct_size(board, parts, of_get_child_count(np)), GFP_KERNEL);
	if (!board)
		return ERR_PTR(-ENOMEM);
	board->np = of_node_get(np);
	spin_lock_init(&board->lock);
	INIT_LIST_HEAD(&board->chips);

	board->dir = debugfs_create_dir(np->full_name, root);
	sim_text_file(board->dir, "limits", board, limits_show, limits_store);
	sim_text_file(board->dir, "skip_jiffies", board, NULL, skip_jiffies_store);
	debugfs_create_bool("wire_time", 0600, board->dir, &board->wire_time);

	err = add_parts(board);
	if (!err)
		err = add_device(board);
	if (err) {
		sim_board_destroy(board);
		return ERR_PTR(err);
	}
	return board;
}

static bool is_named(const struct sim_part *part, const char *word, size_t len)
{
	const char *name = part->np->full_name;

	if (len == strlen("-bus") && str_has_prefix(word, "-bus"))
		return part->kind >= SIM_PART_SPI;
	return *word == '-' && len == strlen(name) + 1 && !strncmp(word + 1, name, len - 1);
}

/* Sets a bit in @held for each part named in @list. */
static int parse_held_back(struct sim_board *board, const char *list, unsigned long *held)
{
	for (list = skip_spaces(list); *list; list = skip_spaces(list)) {
		size_t len = strcspn(list, " ");
		bool found = false;
		unsigned int i;

		for (i = 0; i < board->count; i++) {
			if (is_named(&board->parts[i], list, len)) {
				__set_bit(i, held);
				found = true;
			}
		}
		if (!found) {
			pr_err("%pOF: \"%.*s\" matches no part\n", board->np, (int)len, list);
			return -EINVAL;
		}
		list += len;
	}
	return 0;
}

static int plug_part(struct sim_part *part)
{
	/* Drivers outside the emulator may be loaded later, by modalias. */
	bool binds_at_once = part->kind != SIM_PART_OTHER && !part->real_host;

	if (part->pdev)
		return 0;

	/* Linux 7.3 has a use-after-free on removing a regulator registered before its parent. */
	if (part->input) {
		if (plug_part(part->input))
			return -ENODEV;
		wait_for_device_probe();
	}

	part->pdev = of_platform_device_create(part->np, part->name, &part->board->pdev->dev);
	if (!part->pdev || (binds_at_once && !part->pdev->dev.driver)) {
		pr_err("cannot plug %pOF\n", part->np);
		return -ENODEV;
	}
	return 0;
}

int sim_board_plug(struct sim_board *board, const char *held_back)
{
	unsigned long *held = bitmap_zalloc(board->count, GFP_KERNEL);
	unsigned int kind, i;
	int err;

	if (!held)
		return -ENOMEM;
	err = parse_held_back(board, held_back, held);
	for (kind = 0; kind < SIM_PART_CHIP; kind++)
		for (i = 0; !err && i < board->count; i++)
			if (board->parts[i].kind == kind && !test_bit(i, held))
				err = plug_part(&board->parts[i]);
	bitmap_free(held);
	return err;
}

/* Children go first: the kernel warns if a regulator is removed before those that it supplies. */
static void unplug_part(struct sim_part *part)
{
	struct sim_part *child;

	for (child = part->board->parts; child < parts_end(part->board); child++)
		if (child->input == part)
			unplug_part(child);
	if (part->pdev)
		of_platform_device_destroy(&part->pdev->dev, NULL);
}

void sim_board_destroy(struct sim_board *board)
{
	struct sim_chip *chip, *next;
	struct sim_part *part;
	int kind;

	/* Remove the files first, so that no handler runs on a part that is being unplugged. */
	sim_for_each_chip(chip, board)
		sim_files_remove(chip->dir);
	sim_files_remove(board->dir);
	board->unplugging = true;

	for (kind = SIM_PART_OTHER; kind >= 0; kind--)
		for (part = board->parts; part < parts_end(board); part++)
			if (part->kind == kind && !part->input)
				unplug_part(part);
	if (board->pdev)
		of_platform_device_destroy(&board->pdev->dev, NULL);

	list_for_each_entry_safe(chip, next, &board->chips, node)
		sim_chip_destroy(chip);
	for (part = board->parts; part < parts_end(board); part++)
		of_node_put(part->np);
	of_node_put(board->np);
	kfree(board);
}
