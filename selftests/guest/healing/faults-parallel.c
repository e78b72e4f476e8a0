// SPDX-License-Identifier: GPL-2.0-only
/*
 * The fault sweeps on the parallel buses. GPIO calls can fail only from Linux 6.17,
 * so this program needs the debug kernel, and all of it is in that kernel's sample.
 *
 * vm-kernel: debug
 * vm-overlays: selftests/guest/boards/healing.dtso
 * vm-append: fbcon=map:9
 * vm-timeout: 3000
 * vm-sample: all
 */
#include <limits.h>

#include "sweep.h"

ON_BOARD(faults, pw_color_m68, .share = { .sampled = true });
ON_BOARD(faults, pw_grey_i80_bare, .share = { .sampled = true });

/* An older kernel stands in for the debug kernel if Debian's archive lacks it. */
static bool bus_can_fail(const struct display *display)
{
	return !sim_fail(&display->sim, INT_MAX, 1, 0);
}

TEST_F_TIMEOUT(faults, in_each_operation, 600)
{
	if (!bus_can_fail(&self->display))
		SKIP(return, "GPIO calls cannot fail on this kernel");
	sweep_operations(_metadata, &self->display, &variant->share);
}

TEST_F_TIMEOUT(faults, in_probe, 600)
{
	if (!bus_can_fail(&self->display))
		SKIP(return, "GPIO calls cannot fail on this kernel");
	sweep_probe(_metadata, &self->display, &variant->share);
}

TEST_HARNESS_MAIN
