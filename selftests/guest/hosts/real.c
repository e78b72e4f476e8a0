// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel's own i2c-designware, i2c-gpio and spi-gpio between the driver and
 * the chips. The last two are decoded edge by edge, and their clocks measured.
 *
 * vm-overlays: selftests/guest/boards/hosts-real.dtso
 * vm-modules: i2c-designware-platform? i2c-gpio? spi-gpio?
 * vm-append: fbcon=map:9
 */
#include <sys/utsname.h>

#include "hosts.h"

#define ON_I2C		"*.wire/*/i2c-*/*-0038"
#define ON_SPI		"*.wire/*/spi_master/*/spi*.0"
#define NEIGHBOUR	"*.wire/*/spi_master/*/spi*.1/spidev/*"
#define DESIGNWARE	"i2c-designware-platform"
#define NO_HOST_DRIVER	"this kernel's host driver is missing, or cannot be emulated"

/* Since Linux 6.9, the DesignWare driver's polling mode uses its ordinary transfer code. */
static bool can_emulate(const char *module)
{
	struct utsname kernel;

	/* On the debug kernel, spi-gpio runs below the chips' minimum clock rate. */
	if (!strcmp(module, "spi-gpio") && is_debug_kernel())
		return false;

	uname(&kernel);
	if (!strcmp(module, DESIGNWARE) && strverscmp(kernel.release, "6.9") < 0)
		return false;
	return module_exists(module);
}

FIXTURE(real) {
	struct display display;
	struct sim_image picture;
};

FIXTURE_VARIANT(real) {
	const char *board, *module, *place, *code;
};

ON_BOARD(real, designware_grey, .module = DESIGNWARE, .place = ON_I2C, .code = "0750");
ON_BOARD(real, designware_color, .module = DESIGNWARE, .place = ON_I2C, .code = "8760");
ON_BOARD(real, i2c_gpio, .module = "i2c-gpio", .place = ON_I2C, .code = "0750");
ON_BOARD(real, spi_gpio, .module = "spi-gpio", .place = ON_SPI, .code = "0750");
ON_BOARD(real, spi_gpio_3wire, .module = "spi-gpio", .place = ON_SPI, .code = "0750");

FIXTURE_SETUP(real)
{
	if (!can_emulate(variant->module))
		SKIP(return, NO_HOST_DRIVER);
	ASSERT_OK(display_plug_at(&self->display, variant->board, variant->place));
}

DISPLAY_TEARDOWN(real);

/* One test does all three, since each start-up costs a whole frame on the bus. */
TEST_F(real, picture_console_and_device_code)
{
	struct display *display = &self->display;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_show(display, &self->picture));
	picture_noise(&self->picture, RECT(17, 2, 9, 11), 2);
	ASSERT_OK(display_show(display, &self->picture));
	display_release(display);

	ASSERT_OK(console_attach(display));
	ASSERT_OK(console_print("one\r\n\033[7mtwo\033[m\r\nthree"));
	ASSERT_OK(console_wait(display));

	EXPECT_STREQ(variant->code, attr_text(display, "device_code"));
	EXPECT_EQ(0, display_statistic(display, "errors"));
}

static long misclocked_bursts(const struct sim *sim)
{
	char text[32] = "";

	sim_read(sim, "../spoilt", text, sizeof(text));
	return atol(text);
}

/* spi-gpio lowers chip select first, and only then raises the clock for mode 3. */
TEST(spi_gpio_is_exact_after_a_mode_0_neighbour)
{
	static struct sim_image picture;
	struct display display;
	int neighbour;
	long before;

	if (!can_emulate("spi-gpio"))
		SKIP(return, NO_HOST_DRIVER);
	ASSERT_OK(display_plug_at(&display, "spi_gpio", ON_SPI));
	neighbour = open_on_board(&display.sim, "/dev", NEIGHBOUR);
	ASSERT_LE(0, neighbour);
	display_noise(&display, &picture, 1);
	ASSERT_OK(display_show(&display, &picture));

	before = misclocked_bursts(&display.sim);
	for (int round = 0; round < 3; round++) {
		ASSERT_EQ(1, write(neighbour, "x", 1));
		picture_invert(&picture, RECT(8 * round, round, 5, 4));
		EXPECT_OK(display_show(&display, &picture));
	}
	ASSERT_EQ(1, write(neighbour, "x", 1));
	EXPECT_STREQ("0750", attr_text(&display, "device_code"));
	EXPECT_EQ(before + 4, misclocked_bursts(&display.sim));

	close(neighbour);
	EXPECT_EQ(0, display_unplug(&display));
}

TEST(spi_gpio_is_refused_for_the_slow_chips)
{
	struct sim sim;

	if (!can_emulate("spi-gpio"))
		SKIP(return, NO_HOST_DRIVER);
	EXPECT_OK(check_refused(&sim, "spi_gpio_705", "spi-gpio*1000000 Hz"));
	EXPECT_OK(check_refused(&sim, "spi_gpio_764", "spi-gpio*400000 Hz"));
}

TEST(spi_gpio_is_reported_once_if_it_outruns_the_clock)
{
	static struct klog log;
	struct display display;

	if (!can_emulate("spi-gpio"))
		SKIP(return, NO_HOST_DRIVER);
	ASSERT_OK(klog_start(&log));
	ASSERT_OK(display_plug_at(&display, "spi_gpio_slow", ON_SPI));
	EXPECT_OK(sim_wait_state(&display.sim, "display", 1));
	EXPECT_LT(50000, sim_state(&display.sim, "clock_hz"));
	EXPECT_EQ(1, klog_count(&log, "spi-gpio runs faster than the 50000 Hz"));
	EXPECT_EQ(0, display_unplug(&display));
}

TEST_HARNESS_MAIN
