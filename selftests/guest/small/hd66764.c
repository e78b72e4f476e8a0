// SPDX-License-Identifier: GPL-2.0-only
/*
 * The HD66764's registers and limits, and its DRM panel behind a host's display pipeline.
 *
 * vm-overlays: selftests/guest/boards/hd66764.dtso
 * vm-sample: leaks
 */
#include <sys/mman.h>

#include "fixture.h"
#include "power.h"

#define SET(name, ...)	attr_write(&self->display, name, __VA_ARGS__)
#define TEXT(name)	attr_text(&self->display, name)
#define STATE(key)	sim_state(&self->display.sim, key)

DISPLAY_FIXTURE(supply);
ON_BOARD(supply, rows_3v0);
ON_BOARD(supply, rows_3v6);
ON_BOARD(supply, rows_1v8);
ON_BOARD(supply, rows_vci);

/* The emulator itself records any level that is too high. */
TEST_F(supply, starts_asleep_with_defaults_that_work)
{
	EXPECT_EQ(POWER_SLEEP, chip_power_state(&self->display));
	EXPECT_STREQ("sleep", TEXT("power_state"));
	EXPECT_EQ(0, events_count(&self->display, "display=1"));

	ASSERT_OK(SET("power_state", "on"));
	EXPECT_EQ(POWER_ON, chip_power_state(&self->display));
	EXPECT_LE(4500000, STATE("vlout1"));
	EXPECT_LE(17000000, STATE("lcd_supply"));
	EXPECT_LE(STATE("lcd_supply") * 3 / 4, STATE("vreg2"));
	EXPECT_EQ(STATE("lcd_supply"), attr_number(&self->display, "lcd_supply_microvolts"));
	EXPECT_EQ(130, STATE("bias_tenths"));
	EXPECT_EQ(0, STATE("start1"));
	EXPECT_EQ(175, STATE("end1"));
	EXPECT_EQ(0, STATE("split"));
}

static bool display_is_on(void *sim)
{
	return sim_state(sim, "display") && sim_state(sim, "lcd_supply");
}

/*
 * The emulator checks the word that starts the boosters against the other registers as
 * they are at that moment.
 */
TEST_F(supply, refresh_starts_the_boosters_last)
{
	struct sim *sim = &self->display.sim;
	long vlout1;

	ASSERT_OK(SET("power_state", "on"));
	ASSERT_OK(SET("repair_interval_ms", "500"));
	vlout1 = STATE("vlout1");
	for (int round = 0; round < 16; round++) {
		if (round) {
			ASSERT_OK(sim_scramble(sim, round));
		} else {
			ASSERT_OK(sim_cut_power(sim));
			ASSERT_OK(sim_restore_power(sim));
		}
		sleep(1);
		ASSERT_OK(wait_until(display_is_on, sim));
		ASSERT_EQ(vlout1, STATE("vlout1"));
		ASSERT_EQ(0, sim_broken(sim));
	}
}

static bool offered(const struct display *display, const char *name, int value)
{
	char file[64], list[128], word[16];

	snprintf(file, sizeof(file), "%s_available", name);
	snprintf(list, sizeof(list), " %s ", attr_text(display, file));
	snprintf(word, sizeof(word), " %d ", value);
	return strstr(list, word);
}

TEST_F(supply, takes_what_it_offers_and_refuses_the_rest)
{
	static const struct {
		const char *file, *key;
		int count, values[10];
	} choices[] = {
		{ "booster", "booster", 10, { 2, 3, 4, 5, 6, 7, 8, 9, 10, 12 } },
		{ "reference_multiplier", "multiplier", 10,
		  { 4, 6, 8, 9, 10, 12, 15, 16, 20, 25 } },
		{ "booster_first_stage", "first_stage", 2, { 2, 3 } },
		{ "booster_input", "input_percent", 4, { 68, 76, 83, 92 } },
	};
	struct display *display = &self->display;
	int taken = 0, refused = 0;
	uint32_t seed = 1;

	ASSERT_OK(SET("power_state", "on"));
	for (int i = 0; i < 120; i++) {
		typeof(*choices) *choice = &choices[seeded(&seed, ARRAY_SIZE(choices))];
		int value = choice->values[seeded(&seed, choice->count)];
		long before = STATE(choice->key);
		bool safe;

		if (!attr_exists(display, choice->file))
			continue;
		if (!seeded(&seed, 3)) {
			SET(choice->file, "auto");
			continue;
		}
		safe = offered(display, choice->file, value);
		ASSERT_EQ(safe, !SET(choice->file, "%d", value)) {
			TH_LOG("%s=%d", choice->file, value);
		}
		ASSERT_EQ(safe ? value : before, STATE(choice->key));
		ASSERT_EQ(0, sim_broken(&display->sim));
		ASSERT_EQ(1, STATE("display"));
		taken += safe;
		refused += !safe;
	}
	EXPECT_LT(5, taken);
	EXPECT_LT(5, refused);
}

DISPLAY_FIXTURE(registers);
ON_BOARD(registers, rows_3v0);

TEST_F(registers, every_field_reaches_the_chip)
{
	static const struct {
		const char *file, *text, *key;
		long value;
	} fields[] = {
		{ "bias", "1/2", "bias_tenths", 20 },
		{ "bias", "1/4", "bias_tenths", 40 },
		{ "bias", "1/8", "bias_tenths", 80 },
		{ "bias", "1/12", "bias_tenths", 120 },
		{ "booster_clock", "1", "booster_clock", 1 },
		{ "booster_clock", "3", "booster_clock", 3 },
		{ "booster_first_clock", "2", "first_clock", 2 },
		{ "amplifier_current", "low", "amplifier", 1 },
		{ "amplifier_current", "high", "amplifier", 3 },
		{ "booster_input", "76", "vlout1", 4560000 },
		{ "booster", "6", "lcd_supply", 13680000 },
		{ "reference_multiplier", "9", "vreg2", 9900000 },
		{ "common_reverse", "1", "common_reverse", 1 },
	};

	ASSERT_OK(SET("power_state", "on"));
	for (int i = 0; i < ARRAY_SIZE(fields); i++) {
		ASSERT_OK(SET(fields[i].file, "%s", fields[i].text));
		EXPECT_EQ(fields[i].value, STATE(fields[i].key));
		EXPECT_STREQ(fields[i].text, TEXT(fields[i].file));
	}
}

TEST_F(registers, each_limit_is_a_range_error)
{
	ASSERT_OK(SET("power_state", "on"));
	ASSERT_OK(SET("booster_input", "83"));
	ASSERT_OK(SET("booster", "8"));
	ASSERT_OK(SET("reference_multiplier", "16"));
	ASSERT_OK(sim_clear(&self->display.sim));

	/* VLOUT1 at 5.52 V; VREG2 at 22 V above a VLCD of 19.92; VLCD below VREG2. */
	EXPECT_EQ(-ERANGE, SET("booster_input", "92"));
	EXPECT_EQ(-ERANGE, SET("reference_multiplier", "20"));
	EXPECT_EQ(-ERANGE, SET("booster", "6"));
	EXPECT_EQ(-ERANGE, SET("booster", "12"));
	EXPECT_EQ(-EINVAL, SET("booster", "11"));
	EXPECT_EQ(-EINVAL, SET("bias", "1/5"));
	EXPECT_NE(0, sim_set_voltage(&self->display.sim, "vcc", 3400000));
	EXPECT_NE(0, sim_set_voltage(&self->display.sim, "vcc", 2500000));
	EXPECT_EQ(0, sim_counter(&self->display.sim, "bytes"));
}

TEST_F(registers, vsh_stays_within_its_limit)
{
	ASSERT_OK(SET("power_state", "on"));
	ASSERT_OK(SET("reference_multiplier", "15"));
	EXPECT_EQ(-ERANGE, SET("bias", "1/2"));
	ASSERT_OK(SET("bias", "1/4"));

	/* VSH is 2 x 16.5 V over a bias divider of 6.02 steps, and then of 5.99. */
	ASSERT_OK(SET("contrast", "94"));
	EXPECT_LT(5480000, STATE("vsh"));
	EXPECT_EQ(-ERANGE, SET("contrast", "95"));

	/* An automatic multiplier drops to keep VSH within the limit. */
	ASSERT_OK(SET("reference_multiplier", "auto"));
	ASSERT_OK(SET("bias", "1/2"));
	ASSERT_OK(SET("contrast", "127"));
	EXPECT_EQ(6, STATE("multiplier"));
	EXPECT_GE(5500000, STATE("vsh"));
}

DISPLAY_FIXTURE(offset);
ON_BOARD(offset, rows_offset);

TEST_F(offset, moves_the_screens_and_keeps_the_duty)
{
	ASSERT_OK(SET("power_state", "on"));
	EXPECT_FALSE(attr_exists(&self->display, "segment_offset"));
	EXPECT_EQ(40, STATE("start1"));
	EXPECT_EQ(139, STATE("end1"));
	EXPECT_EQ(100, STATE("bias_tenths"));

	ASSERT_OK(SET("active_rows", "0-9,90-99"));
	ASSERT_OK(SET("common_offset", "76"));
	EXPECT_EQ(76, STATE("start1"));
	EXPECT_EQ(175, STATE("end2"));
	EXPECT_EQ(-EINVAL, SET("common_offset", "77"));
}

TEST_F(registers, screens_move_without_ever_overlapping)
{
	static const char *const bands[] = {
		"0-9,20-29", "100-119,160-175", "0-3,4-7", "150-175", "10-40,90-91", "0-23",
		"0-175",
	};
	static const char *const bad[] = { "177", "0-176", "9-3", "0-9,9-30", "40-50,0-9", "0" };

	ASSERT_OK(SET("power_state", "on"));
	for (int i = 0; i < ARRAY_SIZE(bands); i++) {
		char seen[32];

		ASSERT_OK(SET("active_rows", "%s", bands[i]));
		snprintf(seen, sizeof(seen), STATE("split") ? "%ld-%ld,%ld-%ld" : "%ld-%ld",
			 STATE("start1"), STATE("end1"), STATE("start2"), STATE("end2"));
		EXPECT_STREQ(bands[i], seen);
	}
	for (int i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_EQ(-EINVAL, SET("active_rows", "%s", bad[i]));

	EXPECT_EQ(8, STATE("booster"));
	ASSERT_OK(SET("active_rows", "24"));
	EXPECT_EQ(4, STATE("booster"));
	EXPECT_EQ(40, STATE("bias_tenths"));
}

#define POWER_UP	"booster=+ clocked=1 display=1 backlight=+"
#define POWER_DOWN	"backlight=0 display=0 clocked=0 booster=0"

FIXTURE(panel) {
	struct display display;
	char card[48];
	struct kms kms;
	struct kms_buffer buffer;
};

#define PIPELINE	"/sys/bus/platform/devices/rows_panel.pipeline"

static bool find_card(void *card)
{
	return device_probed(PIPELINE) &&
	       !file_find(stpcpy(card, "/dev/dri/"), 16, PIPELINE "/drm/card*");
}

FIXTURE_SETUP(panel)
{
	ASSERT_OK(display_plug(&self->display, "rows_panel"));
	ASSERT_OK(wait_until(find_card, self->card));
	ASSERT_OK(kms_open(&self->kms, self->card));
	self->buffer.format = DRM_FORMAT_XRGB8888;
	ASSERT_OK(kms_buffer_create(&self->kms, &self->buffer));
}

FIXTURE_TEARDOWN(panel)
{
	int broken_rules;

	/* The kernel's panel bridge frees its connector even under a card that is in use. */
	munmap(self->buffer.map, self->buffer.size);
	kms_close(&self->kms);
	broken_rules = display_unplug(&self->display);
	EXPECT_EQ(0, broken_rules);
}

TEST_F(panel, pipeline_powers_it_up_and_down_in_order)
{
	struct display *display = &self->display;

	EXPECT_EQ(128, self->kms.mode.hdisplay);
	EXPECT_EQ(160, self->kms.mode.vdisplay);
	EXPECT_EQ(60, self->kms.mode.vrefresh);
	EXPECT_EQ(POWER_SLEEP, chip_power_state(display));

	ASSERT_OK(sim_clear(&display->sim));
	ASSERT_OK(kms_show(&self->kms, &self->buffer));
	EXPECT_EQ(159, STATE("end1"));
	EXPECT_EQ(120, STATE("bias_tenths"));
	ASSERT_OK(kms_dpms(&self->kms, false));
	EXPECT_EQ(POWER_SLEEP, chip_power_state(display));
	ASSERT_OK(kms_dpms(&self->kms, true));
	EXPECT_TRUE(events_in_order(display, POWER_UP " " POWER_DOWN " " POWER_UP));
}

TEST_F(panel, deeper_of_sysfs_and_pipeline_wins)
{
	struct display *display = &self->display;

	ASSERT_OK(SET("power_state", "on"));
	ASSERT_OK(SET("reinit", "1"));
	EXPECT_EQ(POWER_SLEEP, chip_power_state(display));
	ASSERT_OK(SET("power_state", "sleep"));
	ASSERT_OK(kms_show(&self->kms, &self->buffer));
	EXPECT_EQ(POWER_SLEEP, chip_power_state(display));
	ASSERT_OK(SET("power_state", "on"));
	EXPECT_EQ(POWER_ON, chip_power_state(display));
}

TEST_F(panel, failed_enable_heals)
{
	ASSERT_OK(sim_fail(&self->display.sim, 0, 2, 0));
	ASSERT_OK(kms_show(&self->kms, &self->buffer));
	EXPECT_OK(chip_wait_power_state(&self->display, POWER_ON));
}

TEST_HARNESS_MAIN
