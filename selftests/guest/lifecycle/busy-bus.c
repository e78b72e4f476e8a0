// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pixel conversion does not wait for the bus. While a reinit is under way, a new
 * picture is converted, which the automatic palette shows in the file "levels".
 *
 * vm-overlays: selftests/guest/boards/slow.dtso
 * vm-append: fbcon=map:9
 * vm-sample: all
 */
#include "fixture.h"
#include "power.h"

#define RAM_WORDS	(104 * 80 / 2)

static bool supply_is_settling(void *arg)
{
	struct display *display = arg;

	return events_count(display, "booster=+") && !events_count(display, "display=1");
}

static bool ram_is_being_filled(void *arg)
{
	struct display *display = arg;
	long words = sim_counter(&display->sim, "ram_writes");

	return words > 0 && words < RAM_WORDS / 2;
}

DISPLAY_FIXTURE(reinit, bool (*busy)(void *display););
ON_BOARD(reinit, slow_supply, .busy = supply_is_settling);
ON_BOARD(reinit, slow_bus, .busy = ram_is_being_filled);

struct levels {
	const struct display *display;
	char before[512];
};

static bool levels_changed(void *arg)
{
	struct levels *levels = arg;
	const char *now = attr_text(levels->display, "levels");

	return *now && strcmp(levels->before, now);
}

/* Eight levels of yellow, which only a palette that was fitted to them shows exactly. */
static void paint(const struct display *display, struct sim_image *picture, int darkest)
{
	uint32_t colors[8];

	for (int i = 0; i < ARRAY_SIZE(colors); i++)
		colors[i] = RGB(reference_level(darkest + i), reference_level(darkest + i), 0);
	display_plain(display, picture, BLACK);
	picture_speckle(picture, picture_rect(picture), colors, ARRAY_SIZE(colors), 1);
}

TEST_F(reinit, does_not_hold_up_conversion)
{
	struct display *display = &self->display;
	struct levels levels = { .display = display };
	int status;
	pid_t pid;

	ASSERT_OK(attr_write(display, "palette", "auto"));
	paint(display, &self->picture, 0);
	ASSERT_OK(fbdev_draw_write(display, &self->picture));
	ASSERT_OK(display_wait_panel(display, &self->picture));
	ASSERT_OK(display_settle(display));
	ASSERT_OK(attr_read(display, "levels", levels.before, sizeof(levels.before)));

	ASSERT_OK(sim_set_wire_time(&display->sim, true));
	ASSERT_OK(sim_clear(&display->sim));
	pid = fork();
	ASSERT_LE(0, pid);
	if (!pid)
		_exit(!!attr_write(display, "reinit", "1"));
	ASSERT_OK(wait_until(variant->busy, display));

	paint(display, &self->picture, 8);
	ASSERT_OK(fbdev_draw_write(display, &self->picture));
	EXPECT_OK(wait_until(levels_changed, &levels));
	EXPECT_TRUE(variant->busy(display));

	ASSERT_OK(sim_set_wire_time(&display->sim, false));
	ASSERT_EQ(pid, waitpid(pid, &status, 0));
	EXPECT_EQ(0, status);
	EXPECT_OK(display_wait_panel(display, &self->picture));
}

TEST_HARNESS_MAIN
