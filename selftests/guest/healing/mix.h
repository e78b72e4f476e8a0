/* SPDX-License-Identifier: GPL-2.0-only */
/* The steps that the seeded random mixes share, and a way to take steps in several processes. */
#ifndef HEALING_MIX_H
#define HEALING_MIX_H

#include "fixture.h"
#include "power.h"

/* What user space has asked for. */
struct wanted {
	struct display *display;
	struct sim_image *picture;
	uint32_t seed;
	enum power_state power;
	bool blanked;
	int contrast;
	const char *rows;
};

static inline int pick(struct wanted *wanted, int limit)
{
	return seeded(&wanted->seed, limit);
}

static inline int set_contrast(struct wanted *wanted)
{
	wanted->contrast = pick(wanted, 64);
	return attr_write(wanted->display, "contrast", "%d", wanted->contrast);
}

static inline int set_drive(struct wanted *wanted)
{
	if (pick(wanted, 2))
		return attr_write(wanted->display, "bias", "1/%d", 4 + pick(wanted, 7));
	return attr_write(wanted->display, "booster", "%d", 5 + pick(wanted, 2));
}

static inline int set_power_state(struct wanted *wanted)
{
	wanted->power = pick(wanted, 2) ? POWER_ON : pick(wanted, ARRAY_SIZE(power_state_names));
	return attr_write(wanted->display, "power_state", "%s", power_state_names[wanted->power]);
}

static inline int break_bus(struct wanted *wanted)
{
	int skip = pick(wanted, 2) ? pick(wanted, 4) : pick(wanted, 60);
	int count = 1 + pick(wanted, 4);

	return sim_fail(&wanted->display->sim, skip, count, pick(wanted, 6) + SIM_ALL_BYTES);
}

static inline int idle(struct wanted *wanted)
{
	return usleep(pick(wanted, 50000));
}

/* Writes noise to a random part of the fbdev buffer. */
static inline int write_fbdev(struct wanted *wanted)
{
	uint32_t pixels[256];
	struct fbdev fbdev;
	int ret = fbdev_open(&fbdev, wanted->display), size, first, count;

	if (ret)
		return ret;
	size = fbdev.var.xres * fbdev.var.yres;
	count = 1 + pick(wanted, ARRAY_SIZE(pixels));
	first = pick(wanted, size - count + 1);
	for (int i = 0; i < count; i++)
		pixels[i] = pick(wanted, WHITE + 1);
	if (pwrite(fbdev.fd, pixels, count * sizeof(*pixels), first * sizeof(*pixels)) < 0)
		ret = -errno;
	fbdev_close(&fbdev);
	return ret;
}

static inline int reinit(struct wanted *wanted)
{
	return attr_write(wanted->display, "reinit", "1");
}

/* The picture in the fbdev buffer, which is in its default format, XRGB8888. */
static inline int read_fbdev(const struct display *display, struct sim_image *picture)
{
	int ret;

	display_plain(display, picture, BLACK);
	ret = file_read(picture->pixel, picture_pixels(picture) * sizeof(*picture->pixel), "%s",
			display->fb);
	return ret < 0 ? ret : 0;
}

/* Runs @work in a new process, with a seed of its own. */
static inline void start_worker(struct __test_metadata *_metadata, struct wanted *wanted,
				int (*work)(struct wanted *wanted))
{
	uint32_t seed = pick(wanted, 1 << 30);
	pid_t pid = fork();
	int ret;

	ASSERT_LE(0, pid);
	if (pid)
		return;
	wanted->seed = seed;
	ret = work(wanted);
	if (ret)
		fprintf(stderr, "# the worker with seed %u failed: %s\n", seed, strerror(-ret));
	_exit(!!ret);
}

static inline void wait_for_workers(struct __test_metadata *_metadata)
{
	int status;

	while (wait(&status) > 0)
		EXPECT_EQ(0, status);
}

#endif
