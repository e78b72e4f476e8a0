// SPDX-License-Identifier: GPL-2.0-only
/*
 * Deferred probes, and two displays on one board.
 *
 * vm-overlays: selftests/guest/boards/power.dtso
 * vm-overlays: selftests/guest/boards/healing.dtso
 * vm-overlays: selftests/guest/boards/lifecycle.dtso
 * vm-append: fbcon=map:9
 * vm-sample: leaks
 */
#include "fixture.h"
#include "power.h"

FIXTURE(deferred) {
	struct display display;
	struct sim_image picture;
};

FIXTURE_VARIANT(deferred) {
	const char *board, *part;
};

ON_BOARD_AS(deferred, vcc, pw_grey_spi, .part = "vcc");
ON_BOARD_AS(deferred, vci, pw_color_i2c, .part = "vci");
ON_BOARD_AS(deferred, vlcd, pw_grey_vlcd, .part = "vci");
ON_BOARD_AS(deferred, reset_line, pw_grey_i2c, .part = "gpio");
ON_BOARD_AS(deferred, parallel_bus, pw_color_m68, .part = "gpio");
ON_BOARD_AS(deferred, backlight, pw_color_spi, .part = "backlight");

FIXTURE_SETUP(deferred)
{
	ASSERT_OK(sim_plug_without(&self->display.sim, variant->board, variant->part));
}

DISPLAY_TEARDOWN(deferred);

static bool probe_deferred(void *unused)
{
	char devices[256];

	return file_read_text(devices, sizeof(devices), "/sys/kernel/debug/devices_deferred") > 0;
}

TEST_F(deferred, waits_and_then_works)
{
	struct display *display = &self->display;

	ASSERT_OK(wait_until(probe_deferred, NULL));
	EXPECT_FALSE(sim_bound(&display->sim));
	EXPECT_EQ(0, sim_counter(&display->sim, "bytes"));
	EXPECT_EQ(0, sim_state(&display->sim, "powered"));

	ASSERT_OK(sim_plug_rest(&display->sim));
	ASSERT_OK(display_find(display));
	display_noise(display, &self->picture, 1);
	EXPECT_OK(display_show(display, &self->picture));
	EXPECT_EQ(POWER_ON, chip_power_state(display));
	EXPECT_FALSE(probe_deferred(NULL));
}

/* Two chips of one kind, on the same SPI host and the same supplies. */
FIXTURE(twins) {
	struct display display, twin;
	struct sim_image picture, twin_picture;
};

FIXTURE_SETUP(twins)
{
	ASSERT_OK(display_plug(&self->display, "pw_twins"));
	ASSERT_OK(sim_attach(&self->twin.sim, "pw_twins", "twin"));
	/* sim_attach() has found the board's first display, spiN.0. */
	strrchr(self->twin.sim.device, '.')[1] = '1';
	ASSERT_OK(display_find(&self->twin));

	display_noise(&self->display, &self->picture, 1);
	display_noise(&self->twin, &self->twin_picture, 2);
	ASSERT_OK(fbdev_draw_write(&self->display, &self->picture));
	ASSERT_OK(fbdev_draw_write(&self->twin, &self->twin_picture));
	ASSERT_OK(display_wait(&self->display, &self->picture));
	ASSERT_OK(display_wait(&self->twin, &self->twin_picture));
}

DISPLAY_TEARDOWN(twins);

TEST_F(twins, are_independent)
{
	struct display *display = &self->display, *twin = &self->twin;

	ASSERT_OK(display_settle(twin));
	ASSERT_OK(sim_clear(&twin->sim));
	ASSERT_OK(attr_write(display, "contrast", "3"));
	ASSERT_OK(sim_fail(&display->sim, 0, 3, 0));
	ASSERT_OK(attr_write(display, "booster", "5"));
	ASSERT_OK(sim_wait_state(&display->sim, "booster", 5));
	ASSERT_OK(fbdev_blank(display, true));
	ASSERT_OK(sim_unbind(&display->sim));

	EXPECT_EQ(0, sim_counter(&twin->sim, "bytes"));
	EXPECT_EQ(0, display_statistic(twin, "errors"));
	EXPECT_EQ(32, attr_number(twin, "contrast"));
	EXPECT_OK(display_check(twin, &self->twin_picture));

	/* The twin kept the supplies on, and the first chip must restart without a power cycle. */
	ASSERT_OK(sim_bind(&display->sim));
	ASSERT_OK(display_find(display));
	EXPECT_OK(display_show(display, &self->picture));
}

TEST_F(twins, both_resume)
{
	ASSERT_OK(sim_clear(&self->twin.sim));
	ASSERT_OK(system_suspend());
	EXPECT_TRUE(events_in_order(&self->twin, "display=0 vcc=0 vcc=+ display=1"));
	EXPECT_OK(display_wait(&self->display, &self->picture));
	EXPECT_OK(display_wait(&self->twin, &self->twin_picture));
}

static bool lcd_supply_is_12v5(void *display)
{
	return attr_number(display, "lcd_supply_microvolts") == 12500000;
}

/* When one display refuses a voltage, the other must not assume that it has changed. */
TEST_F(twins, either_can_refuse_a_voltage)
{
	struct display *both[] = { &self->display, &self->twin };

	for (int i = 0; i < 2; i++) {
		ASSERT_OK(attr_write(both[i], "booster", "6"));
		ASSERT_OK(attr_write(both[!i], "booster", "5"));
		EXPECT_EQ(-EINVAL, sim_set_voltage(&self->display.sim, "vci", 3000000));
		EXPECT_OK(wait_until(lcd_supply_is_12v5, both[!i]));
		EXPECT_STREQ("2 5 6", attr_text(both[!i], "booster_available"));
	}
}

TEST_HARNESS_MAIN
