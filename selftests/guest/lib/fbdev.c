// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "fbdev.h"

static int describe(struct fbdev *fbdev)
{
	int ret = try_ioctl(fbdev->fd, FBIOGET_VSCREENINFO, &fbdev->var);

	if (ret)
		return ret;
	switch (fbdev->var.bits_per_pixel) {
	case 8:
		fbdev->format = fbdev->var.grayscale ? DRM_FORMAT_R8 : DRM_FORMAT_C8;
		break;
	case 16:
		fbdev->format = DRM_FORMAT_RGB565;
		break;
	default:
		fbdev->format = DRM_FORMAT_XRGB8888;
	}
	return try_ioctl(fbdev->fd, FBIOGET_FSCREENINFO, &fbdev->fix);
}

int fbdev_open(struct fbdev *fbdev, const struct display *display)
{
	int ret;

	*fbdev = (struct fbdev){ .fd = open(display->fb, O_RDWR | O_CLOEXEC) };
	if (fbdev->fd < 0)
		return -errno;
	fbdev->memory = 2 * display->width * display->height * sizeof(uint32_t);
	ret = describe(fbdev);
	if (ret)
		fbdev_close(fbdev);
	return ret;
}

int fbdev_set(struct fbdev *fbdev, int bits, int pages)
{
	struct fb_var_screeninfo var = fbdev->var;
	int ret;

	var.bits_per_pixel = bits;
	var.yres_virtual = pages * var.yres;
	var.yoffset = 0;
	ret = try_ioctl(fbdev->fd, FBIOPUT_VSCREENINFO, &var);
	if (ret)
		return ret;
	return describe(fbdev);
}

int fbdev_pan(const struct fbdev *fbdev, int top)
{
	return try_ioctl(fbdev->fd, FBIOPAN_DISPLAY, &(struct fb_var_screeninfo){ .yoffset = top });
}

int fbdev_vsync(const struct fbdev *fbdev)
{
	return try_ioctl(fbdev->fd, FBIO_WAITFORVSYNC, &(uint32_t){ 0 });
}

void fbdev_store(const struct fbdev *fbdev, int top, const struct sim_image *picture)
{
	int pitch = fbdev->fix.line_length;

	format_store(fbdev->format, fbdev->map + top * pitch, pitch, picture);
}

int fbdev_map(struct fbdev *fbdev)
{
	void *map = mmap(NULL, fbdev->memory, PROT_READ | PROT_WRITE, MAP_SHARED, fbdev->fd, 0);

	if (map == MAP_FAILED)
		return -errno;
	fbdev->map = map;
	return 0;
}

void fbdev_close(struct fbdev *fbdev)
{
	if (fbdev->map)
		munmap(fbdev->map, fbdev->memory);
	close(fbdev->fd);
}

int fbdev_write(const struct fbdev *fbdev, int top, const struct sim_image *picture)
{
	ssize_t size = fbdev->fix.line_length * picture->height, written;
	void *frame = calloc(1, size);
	int ret;

	if (!frame)
		return -ENOMEM;
	format_store(fbdev->format, frame, fbdev->fix.line_length, picture);
	written = pwrite(fbdev->fd, frame, size, top * fbdev->fix.line_length);
	ret = written < 0 ? -errno : written == size ? 0 : -ENOSPC;
	free(frame);
	return ret;
}

int fbdev_draw_write(const struct display *display, const struct sim_image *picture)
{
	struct fbdev fbdev;
	int ret = fbdev_open(&fbdev, display);

	if (ret)
		return ret;
	ret = fbdev_write(&fbdev, 0, picture);
	fbdev_close(&fbdev);
	return ret;
}

int fbdev_draw_mmap(const struct display *display, const struct sim_image *picture)
{
	struct fbdev fbdev;
	int ret = fbdev_open(&fbdev, display);

	if (ret)
		return ret;
	ret = fbdev_map(&fbdev);
	if (!ret)
		fbdev_store(&fbdev, 0, picture);
	fbdev_close(&fbdev);
	return ret;
}

int fbdev_blank(const struct display *display, bool blank)
{
	long level = blank ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK;
	struct fbdev fbdev;
	int ret = fbdev_open(&fbdev, display);

	if (ret)
		return ret;
	ret = try_ioctl(fbdev.fd, FBIOBLANK, (void *)level);
	fbdev_close(&fbdev);
	return ret;
}
