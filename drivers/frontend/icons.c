// SPDX-License-Identifier: GPL-2.0-only
/*
 * Segment icons and annunciators, as LEDs. LED triggers call from any context, so
 * the callbacks only record the new state, and the core's work writes it to the chip.
 */

#include <linux/leds.h>
#include <linux/of.h>

#include "frontend/frontend.h"

#define BLINK_FRAMES	32

struct hd667xx_icon {
	struct led_classdev led;
	struct hd667xx *hd;
	struct hd667xx_icon_kind kind;
	unsigned int common, segment;
};

static struct hd667xx_icon *to_hd667xx_icon(struct led_classdev *led)
{
	return container_of(led, struct hd667xx_icon, led);
}

static void set_icon(struct hd667xx_icon *icon, u8 value)
{
	hd667xx_set_icon(icon->hd, icon->common, icon->segment, value);
}

static void hd667xx_icon_set(struct led_classdev *led, enum led_brightness brightness)
{
	set_icon(to_hd667xx_icon(led), min_t(unsigned int, brightness, led->max_brightness));
}

/* Whether @ms is within 25% of @chip_ms. */
static bool is_near(unsigned long ms, unsigned long chip_ms)
{
	return ms >= chip_ms - chip_ms / 4 && ms <= chip_ms + chip_ms / 4;
}

/* The chip has at most two blink rates. The LED core falls back to software for others. */
static int hd667xx_icon_blink(struct led_classdev *led, unsigned long *on_ms, unsigned long *off_ms)
{
	struct hd667xx_icon *icon = to_hd667xx_icon(led);
	unsigned long ms = BLINK_FRAMES * hd667xx_frame_us(icon->hd) / USEC_PER_MSEC;

	if (*on_ms != *off_ms)
		return -EINVAL;

	if (!*on_ms || is_near(*on_ms, ms)) {
		set_icon(icon, HD667XX_ICON_BLINK);
	} else if (icon->kind.blinks_fast && is_near(*on_ms, ms / 2)) {
		set_icon(icon, HD667XX_ICON_BLINK_FAST);
		ms /= 2;
	} else {
		return -EINVAL;
	}

	*on_ms = ms;
	*off_ms = ms;

	return 0;
}

static int add_icon(struct hd667xx *hd, struct device_node *node, unsigned long *taken)
{
	static const char *const states[] = { "off", "keep", "on" };
	struct led_init_data init = { .fwnode = of_fwnode_handle(node) };
	const struct hd667xx_chip *chip = hd667xx_board(hd)->chip;
	struct device *dev = hd667xx_device(hd);
	struct hd667xx_icon_kind kind = { };
	const char *state = "off";
	struct hd667xx_icon *icon;
	u32 reg[2];
	int ret;

	if (of_property_read_variable_u32_array(node, "reg", reg, 2, 2) > 0)
		kind = chip->ops->icon_kind(chip, reg[0], reg[1]);
	if (!kind.max_brightness)
		return dev_err_probe(dev, -EINVAL,
				     "leds/%pOFP: reg must be a common and a segment of this chip\n",
				     node);
	if (__test_and_set_bit(reg[0] * HD667XX_ICON_SEGMENTS + reg[1], taken))
		return dev_err_probe(dev, -EINVAL, "leds/%pOFP: duplicate reg\n", node);

	/* led_init_default_state_get() would take a misspelt state for "off". */
	ret = of_property_read_string(node, "default-state", &state);
	if ((ret && ret != -EINVAL) || match_string(states, ARRAY_SIZE(states), state) < 0)
		return dev_err_probe(dev, -EINVAL,
				     "leds/%pOFP: default-state must be on, off or keep\n", node);

	icon = devm_kzalloc(dev, sizeof(*icon), GFP_KERNEL);
	if (!icon)
		return -ENOMEM;

	icon->hd = hd;
	icon->kind = kind;
	icon->common = reg[0];
	icon->segment = reg[1];
	icon->led.max_brightness = kind.max_brightness;
	icon->led.brightness_set = hd667xx_icon_set;
	if (kind.blinks)
		icon->led.blink_set = hd667xx_icon_blink;
	/* The icon's state cannot be read back, so "keep" means off. */
	if (!strcmp(state, "on"))
		icon->led.brightness = kind.max_brightness;
	set_icon(icon, icon->led.brightness);

	ret = devm_led_classdev_register_ext(dev, &icon->led, &init);
	if (ret)
		return dev_err_probe(dev, ret, "leds/%pOFP: cannot add the LED\n", node);

	return 0;
}

int hd667xx_add_icons(struct hd667xx *hd)
{
	DECLARE_BITMAP(taken, HD667XX_ICON_COMMONS * HD667XX_ICON_SEGMENTS) = { };
	struct device_node *leds, *node;
	int ret = 0;

	if (!IS_REACHABLE(CONFIG_LEDS_CLASS) || !hd667xx_board(hd)->chip->ops->icon_kind)
		return 0;

	leds = of_get_child_by_name(hd667xx_device(hd)->of_node, "leds");
	for_each_available_child_of_node(leds, node) {
		ret = add_icon(hd, node, taken);
		if (ret)
			break;
	}
	of_node_put(node);
	of_node_put(leds);

	return ret;
}
