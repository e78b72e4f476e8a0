// SPDX-License-Identifier: GPL-2.0-only
/* Applies and removes device-tree overlays at run time. */
#include <linux/debugfs.h>
#include <linux/libfdt.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/slab.h>

#include "board.h"
#include "compat.h"

#define MAX_BLOB	(256 * 1024)
#define MAX_OVERLAYS	16

static int applied[MAX_OVERLAYS];
static unsigned int depth;
static DEFINE_MUTEX(overlay_lock);

static int apply(const void *blob, size_t size)
{
	int id = 0, err = -ENOSPC;

	mutex_lock(&overlay_lock);
	if (depth < MAX_OVERLAYS)
		err = sim_overlay_apply(blob, size, &id);
	if (!err)
		applied[depth++] = id;
	else if (id)
		of_overlay_remove(&id);
	mutex_unlock(&overlay_lock);
	return err;
}

static int remove_last(void *unused, char *text)
{
	int err = -ENODEV;

	mutex_lock(&overlay_lock);
	if (depth)
		err = of_overlay_remove(&applied[depth - 1]);
	if (!err)
		depth--;
	mutex_unlock(&overlay_lock);
	return err;
}

static int overlay_open(struct inode *inode, struct file *file)
{
	file->private_data = kvmalloc(MAX_BLOB, GFP_KERNEL);
	return file->private_data ? nonseekable_open(inode, file) : -ENOMEM;
}

/* The write that completes the blob applies the overlay, so that write() can return the error. */
static ssize_t overlay_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	void *blob = file->private_data;
	loff_t before = *pos;
	ssize_t taken = simple_write_to_buffer(blob, MAX_BLOB, pos, buf, len);
	int err;

	if (taken < 0 || *pos < sizeof(struct fdt_header))
		return taken;
	if (fdt_magic(blob) != FDT_MAGIC || before >= fdt_totalsize(blob))
		return -EINVAL;
	if (fdt_totalsize(blob) > MAX_BLOB)
		return -EFBIG;
	if (*pos < fdt_totalsize(blob))
		return taken;
	err = apply(blob, *pos);
	return err ? err : taken;
}

static int overlay_release(struct inode *inode, struct file *file)
{
	kvfree(file->private_data);
	return 0;
}

static const struct file_operations overlay_fops = {
	.owner = THIS_MODULE,
	.open = overlay_open,
	.write = overlay_write,
	.release = overlay_release,
};

void sim_overlay_init(struct dentry *root)
{
	debugfs_create_file("overlay", 0200, root, NULL, &overlay_fops);
	sim_text_file(root, "overlay_remove", NULL, NULL, remove_last);
}

void sim_overlay_exit(void)
{
	while (!remove_last(NULL, NULL))
		;
}
