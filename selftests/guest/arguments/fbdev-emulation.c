// SPDX-License-Identifier: GPL-2.0-only
/*
 * DRM's switch for all fbdev emulation.
 *
 * vm-overlays: selftests/guest/boards/frames.dtso
 * vm-append: drm_kms_helper.fbdev_emulation=0
 */
#include "no-fbdev.h"

TEST(leaves_only_the_card)
{
	expect_only_a_card(_metadata);
}

TEST_HARNESS_MAIN
