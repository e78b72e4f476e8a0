// SPDX-License-Identifier: GPL-2.0-only
/*
 * DRM's choice of a client other than fbdev.
 *
 * vm-overlays: selftests/guest/boards/frames.dtso
 * vm-append: drm_client_lib.active=
 */
#include "no-fbdev.h"

TEST(leaves_only_the_card)
{
	if (access("/sys/module/drm_client_lib/parameters/active", F_OK))
		SKIP(return, "this kernel has no choice of DRM client");
	expect_only_a_card(_metadata);
}

TEST_HARNESS_MAIN
