// SPDX-License-Identifier: GPL-2.0-only
/*
 * Loading by modalias, the hosts' limits, the chips' timing and minimal wiring. The emulator's
 * rules check clocks, strobes, lengths and buffers throughout.
 *
 * vm-overlays: selftests/guest/boards/pairings.dtso selftests/guest/boards/wiring.dtso
 * vm-overlays: selftests/guest/boards/hd66753.dtso
 * vm-append: fbcon=map:9
 */
#include "fixture.h"

#define RESET_US	1000

/* A whole frame, then changes that need new addresses, a new write direction and a scroll. */
static int exercise(struct display *display)
{
	struct sim_image picture;
	int ret;

	display_noise(display, &picture, 1);
	ret = display_show(display, &picture);
	if (ret)
		return ret;
	picture_roll(&picture, 0, -3);
	picture_noise(&picture, RECT(17, 2, 2, 70), 2);
	picture_noise(&picture, RECT(30, 9, 70, 3), 3);
	return display_show(display, &picture);
}

FIXTURE(autoload) {
	struct display display;
};

FIXTURE_VARIANT(autoload) {
	const char *board, *module;
};

ON_BOARD(autoload, hd66750s_spi, .module = "hd667xx_spi");
ON_BOARD(autoload, hd66760_spi, .module = "hd667xx_spi");
ON_BOARD(autoload, hd66750s_i2c, .module = "hd667xx_i2c");
ON_BOARD(autoload, hd66760_i2c, .module = "hd667xx_i2c");
ON_BOARD(autoload, hd66750s_i80_16, .module = "hd667xx_gpio");
ON_BOARD(autoload, hd66760_m68_16, .module = "hd667xx_gpio");
ON_BOARD(autoload, large_spi, .module = "hd667xx_spi");
ON_BOARD(autoload, large_i2c, .module = "hd667xx_i2c");
ON_BOARD(autoload, large_m68_16, .module = "hd667xx_gpio");

static bool unloaded(void *module)
{
	return !module_unload(module);
}

FIXTURE_SETUP(autoload)
{
	ASSERT_OK(wait_until(unloaded, (void *)variant->module));
	ASSERT_OK(display_plug(&self->display, variant->board));
}

DISPLAY_TEARDOWN(autoload);

/* A module's drivers are listed only after they have probed. */
static bool loaded(void *module)
{
	char driver[32];

	return !file_find(driver, sizeof(driver), "/sys/module/%s/drivers/*", (char *)module);
}

TEST_F(autoload, binds_the_bus_module)
{
	char holder[32];

	ASSERT_OK(wait_until(loaded, (void *)variant->module));
	ASSERT_OK(file_find(holder, sizeof(holder), "%s/driver/module/../%s/drivers/*/%s",
			    self->display.sim.device, variant->module, self->display.name));
}

#define CAPPED(label, id, ...) ON_BOARD_AS(capped, label, id, .limits = { __VA_ARGS__ })

DISPLAY_FIXTURE(capped);
CAPPED(spi_transfer_32, hd66750s_spi, .transfer = 32);
CAPPED(spi_transfer_63, hd66760_spi, .transfer = 63);
CAPPED(spi_transfer_64, hd66750s_spi, .transfer = 64);
CAPPED(spi_message_32, hd66760_spi, .message = 32);
CAPPED(spi_message_63, hd66750s_spi, .transfer = 63, .message = 63);
CAPPED(spi_message_64, hd66760_spi, .transfer = 32, .message = 64);
CAPPED(i2c_write_32, hd66750s_i2c, .transfer = 32);
CAPPED(i2c_write_63, hd66760_i2c, .transfer = 63, .messages = 2);
CAPPED(i2c_write_64, hd66750s_i2c_high, .transfer = 64, .messages = 1);
CAPPED(i2c_one_message, hd66760_i2c, .messages = 1);

TEST_F(capped, is_exact)
{
	ASSERT_OK(exercise(&self->display));
	EXPECT_EQ(0, display_statistic(&self->display, "errors"));
}

/*
 * A start byte and whole words must fit, so up to two bytes of each transfer go unused. An SPI
 * message also begins with a lone start byte, and may end in a short transfer.
 */
TEST_F(capped, fills_its_transfers)
{
	struct display *display = &self->display;
	int cap = variant->limits.transfer ?: variant->limits.message ?: 128;
	int room = variant->limits.message ?: 1024;
	bool spi = strstr(variant->board, "spi");
	const int addressing = 8;
	long bytes, messages;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_draw(display, &self->picture));
	ASSERT_OK(sim_clear(&display->sim));
	picture_invert(&self->picture, picture_rect(&self->picture));
	ASSERT_OK(display_show(display, &self->picture));
	bytes = sim_counter(&display->sim, "bytes");
	messages = spi ? sim_counter(&display->sim, "messages") : 0;
	EXPECT_LE(messages, bytes / (room - 2) + 1);
	EXPECT_LE(sim_counter(&display->sim, "transfers") - messages,
		  bytes / (cap - 2) + addressing + (room > 2 * cap ? messages : 0));
}

DISPLAY_FIXTURE(spi_clock, long least_hz, most_hz;);
ON_BOARD(spi_clock, grey_fast_clock, .least_hz = 5000000, .most_hz = 5000000);
ON_BOARD(spi_clock, grey_low_vcc, .least_hz = 2000000, .most_hz = 2000000);
ON_BOARD(spi_clock, grey_unknown_vcc, .least_hz = 2000000, .most_hz = 2000000);
ON_BOARD(spi_clock, grey_slow_clock, .least_hz = 50000, .most_hz = 50000);
ON_BOARD(spi_clock, color_fast_clock, .least_hz = 7000000, .most_hz = 1000000000 / 142);

TEST_F(spi_clock, is_the_fastest_allowed)
{
	ASSERT_OK(exercise(&self->display));
	EXPECT_GE(sim_state(&self->display.sim, "clock_hz"), variant->least_hz);
	EXPECT_LE(sim_state(&self->display.sim, "clock_hz"), variant->most_hz);
}

DISPLAY_FIXTURE(wiring, bool readable;);
ON_BOARD(wiring, grey_fast_i2c, .readable = true);
ON_BOARD(wiring, grey_id_high);
ON_BOARD(wiring, color_bare_spi);
ON_BOARD(wiring, grey_bare_i2c, .readable = true);

/* On I2C the driver reads the chip at start-up, but never for drawing. */
TEST_F(wiring, is_exact_and_write_only)
{
	if (variant->readable) {
		ASSERT_OK(sim_wait_state(&self->display.sim, "display", 1));
		ASSERT_OK(display_settle(&self->display));
		ASSERT_OK(sim_clear(&self->display.sim));
	}
	ASSERT_OK(exercise(&self->display));
	EXPECT_EQ(0, sim_counter(&self->display.sim, "reads"));
}

DISPLAY_FIXTURE(parallel);
ON_BOARD(parallel, grey_slow_m68);
ON_BOARD(parallel, color_slow_i80);
ON_BOARD(parallel, grey_expander);
ON_BOARD(parallel, grey_bare_i80);
ON_BOARD(parallel, color_bare_m68);

TEST_F(parallel, is_exact_in_three_calls_a_cycle)
{
	struct sim *sim = &self->display.sim;

	ASSERT_OK(sim_wait_state(sim, "display", 1));
	ASSERT_OK(display_settle(&self->display));
	ASSERT_OK(sim_clear(sim));
	ASSERT_OK(exercise(&self->display));
	EXPECT_LE(sim_counter(sim, "gpio_calls"), 3 * sim_counter(sim, "cycles"));
	EXPECT_EQ(0, sim_counter(sim, "reads"));
}

DISPLAY_FIXTURE(start);
ON_BOARD(start, hd66750s_i2c);
ON_BOARD(start, hd66760_i2c_high);

TEST_F(start, pulses_reset_low)
{
	struct sim *sim = &self->display.sim;

	ASSERT_OK(sim_wait_state(sim, "display", 1));
	EXPECT_EQ(1, sim_state(sim, "resets"));
	EXPECT_GE(sim_state(sim, "reset_us"), RESET_US);
}

TEST_F(start, claims_both_i2c_addresses)
{
	long address = strtol(strchr(self->display.name, '-') + 1, NULL, 16);
	char name[32];

	EXPECT_OK(file_find(name, sizeof(name), "%s/../*-%04lx/driver", self->display.sim.device,
			    address + 1));
}

TEST_HARNESS_MAIN
