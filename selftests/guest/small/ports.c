// SPDX-License-Identifier: GPL-2.0-only
/*
 * The HD66724/5's three output ports as a GPIO controller.
 *
 * vm-overlays: selftests/guest/boards/small.dtso
 * vm-overlays: selftests/guest/boards/small-extras.dtso
 * vm-append: fbcon=map:9
 */
#include <fcntl.h>
#include <linux/gpio.h>

#include "cells.h"
#include "fixture.h"
#include "power.h"

#define PORTS		3
#define ALL_PORTS	7

/* Returns a file descriptor for all three lines. */
static int request_ports(const struct display *display, uint64_t direction)
{
	struct gpio_v2_line_request request = {
		.offsets = { 0, 1, 2 }, .num_lines = PORTS, .config.flags = direction,
	};
	char node[32], path[48];
	struct gpiochip_info info;
	int fd, ret = file_find(node, sizeof(node), "%s/gpiochip*", display->sim.device);

	if (ret)
		return ret;
	snprintf(path, sizeof(path), "/dev/%s", node);
	fd = open(path, O_RDWR);
	ret = try_ioctl(fd, GPIO_GET_CHIPINFO_IOCTL, &info);
	if (!ret && (info.lines != PORTS || strcmp(info.label, display->name)))
		ret = -ENXIO;
	ret = ret ?: try_ioctl(fd, GPIO_V2_GET_LINE_IOCTL, &request);
	close(fd);
	return ret ?: request.fd;
}

static int set_ports(int fd, unsigned int mask, unsigned int levels)
{
	return try_ioctl(fd, GPIO_V2_LINE_SET_VALUES_IOCTL,
			 &(struct gpio_v2_line_values){ .bits = levels, .mask = mask });
}

DISPLAY_FIXTURE(ports);
ON_BOARD(ports, g724_spi);
ON_BOARD(ports, t725_m68_8);
ON_BOARD(ports, g725_blind_4);

TEST_F(ports, take_every_level_at_every_depth)
{
	struct display *display = &self->display;
	int fd = request_ports(display, GPIO_V2_LINE_FLAG_OUTPUT);

	ASSERT_LE(0, fd);
	for (int depth = POWER_ON; depth <= POWER_STANDBY; depth++) {
		ASSERT_OK(attr_write(display, "power_state", "%s", power_state_names[depth]));
		for (int levels = 0; levels <= ALL_PORTS; levels++) {
			struct gpio_v2_line_values seen = { .mask = ALL_PORTS };

			ASSERT_OK(set_ports(fd, ALL_PORTS, levels));
			EXPECT_EQ(levels, sim_state(&display->sim, "ports"));
			ASSERT_OK(try_ioctl(fd, GPIO_V2_LINE_GET_VALUES_IOCTL, &seen));
			EXPECT_EQ(levels, seen.bits);
		}
		ASSERT_OK(set_ports(fd, 2, 0));
		EXPECT_EQ(5, sim_state(&display->sim, "ports"));
		EXPECT_EQ(depth, chip_power_state(display));
	}
	close(fd);
}

TEST_F(ports, come_back_after_damage_and_suspend)
{
	struct display *display = &self->display;
	int fd = request_ports(display, GPIO_V2_LINE_FLAG_OUTPUT);

	ASSERT_LE(0, fd);
	ASSERT_OK(set_ports(fd, ALL_PORTS, 6));
	ASSERT_OK(cells_power_cycle(&display->sim));
	ASSERT_EQ(0, sim_state(&display->sim, "ports"));
	ASSERT_OK(attr_write(display, "reinit", "1"));
	EXPECT_EQ(6, sim_state(&display->sim, "ports"));
	ASSERT_OK(system_suspend());
	EXPECT_EQ(6, sim_state(&display->sim, "ports"));
	close(fd);
}

TEST_F(ports, are_not_inputs)
{
	int fd = request_ports(&self->display, GPIO_V2_LINE_FLAG_OUTPUT);

	ASSERT_LE(0, fd);
	close(fd);
	EXPECT_GT(0, request_ports(&self->display, GPIO_V2_LINE_FLAG_INPUT));
}

DISPLAY_FIXTURE(consumer);
ON_BOARD(consumer, ports_hog);

TEST_F(consumer, is_named_in_the_device_tree)
{
	EXPECT_OK(sim_wait_state(&self->display.sim, "ports", 2));
}

TEST_HARNESS_MAIN
