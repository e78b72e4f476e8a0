// SPDX-License-Identifier: GPL-2.0-only
/*
 * An HD66760 with no reset line gets a software reset in place of a pulse.
 *
 * vm-overlays: selftests/guest/boards/reading.dtso
 * vm-append: fbcon=map:9
 */
#include "fixture.h"
#include "power.h"

DISPLAY_FIXTURE(restart, int software_resets;);
ON_BOARD(restart, rd_color_bare, .software_resets = 1);
ON_BOARD(restart, rd_color_i2c);

TEST_F(restart, clears_registers_that_the_driver_never_writes)
{
	struct display *display = &self->display;
	struct sim *sim = &display->sim;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_show(display, &self->picture));

	/* The chip refuses a software reset in standby. */
	for (int state = POWER_ON; state <= POWER_STANDBY; state++) {
		ASSERT_OK(attr_write(display, "power_state", "%s", power_state_names[state]));
		if (state == POWER_ON)
			ASSERT_OK(sim_scramble(sim, 1));
		ASSERT_OK(sim_clear(sim));
		ASSERT_OK(attr_write(display, "reinit", "1"));
		if (state != POWER_STANDBY) {
			EXPECT_EQ(0, sim_state(sim, "r06"));
			EXPECT_EQ(0x7f00, sim_state(sim, "r15"));
		}
		EXPECT_EQ(variant->software_resets, events_count(display, "software_reset"));

		ASSERT_OK(attr_write(display, "power_state", "on"));
		EXPECT_OK(display_check(display, &self->picture));
	}
}

TEST_HARNESS_MAIN
