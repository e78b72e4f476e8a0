// SPDX-License-Identifier: GPL-2.0-only
/*
 * sysfs, blanking and suspend each request a power state, and the deepest one wins.
 *
 * vm-overlays: selftests/guest/boards/power.dtso
 * vm-overlays: selftests/guest/boards/healing.dtso
 * vm-append: fbcon=map:9
 */
#include <sys/param.h>

#include "fixture.h"
#include "power.h"

DISPLAY_FIXTURE(power);
ON_BOARD(power, pw_grey_spi);
ON_BOARD(power, pw_color_i2c_bare);

/* A state is the index of power_state times two, plus one if blanked. */
#define STATES		6

static void enter(struct __test_metadata *_metadata, struct display *display, int state)
{
	ASSERT_OK(attr_write(display, "power_state", "%s", power_state_names[state / 2]));
	ASSERT_OK(kms_dpms(&display->kms, !(state % 2)));
}

static void expect_state(struct __test_metadata *_metadata, const struct display *display,
			 int state, const struct sim_image *picture)
{
	EXPECT_EQ(MAX(state / 2, state % 2), chip_power_state(display))
		TH_LOG("in state %d", state);
	EXPECT_STREQ(power_state_names[state / 2], attr_text(display, "power_state"));
	if (!state)
		EXPECT_OK(display_check(display, picture));
}

TEST_F(power, from_every_state_to_every_other)
{
	struct display *display = &self->display;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_show(display, &self->picture));
	for (int from = 0; from < STATES; from++) {
		for (int to = from + 1; to < STATES; to++) {
			enter(_metadata, display, to);
			expect_state(_metadata, display, to, &self->picture);
			enter(_metadata, display, from);
			expect_state(_metadata, display, from, &self->picture);
		}
	}
}

TEST_F(power, resume_returns_to_the_same_state)
{
	struct display *display = &self->display;

	display_noise(display, &self->picture, 2);
	ASSERT_OK(display_show(display, &self->picture));
	for (int state = STATES - 1; state >= 0; state--) {
		enter(_metadata, display, state);
		ASSERT_OK(sim_clear(&display->sim));
		ASSERT_OK(system_suspend());
		expect_state(_metadata, display, state, &self->picture);
		EXPECT_EQ(!state, events_count(display, "display=1"));
		EXPECT_EQ(!state, events_count(display, "backlight=+"));
	}
}

TEST_F(power, a_picture_drawn_asleep_is_the_first_thing_shown)
{
	struct display *display = &self->display;

	ASSERT_OK(chip_wait_power_state(display, POWER_ON));
	for (int state = 1; state < STATES; state++) {
		ASSERT_OK(attr_write(display, "power_state", "%s", power_state_names[state / 2]));
		ASSERT_OK(fbdev_blank(display, state % 2));
		ASSERT_OK(sim_clear(&display->sim));
		display_noise(display, &self->picture, state);
		ASSERT_OK(fbdev_draw_write(display, &self->picture));
		ASSERT_OK(display_settle(display));
		EXPECT_EQ(0, sim_counter(&display->sim, "bytes"));

		ASSERT_OK(attr_write(display, "power_state", "on"));
		ASSERT_OK(fbdev_blank(display, false));
		EXPECT_OK(display_check(display, &self->picture));
		EXPECT_EQ(0, sim_counter(&display->sim, "changes"));
	}
}

static int set_bl_power(const char *board, bool on)
{
	return file_write(on ? "0" : "4", "/sys/class/backlight/%s.backlight/bl_power", board);
}

TEST_F(power, a_backlight_switched_off_stays_off)
{
	struct display *display = &self->display;

	ASSERT_OK(chip_wait_power_state(display, POWER_ON));
	ASSERT_OK(set_bl_power(variant->board, false) ?: sim_clear(&display->sim));
	display_noise(display, &self->picture, 3);
	ASSERT_OK(display_show(display, &self->picture));
	for (int state = STATES - 1; state >= 0; state--)
		enter(_metadata, display, state);
	ASSERT_OK(attr_write(display, "reinit", "1") ?: system_suspend());
	EXPECT_OK(display_check(display, &self->picture));
	EXPECT_EQ(0, events_count(display, "backlight=+"));

	ASSERT_OK(set_bl_power(variant->board, true));
	EXPECT_EQ(POWER_ON, chip_power_state(display));
}

TEST_F(power, a_backlight_switched_on_in_sleep_waits_for_the_display)
{
	struct display *display = &self->display;

	ASSERT_OK(chip_wait_power_state(display, POWER_ON));
	ASSERT_OK(attr_write(display, "power_state", "sleep"));
	ASSERT_OK(set_bl_power(variant->board, true));
	EXPECT_EQ(POWER_SLEEP, chip_power_state(display));
	ASSERT_OK(attr_write(display, "power_state", "on"));
	EXPECT_EQ(POWER_ON, chip_power_state(display));
}

DISPLAY_FIXTURE(initial_standby);
ON_BOARD(initial_standby, pw_grey_dozing);

TEST_F(initial_standby, the_device_tree_sets_power_state_and_rows)
{
	struct display *display = &self->display;

	ASSERT_OK(chip_wait_power_state(display, POWER_STANDBY));
	EXPECT_STREQ("standby", attr_text(display, "power_state"));
	EXPECT_STREQ("32-47", attr_text(display, "active_rows"));
	EXPECT_EQ(0, events_count(display, "display=1"));

	ASSERT_OK(attr_write(display, "power_state", "on"));
	EXPECT_EQ(POWER_ON, chip_power_state(display));
	EXPECT_EQ(16, sim_state(&display->sim, "rows"));
	EXPECT_EQ(1, sim_state(&display->sim, "centered"));
	EXPECT_EQ(2, sim_state(&display->sim, "booster"));
}

TEST_HARNESS_MAIN
