// SPDX-License-Identifier: GPL-2.0-only
/*
 * A frame that a slow disk reads straight into the mapping. The pages are written long
 * after they have faulted, and not through the mapping.
 *
 * vm-overlays: selftests/guest/boards/frames.dtso
 * vm-append: fbcon=map:9
 * vm-modules: brd dm-delay
 */
#include <fcntl.h>
#include <linux/dm-ioctl.h>

#include "fixture.h"

DISPLAY_FIXTURE(direct);
ON_BOARD(direct, little_color);

/* Makes /dev/dm-0, a RAM disk that takes 200 ms to answer. */
static int add_slow_disk(void)
{
	static const unsigned long commands[] = { DM_DEV_CREATE, DM_TABLE_LOAD, DM_DEV_SUSPEND };
	int ret = system("modprobe brd rd_nr=1 && modprobe dm-delay");
	int control = open("/dev/mapper/control", O_RDWR);

	for (int i = 0; i < ARRAY_SIZE(commands) && !ret; i++) {
		struct {
			struct dm_ioctl header;
			struct dm_target_spec target;
			char arguments[32];
		} request = {
			.header = {
				.version = { DM_VERSION_MAJOR },
				.data_size = sizeof(request),
				.data_start = sizeof(request.header),
				.target_count = 1,
				.name = "slow",
			},
			.target = { .length = 128, .target_type = "delay" },
			.arguments = "/dev/ram0 0 200",
		};

		ret = try_ioctl(control, commands[i], &request);
	}
	close(control);
	return ret;
}

TEST_F(direct, a_frame_read_into_the_mapping_shows)
{
	static uint32_t frame[SIM_MAX_PIXELS] __attribute__((__aligned__(4096)));
	struct display *display = &self->display;
	struct fbdev fbdev;
	long conversions;
	int disk, size;

	ASSERT_OK(add_slow_disk());
	disk = open("/dev/dm-0", O_RDWR | O_DIRECT);
	ASSERT_LE(0, disk);
	ASSERT_OK(fbdev_open(&fbdev, display));
	ASSERT_OK(fbdev_map(&fbdev));
	size = sizeof(*frame) * display->width * display->height;

	for (int i = 0; i < 3; i++) {
		display_noise(display, &self->picture, i);
		memcpy(frame, self->picture.pixel, size);
		ASSERT_EQ(size, pwrite(disk, frame, size, 0));
		ASSERT_EQ(size, pread(disk, fbdev.map, size, 0));
		ASSERT_OK(display_wait(display, &self->picture));
	}

	/* Needless conversions send nothing, so only the driver can count them. */
	ASSERT_OK(display_settle(display));
	conversions = display_statistic(display, "frames");
	sleep(1);
	EXPECT_EQ(conversions, display_statistic(display, "frames"));
}

TEST_HARNESS_MAIN
