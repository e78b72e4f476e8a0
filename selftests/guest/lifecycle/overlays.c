// SPDX-License-Identifier: GPL-2.0-only
/*
 * Display nodes that run-time overlays add and remove.
 *
 * vm-kernel: debug
 * vm-sample: all
 * vm-overlays: selftests/guest/boards/lifecycle.dtso
 * vm-append: fbcon=map:9
 */
#include "fixture.h"
#include "power.h"

FIXTURE(overlay) {
	struct display display;
	struct sim_image picture;
};

FIXTURE_VARIANT(overlay) {
	const char *board;
};

ON_BOARD(overlay, pw_vacant_spi);
ON_BOARD(overlay, pw_vacant_i2c);
ON_BOARD(overlay, pw_vacant_i80);

FIXTURE_SETUP(overlay)
{
	ASSERT_OK(sim_plug(&self->display.sim, variant->board));
}

DISPLAY_TEARDOWN(overlay);

TEST_F(overlay, applied_and_removed)
{
	struct display *display = &self->display;
	bool parallel = strstr(variant->board, "i80");
	char path[64];

	snprintf(path, sizeof(path), "overlays/%s.dtbo", variant->board);
	for (int round = 0; round < 2; round++) {
		ASSERT_OK(sim_apply_overlay(path));
		/* A parallel display is a child of the root, not of its board. */
		if (parallel)
			snprintf(display->sim.device, sizeof(display->sim.device),
				 "/sys/devices/platform/display");
		ASSERT_OK(display_find(display));
		display_noise(display, &self->picture, round);
		ASSERT_OK(display_show(display, &self->picture));

		/*
		 * An open card holds a reference to its platform device, and that device to its
		 * node. The kernel then leaks the node, whatever the driver does.
		 */
		if (parallel)
			display_release(display);
		ASSERT_OK(sim_clear(&display->sim));
		ASSERT_OK(sim_remove_overlay());
		EXPECT_TRUE(events_in_order(display, "backlight=0 display=0 booster=0 vcc=0"));
		EXPECT_NE(0, access(display->card, F_OK));
		if (!parallel)
			EXPECT_EQ(-ENODEV, display_draw(display, &self->picture));
		display_release(display);
	}
}

TEST_HARNESS_MAIN
