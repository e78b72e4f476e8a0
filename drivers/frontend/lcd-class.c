// SPDX-License-Identifier: GPL-2.0-only
/* The contrast control in /sys/class/lcd, if the kernel has that class. */

#include <linux/lcd.h>

#include "compat.h"
#include "frontend/frontend.h"

static int hd667xx_lcd_get_contrast(struct lcd_device *lcd)
{
	return hd667xx_get_value(lcd_get_data(lcd), HD667XX_CONTRAST);
}

/*
 * This waits for the bus, so it drops the class's lock. fbdev takes that under the console
 * lock whenever any framebuffer is blanked. Unregistering still waits for this call, which
 * comes only from sysfs.
 */
static int hd667xx_lcd_set_contrast(struct lcd_device *lcd, int contrast)
{
	int ret;

	mutex_unlock(&lcd->ops_lock);
	ret = hd667xx_set_value(lcd_get_data(lcd), HD667XX_CONTRAST, contrast);
	mutex_lock(&lcd->ops_lock);

	return ret;
}

static const struct lcd_ops hd667xx_lcd_ops = {
	.get_contrast = hd667xx_lcd_get_contrast,
	.set_contrast = hd667xx_lcd_set_contrast,
};

int hd667xx_add_lcd(struct hd667xx *hd)
{
	struct device *dev = hd667xx_device(hd);
	struct lcd_device *lcd;

	if (!IS_REACHABLE(CONFIG_LCD_CLASS_DEVICE))
		return 0;

	lcd = devm_lcd_device_register(dev, dev_name(dev), dev, hd,
				       hd667xx_lcd_ops_arg(&hd667xx_lcd_ops));
	if (IS_ERR(lcd))
		return dev_err_probe(dev, PTR_ERR(lcd), "cannot add the lcd device\n");
	lcd->props.max_contrast = hd667xx_board(hd)->chip->ranges[HD667XX_CONTRAST].max;

	return 0;
}
