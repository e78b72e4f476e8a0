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

	/* Without fbcon the ioctl succeeds but does nothing, so read the mapping back. */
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

bool terminal_get_font(const struct terminal *terminal, struct vt_font *vt_font)
{
	struct unimapdesc map = { VT_FONT_PAIRS, vt_font->pair };
	struct console_font_op font = {
		.op = KD_FONT_OP_GET,
		.width = MAX_FONT_SIZE,
		.height = MAX_FONT_SIZE,
		.charcount = VT_FONT_GLYPHS,
		.data = vt_font->bitmap,
	};

	if (ioctl(terminal->fd, KDFONTOP, &font) || ioctl(terminal->fd, GIO_UNIMAP, &map))
		return false;
	vt_font->width = font.width;
	vt_font->height = font.height;
	vt_font->glyphs = font.charcount;
	vt_font->pairs = map.entry_ct;
	return true;
}

bool terminal_set_font(const struct terminal *terminal, struct vt_font *vt_font)
{
	struct unimapdesc map = { vt_font->pairs, vt_font->pair };
	struct unimapinit no_advice = { };
	struct console_font_op font = {
		.op = KD_FONT_OP_SET,
		.width = vt_font->width,
		.height = vt_font->height,
		.charcount = vt_font->glyphs,
		.data = vt_font->bitmap,
	};

	if (ioctl(terminal->fd, KDFONTOP, &font) ||
	    ioctl(terminal->fd, PIO_UNIMAPCLR, &no_advice) || ioctl(terminal->fd, PIO_UNIMAP, &map))
		return fail("%s refuses a font of %ux%u: %s%s", terminal->path, vt_font->width,
			    vt_font->height, strerror(errno),
			    errno == EINVAL ? "; is a desktop running on it?" : "");
	return true;
}

unsigned int terminal_foreground(const struct terminal *terminal)
{
	struct vt_stat state;

	return ioctl(terminal->fd, VT_GETSTATE, &state) ? terminal->number : state.v_active;
}
