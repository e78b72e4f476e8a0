// SPDX-License-Identifier: GPL-2.0-only
/*
 * The driver's own switch for /dev/fbN.
 *
 * vm-overlays: selftests/guest/boards/frames.dtso
 * vm-append: hd667xx.fbdev_bpp=0
 */
#include "no-fbdev.h"

TEST(leaves_only_the_card)
{
	expect_only_a_card(_metadata);
}

TEST_HARNESS_MAIN
