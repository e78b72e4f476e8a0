// SPDX-License-Identifier: GPL-2.0-only
/*
 * Damage that the driver is not told of: scrambled registers and RAM, or a power
 * cut. reinit and repair_interval_ms undo it. narrow.c has the lost strobes.
 *
 * vm-overlays: selftests/guest/boards/healing.dtso
 * vm-append: fbcon=map:9
 */
#include "fixture.h"
#include "power.h"

#define INTERVAL_MS	1000
#define SCRAMBLES	3

DISPLAY_FIXTURE(repair);
ON_BOARD(repair, pw_grey_spi);
ON_BOARD(repair, pw_color_i2c);
ON_BOARD(repair, pw_large_spi);
ON_BOARD(repair, pw_color_spi_bare);
ON_BOARD(repair, pw_grey_i2c_bare);

static const char *const vital[] = {
	"r01", "r02", "r03", "r04", "r07", "oscillator", "backlight", "scroll", "cursor",
};

struct healthy {
	struct display *display;
	struct sim_image *picture;
	long state[ARRAY_SIZE(vital)];
};

static void start(struct __test_metadata *_metadata, struct healthy *healthy)
{
	struct display *display = healthy->display;

	display_noise(display, healthy->picture, 1);
	ASSERT_OK(attr_write(display, "contrast", "17"));
	ASSERT_OK(attr_write(display, "waveform", "C"));
	ASSERT_OK(attr_write(display, "booster", "5"));
	ASSERT_OK(display_show(display, healthy->picture));
	for (int i = 0; i < ARRAY_SIZE(vital); i++)
		healthy->state[i] = sim_state(&display->sim, vital[i]);
}

static bool registers_healthy(void *arg)
{
	struct healthy *healthy = arg;

	for (int i = 0; i < ARRAY_SIZE(vital); i++)
		if (healthy->state[i] != sim_state(&healthy->display->sim, vital[i]))
			return false;
	return true;
}

/* The first kind of damage is a power cut; the others are seeds to scramble with. */
static void damage(struct __test_metadata *_metadata, struct healthy *healthy, int kind)
{
	struct sim *sim = &healthy->display->sim;

	ASSERT_OK(kind ? sim_scramble(sim, kind) : sim_cut_power(sim) ?: sim_restore_power(sim));
	ASSERT_FALSE(registers_healthy(healthy));
}

TEST_F(repair, reinit)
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

TEST_F(repair, periodic)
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

	/* On I2C the chip does not acknowledge meanwhile; on SPI nothing shows. */
	ASSERT_OK(sim_cut_power(&self->display.sim));
	usleep(3 * INTERVAL_MS * 1000);
	ASSERT_OK(sim_restore_power(&self->display.sim));
	EXPECT_OK(wait_until(registers_healthy, &healthy));
	EXPECT_OK(display_wait(&self->display, &self->picture));
}

TEST_F(repair, leaves_a_healthy_display_alone)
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

	/* Nor does it light one that sleeps. */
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

/* A client that never stops drawing must not put the repair off for ever. */
TEST_F(repair, periodic_under_a_busy_client)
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
