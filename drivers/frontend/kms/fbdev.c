// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/fbN and the console, as a DRM client. DRM's own fbdev emulation has one page and
 * one depth, and picks up writes through mmap() only twenty times a second.
 *
 * The client commits only to take the plane and to blank. The plane then shows the fbdev
 * buffer, whose pixels, depth and page change without a commit.
 */

#include <linux/module.h>
#include <linux/vmalloc.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_print.h>

#include "compat.h"
#include "frontend/kms/fbdev.h"

/* The buffer holds this many screens at the deepest format. */
#define PAGES	2

static const struct depth {
	unsigned int bpp;
	enum hd667xx_format format;
	struct fb_bitfield red, green, blue;
} depths[] = {
	{ 8, HD667XX_C8, { 0, 8 }, { 0, 8 }, { 0, 8 } },
	{ 16, HD667XX_RGB565, { 11, 5 }, { 5, 6 }, { 0, 5 } },
	{ 32, HD667XX_XRGB8888, { 16, 8 }, { 8, 8 }, { 0, 8 } },
};

static const struct depth *depth_of_at_least(unsigned int bpp)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(depths); i++)
		if (depths[i].bpp >= bpp)
			return &depths[i];

	return NULL;
}

static u32 pitch_of(const struct hd667xx_fbdev *fbdev, const struct depth *depth)
{
	return fbdev->kms->mode.hdisplay * depth->bpp / BITS_PER_BYTE;
}

/* By fbdev's convention, values that are too small are rounded up, and too large ones refused. */
static int hd667xx_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct depth *depth = depth_of_at_least(var->bits_per_pixel);
	struct hd667xx_fbdev *fbdev = info->par;
	const struct drm_display_mode *mode = &fbdev->kms->mode;
	u32 rows = max_t(u32, var->yres_virtual, mode->vdisplay);
	const char *why = NULL;

	if (!depth || var->grayscale || var->nonstd)
		why = "pixels are colours of 8, 16 or 32 bits";
	else if (max(var->xres, var->xres_virtual) > mode->hdisplay || var->yres > mode->vdisplay)
		why = "it is larger than the panel";
	else if (rows > info->fix.smem_len / pitch_of(fbdev, depth))
		why = "yres_virtual is larger than the memory";
	else if (var->xoffset || var->yoffset > rows - mode->vdisplay)
		why = "the offset is outside the virtual screen";
	if (why) {
		drm_dbg_kms(&fbdev->kms->drm, "fbdev mode refused: %s\n", why);
		return -EINVAL;
	}

	*var = (struct fb_var_screeninfo){
		.xres = mode->hdisplay,
		.yres = mode->vdisplay,
		.xres_virtual = mode->hdisplay,
		.yres_virtual = rows,
		.yoffset = var->yoffset,
		.bits_per_pixel = depth->bpp,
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
	const struct depth *depth = depth_of_at_least(info->var.bits_per_pixel);
	struct hd667xx_fbdev *fbdev = info->par;
	struct hd667xx_source screen = {
		.data = (const u8 *)info->screen_buffer,
		.pitch = info->fix.line_length,
		.format = depth->format,
	};

	if (depth->format == HD667XX_C8)
		screen.lut = (const u8 (*)[3])fbdev->color_map;
	hd667xx_fb_set_view(fbdev, &screen, top);
}

static void apply_var(struct fb_info *info)
{
	const struct depth *depth = depth_of_at_least(info->var.bits_per_pixel);
	u32 pitch = pitch_of(info->par, depth);

	/* Pixels of another depth would show as noise. */
	if (pitch != info->fix.line_length)
		memset(info->screen_buffer, 0, info->fix.smem_len);

	WRITE_ONCE(info->fix.line_length, pitch);
	info->fix.visual = depth->format == HD667XX_C8 ? FB_VISUAL_PSEUDOCOLOR :
							 FB_VISUAL_TRUECOLOR;

	/* read() and write() end with the virtual screen, not with the memory. */
	info->screen_size = pitch * info->var.yres_virtual;
	set_view(info, info->var.yoffset);
}

/* Without @force this gives way to a DRM master. */
static int restore(struct drm_client_dev *client, bool force)
{
	return force ? drm_client_modeset_commit_locked(client) : drm_client_modeset_commit(client);
}

static int restore_unless_master(struct drm_client_dev *client)
{
	return restore(client, false);
}

static int hd667xx_fb_set_par(struct fb_info *info)
{
	struct hd667xx_fbdev *fbdev = info->par;

	if (oops_in_progress)
		return -EBUSY;

	apply_var(info);

	/* X.Org returns the terminal to text before it gives up being master. */
	restore(&fbdev->client, info->var.activate & FB_ACTIVATE_KD_TEXT);

	return 0;
}

/* The caller will draw on the old page once this returns, so send the new page first. */
static int hd667xx_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	if (oops_in_progress)
		return -EBUSY;

	set_view(info, var->yoffset);
	hd667xx_fb_flush(info->par);

	return 0;
}

static u32 to_field(u16 intensity, const struct fb_bitfield *field)
{
	return intensity >> (BITS_PER_TYPE(intensity) - field->length) << field->offset;
}

static int hd667xx_fb_setcmap(struct fb_cmap *cmap, struct fb_info *info)
{
	const struct fb_var_screeninfo *var = &info->var;
	struct hd667xx_fbdev *fbdev = info->par;
	unsigned int i, entry;

	if (cmap->start > HD667XX_LUT_SIZE || cmap->len > HD667XX_LUT_SIZE - cmap->start)
		return -EINVAL;

	for (i = 0, entry = cmap->start; i < cmap->len; i++, entry++) {
		fbdev->color_map[entry][0] = cmap->red[i] >> 8;
		fbdev->color_map[entry][1] = cmap->green[i] >> 8;
		fbdev->color_map[entry][2] = cmap->blue[i] >> 8;
		if (entry < HD667XX_CONSOLE_COLORS)
			fbdev->console_colors[entry] = to_field(cmap->red[i], &var->red) |
						       to_field(cmap->green[i], &var->green) |
						       to_field(cmap->blue[i], &var->blue);
	}

	if (info->fix.visual == FB_VISUAL_PSEUDOCOLOR)
		hd667xx_fb_damage_range(fbdev, HD667XX_BY_SYSCALL, 0, info->screen_size);

	return 0;
}

static int hd667xx_fb_blank(int blank, struct fb_info *info)
{
	struct hd667xx_fbdev *fbdev = info->par;

	if (oops_in_progress)
		return -EBUSY;

	/* Under a DRM master this does nothing, and an error would make fbcon erase its text. */
	drm_client_modeset_dpms(&fbdev->client,
				blank == FB_BLANK_UNBLANK ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF);

	return 0;
}

static int hd667xx_fb_ioctl(struct fb_info *info, unsigned int command, unsigned long argument)
{
	if (command != FBIO_WAITFORVSYNC)
		return -ENOTTY;

	hd667xx_fb_wait_for_vsync(info->par);

	return 0;
}

static ssize_t hd667xx_fb_write(struct fb_info *info, const char __user *buf, size_t count,
				loff_t *position)
{
	size_t offset = *position;
	ssize_t written = fb_sys_write(info, buf, count, position);

	if (written > 0)
		hd667xx_fb_damage_range(info->par, HD667XX_BY_SYSCALL, offset, written);

	return written;
}

static void free_info(struct fb_info *info)
{
	fb_dealloc_cmap(&info->cmap);
	vfree(info->screen_buffer);
	framebuffer_release(info);
}

static void hd667xx_fb_destroy(struct fb_info *info)
{
	struct hd667xx_fbdev *fbdev = info->par;

	hd667xx_fb_flush_fini(fbdev);
	drm_framebuffer_put(&fbdev->kms->fbdev_fb);
	drm_client_release(&fbdev->client);
	free_info(info);
}

static const struct fb_ops hd667xx_fb_ops = {
	.owner = THIS_MODULE,
	.fb_read = fb_sys_read,
	.fb_write = hd667xx_fb_write,
	.fb_mmap = hd667xx_fb_mmap,
	.fb_check_var = hd667xx_fb_check_var,
	.fb_set_par = hd667xx_fb_set_par,
	.fb_pan_display = hd667xx_fb_pan_display,
	.fb_setcmap = hd667xx_fb_setcmap,
	.fb_blank = hd667xx_fb_blank,
	.fb_ioctl = hd667xx_fb_ioctl,
	.fb_compat_ioctl = hd667xx_fb_ioctl,
	.fb_fillrect = hd667xx_fb_fillrect,
	.fb_copyarea = hd667xx_fb_copyarea,
	.fb_imageblit = hd667xx_fb_imageblit,
	.fb_destroy = hd667xx_fb_destroy,
};

static void unregister_client(struct drm_client_dev *client)
{
	unregister_framebuffer(container_of(client, struct hd667xx_fbdev, client)->info);
}

static const struct drm_client_funcs hd667xx_client_funcs = {
	.owner = THIS_MODULE,
	.unregister = unregister_client,
	.restore = HD667XX_CLIENT_RESTORE(restore, restore_unless_master),
};

static const struct drm_framebuffer_funcs hd667xx_fbdev_fb_funcs = {
	.destroy = drm_framebuffer_cleanup,
};

static struct fb_info *alloc_info(struct hd667xx_kms *kms)
{
	struct hd667xx_fbdev *fbdev;
	struct fb_info *info;

	info = framebuffer_alloc(sizeof(*fbdev), kms->drm.dev);
	if (!info)
		return NULL;

	fbdev = info->par;
	fbdev->info = info;
	fbdev->kms = kms;
	hd667xx_fb_init_dirty_tracking(fbdev);
	hd667xx_fb_flush_init(fbdev);

	info->fbops = &hd667xx_fb_ops;
	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->pseudo_palette = fbdev->console_colors;
	info->skip_vt_switch = true;

	/* Programs know a framebuffer with a DRM card behind it by this ending. */
	strscpy(info->fix.id, "hd667xxdrmfb", sizeof(info->fix.id));
	info->fix.type = FB_TYPE_PACKED_PIXELS;
	info->fix.ypanstep = 1;
	info->fix.smem_len = PAGES * kms->mode.hdisplay * kms->mode.vdisplay * sizeof(u32);

	info->screen_buffer = vzalloc(info->fix.smem_len);
	if (!info->screen_buffer || fb_alloc_cmap(&info->cmap, HD667XX_LUT_SIZE, 0)) {
		free_info(info);
		return NULL;
	}

	return info;
}

static int init_client(struct hd667xx_fbdev *fbdev)
{
	struct hd667xx_kms *kms = fbdev->kms;
	struct drm_framebuffer *fb = &kms->fbdev_fb;
	int ret;

	ret = drm_client_init(&kms->drm, &fbdev->client, "fbdev", &hd667xx_client_funcs);
	if (ret)
		return ret;

	ret = drm_client_modeset_probe(&fbdev->client, 0, 0);
	if (ret)
		goto release;

	fb->dev = &kms->drm;
	fb->format = drm_format_info(DRM_FORMAT_XRGB8888);
	fb->width = kms->mode.hdisplay;
	fb->height = kms->mode.vdisplay;
	fb->pitches[0] = fb->width * sizeof(u32);
	ret = drm_framebuffer_init(&kms->drm, fb, &hd667xx_fbdev_fb_funcs);
	if (ret)
		goto release;

	/* There is no mode if the kernel's command line has switched the connector off. */
	if (fbdev->client.modesets->mode)
		fbdev->client.modesets->fb = fb;

	return 0;

release:
	drm_client_release(&fbdev->client);
	return ret;
}

int hd667xx_fbdev_start(struct hd667xx_kms *kms, unsigned int bpp)
{
	struct fb_info *info = alloc_info(kms);
	struct hd667xx_fbdev *fbdev;
	int ret;

	if (!info)
		return -ENOMEM;

	fbdev = info->par;
	info->var.bits_per_pixel = bpp;
	info->var.yres_virtual = kms->mode.vdisplay *
				 min(CONFIG_DRM_FBDEV_OVERALLOC, PAGES * 100) / 100;
	ret = hd667xx_fb_check_var(&info->var, info);
	if (!ret)
		ret = init_client(fbdev);
	if (ret) {
		free_info(info);
		return ret;
	}

	apply_var(info);
	ret = register_framebuffer(info);
	if (ret) {
		/* A DRM master may have put the fbdev buffer on the plane already. */
		hd667xx_scanout_stop(&kms->scanout);
		hd667xx_fb_destroy(info);
		return dev_err_probe(kms->drm.dev, ret, "cannot add the framebuffer device\n");
	}

	drm_client_register(&fbdev->client);
	drm_info(&kms->drm, "fb%d: %s frame buffer device\n", info->node, info->fix.id);

	/* fbdev sets no mode until a console asks, and until then writes to it would not show. */
	restore_unless_master(&fbdev->client);

	return 0;
}
