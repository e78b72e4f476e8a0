// SPDX-License-Identifier: GPL-2.0-only
/*
 * Find the device-tree properties that this display does not use. They are ignored
 * with a warning, so that a device tree for a newer driver still gives a picture.
 * Only those that the voltage checks depend on fail the probe.
 */

#include <linux/of.h>

#include "probe/board.h"

static bool is_setting(const char *name, enum hd667xx_setting id)
{
	const char *property = hd667xx_setting_infos[id].property;

	return property && !strcmp(name, property);
}

/* Why the display has no use for a property, or NULL if it has one. */
static const char *why_unused(const struct hd667xx *hd, const char *name)
{
	const struct hd667xx_board *board = &hd->state.board;
	const struct hd667xx_chip *chip = hd->chip;
	bool tenths = chip->ranges[HD667XX_MULTIPLIER].tenths;
	const char *reference = chip->reference.property;
	const struct {
		const char *name;
		bool used;
		const char *why_not; /* if not HD667XX_NO_SUCH_SETTING */
	} others[] = {
		{ "hit,device-id", hd->link.bus->has_id_pins, "not used on this bus" },
		{ "hit,exm-clocked", chip->icons.exm_pin, "the chip has no EXM pin" },
		{ "hit,fbdev-bpp", board->role == HD667XX_GRAPHICS, HD667XX_NOT_GRAPHICS },
		{ "hit,inverted", board->role == HD667XX_GRAPHICS, HD667XX_NOT_GRAPHICS },
		{ "hit,key-scan-clocks", chip->ops->read_keys, "the chip has no keys" },
		{ "hit,read-back", true }, /* the bus driver checks this one */
		{ "hit,settle-delay-ms", true },
		{ "hit,text-mode", board->role == HD667XX_TEXT, "the chip has no text mode" },
		{ "hit,vlref-microvolt", chip->ranges[HD667XX_REFERENCE].max },
		{ "hit,vreg-microvolt", false, "the chip has no VREG pin" },
		{ "hit,vregl-microvolt", false, "the chip has no VREGL pin" },
		{ HD667XX_KNOWN_PANEL, chip->known_panels, "no panels of this chip are known" },
		{ HD667XX_MULTIPLIER_TENTHS, tenths },
		{ HD667XX_VOP, true },
		{ HD667XX_NO_EOR, hd667xx_has(board, HD667XX_WAVEFORM_EOR) },
		{ "linux,keymap", chip->ops->read_keys, "the chip has no keys" },
	};
	unsigned int i;

	if (reference && !strcmp(name, reference))
		return NULL;
	if (chip->wired_booster && is_setting(name, HD667XX_BOOSTER))
		return NULL;
	if (tenths && is_setting(name, HD667XX_MULTIPLIER))
		return "the chip takes " HD667XX_MULTIPLIER_TENTHS;

	for (i = 0; i < ARRAY_SIZE(others); i++)
		if (!strcmp(name, others[i].name))
			return others[i].used ? NULL : others[i].why_not ?: HD667XX_NO_SUCH_SETTING;

	for (i = 0; i < HD667XX_SETTINGS; i++)
		if (is_setting(name, i))
			return hd667xx_why_absent(board, i);

	return strstarts(name, "hit,") ? "unknown property" : NULL;
}

/* Whether ignoring a property could put too high a voltage on the chip or the panel. */
static bool is_unsafe_to_ignore(const struct hd667xx_chip *chip, const char *name)
{
	static const char *const reference_properties[] = {
		"hit,reference", "hit,reference-multiplier", HD667XX_MULTIPLIER_TENTHS,
		"hit,vlref-microvolt", "hit,vreg-microvolt", "hit,vregl-microvolt",
	};

	/* The node names two sources for one voltage, and the wrong one might be checked. */
	if (is_setting(name, HD667XX_BOOSTER))
		return true;
	if (is_setting(name, HD667XX_BOOSTER_INPUT))
		return chip->ranges[HD667XX_BOOSTER_INPUT].max;

	/* With another chip's property, the reference would be guessed or set to its maximum. */
	return chip->reference.property &&
	       match_string(reference_properties, ARRAY_SIZE(reference_properties), name) >= 0;
}

static int check_leds(struct hd667xx *hd)
{
	struct device_node *leds = of_get_child_by_name(hd->dev->of_node, "leds");

	of_node_put(leds);
	if (leds && !hd->chip->ops->icon_kind)
		return hd667xx_ignore(hd->dev, "leds", "the chip has no icons");
	if (leds && !IS_REACHABLE(CONFIG_LEDS_CLASS))
		return hd667xx_ignore(hd->dev, "leds", "the kernel lacks CONFIG_LEDS_CLASS");

	return 0;
}

int hd667xx_check_ignored(struct hd667xx *hd)
{
	struct device *dev = hd->dev;
	struct property *property;
	const char *why;
	int ret;

	for (property = dev->of_node->properties; property; property = property->next) {
		why = why_unused(hd, property->name);
		if (!why)
			continue;
		if (is_unsafe_to_ignore(hd->chip, property->name))
			return dev_err_probe(dev, -EINVAL, "%s is not safe to ignore, but %s\n",
					     property->name, why);

		ret = hd667xx_ignore(dev, property->name, why);
		if (ret)
			return ret;
	}

	return check_leds(hd);
}

static ssize_t ignored_properties_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return hd667xx_emit_ignored(dev, buf);
}
static DEVICE_ATTR_RO(ignored_properties);

static struct attribute *ignored_attrs[] = { &dev_attr_ignored_properties.attr, NULL };

const struct attribute_group hd667xx_ignored_group = { .attrs = ignored_attrs };
