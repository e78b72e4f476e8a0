// SPDX-License-Identifier: GPL-2.0-only
/*
 * The console's drawing operations, clipped to the virtual screen.
 *
 * If not even one character fits on the screen, fbcon keeps the rows and columns that it
 * had before. It then draws past the right and bottom edges or, when it is rotated, at
 * negative coordinates. The kernel's sys_*() helpers do not check.
 */

#include <linux/device.h>

#include "frontend/kms/fbdev.h"

/* Puts the visible part of a rectangle in @part, and returns whether that is all of it. */
static bool clip(struct fb_info *info, s32 x, s32 y, u32 width, u32 height, struct drm_rect *part)
{
	struct hd667xx_fbdev *fbdev = to_hd667xx_fbdev(info);

	part->x1 = clamp_t(s64, x, 0, info->var.xres_virtual);
	part->y1 = clamp_t(s64, y, 0, info->var.yres_virtual);
	part->x2 = clamp_t(s64, (s64)x + width, 0, info->var.xres_virtual);
	part->y2 = clamp_t(s64, (s64)y + height, 0, info->var.yres_virtual);
	if (drm_rect_width(part) == width && drm_rect_height(part) == height)
		return true;

	if (!fbdev->warned_of_clipping) {
		fbdev->warned_of_clipping = true;
		dev_warn(info->device,
			 "the console does not fit on the panel of %ux%u pixels: load a smaller font\n",
			 info->var.xres, info->var.yres);
	}

	return false;
}

static void add_damage(struct fb_info *info, const struct drm_rect *part)
{
	if (drm_rect_visible(part))
		hd667xx_fb_damage_area(to_hd667xx_fbdev(info), HD667XX_BY_CONSOLE, part->x1,
				       part->y1, drm_rect_width(part), drm_rect_height(part));
}

void hd667xx_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	struct fb_fillrect fill = *rect;
	struct drm_rect part;

	clip(info, rect->dx, rect->dy, rect->width, rect->height, &part);
	if (!drm_rect_visible(&part))
		return;

	fill.dx = part.x1;
	fill.dy = part.y1;
	fill.width = drm_rect_width(&part);
	fill.height = drm_rect_height(&part);
	sys_fillrect(info, &fill);
	add_damage(info, &part);
}

/* The pixels outside the screen were never stored, so a copy that needs them is dropped. */
void hd667xx_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	struct drm_rect part;

	if (!clip(info, area->sx, area->sy, area->width, area->height, &part) ||
	    !clip(info, area->dx, area->dy, area->width, area->height, &part))
		return;

	sys_copyarea(info, area);
	add_damage(info, &part);
}

/* Slower than sys_imageblit(), but it can draw any part of a bitmap. */
static void blit_pixels(struct fb_info *info, const struct fb_image *image,
			const struct drm_rect *part)
{
	struct fb_fillrect pixel = { .width = 1, .height = 1, .rop = ROP_COPY };
	u32 pitch = DIV_ROUND_UP(image->width, 8);

	for (pixel.dy = part->y1; pixel.dy < part->y2; pixel.dy++) {
		for (pixel.dx = part->x1; pixel.dx < part->x2; pixel.dx++) {
			u32 x = pixel.dx - image->dx, y = pixel.dy - image->dy;
			bool set = image->data[y * pitch + x / 8] & (0x80 >> x % 8);

			pixel.color = set ? image->fg_color : image->bg_color;
			sys_fillrect(info, &pixel);
		}
	}
}

/*
 * If line_length is not a multiple of 4, the sys_imageblit() of Linux 6.1 and 6.12 advances
 * four rows at a time, and so runs past the end even with a font that fits.
 *
 * Text and the cursor have one bit a pixel. Only the boot logo has more, and may be dropped.
 */
void hd667xx_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct drm_rect part;

	if (clip(info, image->dx, image->dy, image->width, image->height, &part) &&
	    IS_ALIGNED(info->fix.line_length, sizeof(u32)))
		sys_imageblit(info, image);
	else if (image->depth == 1)
		blit_pixels(info, image, &part);
	add_damage(info, &part);
}
