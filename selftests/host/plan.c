// SPDX-License-Identifier: GPL-2.0-only
/* Whatever is drawn, the planned writes leave the picture of a full redraw. */
#include "harness.h"

#include "rig.h"
#include "scene.h"

#define SERIES	24
#define FRAMES	40

static struct rect small_rect(u32 *seed, const struct sim_image *picture)
{
	struct rect area = seeded_rect(seed, picture);

	area.w = min(area.w, 1 + seeded(seed, 16));
	area.h = min(area.h, 1 + seeded(seed, 16));
	return area;
}

/* Makes one of the changes that programs make, and returns the damage. */
static struct rect change(struct sim_image *picture, u32 *seed)
{
	struct rect area = seeded(seed, 3) ? small_rect(seed, picture) : seeded_rect(seed, picture);
	int distance = seeded(seed, 2) ? 8 : 1 + seeded(seed, 40);

	switch (seeded(seed, 8)) {
	case 0:
		picture_roll(picture, 0, seeded(seed, 2) ? distance : -distance);
		return picture_rect(picture);
	case 1:
		picture_roll(picture, seeded(seed, 2) ? distance : -distance, 0);
		return picture_rect(picture);
	case 2:
		for (int pixels = seeded(seed, 400); pixels; pixels--)
			picture->pixel[seeded(seed, picture_pixels(picture))] ^= WHITE;
		return picture_rect(picture);
	case 3:
		picture_fill(picture, area, seeded(seed, WHITE));
		return area;
	case 4:
		picture_invert(picture, RECT(area.x, 0, 1, picture->height));
		picture_invert(picture, RECT(0, area.y, picture->width, 1));
		return picture_rect(picture);
	default:
		picture_noise(picture, area, seeded(seed, UINT32_MAX));
		return area;
	}
}

/* Counts the pixels that differ from a full redraw by a new frame. */
static int against_redraw(const struct rig *rig, const struct sim_image *picture)
{
	static struct sim_image want, seen;
	static struct rig fresh;

	rig_init(&fresh, &rig->layout, &rig->style);
	fresh.rotation = rig->rotation;
	rig_show(&fresh, picture);
	rig_panel(&fresh, &want);
	rig_free(&fresh);
	rig_panel(rig, &seen);
	return picture_diff(&want, &seen, "redraw");
}

static void start_series(struct rig *rig, const struct hd667xx_layout *full, u32 *seed)
{
	struct hd667xx_layout layout = seeded_layout(seed, full);
	struct hd667xx_style style = seeded_style(seed, layout.packing);

	style.dither = !seeded(seed, 4);
	rig_init(rig, &layout, &style);
	rig->rotation = 90 * seeded(seed, 4);
	if (layout.packing != HD667XX_PACK_PAGES && seeded(seed, 2))
		rig->costs = costs_parallel;
	rig_update(rig);
}

RIG_FIXTURE(plan);
ON_EVERY_LAYOUT(plan);

TEST_F(plan, any_series_leaves_the_picture_of_a_redraw)
{
	struct sim_image *picture = &self->picture;
	int scrolled = 0, mixed = 0, full;
	struct rig *rig = &self->rig;
	u32 seed = 1;

	for (int i = 0; i < SERIES * FRAMES; i++) {
		if (i % FRAMES == 0) {
			start_series(rig, variant->layout, &seed);
			rig_blank(rig, picture);
			rig_draw(rig, picture, picture_rect(picture));
		}
		for (int changes = 1 + seeded(&seed, 3); changes; changes--)
			rig_draw(rig, picture, change(picture, &seed));
		rig->may_scroll = seeded(&seed, 10);

		full = rig_full_cost(rig);
		ASSERT_LE(rig_update(rig), full) TH_LOG("frame %d", i);
		ASSERT_TRUE(rig->may_scroll || !rig->scroll);
		ASSERT_EQ(0, rig->style.dither ? against_redraw(rig, picture) :
						 rig_check(rig, picture)) TH_LOG("frame %d", i);
		scrolled += rig->scrolls && rig->scroll;
		mixed += rig->runs[0] && rig->runs[1];

		ASSERT_EQ(0, rig_show(rig, picture));
		ASSERT_EQ(0, rig->scrolls);
	}

	/* The series must have reached the paths that are hard to get right. */
	EXPECT_GT(scrolled, SERIES);
	if (variant->layout->packing != HD667XX_PACK_PAGES)
		EXPECT_GT(mixed, SERIES);
}

/* A sink that calls a hook before each step, as another thread might, and then the rig. */
struct hooked_sink {
	struct hd667xx_sink sink;
	struct rig *rig;
	void (*hook)(struct hooked_sink *hooked);
	const struct sim_image *picture;
	int calls;
};

static void hooked_scroll(struct hd667xx_sink *sink, unsigned int row)
{
	struct hooked_sink *hooked = container_of(sink, struct hooked_sink, sink);

	hooked->hook(hooked);
	hooked->rig->sink.scroll(&hooked->rig->sink, row);
}

static void hooked_write(struct hd667xx_sink *sink, const struct hd667xx_run *run)
{
	struct hooked_sink *hooked = container_of(sink, struct hooked_sink, sink);

	hooked->hook(hooked);
	hooked->rig->sink.write(&hooked->rig->sink, run);
}

/* Calls every function of the drawing side, and leaves the style as it was. */
static void draw_meanwhile(struct hooked_sink *hooked)
{
	struct hd667xx_source source = rig_source(hooked->rig, hooked->picture);
	struct hd667xx_frame *frame = hooked->rig->frame;
	struct hd667xx_style style = hooked->rig->style;
	struct hd667xx_levels levels;

	if (hooked->calls++ >= 2)
		return;

	hd667xx_palette_fit(frame, &source, &style.palette);
	style.dither = true;
	hd667xx_frame_set_style(frame, &style);
	hd667xx_frame_levels(frame, &levels);
	rig_restyle(hooked->rig);
	hd667xx_frame_draw(frame, &source, NULL);
}

TEST_F(plan, drawing_during_a_send_shows_only_in_the_next_update)
{
	struct sim_image *picture = &self->picture;
	struct rig *rig = &self->rig;
	static struct sim_image next;
	struct hooked_sink hooked = {
		{ hooked_scroll, hooked_write }, rig, draw_meanwhile, &next,
	};
	int sent = 0;
	u32 seed = 1;

	picture_noise(picture, picture_rect(picture), 1);
	for (int i = 0; i < SERIES; i++) {
		change(picture, &seed);
		next = *picture;
		change(&next, &seed);

		hooked.calls = 0;
		rig_draw(rig, picture, picture_rect(picture));
		rig_plan(rig);
		hd667xx_frame_send(rig->frame, &hooked.sink);
		ASSERT_EQ(0, rig_check(rig, picture)) TH_LOG("frame %d", i);
		if (!hooked.calls)
			continue;

		sent++;
		rig_update(rig);
		ASSERT_EQ(0, rig_check(rig, &next)) TH_LOG("frame %d", i);
		*picture = next;
	}
	EXPECT_GT(sent, SERIES / 2);
}

TEST_F(plan, invalidating_between_plan_and_send_is_not_lost)
{
	struct rig *rig = &self->rig;

	rig_update(rig);
	picture_invert(&self->picture, RECT(0, 0, 8, 8));
	rig_draw(rig, &self->picture, RECT(0, 0, 8, 8));
	rig_plan(rig);
	rig_scramble(rig, 2);
	hd667xx_frame_invalidate(rig->frame);
	hd667xx_frame_send(rig->frame, &rig->sink);

	rig_update(rig);
	EXPECT_EQ(0, rig_check(rig, &self->picture));
}

static int driven_cells(const struct rig *rig)
{
	int driven = 0;

	for (int i = 0; i < rig->columns * rig->rows; i++)
		driven += rig->ram[i] != 0;
	return driven;
}

TEST_F(plan, invalidating_rewrites_all_at_the_same_scroll)
{
	struct sim_image *picture = &self->picture;
	struct rig *rig = &self->rig;

	scene_static(picture, picture_rect(picture), 1);
	rig_show(rig, picture);
	picture_roll(picture, 0, -8);
	rig_show(rig, picture);
	ASSERT_EQ(8, rig->scroll);

	for (int may_scroll = 1; may_scroll >= 0; may_scroll--) {
		rig->may_scroll = may_scroll;
		rig_scramble(rig, 2);
		hd667xx_frame_invalidate(rig->frame);
		rig_update(rig);
		EXPECT_EQ(rig->columns * rig->rows, rig->cells_written);
		EXPECT_EQ(8 * may_scroll, rig->scroll);
		EXPECT_EQ(0, rig_check(rig, picture));
		EXPECT_EQ(0, rig_update(rig));
	}
}

TEST_F(plan, ram_outside_the_panel_is_left_undriven)
{
	struct hd667xx_layout layout = *variant->layout;
	bool bright = layout.packing == HD667XX_PACK_COLOR8 ||
		      layout.packing == HD667XX_PACK_COLOR2;
	struct rig *rig = &self->rig;

	layout.width = 1;
	layout.height = 1;
	rig_init(rig, &layout, NULL);
	picture_init(&self->picture, 1, 1, bright ? WHITE : BLACK);
	rig_show(rig, &self->picture);

	EXPECT_EQ(rig->columns * rig->rows, rig->cells_written);
	EXPECT_EQ(1, driven_cells(rig));
	EXPECT_EQ(layout.packing == HD667XX_PACK_COLOR8 ? 8 : rig->cell_bytes,
		  hweight_long(rig->ram[0]));
}

TEST(a_layout_must_fit)
{
	static const struct hd667xx_layout bad[] = {
		{ HD667XX_PACK_GREY2, 128, 128, 64, 64, .left = 65 },
		{ HD667XX_PACK_GREY2, 128, 128, 64, 64, .top = 65 },
		{ HD667XX_PACK_GREY2, 264, 8, 8, 8 },
		{ HD667XX_PACK_GREY2, 8, 257, 8, 8 },
		{ HD667XX_PACK_GREY2, 256, 131, 8, 8 },
		{ HD667XX_PACK_COLOR2, 136, 8, 8, 8 },
		{ HD667XX_PACK_PAGES, 96, 64, 8, 8 },
	};

	for (int i = 0; i < ARRAY_SIZE(bad); i++) {
		EXPECT_FALSE(hd667xx_layout_fits(&bad[i]))
			TH_LOG("layout %d", i);
	}
}

TEST_HARNESS_MAIN
