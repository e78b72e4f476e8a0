// SPDX-License-Identifier: GPL-2.0-only
/* Helpers for debugfs files that are read and written as text. */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/slab.h>

#include "chip.h"

#define MAX_TEXT	(64 * 1024)

/* Has either @show and @store, which may sleep, or a chip's @file, run under the board's lock. */
struct text_file {
	struct list_head node;
	struct dentry *dir;
	void *data;
	int (*show)(struct seq_file *s, void *data);
	int (*store)(void *data, char *text);
	const struct sim_file *file;
};

static LIST_HEAD(text_files);
static DEFINE_MUTEX(text_files_lock);

static int text_show(struct seq_file *s, void *unused)
{
	struct text_file *f = s->private;
	struct sim_chip *chip = f->data;

	if (f->show)
		return f->show(s, f->data);
	if (!f->file || !f->file->show)
		return -EPERM;

	spin_lock_irq(&chip->board->lock);
	sim_chip_update_clock(chip);
	f->file->show(chip, s);
	spin_unlock_irq(&chip->board->lock);
	return 0;
}

static int text_store(struct text_file *f, char *text)
{
	struct sim_chip *chip = f->data;
	int err;

	if (f->store)
		return f->store(f->data, text);
	if (!f->file || !f->file->store)
		return -EPERM;

	spin_lock_irq(&chip->board->lock);
	sim_chip_update_clock(chip);
	err = f->file->store(chip, text);
	sim_chip_update_display(chip);
	spin_unlock_irq(&chip->board->lock);
	return err;
}

static int text_open(struct inode *inode, struct file *file)
{
	struct text_file *f = inode->i_private;

	/* Start with a large buffer, or seq_file renders the panel again each time it grows. */
	if (f->show == sim_panel_show)
		return single_open_size(file, text_show, f, SIM_MAX_PANEL_FILE);
	return single_open(file, text_show, f);
}

static ssize_t text_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	struct seq_file *s = file->private_data;
	char *text;
	int err;

	if (len > MAX_TEXT)
		return -E2BIG;
	text = memdup_user_nul(buf, len);
	if (IS_ERR(text))
		return PTR_ERR(text);
	err = text_store(s->private, strim(text));
	kfree(text);
	return err ? err : len;
}

static const struct file_operations text_fops = {
	.owner = THIS_MODULE,
	.open = text_open,
	.read = seq_read,
	.write = text_write,
	.llseek = seq_lseek,
	.release = single_release,
};

static void add_file(const char *name, const struct text_file *like, bool shows, bool stores)
{
	struct text_file *f = kmemdup(like, sizeof(*like), GFP_KERNEL);

	if (!f)
		return;
	mutex_lock(&text_files_lock);
	list_add(&f->node, &text_files);
	mutex_unlock(&text_files_lock);
	debugfs_create_file(name, (shows ? 0400 : 0) | (stores ? 0200 : 0), f->dir, f, &text_fops);
}

void sim_text_file(struct dentry *dir, const char *name, void *data,
		   int (*show)(struct seq_file *s, void *data),
		   int (*store)(void *data, char *text))
{
	struct text_file f = { .dir = dir, .data = data, .show = show, .store = store };

	add_file(name, &f, show, store);
}

void sim_chip_files(struct sim_chip *chip, const struct sim_file *files)
{
	for (; files && files->name; files++) {
		struct text_file f = { .dir = chip->dir, .data = chip, .file = files };

		add_file(files->name, &f, files->show, files->store);
	}
}

/* Waits for running handlers. Subdirectories of @dir must have been removed already. */
void sim_files_remove(struct dentry *dir)
{
	struct text_file *f, *next;
	LIST_HEAD(gone);

	mutex_lock(&text_files_lock);
	list_for_each_entry_safe(f, next, &text_files, node)
		if (f->dir == dir)
			list_move(&f->node, &gone);
	mutex_unlock(&text_files_lock);

	debugfs_remove(dir);
	list_for_each_entry_safe(f, next, &gone, node)
		kfree(f);
}
