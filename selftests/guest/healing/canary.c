// SPDX-License-Identifier: GPL-2.0-only
/*
 * The health check detects a reset by a canary: the contrast register of the large
 * chips, or an off-screen text cell of the HD66724/5. A request that rewrites the
 * canary between a reset and the next check must not hide the reset.
 *
 * vm-overlays: selftests/guest/boards/reading.dtso
 * vm-overlays: selftests/guest/boards/fixed-vreg.dtso
 * vm-append: fbcon=map:9
 */
#include "cells.h"
#include "fixture.h"
#include "power.h"

/* Long enough for the reset and the request to fall between two checks. */
#define INTERVAL_MS	4000
/* A chip ignores the bus for a while after a reset. */
#define RESET_US	100000

static const char *const state_keys[] = {
	"display", "amplifier", "booster", "contrast", "rows", "scroll", "lcd_supply", "drive",
};

static void start(struct __test_metadata *_metadata, struct display *display)
{
	struct sim_image picture;

	if (*display->card) {
		display_noise(display, &picture, 1);
		ASSERT_OK(display_draw(display, &picture));
	} else {
		/* The canary lies in the first column, and is written only over a blank. */
		ASSERT_OK(cells_print(display, "\f one\n two\n three"));
	}
	ASSERT_OK(attr_write(display, "watch_interval_ms", "%d", INTERVAL_MS));
}

static int reset_silently(const struct display *display)
{
	return sim_fault(&display->sim, "reset") ?: usleep(RESET_US);
}

/* After the next check, the chip must be as a full reinitialization leaves it. */
static void expect_healed(struct __test_metadata *_metadata, struct display *display)
{
	struct sim *sim = &display->sim;
	long state[ARRAY_SIZE(state_keys)];
	struct sim_image panel;

	usleep(INTERVAL_MS * 1500);
	EXPECT_EQ(POWER_ON, chip_power_state(display));
	EXPECT_STREQ("ok", attr_text(display, "link_state"));
	ASSERT_OK(sim_read_panel(sim, &panel));
	for (int i = 0; i < ARRAY_SIZE(state_keys); i++)
		state[i] = sim_state(sim, state_keys[i]);

	ASSERT_OK(attr_write(display, "reinit", "1"));
	EXPECT_OK(display_check_panel(display, &panel));
	for (int i = 0; i < ARRAY_SIZE(state_keys); i++) {
		long right = sim_state(sim, state_keys[i]);

		EXPECT_EQ(right, state[i])
			TH_LOG("in %s", state_keys[i]);
	}
}

DISPLAY_FIXTURE(contrast);
ON_BOARD(contrast, rd_grey_spi);
ON_BOARD(contrast, rd_color_i2c);
ON_BOARD(contrast, rd_large_spi);

TEST_F(contrast, written_while_on)
{
	start(_metadata, &self->display);
	ASSERT_OK(reset_silently(&self->display));
	ASSERT_OK(attr_write(&self->display, "contrast", "20"));
	expect_healed(_metadata, &self->display);
}

/* As a slider does, faster than the LCD supply settles. */
TEST_F(contrast, written_again_and_again)
{
	struct display *display = &self->display;

	start(_metadata, display);
	ASSERT_OK(attr_write(display, "contrast", "20") ?: sim_clear(&display->sim));
	ASSERT_OK(attr_write(display, "contrast", "21"));
	EXPECT_EQ(0, sim_counter(&display->sim, "ram_writes"));

	ASSERT_OK(reset_silently(display));
	for (int i = 0; i < 20; i++)
		ASSERT_OK(attr_write(display, "contrast", "%d", 22 + i) ?: usleep(50000));
	EXPECT_EQ(POWER_ON, chip_power_state(display));
}

TEST_F(contrast, written_while_blanked)
{
	start(_metadata, &self->display);
	ASSERT_OK(kms_dpms(&self->display.kms, false));
	ASSERT_OK(reset_silently(&self->display));
	ASSERT_OK(attr_write(&self->display, "contrast", "20"));
	ASSERT_OK(kms_dpms(&self->display.kms, true));
	expect_healed(_metadata, &self->display);
}

TEST_F(contrast, written_in_sleep)
{
	start(_metadata, &self->display);
	ASSERT_OK(attr_write(&self->display, "power_state", "sleep"));
	ASSERT_OK(reset_silently(&self->display));
	ASSERT_OK(attr_write(&self->display, "contrast", "20"));
	ASSERT_OK(attr_write(&self->display, "power_state", "on"));
	expect_healed(_metadata, &self->display);
}

/* The chip gets the new value only as it wakes, which is after the reset. */
TEST_F(contrast, written_in_sleep_before_the_reset)
{
	start(_metadata, &self->display);
	ASSERT_OK(attr_write(&self->display, "power_state", "sleep"));
	ASSERT_OK(attr_write(&self->display, "contrast", "20"));
	ASSERT_OK(reset_silently(&self->display));
	ASSERT_OK(attr_write(&self->display, "power_state", "on"));
	expect_healed(_metadata, &self->display);
}

/* Zero is the register's reset value, so a check before the write proves nothing. */
TEST_F(contrast, raised_from_zero)
{
	start(_metadata, &self->display);
	ASSERT_OK(attr_write(&self->display, "contrast", "0"));
	ASSERT_OK(reset_silently(&self->display));
	ASSERT_OK(attr_write(&self->display, "contrast", "20"));
	expect_healed(_metadata, &self->display);
}

/* The reference multiplier shares the contrast's register. */
DISPLAY_FIXTURE(multiplier, const char *value;);
ON_BOARD(multiplier, vreg_color, .value = "5");
ON_BOARD(multiplier, vreg_large, .value = "3.5");

TEST_F(multiplier, written)
{
	struct display *display = &self->display;

	start(_metadata, display);
	ASSERT_STRNE(variant->value, attr_text(display, "reference_multiplier"));
	ASSERT_OK(reset_silently(display));
	ASSERT_OK(attr_write(display, "reference_multiplier", "%s", variant->value));
	expect_healed(_metadata, display);
}

TEST_F(multiplier, moved_by_the_supply)
{
	struct display *display = &self->display;
	char before[16];

	start(_metadata, display);
	ASSERT_OK(attr_read(display, "reference_multiplier", before, sizeof(before)));
	ASSERT_OK(reset_silently(display));
	ASSERT_OK(sim_set_voltage(&display->sim, "vci", 3000000));
	expect_healed(_metadata, display);
	EXPECT_STRNE(before, attr_text(display, "reference_multiplier"));
}

/* The canary is the first cell of the line above the top one, in a ring of five. */
DISPLAY_FIXTURE(text);
ON_BOARD(text, rd_text_spi);

TEST_F(text, written_to_the_canary)
{
	struct display *display = &self->display;

	start(_metadata, display);
	ASSERT_OK(attr_write(display, "scroll_rows", "8"));
	ASSERT_OK(reset_silently(display));
	ASSERT_OK(cells_print(display, LCD "x0y0;Z"));
	expect_healed(_metadata, display);
}

TEST_F(text, scrolled_so_that_the_canary_moves)
{
	start(_metadata, &self->display);
	ASSERT_OK(reset_silently(&self->display));
	ASSERT_OK(attr_write(&self->display, "scroll_rows", "8"));
	expect_healed(_metadata, &self->display);
}

/* The HD66724/5 have no chip ID, so the self-test writes the canary and reads it back. */
DISPLAY_FIXTURE(self_test);
ON_BOARD(self_test, rd_text_spi);
ON_BOARD(self_test, rd_mono_spi);

TEST_F(self_test, run)
{
	char result[512];

	start(_metadata, &self->display);
	ASSERT_OK(reset_silently(&self->display));
	ASSERT_OK(attr_read(&self->display, "self_test", result, sizeof(result)));
	expect_healed(_metadata, &self->display);
}

TEST_HARNESS_MAIN
