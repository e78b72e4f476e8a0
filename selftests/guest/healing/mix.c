// SPDX-License-Identifier: GPL-2.0-only
/*
 * A seeded random mix of drawing, settings, blanking, suspend and faults. Whenever the
 * faults stop, the chip must reach the requested state and picture.
 *
 * vm-overlays: selftests/guest/boards/healing.dtso
 * vm-append: fbcon=map:9
 */
#include <sys/param.h>

#include "mix.h"

#define BURSTS		25
#define BURST_STEPS	8
/* Longer than the longest pause between retries. */
#define RETRY_MS	3000

DISPLAY_FIXTURE(mix, uint32_t seed;);
ON_BOARD(mix, pw_grey_spi, .seed = 1);
ON_BOARD(mix, pw_grey_i2c_bare, .seed = 2);
ON_BOARD(mix, pw_color_i2c, .seed = 3, .limits.transfer = 64);
ON_BOARD(mix, pw_color_spi_bare, .seed = 4, .limits.transfer = 63);

static int draw(struct wanted *wanted)
{
	struct sim_image *picture = wanted->picture;

	if (pick(wanted, 3))
		picture_noise(picture, seeded_rect(&wanted->seed, picture), wanted->seed);
	else
		picture_roll(picture, 0, pick(wanted, picture->height));
	return display_draw(wanted->display, picture);
}

static int set_rows(struct wanted *wanted)
{
	wanted->rows = pick(wanted, 3) ? "24" : "16";
	return attr_write(wanted->display, "active_rows", "%s", wanted->rows);
}

static int blank(struct wanted *wanted)
{
	wanted->blanked = !pick(wanted, 3);
	return kms_dpms(&wanted->display->kms, !wanted->blanked);
}

static int suspend(struct wanted *wanted)
{
	return system_suspend();
}

static int scramble(struct wanted *wanted)
{
	return sim_scramble(&wanted->display->sim, wanted->seed) ?: reinit(wanted);
}

static int (*const steps[])(struct wanted *wanted) = {
	draw, draw, draw, draw, set_contrast, set_drive, set_drive, set_rows, set_power_state,
	set_power_state,
	blank, suspend, break_bus, break_bus, break_bus, scramble, idle, idle,
};

static void expect_wanted(struct __test_metadata *_metadata, struct wanted *wanted)
{
	struct display *display = wanted->display;
	struct sim *sim = &display->sim;

	ASSERT_EQ(0, sim_broken(sim));
	ASSERT_EQ(MAX(wanted->power, wanted->blanked), chip_power_state(display));
	if (chip_power_state(display) != POWER_ON)
		return;
	ASSERT_OK(display_check_rows(display, wanted->picture, wanted->rows));
	ASSERT_EQ(wanted->contrast, sim_state(sim, "contrast"));
	ASSERT_EQ(attr_number(display, "booster"), sim_state(sim, "booster"));
	ASSERT_EQ(atoi(attr_text(display, "bias") + strlen("1/")), sim_state(sim, "bias"));
}

TEST_F_TIMEOUT(mix, ends_as_wanted, 600)
{
	struct wanted wanted = { &self->display, &self->picture, variant->seed, .rows = "24" };
	struct sim *sim = &self->display.sim;
	int times_on = 0;

	display_noise(&self->display, &self->picture, variant->seed);
	ASSERT_OK(display_draw(&self->display, &self->picture));
	ASSERT_OK(set_contrast(&wanted));

	for (int burst = 0; burst < BURSTS; burst++) {
		for (int i = 0; i < BURST_STEPS; i++) {
			int step = pick(&wanted, ARRAY_SIZE(steps));

			ASSERT_OK(steps[step](&wanted))
				TH_LOG("step %d in burst %d", step, burst);
		}
		ASSERT_OK(sim_stop_failing(sim));
		usleep(RETRY_MS * 1000);
		ASSERT_OK(display_settle(&self->display));
		expect_wanted(_metadata, &wanted);
		times_on += sim_state(sim, "display");
	}
	/* The seed must have produced enough faults, and bursts that end with the display on. */
	EXPECT_LT(BURSTS / 5, times_on);
	EXPECT_LT(BURSTS / 5, sim_counter(sim, "faults"));
}

TEST_HARNESS_MAIN
