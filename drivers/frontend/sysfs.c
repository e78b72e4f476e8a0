// SPDX-License-Identifier: GPL-2.0-only
/* The files on the bus device. Documentation/ABI describes each. */

#include <linux/sysfs.h>

#include "frontend/frontend.h"

#define MAX_NAME	40

/* A file for each setting and one for its choices, made from the table of settings. */
static struct device_attribute value_attrs[HD667XX_SETTINGS], choice_attrs[HD667XX_SETTINGS];
static char choice_names[HD667XX_SETTINGS][MAX_NAME];
static struct attribute *setting_attrs[2 * HD667XX_SETTINGS + 1];

static ssize_t end_line(char *buf, int len)
{
	return len + sysfs_emit_at(buf, len, "\n");
}

static ssize_t value_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	int len = hd667xx_get_text(dev_get_drvdata(dev), attr - value_attrs, buf, PAGE_SIZE);

	return end_line(buf, len);
}

static ssize_t value_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	int ret = hd667xx_change(dev_get_drvdata(dev), attr - value_attrs, buf);

	return ret ? ret : count;
}

static ssize_t choices_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	int len = hd667xx_get_choices(dev_get_drvdata(dev), attr - choice_attrs, buf, PAGE_SIZE);

	return end_line(buf, len);
}

static umode_t setting_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct hd667xx *hd = dev_get_drvdata(kobj_to_dev(kobj));
	enum hd667xx_setting id = index / 2;

	if (attr == &choice_attrs[id].attr && !hd667xx_setting_infos[id].listed)
		return 0;

	return hd667xx_has(hd667xx_board(hd), id) ? attr->mode : 0;
}

void hd667xx_sysfs_init(void)
{
	unsigned int id;

	for (id = 0; id < HD667XX_SETTINGS; id++) {
		snprintf(choice_names[id], MAX_NAME, "%s_available",
			 hd667xx_setting_infos[id].name);
		value_attrs[id] = (struct device_attribute){
			.attr = { .name = hd667xx_setting_infos[id].name, .mode = 0644 },
			.show = value_show,
			.store = value_store,
		};
		choice_attrs[id] = (struct device_attribute){
			.attr = { .name = choice_names[id], .mode = 0444 },
			.show = choices_show,
		};
		setting_attrs[2 * id] = &value_attrs[id].attr;
		setting_attrs[2 * id + 1] = &choice_attrs[id].attr;
	}
}

static ssize_t lcd_microvolts_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", hd667xx_get_voltages(dev_get_drvdata(dev)).drive_uv);
}
static DEVICE_ATTR_RO(lcd_microvolts);

static ssize_t lcd_supply_microvolts_show(struct device *dev, struct device_attribute *attr,
					  char *buf)
{
	return sysfs_emit(buf, "%d\n", hd667xx_get_voltages(dev_get_drvdata(dev)).lcd_supply_uv);
}
static DEVICE_ATTR_RO(lcd_supply_microvolts);

static ssize_t max_contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct hd667xx *hd = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", hd667xx_board(hd)->chip->ranges[HD667XX_CONTRAST].max);
}
static DEVICE_ATTR_RO(max_contrast);

static ssize_t reinit_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct hd667xx *hd = dev_get_drvdata(dev);

	if (!sysfs_streq(buf, "1"))
		return -EINVAL;

	hd667xx_reinit(hd);

	return count;
}
static DEVICE_ATTR_WO(reinit);

static struct attribute *other_attrs[] = {
	&dev_attr_lcd_microvolts.attr,
	&dev_attr_lcd_supply_microvolts.attr,
	&dev_attr_max_contrast.attr,
	&dev_attr_reinit.attr,
	NULL
};

static umode_t other_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct hd667xx *hd = dev_get_drvdata(kobj_to_dev(kobj));
	bool voltage = attr == &dev_attr_lcd_microvolts.attr ||
		       attr == &dev_attr_lcd_supply_microvolts.attr;

	return voltage && !hd667xx_board(hd)->chip->voltages ? 0 : attr->mode;
}

const struct attribute_group hd667xx_setting_group = {
	.attrs = setting_attrs,
	.is_visible = setting_visible,
};

const struct attribute_group hd667xx_status_group = {
	.attrs = other_attrs,
	.is_visible = other_visible,
};
