// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <glob.h>
#include <linux/kd.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "console.h"
#include "fbdev.h"

#define HIDE_CURSOR	"\033[?25l"
#define GLYPHS		256
#define GLYPH_PITCH	32
#define MAX_CELLS	(SIM_MAX_PIXELS / 16)

/* The contents of /dev/vcsa. */
struct screen {
	uint8_t rows, columns, cursor_x, cursor_y;
	struct {
		uint8_t glyph, colors;
	} cell[MAX_CELLS];
};

struct typeface {
	struct console_font_op font;
	uint8_t glyph[GLYPHS][GLYPH_PITCH];
	uint8_t color[16][3];
};

/* Kept open, because the last close of a terminal resets its modes. */
static int terminal(void)
{
	static int fd = -1;
	struct termios modes;

	if (fd >= 0)
		return fd;
	fd = open("/dev/tty1", O_RDWR | O_NOCTTY | O_CLOEXEC);
	if (fd >= 0 && !tcgetattr(fd, &modes)) {
		cfmakeraw(&modes);
		tcsetattr(fd, TCSANOW, &modes);
	}
	return fd;
}

/* Uses a single write(); dprintf() would split the text at each newline. */
int console_print(const char *fmt, ...)
{
	char text[1024];
	va_list args;
	int length;

	va_start(args, fmt);
	length = vsnprintf(text, sizeof(text), fmt, args);
	va_end(args);
	if (length >= sizeof(text))
		return -E2BIG;
	return write(terminal(), text, length) < 0 ? -errno : 0;
}

int console_attach(const struct display *display)
{
	struct fb_con2fbmap map = { .console = 1, .framebuffer = display->fb_index };
	struct fbdev fbdev;
	int ret = console_print(HIDE_CURSOR);

	if (ret)
		return ret;
	ret = fbdev_open(&fbdev, display);
	if (ret)
		return ret;
	ret = try_ioctl(fbdev.fd, FBIOPUT_CON2FBMAP, &map);
	fbdev_close(&fbdev);
	if (ret)
		return ret;
	return console_print(CONSOLE_CLEAR HIDE_CURSOR);
}

int console_detach(void)
{
	glob_t drivers;
	char name[64];
	int ret = 0;

	if (glob("/sys/class/vtconsole/vtcon*", 0, NULL, &drivers))
		return -ENOENT;
	for (int i = 0; i < drivers.gl_pathc; i++) {
		file_read_text(name, sizeof(name), "%s/name", drivers.gl_pathv[i]);
		if (strstr(name, "frame buffer"))
			ret = file_write("0", "%s/bind", drivers.gl_pathv[i]);
	}
	globfree(&drivers);
	return ret;
}

static int read_typeface(struct typeface *face)
{
	int ret;

	face->font = (struct console_font_op){
		.op = KD_FONT_OP_GET, .width = 8, .height = GLYPH_PITCH, .charcount = GLYPHS,
		.data = face->glyph[0],
	};
	ret = try_ioctl(terminal(), KDFONTOP, &face->font);
	if (ret)
		return ret;
	return try_ioctl(terminal(), GIO_CMAP, face->color);
}

/* Cells use VGA colour numbers, but the colour map uses ANSI order: red and blue are swapped. */
static uint32_t cell_color(const struct typeface *face, int vga)
{
	const uint8_t *color = face->color[(vga & 0xa) | (vga & 1) << 2 | (vga & 4) >> 2];

	return RGB(color[0], color[1], color[2]);
}

int console_render(const struct display *display, struct sim_image *picture)
{
	struct typeface face;
	struct screen screen;
	int ret = read_typeface(&face);
	int w = face.font.width, h = face.font.height;

	if (ret)
		return ret;
	ret = file_read(&screen, sizeof(screen), "/dev/vcsa1");
	if (ret < 0)
		return ret;
	if (screen.columns != display->width / w || screen.rows != display->height / h)
		return -ERANGE;

	display_plain(display, picture, BLACK);
	for (int i = 0; i < screen.rows * screen.columns; i++) {
		const uint8_t *glyph = face.glyph[screen.cell[i].glyph];
		uint32_t ink = cell_color(&face, screen.cell[i].colors & 0xf);
		uint32_t paper = cell_color(&face, screen.cell[i].colors >> 4);
		int left = i % screen.columns * w, top = i / screen.columns * h;

		for (int y = 0; y < h; y++)
			for (int x = 0; x < w; x++)
				*picture_at(picture, left + x, top + y) =
					glyph[y] & 0x80 >> x ? ink : paper;
	}
	return 0;
}

int console_wait(const struct display *display)
{
	struct sim_image picture;
	int ret = console_render(display, &picture);

	if (ret)
		return ret;
	return display_wait(display, &picture);
}
