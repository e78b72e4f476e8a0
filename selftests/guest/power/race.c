// SPDX-License-Identifier: GPL-2.0-only
/*
 * Processes on two processors write settings that are each safe alone, while another
 * changes the supply. The emulator records even a momentary violation of a limit.
 *
 * vm-cpus: 2
 * vm-overlays: selftests/guest/boards/healing.dtso
 * vm-append: fbcon=map:9
 */
#include "fixture.h"
#include "power.h"

#define WRITES		60

DISPLAY_FIXTURE(race);
ON_BOARD(race, pw_grey_spi);
ON_BOARD(race, pw_color_spi);

struct writer {
	const char *file;	/* NULL for the supply */
	const char *values[4];
};

static const struct writer writers[] = {
	{ NULL, { "2000000", "2500000", "3000000", "3600000" } },
	{ "booster", { "auto", "5", "6", "auto" } },
	{ "booster", { "2", "3", "4", "7" } },
	{ "reference_multiplier", { "auto", "5", "8", "11" } },
	{ "active_rows", { "16", "24", "24", "24" } },
	{ "power_state", { "on", "on", "sleep", "standby" } },
};

/* Returns how many writes were accepted, or 0 after any error but a refusal. */
static int keep_writing(const struct display *display, const struct writer *writer, uint32_t seed)
{
	int accepted = 0;

	for (int i = 0; i < WRITES; i++) {
		const char *value = writer->values[seeded(&seed, ARRAY_SIZE(writer->values))];
		int ret = writer->file ? attr_write(display, writer->file, "%s", value) :
					 sim_set_voltage(&display->sim, "vci", atoi(value));

		if (ret && ret != -ERANGE && ret != -EINVAL)
			return 0;
		accepted += !ret;
		usleep(seeded(&seed, 20000));
	}
	return accepted;
}

TEST_F(race, never_past_a_limit)
{
	struct display *display = &self->display;
	struct sim *sim = &display->sim;
	int status;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_show(display, &self->picture));
	for (int i = 0; i < ARRAY_SIZE(writers); i++) {
		pid_t pid;

		if (writers[i].file && !attr_exists(display, writers[i].file))
			continue;
		pid = fork();
		ASSERT_LE(0, pid);
		if (!pid)
			_exit(!keep_writing(display, &writers[i], i));
	}
	while (wait(&status) > 0)
		EXPECT_EQ(0, status);
	EXPECT_EQ(0, sim_broken(sim));

	ASSERT_OK(attr_write(display, "power_state", "on"));
	EXPECT_OK(display_check_rows(display, &self->picture, attr_text(display, "active_rows")));
	EXPECT_EQ(sim_state(sim, "booster"), attr_number(display, "booster"));
	EXPECT_EQ(sim_state(sim, "lcd_supply"), attr_number(display, "lcd_supply_microvolts"));
}

TEST_HARNESS_MAIN
