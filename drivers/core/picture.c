// SPDX-License-Identifier: GPL-2.0-only
/* The picture's way from the front end, through pixel/, to the chip's code. */

#include <linux/vmalloc.h>

#include "core/core.h"

struct sender {
	struct hd667xx_sink sink;
	struct hd667xx *hd;
};

static struct hd667xx_layout layout_of(const struct hd667xx *hd, bool four_colors)
{
	return (struct hd667xx_layout){
		.packing = four_colors ? HD667XX_PACK_COLOR2 : hd->chip->graphics.packing,
		.ram_width = hd->chip->width,
		.ram_height = hd->chip->graphics.ram_height,
		.width = hd->state.board.width,
		.height = hd->state.board.height,
		.left = hd->guard.config.segment_offset,
		.top = hd->guard.config.common_offset,
	};
}

static void choose_palette(struct hd667xx *hd, enum hd667xx_packing packing)
{
	const struct hd667xx_greys *greys = hd->chip->graphics.greys;
	const struct hd667xx_config *config = &hd->guard.config;
	struct hd667xx_palette *palette = &hd->picture.style.palette;

	hd->picture.auto_palette = config->palette == HD667XX_PALETTE_AUTO;
	if (greys)
		*palette = (struct hd667xx_palette){ .greys = greys[config->palette] };
	else if (config->palette == HD667XX_PALETTE_EXPLICIT)
		*palette = config->levels;
	else
		hd667xx_palette_named(palette, config->palette, packing, hd->state.board.inverted);
}

/*
 * The wanted configuration has changed from @old, or is the first if that is NULL. Returns
 * whether the picture must be drawn again. The display is locked.
 */
bool hd667xx_picture_configure(struct hd667xx *hd, const struct hd667xx_config *old)
{
	const struct hd667xx_config *new = &hd->guard.config;
	struct hd667xx_layout layout = layout_of(hd, new->color_mode == 4);
	struct hd667xx_picture *picture = &hd->picture;
	bool new_layout = !old || old->color_mode != new->color_mode ||
			  old->segment_offset != new->segment_offset ||
			  old->common_offset != new->common_offset;
	bool new_palette = new_layout || old->palette != new->palette ||
			   memcmp(&old->levels, &new->levels, sizeof(old->levels));

	if (!picture->frame || (!new_palette && old->dither == new->dither))
		return false;

	mutex_lock(&picture->lock);
	picture->style.inverted = hd->state.board.inverted;
	picture->style.dither = new->dither;
	if (new_palette)
		choose_palette(hd, layout.packing);
	if (new_layout) {
		hd667xx_frame_init(picture->frame, &layout, &picture->style);
		hd->state.scroll = 0;
	} else {
		hd667xx_frame_set_style(picture->frame, &picture->style);
	}
	mutex_unlock(&picture->lock);

	return true;
}

/* The front end takes its own lock to draw, so the display's is dropped meanwhile. */
void hd667xx_picture_redraw(struct hd667xx *hd)
{
	struct hd667xx_redraw *redraw = hd->picture.redraw;

	mutex_unlock(&hd->lock);
	if (redraw)
		redraw->draw_all(redraw);
	mutex_lock(&hd->lock);
}

void hd667xx_set_redraw(struct hd667xx *hd, struct hd667xx_redraw *redraw)
{
	mutex_lock(&hd->lock);
	hd->picture.redraw = redraw;
	mutex_unlock(&hd->lock);
}

void hd667xx_draw(struct hd667xx *hd, const struct hd667xx_source *source,
		  const struct hd667xx_rect *damage, unsigned int count)
{
	struct hd667xx_picture *picture = &hd->picture;

	mutex_lock(&picture->lock);
	if (picture->auto_palette &&
	    hd667xx_palette_fit(picture->frame, source, &picture->style.palette)) {
		hd667xx_frame_set_style(picture->frame, &picture->style);
		count = 0;
	}

	if (!count)
		hd667xx_frame_draw(picture->frame, source, NULL);
	while (count--)
		hd667xx_frame_draw(picture->frame, source, damage++);
	picture->frames++;
	mutex_unlock(&picture->lock);
}

void hd667xx_get_levels(struct hd667xx *hd, struct hd667xx_levels *levels)
{
	mutex_lock(&hd->picture.lock);
	hd667xx_frame_levels(hd->picture.frame, levels);
	mutex_unlock(&hd->picture.lock);
}

/* Take the picture as it is now, with its palette, and plan the writes. Drawing may go on. */
void hd667xx_picture_plan(struct hd667xx *hd)
{
	const struct hd667xx_costs *words = &hd->chip->graphics.costs;
	const struct hd667xx_costs *bursts = &hd->chip->graphics.bursts;
	const struct hd667xx_chip_ops *ops = hd->chip->ops;
	unsigned int overhead = hd->link.bus->overhead;
	const struct hd667xx_costs costs = {
		.resume = words->resume + bursts->resume * overhead,
		.seek = words->seek + bursts->seek * overhead,
		.turn = words->turn + bursts->turn * overhead,
		.scroll = words->scroll + bursts->scroll * overhead,
	};

	if (!hd->picture.frame)
		return;

	mutex_lock(&hd->picture.lock);
	hd->state.palette = hd->picture.style.palette;
	hd667xx_frame_plan(hd->picture.frame, &costs,
			   ops->set_scroll && (!ops->may_scroll || ops->may_scroll(&hd->state)));
	mutex_unlock(&hd->picture.lock);
}

static void send_scroll(struct hd667xx_sink *sink, unsigned int row)
{
	struct hd667xx *hd = container_of(sink, struct sender, sink)->hd;

	hd->state.scroll = row;
	if (hd->chip->ops->set_scroll)
		hd->chip->ops->set_scroll(&hd->link, &hd->state);
}

static void send_run(struct hd667xx_sink *sink, const struct hd667xx_run *run)
{
	struct hd667xx *hd = container_of(sink, struct sender, sink)->hd;

	hd->chip->ops->write_run(&hd->link, &hd->state, run);
}

void hd667xx_picture_send(struct hd667xx *hd)
{
	struct sender sender = { .sink = { send_scroll, send_run }, .hd = hd };

	if (hd->picture.frame)
		hd667xx_frame_send(hd->picture.frame, &sender.sink);
}

static void free_frame(void *frame)
{
	vfree(frame);
}

int hd667xx_picture_init(struct hd667xx *hd)
{
	struct hd667xx_layout deepest = layout_of(hd, false);

	if (hd->state.board.role != HD667XX_GRAPHICS)
		return 0;

	if (!hd667xx_layout_fits(&deepest))
		return dev_err_probe(hd->dev, -EINVAL, "the RAM is too large for the planner\n");

	/* It is never given to a bus, and kmalloc() would round it up to a power of two. */
	hd->picture.frame = vzalloc(hd667xx_frame_size(&deepest));
	if (!hd->picture.frame)
		return -ENOMEM;
	hd667xx_picture_configure(hd, NULL);
	hd->state.palette = hd->picture.style.palette;

	return devm_add_action_or_reset(hd->dev, free_frame, hd->picture.frame);
}
