// SPDX-License-Identifier: GPL-2.0-only
/*
 * Segment icons and annunciators as LEDs, and the modes that show nothing else.
 *
 * vm-overlays: selftests/guest/boards/small-extras.dtso
 * vm-append: fbcon=map:9
 * vm-sample: leaks
 */
#include "content.h"
#include "fixture.h"
#include "power.h"

#define ANNUNCIATORS	2
#define ON		"255"
#define OFF		"0"

#define EXPECT_ICON(common, segment, want) \
	EXPECT_OK(cells_wait_icon(&self->display.sim, common, segment, want))
#define SET(name, value) ASSERT_OK(attr_write(&self->display, name, value))

static int set_icon(int common, int segment, int brightness)
{
	char label[16];

	snprintf(label, sizeof(label), "%d-%d", common, segment);
	return cells_led(label, "brightness", "%d", brightness);
}

static int use_timer(const char *label)
{
	if (cells_led(label, "trigger", "timer") && system("modprobe ledtrig-timer"))
		return -ENOENT;
	return cells_led(label, "trigger", "timer");
}

static int blink(const char *label, int on_ms, int off_ms)
{
	return use_timer(label) ?: cells_led(label, "delay_on", "%d", on_ms) ?:
	       cells_led(label, "delay_off", "%d", off_ms);
}

/* Whether the bus stays idle, as it does while the chip blinks the icons by itself. */
static bool bus_idle(const struct display *display)
{
	return !display_settle(display) && !sim_clear(&display->sim) && !sleep(3) &&
	       !sim_counter(&display->sim, "bytes");
}

DISPLAY_FIXTURE(hd66724, int last;);
ON_BOARD(hd66724, icons724, .last = 71);
ON_BOARD(hd66724, icons725, .last = 95);

TEST_F(hd66724, greys_rise_to_fully_on)
{
	/* 255 times the datasheet's effective voltages. */
	static const char *const levels[] = {
		"0", "87", "97", "105", "112", "120", "128", "135", "143", "150", "161", "168",
		"176", "184", "255",
	};
	char text[8];

	EXPECT_EQ(0, cells_lit_icons(&self->display.sim));
	file_read_text(text, sizeof(text), "/sys/class/leds/0-0/max_brightness");
	EXPECT_STREQ("14", text);
	file_read_text(text, sizeof(text), "/sys/class/leds/0-1/max_brightness");
	EXPECT_STREQ("1", text);

	/* The two commons share a byte. */
	for (int level = 0; level <= 14; level++) {
		ASSERT_OK(set_icon(0, 0, level));
		ASSERT_OK(set_icon(1, 0, 14 - level));
		EXPECT_ICON(0, 0, levels[level]);
		EXPECT_ICON(1, 0, levels[14 - level]);
	}
	ASSERT_OK(set_icon(1, variant->last, 1));
	EXPECT_ICON(1, variant->last, ON);
	EXPECT_EQ(2, cells_lit_icons(&self->display.sim));
}

TEST_F(hd66724, chip_blinks_at_its_own_two_rates)
{
	/* 32 and 16 frames at 77 Hz. */
	ASSERT_OK(use_timer("0-0"));
	ASSERT_OK(blink("0-1", 416, 416));
	ASSERT_OK(blink("1-1", 208, 208));
	EXPECT_ICON(0, 0, "255/32");
	EXPECT_ICON(0, 1, "255/32");
	EXPECT_ICON(1, 1, "255/16");
	EXPECT_TRUE(bus_idle(&self->display));

	ASSERT_OK(set_icon(0, 1, 0));
	EXPECT_ICON(0, 1, OFF);
	ASSERT_OK(cells_led("1-1", "trigger", "none"));
	EXPECT_ICON(1, 1, OFF);
}

TEST_F(hd66724, kernel_blinks_at_other_rates)
{
	ASSERT_OK(blink("0-1", 3000, 3000));
	for (int i = 0; i < 2; i++) {
		EXPECT_ICON(0, 1, ON);
		EXPECT_ICON(0, 1, OFF);
	}
}

TEST_F(hd66724, icons_are_kept_through_sleep_standby_and_damage)
{
	SET("power_state", "sleep");
	ASSERT_OK(set_icon(0, 1, 1));
	ASSERT_OK(display_settle(&self->display));
	EXPECT_EQ(POWER_SLEEP, chip_power_state(&self->display));
	SET("power_state", "on");
	EXPECT_ICON(0, 1, ON);
	SET("power_state", "standby");
	SET("power_state", "on");
	EXPECT_ICON(0, 1, ON);
	ASSERT_OK(sim_scramble(&self->display.sim, 1));
	SET("reinit", "1");
	EXPECT_ICON(0, 1, ON);
	EXPECT_EQ(1, cells_lit_icons(&self->display.sim));
}

DISPLAY_FIXTURE(preset);
ON_BOARD(preset, icons_preset);

TEST_F(preset, state_and_trigger_come_from_the_device_tree)
{
	ASSERT_OK(cells_print(&self->display, LCD "Cbeat"));
	EXPECT_ICON(0, 4, ON);
	ASSERT_OK(sim_clear(&self->display.sim));
	ASSERT_OK(sim_wait_counter(&self->display.sim, "ram_writes", 4));
	ASSERT_OK(cells_led("1-5", "trigger", "none"));
	ASSERT_OK(display_settle(&self->display));

	/* Writing an icon moves the address counter, which is also the cursor position. */
	EXPECT_EQ(4, sim_state(&self->display.sim, "cursor_cell"));
	EXPECT_STREQ("beat|||", cells_text(&self->display.sim));
}

TEST_F(preset, trigger_may_run_through_suspend_and_unbind)
{
	ASSERT_OK(system_suspend());
	EXPECT_ICON(0, 4, ON);
	ASSERT_OK(sim_unbind(&self->display.sim));
	EXPECT_TRUE(bus_idle(&self->display));
}

DISPLAY_FIXTURE(hd66705u);
ON_BOARD(hd66705u, icons705);

TEST_F(hd66705u, has_40_icons_and_10_annunciators)
{
	ASSERT_OK(cells_print(&self->display, LCD "Cab"));
	for (int i = 0; i < 50; i++) {
		int common = i / 20, segment = i % 20;

		EXPECT_STREQ(OFF, cells_icon(&self->display.sim, common, segment));
		ASSERT_OK(set_icon(common, segment, 1));
		EXPECT_ICON(common, segment, ON);
	}
	EXPECT_EQ(40, cells_lit_icons(&self->display.sim));
	ASSERT_OK(display_settle(&self->display));
	EXPECT_EQ(2, sim_state(&self->display.sim, "cursor_cell"));
	ASSERT_OK(cells_print(&self->display, "c"));
	EXPECT_STREQ("abc||", cells_text(&self->display.sim));
}

TEST_F(hd66705u, annunciators_work_in_sleep_and_go_off_in_standby)
{
	ASSERT_OK(set_icon(ANNUNCIATORS, 9, 1));
	SET("power_state", "sleep");
	EXPECT_ICON(ANNUNCIATORS, 9, ON);
	ASSERT_OK(set_icon(ANNUNCIATORS, 4, 1));
	EXPECT_ICON(ANNUNCIATORS, 4, ON);
	EXPECT_EQ(POWER_SLEEP, chip_power_state(&self->display));

	SET("power_state", "standby");
	ASSERT_OK(set_icon(ANNUNCIATORS, 0, 1));
	ASSERT_OK(display_settle(&self->display));
	EXPECT_EQ(0, sim_state(&self->display.sim, "annunciators"));
	SET("power_state", "sleep");
	EXPECT_ICON(ANNUNCIATORS, 0, ON);
	EXPECT_ICON(ANNUNCIATORS, 9, ON);
}

TEST_F(hd66705u, only_annunciators_blink_on_their_own)
{
	/* 32 frames at 88 Hz. */
	ASSERT_OK(blink("2-3", 364, 364));
	EXPECT_ICON(ANNUNCIATORS, 3, "255/32");
	EXPECT_TRUE(bus_idle(&self->display));

	ASSERT_OK(blink("0-3", 364, 364));
	ASSERT_OK(sim_clear(&self->display.sim));
	EXPECT_OK(sim_wait_counter(&self->display.sim, "ram_writes", 4));
}

DISPLAY_FIXTURE(exm);
ON_BOARD(exm, exm_spi);
ON_BOARD(exm, exm_4);

TEST_F(exm, annunciators_work_in_standby)
{
	struct sim *sim = &self->display.sim;

	ASSERT_OK(content_draw(&self->display, 1));
	SET("power_state", "standby");
	EXPECT_STREQ(ON, cells_icon(sim, ANNUNCIATORS, 9));
	ASSERT_OK(set_icon(ANNUNCIATORS, 0, 1));
	EXPECT_ICON(ANNUNCIATORS, 0, ON);
	ASSERT_OK(set_icon(ANNUNCIATORS, 9, 0));
	EXPECT_ICON(ANNUNCIATORS, 9, OFF);
	SET("reinit", "1");
	EXPECT_ICON(ANNUNCIATORS, 0, ON);
	EXPECT_EQ(POWER_STANDBY, chip_power_state(&self->display));

	SET("power_state", "on");
	EXPECT_STREQ(ON, cells_icon(sim, ANNUNCIATORS, 0));
	EXPECT_TRUE(content_shown(&self->display, 1));

	ASSERT_OK(sim_unbind(sim));
	EXPECT_STREQ(OFF, cells_icon(sim, ANNUNCIATORS, 0));
}

static bool no_pixel_is_on(const struct display *display, struct sim_image *panel)
{
	if (sim_read_panel(&display->sim, panel))
		return false;
	for (int i = 0; i < picture_pixels(panel); i++)
		if (panel->pixel[i] != WHITE)
			return false;
	return true;
}

/* What the chip runs with while it shows the icons alone. */
DISPLAY_FIXTURE(alone, int rows, booster;);
ON_BOARD(alone, alone724, .rows = 0, .booster = 1);
ON_BOARD(alone, alone725, .rows = 0, .booster = 1);
ON_BOARD(alone, alone705, .rows = 16, .booster = 2);

TEST_F(alone, icons_work_without_rows_and_the_rows_come_back)
{
	struct display *display = &self->display;
	struct sim *sim = &display->sim;
	long rows = attr_number(display, "active_rows"), drive;

	ASSERT_OK(content_draw(display, 1));
	drive = sim_state(sim, "drive");
	SET("active_rows", "0");
	EXPECT_STREQ("0", attr_text(display, "active_rows"));
	EXPECT_TRUE(no_pixel_is_on(display, &self->picture));
	EXPECT_STREQ(ON, cells_icon(sim, 0, 1));
	EXPECT_EQ(variant->rows, sim_state(sim, "rows"));
	EXPECT_EQ(variant->booster, sim_state(sim, "booster"));
	EXPECT_EQ(40, sim_state(sim, "bias_tenths"));
	EXPECT_GE(1000, labs(sim_state(sim, "drive") - attr_number(display, "lcd_microvolts")));
	EXPECT_TRUE(sim_state(sim, "in_range") && sim_state(sim, "readable"));
	EXPECT_STREQ("ok", attr_text(display, "drive_state"));

	ASSERT_OK(content_draw(display, 2));
	ASSERT_OK(set_icon(1, 2, 1));
	EXPECT_ICON(1, 2, ON);
	SET("power_state", "standby");
	SET("power_state", "on");
	EXPECT_EQ(2, cells_lit_icons(sim));
	EXPECT_TRUE(no_pixel_is_on(display, &self->picture));

	ASSERT_OK(attr_write(display, "active_rows", "%ld", rows));
	EXPECT_TRUE(content_shown(display, 2));
	EXPECT_EQ(2, cells_lit_icons(sim));
	EXPECT_EQ(drive, sim_state(sim, "drive"));

	SET("double_height", "0-15");
	SET("active_rows", "0");
	ASSERT_OK(attr_write(display, "active_rows", "%ld", rows));
	EXPECT_EQ(1, sim_state(sim, "double_height"));
}

DISPLAY_FIXTURE(half_duty);
ON_BOARD(half_duty, alone_at_boot);

TEST_F(half_duty, comes_from_the_device_tree_and_warns_of_too_much_drive)
{
	struct display *display = &self->display;

	ASSERT_OK(content_draw(display, 1));
	EXPECT_ICON(0, 1, ON);
	EXPECT_EQ(0, sim_state(&display->sim, "rows"));

	/* A Vci of 2 V has to be doubled, and then only a low contrast will do. */
	EXPECT_EQ(4000000, sim_state(&display->sim, "lcd_supply"));
	EXPECT_STREQ("marginal", attr_text(display, "drive_state"));
	SET("contrast", "31");
	EXPECT_STREQ("unreadable", attr_text(display, "drive_state"));
	EXPECT_NE(NULL, strstr(attr_text(display, "drive_advice"), "set contrast to 0"));
	SET("contrast", "0");
	EXPECT_STREQ("ok", attr_text(display, "drive_state"));

	SET("active_rows", "24");
	EXPECT_TRUE(content_shown(display, 1));
}

TEST_HARNESS_MAIN
