// SPDX-License-Identifier: GPL-2.0-only
/*
 * With all its options off, the driver still drives the three large chips, and no others.
 *
 * vm-overlays: selftests/guest/minimal/boards.dtso
 * vm-append: fbcon=map:9
 */
#include "fixture.h"

DISPLAY_FIXTURE(large);
ON_BOARD(large, hd66750s_i80);
ON_BOARD(large, hd66753_i2c);
ON_BOARD(large, hd66760_spi);

TEST_F(large, shows_a_picture)
{
	display_noise(&self->display, &self->picture, 1);
	ASSERT_OK(display_show(&self->display, &self->picture));
}

DISPLAY_FIXTURE(color);
ON_BOARD(color, hd66760_spi);

TEST_F(color, has_no_automatic_palette)
{
	EXPECT_STREQ("linear reset gamma", attr_text(&self->display, "palette_available"));
	EXPECT_EQ(-EINVAL, attr_write(&self->display, "palette", "auto"));
	EXPECT_STREQ("linear", attr_text(&self->display, "palette"));
}

/* The large chip shows that the SPI driver is loaded, and has had the time to bind. */
TEST_F(color, other_chips_get_no_driver)
{
	static const char *const boards[] = { "hd66724_spi", "hd66705u_spi", "hd66764_spi" };
	struct sim sim;

	for (int i = 0; i < ARRAY_SIZE(boards); i++) {
		ASSERT_OK(sim_plug(&sim, boards[i]));
		sleep(2);
		EXPECT_FALSE(sim_bound(&sim));
		EXPECT_EQ(0, sim_unplug(&sim));
	}
}

TEST_HARNESS_MAIN
