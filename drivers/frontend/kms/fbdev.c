// SPDX-License-Identifier: GPL-2.0-only
/*
 * The driver's own fb_ops, on top of DRM's fbdev client. DRM's stock operations have one
 * depth, pick up writes through mmap() only twenty times a second, and wait for the bus
 * under the console lock.
 *
 * A commit is needed only to take the plane and to blank. The plane then shows the fbdev
 * buffer, whose pixels, depth and page change without a commit.
 */

#include <linux/module.h>

#include <drm/drm_device.h>
#include <drm/drm_fb_helper.h>

#include "compat.h"
#include "frontend/kms/fbdev.h"

/* Under a DRM master this does nothing, and an error would make fbcon erase its text. */
static int hd667xx_fb_blank(int blank, struct fb_info *info)
{
	if (oops_in_progress)
		return -EBUSY;

	hd667xx_fb_commit(to_hd667xx_fbdev(info),
			  blank == FB_BLANK_UNBLANK ? HD667XX_FB_UNBLANK : HD667XX_FB_BLANK, false);

	return 0;
}

/* fbdev does not lock @info for the ioctls of 32-bit programs on a 64-bit kernel. */
static int hd667xx_fb_unlocked_ioctl(struct fb_info *info, unsigned int command,
				     unsigned long argument)
{
	if (command != FBIO_WAITFORVSYNC)
		return -ENOTTY;

	hd667xx_fb_wait_for_vsync(to_hd667xx_fbdev(info));

	return 0;
}

/* Others wait for the lock of @info while they hold the console's, so do not sleep with it. */
static int hd667xx_fb_ioctl(struct fb_info *info, unsigned int command, unsigned long argument)
{
	int ret;

	unlock_fb_info(info);
	ret = hd667xx_fb_unlocked_ioctl(info, command, argument);
	lock_fb_info(info);

	return ret;
}

static ssize_t hd667xx_fb_write(struct fb_info *info, const char __user *buf, size_t count,
				loff_t *position)
{
	size_t offset = *position;
	ssize_t written;

	/* If only a part fits, Linux 6.1 would write that part and yet return an error. */
	if (*position < info->screen_size)
		count = min_t(size_t, count, info->screen_size - offset);

	written = fb_sys_write(info, buf, count, position);
	if (written > 0)
		hd667xx_fb_damage_range(to_hd667xx_fbdev(info), HD667XX_BY_SYSCALL, offset,
					written);

	return written;
}

static void hd667xx_fb_destroy(struct fb_info *info)
{
	struct hd667xx_fbdev *fbdev = to_hd667xx_fbdev(info);

	cancel_work_sync(&fbdev->commit.work);
	hd667xx_fb_flush_fini(fbdev);
	hd667xx_fb_helper_free(info->par);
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
	.fb_compat_ioctl = hd667xx_fb_unlocked_ioctl,
	.fb_fillrect = hd667xx_fb_fillrect,
	.fb_copyarea = hd667xx_fb_copyarea,
	.fb_imageblit = hd667xx_fb_imageblit,
	.fb_destroy = hd667xx_fb_destroy,
};

/* DRM's fbdev client calls this with the depth and the size that the kernel's arguments ask for. */
int hd667xx_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
	struct fb_info *info = hd667xx_fb_helper_get_info(helper);
	struct hd667xx_fbdev *fbdev;
	int ret;

	if (!info)
		return -ENOMEM;

	fbdev = hd667xx_fb_create(to_hd667xx_kms(helper->dev),
				  hd667xx_fb_fourcc(sizes->surface_bpp),
				  max(sizes->surface_height, sizes->fb_height));
	if (IS_ERR(fbdev))
		return PTR_ERR(fbdev);

	fbdev->info = info;
	info->fbops = &hd667xx_fb_ops;
	info->flags |= FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->screen_buffer = fbdev->pixels;
	info->fix.smem_len = fbdev->size;
	ret = hd667xx_fb_flush_init(fbdev);
	if (ret)
		return ret;

	hd667xx_fb_init_dirty_tracking(fbdev);
	hd667xx_fb_commit_init(fbdev);
	helper->fb = &fbdev->fb;
	drm_fb_helper_fill_info(info, helper, sizes);
	hd667xx_fb_mode_init(info);

	/* If DRM cannot register @info, it frees it without calling fb_destroy. */
	flush_delayed_work(&info->deferred_work);

	return 0;
}
