// SPDX-License-Identifier: GPL-2.0-only
/*
 * Silent damage: scrambled registers and RAM, or a power cut. A reinit and the periodic
 * refresh (repair_interval_ms) undo it. narrow-bus.c covers lost strobes.
 *
 * vm-overlays: selftests/guest/boards/healing.dtso
 * vm-append: fbcon=map:9
 */
#include "fixture.h"
#include "power.h"

#define INTERVAL_MS	1000
#define SCRAMBLES	3

DISPLAY_FIXTURE(refresh);
ON_BOARD(refresh, pw_grey_spi);
ON_BOARD(refresh, pw_color_i2c);
ON_BOARD(refresh, pw_large_spi);
ON_BOARD(refresh, pw_color_spi_bare);
ON_BOARD(refresh, pw_grey_i2c_bare);

static const char *const state_keys[] = {
	"r01", "r02", "r03", "r04", "r07", "oscillator", "backlight", "scroll", "cursor",
};

struct healthy {
	struct display *display;
	struct sim_image *picture;
	long state[ARRAY_SIZE(state_keys)];
};

static void start(struct __test_metadata *_metadata, struct healthy *healthy)
{
	struct display *display = healthy->display;

	display_noise(display, healthy->picture, 1);
	ASSERT_OK(attr_write(display, "contrast", "17"));
	ASSERT_OK(attr_write(display, "waveform", "C"));
	ASSERT_OK(attr_write(display, "booster", "5"));
	ASSERT_OK(display_show(display, healthy->picture));
	for (int i = 0; i < ARRAY_SIZE(state_keys); i++)
		healthy->state[i] = sim_state(&display->sim, state_keys[i]);
}

static bool registers_healthy(void *arg)
{
	struct healthy *healthy = arg;

	for (int i = 0; i < ARRAY_SIZE(state_keys); i++)
		if (healthy->state[i] != sim_state(&healthy->display->sim, state_keys[i]))
			return false;
	return true;
}

/* Kind 0 is a power cut; any other kind is a seed to scramble the chip with. */
static void damage(struct __test_metadata *_metadata, struct healthy *healthy, int kind)
{
	struct sim *sim = &healthy->display->sim;

	ASSERT_OK(kind ? sim_scramble(sim, kind) : sim_cut_power(sim) ?: sim_restore_power(sim));
	ASSERT_FALSE(registers_healthy(healthy));
}

TEST_F(refresh, reinit)
{
	struct healthy healthy = { .display = &self->display, .picture = &self->picture };

	start(_metadata, &healthy);
	for (int kind = 0; kind <= SCRAMBLES; kind++) {
		damage(_metadata, &healthy, kind);
		ASSERT_OK(attr_write(&self->display, "reinit", "1"));
		EXPECT_TRUE(registers_healthy(&healthy));
		EXPECT_OK(display_check(&self->display, &self->picture));
	}
}

TEST_F(refresh, periodic)
{
	struct healthy healthy = { .display = &self->display, .picture = &self->picture };

	start(_metadata, &healthy);
	ASSERT_OK(attr_write(&self->display, "repair_interval_ms", "%d", INTERVAL_MS));
	for (int kind = 0; kind <= SCRAMBLES; kind++) {
		ASSERT_OK(display_settle(&self->display));
		damage(_metadata, &healthy, kind);
		ASSERT_OK(wait_until(registers_healthy, &healthy));
		ASSERT_OK(display_wait(&self->display, &self->picture));
	}

	/* An unpowered chip does not acknowledge on I2C; on SPI the driver sees no error. */
	ASSERT_OK(sim_cut_power(&self->display.sim));
	usleep(3 * INTERVAL_MS * 1000);
	ASSERT_OK(sim_restore_power(&self->display.sim));
	EXPECT_OK(wait_until(registers_healthy, &healthy));
	EXPECT_OK(display_wait(&self->display, &self->picture));
}

TEST_F(refresh, leaves_a_healthy_display_alone)
{
	struct healthy healthy = { .display = &self->display, .picture = &self->picture };
	struct display *display = &self->display;
	struct sim *sim = &display->sim;

	start(_metadata, &healthy);
	ASSERT_OK(sim_clear(sim));
	ASSERT_OK(attr_write(display, "repair_interval_ms", "%d", INTERVAL_MS));
	for (int round = 0; round < 3; round++) {
		ASSERT_OK(sim_wait_counter(sim, "ram_writes", sim_counter(sim, "ram_writes") + 1));
		ASSERT_OK(display_settle(display));
	}
	EXPECT_EQ(0, sim_counter(sim, "changes"));
	EXPECT_EQ(0, events_count(display, "display"));
	EXPECT_EQ(0, events_count(display, "backlight"));
	EXPECT_EQ(0, events_count(display, "booster"));

	/* A refresh does not switch on a display that sleeps. */
	ASSERT_OK(attr_write(display, "power_state", "sleep"));
	usleep(3 * INTERVAL_MS * 1000);
	EXPECT_EQ(0, events_count(display, "display=1"));
	ASSERT_OK(attr_write(display, "power_state", "on"));

	ASSERT_OK(attr_write(display, "repair_interval_ms", "0"));
	ASSERT_OK(display_settle(display));
	ASSERT_OK(sim_clear(sim));
	usleep(3 * INTERVAL_MS * 1000);
	EXPECT_EQ(0, sim_counter(sim, "bytes"));
	EXPECT_OK(display_check(display, &self->picture));
}

/* A client that never stops drawing must not postpone the refresh for ever. */
TEST_F(refresh, periodic_under_a_busy_client)
{
	struct healthy healthy = { .display = &self->display, .picture = &self->picture };
	struct display *display = &self->display;

	start(_metadata, &healthy);
	ASSERT_OK(attr_write(display, "repair_interval_ms", "%d", INTERVAL_MS));
	damage(_metadata, &healthy, 0);
	for (int frame = 0; frame < 40 && !registers_healthy(&healthy); frame++) {
		picture_invert(&self->picture, RECT(0, 0, 8, 1));
		ASSERT_OK(display_draw(display, &self->picture));
		usleep(INTERVAL_MS / 4 * 1000);
	}
	EXPECT_TRUE(registers_healthy(&healthy));
	EXPECT_OK(display_wait(display, &self->picture));
}

TEST_HARNESS_MAIN
