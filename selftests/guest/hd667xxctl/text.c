// SPDX-License-Identifier: GPL-2.0-only
/*
 * hd667xxctl text and console, checked on the emulated panel.
 *
 * vm-sample: none
 * vm-overlays: selftests/guest/boards/ctl.dtso
 * vm-append: fbcon=map:9
 */
#include "ctl.h"

struct wanted {
	const struct sim *sim;
	const char *text;
};

static bool is_shown(void *arg)
{
	const struct wanted *wanted = arg;

	return !strcmp(wanted->text, cells_text(wanted->sim));
}

static int wait_for_text(const struct sim *sim, const char *text)
{
	return wait_until(is_shown, &(struct wanted){ sim, text });
}

/* The pixels of an area as text, with a bar after each row. Returns a static buffer. */
static const char *pixels(const struct sim *sim, struct rect area, uint32_t background)
{
	static struct sim_image panel;
	static char text[256];
	char *end = text;

	if (sim_read_panel(sim, &panel))
		return "";
	for (int y = area.y; y < area.y + area.h; y++, *end++ = '|')
		for (int x = area.x; x < area.x + area.w; x++)
			*end++ = picture_get(&panel, x, y) == background ? '.' : '#';
	*end = '\0';
	return text;
}

DISPLAY_FIXTURE(cells);
ON_BOARD(cells, ctl_line);

TEST_F(cells, degrees_take_one_cell)
{
	const struct sim *sim = &self->display.sim;

	ASSERT_OK(ctl("text 30°C 'at home'"));
	EXPECT_STREQ("30<00>C at home||", cells_text(sim));
	EXPECT_STREQ("..#..|.#.#.|..#..|.....|", pixels(sim, RECT(10, 0, 5, 4), WHITE));

	/* The chip has four user-defined glyphs, so the last two letters are transliterated. */
	ASSERT_OK(ctl("text Éüçßñé"));
	EXPECT_STREQ("<00><01><02><03>ne||", cells_text(sim));
	EXPECT_STREQ("...#.|#####|#....|#....|####.|#....|#....|#####|",
		     pixels(sim, RECT(0, 0, 5, 8), WHITE));
}

TEST_F(cells, files_as_windows_saves_them)
{
	const struct sim *sim = &self->display.sim;

	ASSERT_OK(save_literal("/tmp/8", "\357\273\277a\tb\r\n\033[Ld\r\n\r\n"));
	ASSERT_OK(save_literal("/tmp/16", "\xff\xfe\xb0\0\r\0\n\0x\0\r\0\n\0"));
	ASSERT_OK(save_literal("/tmp/latin", "1\n2\n3\n30\xb0"));
	ASSERT_OK(ctl("text --file /tmp/8"));
	EXPECT_STREQ("a   b|^[[Ld|", cells_text(sim));
	ASSERT_OK(ctl("text </tmp/16"));
	EXPECT_STREQ("<00>|x|", cells_text(sim));

	EXPECT_REFUSED("byte 0xb0 in line 4 is not UTF-8", "text -f /tmp/latin");
	EXPECT_REFUSED("No such file", "text -f /tmp/absent");
	EXPECT_REFUSED("Is a directory", "text -f /tmp");
	EXPECT_REFUSED("its own font", "text --font 6x10 x");
	EXPECT_STREQ("<00>|x|", cells_text(sim));
}

TEST_F(cells, scrolls_when_asked)
{
	const struct sim *sim = &self->display.sim;
	long long start;
	FILE *viewer;

	ASSERT_OK(ctl("text one two three four five six seven eight"));
	EXPECT_OUTPUT("--scroll shows the rest");
	EXPECT_STREQ("one two|three four|", cells_text(sim));

	start = now_us();
	viewer = start_command("hd667xxctl text -t 500 one two three four five six seven eight");
	EXPECT_OK(wait_for_text(sim, "three four|five six|"));
	EXPECT_OK(pclose(viewer));
	EXPECT_STREQ("five six|seven eight|", cells_text(sim));
	EXPECT_GE(now_us() - start, 2 * 500000);
}

TEST_F(cells, a_pipe_is_shown_live)
{
	const struct sim *sim = &self->display.sim;
	FILE *viewer = start_command("hd667xxctl text");

	ASSERT_OK(send_now(viewer, "1\r"));
	EXPECT_OK(wait_for_text(sim, "1||"));
	ASSERT_OK(send_now(viewer, "\n2\n3\xc2"));
	EXPECT_OK(wait_for_text(sim, "2|3|"));
	ASSERT_OK(send_now(viewer, "\xb0\n"));
	EXPECT_OK(wait_for_text(sim, "2|3<00>|"));
	ASSERT_OK(send_now(viewer, "\fnew"));
	EXPECT_OK(wait_for_text(sim, "new||"));
	EXPECT_OK(pclose(viewer));
}

TEST_F(cells, a_line_that_has_scrolled_away_stays_away)
{
	const struct sim *sim = &self->display.sim;
	FILE *viewer = start_command("hd667xxctl text --scroll");

	ASSERT_OK(send_now(viewer, "1\n2\n3"));
	EXPECT_OK(wait_for_text(sim, "2|3|"));
	ASSERT_OK(send_now(viewer, "4"));
	usleep(300000);
	EXPECT_STREQ("2|34|", cells_text(sim));
	EXPECT_OK(pclose(viewer));
}

DISPLAY_FIXTURE(many_glyphs);
ON_BOARD(many_glyphs, ctl_text);

TEST_F(many_glyphs, glyphs_skip_control_codes)
{
	ASSERT_OK(ctl("text àáâãäåèéêëìí"));
	EXPECT_STREQ("<00><01><02><03><04><05><06><07><0b><0e><0f>i|||",
		     cells_text(&self->display.sim));
	EXPECT_REFUSED("shows only text", "console");
}

DISPLAY_FIXTURE(graphics, int columns; int lines;);
ON_BOARD(graphics, ctl_grey, .columns = 25, .lines = 16);
ON_BOARD(graphics, ctl_16bpp, .columns = 20, .lines = 10);
ON_BOARD(graphics, ctl_wide, .columns = 33, .lines = 16);
ON_BOARD(graphics, ctl_mono, .columns = 18, .lines = 4);

#define H_DEGREES "..........|#..#...#..|#..#..#.#.|####...#..|#..#......|#..#......|#..#......|"

TEST_F(graphics, text_wraps_in_a_font)
{
	const struct sim *sim = &self->display.sim;

	ASSERT_OK(ctl("text %0*d H°", self->display.width / 5 - 2, 0));
	EXPECT_STREQ(H_DEGREES, pixels(sim, RECT(0, 8, 10, 7), WHITE));
	ASSERT_OK(ctl("text --background 000000 --font 6x10 H"));
	EXPECT_STREQ("#...#.|#####.|#...#.|", pixels(sim, RECT(0, 3, 6, 3), BLACK));

	EXPECT_REFUSED("xfonts-base", "text --font 1x1 H");
	EXPECT_REFUSED("not a bitmap font", "text --font /init H");
}

/* Returns 1000 * columns + lines, from the header of /dev/vcsa1. */
static int console_size(void)
{
	uint8_t head[4] = { };

	file_read(head, sizeof(head), "/dev/vcsa1");
	return head[1] * 1000 + head[0];
}

TEST_F(graphics, console)
{
	const struct display *display = &self->display;

	ASSERT_OK(ctl("console"));
	EXPECT_EQ(variant->columns * 1000 + variant->lines, console_size());
	ASSERT_OK(console_print(CONSOLE_CLEAR "\033[?25l\033[1mH°\r\n┌é─\r\nlast"));
	EXPECT_OK(console_wait(display));
	if (variant->lines > 4)
		EXPECT_STREQ(H_DEGREES, pixels(&display->sim, RECT(0, 0, 10, 7), BLACK));

	/* The terminal had no framebuffer before, so --undo unbinds it. */
	ASSERT_OK(ctl("console --undo"));
	ASSERT_OK(ctl("pattern white"));
	ASSERT_OK(console_print("more"));
	ASSERT_OK(display_settle(display));
	display_plain(display, &self->picture, WHITE);
	EXPECT_OK(display_check(display, &self->picture));
	EXPECT_OK(ctl("console --undo"));
	EXPECT_OUTPUT("nothing to undo");
}

DISPLAY_FIXTURE(two);
ON_BOARD(two, ctl_grey);

TEST_F(two, undo_restores_the_framebuffer_and_font)
{
	struct display other;

	ASSERT_OK(display_plug(&other, "ctl_small"));
	ASSERT_OK(console_attach(&self->display));
	ASSERT_OK(ctl("-d hd66760 console --font 6x10 /dev/tty1"));
	EXPECT_EQ(10004, console_size());
	ASSERT_OK(ctl("-d hd66760 console"));
	EXPECT_OUTPUT("16x8 characters");
	ASSERT_OK(console_print(CONSOLE_CLEAR "there"));
	EXPECT_OK(console_wait(&other));

	ASSERT_OK(ctl("console --undo"));
	EXPECT_EQ(16016, console_size());
	ASSERT_OK(console_print(CONSOLE_CLEAR "é"));
	EXPECT_OK(console_wait(&self->display));
	/* The kernel's built-in font is back: it has the letter at its code in CP437. */
	EXPECT_OK(shell("head -c 1 /dev/vcs1 | od -An -tx1"));
	EXPECT_STREQ(" 82\n", output);
	EXPECT_OK(display_unplug(&other));
}

TEST_HARNESS_MAIN
