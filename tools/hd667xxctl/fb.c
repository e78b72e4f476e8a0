// SPDX-License-Identifier: GPL-2.0-only
/* Draw through /dev/fbN. */

#include <endian.h>
#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "fb.h"

static bool read_format(struct fb *fb)
{
	if (ioctl(fb->fd, FBIOGET_VSCREENINFO, &fb->var) ||
	    ioctl(fb->fd, FBIOGET_FSCREENINFO, &fb->fix))
		return fail("%s: %s", fb->path, strerror(errno));
	if (fb->var.bits_per_pixel != 16 && fb->var.bits_per_pixel != 32)
		return fail("%s has %u bits a pixel, not 16 or 32", fb->path,
			    fb->var.bits_per_pixel);
	return true;
}

bool fb_open(struct fb *fb, const struct display *display)
{
	fb->path = display->node[NODE_FB];
	if (*display->node[NODE_LCD])
		return fail("this %s shows only text, written to %s", display->chip,
			    display->node[NODE_LCD]);
	if (!*display->node[NODE_CARD])
		return fail("the %s holds no pixels", display->chip);
	if (!*fb->path)
		return fail("%s has no /dev/fbN: enable CONFIG_DRM_FBDEV_EMULATION", display->name);

	fb->fd = display_open(display, NODE_FB);
	if (fb->fd < 0)
		return false;
	if (read_format(fb))
		return true;
	fb_close(fb);
	return false;
}

static uint32_t pack(const struct fb_var_screeninfo *var, uint32_t rgb)
{
	const struct fb_bitfield *field[CHANNELS] = { &var->red, &var->green, &var->blue };
	uint32_t pixel = 0;

	for (unsigned int c = 0; c < CHANNELS; c++) {
		uint32_t top = (1U << field[c]->length) - 1;

		pixel |= (channel_of(rgb, c) * top + UINT8_MAX / 2) / UINT8_MAX << field[c]->offset;
	}
	/* DRM's formats are little-endian on any host. */
	return htole32(pixel);
}

bool fb_draw(const struct fb *fb, const struct image *image)
{
	size_t depth = fb->var.bits_per_pixel / 8, pitch = fb->fix.line_length;
	size_t size = pitch * image->height;
	uint8_t *frame = allocate(size, 1);
	ssize_t written;

	for (unsigned int y = 0; y < image->height; y++) {
		for (unsigned int x = 0; x < image->width; x++) {
			uint32_t pixel = pack(&fb->var, *image_at(image, x, y));

			memcpy(frame + y * pitch + x * depth, &pixel, depth);
		}
	}
	written = pwrite(fb->fd, frame, size, fb->var.yoffset * pitch);
	free(frame);
	if (written != (ssize_t)size)
		return fail("%s: %s", fb->path, strerror(written < 0 ? errno : ENOSPC));
	return true;
}

void fb_close(struct fb *fb)
{
	close(fb->fd);
}
