// SPDX-License-Identifier: GPL-2.0-only
/*
 * A bus error at each transfer of each operation of a bound display, on SPI and I2C.
 *
 * vm-overlays: selftests/guest/boards/healing.dtso
 * vm-append: fbcon=map:9
 * vm-timeout: 3000
 */
#include "sweep-serial.h"

TEST_F_TIMEOUT(faults, every_transfer_in_turn, 600)
{
	sweep_operations(_metadata, &self->display, &variant->share);
}

TEST_HARNESS_MAIN
