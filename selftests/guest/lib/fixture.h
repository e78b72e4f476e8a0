/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Includes the common test helpers, and defines a fixture whose tests run once on each board:
 *
 *	DISPLAY_FIXTURE(demo);
 *	ON_BOARD(demo, hd66750s_spi);
 *
 *	TEST_F(demo, shows_noise)
 *	{
 *		display_noise(&self->display, &self->picture, 1);
 *		ASSERT_EQ(0, display_show(&self->display, &self->picture));
 *	}
 *
 * A test fails if the driver breaks any of the chip's rules, unplugging included.
 */
#ifndef LIB_FIXTURE_H
#define LIB_FIXTURE_H

#include "harness.h"

#include "console.h"
#include "display.h"
#include "fbdev.h"
#include "klog.h"

#define ASSERT_OK(call)	ASSERT_EQ(0, call)
#define EXPECT_OK(call)	EXPECT_EQ(0, call)

/* Works for any fixture with a member called display. */
#define DISPLAY_TEARDOWN(name) \
	FIXTURE_TEARDOWN(name) \
	{ \
		int broken_rules = display_unplug(&self->display); \
		\
		EXPECT_EQ(0, broken_rules); \
	}

/* Any further arguments are members of the variant, each with its semicolon. */
#define DISPLAY_FIXTURE(name, ...) \
	FIXTURE(name) { \
		struct display display; \
		struct sim_image picture; \
	}; \
	FIXTURE_VARIANT(name) { \
		const char *board; \
		struct sim_limits limits; \
		const char *interpretations; \
		__VA_ARGS__ \
	}; \
	FIXTURE_SETUP(name) \
	{ \
		ASSERT_OK(display_plug_with(&self->display, variant->board, &variant->limits, \
					    variant->interpretations)); \
	} \
	DISPLAY_TEARDOWN(name)

/* Any further arguments initialise the variant: extra members, .limits or .interpretations. */
#define ON_BOARD_AS(name, label, id, ...) \
	FIXTURE_VARIANT_ADD(name, label) { .board = #id, __VA_ARGS__ }
#define ON_BOARD(name, id, ...)	ON_BOARD_AS(name, id, id, __VA_ARGS__)

#endif
