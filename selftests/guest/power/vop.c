// SPDX-License-Identifier: GPL-2.0-only
/*
 * hit,lcd-microvolt, judged by the voltages in the emulated chip.
 *
 * vm-overlays: selftests/guest/boards/vop.dtso
 * vm-append: fbcon=map:9
 */
#include "fixture.h"
#include "power.h"

#define SET(name, ...)	attr_write(&self->display, name, __VA_ARGS__)
#define TEXT(name)	attr_text(&self->display, name)
#define STATE(key)	sim_state(&self->display.sim, key)

#define EXPECT_NEAR(wanted, seen, permille) EXPECT_GE((wanted) * (permille) / 1000, \
						      labs((seen) - (wanted)))

/* @step is a step of contrast, in thousandths of the voltage. */
DISPLAY_FIXTURE(vop, long uv, step; const char *rows;);
ON_BOARD(vop, vop_grey, .uv = 12600000, .step = 5, .rows = "64");
ON_BOARD(vop, vop_offset, .uv = 12000000, .step = 6, .rows = "56");
ON_BOARD(vop, vop_large, .uv = 12000000, .step = 6, .rows = "16");
ON_BOARD(vop, vop_color, .uv = 12400000, .step = 6, .rows = "40");
ON_BOARD(vop, vop_small, .uv = 4800000, .step = 20, .rows = "8");
ON_BOARD(vop, vop_text, .uv = 4300000, .step = 70, .rows = "8");

TEST_F(vop, is_reached_and_its_rms_voltage_is_kept)
{
	long whole;

	ASSERT_OK(sim_wait_state(&self->display.sim, "display", 1));
	EXPECT_NEAR(variant->uv, STATE("drive"), variant->step);
	EXPECT_STREQ("ok", TEXT("drive_state"));

	whole = STATE("lit_rms");
	ASSERT_OK(SET("active_rows", "%s", variant->rows));
	EXPECT_NEAR(whole, STATE("lit_rms"), variant->step);
}

DISPLAY_FIXTURE(rows);
ON_BOARD(rows, vop_rows);

/* At a bias of 1/13, VCH is seven times VSH. */
TEST_F(rows, is_vch_on_the_hd66764)
{
	ASSERT_OK(SET("power_state", "on"));
	EXPECT_EQ(130, STATE("bias_tenths"));
	EXPECT_NEAR(15500000, 7 * STATE("vsh"), 3);
	EXPECT_STREQ("ok", TEXT("drive_state"));
}

DISPLAY_FIXTURE(grey);
ON_BOARD(grey, vop_grey);

TEST_F(grey, follows_the_bias_and_the_supply)
{
	long lit;

	ASSERT_OK(chip_wait_power_state(&self->display, POWER_ON));
	lit = STATE("lit_rms");
	ASSERT_OK(SET("bias", "1/9"));
	EXPECT_NEAR(lit, STATE("lit_rms"), 6);
	ASSERT_OK(sim_set_voltage(&self->display.sim, "vci", 2200000));
	ASSERT_OK(display_settle(&self->display));
	EXPECT_NEAR(lit, STATE("lit_rms"), 6);
}

DISPLAY_FIXTURE(weak);
ON_BOARD(weak, vop_3v3);

TEST_F(weak, the_advice_names_a_vci_that_works)
{
	ASSERT_OK(chip_wait_power_state(&self->display, POWER_ON));
	EXPECT_STREQ("unreadable", TEXT("drive_state"));
	EXPECT_NE(NULL, strstr(TEXT("drive_advice"), "vci-supply at 3.00 V"));

	ASSERT_OK(sim_set_voltage(&self->display.sim, "vci", 3000000));
	ASSERT_OK(display_settle(&self->display));
	EXPECT_NEAR(13500000, STATE("drive"), 5);
	EXPECT_STREQ("ok", TEXT("drive_state"));
}

DISPLAY_FIXTURE(fixed);
ON_BOARD(fixed, vop_fixed);

TEST_F(fixed, a_contrast_wins_until_it_is_set_to_auto)
{
	ASSERT_OK(chip_wait_power_state(&self->display, POWER_ON));
	EXPECT_EQ(5, STATE("contrast"));
	EXPECT_STREQ("unreadable", TEXT("drive_state"));
	EXPECT_NE(NULL, strstr(TEXT("drive_advice"), "set contrast to auto"));

	ASSERT_OK(SET("contrast", "auto"));
	EXPECT_EQ(40, STATE("contrast"));
	EXPECT_NEAR(13500000, STATE("drive"), 5);
}

DISPLAY_FIXTURE(ipod);
ON_BOARD(ipod, vop_ipod_3v3);

TEST_F(ipod, a_vreg_that_rockbox_cannot_have_is_reported)
{
	ASSERT_OK(chip_wait_power_state(&self->display, POWER_ON));
	EXPECT_NEAR(1740000, STATE("lit_rms"), 20);
	EXPECT_STREQ("marginal", TEXT("drive_state"));
	EXPECT_NE(NULL, strstr(TEXT("drive_advice"), "give hit,vreg-microvolt"));
}

TEST(a_contrast_that_was_tuned_for_a_named_panel_keeps_its_voltage)
{
	static const char *const boards[] = { "vop_tuned", "vop_unnamed" };
	struct display display;
	long lit[2];

	for (int i = 0; i < 2; i++) {
		ASSERT_OK(display_plug(&display, boards[i]));
		lit[i] = sim_state(&display.sim, "lit_rms");
		EXPECT_EQ(-EINVAL, attr_write(&display, "contrast", "auto"));
		EXPECT_OK(display_unplug(&display));
	}
	EXPECT_LT(0, lit[0]);
	EXPECT_EQ(lit[0], lit[1]);
}

TEST(millivolts_are_refused)
{
	struct klog log;
	struct sim sim;

	ASSERT_OK(klog_start(&log));
	ASSERT_OK(sim_plug(&sim, "vop_millivolts"));
	EXPECT_OK(klog_wait(&log, "hit,lcd-microvolt must be*800000"));
	EXPECT_EQ(0, sim_counter(&sim, "bytes"));
	EXPECT_OK(sim_unplug(&sim));
}

TEST_HARNESS_MAIN
