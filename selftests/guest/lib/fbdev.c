// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "fbdev.h"

int fbdev_open(struct fbdev *fbdev, const struct display *display)
{
	int ret;

	*fbdev = (struct fbdev){ .fd = open(display->fb, O_RDWR | O_CLOEXEC) };
	if (fbdev->fd < 0)
		return -errno;
	ret = try_ioctl(fbdev->fd, FBIOGET_VSCREENINFO, &fbdev->var) ?:
	      try_ioctl(fbdev->fd, FBIOGET_FSCREENINFO, &fbdev->fix);
	fbdev->format = fbdev->var.bits_per_pixel == 16 ? DRM_FORMAT_RGB565 : DRM_FORMAT_XRGB8888;
	if (ret)
		fbdev_close(fbdev);
	return ret;
}

int fbdev_map(struct fbdev *fbdev)
{
	void *map = mmap(NULL, fbdev->fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED,
			 fbdev->fd, 0);

	if (map == MAP_FAILED)
		return -errno;
	fbdev->map = map;
	return 0;
}

void fbdev_close(struct fbdev *fbdev)
{
	if (fbdev->map)
		munmap(fbdev->map, fbdev->fix.smem_len);
	close(fbdev->fd);
}

static int write_frame(const struct fbdev *fbdev, const struct sim_glass *picture)
{
	ssize_t size = fbdev->fix.line_length * picture->height, written;
	void *frame = calloc(1, size);
	int ret;

	if (!frame)
		return -ENOMEM;
	format_store(fbdev->format, frame, fbdev->fix.line_length, picture);
	written = write(fbdev->fd, frame, size);
	ret = written < 0 ? -errno : written == size ? 0 : -ENOSPC;
	free(frame);
	return ret;
}

int fbdev_draw_write(const struct display *display, const struct sim_glass *picture)
{
	struct fbdev fbdev;
	int ret = fbdev_open(&fbdev, display);

	if (ret)
		return ret;
	ret = write_frame(&fbdev, picture);
	fbdev_close(&fbdev);
	return ret;
}

int fbdev_draw_mmap(const struct display *display, const struct sim_glass *picture)
{
	struct fbdev fbdev;
	int ret = fbdev_open(&fbdev, display);

	if (ret)
		return ret;
	ret = fbdev_map(&fbdev);
	if (!ret)
		format_store(fbdev.format, fbdev.map, fbdev.fix.line_length, picture);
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
