// SPDX-License-Identifier: GPL-2.0-only
/* /dev/lcdN. The kernel's charlcd supports only one display, and its header is private. */

#include <linux/fs.h>
#include <linux/idr.h>
#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "frontend/frontend.h"
#include "frontend/text/escape.h"

/* The display is updated after each chunk, so a write up to this size appears at once. */
#define CHUNK_SIZE		PAGE_SIZE
#define FLASH_MS	4000

static DEFINE_IDA(hd667xx_text_ida);

/**
 * struct hd667xx_lcd - a text device; open files keep it alive after unbind
 * @misc: the character device
 * @name: its name
 * @number: the N of lcdN
 * @refs: one for the binding and one for each open file
 * @lock: protects the fields below; taken before the core's locks
 * @hd: the display; NULL after unbind
 * @term: the text
 * @screen: what the display is asked to show
 * @backlight: the writer has asked for the backlight
 * @flashing: the backlight is on for FLASH_MS
 * @flash_end: clears @flashing
 */
struct hd667xx_lcd {
	struct miscdevice misc;
	char name[16];
	int number;
	struct kref refs;
	struct mutex lock; /* see above */
	struct hd667xx *hd;
	struct hd667xx_terminal term;
	struct hd667xx_screen screen;
	bool backlight, flashing;
	struct delayed_work flash_end;
};

static void set_cursor_bit(struct hd667xx *hd, int bit, bool on)
{
	int cursor = hd667xx_get_value(hd, HD667XX_TEXT_CURSOR) & ~(bit | HD667XX_CURSOR_REVERSE);

	hd667xx_prepare(hd, HD667XX_TEXT_CURSOR, on ? cursor | bit : cursor);
}

/* An escape sequence that conflicts with the other settings is ignored. */
static void run_letter(struct hd667xx_lcd *lcd, char letter)
{
	struct hd667xx *hd = lcd->hd;

	switch (letter) {
	case 'I':
		lcd->screen.reinit = true;
		lcd->screen.on = true;
		break;
	case 'D':
	case 'd':
		lcd->screen.on = letter == 'D';
		break;
	case 'C':
	case 'c':
		set_cursor_bit(hd, HD667XX_CURSOR_UNDERLINE, letter == 'C');
		break;
	case 'B':
	case 'b':
		set_cursor_bit(hd, HD667XX_CURSOR_BLINK, letter == 'B');
		break;
	case 'N':
		hd667xx_prepare(hd, HD667XX_ACTIVE_ROWS, hd667xx_board(hd)->height);
		break;
	case 'n':
		hd667xx_prepare(hd, HD667XX_ACTIVE_ROWS, HD667XX_CELL_HEIGHT);
		break;
	case '+':
	case '-':
		lcd->backlight = letter == '+';
		break;
	case '*':
		lcd->flashing = true;
		mod_delayed_work(system_freezable_wq, &lcd->flash_end, msecs_to_jiffies(FLASH_MS));
		break;
	}
}

/* Process @count bytes, which may be 0, and update the display. */
static void show_bytes(struct hd667xx_lcd *lcd, const u8 *bytes, size_t count)
{
	while (count--)
		run_letter(lcd, hd667xx_terminal_put(&lcd->term, *bytes++));

	hd667xx_terminal_render(&lcd->term, &lcd->screen.text);
	lcd->screen.backlit = lcd->backlight || lcd->flashing;
	hd667xx_show_text(lcd->hd, &lcd->screen);
	lcd->screen.reinit = false;
}

static void end_flash(struct work_struct *work)
{
	struct hd667xx_lcd *lcd = container_of(work, struct hd667xx_lcd, flash_end.work);

	mutex_lock(&lcd->lock);
	lcd->flashing = false;
	if (lcd->hd)
		show_bytes(lcd, NULL, 0);
	mutex_unlock(&lcd->lock);
}

static int write_chunk(struct hd667xx_lcd *lcd, const u8 *chunk, size_t count)
{
	int ret = 0;

	if (mutex_lock_interruptible(&lcd->lock))
		return -ERESTARTSYS;
	if (lcd->hd)
		show_bytes(lcd, chunk, count);
	else
		ret = -ENODEV;
	mutex_unlock(&lcd->lock);

	return ret;
}

static ssize_t hd667xx_lcd_write(struct file *file, const char __user *buf, size_t count,
				 loff_t *pos)
{
	u8 *chunk = kmalloc(min_t(size_t, count, CHUNK_SIZE), GFP_KERNEL);
	size_t done = 0, len;
	int ret = 0;

	if (!chunk)
		return -ENOMEM;

	while (done < count && !(done && signal_pending(current))) {
		len = min_t(size_t, count - done, CHUNK_SIZE);
		ret = copy_from_user(chunk, buf + done, len) ? -EFAULT :
		      write_chunk(file->private_data, chunk, len);
		if (ret)
			break;
		done += len;
	}
	kfree(chunk);

	return done ? done : ret;
}

static void free_lcd(struct kref *refs)
{
	kfree(container_of(refs, struct hd667xx_lcd, refs));
}

/* The misc core holds its lock here, so the device cannot be going away. */
static int hd667xx_lcd_open(struct inode *inode, struct file *file)
{
	struct hd667xx_lcd *lcd = container_of(file->private_data, struct hd667xx_lcd, misc);

	kref_get(&lcd->refs);
	file->private_data = lcd;

	return stream_open(inode, file);
}

static int hd667xx_lcd_release(struct inode *inode, struct file *file)
{
	struct hd667xx_lcd *lcd = file->private_data;

	kref_put(&lcd->refs, free_lcd);

	return 0;
}

static const struct file_operations hd667xx_lcd_fops = {
	.owner = THIS_MODULE,
	.open = hd667xx_lcd_open,
	.release = hd667xx_lcd_release,
	.write = hd667xx_lcd_write,
};

static void put_lcd(void *data)
{
	struct hd667xx_lcd *lcd = data;

	if (lcd->number >= 0)
		ida_free(&hd667xx_text_ida, lcd->number);
	kref_put(&lcd->refs, free_lcd);
}

static void remove_lcd(void *data)
{
	struct hd667xx_lcd *lcd = data;

	misc_deregister(&lcd->misc);
	mutex_lock(&lcd->lock);
	lcd->hd = NULL;
	mutex_unlock(&lcd->lock);
	cancel_delayed_work_sync(&lcd->flash_end);
}

int hd667xx_add_text(struct hd667xx *hd)
{
	struct hd667xx_lcd *lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);
	struct device *dev = hd667xx_device(hd);
	int ret;

	if (!lcd)
		return -ENOMEM;

	kref_init(&lcd->refs);
	lcd->number = ida_alloc(&hd667xx_text_ida, GFP_KERNEL);
	ret = devm_add_action_or_reset(dev, put_lcd, lcd);
	if (ret)
		return ret;
	if (lcd->number < 0)
		return lcd->number;

	mutex_init(&lcd->lock);
	INIT_DELAYED_WORK(&lcd->flash_end, end_flash);
	lcd->hd = hd;
	lcd->backlight = true;
	hd667xx_terminal_init(&lcd->term, hd667xx_board(hd));
	lcd->screen.on = true;
	show_bytes(lcd, NULL, 0);

	snprintf(lcd->name, sizeof(lcd->name), "lcd%d", lcd->number);
	lcd->misc.minor = MISC_DYNAMIC_MINOR;
	lcd->misc.name = lcd->name;
	lcd->misc.fops = &hd667xx_lcd_fops;
	lcd->misc.parent = dev;
	ret = misc_register(&lcd->misc);
	if (ret)
		return dev_err_probe(dev, ret, "cannot add /dev/%s\n", lcd->name);

	return devm_add_action_or_reset(dev, remove_lcd, lcd);
}
