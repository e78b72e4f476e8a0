// SPDX-License-Identifier: GPL-2.0-only
/* How the fbdev buffer is laid out and viewed: depth, virtual screen, panning and colour map. */

#include <drm/drm_fourcc.h>
#include <drm/drm_print.h>

#include "frontend/kms/fbdev.h"

#define CONSOLE_COLORS	16

static const struct depth {
	unsigned int bpp;
	u32 fourcc;
	enum hd667xx_format format;
	struct fb_bitfield red, green, blue;
} depths[] = {
	{ 8, DRM_FORMAT_C8, HD667XX_C8, { 0, 8 }, { 0, 8 }, { 0, 8 } },
	{ 16, DRM_FORMAT_RGB565, HD667XX_RGB565, { 11, 5 }, { 5, 6 }, { 0, 5 } },
	{ 32, DRM_FORMAT_XRGB8888, HD667XX_XRGB8888, { 16, 8 }, { 8, 8 }, { 0, 8 } },
};

/* The first depth that has at least @bpp bits, or else the deepest. */
static const struct depth *depth_for(unsigned int bpp)
{
	unsigned int i = 0;

	while (i < ARRAY_SIZE(depths) - 1 && depths[i].bpp < bpp)
		i++;

	return &depths[i];
}

u32 hd667xx_fb_fourcc(unsigned int bpp)
{
	return depth_for(bpp)->fourcc;
}

static u32 pitch_of(const struct hd667xx_fbdev *fbdev, const struct depth *depth)
{
	return fbdev->kms->mode.hdisplay * depth->bpp / BITS_PER_BYTE;
}

/*
 * By fbdev's convention, values that are too small are rounded up, and too large ones refused.
 * As in DRM's own emulation, a smaller visible size is kept and the panel shows all its pixels.
 */
int hd667xx_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct depth *depth = depth_for(var->bits_per_pixel);
	struct hd667xx_fbdev *fbdev = to_hd667xx_fbdev(info);
	const struct drm_display_mode *mode = &fbdev->kms->mode;
	u32 rows = max(var->yres_virtual, fbdev->fb.height);
	u32 max_grayscale = depth->bpp == 8;
	const char *why = NULL;

	/* A program that changes only the depth passes on the grayscale that it has read. */
	if (var->grayscale == info->var.grayscale)
		var->grayscale &= max_grayscale;

	if (var->bits_per_pixel > depth->bpp || var->grayscale > max_grayscale || var->nonstd)
		why = "pixels are colours of 8, 16 or 32 bits, or greys of 8";
	else if (max(var->xres, var->xres_virtual) > mode->hdisplay || var->yres > mode->vdisplay)
		why = "it is larger than the panel";
	else if (rows > fbdev->size / pitch_of(fbdev, depth))
		why = "yres_virtual is larger than the memory";
	else if (var->xoffset || var->yoffset > rows - mode->vdisplay)
		why = "the offset is outside the virtual screen";
	if (why) {
		drm_dbg_kms(&fbdev->kms->drm, "fbdev mode refused: %s\n", why);
		return -EINVAL;
	}

	*var = (struct fb_var_screeninfo){
		.xres = var->xres,
		.yres = var->yres,
		.xres_virtual = mode->hdisplay,
		.yres_virtual = rows,
		.yoffset = var->yoffset,
		.bits_per_pixel = depth->bpp,
		.grayscale = var->grayscale,
		.red = depth->red,
		.green = depth->green,
		.blue = depth->blue,
		.activate = var->activate,
		.width = mode->width_mm,
		.height = mode->height_mm,
	};

	return 0;
}

static void set_view(struct fb_info *info, unsigned int top)
{
	struct hd667xx_fbdev *fbdev = to_hd667xx_fbdev(info);
	struct hd667xx_source screen = {
		.data = fbdev->pixels,
		.pitch = info->fix.line_length,
		.format = depth_for(info->var.bits_per_pixel)->format,
	};

	if (info->var.grayscale)
		screen.format = HD667XX_R8;
	else if (screen.format == HD667XX_C8)
		screen.lut = (const u8 (*)[3])fbdev->color_map;
	hd667xx_fb_set_view(fbdev, &screen, top);
}

static void apply_var(struct fb_info *info)
{
	struct hd667xx_fbdev *fbdev = to_hd667xx_fbdev(info);
	const struct fb_var_screeninfo *var = &info->var;
	u32 pitch = pitch_of(fbdev, depth_for(var->bits_per_pixel));

	/* Pixels of another depth would show as noise. */
	if (pitch != info->fix.line_length)
		memset(fbdev->pixels, 0, fbdev->size);

	WRITE_ONCE(info->fix.line_length, pitch);
	info->fix.visual = var->bits_per_pixel == 8 && !var->grayscale ? FB_VISUAL_PSEUDOCOLOR :
									 FB_VISUAL_TRUECOLOR;

	/* Programs take this for the size of the virtual screen. Only mmap() reaches further. */
	info->fix.smem_len = pitch * var->yres_virtual;
	info->screen_size = info->fix.smem_len;
	set_view(info, var->yoffset);
}

int hd667xx_fb_set_par(struct fb_info *info)
{
	if (oops_in_progress)
		return -EBUSY;

	apply_var(info);

	/* X.Org returns the terminal to text before it gives up being master. */
	hd667xx_fb_commit(to_hd667xx_fbdev(info), HD667XX_FB_UNBLANK,
			  info->var.activate & FB_ACTIVATE_KD_TEXT);

	return 0;
}

int hd667xx_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct hd667xx_fbdev *fbdev = to_hd667xx_fbdev(info);

	/* The lock for the master is held across commits, so only the commit itself takes it. */
	if (oops_in_progress || READ_ONCE(fbdev->kms->drm.master))
		return -EBUSY;
	if (var->yoffset > info->var.yres_virtual - fbdev->kms->mode.vdisplay)
		return -EINVAL;

	/* fb_set_var() pans after fb_set_par, and a second update would cost another frame time. */
	if (var == &info->var)
		return 0;

	set_view(info, var->yoffset);
	hd667xx_fb_commit(fbdev, HD667XX_FB_KEEP_POWER, false);

	return 0;
}

static u32 to_field(u8 intensity, const struct fb_bitfield *field)
{
	return intensity >> (BITS_PER_TYPE(intensity) - field->length) << field->offset;
}

static u32 to_pixel(const u8 *rgb, const struct fb_var_screeninfo *var)
{
	if (var->grayscale)
		return hd667xx_luma(rgb) / HD667XX_LUMA_SCALE;

	return to_field(rgb[0], &var->red) | to_field(rgb[1], &var->green) |
	       to_field(rgb[2], &var->blue);
}

int hd667xx_fb_setcmap(struct fb_cmap *cmap, struct fb_info *info)
{
	struct hd667xx_fbdev *fbdev = to_hd667xx_fbdev(info);
	u32 *console_colors = info->pseudo_palette;
	unsigned int i, entry;

	if (cmap->start > HD667XX_LUT_SIZE || cmap->len > HD667XX_LUT_SIZE - cmap->start)
		return -EINVAL;

	for (i = 0, entry = cmap->start; i < cmap->len; i++, entry++) {
		fbdev->color_map[entry][0] = cmap->red[i] >> 8;
		fbdev->color_map[entry][1] = cmap->green[i] >> 8;
		fbdev->color_map[entry][2] = cmap->blue[i] >> 8;
		if (entry < CONSOLE_COLORS)
			console_colors[entry] = to_pixel(fbdev->color_map[entry], &info->var);
	}

	if (info->fix.visual == FB_VISUAL_PSEUDOCOLOR)
		hd667xx_fb_damage_range(fbdev, HD667XX_BY_SYSCALL, 0, info->screen_size);

	return 0;
}

/* Apply the mode that DRM has filled in. */
void hd667xx_fb_mode_init(struct fb_info *info)
{
	struct fb_cmap *cmap = &info->cmap;
	unsigned int i;

	/* fbdev's default map has the console's colours, and would leave the rest black. */
	for (i = CONSOLE_COLORS; i < cmap->len; i++) {
		cmap->red[i] = i * 0x101;
		cmap->green[i] = i * 0x101;
		cmap->blue[i] = i * 0x101;
	}

	info->fix.xpanstep = 0;
	apply_var(info);
	hd667xx_fb_setcmap(cmap, info);
}
