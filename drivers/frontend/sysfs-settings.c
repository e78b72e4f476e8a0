// SPDX-License-Identifier: GPL-2.0-only
/* The sysfs files for the settings. Documentation/ABI describes each. */

#include <linux/sysfs.h>

#include "frontend/frontend.h"

#define MAX_NAME	40

/* NAME and NAME_available for each setting, generated from the table of settings. */
static struct device_attribute value_attrs[HD667XX_SETTINGS], choice_attrs[HD667XX_SETTINGS];
static char choice_names[HD667XX_SETTINGS][MAX_NAME];
static struct attribute *setting_attrs[2 * HD667XX_SETTINGS + 1];

static ssize_t value_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	int len = hd667xx_get_text(dev_get_drvdata(dev), attr - value_attrs, buf, PAGE_SIZE);

	return len + sysfs_emit_at(buf, len, "\n");
}

static ssize_t value_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	int ret = hd667xx_set_text(dev_get_drvdata(dev), attr - value_attrs, buf);

	return ret ?: count;
}

static ssize_t choices_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	int len = hd667xx_get_choices(dev_get_drvdata(dev), attr - choice_attrs, buf, PAGE_SIZE);

	return len + sysfs_emit_at(buf, len, "\n");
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

const struct attribute_group hd667xx_setting_group = {
	.attrs = setting_attrs,
	.is_visible = setting_visible,
};
