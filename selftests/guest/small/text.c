// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/lcdN takes the control codes and escapes of the kernel's charlcd.
 *
 * vm-overlays: selftests/guest/boards/small.dtso
 * vm-sample: leaks
 */
#include "cells.h"
#include "fixture.h"

#define PRINT(...)	ASSERT_OK(cells_print(&self->display, __VA_ARGS__))
#define STATE(key)	sim_state(&self->display.sim, key)
#define COUNTER(key)	sim_counter(&self->display.sim, key)
#define SET(name, ...)	attr_write(&self->display, name, __VA_ARGS__)

/* Expects the first two lines, which every chip has. A third line must be blank. */
#define EXPECT_TEXT(two) \
	EXPECT_STREQ(variant->lines == 3 ? two "|" : two, cells_text(&self->display.sim))
#define EXPECT_CURSOR(cell, line) do { \
	EXPECT_EQ(cell, STATE("cursor_cell")); \
	EXPECT_EQ(line, STATE("cursor_line")); \
} while (0)

#define HD66724		.columns = 12, .lines = 3, .glyphs = 8
#define HD66725		.columns = 16, .lines = 3, .glyphs = 8
#define HD66705U	.columns = 12, .lines = 2, .glyphs = 4

DISPLAY_FIXTURE(bus, int columns, lines, glyphs;);
ON_BOARD(bus, t724_spi, HD66724);
ON_BOARD(bus, t724_i80_4, HD66724);
ON_BOARD(bus, t725_spi, HD66725);
ON_BOARD(bus, t725_m68_8, HD66725);
ON_BOARD(bus, t705_spi, HD66705U);
ON_BOARD(bus, t705_m68_4, HD66705U);
ON_BOARD(bus, t705_m68_8, HD66705U);
ON_BOARD(bus, t705_one_line, .columns = 12, .lines = 1);

TEST_F(bus, says_its_size)
{
	EXPECT_EQ(variant->columns, attr_number(&self->display, "columns"));
	EXPECT_EQ(variant->lines, attr_number(&self->display, "lines"));
	EXPECT_EQ(strstr(variant->board, "705") ? 4 : 64, attr_number(&self->display, "glyphs"));
	EXPECT_FALSE(attr_exists(&self->display, "levels"));
}

TEST_F(bus, fills_every_cell)
{
	char want[128] = "", *end = want;

	EXPECT_STREQ("", self->display.card);
	EXPECT_STREQ(&"|||"[3 - variant->lines], cells_text(&self->display.sim));
	EXPECT_NE(0, STATE("backlight"));
	for (int line = 0; line < variant->lines; line++) {
		const char *text = &"ABCDEFGHIJKLMNOPQRSTUVWXYZ"[line * 3];

		PRINT(LCD "x0y%d;%.*s", line, variant->columns, text);
		end += sprintf(end, "%.*s|", variant->columns, text);
	}
	EXPECT_STREQ(want, cells_text(&self->display.sim));
}

DISPLAY_FIXTURE(text, int columns, lines, glyphs;);
ON_BOARD(text, t724_spi, HD66724);
ON_BOARD(text, t705_spi, HD66705U);

TEST_F(text, takes_cr_lf_as_one_line_end_wherever_a_write_ends)
{
	static const char bytes[] = "xxxxxxx\r\nyyyyyyy\033[HHello\r\nworld\r\r\n";

	for (int split = 0; split < sizeof(bytes); split++) {
		PRINT("\f%.*s", split, bytes);
		PRINT("%s", bytes + split);
		EXPECT_TEXT("Hello|world|");
	}

	/* With anything between them, CR and LF each keep their own meaning. */
	PRINT("\fHello\rJ\n");
	EXPECT_TEXT("J||");
}

TEST_F(text, control_codes)
{
	PRINT("abcd\bx\ty\nsecond\rS");
	EXPECT_TEXT("abcx y|Second|");
	PRINT("\033[HA\n");
	EXPECT_TEXT("A|Second|");
	PRINT("\b\b!");
	EXPECT_TEXT("A|!econd|");
	PRINT("\fnew");
	EXPECT_TEXT("new||");
	PRINT("\033[2J\xe4\x80");
	EXPECT_TEXT("<e4><80>||");
	PRINT("\f%.*sagain", variant->lines, "\n\n\n");
	EXPECT_TEXT("again||");
	PRINT("\f%-40s!", "long");
	EXPECT_TEXT("long||");
}

TEST_F(text, escapes_move_and_erase)
{
	PRINT("0123456789" LCD "x4;" LCD "l" LCD "la" LCD "rb" LCD "y1;c" LCD "y0x7;" LCD "k");
	EXPECT_TEXT("01a3b56|     c|");
	PRINT(LCD "R");
	EXPECT_TEXT(" 01a3b56|      c|");
	PRINT(LCD "L" LCD "f" LCD "F");
	EXPECT_TEXT("01a3b56|     c|");
	PRINT(LCD "n");
	EXPECT_STREQ("01a3b56|", cells_text(&self->display.sim));
	PRINT(LCD "N");
	EXPECT_TEXT("01a3b56|     c|");
	PRINT(LCD "Ifresh");
	EXPECT_TEXT("fresh||");
}

TEST_F(text, display_and_backlight_switch)
{
	PRINT("dark" LCD "d!");
	EXPECT_STREQ("", cells_text(&self->display.sim));
	PRINT(LCD "D" LCD "-");
	EXPECT_TEXT("dark!||");
	EXPECT_EQ(0, STATE("backlight"));
	PRINT(LCD "*");
	EXPECT_NE(0, STATE("backlight"));
	EXPECT_OK(sim_wait_state(&self->display.sim, "backlight", 0));
	PRINT(LCD "+");
	EXPECT_NE(0, STATE("backlight"));
}

TEST_F(text, an_escape_may_be_split_anywhere)
{
	static const char bytes[] = "\033[2J" LCD "x10y1;z" LCD "G1001f0e040e1f0011;\033[H\001";

	for (int i = 0; i < sizeof(bytes) - 1; i++)
		ASSERT_OK(cells_write(&self->display, &bytes[i], 1));
	EXPECT_TEXT("<01>|          z|");
	EXPECT_STREQ("00 1f 0e 04 0e 1f 00 11", cells_glyph(&self->display.sim, 1));
}

TEST_F(text, bad_escapes_are_dropped)
{
	static const char *const bad[] = {
		LCD "z", LCD "?", "\033[9J", "\033[31m", LCD "x;", LCD "x1z;", LCD "G;",
		LCD "G9ff;", LCD "gff0102030405060708;", LCD "x99999999999999999999;", "\033\033",
		LCD "x3",
		LCD "x000000000000000000000000000000000000000000000000000000000000000000000001;",
	};

	PRINT("ok\nkept");
	for (int i = 0; i < ARRAY_SIZE(bad); i++) {
		PRINT("\033[H%s\033[Hok", bad[i]);
		EXPECT_TEXT("ok|kept|") {
			TH_LOG("after ESC%s", bad[i] + 1);
		}
	}
	PRINT(LCD "x1\nK");
	EXPECT_TEXT("ok|Kept|");
}

TEST_F(text, survives_random_bytes)
{
	static const char *const pieces[] = { LCD, LCD, "\033[", "x", "y", ";", "1", "G", "\n" };
	uint32_t seed = 1;

	for (int round = 0; round < 8; round++) {
		char bytes[256], *end = bytes;

		for (int i = 0; i < 40; i++) {
			end = stpcpy(end, pieces[seeded(&seed, ARRAY_SIZE(pieces))]);
			*end++ = seeded(&seed, 2) ? seeded(&seed, 256) : 'A' + seeded(&seed, 58);
		}
		ASSERT_OK(cells_write(&self->display, bytes, end - bytes));
	}
	PRINT(LCD "I" LCD "N" LCD "D\fwell");
	EXPECT_TEXT("well||");
}

TEST_F(text, only_changed_cells_are_sent)
{
	PRINT("\fMon 12:00:00\nall is well");
	ASSERT_OK(sim_clear(&self->display.sim));
	PRINT("\fMon 12:00:00\nall is well");
	EXPECT_EQ(0, COUNTER("bytes"));

	PRINT("\fMon 12:00:01\nAll is well");
	EXPECT_TEXT("Mon 12:00:01|All is well|");
	EXPECT_EQ(2, COUNTER("ram_writes"));
	EXPECT_EQ(0, COUNTER("repeated_writes"));
}

TEST_F(text, glyphs_reach_the_panel)
{
	int width = variant->lines == 3 ? 6 : 5;
	struct sim_image *want = &self->picture;

	ASSERT_OK(sim_read_panel(&self->display.sim, want));
	for (int glyph = 0; glyph < variant->glyphs; glyph++) {
		PRINT(LCD "G%d", glyph);
		for (int row = 0; row < 8; row++) {
			int pixel = (glyph + row * row) % 5;

			PRINT("%02x", 1 << pixel);
			*picture_at(want, (glyph + 1) * width - 1 - pixel, row) = BLACK;
		}
		PRINT(";%c", glyph);
	}
	EXPECT_OK(display_check_panel(&self->display, want));
}

TEST_F(text, cursors_stay_in_place)
{
	PRINT("ab\ncde" LCD "C");
	EXPECT_EQ(1, STATE("cursor_underline"));
	EXPECT_EQ(0, STATE("cursor_blink"));
	EXPECT_CURSOR(3, 1);
	PRINT(LCD "B" LCD "G01f1f1f1f1f1f1f1f;");
	EXPECT_STREQ("underline-blink", attr_text(&self->display, "cursor_mode"));
	EXPECT_EQ(1, STATE("cursor_blink"));
	EXPECT_CURSOR(3, 1);
	PRINT(LCD "c" LCD "x9y1;z" LCD "x1y0;");
	EXPECT_EQ(0, STATE("cursor_underline"));
	EXPECT_CURSOR(1, 0);

	ASSERT_OK(SET("cursor_mode", "reverse-blink"));
	ASSERT_OK(SET("cursor_line", "1"));
	ASSERT_OK(SET("reinit", "1"));
	EXPECT_EQ(1, STATE("cursor_invert"));
	EXPECT_EQ(0, STATE("cursor_blink"));
	EXPECT_EQ(1, STATE("line_cursor"));
	EXPECT_CURSOR(1, 0);
}

TEST_F(text, double_height)
{
	PRINT("big\nsmall");
	ASSERT_OK(SET("double_height", "0-15"));
	EXPECT_EQ(1, STATE("double_height"));
	EXPECT_STREQ(variant->lines == 3 ? "big|small|" : "big|", cells_text(&self->display.sim));
	EXPECT_EQ(variant->lines == 3 ? 0 : -EINVAL, SET("double_height", "8-23"));
	EXPECT_EQ(variant->lines == 3 ? 2 : 1, STATE("double_height"));
	ASSERT_OK(SET("double_height", "off"));
	EXPECT_TEXT("big|small|");
}

TEST_F(text, scrolls_smoothly_through_five_lines)
{
	PRINT("0" LCD "x0y1;1" LCD "x0y2;2" LCD "x0y3;3" LCD "x0y4;4");
	ASSERT_OK(sim_clear(&self->display.sim));
	for (int row = 1; row <= 40; row++) {
		ASSERT_OK(SET("scroll_rows", "%d", row % 40));
		ASSERT_EQ(row % 40, STATE("scroll"));
		ASSERT_EQ('0' + row / 8 % 5, *cells_text(&self->display.sim));
	}
	EXPECT_EQ(0, COUNTER("ram_writes"));
	EXPECT_EQ(-EINVAL, SET("scroll_rows", "40"));

	/* The HD66705U keeps the top bit of the start line beside the contrast. */
	ASSERT_OK(SET("scroll_rows", "33"));
	ASSERT_OK(SET("contrast", "3"));
	EXPECT_EQ(33, STATE("scroll"));
	EXPECT_EQ(3, STATE("contrast"));
}

DISPLAY_FIXTURE(hd66724);
ON_BOARD(hd66724, t724_spi);

TEST_F(hd66724, scrolls_sideways)
{
	PRINT("0123456789abcdef");
	EXPECT_STREQ("0123456789abcdef|||", cells_text(&self->display.sim));
	for (int pixels = 3; pixels <= 21; pixels += 3) {
		ASSERT_OK(SET("scroll_columns", "%d", pixels));
		EXPECT_EQ(pixels, STATE("shift"));
		EXPECT_EQ(15, STATE("shifted_lines"));
	}
	ASSERT_OK(SET("scroll_lines", "6"));
	EXPECT_EQ(6, STATE("shifted_lines"));
	EXPECT_EQ(-EINVAL, SET("scroll_columns", "4"));
	EXPECT_EQ(-EINVAL, SET("scroll_columns", "24"));

	/* The chip cannot scroll sideways from an odd start line, in either order of requests. */
	EXPECT_EQ(-EINVAL, SET("scroll_rows", "8"));
	ASSERT_OK(SET("scroll_columns", "0"));
	ASSERT_OK(SET("scroll_rows", "8"));
	EXPECT_EQ(-EINVAL, SET("scroll_columns", "3"));
}

TEST_F(hd66724, second_font_bank_has_64_glyphs)
{
	PRINT("\x9f");
	ASSERT_OK(SET("font_bank", "1"));
	EXPECT_EQ(1, STATE("font_bank"));
	for (int glyph = 0; glyph < 64; glyph++)
		PRINT(LCD "g%02x%02x2000000000003f;", glyph, glyph);
	for (int glyph = 0; glyph < 64; glyph++) {
		char want[32];

		snprintf(want, sizeof(want), "%02x 20 00 00 00 00 00 3f", glyph);
		EXPECT_STREQ(want, cells_glyph(&self->display.sim, glyph));
	}
	EXPECT_STREQ("<9f>|||", cells_text(&self->display.sim));
}

TEST_F(hd66724, is_independent_of_other_displays)
{
	struct display second, third;

	ASSERT_OK(display_plug(&second, "t705_spi"));
	EXPECT_OK(display_plug(&third, "t725_m68_8"));
	PRINT("first" LCD "x2");
	EXPECT_OK(cells_print(&second, "second"));
	EXPECT_OK(cells_print(&third, "third"));
	PRINT("y1;!");
	EXPECT_STREQ("first|  !||", cells_text(&self->display.sim));
	EXPECT_STREQ("second||", cells_text(&second.sim));
	EXPECT_STREQ("third|||", cells_text(&third.sim));

	/* The HD66725's panel shows all of the RAM's columns, so there is nothing to scroll in. */
	EXPECT_NE(0, attr_write(&third, "scroll_columns", "3"));
	EXPECT_EQ(0, display_unplug(&second));
	EXPECT_EQ(0, display_unplug(&third));
}

TEST_F(hd66724, an_open_file_outlives_its_display)
{
	int fd = cells_open(&self->display);

	ASSERT_LE(0, fd);
	PRINT(LCD "*");
	ASSERT_OK(sim_unbind(&self->display.sim));
	ASSERT_OK(sim_clear(&self->display.sim));
	EXPECT_EQ(-1, write(fd, "late", 4));
	EXPECT_EQ(ENODEV, errno);
	EXPECT_OK(close(fd));
	sleep(5);
	EXPECT_EQ(0, COUNTER("bytes"));
	EXPECT_EQ(0, STATE("backlight"));
}

DISPLAY_FIXTURE(hd66705u);
ON_BOARD(hd66705u, t705_spi);
ON_BOARD(hd66705u, t705_m68_4);

static long context_switches(void)
{
	char text[4096], *line;

	file_read_text(text, sizeof(text), "/proc/stat");
	line = strstr(text, "\nctxt ");
	return line ? atol(line + strlen("\nctxt ")) : -1;
}

TEST_F(hd66705u, sleeps_between_bytes)
{
	long switches = context_switches();

	ASSERT_OK(sim_clear(&self->display.sim));
	PRINT("abcdefghijkl\nmnopqrstuvwx");
	switches = context_switches() - switches;
	EXPECT_EQ(24, COUNTER("ram_writes"));
	/* A driver that busy-waited would cause no context switches. */
	EXPECT_LE(24, switches);
}

TEST_HARNESS_MAIN
