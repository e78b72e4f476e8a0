// SPDX-License-Identifier: GPL-2.0-only
/*
 * A fault at each transfer of a probe, which must succeed all the same.
 *
 * vm-overlays: selftests/guest/boards/healing.dtso
 * vm-append: fbcon=map:9
 * vm-timeout: 3000
 * vm-sample: none
 */
#include "sweep-serial.h"

TEST_F_TIMEOUT(faults, every_transfer_in_turn, 600)
{
	sweep_probe(_metadata, &self->display, &variant->share);
}

TEST_HARNESS_MAIN
