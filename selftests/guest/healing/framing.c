// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading works with any number of dummy bytes. Where it cannot work, the driver says so and
 * leaves the display alone. The debugfs file "observations" reports what the chip did.
 *
 * vm-overlays: selftests/guest/boards/reading.dtso
 * vm-append: fbcon=map:9
 */
#include <fnmatch.h>

#include "fixture.h"
#include "power.h"

#define EXPECT_ATTR(want, name)	EXPECT_STREQ(want, attr_text(&self->display, name))

#define WITH(fixture, label, id, switches, ...) \
	ON_BOARD_AS(fixture, label, id, .interpretations = switches, __VA_ARGS__)

/* After a few health checks, more of them must write nothing to the picture or the registers. */
static void expect_quiet_checks(struct __test_metadata *_metadata, struct display *display,
				struct sim_image *picture)
{
	struct sim *sim = &display->sim;

	display_noise(display, picture, 1);
	ASSERT_OK(display_show(display, picture));
	ASSERT_OK(sim_clear(sim));
	ASSERT_OK(attr_write(display, "watch_interval_ms", "500"));
	usleep(1900000);
	EXPECT_EQ(0, sim_counter(sim, "display_offs"));
	ASSERT_OK(sim_clear(sim));
	usleep(3000000);
	EXPECT_LT(0, sim_counter(sim, "transfers"));
	if (attr_exists(display, "device_code")) {
		EXPECT_EQ(0, sim_counter(sim, "repeated_writes"));
		EXPECT_EQ(0, sim_counter(sim, "ram_writes"));
	} else {
		/* The driver looks for an HD66724/5 in hidden cells, far fewer than a picture. */
		EXPECT_GT(picture->width * picture->height / 8, sim_counter(sim, "ram_writes"));
	}
	EXPECT_OK(display_check(display, picture));
}

DISPLAY_FIXTURE(dummies, const char *code;);
WITH(dummies, none, rd_grey_i2c, "status_dummies=0 ram_dummies=0", .code = "0750");
WITH(dummies, more, rd_color_3wire, "status_dummies=2 ram_dummies=8", .code = "8760");
WITH(dummies, fewer_and_moving, rd_large_spi, "ram_dummies=3 read_moves_address", .code = "0753");
WITH(dummies, like_another_code, rd_grey_spi, "status_dummies=2 dummy_word=0x8760", .code = "0750");
WITH(dummies, mono_fewer, rd_mono_spi, "ram_dummies=1", .code = "");
WITH(dummies, mono_more, rd_mono_spi, "ram_dummies=5", .code = "");

TEST_F(dummies, do_not_disturb_reading)
{
	struct display *display = &self->display;

	EXPECT_ATTR("ok", "link_state");
	EXPECT_ATTR(variant->code, "device_code");
	expect_quiet_checks(_metadata, display, &self->picture);
	EXPECT_ATTR("ok", "link_state");

	ASSERT_OK(sim_scramble_ram(&display->sim, 1));
	EXPECT_OK(display_wait(display, &self->picture));
	EXPECT_ATTR("ok", "self_test");
	ASSERT_OK(sim_fault(&display->sim, "bad-ram -1"));
	EXPECT_ATTR("bad-ram", "self_test");
}

DISPLAY_FIXTURE(wrong);
WITH(wrong, no_dummies, rd_wrong_i2c, "status_dummies=0");
WITH(wrong, two_dummies, rd_wrong_spi, "status_dummies=2");
WITH(wrong, dummies_like_our_code, rd_wrong_i2c, "status_dummies=2 dummy_word=0x8760");

TEST_F(wrong, chip_stays_off)
{
	EXPECT_ATTR("wrong-chip", "link_state");
	EXPECT_ATTR("0750", "device_code");
	EXPECT_EQ(0, events_count(&self->display, "booster=+"));
}

DISPLAY_FIXTURE(outage);
ON_BOARD(outage, rd_wrong_i2c);

/* Binding makes the driver forget the chip, and the outage moves across its reads of the ID. */
TEST_F(outage, does_not_hide_a_wrong_chip)
{
	struct sim *sim = &self->display.sim;

	for (int count = 2; count <= 6; count += 4) {
		for (int skip = 0; skip < 5; skip++) {
			ASSERT_OK(sim_unbind(sim));
			ASSERT_OK(sim_fail(sim, skip, count, 0));
			ASSERT_OK(sim_bind(sim));
			ASSERT_OK(display_find(&self->display));
			usleep(1500000);
			ASSERT_OK(sim_stop_failing(sim));
			EXPECT_ATTR("wrong-chip", "link_state");
			ASSERT_EQ(0, events_count(&self->display, "booster=+"));
		}
	}
}

DISPLAY_FIXTURE(senseless);
WITH(senseless, i2c_noise, rd_color_i2c, "fault=noise");
WITH(senseless, i2c_refused, rd_color_i2c, "fault=refuse-reads");
WITH(senseless, spi_late_code, rd_grey_spi, "status_dummies=9");
WITH(senseless, spi_late_ram, rd_grey_spi, "ram_dummies=99");
WITH(senseless, mono_noise, rd_mono_i80, "fault=noise");

TEST_F(senseless, reads_are_unusable_and_the_display_works)
{
	struct display *display = &self->display;

	expect_quiet_checks(_metadata, display, &self->picture);
	EXPECT_ATTR("read-unusable", "link_state");
	EXPECT_ATTR("read-unusable", "self_test");
	EXPECT_OK(display_check(display, &self->picture));

	ASSERT_OK(sim_choose_interpretations(&display->sim,
					     "fault=mend status_dummies=1 ram_dummies=5"));
	EXPECT_ATTR("ok", "self_test");
	EXPECT_ATTR("ok", "link_state");
}

#define OPPOSITE	"allow_experiments read_moves_address duty_code_11111 "
#define ALL_UNKNOWN	"? ? ? ? ?"

/* @values has one word for each line of the file, and "?" for "unknown (reason)". */
DISPLAY_FIXTURE(observations, const char *values;);
#define OBSERVES(label, id, switches, words) \
	WITH(observations, label, id, switches, .values = words)
OBSERVES(spi, rd_large_spi, "", "1 5 ? no 10000");
OBSERVES(spi_opposite, rd_large_spi, OPPOSITE "status_dummies=2 ram_dummies=4", "2 4 ? yes 11111");
OBSERVES(i2c, rd_color_i2c, "status_dummies=0", "0 5 ? no ?");
OBSERVES(code_in_dummies, rd_color_i2c, "status_dummies=2 dummy_word=0x8760", "2 5 ? no ?");
OBSERVES(narrow, rd_large_i80, "allow_experiments", "? 2 count no 10000");
OBSERVES(narrow_opposite, rd_large_i80, OPPOSITE "zero_window", "? 2 window yes 11111");
OBSERVES(first_half_rs, rd_grey_i80, "allow_experiments first_half_rs", "? 2 count no ?");
OBSERVES(mono, rd_mono_i80, "", "? 1 ? yes ?");
OBSERVES(text, rd_text_spi, "ram_dummies=3", "? 3 ? yes ?");
OBSERVES(noise, rd_large_i80, "fault=noise", ALL_UNKNOWN);
OBSERVES(write_only, rd_blind_spi, "", ALL_UNKNOWN);

/* The values up to the first line that is out of place. The result is valid until the next call. */
static const char *observe(const struct display *display)
{
	static const char *const names[] = {
		"status_dummy_bytes", "ram_dummy_bytes", "zero_counter", "read_moves_address",
		"duty_code_132",
	};
	static char values[512];
	char path[256], name[32], value[80];
	FILE *file;
	int len = 0;

	snprintf(path, sizeof(path), "/sys/kernel/debug/hd667xx/%s/observations", display->name);
	file = fopen(path, "r");
	if (!file)
		return "no such file";

	*values = '\0';
	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		if (fscanf(file, " %31[^:]: %79[^\n]", name, value) != 2 || strcmp(name, names[i]))
			break;
		len += sprintf(values + len, "%s%s", i ? " " : "",
			       fnmatch("unknown (?*)", value, 0) ? value : "?");
	}
	fclose(file);
	return values;
}

TEST_F(observations, tell_what_the_chip_did_and_change_nothing)
{
	struct display *display = &self->display;
	struct sim *sim = &display->sim;
	long rows = sim_state(sim, "rows"), drive = sim_state(sim, "drive");

	if (*display->card) {
		display_noise(display, &self->picture, 1);
		ASSERT_OK(display_draw(display, &self->picture));
	}
	ASSERT_OK(sim_read_panel(sim, &self->picture));
	ASSERT_OK(sim_clear(sim));

	EXPECT_STREQ(variant->values, observe(display));
	EXPECT_OK(display_check_panel(display, &self->picture));
	EXPECT_EQ(rows, sim_state(sim, "rows"));
	EXPECT_EQ(drive, sim_state(sim, "drive"));
	EXPECT_EQ(0, events_count(display, "booster"));

	ASSERT_OK(attr_write(display, "power_state", "sleep"));
	EXPECT_STREQ(ALL_UNKNOWN, observe(display));
	EXPECT_EQ(1, sim_state(sim, "sleep"));
}

TEST_HARNESS_MAIN
