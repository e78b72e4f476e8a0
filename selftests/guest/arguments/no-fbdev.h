/* SPDX-License-Identifier: GPL-2.0-only */
/* The check for each way of leaving /dev/fbN out. */
#ifndef NO_FBDEV_H
#define NO_FBDEV_H

#include "fixture.h"

static inline void expect_only_a_card(struct __test_metadata *_metadata)
{
	struct kms_buffer buffer = { .format = DRM_FORMAT_XRGB8888 };
	struct display display = { };

	ASSERT_OK(sim_plug(&display.sim, "little_grey"));
	EXPECT_EQ(-ENOENT, display_find(&display));
	EXPECT_FALSE(attr_exists(&display, "graphics"));
	EXPECT_EQ(0, sim_state(&display.sim, "display"));

	ASSERT_OK(kms_open(&display.kms, display.card));
	ASSERT_OK(kms_buffer_create(&display.kms, &buffer));
	EXPECT_OK(kms_show(&display.kms, &buffer));
	EXPECT_EQ(1, sim_state(&display.sim, "display"));
	EXPECT_EQ(0, display_unplug(&display));
}

#endif
