// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading works with any number of dummy bytes. Where it cannot work, the driver says so and
 * leaves the display alone. The debugfs file "observations" reports what the chip did.
 *
 * vm-overlays: selftests/guest/boards/reading.dtso
 * vm-append: fbcon=map:9
 */
#include <fnmatch.h>
#include <sys/wait.h>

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

DISPLAY_FIXTURE(swapped_bytes);
WITH(swapped_bytes, even_dummies, rd_grey_spi, "ram_dummies=4");

/* The first slices hold words of ones and of zeros, which read the same with swapped bytes. */
TEST_F(swapped_bytes, are_noticed_after_a_row_of_blocks)
{
	struct display *display = &self->display;

	display_noise(display, &self->picture, 1);
	for (int x = 0; x < display->width; x++)
		*picture_at(&self->picture, x, 0) = x & 8 ? WHITE : BLACK;
	ASSERT_OK(display_show(display, &self->picture));
	ASSERT_OK(attr_write(display, "watch_interval_ms", "100"));
	usleep(3000000);
	EXPECT_ATTR("ok", "link_state");
	EXPECT_OK(display_check(display, &self->picture));
}

DISPLAY_FIXTURE(status);
WITH(status, late, rd_grey_spi, "status_delay=2 dummy_word=0x2a2a");

TEST_F(status, that_makes_no_sense_is_unusable_but_resets_are_a_failure)
{
	struct display *display = &self->display;

	ASSERT_OK(attr_write(display, "watch_interval_ms", "500"));
	usleep(3000000);
	EXPECT_ATTR("read-unusable", "link_state");

	ASSERT_OK(sim_write(&display->sim, "status_delay", "0"));
	EXPECT_ATTR("ok", "self_test");
	usleep(1000000);
	EXPECT_ATTR("ok", "link_state");

	/* A reset falls midway between each two checks. */
	for (int i = 0; i < 6; i++) {
		ASSERT_OK(sim_clear(&display->sim));
		ASSERT_OK(sim_wait_counter(&display->sim, "transfers", 1));
		usleep(250000);
		ASSERT_OK(sim_fault(&display->sim, "reset"));
	}
	EXPECT_ATTR("failing", "link_state");
}

DISPLAY_FIXTURE(glimpsed, const char *state;);
WITH(glimpsed, twice_in_noise, rd_wrong_spi, "fault=noise spared_reads=5", .state = "wrong-chip");
WITH(glimpsed, rarely_in_noise, rd_wrong_spi, "fault=noise spared_reads=40", .state = "wrong-chip");
WITH(glimpsed, once, rd_wrong_spi, "fault=miso1 spared_reads=1000", .state = "wrong-chip");
/* This is the right chip. Its first reply, of nothing but dummy bytes, stands for a fluke. */
#define FLUKE	"fault=noise spared_reads=1000 status_dummies=9 dummy_word=0x8760"
WITH(glimpsed, by_chance, rd_grey_spi, FLUKE, .state = "read-unusable");

TEST_F(glimpsed, code_of_another_chip_counts_unless_noise_explains_it)
{
	bool wrong = !strcmp(variant->state, "wrong-chip");

	EXPECT_ATTR(variant->state, "link_state");
	EXPECT_EQ(wrong, !events_count(&self->display, "booster=+"));
}

DISPLAY_FIXTURE(absent);
ON_BOARD(absent, rd_grey_spi);

TEST_F(absent, chip_does_not_answer_through_a_bus_error)
{
	struct sim *sim = &self->display.sim;
	struct klog log;

	ASSERT_OK(klog_start(&log));
	ASSERT_OK(sim_cut_power(sim));
	for (int skip = 0; skip < 4; skip++) {
		ASSERT_OK(sim_fail(sim, skip, 1, 0));
		EXPECT_ATTR("no-answer", "self_test");
		/* After a failed write the driver restarts the chip. */
		usleep(500000);
	}
	EXPECT_EQ(0, klog_count(&log, "unusable"));
	klog_stop(&log);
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
OBSERVES(two_counts_fit, rd_grey_spi, "ram_dummies=3", "1 3 ? no ?");
OBSERVES(late_status, rd_grey_spi, "status_delay=2 dummy_word=0x2a2a", "? 5 ? no ?");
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

#define OBSERVATIONS	"/sys/kernel/debug/hd667xx/*/observations"

DISPLAY_FIXTURE(unclear_duty);
WITH(unclear_duty, late_status, rd_large_spi, "allow_experiments status_delay=2 dummy_word=0x2a2a");

TEST_F(unclear_duty, comes_with_the_highest_rows)
{
	EXPECT_EQ(0, system("grep -q 'highest row 42 with 10000, 42 with 11111' " OBSERVATIONS));
}

DISPLAY_FIXTURE(lost_strobe);
WITH(lost_strobe, last_half_rs, rd_large_i80, "allow_experiments");
WITH(lost_strobe, first_half_rs, rd_large_i80, "allow_experiments first_half_rs");

TEST_F(lost_strobe, in_the_duty_experiment_changes_nothing)
{
	struct display *display = &self->display;
	struct sim *sim = &display->sim;
	long output, screen;
	pid_t reader;

	ASSERT_OK(attr_write(display, "active_rows", "64"));
	output = sim_state(sim, "r01");
	screen = sim_state(sim, "r0d");
	reader = fork();
	if (!reader)
		_exit(!observe(display));

	while (sim_state(sim, "r01") == output && !waitpid(reader, NULL, WNOHANG))
		usleep(5000);
	usleep(10000);
	EXPECT_EQ(0, sim_state(sim, "display"));
	EXPECT_EQ(131 << 8, sim_state(sim, "r0d"));
	ASSERT_OK(sim_lose(sim, 0));
	waitpid(reader, NULL, 0);

	EXPECT_EQ(SIM_FIRED, sim_disarm(sim));
	EXPECT_EQ(output, sim_state(sim, "r01"));
	EXPECT_EQ(screen, sim_state(sim, "r0d"));
	EXPECT_EQ(1, sim_state(sim, "display"));
}

TEST_HARNESS_MAIN
