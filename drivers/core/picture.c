// SPDX-License-Identifier: GPL-2.0-only
/* The picture's way from the front end, through drivers/pixel, to the chip's code. */

#include <linux/device.h>
#include <linux/slab.h>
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
		.left = hd->state.config.segment_offset,
		.top = hd->state.config.common_offset,
	};
}

static struct hd667xx_layout layout_in_force(const struct hd667xx *hd)
{
	return layout_of(hd, hd->state.config.color_mode == 4);
}

static struct hd667xx_style style_in_force(const struct hd667xx *hd)
{
	return (struct hd667xx_style){
		.palette = hd->state.palette,
		.inverted = hd->state.board.inverted,
		.dither = hd->state.config.dither,
	};
}

static void choose_palette(struct hd667xx *hd)
{
	const struct hd667xx_greys *greys = hd->chip->graphics.greys;
	struct hd667xx_state *state = &hd->state;
	enum hd667xx_palette_kind kind = state->config.palette;

	if (greys)
		state->palette = (struct hd667xx_palette){ .greys = greys[kind] };
	else if (kind == HD667XX_PALETTE_EXPLICIT)
		state->palette = state->config.levels;
	else
		hd667xx_palette_named(&state->palette, kind, layout_in_force(hd).packing,
				      state->board.inverted);
}

static void apply_style(struct hd667xx *hd)
{
	struct hd667xx_style style = style_in_force(hd);

	hd667xx_frame_set_style(hd->frame, &style);
}

static void start_frame(struct hd667xx *hd)
{
	struct hd667xx_layout layout = layout_in_force(hd);
	struct hd667xx_style style;

	choose_palette(hd);
	style = style_in_force(hd);
	hd667xx_frame_init(hd->frame, &layout, &style);
	hd->state.scroll = 0;
}

static bool changed(const struct hd667xx *hd, const struct hd667xx_config *old,
		    enum hd667xx_setting id)
{
	return hd667xx_config_get(old, id) != hd667xx_config_get(&hd->state.config, id);
}

/* The settings have changed from @old; note whether they bear on the picture. */
void hd667xx_picture_restyle(struct hd667xx *hd, const struct hd667xx_config *old)
{
	const struct hd667xx_config *new = &hd->state.config;

	if (changed(hd, old, HD667XX_COLOR_MODE) || changed(hd, old, HD667XX_SEGMENT_OFFSET) ||
	    changed(hd, old, HD667XX_COMMON_OFFSET)) {
		start_frame(hd);
	} else if (changed(hd, old, HD667XX_PALETTE) ||
		   memcmp(&old->levels, &new->levels, sizeof(old->levels))) {
		choose_palette(hd);
		apply_style(hd);
	} else if (changed(hd, old, HD667XX_DITHER)) {
		apply_style(hd);
	} else {
		return;
	}

	hd->restyled = true;
}

/* The redraw may have to wait for its buffer, so the lock is dropped meanwhile. */
void hd667xx_picture_repaint(struct hd667xx *hd)
{
	struct hd667xx_redraw *redraw = hd->redraw;

	if (!hd->restyled || !redraw)
		return;

	hd->restyled = false;
	mutex_unlock(&hd->lock);
	redraw->draw_all(redraw);
	mutex_lock(&hd->lock);
}

void hd667xx_set_redraw(struct hd667xx *hd, struct hd667xx_redraw *redraw)
{
	mutex_lock(&hd->lock);
	hd->redraw = redraw;
	mutex_unlock(&hd->lock);
}

void hd667xx_draw(struct hd667xx *hd, const struct hd667xx_source *source,
		  const struct hd667xx_rect *damage, unsigned int count)
{
	mutex_lock(&hd->lock);
	if (hd->state.config.palette == HD667XX_PALETTE_AUTO &&
	    hd667xx_palette_fit(hd->frame, source, &hd->state.palette)) {
		apply_style(hd);
		count = 0;
	}

	if (!count)
		hd667xx_frame_draw(hd->frame, source, NULL);
	while (count--)
		hd667xx_frame_draw(hd->frame, source, damage++);
	hd->frames++;
	mutex_unlock(&hd->lock);
}

static void send_scroll(struct hd667xx_sink *sink, unsigned int row)
{
	struct hd667xx *hd = container_of(sink, struct sender, sink)->hd;

	hd->state.scroll = row;
	if (hd->chip->ops->set_scroll)
		hd->chip->ops->set_scroll(&hd->link, &hd->state);
}

static bool may_scroll(const struct hd667xx *hd)
{
	const struct hd667xx_chip_ops *ops = hd->chip->ops;

	return ops->set_scroll && (!ops->may_scroll || ops->may_scroll(&hd->state));
}

static void send_run(struct hd667xx_sink *sink, const struct hd667xx_run *run)
{
	struct hd667xx *hd = container_of(sink, struct sender, sink)->hd;

	hd->chip->ops->write_run(&hd->link, &hd->state, run);
}

/* Queue what the chip lacks of the picture. */
void hd667xx_picture_send(struct hd667xx *hd)
{
	const struct hd667xx_costs *words = &hd->chip->graphics.costs;
	const struct hd667xx_costs *bursts = &hd->chip->graphics.bursts;
	struct sender sender = { .sink = { send_scroll, send_run }, .hd = hd };
	unsigned int overhead = hd->link.bus->overhead;
	const struct hd667xx_costs costs = {
		.resume = words->resume + bursts->resume * overhead,
		.seek = words->seek + bursts->seek * overhead,
		.turn = words->turn + bursts->turn * overhead,
		.scroll = words->scroll + bursts->scroll * overhead,
	};

	if (!hd->frame)
		return;

	hd667xx_frame_plan(hd->frame, &costs, may_scroll(hd));
	hd667xx_frame_send(hd->frame, &sender.sink);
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

	/* It never meets a bus, and kmalloc() would round it up to a power of two. */
	hd->frame = vzalloc(hd667xx_frame_size(&deepest));
	if (!hd->frame)
		return -ENOMEM;
	start_frame(hd);

	return devm_add_action_or_reset(hd->dev, free_frame, hd->frame);
}
