// SPDX-License-Identifier: GPL-2.0-only
/* The LCD panel: which pins its pixels are bonded to, and how a driven pixel looks. */
#include <linux/slab.h>

#include "chip.h"

static unsigned int pins_for(const struct sim_chip *chip, unsigned int pixels)
{
	return pixels * (chip->model->color ? 3 : 1);
}

/* Convert between a pin number and a position counted from the panel's top left, either way. */
static unsigned int nth_segment(const struct sim_chip *chip, unsigned int n)
{
	return chip->wiring.segment_reverse ? chip->model->segments - 1 - n : n;
}

static unsigned int nth_common(const struct sim_chip *chip, unsigned int n)
{
	return chip->wiring.common_reverse ? chip->model->commons - 1 - n : n;
}

bool sim_on_panel(const struct sim_chip *chip, unsigned int segment, unsigned int common)
{
	const struct sim_wiring *wiring = &chip->wiring;
	/* For a pin before the panel's first, x or y wraps around and so is out of range. */
	unsigned int x = nth_segment(chip, segment) - pins_for(chip, wiring->segment_offset);
	unsigned int y = nth_common(chip, common) - wiring->common_offset;

	return x < pins_for(chip, wiring->width) && y < wiring->height;
}

int sim_panel_show(struct seq_file *s, void *data)
{
	struct sim_chip *chip = data;
	const struct sim_model *model = chip->model;
	const struct sim_wiring *wiring = &chip->wiring;
	u8 flip = model->color == wiring->inverted ? U8_MAX : 0;
	unsigned int first = pins_for(chip, wiring->segment_offset);
	unsigned int across = pins_for(chip, wiring->width), x, y;
	u8 *pixels, *row;

	if (!model->render)
		return -ENODATA;
	/* Allocate one extra row, as a buffer for putting each row into the panel's order. */
	pixels = kcalloc(model->commons + 1, model->segments, GFP_KERNEL);
	if (!pixels)
		return -ENOMEM;
	row = pixels + model->commons * model->segments;

	spin_lock_irq(&chip->board->lock);
	sim_chip_update_clock(chip);
	if (chip->powered)
		model->render(chip, pixels);
	spin_unlock_irq(&chip->board->lock);

	seq_printf(s, "P%c\n%u %u\n255\n", model->color ? '6' : '5', wiring->width, wiring->height);
	for (y = 0; y < wiring->height; y++) {
		unsigned int common = nth_common(chip, wiring->common_offset + y);
		const u8 *pins = pixels + common * model->segments;

		for (x = 0; x < across; x++)
			row[x] = pins[nth_segment(chip, first + x)] ^ flip;
		seq_write(s, row, across);
	}
	kfree(pixels);
	return 0;
}
