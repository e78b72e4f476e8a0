// SPDX-License-Identifier: GPL-2.0-only
/*
 * A fault at each transfer of a probe, which must succeed all the same.
 *
 * vm-overlays: selftests/guest/boards/healing.dtso
 * vm-append: fbcon=map:9
 * vm-timeout: 3000
 * vm-sample: none
 */
#include "sweep.h"

static int unbind(struct trial *trial)
{
	return sim_unbind(&trial->display->sim);
}

static int probe(struct trial *trial)
{
	struct display *display = trial->display;
	int ret = sim_bind(&display->sim) ?: display_find(display);

	display_plain(display, trial->picture, BLACK);
	trial->booster = attr_number(display, "booster");
	trial->contrast = attr_number(display, "contrast");
	return ret;
}

static const struct operation operation = { "probe", unbind, probe, .slow = true };

TEST_F_TIMEOUT(faults, every_transfer_in_turn, 600)
{
	struct trial trial = { &self->display, &self->picture, .depth = DEPTH_ON };

	if (!bus_can_fail(&self->display))
		SKIP(return, "GPIO calls cannot fail on this kernel");

	sweep(_metadata, &trial, &variant->share, &operation);
}

TEST_HARNESS_MAIN
