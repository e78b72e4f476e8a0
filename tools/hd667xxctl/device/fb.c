// SPDX-License-Identifier: GPL-2.0-only
/* Draw through /dev/fbN, at its current depth and panning offset. */

#include <endian.h>
#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "device/fb.h"

#define MAP_SIZE	256

static bool read_format(struct fb *fb)
{
	if (ioctl(fb->fd, FBIOGET_VSCREENINFO, &fb->var) ||
	    ioctl(fb->fd, FBIOGET_FSCREENINFO, &fb->fix))
		return fail("%s: %s", fb->path, strerror(errno));
	if (fb->var.bits_per_pixel % 8)
		return fail("%s has %u bits a pixel, not 8, 16 or 32", fb->path,
			    fb->var.bits_per_pixel);
	return true;
}

bool fb_open(struct fb *fb, const struct display *display)
{
	fb->display = display;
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
	close(fb->fd);
	return false;
}

bool fb_levels(const struct fb *fb, struct levels *levels)
{
	char text[VALUE_SIZE];

	display_read(fb->display, "levels", text);
	return levels_parse(levels, text);
}

/* No panel has more than MAP_SIZE colours. */
static bool load_color_map(const struct fb *fb, struct levels *levels)
{
	uint16_t value[CHANNELS][MAP_SIZE];
	struct fb_cmap map = { .red = value[0], .green = value[1], .blue = value[2] };

	if (!fb_levels(fb, levels))
		return false;
	for (; map.len < levels_count(levels) && map.len < MAP_SIZE; map.len++)
		for (unsigned int c = 0; c < CHANNELS; c++)
			value[c][map.len] = channel_of(levels_color(levels, map.len), c) * 0x101;
	if (ioctl(fb->fd, FBIOPUTCMAP, &map))
		return fail("%s: cannot set the colours: %s", fb->path, strerror(errno));
	return true;
}

static uint32_t pack(const struct fb_var_screeninfo *var, uint32_t rgb)
{
	const struct fb_bitfield *field[CHANNELS] = { &var->red, &var->green, &var->blue };
	uint32_t pixel = 0;

	if (var->grayscale)
		return luma_of(rgb) + 0.5;
	for (unsigned int c = 0; c < CHANNELS; c++) {
		uint32_t top = (1U << field[c]->length) - 1;

		pixel |= (channel_of(rgb, c) * top + UINT8_MAX / 2) / UINT8_MAX << field[c]->offset;
	}
	return pixel;
}

static uint32_t look_up(const struct levels *map, uint32_t rgb)
{
	float value[CHANNELS];

	levels_target(map, rgb, value);
	return levels_nearest(map, value);
}

/* If @map is given, pixels are written as indices into the colour map. */
static bool write_frame(const struct fb *fb, const struct image *image, const struct levels *map)
{
	size_t depth = fb->var.bits_per_pixel / 8, pitch = fb->fix.line_length;
	size_t size = pitch * image->height;
	uint8_t *frame = allocate(size, 1);
	ssize_t written;

	for (unsigned int y = 0; y < image->height; y++) {
		uint8_t *row = frame + y * pitch + fb->var.xoffset * depth;

		for (unsigned int x = 0; x < image->width; x++) {
			uint32_t rgb = *image_at(image, x, y);
			uint32_t pixel = map ? look_up(map, rgb) : pack(&fb->var, rgb);

			/* DRM's formats are little-endian on any host. */
			pixel = htole32(pixel);
			memcpy(row + x * depth, &pixel, depth);
		}
	}
	written = pwrite(fb->fd, frame, size, fb->var.yoffset * pitch);
	free(frame);
	if (written != (ssize_t)size)
		return fail("%s: %s", fb->path, strerror(written < 0 ? errno : ENOSPC));
	return true;
}

bool fb_draw(struct fb *fb, const struct image *image)
{
	struct levels levels;

	/* Another program may change the depth or the page between two frames. */
	if (!read_format(fb))
		return false;
	if (fb->fix.visual != FB_VISUAL_PSEUDOCOLOR)
		return write_frame(fb, image, NULL);
	return load_color_map(fb, &levels) && write_frame(fb, image, &levels);
}

/* The result is ignored, because bus errors are reported in link_state. */
void fb_wait(const struct fb *fb)
{
	uint32_t crtc = 0;

	ioctl(fb->fd, FBIO_WAITFORVSYNC, &crtc);
}

void fb_close(struct fb *fb)
{
	fb_wait(fb);
	close(fb->fd);
}
