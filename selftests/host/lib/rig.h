/* SPDX-License-Identifier: GPL-2.0-only */
/* A frame wired to a plain model of a chip: RAM, a scroll register and an address counter. */
#ifndef LIB_RIG_H
#define LIB_RIG_H

#include <linux/kernel.h>

#include "pixel/pixel.h"
#include "reference.h"

#define RIG_MAX_CELLS	(52 * 80)
#define RIG_UNKNOWN	(-1)

/* layout_wide is the HD66753's. That chip has no scroll register, but the rig gives it one. */
extern const struct hd667xx_layout layout_grey, layout_wide, layout_color, layout_four;
extern const struct hd667xx_layout layout_pages_72, layout_pages_96;
extern const struct hd667xx_costs costs_serial, costs_parallel, costs_pages;

/* A variant of fixture @name for each layout, in its member called layout. */
#define ON_LAYOUT(name, id) \
	FIXTURE_VARIANT_ADD(name, id) { .layout = &layout_##id }
#define ON_EVERY_LAYOUT(name) \
	ON_LAYOUT(name, grey); \
	ON_LAYOUT(name, wide); \
	ON_LAYOUT(name, color); \
	ON_LAYOUT(name, four); \
	ON_LAYOUT(name, pages_72); \
	ON_LAYOUT(name, pages_96)

/* A fixture with a rig of the variant's layout, and a black picture to fit. */
#define RIG_FIXTURE(name) \
	FIXTURE(name) { \
		struct rig rig; \
		struct sim_image picture; \
	}; \
	FIXTURE_VARIANT(name) { \
		const struct hd667xx_layout *layout; \
	}; \
	FIXTURE_SETUP(name) \
	{ \
		self->rig.frame = NULL; \
		rig_init(&self->rig, variant->layout, NULL); \
		rig_blank(&self->rig, &self->picture); \
	} \
	FIXTURE_TEARDOWN(name) \
	{ \
		rig_free(&self->rig); \
	}

struct rig {
	struct hd667xx_layout layout;
	struct hd667xx_style style;
	struct hd667xx_costs costs;
	struct hd667xx_frame *frame;
	struct hd667xx_sink sink;
	int rotation;
	bool may_scroll;

	int columns, rows, cell_bytes;
	u16 ram[RIG_MAX_CELLS];
	int scroll, counter;
	bool down;
	bool other_register;	/* was written since the last RAM write */

	/* Statistics of the last update. */
	int bytes, cells_written, runs[2], scrolls;
};

/* @rig must be zeroed or in use. The RAM starts random. A NULL @style is linear, undithered. */
void rig_init(struct rig *rig, const struct hd667xx_layout *layout,
	      const struct hd667xx_style *style);
void rig_free(struct rig *rig);
void rig_restyle(struct rig *rig);
void rig_scramble(struct rig *rig, u32 seed);

void rig_blank(const struct rig *rig, struct sim_image *picture);
struct hd667xx_source rig_source(const struct rig *rig, const struct sim_image *picture);
void rig_draw(struct rig *rig, const struct sim_image *picture, struct rect damage);
void rig_plan(struct rig *rig);
/* These return the bytes that the update cost. */
int rig_update(struct rig *rig);
int rig_show(struct rig *rig, const struct sim_image *picture);

/* What the panel shows, and what it can show. */
void rig_panel(const struct rig *rig, struct sim_image *panel);
struct palette rig_palette(const struct rig *rig);
/* Counts the pixels that do not show the nearest level to @picture. */
int rig_check(const struct rig *rig, const struct sim_image *picture);
/* What writing all of the RAM would cost now. */
int rig_full_cost(const struct rig *rig);

/* A random panel size and position, half of them full size; and a random undithered style. */
struct hd667xx_layout seeded_layout(u32 *seed, const struct hd667xx_layout *full);
struct hd667xx_style seeded_style(u32 *seed, enum hd667xx_packing packing);

#endif
