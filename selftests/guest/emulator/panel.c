// SPDX-License-Identifier: GPL-2.0-only
/*
 * Compares the emulated panel with pixels worked out from the datasheets' tables. Each case
 * starts from a blank picture, and lists every area that differs from blank.
 *
 * vm-sample: none
 * vm-overlays: selftests/guest/boards/rules.dtso
 */
#include "rules.h"

struct patch {
	int x, y, width, height;
	uint32_t color;
};

#define PIXEL(x, y, color)	{ x, y, 1, 1, color }

FIXTURE(panel) {
	struct sim sim;
};

FIXTURE_VARIANT(panel) {
	const char *board;
	int width, height;
	uint32_t blank;
	bool blink;
	const char *script;
	struct patch patches[4];
};

FIXTURE_SETUP(panel)
{
	ASSERT_OK(sim_plug_without(&self->sim, variant->board, "bus gpio vcc vci backlight"));
}

BARE_TEARDOWN(panel)

#define ON_PANEL(name, ...)	FIXTURE_VARIANT_ADD(panel, name) { __VA_ARGS__ }
#define ON_GREY(name, blink, script, ...) \
	ON_PANEL(grey_##name, "bare_grey", 128, 128, WHITE, blink, GREY_ON script, { __VA_ARGS__ })
#define ON_COLOR(name, blink, script, ...) \
	ON_PANEL(color_##name, "bare_color", 104, 80, BLACK, blink, COLOR_ON script, \
		 { __VA_ARGS__ })

#define AT(address, words)	REG(11, address) REG(12, words)
#define READ_WORD		"word 0 12; serial 1000000 73 r r r r r r r;"
#define CORNER			AT(0, 3)

ON_GREY(levels, 0, AT(11, 39), PIXEL(8, 1, 0xaaaaaa), PIXEL(9, 1, 0x555555), PIXEL(10, 1, BLACK));
ON_GREY(half_level, 0, AT(0, 9) REG(07, 5), PIXEL(0, 0, 0x7f7f7f), PIXEL(1, 0, 0x555555));
ON_GREY(off, 0, CORNER GREY_HIDE);
ON_GREY(asleep, 0, CORNER REG(03, 206));
ON_GREY(sgs, 0, CORNER REG(01, 10f), PIXEL(127, 0, BLACK));
ON_GREY(cms, 0, CORNER REG(01, 20f), PIXEL(0, 127, BLACK));
ON_GREY(reversed_duty, 0, CORNER REG(01, 1) REG(07, 3), { 0, 0, 128, 16, BLACK },
	PIXEL(0, 0, WHITE));
ON_GREY(centered, 0, CORNER REG(01, 41), PIXEL(0, 32, BLACK));
ON_GREY(centered_cms, 0, CORNER REG(01, 241), PIXEL(0, 95, BLACK));
ON_GREY(scroll, 0, CORNER REG(0a, 2), PIXEL(0, 126, BLACK));
ON_GREY(partial_scroll, 0, CORNER AT(80, c) REG(0a, 7f) REG(07, 11), PIXEL(0, 0, BLACK),
	PIXEL(1, 9, BLACK));
ON_GREY(double_height, 0, AT(90, 3) AT(180, c) REG(09, 2708) REG(07, 9), { 0, 10, 1, 2, BLACK },
	PIXEL(1, 40, BLACK));
ON_GREY(row_wraps, 0, AT(f, c000 3), PIXEL(127, 0, BLACK), PIXEL(0, 1, BLACK));
ON_GREY(column_wraps, 0, REG(05, 14) AT(7f0, 3 3), PIXEL(0, 127, BLACK), PIXEL(8, 0, BLACK));
ON_GREY(pairs, 0, REG(05, 18) REG(10, ff00) AT(0, 303 303 303), { 0, 0, 1, 2, BLACK },
	PIXEL(12, 0, BLACK));
ON_GREY(rotation, 0, REG(06, 1) AT(0, c000), PIXEL(0, 0, BLACK));
ON_GREY(logic, 0,
	CORNER REG(11, 0) READ_WORD REG(05, 13) REG(12, f),
	PIXEL(1, 0, BLACK));
#define GREY_CURSOR(mode)	AT(20, c) REG(0b, 401) REG(0c, 302) REG(08, mode)
ON_GREY(cursor_plain_phase, 0, GREY_CURSOR(5), PIXEL(1, 2, BLACK));
ON_GREY(cursor_white, 1, GREY_CURSOR(4));
ON_GREY(cursor_black, 1, GREY_CURSOR(5), { 1, 2, 4, 2, BLACK });
ON_GREY(cursor_reversed, 0, GREY_CURSOR(6), { 1, 2, 4, 2, BLACK }, PIXEL(1, 2, WHITE));
ON_PANEL(grey_bonded, "bare_small", 96, 64, BLACK, 0, GREY_ON AT(10, 1) REG(01, 30f),
	 { PIXEL(0, 1, 0x555555) });

#define COLOR_AT(address, words)	REG(21, address) REG(22, words)
#define RED_CORNER			COLOR_AT(0, e000)

ON_COLOR(reset_palette, 0, COLOR_AT(101, 25de), PIXEL(2, 1, 0x404060), PIXEL(3, 1, 0xdfff9f));
ON_COLOR(palette, 0, REG(33, 100) RED_CORNER, PIXEL(0, 0, 0x200000));
ON_COLOR(sgs_swaps_channels, 0, RED_CORNER REG(01, 109), PIXEL(103, 0, 0x0000ff));
ON_COLOR(cms, 0, RED_CORNER REG(01, 209), PIXEL(0, 79, 0xff0000));
ON_COLOR(row_wraps, 0, COLOR_AT(33, 3 1c00), PIXEL(103, 0, 0x0000ff), PIXEL(0, 1, 0x00ff00));
ON_COLOR(column_wraps, 0, REG(05, 18) COLOR_AT(4f00, ff00 ff00), PIXEL(0, 79, WHITE),
	 PIXEL(2, 0, WHITE));
ON_COLOR(swap, 0, REG(05, 110) RED_CORNER, PIXEL(1, 0, 0xff0000));
ON_COLOR(compare, 0, REG(06, e0) REG(05, 17) COLOR_AT(0, e003), PIXEL(1, 0, 0x0000ff));
ON_COLOR(four, 0, REG(07, 8) REG(21, 0) ZEROS(22, 1040) COLOR_AT(c, 4003) REG(07, b),
	 PIXEL(96, 0, 0x404060), PIXEL(103, 0, 0x8080ff));
ON_COLOR(scroll_disabled, 0, RED_CORNER REG(11, 2), PIXEL(0, 0, 0xff0000));
ON_COLOR(scroll, 0, RED_CORNER REG(11, 2) REG(07, 203), PIXEL(0, 78, 0xff0000));
ON_COLOR(unlit, 0, RED_CORNER REG(07, 2));
ON_COLOR(all_on, 0, REG(07, 33), { 0, 0, 104, 80, WHITE });
ON_COLOR(bands_cut_by_duty, 0, REG(01, 1) REG(14, 1007) REG(15, 4f20) REG(07, 107),
	 { 0, 7, 104, 10, WHITE }, { 0, 32, 104, 6, WHITE });
#define COLOR_CURSOR(mode)	RED_CORNER REG(12, 200) REG(13, 100) REG(08, mode)
ON_COLOR(cursor, 0, COLOR_CURSOR(310), { 0, 0, 3, 2, 0x00ffff });
ON_COLOR(cursor_plain_phase, 0, COLOR_CURSOR(13), PIXEL(0, 0, 0xff0000));
ON_COLOR(cursor_reversed, 1, COLOR_CURSOR(13), { 0, 0, 3, 2, WHITE }, PIXEL(0, 0, 0x00ffff));
ON_PANEL(color_from_vlcd, "bare_color_vlcd", 104, 80, BLACK, 0,
	 COLOR_FROM_VLCD RED_CORNER COLOR_SHOW, { PIXEL(0, 0, 0xff0000) });

/* The panel starts at pixel 10 of row 3; when mirrored, at pixel 30 of row 29. */
ON_PANEL(inset, "bare_inset", 64, 48, BLACK, 0, COLOR_ON COLOR_AT(305, e000),
	 { PIXEL(0, 0, 0xff0000) });
ON_PANEL(inset_mirrored, "bare_inset", 64, 48, BLACK, 0, COLOR_ON COLOR_AT(1d0f, e000) REG(01, 309),
	 { PIXEL(63, 47, 0x0000ff) });
ON_PANEL(inset_from_the_last_pin, "bare_inset_reversed", 64, 48, WHITE, 0,
	 GREY_ON AT(31, 30) REG(01, 10f), { PIXEL(0, 0, BLACK) });

#define ON_WIDE(name, blink, script, ...) \
	ON_PANEL(wide_##name, "bare_753", 168, 132, WHITE, blink, WIDE_ON script, { __VA_ARGS__ })

ON_WIDE(levels, 0, AT(21, 39), PIXEL(8, 1, 0xbfbfbf), PIXEL(9, 1, 0x404040), PIXEL(10, 1, BLACK));
ON_WIDE(halves, 0, AT(0, 9) REG(07, 29), { 0, 0, 2, 1, 0x7f7f7f });
ON_WIDE(no_greys, 0, AT(0, 9) REG(07, 3d), { 0, 0, 2, 1, BLACK });
ON_WIDE(last_pixel, 0, AT(1074, c000) REG(01, 10), PIXEL(167, 131, BLACK));
ON_WIDE(mirrored, 0, CORNER REG(01, 310), PIXEL(167, 131, BLACK));
ON_WIDE(row_wraps, 0, AT(14, c000 3), PIXEL(167, 0, BLACK), PIXEL(0, 1, BLACK));
ON_WIDE(column_wraps, 0, REG(05, 14) AT(1060, 3 3), PIXEL(0, 131, BLACK), PIXEL(8, 0, BLACK));
ON_WIDE(bands, 0, REG(01, 2) REG(0d, 600) REG(0e, 2919) REG(07, 103), { 0, 0, 168, 7, BLACK },
	{ 0, 25, 168, 17, BLACK });
ON_WIDE(cursor, 0, REG(0b, a7a0) REG(0c, 8382) REG(08, 6), { 160, 130, 8, 2, BLACK });

/*
 * Register values that ran on real panels, with the first and last pixel at the addresses that
 * each program uses.
 */
ON_PANEL(ti, "bare_138x110", 138, 110, WHITE, 0,
	 READY WIDE_RAM TI_SET_UP SETTLE TI_SHOW AT(0, 9) AT(db1, c),
	 { PIXEL(0, 0, 0xaaaaaa), PIXEL(1, 0, 0x555555), PIXEL(137, 109, BLACK) });
ON_PANEL(ipod, "bare_160x128", 160, 128, WHITE, 0, ROCKBOX(f, 7f00) AT(14, 6000) AT(fe1, 3),
	 { PIXEL(0, 0, 0x7f7f7f), PIXEL(1, 0, 0x404040), PIXEL(159, 127, BLACK) });
ON_PANEL(ipod_flipped, "bare_160x128", 160, 128, WHITE, 0, ROCKBOX(30f, 8304) AT(93, c000),
	 { PIXEL(159, 127, BLACK) });
ON_PANEL(ipod_mini, "bare_138x110", 138, 110, WHITE, 0,
	 ROCKBOX(10d, 6d00) AT(14, c000) AT(da3, 3000),
	 { PIXEL(0, 0, BLACK), PIXEL(137, 109, BLACK) });
ON_PANEL(ipod_mini_flipped, "bare_138x110", 138, 110, WHITE, 0, ROCKBOX(20d, 8316) AT(2d1, c),
	 { PIXEL(137, 109, BLACK) });

static void paint(struct sim_image *panel, const struct patch *patch)
{
	for (int y = patch->y; y < patch->y + patch->height; y++)
		for (int x = patch->x; x < patch->x + patch->width; x++)
			panel->pixel[y * panel->width + x] = patch->color;
}

TEST_F(panel, shows)
{
	struct sim_image want = { .width = variant->width, .height = variant->height };

	paint(&want, &(struct patch){ 0, 0, want.width, want.height, variant->blank });
	for (size_t i = 0; i < ARRAY_SIZE(variant->patches); i++)
		paint(&want, &variant->patches[i]);

	ASSERT_OK(sim_set_blink(&self->sim, variant->blink));
	RUN(variant->script);
	EXPECT_OK(sim_wait_panel(&self->sim, &want));
}

TEST_HARNESS_MAIN
