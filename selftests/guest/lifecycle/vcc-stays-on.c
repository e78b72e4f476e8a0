// SPDX-License-Identifier: GPL-2.0-only
/*
 * A serial host that cannot park its lines keeps driving them into the chip after
 * the driver has gone. A switched Vcc must then stay on, without pinning the module.
 * Each test ends by unplugging the regulator, which must not make the kernel warn.
 *
 * vm-overlays: selftests/guest/boards/switched.dtso
 * vm-overlays: selftests/guest/boards/removable-hosts.dtso
 * vm-modules: i2c-gpio? spi-gpio?
 * vm-append: fbcon=map:9
 * vm-sample: all
 */
#include "fixture.h"
#include "power.h"

/* A module cannot be unloaded until it has finished loading, which is after its first probe. */
static bool all_unloaded(void *unused)
{
	return !module_unload("hd667xx_spi") && !module_unload("hd667xx_i2c") &&
	       !module_unload("hd667xx_gpio") && !module_unload("hd667xx");
}

static int load_module(const char *module)
{
	char command[64];

	snprintf(command, sizeof(command), "modprobe -q %s", module);
	return system(command);
}

static void expect_vcc_stayed_on(struct __test_metadata *_metadata, struct display *display)
{
	EXPECT_EQ(1, sim_state(&display->sim, "powered"));
	EXPECT_EQ(0, events_count(display, "vcc=0"));
}

DISPLAY_FIXTURE(unload, const char *module;);
ON_BOARD(unload, sw_spi_stuck, .module = "hd667xx_spi");
ON_BOARD(unload, sw_i2c_stuck, .module = "hd667xx_i2c");

/* The first round unbinds before it unloads; the second leaves that to the unload. */
TEST_F(unload, and_reload)
{
	struct display *display = &self->display;

	ASSERT_OK(sim_unbind(&display->sim));
	for (int round = 0; round < 2; round++) {
		ASSERT_OK(sim_clear(&display->sim));
		ASSERT_OK(wait_until(all_unloaded, NULL));
		EXPECT_EQ(POWER_STANDBY, chip_power_state(display));
		expect_vcc_stayed_on(_metadata, display);

		ASSERT_OK(load_module(variant->module));
		ASSERT_OK(display_find(display));
		display_noise(display, &self->picture, round);
		EXPECT_OK(display_show(display, &self->picture));
		display_release(display);
		expect_vcc_stayed_on(_metadata, display);
	}

	ASSERT_OK(sim_unbind(&display->sim));
	ASSERT_OK(sim_bind(&display->sim));
	ASSERT_OK(wait_until(all_unloaded, NULL));
	expect_vcc_stayed_on(_metadata, display);
}

/* The kernel's own regulator driver, which can be unbound. */
DISPLAY_FIXTURE(regulator);
ON_BOARD(regulator, sw_fixed);

TEST_F(regulator, can_be_unbound_after_the_unload)
{
	const char *driver = "/sys/bus/platform/drivers/reg-fixed-voltage";
	struct display *display = &self->display;

	ASSERT_OK(wait_until(all_unloaded, NULL));
	ASSERT_OK(file_write("sw_fixed.switch", "%s/unbind", driver));
	ASSERT_OK(file_write("sw_fixed.switch", "%s/bind", driver));
	ASSERT_OK(load_module("hd667xx_spi"));
	ASSERT_OK(display_find(display));
	display_noise(display, &self->picture, 1);
	EXPECT_OK(display_show(display, &self->picture));

	/* Unplugging may remove the regulator before the display. */
	ASSERT_OK(sim_unbind(&display->sim));
}

/*
 * spi-bcm2835 unregisters its controller at shutdown, which removes the display's
 * device while the pins stay high. Unbinding a host's driver takes the same path.
 */
FIXTURE(host) {
	struct display display;
};

FIXTURE_VARIANT(host) {
	const char *board, *module, *driver;
};

ON_BOARD(host, removable_spi, .module = "spi-gpio", .driver = "spi_gpio");
ON_BOARD(host, removable_i2c, .module = "i2c-gpio", .driver = "i2c-gpio");

FIXTURE_SETUP(host)
{
	if (!strcmp(variant->module, "spi-gpio") && is_debug_kernel())
		SKIP(return, "under the checkers spi-gpio is slower than the chip allows");
	if (load_module(variant->module))
		SKIP(return, "the kernel lacks %s", variant->module);
	ASSERT_OK(sim_plug(&self->display.sim, variant->board));
}

DISPLAY_TEARDOWN(host);

TEST_F(host, removes_the_display)
{
	struct display *display = &self->display;
	char host[64];

	ASSERT_OK(chip_wait_power_state(display, POWER_ON));
	ASSERT_OK(file_find(host, sizeof(host), "/sys/devices/platform/%s/*.wire/*host",
			    variant->board));
	ASSERT_OK(sim_clear(&display->sim));
	ASSERT_OK(file_write(host, "/sys/bus/platform/drivers/%s/unbind", variant->driver));
	EXPECT_TRUE(events_in_order(display, "display=0 booster=0"));
	expect_vcc_stayed_on(_metadata, display);
	EXPECT_OK(wait_until(all_unloaded, NULL));
}

TEST_HARNESS_MAIN
