// SPDX-License-Identifier: GPL-2.0-only
/*
 * A bus error at each transfer of a probe, on SPI and I2C. The probe must still succeed.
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
