// SPDX-License-Identifier: GPL-2.0-only
/*
 * No line is high while a switched Vcc is off, which a rule of the emulator checks. Where
 * the lines cannot be parked, Vcc stays on. lifecycle/vcc-stays-on.c covers unloading.
 *
 * vm-overlays: selftests/guest/boards/switched.dtso
 * vm-append: fbcon=map:9
 * vm-sample: leaks
 */
#include "fixture.h"
#include "power.h"

#define VCC_STAYS	"leaving vcc-supply on"

static void suspend_and_rebind(struct __test_metadata *_metadata, struct display *display,
			       struct sim_image *picture, bool powered)
{
	display_noise(display, picture, 1);
	ASSERT_OK(display_show(display, picture));
	ASSERT_OK(sim_clear(&display->sim));

	for (int round = 0; round < 2; round++) {
		ASSERT_OK(system_suspend());
		EXPECT_OK(display_wait(display, picture));
	}

	display_release(display);
	ASSERT_OK(sim_unbind(&display->sim));
	EXPECT_EQ(powered, sim_state(&display->sim, "powered"));
	EXPECT_EQ(powered ? 0 : 3, events_count(display, "vcc=0"));

	ASSERT_OK(sim_bind(&display->sim));
	ASSERT_OK(display_find(display));
	EXPECT_OK(display_show(display, picture));
}

DISPLAY_FIXTURE(parking, bool powered; int messages;);
ON_BOARD(parking, sw_spi);
ON_BOARD(parking, sw_i2c);
ON_BOARD(parking, sw_i80);
ON_BOARD(parking, sw_m68);
ON_BOARD(parking, sw_i80_unreset);
ON_BOARD(parking, sw_spi_stuck, .powered = true, .messages = 1);
ON_BOARD(parking, sw_i2c_stuck, .powered = true, .messages = 1);
ON_BOARD(parking, sw_rail, .powered = true);

TEST_F(parking, in_suspend_and_at_unbind)
{
	struct klog log;

	ASSERT_OK(klog_start(&log));
	suspend_and_rebind(_metadata, &self->display, &self->picture, variant->powered);
	EXPECT_EQ(variant->messages, klog_count(&log, VCC_STAYS "*pinctrl"));
	klog_stop(&log);
}

DISPLAY_FIXTURE(vcc_on);
ON_BOARD(vcc_on, sw_fixed);

/* The kernel warns if a regulator is removed while a consumer holds it. */
TEST_F(vcc_on, regulator_can_be_unbound_after_the_display)
{
	const char *driver = "/sys/bus/platform/drivers/reg-fixed-voltage";
	struct display *display = &self->display;

	ASSERT_OK(sim_unbind(&display->sim));
	ASSERT_OK(file_write("sw_fixed.switch", "%s/unbind", driver));
	ASSERT_OK(file_write("sw_fixed.switch", "%s/bind", driver));
	if (!sim_bound(&display->sim))
		sim_bind(&display->sim);
	ASSERT_OK(display_find(display));
	display_noise(display, &self->picture, 1);
	EXPECT_OK(display_show(display, &self->picture));

	/* Unplugging may remove the regulator before the display. */
	ASSERT_OK(sim_unbind(&display->sim));
}

TEST_HARNESS_MAIN
