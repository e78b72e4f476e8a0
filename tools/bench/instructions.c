// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs single updates under callgrind, with a dump for each that is named
 * "LAYOUT|WORKLOAD|LIMIT". instructions.py says which functions are counted.
 */
#include <stdio.h>
#include <valgrind/callgrind.h>

#include "rig.h"
#include "scene.h"

/* Half a million, and more in proportion for a panel of more than 128 by 128 pixels. */
#define FULL_FRAME	max(500000L, 500000L * picture_pixels(&picture) / (128 * 128))
#define NO_LIMIT	0

/* What damage may cost: a constant, and so much for each pixel. */
#define PER_DAMAGE	8000
#define PER_PIXEL	160

static struct sim_image picture;
static const char *layout_name;
static struct rig rig;

static void dump(const char *workload, int limit)
{
	char name[128];

	snprintf(name, sizeof(name), "%s|%s|%d", layout_name, workload, limit);
	CALLGRIND_DUMP_STATS_AT(name);
}

static void measure(const char *workload, int limit)
{
	CALLGRIND_ZERO_STATS;
	rig_show(&rig, &picture);
	dump(workload, limit);
}

static void start(const struct hd667xx_layout *layout, int rotation)
{
	rig_init(&rig, layout, NULL);
	rig.rotation = rotation;
	rig.may_scroll = layout != &layout_wide;
	rig_blank(&rig, &picture);
	picture_noise(&picture, picture_rect(&picture), 1);
	rig_show(&rig, &picture);
}

static void everyday(const struct hd667xx_layout *layout)
{
	start(layout, 0);
	measure("the same frame", FULL_FRAME);
	picture_roll(&picture, 0, -1);
	measure("moved up one pixel", FULL_FRAME);

	scene_text(&picture, 1);
	rig_show(&rig, &picture);
	picture_roll(&picture, 0, -SCENE_FONT);
	scene_line(&picture, picture.height / SCENE_FONT - 1, picture.width / SCENE_FONT, 2);
	measure("the console scrolls", FULL_FRAME);

	picture_noise(&picture, picture_rect(&picture), 2);
	measure("every pixel changed", FULL_FRAME);
}

/* Pictures that give scroll detection and the pricing of runs the most to do. */
static void hard_frames(const struct hd667xx_layout *layout)
{
	static const char workload[] = "the worst of the hard frames";
	u32 seed = 1;

	for (int rotation = 0; rotation <= 90; rotation += 90) {
		start(layout, rotation);
		for (int pixels = 16; pixels < picture_pixels(&picture); pixels += pixels / 2) {
			for (int i = 0; i < pixels; i++)
				picture.pixel[seeded(&seed, picture_pixels(&picture))] ^= WHITE;
			picture_roll(&picture, 0, -(pixels % 2));
			measure(workload, FULL_FRAME);
		}
		for (int frame = 0; frame < 12; frame++) {
			if (frame % 2)
				scene_photo(&picture, frame / 4, frame);
			else
				scene_text(&picture, frame);
			measure(workload, FULL_FRAME);
			picture_roll(&picture, frame % 4 < 2 ? 1 : SCENE_FONT, 0);
			measure(workload, FULL_FRAME);
			picture_invert(&picture, seeded_rect(&seed, &picture));
			measure(workload, FULL_FRAME);
		}
	}
}

/* The picture's bytes make a random picture in any format. */
static void other_sources(const struct hd667xx_layout *layout)
{
	static u8 lut[HD667XX_LUT_SIZE][3];

	for (int i = 0; i < sizeof(lut); i++)
		lut[i / 3][i % 3] = ~(i / 3);

	start(layout, 0);
	for (int format = HD667XX_XRGB8888; format <= HD667XX_C2; format++) {
		struct hd667xx_source source = rig_source(&rig, &picture);

		source.format = format;
		source.lut = lut;
		CALLGRIND_ZERO_STATS;
		hd667xx_frame_draw(rig.frame, &source, NULL);
		rig_update(&rig);
		dump("the worst format, with gamma", FULL_FRAME);
	}
}

static void small_rectangles(const struct hd667xx_layout *layout)
{
	char workload[32];

	start(layout, 0);
	for (int side = 1; side <= 16; side = side == 1 ? 8 : 2 * side) {
		struct rect area = RECT(32, 8, side, side);

		picture_invert(&picture, area);
		snprintf(workload, sizeof(workload), "%dx%d of damage", side, side);
		CALLGRIND_ZERO_STATS;
		rig_draw(&rig, &picture, area);
		rig_update(&rig);
		dump(workload, PER_DAMAGE + PER_PIXEL * side * side);
	}
}

static void fit(const char *workload)
{
	struct hd667xx_source source = rig_source(&rig, &picture);
	struct hd667xx_palette palette = rig.style.palette;

	CALLGRIND_ZERO_STATS;
	if (hd667xx_palette_fit(rig.frame, &source, &palette))
		dump(workload, NO_LIMIT);
}

static void options(const struct hd667xx_layout *layout)
{
	start(layout, 0);
	scene_photo(&picture, 1, 0);
	fit("fitting auto");

	rig.style.dither = true;
	rig_restyle(&rig);
	measure("a photograph, dithered", NO_LIMIT);
	fit("fitting auto, dithered");
}

static void run(const char *name, const struct hd667xx_layout *layout)
{
	layout_name = name;
	everyday(layout);
	hard_frames(layout);
	other_sources(layout);
	small_rectangles(layout);
	options(layout);
}

int main(void)
{
	run("HD66750S", &layout_grey);
	run("HD66753", &layout_wide);
	run("HD66760", &layout_color);
	run("4 colours", &layout_four);
	run("HD66725", &layout_pages_96);
	rig_free(&rig);
	return 0;
}
