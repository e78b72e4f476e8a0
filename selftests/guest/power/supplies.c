// SPDX-License-Identifier: GPL-2.0-only
/*
 * The driver monitors each supply along its chain of regulators. It refuses an unsafe
 * change, and switches the display off after one that it could not refuse.
 *
 * vm-overlays: selftests/guest/boards/supplies.dtso
 * vm-append: fbcon=map:9
 */
#include "fixture.h"
#include "power.h"

#define STOPPED		"switched off"
#define RESTARTED	"safe again"

static void show_noise(struct __test_metadata *_metadata, struct display *display,
		       struct sim_image *picture)
{
	display_noise(display, picture, 1);
	ASSERT_OK(display_show(display, picture));
}

/* @verb is "force", "drift" or "bypass": a change that no consumer can refuse. */
static int force_supply(const struct sim *sim, const char *supply, const char *verb, int value)
{
	char file[64];

	snprintf(file, sizeof(file), "../%s", supply);
	return sim_write(sim, file, "%s %d", verb, value);
}

DISPLAY_FIXTURE(chain, const char *source; int unsafe_uv, safe_uv, lcd_uv;);
#define BOOSTED(board, _source) \
	ON_BOARD(chain, board, .source = _source, .unsafe_uv = 3300000, .safe_uv = 2550000, \
		 .lcd_uv = 15300000)
BOOSTED(su_switch, "vci");
BOOSTED(su_switches, "vci");
BOOSTED(su_bypass, "rail");
ON_BOARD(chain, su_vcc, .source = "vcc", .unsafe_uv = 5000000, .safe_uv = 3300000,
	 .lcd_uv = 5000000);
ON_BOARD(chain, su_vlcd, .source = "vci", .unsafe_uv = 15600000, .safe_uv = 15000000,
	 .lcd_uv = 15000000);

TEST_F(chain, is_guarded_while_the_driver_is_bound)
{
	struct display *display = &self->display;
	struct sim *sim = &display->sim;

	show_noise(_metadata, display, &self->picture);
	EXPECT_EQ(-EINVAL, sim_set_voltage(sim, variant->source, variant->unsafe_uv));
	EXPECT_OK(sim_set_voltage(sim, variant->source, variant->safe_uv));
	EXPECT_EQ(variant->lcd_uv, sim_state(sim, "lcd_supply"));
	EXPECT_EQ(variant->lcd_uv, attr_number(display, "lcd_supply_microvolts"));
	EXPECT_OK(display_check(display, &self->picture));

	display_release(display);
	ASSERT_OK(sim_unbind(sim));
	EXPECT_OK(sim_set_voltage(sim, variant->source, variant->unsafe_uv));
	ASSERT_OK(sim_set_voltage(sim, variant->source, variant->safe_uv));
	ASSERT_OK(sim_bind(sim));
	EXPECT_EQ(-EINVAL, sim_set_voltage(sim, variant->source, variant->unsafe_uv));
}

DISPLAY_FIXTURE(modules);
ON_BOARD(modules, su_switches);

static bool unloaded(void *unused)
{
	return !module_unload("hd667xx_spi") && !module_unload("hd667xx");
}

TEST_F(modules, leave_no_notifier_behind)
{
	ASSERT_OK(wait_until(unloaded, NULL));
	EXPECT_OK(sim_set_voltage(&self->display.sim, "vci", 3300000));
}

DISPLAY_FIXTURE(regulated);
ON_BOARD(regulated, su_ldo);
ON_BOARD(regulated, su_fixed);

/* The rail starts at the same voltage as Vci, so the driver cannot tell them apart by value. */
TEST_F(regulated, parent_rail_may_change)
{
	struct display *display = &self->display;

	show_noise(_metadata, display, &self->picture);
	EXPECT_OK(sim_set_voltage(&display->sim, "rail", 5000000));
	ASSERT_OK(display_settle(display));
	EXPECT_EQ(15000000, attr_number(display, "lcd_supply_microvolts"));
	EXPECT_OK(display_check(display, &self->picture));
}

DISPLAY_FIXTURE(bypass);
ON_BOARD(bypass, su_bypass);

TEST_F(bypass, is_validated_in_its_present_state)
{
	struct sim *sim = &self->display.sim;

	/* This voltage would reach the chip, unannounced, when the bypass ends. */
	EXPECT_EQ(-EINVAL, sim_set_voltage(sim, "vci", 3300000));
	ASSERT_OK(sim_set_voltage(sim, "vci", 2000000));
	EXPECT_EQ(-ERANGE, attr_write(&self->display, "booster", "7"));

	ASSERT_OK(force_supply(sim, "vci", "bypass", 0));
	EXPECT_OK(sim_set_voltage(sim, "rail", 5000000));
	EXPECT_OK(attr_write(&self->display, "booster", "7"));
	EXPECT_EQ(14000000, sim_state(sim, "lcd_supply"));
}

DISPLAY_FIXTURE(joined);
ON_BOARD(joined, su_joined);
ON_BOARD(joined, su_forked);

TEST_F(joined, vcc_and_vci_move_together)
{
	struct sim *sim = &self->display.sim;

	ASSERT_OK(sim_wait_state(sim, "display", 1));
	EXPECT_OK(sim_set_voltage(sim, "vcc", 2500000));
	EXPECT_EQ(5000000, sim_state(sim, "lcd_supply"));
	EXPECT_OK(sim_set_voltage(sim, "vcc", 2800000));
	EXPECT_EQ(5600000, sim_state(sim, "lcd_supply"));

	/* The first is too much for Vci only, and the second too little for Vcc only. */
	EXPECT_EQ(-EINVAL, sim_set_voltage(sim, "vcc", 3300000));
	EXPECT_EQ(-EINVAL, sim_set_voltage(sim, "vcc", 1700000));
}

/* The chip saw an overvoltage until the driver could react. From now on no rule may break. */
static void expect_stop(struct __test_metadata *_metadata, struct display *display)
{
	ASSERT_OK(sim_wait_state(&display->sim, "lcd_supply", 0));
	ASSERT_OK(display_settle(display));
	ASSERT_OK(sim_clear_broken(&display->sim));
	ASSERT_OK(sim_clear(&display->sim));
}

DISPLAY_FIXTURE(forced, int safe_uv, unsafe_uv; const char *fix;);
ON_BOARD(forced, su_switch, .safe_uv = 2500000, .unsafe_uv = 3300000, .fix = "booster to auto");
ON_BOARD(forced, su_bare, .safe_uv = 2500000, .unsafe_uv = 3300000, .fix = "booster to auto");
ON_BOARD(forced, su_mono, .safe_uv = 2000000, .unsafe_uv = 2800000, .fix = "booster to auto");
ON_BOARD(forced, su_vlcd, .safe_uv = 14000000, .unsafe_uv = 16000000, .fix = "14.00 V");

TEST_F(forced, display_is_off_until_the_supply_is_back)
{
	struct display *display = &self->display;
	struct sim *sim = &display->sim;
	struct sim_image before;
	struct klog log;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_draw(display, &self->picture));
	ASSERT_OK(sim_read_panel(sim, &before));
	ASSERT_OK(klog_start(&log));
	ASSERT_OK(force_supply(sim, "vci", "force", variant->unsafe_uv));
	expect_stop(_metadata, display);
	EXPECT_STREQ("unreadable", attr_text(display, "drive_state"));
	EXPECT_EQ(0, attr_number(display, "lcd_supply_microvolts"));
	EXPECT_NE(NULL, strstr(attr_text(display, "drive_advice"), variant->fix));
	EXPECT_OK(system("hd667xxctl check | grep -q 'power.*" STOPPED "'"));

	/* Each of these would otherwise start the booster. */
	ASSERT_OK(display_draw(display, &self->picture));
	ASSERT_OK(attr_write(display, "reinit", "1"));
	ASSERT_OK(attr_write(display, "power_state", "standby"));
	ASSERT_OK(attr_write(display, "power_state", "on"));
	ASSERT_OK(attr_write(display, "repair_interval_ms", "500"));
	ASSERT_OK(system_suspend());
	sleep(3);
	ASSERT_OK(attr_write(display, "repair_interval_ms", "0"));

	/* A change towards a safe voltage is accepted, but a change away from it is refused. */
	EXPECT_OK(sim_set_voltage(sim, "vci", variant->unsafe_uv - 100000));
	EXPECT_EQ(-EINVAL, sim_set_voltage(sim, "vci", variant->unsafe_uv));
	ASSERT_OK(display_settle(display));
	EXPECT_EQ(0, events_count(display, "booster=+") + events_count(display, "vlcd=+"));
	EXPECT_EQ(1, klog_count(&log, STOPPED "*-supply is at"));

	ASSERT_OK(sim_set_voltage(sim, "vci", variant->safe_uv));
	EXPECT_OK(display_wait_panel(display, &before));
	EXPECT_EQ(1, klog_count(&log, RESTARTED));
	EXPECT_EQ(NULL, strstr(attr_text(display, "drive_advice"), STOPPED));
}

DISPLAY_FIXTURE(failing);
ON_BOARD(failing, su_bare);

TEST_F(failing, stop_is_retried)
{
	struct sim *sim = &self->display.sim;

	ASSERT_OK(chip_wait_power_state(&self->display, POWER_ON));
	ASSERT_OK(sim_fail(sim, 0, 3, 0));
	ASSERT_OK(force_supply(sim, "vci", "force", 3300000));
	expect_stop(_metadata, &self->display);
}

DISPLAY_FIXTURE(unreachable);
ON_BOARD(unreachable, su_pair);

/* A bus error alone is no reason to pulse a reset line that another display shares. */
TEST_F(unreachable, chip_is_stopped_by_a_shared_reset)
{
	struct sim *sim = &self->display.sim;
	struct sim twin;

	ASSERT_OK(sim_attach(&twin, variant->board, "twin"));
	ASSERT_OK(sim_wait_state(&twin, "display", 1));
	ASSERT_OK(chip_wait_power_state(&self->display, POWER_ON));
	ASSERT_OK(sim_fail(sim, 0, SIM_FOREVER, 0));
	ASSERT_OK(force_supply(sim, "vci", "force", 3300000));
	expect_stop(_metadata, &self->display);
	ASSERT_OK(sim_stop_failing(sim));
	EXPECT_OK(sim_wait_state(&twin, "display", 1));
}

DISPLAY_FIXTURE(switched);
ON_BOARD(switched, su_unreset);

TEST_F(switched, unreachable_chip_loses_its_vci)
{
	struct display *display = &self->display;
	struct sim *sim = &display->sim;

	show_noise(_metadata, display, &self->picture);
	ASSERT_OK(sim_fail(sim, 0, SIM_FOREVER, 0));
	ASSERT_OK(force_supply(sim, "vci", "force", 3300000));
	EXPECT_OK(sim_wait_state(sim, "vci", 0));

	/*
	 * The supply is safe again before the bus works. The driver could not switch the display
	 * off before it cut Vci, so forget the rules broken so far.
	 */
	ASSERT_OK(force_supply(sim, "vci", "force", 2500000));
	ASSERT_OK(sim_clear_broken(sim));
	ASSERT_OK(sim_stop_failing(sim));
	EXPECT_OK(sim_wait_state(sim, "lcd_supply", 15000000));
	EXPECT_OK(display_wait(display, &self->picture));
}

DISPLAY_FIXTURE(fixed);
ON_BOARD(fixed, su_color);

/* At 3.3 V neither a lower factor nor a lower multiplier is safe without the other. */
TEST_F(fixed, display_is_off_until_the_settings_are_safe)
{
	struct display *display = &self->display;
	struct sim *sim = &display->sim;

	show_noise(_metadata, display, &self->picture);
	ASSERT_OK(force_supply(sim, "vci", "force", 3300000));
	expect_stop(_metadata, display);

	EXPECT_EQ(-ERANGE, attr_write(display, "booster", "3"));
	ASSERT_OK(attr_write(display, "reference_multiplier", "auto"));
	EXPECT_EQ(0, events_count(display, "booster=+"));
	ASSERT_OK(attr_write(display, "booster", "4"));
	EXPECT_EQ(13200000, sim_state(sim, "lcd_supply"));
	EXPECT_OK(display_check(display, &self->picture));
}

TEST_F(fixed, auto_steps_down_instead)
{
	struct display *display = &self->display;
	struct sim *sim = &display->sim;

	ASSERT_OK(attr_write(display, "reference_multiplier", "auto"));
	ASSERT_OK(attr_write(display, "booster", "5"));
	ASSERT_OK(attr_write(display, "booster", "auto"));
	show_noise(_metadata, display, &self->picture);
	ASSERT_OK(force_supply(sim, "vci", "force", 3600000));
	ASSERT_OK(sim_wait_state(sim, "lcd_supply", 14400000));
	ASSERT_OK(sim_clear_broken(sim));
	EXPECT_OK(display_wait(display, &self->picture));
}

DISPLAY_FIXTURE(unannounced, const char *file, *value;);
ON_BOARD_AS(unannounced, refresh, su_bare, .file = "repair_interval_ms", .value = "1000");
ON_BOARD_AS(unannounced, health_check, su_bare, .file = "watch_interval_ms", .value = "1000");

TEST_F(unannounced, change_is_found_by_periodic_work)
{
	struct display *display = &self->display;

	show_noise(_metadata, display, &self->picture);
	ASSERT_OK(attr_write(display, variant->file, "%s", variant->value));
	ASSERT_OK(force_supply(&display->sim, "vci", "drift", 3300000));
	expect_stop(_metadata, display);
	ASSERT_OK(force_supply(&display->sim, "vci", "drift", 2500000));
	EXPECT_OK(display_wait(display, &self->picture));
}

DISPLAY_FIXTURE(blanked);
ON_BOARD(blanked, su_ldo);

TEST_F(blanked, supply_is_read_before_the_booster_starts)
{
	struct display *display = &self->display;
	struct sim *sim = &display->sim;

	ASSERT_OK(sim_set_voltage(sim, "rail", 3300000));
	ASSERT_OK(display_settle(display));
	ASSERT_OK(file_write("1", "/sys/class/graphics/fb%d/blank", display->fb_index));
	ASSERT_OK(chip_wait_power_state(display, POWER_SLEEP));
	ASSERT_OK(force_supply(sim, "vci", "bypass", 1));
	ASSERT_OK(sim_clear(sim));
	ASSERT_OK(file_write("0", "/sys/class/graphics/fb%d/blank", display->fb_index));
	ASSERT_OK(display_settle(display));
	EXPECT_EQ(0, events_count(display, "booster=+"));

	ASSERT_OK(force_supply(sim, "vci", "bypass", 0));
	EXPECT_OK(chip_wait_power_state(display, POWER_ON));
}

TEST_HARNESS_MAIN
