// SPDX-License-Identifier: GPL-2.0-only
/*
 * A fault at each transfer of what a bound display does.
 *
 * vm-overlays: selftests/guest/boards/healing.dtso
 * vm-append: fbcon=map:9
 * vm-timeout: 3000
 */
#include "sweep.h"

#define CONTRAST	21

static int set_depth(struct trial *trial, enum depth depth)
{
	trial->depth = depth;
	return attr_write(trial->display, "power_state", "%s", depth_names[depth]);
}

static int wake(struct trial *trial)
{
	return set_depth(trial, DEPTH_ON);
}

static int go_to_sleep(struct trial *trial)
{
	return set_depth(trial, DEPTH_SLEEP);
}

static int stand_by(struct trial *trial)
{
	return set_depth(trial, DEPTH_STANDBY);
}

static int change_booster(struct trial *trial)
{
	trial->booster = trial->booster == 5 ? 6 : 5;
	return attr_write(trial->display, "booster", "%d", trial->booster);
}

/* Inverting the same two areas costs the same transfers each time. */
static int update(struct trial *trial)
{
	picture_invert(trial->picture, RECT(0, 1, 32, 2));
	picture_invert(trial->picture, RECT(16, 20, 8, 1));
	return display_draw(trial->display, trial->picture);
}

static const struct operation operations[] = {
	{ "update", .run = update },
	{ "booster change", .run = change_booster },
	{ "sleep", wake, go_to_sleep, .wakes_first = true },
	{ "wake", go_to_sleep, .run = wake },
	{ "standby", wake, stand_by, .wakes_first = true },
	/* These are the transfers of a probe again. */
	{ "wake from standby", stand_by, wake, .sampled = true },
};

TEST_F_TIMEOUT(faults, every_transfer_in_turn, 600)
{
	struct trial trial = { &self->display, &self->picture, .contrast = CONTRAST };

	if (!bus_can_fail(&self->display))
		SKIP(return, "GPIO calls cannot fail on this kernel");

	display_noise(&self->display, &self->picture, 1);
	ASSERT_OK(display_draw(&self->display, &self->picture));
	ASSERT_OK(attr_write(&self->display, "contrast", "%d", CONTRAST));
	ASSERT_OK(change_booster(&trial));
	for (int i = 0; i < ARRAY_SIZE(operations); i++)
		sweep(_metadata, &trial, &variant->share, &operations[i]);
}

TEST_HARNESS_MAIN
