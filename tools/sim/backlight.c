// SPDX-License-Identifier: GPL-2.0-only
/* An emulated backlight. Level changes go into the event log of each chip that uses it. */
#include "chip.h"
#include "compat.h"

static int sim_backlight_update(struct backlight_device *backlight)
{
	struct sim_part *part = bl_get_data(backlight);
	struct sim_chip *chip;

	spin_lock_irq(&part->board->lock);
	sim_for_each_chip(chip, part->board) {
		if (chip->wiring.backlight == part) {
			sim_chip_update_clock(chip);
			sim_chip_set_backlight(chip, backlight_get_brightness(backlight));
		}
	}
	spin_unlock_irq(&part->board->lock);
	return 0;
}

static const struct backlight_ops sim_backlight_ops = {
	.update_status = sim_backlight_update,
};

static int sim_backlight_probe(struct platform_device *pdev)
{
	const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.max_brightness = U8_MAX,
		.brightness = U8_MAX,
		.power = BACKLIGHT_POWER_OFF,
	};
	struct sim_part *part = sim_part_of(pdev);

	if (!part)
		return -ENODEV;
	return PTR_ERR_OR_ZERO(devm_backlight_device_register(&pdev->dev, part->name, &pdev->dev,
							      part, &sim_backlight_ops,
							      &properties));
}

SIM_PART_DRIVER(backlight);
