// SPDX-License-Identifier: GPL-2.0-only
/*
 * The power sequence: supplies, reset, booster, display and backlight go on and off in
 * order. The emulator's rules check the waits between the steps.
 *
 * vm-overlays: selftests/guest/boards/power.dtso
 * vm-overlays: selftests/guest/boards/healing.dtso
 * vm-append: fbcon=map:9
 */
#include "fixture.h"
#include "power.h"

#define SWITCH_ON	"booster=+ display=1 backlight=+"
#define SWITCH_OFF		"backlight=0 display=0 booster=0"

DISPLAY_FIXTURE(order);
ON_BOARD(order, pw_grey_spi);
ON_BOARD(order, pw_color_i2c);
ON_BOARD(order, pw_color_m68);

static bool powered_up(const struct display *display)
{
	return events_in_order(display, "vcc=+ vci=+ reset=0 ram " SWITCH_ON);
}

static bool powered_down(const struct display *display)
{
	return events_in_order(display, SWITCH_OFF " vci=0 vcc=0");
}

TEST_F(order, probe_unbind_and_bind)
{
	struct display *display = &self->display;

	ASSERT_OK(chip_wait_power_state(display, POWER_ON));
	EXPECT_TRUE(powered_up(display));
	EXPECT_EQ(1, events_count(display, "display"));

	ASSERT_OK(sim_clear(&display->sim));
	ASSERT_OK(sim_unbind(&display->sim));
	EXPECT_TRUE(powered_down(display));
	EXPECT_EQ(0, sim_state(&display->sim, "powered"));

	ASSERT_OK(sim_clear(&display->sim));
	ASSERT_OK(sim_bind(&display->sim));
	ASSERT_OK(chip_wait_power_state(display, POWER_ON));
	EXPECT_TRUE(powered_up(display));
}

TEST_F(order, blanking)
{
	struct display *display = &self->display;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(fbdev_draw_write(display, &self->picture));
	ASSERT_OK(display_wait(display, &self->picture));

	ASSERT_OK(sim_clear(&display->sim));
	ASSERT_OK(fbdev_blank(display, true));
	EXPECT_TRUE(events_in_order(display, SWITCH_OFF));
	EXPECT_EQ(POWER_SLEEP, chip_power_state(display));

	ASSERT_OK(fbdev_blank(display, false));
	EXPECT_TRUE(events_in_order(display, "sleep=0 " SWITCH_ON));
	EXPECT_OK(display_check(display, &self->picture));
	/* Sleep keeps the RAM, so waking has no reason to send it. */
	EXPECT_EQ(0, sim_counter(&display->sim, "ram_writes"));
}

TEST_F(order, suspend)
{
	struct display *display = &self->display;

	display_noise(display, &self->picture, 2);
	ASSERT_OK(display_show(display, &self->picture));
	ASSERT_OK(attr_write(display, "contrast", "9"));

	ASSERT_OK(sim_clear(&display->sim));
	ASSERT_OK(system_suspend());
	ASSERT_OK(chip_wait_power_state(display, POWER_ON));
	EXPECT_TRUE(powered_down(display));
	EXPECT_TRUE(powered_up(display));
	EXPECT_EQ(1, events_count(display, "display=1"));
	EXPECT_OK(display_check(display, &self->picture));
	EXPECT_EQ(9, sim_state(&display->sim, "contrast"));
}

TEST_F(order, booster_change)
{
	struct display *display = &self->display;

	display_noise(display, &self->picture, 3);
	ASSERT_OK(display_show(display, &self->picture));

	ASSERT_OK(sim_clear(&display->sim));
	ASSERT_OK(attr_write(display, "booster", "6"));
	EXPECT_TRUE(events_in_order(display, "display=0 booster=6 display=1"));
	EXPECT_EQ(POWER_ON, chip_power_state(display));
	EXPECT_OK(display_check(display, &self->picture));
	EXPECT_EQ(0, sim_counter(&display->sim, "ram_writes"));

	ASSERT_OK(sim_clear(&display->sim));
	ASSERT_OK(attr_write(display, "booster", "6"));
	EXPECT_EQ(0, sim_counter(&display->sim, "bytes"));
}

DISPLAY_FIXTURE(external);
ON_BOARD(external, pw_grey_vlcd);
ON_BOARD(external, pw_color_vlcd);

TEST_F(external, lcd_supply_is_inside_the_logic_supply)
{
	struct display *display = &self->display;

	ASSERT_OK(chip_wait_power_state(display, POWER_ON));
	ASSERT_OK(sim_unbind(&display->sim));
	EXPECT_TRUE(events_in_order(display, "vcc=+ vlcd=+ display=1 display=0 vlcd=0 vcc=0"));
}

/* These boards have no reset line, and their supplies are always on. */
DISPLAY_FIXTURE(bare);
ON_BOARD(bare, pw_grey_i2c_bare);
ON_BOARD(bare, pw_color_spi_bare);

TEST_F(bare, rests_in_standby)
{
	struct display *display = &self->display;

	display_noise(display, &self->picture, 4);
	ASSERT_OK(display_show(display, &self->picture));

	ASSERT_OK(sim_clear(&display->sim));
	ASSERT_OK(system_suspend());
	EXPECT_OK(display_wait(display, &self->picture));
	EXPECT_TRUE(events_in_order(display, SWITCH_OFF " standby=0 ram " SWITCH_ON));

	ASSERT_OK(sim_unbind(&display->sim));
	EXPECT_EQ(POWER_STANDBY, chip_power_state(display));
}

TEST_HARNESS_MAIN
