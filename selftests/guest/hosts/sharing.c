// SPDX-License-Identifier: GPL-2.0-only
/*
 * Slow and shared buses, and the quirks that the emulator's hosts copy from real ones.
 *
 * vm-overlays: selftests/guest/boards/hosts-shared.dtso
 * vm-modules: i2c-mux-pca954x?
 * vm-append: fbcon=map:9
 */
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>

#include "hosts.h"

#define SPIDEV		"*/spi_master/*/spi*/spidev/*"
#define I2C_DEV		"*/i2c-*/i2c-dev/*"
#define NEIGHBOUR	0x50
#define FRAME_BYTES	(104 * 80)

static int open_i2c_dev(const struct sim *sim)
{
	return module_exists("i2c-dev") ? open_on_board(sim, "/dev", I2C_DEV) : -ENOENT;
}

DISPLAY_FIXTURE(shared, int address, message;);
ON_BOARD(shared, shared_spi, .message = 1024);
ON_BOARD(shared, shared_i2c, .address = NEIGHBOUR, .message = 1 + 128);

/* The I2C bus runs at 10 kHz, where a frame takes seven seconds. */
TEST_F(shared, a_neighbour_gets_its_turns_during_a_frame)
{
	struct display *display = &self->display;
	struct sim *sim = &display->sim;
	int neighbour = variant->address ? open_i2c_dev(sim) : open_on_board(sim, "/dev", SPIDEV);
	long sent;

	ASSERT_LE(0, neighbour);
	if (variant->address)
		ASSERT_OK(ioctl(neighbour, I2C_SLAVE, variant->address));
	ASSERT_OK(sim_wait_state(sim, "display", 1));
	ASSERT_OK(display_settle(display));
	ASSERT_OK(sim_set_wire_time(sim, true));
	ASSERT_OK(sim_clear(sim));

	display_noise(display, &self->picture, 1);
	ASSERT_OK(fbdev_draw_write(display, &self->picture));
	ASSERT_OK(sim_wait_counter(sim, "bytes", 1));
	for (int turn = 0; turn < 2; turn++) {
		sent = sim_counter(sim, "bytes");
		ASSERT_EQ(1, write(neighbour, "x", 1));
		/*
		 * One display message may overtake the neighbour, and one may start before the
		 * counter is read again.
		 */
		EXPECT_GE(sent + 2 * variant->message, sim_counter(sim, "bytes"));
	}
	EXPECT_GT(FRAME_BYTES, sim_counter(sim, "bytes"));
	close(neighbour);

	EXPECT_OK(display_wait(display, &self->picture));
	picture_invert(&self->picture, picture_rect(&self->picture));
	EXPECT_OK(display_show(display, &self->picture));
	EXPECT_EQ(0, display_statistic(display, "errors"));
}

/* Instructions that do not fit into a message move to the next one, and RAM data is split. */
DISPLAY_FIXTURE(short_messages);
ON_BOARD_AS(short_messages, message_8, mono_spi, .limits = { .message = 8 });
ON_BOARD_AS(short_messages, message_33, mono_spi, .limits = { .message = 33 });

TEST_F(short_messages, keep_both_address_bytes_together)
{
	struct display *display = &self->display;
	long spare;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_show(display, &self->picture));
	ASSERT_OK(sim_clear(&display->sim));
	for (int x = 0; x < display->width; x += 9)
		picture_invert(&self->picture, RECT(x, 0, 1, 1));
	ASSERT_OK(display_show(display, &self->picture));

	/* Each pixel takes one burst of instructions and one burst with a data byte. */
	spare = sim_counter(&display->sim, "selects") - sim_counter(&display->sim, "messages");
	EXPECT_EQ(2 * sim_counter(&display->sim, "ram_writes"), spare);
	EXPECT_LT(1, sim_counter(&display->sim, "messages"));
}

TEST(a_display_works_behind_a_multiplexer_unless_its_clock_is_too_fast)
{
	static struct sim_image picture;
	struct display display;

	if (!module_exists("i2c-mux-pca954x"))
		SKIP(return, "this kernel has no I2C multiplexer");
	EXPECT_OK(check_refused(&display.sim, "muxed_too_fast", "clock-frequency"));

	ASSERT_OK(display_plug_at(&display, "muxed", "*/i2c-*/i2c-*/*-0038"));
	display_noise(&display, &picture, 1);
	EXPECT_OK(display_show(&display, &picture));
	EXPECT_EQ(0, display_unplug(&display));
}

TEST(a_host_that_cannot_run_slowly_enough_is_refused)
{
	struct sim sim;

	EXPECT_OK(check_refused(&sim, "never_slow", "cannot run as slowly"));
}

/* The remaining tests show that the emulator would catch a driver that ignored these quirks. */

static int i2c_send(int fd, struct i2c_msg *messages, int count)
{
	return try_ioctl(fd, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){ messages, count });
}

TEST(the_i2c_host_allows_one_address_and_times_out)
{
	static uint8_t data[1200];
	struct i2c_msg messages[] = {
		{ .addr = NEIGHBOUR, .len = 1, .buf = data },
		{ .addr = NEIGHBOUR, .len = 1000, .buf = data },
	};
	struct display display;
	int fd;

	ASSERT_OK(display_plug(&display, "shared_i2c"));
	fd = open_i2c_dev(&display.sim);
	ASSERT_LE(0, fd);
	EXPECT_OK(i2c_send(fd, messages, 2));
	messages[1].len = sizeof(data);
	EXPECT_EQ(-ETIMEDOUT, i2c_send(fd, messages, 2));
	messages[1] = (struct i2c_msg){ .addr = NEIGHBOUR + 1, .len = 1, .buf = data };
	EXPECT_EQ(-EINVAL, i2c_send(fd, messages, 2));
	close(fd);
	EXPECT_EQ(0, display_unplug(&display));
}

#define BURST(more, ...) { \
	.tx_buf = (uintptr_t)(const uint8_t[]){ __VA_ARGS__ }, \
	.len = sizeof((const uint8_t[]){ __VA_ARGS__ }), \
	.cs_change = more, \
}

TEST(the_spi_host_misclocks_a_first_burst_and_has_no_3wire)
{
	struct spi_ioc_transfer bursts[] = { BURST(1, 0x70, 0, 4), BURST(0, 0x70, 0, 5) };
	static const uint8_t long_message[1025];
	struct sim sim;
	int fd;

	ASSERT_OK(sim_plug(&sim, "careless_spi"));
	fd = open_on_board(&sim, "/dev", SPIDEV);
	ASSERT_LE(0, fd);
	usleep(50000);

	ASSERT_OK(try_ioctl(fd, SPI_IOC_MESSAGE(2), bursts));
	EXPECT_EQ(5, sim_state(&sim, "index"));
	bursts[0].cs_change = 0;
	ASSERT_OK(try_ioctl(fd, SPI_IOC_MESSAGE(1), bursts));
	EXPECT_EQ(5, sim_state(&sim, "index"));
	ASSERT_OK(try_ioctl(fd, SPI_IOC_WR_MODE, &(uint8_t){ SPI_MODE_0 }));
	ASSERT_OK(try_ioctl(fd, SPI_IOC_MESSAGE(1), bursts));
	EXPECT_EQ(4, sim_state(&sim, "index"));

	EXPECT_EQ(-EINVAL, try_ioctl(fd, SPI_IOC_WR_MODE, &(uint8_t){ SPI_3WIRE }));

	ASSERT_OK(try_ioctl(fd, SPI_IOC_WR_MODE, &(uint8_t){ SPI_MODE_3 }));
	EXPECT_EQ(sizeof(long_message), write(fd, long_message, sizeof(long_message)));
	EXPECT_TRUE(sim_broke(&sim, "over-limit"));
	ASSERT_OK(sim_clear_broken(&sim));
	close(fd);
	EXPECT_EQ(0, sim_unplug(&sim));
}

TEST_HARNESS_MAIN
