// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whichever one burst or strobe is lost on the way to sleep, the display goes off before
 * the booster does. The emulator's rules excuse a driver after a loss, so this reads the events.
 *
 * vm-overlays: selftests/guest/boards/losses.dtso
 * vm-append: fbcon=map:9
 * vm-sample: none
 */
#include "fixture.h"
#include "power.h"

DISPLAY_FIXTURE(sleep);
ON_BOARD(sleep, loss_grey_spi);
ON_BOARD(sleep, loss_large_spi);
ON_BOARD(sleep, loss_large_8);
ON_BOARD(sleep, loss_color_i2c);
ON_BOARD(sleep, loss_color_8);
ON_BOARD(sleep, loss_color_16);
ON_BOARD(sleep, loss_mono_spi);
ON_BOARD(sleep, loss_mono_8);
ON_BOARD(sleep, loss_mono_4);
ON_BOARD(sleep, loss_text_spi);
ON_BOARD(sleep, loss_text_8);
ON_BOARD(sleep, loss_text_4);
ON_BOARD(sleep, loss_rows);

TEST_F_TIMEOUT(sleep, display_goes_off_first, 600)
{
	struct display *display = &self->display;
	struct sim *sim = &display->sim;
	int skip = 0;

	do {
		ASSERT_OK(attr_write(display, "power_state", "on"));
		ASSERT_OK(attr_write(display, "reinit", "1"));
		ASSERT_OK(sim_wait_state(sim, "display", 1));
		ASSERT_OK(sim_clear(sim));
		ASSERT_OK(sim_lose(sim, skip++));
		ASSERT_OK(attr_write(display, "power_state", "sleep"));
		ASSERT_TRUE(events_in_order(display, "display=0 booster=0"));
	} while (sim_disarm(sim) == SIM_FIRED);
	EXPECT_LT(2, skip);
}

TEST_HARNESS_MAIN
