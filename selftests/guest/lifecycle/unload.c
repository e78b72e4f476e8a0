// SPDX-License-Identifier: GPL-2.0-only
/*
 * Unloading the modules while a display is on, and loading them again.
 *
 * vm-overlays: selftests/guest/boards/healing.dtso
 * vm-append: fbcon=map:9
 * vm-sample: all
 */
#include "fixture.h"
#include "power.h"

#define POWER_DOWN	"backlight=0 display=0 booster=0"

DISPLAY_FIXTURE(unload, const char *module;);
ON_BOARD(unload, pw_color_spi, .module = "hd667xx_spi");
ON_BOARD(unload, pw_grey_i2c, .module = "hd667xx_i2c");
ON_BOARD(unload, pw_grey_i80_bare, .module = "hd667xx_gpio");

/* A module cannot be unloaded until it has finished loading, which is after its first probe. */
static bool unloaded(void *module)
{
	return !module_unload(module);
}

static bool all_unloaded(void *unused)
{
	return !module_unload("hd667xx_spi") && !module_unload("hd667xx_i2c") &&
	       !module_unload("hd667xx_gpio") && !module_unload("hd667xx");
}

static void expect_reload(struct __test_metadata *_metadata, struct display *display,
			  const char *module)
{
	struct sim_image picture;
	char command[64];

	snprintf(command, sizeof(command), "modprobe %s", module);
	ASSERT_OK(system(command));
	ASSERT_OK(display_find(display));
	display_noise(display, &picture, 2);
	EXPECT_OK(display_show(display, &picture));
}

TEST_F(unload, under_a_console)
{
	struct display *display = &self->display;

	ASSERT_OK(attr_write(display, "repair_interval_ms", "1000"));
	ASSERT_OK(console_attach(display));
	ASSERT_OK(console_print("bye"));
	ASSERT_OK(console_wait(display));
	ASSERT_OK(console_print("\033[?25h"));
	ASSERT_OK(sim_clear(&display->sim));
	ASSERT_OK(wait_until(all_unloaded, NULL));
	EXPECT_TRUE(events_in_order(display, POWER_DOWN));

	ASSERT_OK(sim_clear(&display->sim));
	sleep(2);
	EXPECT_EQ(0, sim_counter(&display->sim, "bytes"));
	expect_reload(_metadata, display, variant->module);
}

/* Pages that were once mapped must be freed without a kernel warning. */
TEST_F(unload, after_an_mmap)
{
	struct display *display = &self->display;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(fbdev_draw_mmap(display, &self->picture));
	ASSERT_OK(display_wait(display, &self->picture));
	ASSERT_OK(wait_until(all_unloaded, NULL));
	expect_reload(_metadata, display, variant->module);
}

/* The bus's module can be unloaded, since an open card needs only the core module. */
TEST_F(unload, under_an_open_card)
{
	struct display *display = &self->display;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_show(display, &self->picture));
	ASSERT_OK(sim_clear(&display->sim));
	ASSERT_OK(wait_until(unloaded, (void *)variant->module));
	EXPECT_TRUE(events_in_order(display, POWER_DOWN));
	EXPECT_EQ(-ENODEV, display_draw(display, &self->picture));
	EXPECT_FALSE(all_unloaded(NULL));

	display_release(display);
	ASSERT_OK(wait_until(all_unloaded, NULL));
	expect_reload(_metadata, display, variant->module);
}

TEST_HARNESS_MAIN
