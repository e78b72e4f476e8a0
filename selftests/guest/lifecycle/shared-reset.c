// SPDX-License-Identifier: GPL-2.0-only
/*
 * Two displays on one reset line.
 *
 * vm-overlays: selftests/guest/boards/switched.dtso
 * vm-append: fbcon=map:9
 * vm-sample: leaks
 */
#include "fixture.h"
#include "power.h"

FIXTURE(pair) {
	struct display display, twin;
	struct sim_image picture, twin_picture;
};

FIXTURE_VARIANT(pair) {
	const char *board;
};

ON_BOARD(pair, sw_pair_spi);
ON_BOARD(pair, sw_pair_i2c);

#define EXPECT_BOTH_SHOW() \
	do { \
		EXPECT_OK(display_wait(&self->display, &self->picture)); \
		EXPECT_OK(display_wait(&self->twin, &self->twin_picture)); \
		EXPECT_EQ(0, sim_broken(&self->twin.sim)); \
	} while (0)

FIXTURE_SETUP(pair)
{
	ASSERT_OK(display_plug(&self->display, variant->board));
	ASSERT_OK(sim_attach(&self->twin.sim, variant->board, "twin"));
	ASSERT_OK(display_find(&self->twin));

	display_noise(&self->display, &self->picture, 1);
	display_noise(&self->twin, &self->twin_picture, 2);
	ASSERT_OK(fbdev_draw_write(&self->display, &self->picture));
	ASSERT_OK(fbdev_draw_write(&self->twin, &self->twin_picture));
	EXPECT_BOTH_SHOW();
}

DISPLAY_TEARDOWN(pair);

TEST_F(pair, each_comes_back_after_the_others_reset)
{
	struct display *both[] = { &self->display, &self->twin };

	for (int i = 0; i < 2; i++) {
		long resets = sim_state(&both[!i]->sim, "resets");

		ASSERT_OK(attr_write(both[i], "reinit", "1"));
		EXPECT_BOTH_SHOW();
		ASSERT_OK(display_settle(both[!i]));
		EXPECT_EQ(resets + 1, sim_state(&both[!i]->sim, "resets"));
	}
}

TEST_F(pair, a_failing_bus_does_not_reset_the_other)
{
	ASSERT_OK(sim_clear(&self->twin.sim));
	ASSERT_OK(sim_fail(&self->display.sim, 0, 5, 0));
	ASSERT_OK(attr_write(&self->display, "contrast", "3"));
	ASSERT_OK(sim_wait_state(&self->display.sim, "contrast", 3));
	EXPECT_BOTH_SHOW();
	EXPECT_EQ(0, events_count(&self->twin, "reset"));
	EXPECT_EQ(0, events_count(&self->twin, "display"));
}

TEST_F(pair, either_can_leave_and_return)
{
	struct display *both[] = { &self->display, &self->twin };
	struct sim_image *pictures[] = { &self->picture, &self->twin_picture };

	for (int i = 0; i < 2; i++) {
		ASSERT_OK(sim_unbind(&both[i]->sim));
		EXPECT_OK(display_check(both[!i], pictures[!i]));
		ASSERT_OK(sim_bind(&both[i]->sim));
		ASSERT_OK(display_find(both[i]));
		ASSERT_OK(fbdev_draw_write(both[i], pictures[i]));
		EXPECT_BOTH_SHOW();
	}
}

TEST_F(pair, both_resume)
{
	ASSERT_OK(system_suspend());
	EXPECT_BOTH_SHOW();
}

static bool just_one_is_on(void *arg)
{
	struct sim *both = arg;

	return sim_state(&both[0], "display") + sim_state(&both[1], "display") == 1;
}

TEST(displays_must_agree_on_the_flags_of_the_line)
{
	struct sim both[2];
	struct klog log;

	ASSERT_OK(klog_start(&log));
	ASSERT_OK(sim_plug(&both[0], "sw_pair_clash"));
	ASSERT_OK(sim_attach(&both[1], "sw_pair_clash", "twin"));
	EXPECT_OK(klog_wait(&log, "reset-gpios: another display has this line with other flags"));
	EXPECT_OK(wait_until(just_one_is_on, both));
	klog_stop(&log);
	EXPECT_EQ(0, sim_unplug(&both[0]));
}

TEST_HARNESS_MAIN
