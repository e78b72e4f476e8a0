// SPDX-License-Identifier: GPL-2.0-only
/* The sysfs files for status and diagnosis. Documentation/ABI describes each. */

#include <linux/sysfs.h>

#include "frontend/frontend.h"

static const struct hd667xx_board *board_of(struct device *dev)
{
	return hd667xx_board(dev_get_drvdata(dev));
}

static struct hd667xx_voltages voltages_of(struct device *dev)
{
	return hd667xx_get_voltages(dev_get_drvdata(dev));
}

static ssize_t blanked_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", hd667xx_is_blanked(dev_get_drvdata(dev)));
}
static DEVICE_ATTR_RO(blanked);

static ssize_t lcd_microvolts_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", voltages_of(dev).drive_uv);
}
static DEVICE_ATTR_RO(lcd_microvolts);

static ssize_t lcd_supply_microvolts_show(struct device *dev, struct device_attribute *attr,
					  char *buf)
{
	return sysfs_emit(buf, "%d\n", voltages_of(dev).lcd_supply_uv);
}
static DEVICE_ATTR_RO(lcd_supply_microvolts);

static ssize_t drive_state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	enum hd667xx_warning warning = voltages_of(dev).warning;

	if (warning >= HD667XX_UNREADABLE)
		return sysfs_emit(buf, "unreadable\n");

	return sysfs_emit(buf, "%s\n", warning ? "marginal" : "ok");
}
static DEVICE_ATTR_RO(drive_state);

static ssize_t drive_advice_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	int len = hd667xx_get_advice(dev_get_drvdata(dev), buf, PAGE_SIZE);

	return len + sysfs_emit_at(buf, len, "\n");
}
static DEVICE_ATTR_RO(drive_advice);

static ssize_t max_contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", board_of(dev)->chip->ranges[HD667XX_CONTRAST].max);
}
static DEVICE_ATTR_RO(max_contrast);

static ssize_t link_state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", hd667xx_get_link_state(dev_get_drvdata(dev)));
}
static DEVICE_ATTR_RO(link_state);

static ssize_t device_code_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	int code = hd667xx_read_device_code(dev_get_drvdata(dev));

	return code < 0 ? code : sysfs_emit(buf, "%04x\n", code);
}
static DEVICE_ATTR_RO(device_code);

static ssize_t self_test_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	int len = hd667xx_self_test(dev_get_drvdata(dev), buf, PAGE_SIZE);

	return len < 0 ? len : len + sysfs_emit_at(buf, len, "\n");
}
static DEVICE_ATTR_ADMIN_RO(self_test);

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct hd667xx_board *board = board_of(dev);

	return sysfs_emit(buf, "%u\n", board->width / board->chip->text.cell_width);
}
static DEVICE_ATTR_RO(columns);

static ssize_t lines_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", board_of(dev)->height / HD667XX_CELL_HEIGHT);
}
static DEVICE_ATTR_RO(lines);

static ssize_t glyphs_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", board_of(dev)->chip->text.glyphs);
}
static DEVICE_ATTR_RO(glyphs);

static int emit_channel(char *buf, int len, const char *name, const struct hd667xx_levels *levels,
			unsigned int channel)
{
	unsigned int i;

	len += sysfs_emit_at(buf, len, "%s", name);
	for (i = 0; i < levels->count[channel]; i++)
		len += sysfs_emit_at(buf, len, " %u", levels->shown[channel][i]);

	return len;
}

static ssize_t levels_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct hd667xx_levels levels;
	unsigned int i;
	int len;

	hd667xx_get_levels(dev_get_drvdata(dev), &levels);
	if (levels.kind == HD667XX_LEVELS_GREY) {
		len = emit_channel(buf, 0, "grey", &levels, 0);
	} else if (levels.kind == HD667XX_LEVELS_CHANNELS) {
		len = emit_channel(buf, 0, "red", &levels, 0);
		len = emit_channel(buf, len, " green", &levels, 1);
		len = emit_channel(buf, len, " blue", &levels, 2);
	} else {
		len = sysfs_emit(buf, "colors");
		for (i = 0; i < levels.count[0]; i++)
			len += sysfs_emit_at(buf, len, " %02x%02x%02x", levels.shown[0][i],
					     levels.shown[1][i], levels.shown[2][i]);
	}

	return len + sysfs_emit_at(buf, len, "\n");
}
static DEVICE_ATTR_RO(levels);

static ssize_t reinit_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	int ret = hd667xx_parse_flag(buf);

	if (ret != 1)
		return ret ?: -EINVAL;
	hd667xx_reinit(dev_get_drvdata(dev));

	return count;
}
static DEVICE_ATTR_WO(reinit);

static struct attribute *status_attrs[] = {
	&dev_attr_blanked.attr,
	&dev_attr_columns.attr,
	&dev_attr_device_code.attr,
	&dev_attr_drive_advice.attr,
	&dev_attr_drive_state.attr,
	&dev_attr_glyphs.attr,
	&dev_attr_lcd_microvolts.attr,
	&dev_attr_lcd_supply_microvolts.attr,
	&dev_attr_levels.attr,
	&dev_attr_lines.attr,
	&dev_attr_link_state.attr,
	&dev_attr_max_contrast.attr,
	&dev_attr_reinit.attr,
	&dev_attr_self_test.attr,
	NULL
};

static umode_t status_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct hd667xx_board *board = board_of(kobj_to_dev(kobj));

	if (attr == &dev_attr_device_code.attr)
		return board->readable && board->chip->device_code ? attr->mode : 0;
	if (attr == &dev_attr_columns.attr || attr == &dev_attr_lines.attr ||
	    attr == &dev_attr_glyphs.attr)
		return board->role == HD667XX_TEXT ? attr->mode : 0;
	if (attr == &dev_attr_levels.attr)
		return board->role == HD667XX_GRAPHICS ? attr->mode : 0;

	return attr->mode;
}

const struct attribute_group hd667xx_status_group = {
	.attrs = status_attrs,
	.is_visible = status_visible,
};
