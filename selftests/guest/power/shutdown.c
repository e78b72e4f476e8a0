// SPDX-License-Identifier: GPL-2.0-only
/*
 * This program leaves three displays on, each with reasons to use the bus again: a
 * console with a blinking cursor, and a periodic refresh. It also leaves two pairs on
 * shared reset lines, with a failing bus under one display of each pair. The emulator
 * logs the state of each chip after the shutdown, and the harness checks that log.
 *
 * vm-ends: poweroff reboot halt
 * vm-overlays: selftests/guest/boards/healing.dtso
 * vm-overlays: selftests/guest/boards/pairs.dtso
 * vm-append: fbcon=map:9
 * vm-expect: pw_grey_i2c/.*display=0 backlight=0 booster=0 powered=0 late_bytes=0 broken=0
 * vm-expect: pw_color_spi/.*display=0 backlight=0 booster=0 powered=0 late_bytes=0 broken=0
 * vm-expect: i80_bare/.*display=0 backlight=0 booster=0 powered=1 late_bytes=0 broken=0
 * vm-expect: pair_switched/chip .*display=0 backlight=0 booster=0 .*late_bytes=0 broken=0
 * vm-expect: pair_switched/twin .*display=0 backlight=0 booster=0 .*late_bytes=0 broken=0
 * vm-expect: pair_always_on/chip .*display=0 backlight=0 booster=0 .*late_bytes=0 broken=0
 * vm-expect: pair_always_on/twin .*display=0 backlight=0 booster=0 .*late_bytes=0 broken=0
 */
#include "fixture.h"
#include "power.h"

TEST(displays_are_left_on)
{
	static const char *const boards[] = { "pw_grey_i80_bare", "pw_color_spi", "pw_grey_i2c" };
	struct display display;

	for (int i = 0; i < ARRAY_SIZE(boards); i++) {
		ASSERT_OK(display_plug(&display, boards[i]));
		ASSERT_OK(chip_wait_power_state(&display, POWER_ON));
		ASSERT_OK(attr_write(&display, "repair_interval_ms", "%d", i ? 100 : 400));
	}
	ASSERT_OK(console_attach(&display));
	ASSERT_OK(console_print("bye"));
	EXPECT_OK(console_wait(&display));
	ASSERT_OK(console_print("\033[?25h"));
}

/* The failing display shuts down last on one board, and first on the other. */
TEST(pairs_are_left_with_a_failing_bus)
{
	static const char *const boards[] = { "pair_switched", "pair_always_on" };

	for (int i = 0; i < ARRAY_SIZE(boards); i++) {
		struct display pair[2];

		ASSERT_OK(display_plug(&pair[0], boards[i]));
		ASSERT_OK(sim_attach(&pair[1].sim, boards[i], "twin"));
		ASSERT_OK(display_find(&pair[1]));
		ASSERT_OK(chip_wait_power_state(&pair[0], POWER_ON));
		ASSERT_OK(chip_wait_power_state(&pair[1], POWER_ON));
		ASSERT_OK(sim_fail(&pair[i].sim, 0, SIM_FOREVER, 0));
	}
}

TEST_HARNESS_MAIN
