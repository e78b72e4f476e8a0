// SPDX-License-Identifier: GPL-2.0-only
/*
 * The emulated small chips show what their datasheets' tables say, and their
 * keys behave like a real matrix.
 *
 * vm-sample: none
 * vm-overlays: selftests/guest/boards/small-bare.dtso
 */
#include "script.h"

#define RUN(words)		ASSERT_OK(script_run(&self->script, words))
#define STATE(key)		sim_state(&self->script.sim, key)
#define EXPECT_TEXT(want)	EXPECT_STREQ(want, cells_text(&self->script.sim))
#define EXPECT_ICON(want, ...)	EXPECT_STREQ(want, cells_icon(&self->script.sim, __VA_ARGS__))
#define EXPECT_PIXELS(want)	EXPECT_STREQ(want, on_pixels(&self->script.sim))

#define START(board, words) do { \
	ASSERT_OK(sim_plug(&self->script.sim, board)); \
	RUN(words); \
} while (0)

FIXTURE(model) {
	struct script script;
};

FIXTURE_SETUP(model)
{
}

FIXTURE_TEARDOWN(model)
{
	int broken_rules = sim_unplug(&self->script.sim);

	EXPECT_EQ(0, broken_rules);
}

/* Describes the pixels that are on as "COUNT at LEFT,TOP-RIGHT,BOTTOM", or "none". */
static const char *on_pixels(const struct sim *sim)
{
	int count = 0, left = INT16_MAX, top = INT16_MAX, right = 0, bottom = 0;
	struct sim_image panel;
	static char text[64];

	if (sim_read_panel(sim, &panel))
		return "unreadable";
	for (int i = 0; i < picture_pixels(&panel); i++) {
		int x = i % panel.width, y = i / panel.width;

		if (panel.pixel[i] == WHITE)
			continue;
		count++;
		left = x < left ? x : left;
		right = x > right ? x : right;
		top = y < top ? y : top;
		bottom = y;
	}
	snprintf(text, sizeof(text), "%d at %d,%d-%d,%d", count, left, top, right, bottom);
	return count ? text : "none";
}

TEST_F(model, hd66724_maps_a_pixel_through_every_register)
{
	START("bare724", ON_724 "23 a4 c7 =04");
	EXPECT_PIXELS("1 at 7,10-7,10");
	RUN("05");
	EXPECT_PIXELS("1 at 64,10-64,10");
	RUN("06");
	EXPECT_PIXELS("1 at 7,13-7,13");
	RUN("04 53");
	EXPECT_PIXELS("1 at 7,7-7,7");
	RUN("4b");
	EXPECT_PIXELS("1 at 7,15-7,15");
	RUN("48 50 42");
	EXPECT_PIXELS("2 at 7,12-7,13");
	RUN("41");
	EXPECT_PIXELS("1 at 7,18-7,18");
	RUN("40 62 59");
	EXPECT_PIXELS("1 at 7,10-7,10");
	RUN("5a");
	EXPECT_PIXELS("1 at 1,10-1,10");
	RUN("60 39");
	EXPECT_PIXELS("none");
	RUN("49 36");
	EXPECT_PIXELS("1 at 7,10-7,10");
	RUN("30");
	EXPECT_PIXELS("none");
}

TEST_F(model, hd66725_has_96_columns)
{
	START("bare725", ON_724 "23 a9 df =80");
	EXPECT_PIXELS("1 at 95,23-95,23");
	RUN("07");
	EXPECT_PIXELS("1 at 0,0-0,0");
}

TEST_F(model, hd66724_text_wraps_after_five_lines)
{
	START("bare724", ON_724 "=41 =42 81 c0 =45 20 c3 =59 =58");
	EXPECT_TEXT("AB|||");
	RUN("4c");
	EXPECT_TEXT("E XY|AB||");
	RUN("01");
	EXPECT_TEXT("|||");
}

TEST_F(model, hd66724_glyphs_follow_the_font_bank)
{
	START("bare724", ON_724 "ac c6 =01 =00*4 =80 02 =91");
	EXPECT_STREQ("20 00 00 00 00 00 00 01", cells_glyph(&self->script.sim, 49));
	EXPECT_STRNE("2 at 0,0-5,7", on_pixels(&self->script.sim));
	RUN("26");
	EXPECT_PIXELS("2 at 0,0-5,7");
}

TEST_F(model, hd66724_cursors)
{
	START("bare724", ON_724 "d2 2a");
	EXPECT_PIXELS("6 at 12,15-17,15");
	EXPECT_EQ(1, STATE("cursor_line"));
	EXPECT_EQ(2, STATE("cursor_cell"));
	RUN("29");
	EXPECT_PIXELS("none");
	ASSERT_OK(sim_set_blink(&self->script.sim, true));
	EXPECT_PIXELS("48 at 12,8-17,15");
	ASSERT_OK(sim_set_blink(&self->script.sim, false));
	RUN("2c 35");
	EXPECT_PIXELS("576 at 0,8-71,15");
	RUN("b0");
	EXPECT_PIXELS("none");
}

TEST_F(model, hd66724_icons)
{
	START("bare724", ON_724 "b0 c0 =f2 =98 =16 =81");
	EXPECT_ICON("87", 0, 0);
	EXPECT_ICON("184", 1, 0);
	EXPECT_ICON("255/32", 0, 1);
	EXPECT_ICON("255/16", 1, 1);
	EXPECT_ICON("0", 0, 2);
	EXPECT_ICON("255", 1, 2);
	EXPECT_ICON("255", 0, 3);
	EXPECT_ICON("255/32", 1, 3);
	RUN("07");
	EXPECT_ICON("87", 1, 71);
	RUN("30");
	EXPECT_EQ(0, cells_lit_icons(&self->script.sim));
}

TEST_F(model, hd66724_shows_icons_alone_at_half_duty)
{
	START("bare724", ON_724 "=41 b0 c1 =01 30 38 14 1d 12 18 +10000 34");
	EXPECT_PIXELS("none");
	EXPECT_ICON("255", 0, 1);

	/* 2 V x 4 / 5.6 for one line of two, and a quarter of that for the other. */
	EXPECT_EQ(1041, STATE("lit_rms") / 1000);
}

TEST_F(model, hd66724_reads_its_ram)
{
	START("bare724", ON_724 "=12 =34 02 serial,1000000,73,r,r,r,r");
	EXPECT_EQ(0x1234, STATE("last_read") & 0xffff);
}

TEST_F(model, hd66724_loses_its_ram_in_standby)
{
	START("bare724", ON_724 "30 14 0a 08");
	EXPECT_STREQ("00 00 00 00 00 00 00 00", cells_glyph(&self->script.sim, 0));
	EXPECT_EQ(0, STATE("lost"));
	RUN("75 09 03 +10000 08");
	EXPECT_STRNE("00 00 00 00 00 00 00 00", cells_glyph(&self->script.sim, 0));
	EXPECT_LT(0, STATE("lost"));
	EXPECT_EQ(5, STATE("ports"));
}

#define KEYS(text)	ASSERT_OK(sim_write(&self->script.sim, "keys", text))
#define SCAN		"+1000 00 serial,2000000,71,r,r,r,r "

TEST_F(model, three_keys_make_a_ghost)
{
	START("bare724", RESET_724);
	KEYS("80000102");
	RUN(SCAN);
	EXPECT_EQ(0x02010080, STATE("last_read"));
	KEYS("103");
	RUN(SCAN);
	EXPECT_EQ(0x03030000, STATE("last_read"));
	EXPECT_EQ(-EINVAL, sim_write(&self->script.sim, "keys", "1 2"));
}

TEST_F(model, bounce_changes_once_a_scan_cycle)
{
	START("bare724", RESET_724);
	KEYS("0 1000000 3");
	RUN(SCAN "00 serial,2000000,71,r,r,r,r");
	EXPECT_EQ(1, STATE("last_read"));
	RUN(SCAN);
	EXPECT_EQ(0, STATE("last_read"));
	RUN(SCAN SCAN SCAN);
	EXPECT_EQ(0, STATE("last_read"));
}

TEST_F(model, irq_shows_presses_and_only_the_first_row_in_standby)
{
	START("bare724", RESET_724);
	KEYS("100");
	EXPECT_EQ(0, STATE("irq"));
	RUN("6c 0a");
	EXPECT_EQ(1, STATE("irq"));
	RUN("09");
	EXPECT_EQ(0, STATE("irq"));
	KEYS("80");
	EXPECT_EQ(1, STATE("irq"));
	KEYS("0");
	EXPECT_EQ(0, STATE("irq"));
}

TEST_F(model, any_key_wakes_with_rs_tied_high)
{
	START("bare724_all", RESET_724 "6c 09");
	KEYS("80000000");
	EXPECT_EQ(1, STATE("irq"));
}

TEST_F(model, hd66705u_skips_addresses_that_have_no_cell)
{
	START("bare705", ON_705 "eb =41 =42 c2 e0 =45");
	EXPECT_TEXT("           A|B|");
	RUN("58 78");
	EXPECT_TEXT("E|           A|");
}

TEST_F(model, hd66705u_drops_an_early_byte)
{
	START("bare705", ON_705 "~100 =41 =42 =43");
	EXPECT_TEXT("AC||");
	EXPECT_TRUE(sim_broke(&self->script.sim, "too-early"));
	ASSERT_OK(sim_clear_broken(&self->script.sim));
}

TEST_F(model, hd66705u_glyphs_scroll_and_double)
{
	START("bare705", ON_705 "ab =f0 c0 e2 =0d");
	EXPECT_PIXELS("1 at 10,3-10,3");
	RUN("62");
	EXPECT_PIXELS("1 at 10,1-10,1");
	RUN("60 29");
	EXPECT_PIXELS("2 at 10,6-10,7");
}

TEST_F(model, hd66705u_icons_and_annunciators)
{
	START("bare705", ON_705 "89 =10 8f =01 90 =c1 92 =90");
	EXPECT_EQ(2, cells_lit_icons(&self->script.sim));
	EXPECT_ICON("255", 0, 5);
	EXPECT_ICON("255", 1, 19);
	RUN("10 1a");
	EXPECT_EQ(0, cells_lit_icons(&self->script.sim));
	EXPECT_ICON("255/32", 2, 0);
	EXPECT_ICON("255", 2, 3);
	EXPECT_ICON("0", 2, 8);
	EXPECT_ICON("255", 2, 9);
}

TEST_F(model, hd66705u_reports_that_it_is_busy)
{
	START("bare705_m68", ON_705 "~0 e5 cycle,0,r,450,1000");
	EXPECT_EQ(0x85, STATE("last_read") & 0xff);
	RUN("+169 cycle,0,r,450,1000");
	EXPECT_EQ(0x05, STATE("last_read") & 0xff);

	/* Ten clocks at 95 kHz are 105 us. */
	ASSERT_OK(sim_write(&self->script.sim, "typical_oscillator", "1"));
	RUN("e6 +103 cycle,0,r cycle,0,r");
	EXPECT_EQ(0x8606, STATE("last_read") & 0xffff);
}

TEST_F(model, hd66724_ram_bit_flips)
{
	START("bare724", ON_724 "02 =41 =42");
	ASSERT_OK(sim_fault(&self->script.sim, "flip 1"));
	RUN("02 serial,1000000,73,r,r,r,r");
	EXPECT_EQ(0x4143, STATE("last_read") & 0xffff);
}

/* If latched, the upper byte of 0x8004 follows the previous word's lower byte, giving 0xa080. */
TEST_F(model, hd66764_drops_or_latches_a_short_word)
{
	START("bare764", RESET_764 "serial,400000,80,a0");
	ASSERT_OK(sim_shorten(&self->script.sim, 0, 1));
	RUN("serial,400000,80,04");
	EXPECT_EQ(0xa0, STATE("end1"));
	EXPECT_EQ(0, STATE("start2"));

	ASSERT_OK(sim_write(&self->script.sim, "latch_short_words", "1"));
	ASSERT_OK(sim_shorten(&self->script.sim, 1, 1));
	RUN("serial,400000,80,a0 serial,400000,80,04");
	EXPECT_EQ(0x80, STATE("start2"));
}

TEST_F(model, hd66764_computes_its_levels)
{
	START("bare764", ON_764);
	EXPECT_EQ(1, STATE("display"));
	EXPECT_EQ(4560000, STATE("vlout1"));
	EXPECT_EQ(18240000, STATE("lcd_supply"));
	EXPECT_EQ(4400000, STATE("vreg1"));
	EXPECT_EQ(17600000, STATE("vreg2"));
	RUN("1b5f");
	EXPECT_EQ(0, STATE("display"));
	EXPECT_EQ(0, STATE("lcd_supply"));
	EXPECT_EQ(40, STATE("bias_tenths"));
	EXPECT_EQ(10, STATE("booster"));
	EXPECT_EQ(2, STATE("booster_clock"));
	EXPECT_EQ(2, STATE("first_clock"));
	EXPECT_EQ(3, STATE("amplifier"));
}

TEST_HARNESS_MAIN
