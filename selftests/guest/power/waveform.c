// SPDX-License-Identifier: GPL-2.0-only
/*
 * Waveform C puts no DC on the panel by default, and always alternates. The emulator
 * simulates the waveform.
 *
 * vm-overlays: selftests/guest/boards/pairings.dtso
 * vm-overlays: selftests/guest/boards/power.dtso
 * vm-append: fbcon=map:9
 */
#include "fixture.h"
#include "power.h"

#define SET(name, ...)	attr_write(&self->display, name, __VA_ARGS__)
#define STATE(key)	sim_state(&self->display.sim, key)

DISPLAY_FIXTURE(waveform);
ON_BOARD(waveform, hd66750s_spi);
ON_BOARD(waveform, hd66760_spi);

TEST_F(waveform, every_row_count_works_by_default)
{
	const int duties[] = { self->display.height, 24, 64 };

	ASSERT_OK(chip_wait_power_state(&self->display, POWER_ON));
	ASSERT_OK(SET("waveform", "C"));
	for (int i = 0; i < ARRAY_SIZE(duties); i++) {
		ASSERT_OK(SET("active_rows", "%d", duties[i]));
		for (int rows = 1; rows <= 32; rows++) {
			ASSERT_OK(SET("waveform_rows", "%d", rows));
			ASSERT_EQ(rows, STATE("waveform_rows"));
			ASSERT_EQ(0, STATE("imbalance"));
			ASSERT_EQ(STATE("eor"), attr_number(&self->display, "waveform_eor"));
		}
	}
	EXPECT_EQ(1, STATE("display"));
	EXPECT_EQ(1, STATE("waveform_c"));
}

TEST_F(waveform, fixed_eor_that_never_alternates_is_refused)
{
	ASSERT_OK(chip_wait_power_state(&self->display, POWER_ON));
	ASSERT_OK(SET("waveform_eor", "0"));
	EXPECT_EQ(-EINVAL, SET("waveform", "C"));
	EXPECT_STREQ("B", attr_text(&self->display, "waveform_available"));
	EXPECT_EQ(0, STATE("waveform_c"));

	/* Eight rows divide 128 and 80 evenly, but 24 into an odd three. */
	ASSERT_OK(SET("waveform_eor", "1"));
	ASSERT_OK(SET("waveform_rows", "8"));
	ASSERT_OK(SET("waveform", "C"));
	ASSERT_OK(sim_clear(&self->display.sim));
	EXPECT_EQ(-EINVAL, SET("waveform_eor", "0"));
	EXPECT_EQ(-EINVAL, SET("active_rows", "24"));
	EXPECT_EQ(0, sim_counter(&self->display.sim, "bytes"));

	ASSERT_OK(SET("waveform_eor", "auto"));
	EXPECT_EQ(1, STATE("eor"));
	ASSERT_OK(SET("active_rows", "24"));
	EXPECT_EQ(0, STATE("eor"));
}

DISPLAY_FIXTURE(uneven);
ON_BOARD(uneven, pw_grey_maker);

TEST_F(uneven, uneven_waveform_runs_with_one_warning)
{
	struct display *display = &self->display;
	struct klog log;

	ASSERT_OK(klog_start(&log));
	ASSERT_OK(sim_unbind(&display->sim));
	ASSERT_OK(sim_bind(&display->sim));
	ASSERT_OK(display_find(display));
	ASSERT_OK(chip_wait_power_state(display, POWER_ON));
	EXPECT_EQ(13, STATE("waveform_rows"));
	EXPECT_EQ(0, STATE("eor"));
	EXPECT_LT(0, STATE("imbalance"));
	EXPECT_STREQ("marginal", attr_text(display, "drive_state"));

	ASSERT_OK(SET("waveform_rows", "11"));
	EXPECT_EQ(1, klog_count(&log, "DC on the panel*waveform_eor to auto"));
	ASSERT_OK(SET("waveform_eor", "auto"));
	EXPECT_EQ(0, STATE("imbalance"));
	EXPECT_STREQ("ok", attr_text(display, "drive_state"));
}

TEST_HARNESS_MAIN
