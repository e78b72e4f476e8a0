// SPDX-License-Identifier: GPL-2.0-only
/* The glass: which pins its dots are bonded to, and how a driven dot looks. */
#include <linux/slab.h>

#include "chip.h"

static unsigned int dots_across(const struct sim_chip *chip)
{
	return chip->wiring.width * (chip->model->color ? 3 : 1);
}

/* These two map a dot to its pin, and a pin to its dot. */
static unsigned int bonded_segment(const struct sim_chip *chip, unsigned int x)
{
	return chip->wiring.segment_reverse ? chip->model->segments - 1 - x : x;
}

static unsigned int bonded_common(const struct sim_chip *chip, unsigned int y)
{
	return chip->wiring.common_reverse ? chip->model->commons - 1 - y : y;
}

bool sim_on_glass(const struct sim_chip *chip, unsigned int segment, unsigned int common)
{
	return bonded_segment(chip, segment) < dots_across(chip) &&
	       bonded_common(chip, common) < chip->wiring.height;
}

int sim_glass_show(struct seq_file *s, void *data)
{
	struct sim_chip *chip = data;
	const struct sim_model *model = chip->model;
	const struct sim_wiring *wiring = &chip->wiring;
	u8 flip = model->color == wiring->inverted ? U8_MAX : 0;
	unsigned int across = dots_across(chip), x, y;
	u8 *dots, *row;

	if (!model->render)
		return -ENODATA;
	/* One more row, in which to put each in the order of the glass. */
	dots = kcalloc(model->commons + 1, model->segments, GFP_KERNEL);
	if (!dots)
		return -ENOMEM;
	row = dots + model->commons * model->segments;

	spin_lock_irq(&chip->board->lock);
	sim_chip_tick(chip);
	if (chip->powered)
		model->render(chip, dots);
	spin_unlock_irq(&chip->board->lock);

	seq_printf(s, "P%c\n%u %u\n255\n", model->color ? '6' : '5', wiring->width, wiring->height);
	for (y = 0; y < wiring->height; y++) {
		const u8 *pins = dots + bonded_common(chip, y) * model->segments;

		for (x = 0; x < across; x++)
			row[x] = pins[bonded_segment(chip, x)] ^ flip;
		seq_write(s, row, across);
	}
	kfree(dots);
	return 0;
}
