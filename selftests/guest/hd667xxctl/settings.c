// SPDX-License-Identifier: GPL-2.0-only
/*
 * hd667xxctl list, get and set.
 *
 * vm-sample: none
 * vm-overlays: selftests/guest/boards/ctl.dtso
 * vm-append: fbcon=map:9
 */
#include "ctl.h"

TEST(no_display)
{
	EXPECT_OK(ctl("list --json"));
	EXPECT_STREQ("[]\n", output);
	EXPECT_REFUSED("is the overlay loaded?", "get");
}

TEST(no_driver)
{
	struct sim sim;

	ASSERT_OK(sim_plug(&sim, "ctl_refused"));
	EXPECT_OK(ctl("list"));
	EXPECT_OUTPUT("hd66750s on spi\n  no driver");
	EXPECT_OK(ctl("list --json"));
	EXPECT_OUTPUT("\"bound\": false");
	EXPECT_REFUSED("dmesg says why", "pattern");
	EXPECT_OK(sim_unplug(&sim));
}

/* get prints one line per file, so it skips the multi-line ignored_properties; check shows it. */
static const char print_what_get_misses[] =
	"hd667xxctl get >/tmp/all && for f in *; do case $f in\n"
	"	*_available|reinit|self_test|ignored_properties) ;;\n"
	"	uevent|modalias|name|driver_override) ;;\n"
	"	*) [ -d $f ] || grep -qxF \"$f=$(cat $f)\" /tmp/all || echo $f\n"
	"esac; done";

DISPLAY_FIXTURE(any, const char *heading; const char *node;);
ON_BOARD(any, ctl_grey, .heading = "hd66750s on spi", .node = "fb      /dev/fb0");
ON_BOARD(any, ctl_color, .heading = "hd66760 on i2c", .node = "card    /dev/dri/card");
ON_BOARD(any, ctl_wide, .heading = "hd66753 on spi", .node = "link    write-only");
ON_BOARD(any, ctl_faint, .heading = "hd66750s on spi", .node = "picture unreadable: ");
ON_BOARD(any, ctl_mono, .heading = "hd66724 on gpio", .node = "supply  4.00 V");
ON_BOARD(any, ctl_text, .heading = "hd66725 on spi", .node = "keys    /dev/input/event");
ON_BOARD(any, ctl_line, .heading = "hd66705u on spi", .node = "lcd     /dev/lcd0");
ON_BOARD(any, ctl_power, .heading = "hd66764 on spi", .node = "power   sleep");

TEST_F(any, is_listed_with_all_its_settings)
{
	EXPECT_OK(ctl("list"));
	EXPECT_OUTPUT(variant->heading);
	EXPECT_OUTPUT(variant->node);

	EXPECT_OK(shell("cd %s && %s", self->display.sim.device, print_what_get_misses));
	EXPECT_STREQ("", output);
}

DISPLAY_FIXTURE(grey);
ON_BOARD(grey, ctl_grey);

static const char json_format[] =
	"[\n"
	"  {\n"
	"    \"name\": \"%s\",\n"
	"    \"chip\": \"hd66750s\",\n"
	"    \"bus\": \"spi\",\n"
	"    \"sysfs\": \"/sys/bus/spi/devices/%s\",\n"
	"    \"power_state\": \"on\",\n"
	"    \"link_state\": \"write-only\",\n"
	"    \"fb\": \"%s\",\n"
	"    \"card\": \"%s\",\n"
	"    \"lcd\": null,\n"
	"    \"keys\": null,\n"
	"    \"lcd_supply_microvolts\": 15000000,\n"
	"    \"lcd_microvolts\": %ld,\n"
	"    \"drive_state\": \"ok\",\n"
	"    \"drive_advice\": null,\n"
	"    \"blanked\": false,\n"
	"    \"bound\": true\n"
	"  }\n"
	"]\n";

TEST_F(grey, json)
{
	const struct display *display = &self->display;
	char want[1024];

	snprintf(want, sizeof(want), json_format, display->name, display->name, display->fb,
		 display->card, attr_number(display, "lcd_microvolts"));
	EXPECT_OK(ctl("list --json"));
	EXPECT_STREQ(want, output);
}

TEST_F(grey, settings_reach_the_chip)
{
	const struct sim *sim = &self->display.sim;

	ASSERT_OK(ctl("pattern"));
	ASSERT_OK(sim_wait_state(sim, "display", 1));
	EXPECT_OK(ctl("set contrast=7 bias=1/9 'cursor_area=1 2 3 4'"));
	EXPECT_OK(ctl("set booster 5"));
	EXPECT_EQ(7, sim_state(sim, "contrast"));
	EXPECT_EQ(9, sim_state(sim, "bias"));
	EXPECT_EQ(5, sim_state(sim, "booster"));
	EXPECT_OK(ctl("get bias cursor_area"));
	EXPECT_STREQ("1/9\n1 2 3 4\n", output);
}

TEST_F(grey, errors_list_the_valid_values)
{
	EXPECT_REFUSED("contrast cannot be '64'; it takes 0 to 63", "set contrast=64");
	EXPECT_REFUSED("contrast cannot be ''", "set contrast=");
	EXPECT_REFUSED("1/10 1/11 or auto", "set bias=1/12");
	EXPECT_REFUSED("it takes none ordered\n", "set dither=yes");
	EXPECT_REFUSED("voltage limit; safe now: 2 5 6 or auto", "set booster=7");
	EXPECT_REFUSED("can only be read", "set lcd_microvolts 1");
	EXPECT_REFUSED("can only be written", "get reinit");
	EXPECT_REFUSED("no setting 'color_mode'", "set color_mode=4");
	EXPECT_REFUSED("no setting 'driver_override'", "set driver_override=none");
	EXPECT_REFUSED("  contrast\n", "set contrast=1 contrats=2");
	EXPECT_EQ(2, ctl("set contrast=1 bias"));
	EXPECT_EQ(32, attr_number(&self->display, "contrast"));
}

TEST_F(grey, suggests_sudo_without_permission)
{
	ASSERT_OK(setresuid(1000, 1000, 0));
	EXPECT_OK(ctl("get contrast"));
	EXPECT_REFUSED("use sudo", "set contrast=1");
	EXPECT_REFUSED("join the group video", "pattern");
	ASSERT_OK(setresuid(0, 0, 0));
}

TEST_F(grey, choosing_among_two)
{
	struct display color;
	const char *names[6] = { color.name, "HD66760", color.fb, "fb1", color.card, "/tmp/link" };

	ASSERT_OK(display_plug(&color, "ctl_color"));
	EXPECT_OK(symlink(color.fb, "/tmp/link"));
	EXPECT_REFUSED("name one of these with --display", "get contrast");
	EXPECT_OUTPUT(color.name);
	EXPECT_REFUSED("there is no display 'fb7'", "-d fb7 get contrast");
	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		EXPECT_OK(ctl("-d %s get max_contrast", names[i]));
		EXPECT_STREQ("127\n", output);
	}
	EXPECT_OK(display_unplug(&color));
}

TEST_HARNESS_MAIN
