// SPDX-License-Identifier: GPL-2.0-only
/* What every display is given to show, through fbdev and the console. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "bench.h"

#define SPRITE		16
#define ANIMATION_ROWS	8

/* Slow enough for the bus to fall quiet between blinks. */
#define SLOW_BLINK	"\033[16;1500]"
#define SHOW_CURSOR	"\033[?25h"

/* The console's size in characters. */
static struct rect console_size(void)
{
	uint8_t rows_and_columns[2] = { };

	file_read(rows_and_columns, sizeof(rows_and_columns), "/dev/vcsa1");
	return RECT(0, 0, rows_and_columns[1], rows_and_columns[0]);
}

static int print(struct bench *bench)
{
	return console_print("%s", bench->text);
}

static void new_line(struct bench *bench, int number)
{
	char *at = stpcpy(bench->text, "\r\n");

	for (int columns = console_size().w; columns; columns--)
		*at++ = 'a' + seeded(&bench->seed, 'z' - 'a' + 1);
	*at = '\0';
}

static int fill_console(struct bench *bench)
{
	int ret = 0;

	for (int lines = console_size().h; !ret && lines; lines--) {
		new_line(bench, 0);
		ret = print(bench);
	}
	return ret;
}

static int print_prompt(struct bench *bench)
{
	return console_print(CONSOLE_CLEAR HIDE_CURSOR "$ ");
}

static void new_letter(struct bench *bench, int number)
{
	sprintf(bench->text, "%c", "hostname"[number % 8]);
}

static int start_blinking(struct bench *bench)
{
	return console_print(SLOW_BLINK SHOW_CURSOR);
}

static int check_console(struct bench *bench)
{
	int ret = console_print(HIDE_CURSOR);

	if (ret)
		return ret;
	return console_wait(&bench->display);
}

static int console_command(const struct bench *bench, const char *options)
{
	char command[128];

	snprintf(command, sizeof(command), "hd667xxctl -d %s console %s >/dev/null",
		 bench->display.name, options);
	return system(command) ? -EIO : 0;
}

static int load_small_font(struct bench *bench)
{
	int ret = console_command(bench, "");

	if (ret)
		return ret;
	return print_prompt(bench);
}

int restore_font(struct bench *bench)
{
	return console_command(bench, "--undo");
}

static int write_frame(struct bench *bench)
{
	ssize_t size = bench->fbdev.fix.line_length * bench->display.height;

	return pwrite(bench->fbdev.fd, bench->frame, size, 0) == size ? 0 : -EIO;
}

/* Touches only the rows that change, which is the most that fbdev lets a program say. */
static int copy_rows(struct bench *bench)
{
	int pitch = bench->fbdev.fix.line_length, start = bench->changed.y * pitch;

	memcpy(bench->fbdev.map + start, bench->frame + start, bench->changed.h * pitch);
	return 0;
}

static void same_frame(struct bench *bench, int number)
{
	format_store(bench->fbdev.format, bench->frame, bench->fbdev.fix.line_length,
		     &bench->picture);
}

/* Black and white, so that inverting a pixel changes it at every depth. */
static void speckle(struct bench *bench, struct rect area, uint32_t seed)
{
	static const uint32_t colors[] = { BLACK, WHITE };

	picture_speckle(&bench->picture, area, colors, 2, seed);
}

static int draw_noise(struct bench *bench)
{
	display_plain(&bench->display, &bench->picture, BLACK);
	speckle(bench, picture_rect(&bench->picture), 1);
	same_frame(bench, 0);
	return write_frame(bench);
}

static void move_up(struct bench *bench, int number)
{
	picture_roll(&bench->picture, 0, -1);
	picture_invert(&bench->picture,
		       RECT(0, bench->display.height - 1, bench->display.width, 1));
	same_frame(bench, number);
}

static void change_area(struct bench *bench, int number)
{
	picture_invert(&bench->picture, RECT(32, 8, 16, 8));
	same_frame(bench, number);
}

static void change_corners(struct bench *bench, int number)
{
	picture_invert(&bench->picture, RECT(0, 0, 8, 8));
	picture_invert(&bench->picture,
		       RECT(bench->display.width - 8, bench->display.height - 8, 8, 8));
	same_frame(bench, number);
}

static void change_all(struct bench *bench, int number)
{
	picture_invert(&bench->picture, picture_rect(&bench->picture));
	same_frame(bench, number);
}

static void move_sprite(struct bench *bench, int number)
{
	int step = number + 1;

	speckle(bench, picture_rect(&bench->picture), 1);
	speckle(bench, RECT(20 + 3 * step, step, SPRITE, SPRITE), 2);
	bench->changed = RECT(0, number, bench->display.width, SPRITE + 1);
	same_frame(bench, number);
}

static int draw_sprite(struct bench *bench)
{
	move_sprite(bench, -1);
	return write_frame(bench);
}

/* Any two neighbouring pixels differ among four frames in a row, so every word of RAM does. */
static void next_animation_frame(struct bench *bench, int number)
{
	struct sim_image *picture = &bench->picture;
	int height = picture->height;

	for (int y = 0; y < ANIMATION_ROWS; y++)
		for (int x = 0; x < picture->width; x++)
			*picture_at(picture, x, y) = number >> (x + y) % 2 & 1 ? WHITE : BLACK;
	bench->changed = RECT(0, 0, picture->width, ANIMATION_ROWS);

	/* This runs between frames, so it must be quick. */
	picture->height = ANIMATION_ROWS;
	same_frame(bench, number);
	picture->height = height;
}

static int check_picture(struct bench *bench)
{
	return display_check(&bench->display, &bench->picture);
}

const struct workload common_workloads[] = {
	{ "a console character", print_prompt, new_letter, print, check_console, true },
	{ "the cursor blinks", start_blinking, NULL, NULL, check_console, false },
	{ "the console scrolls", fill_console, new_line, print, check_console, true },
	{ "the same frame", draw_noise, same_frame, write_frame, check_picture, true },
	{ "16x8 changed", NULL, change_area, write_frame, check_picture, true },
	{ "two corners changed", NULL, change_corners, write_frame, check_picture, false },
	{ "a sprite moves", draw_sprite, move_sprite, copy_rows, check_picture, true },
	{ "every pixel changed", NULL, change_all, write_frame, check_picture, true },
	{ "moved up one pixel", NULL, move_up, write_frame, check_picture, false },
	{ }
};

const struct workload small_font_workloads[] = {
	{ "a character, small font", load_small_font, new_letter, print, check_console, false },
	{ "a scroll, small font", fill_console, new_line, print, check_console, false },
	{ }
};

const struct workload animation = {
	"animation", draw_noise, next_animation_frame, copy_rows, NULL, false
};
