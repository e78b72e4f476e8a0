// SPDX-License-Identifier: GPL-2.0-only
/* The ioctls of con2fbmap and setfont, which a small system may lack. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/fb.h>
#include <linux/vt.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "console/terminal.h"
#include "device/file.h"

bool terminal_open(struct terminal *terminal, unsigned int number)
{
	terminal->number = number;
	snprintf(terminal->path, sizeof(terminal->path), "/dev/tty%u", number);
	terminal->fd = open(terminal->path, O_RDWR | O_NOCTTY | O_CLOEXEC);
	if (terminal->fd < 0)
		return fail("%s: %s", terminal->path, strerror(errno));
	return true;
}

void terminal_close(struct terminal *terminal)
{
	close(terminal->fd);
}

int terminal_framebuffer(const struct terminal *terminal, int fb_fd)
{
	struct fb_con2fbmap map = { .console = terminal->number };

	return ioctl(fb_fd, FBIOGET_CON2FBMAP, &map) ? NO_FRAMEBUFFER : (int)map.framebuffer;
}

bool terminal_move(const struct terminal *terminal, int fb_fd, int framebuffer)
{
	struct fb_con2fbmap map = { .console = terminal->number, .framebuffer = framebuffer };

	/* A kernel without fbcon says yes, and does nothing. */
	if (ioctl(fb_fd, FBIOPUT_CON2FBMAP, &map))
		return fail("cannot move %s to fb%d: %s", terminal->path, framebuffer,
			    strerror(errno));
	if (terminal_framebuffer(terminal, fb_fd) != framebuffer)
		return fail("%s did not move: enable CONFIG_FRAMEBUFFER_CONSOLE", terminal->path);
	return true;
}

bool terminal_unbind_all(void)
{
	char name[VALUE_SIZE];
	bool done = true;
	glob_t drivers;

	glob("/sys/class/vtconsole/vtcon*", 0, NULL, &drivers);
	for (size_t i = 0; i < drivers.gl_pathc; i++)
		if (file_read_text(drivers.gl_pathv[i], "name", name) &&
		    strstr(name, "frame buffer") &&
		    !file_write_text(drivers.gl_pathv[i], "bind", "0"))
			done = fail("%s/bind: %s", drivers.gl_pathv[i], strerror(errno));
	globfree(&drivers);
	return done;
}

bool terminal_get_typeface(const struct terminal *terminal, struct typeface *typeface)
{
	struct unimapdesc map = { TYPEFACE_PAIRS, typeface->pair };
	struct console_font_op font = {
		.op = KD_FONT_OP_GET,
		.width = MAX_FONT_SIZE,
		.height = MAX_FONT_SIZE,
		.charcount = TYPEFACE_GLYPHS,
		.data = typeface->dots,
	};

	if (ioctl(terminal->fd, KDFONTOP, &font) || ioctl(terminal->fd, GIO_UNIMAP, &map))
		return false;
	typeface->width = font.width;
	typeface->height = font.height;
	typeface->glyphs = font.charcount;
	typeface->pairs = map.entry_ct;
	return true;
}

bool terminal_set_typeface(const struct terminal *terminal, struct typeface *typeface)
{
	struct unimapdesc map = { typeface->pairs, typeface->pair };
	struct unimapinit no_advice = { };
	struct console_font_op font = {
		.op = KD_FONT_OP_SET,
		.width = typeface->width,
		.height = typeface->height,
		.charcount = typeface->glyphs,
		.data = typeface->dots,
	};

	if (ioctl(terminal->fd, KDFONTOP, &font) ||
	    ioctl(terminal->fd, PIO_UNIMAPCLR, &no_advice) || ioctl(terminal->fd, PIO_UNIMAP, &map))
		return fail("%s refuses a font of %ux%u: %s%s", terminal->path, typeface->width,
			    typeface->height, strerror(errno),
			    errno == EINVAL ? "; is a desktop running on it?" : "");
	return true;
}

unsigned int terminal_in_front(const struct terminal *terminal)
{
	struct vt_stat state;

	return ioctl(terminal->fd, VT_GETSTATE, &state) ? terminal->number : state.v_active;
}
