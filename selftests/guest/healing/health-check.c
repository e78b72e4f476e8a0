// SPDX-License-Identifier: GPL-2.0-only
/*
 * The health check (watch_interval_ms): the driver reads the chip, and rewrites it if
 * anything is wrong. canary.c covers resets that a later write could hide.
 *
 * vm-overlays: selftests/guest/boards/reading.dtso
 * vm-append: fbcon=map:9
 * vm-timeout: 6000
 */
#include <fcntl.h>
#include <poll.h>

#include "cells.h"
#include "fixture.h"
#include "power.h"

/* Far longer than a full rewrite takes, so that the checks can be counted by the clock. */
#define INTERVAL_MS	2000
#define CHECK_BYTES	64

struct checked {
	struct display *display;
	struct sim_image panel;
};

static void start(struct __test_metadata *_metadata, struct checked *checked)
{
	struct display *display = checked->display;

	if (*display->card) {
		display_noise(display, &checked->panel, 1);
		ASSERT_OK(display_draw(display, &checked->panel));
	} else {
		ASSERT_OK(cells_print(display, "\fone\ntwo\nthree"));
	}
	ASSERT_OK(sim_read_panel(&display->sim, &checked->panel));
	ASSERT_OK(attr_write(display, "watch_interval_ms", "%d", INTERVAL_MS));
	ASSERT_OK(sim_clear(&display->sim));
}

/* Returns between two checks. */
static void await_checks(struct __test_metadata *_metadata, struct checked *checked, int count)
{
	struct sim *sim = &checked->display->sim;

	while (count--) {
		long before = sim_counter(sim, "transfers");

		ASSERT_OK(sim_wait_counter(sim, "transfers", before + 1));
		usleep(INTERVAL_MS * 1000 / 3);
	}
}

static int upset_chip(const struct sim *sim, int kind)
{
	if (kind == 0)
		return cells_power_cycle(sim);
	return kind == 1 ? sim_fault(sim, "reset") : sim_scramble(sim, 1);
}

DISPLAY_FIXTURE(check);
ON_BOARD(check, rd_grey_spi);
ON_BOARD(check, rd_color_3wire);
ON_BOARD(check, rd_grey_i2c);
ON_BOARD(check, rd_color_i2c);
ON_BOARD(check, rd_large_spi);
ON_BOARD(check, rd_grey_i80);
ON_BOARD(check, rd_color_m68);
ON_BOARD(check, rd_mono_spi);
ON_BOARD(check, rd_mono_i80);
ON_BOARD(check, rd_text_spi);

TEST_F(check, is_cheap_and_detects_a_power_cut_or_a_reset)
{
	struct checked checked = { .display = &self->display };
	struct sim *sim = &self->display.sim;
	long most = 0;

	start(_metadata, &checked);
	for (int i = 0; i < 8; i++) {
		await_checks(_metadata, &checked, 1);
		if (sim_counter(sim, "bytes") > most)
			most = sim_counter(sim, "bytes");
		EXPECT_EQ(0, sim_counter(sim, "ram_writes"));
		ASSERT_OK(sim_clear(sim));
	}
	TH_LOG("a check costs at most %ld bytes", most);
	EXPECT_GE(CHECK_BYTES, most);

	for (int kind = 0; kind < 3; kind++) {
		ASSERT_OK(upset_chip(sim, kind));
		await_checks(_metadata, &checked, 1);
		EXPECT_OK(display_check_panel(&self->display, &checked.panel));
		await_checks(_metadata, &checked, 1);
	}
	EXPECT_STREQ("ok", attr_text(&self->display, "link_state"));

	ASSERT_OK(attr_write(&self->display, "watch_interval_ms", "0"));
	ASSERT_OK(sim_clear(sim));
	usleep(3 * INTERVAL_MS * 1000);
	EXPECT_EQ(0, sim_counter(sim, "bytes"));
}

/* @pass is the number of checks that it takes to read all of the RAM. */
DISPLAY_FIXTURE(ram, int pass;);
ON_BOARD(ram, rd_grey_spi, .pass = 128 * 6);
ON_BOARD(ram, rd_color_m68, .pass = 80 * 5);
ON_BOARD(ram, rd_mono_spi, .pass = 4 * 6);
ON_BOARD(ram, rd_text_spi, .pass = 35);

static void run_pass(struct __test_metadata *_metadata, struct display *display, int checks)
{
	ASSERT_OK(attr_write(display, "watch_interval_ms", "100"));
	usleep((checks + 2) * 115000);
	ASSERT_OK(attr_write(display, "watch_interval_ms", "3600000"));
	usleep(INTERVAL_MS * 1000);
}

TEST_F_TIMEOUT(ram, heals_within_one_pass, 1000)
{
	struct checked checked = { .display = &self->display };
	struct sim *sim = &self->display.sim;

	start(_metadata, &checked);
	ASSERT_OK(sim_scramble_ram(sim, 1));
	run_pass(_metadata, &self->display, variant->pass);
	EXPECT_OK(display_check_panel(&self->display, &checked.panel));
	EXPECT_EQ(0, events_count(&self->display, "display"));
}

TEST_F(ram, heals_from_every_upset_at_the_next_check)
{
	struct checked checked = { .display = &self->display };

	start(_metadata, &checked);
	for (int seed = 1; seed <= 7; seed++) {
		ASSERT_OK(sim_scramble_ram(&self->display.sim, seed));
		await_checks(_metadata, &checked, 1);
		EXPECT_STREQ("ok", attr_text(&self->display, "link_state"));
		ASSERT_OK(display_check_panel(&self->display, &checked.panel))
			TH_LOG("after upset %d", seed);
		await_checks(_metadata, &checked, 1);
	}
}

DISPLAY_FIXTURE(word);
ON_BOARD(word, rd_grey_i2c);

TEST_F(word, that_is_wrong_heals_without_a_flicker)
{
	struct checked checked = { .display = &self->display };
	struct sim *sim = &self->display.sim;

	start(_metadata, &checked);
	ASSERT_OK(sim_fault(sim, "flip 17"));
	ASSERT_OK(sim_read_panel(sim, &self->picture));
	ASSERT_EQ(1, sim_image_differences(&checked.panel, &self->picture));
	run_pass(_metadata, &self->display, 12);
	EXPECT_OK(display_check_panel(&self->display, &checked.panel));
	EXPECT_EQ(1, sim_counter(sim, "changes"));
	EXPECT_EQ(0, events_count(&self->display, "display"));
}

DISPLAY_FIXTURE(bad_ram, int pass; const char *one_cell;);
ON_BOARD(bad_ram, rd_grey_spi, .pass = 128 * 6, .one_cell = "bad-ram 17");
ON_BOARD(bad_ram, rd_mono_spi, .pass = 4 * 5, .one_cell = "bad-ram 177");

/* Returns how many RAM writes a full rewrite takes. */
static long break_ram(struct __test_metadata *_metadata, struct display *display,
		      struct sim_image *picture, const char *fault)
{
	long writes;

	/* Bad RAM holds bit 0 of a word high. A white grid needs that bit low in every word. */
	display_noise(display, picture, 1);
	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			if (y % 8 == 0 || x % 8 == 0 || x % 8 == 7)
				*picture_at(picture, x, y) = WHITE;
	ASSERT_OK(display_show(display, picture));

	ASSERT_OK(sim_fault(&display->sim, fault));
	ASSERT_OK(sim_clear(&display->sim));
	ASSERT_OK(attr_write(display, "reinit", "1"));
	writes = sim_counter(&display->sim, "ram_writes");
	ASSERT_OK(sim_clear(&display->sim));
	return writes;
}

static int wrong_pixels(const struct display *display, const struct sim_image *picture)
{
	struct sim_image want, panel;

	display_expect(display, picture, &want);
	return sim_read_panel(&display->sim, &panel) ?: sim_image_differences(&want, &panel);
}

TEST_F_TIMEOUT(bad_ram, in_one_cell_is_no_failure_and_costs_one_rewrite_a_pass, 1000)
{
	struct display *display = &self->display;
	long rewrite = break_ram(_metadata, display, &self->picture, variant->one_cell);
	struct pollfd link_state = { .events = POLLPRI };
	const int passes = 4;
	char text[512];

	ASSERT_EQ(1, wrong_pixels(display, &self->picture));
	snprintf(text, sizeof(text), "%s/link_state", display->sim.device);
	link_state.fd = open(text, O_RDONLY);
	ASSERT_LT(0, read(link_state.fd, text, sizeof(text)));

	/* A change of link_state, however brief, would end the poll. */
	ASSERT_OK(attr_write(display, "watch_interval_ms", "100"));
	EXPECT_EQ(0, poll(&link_state, 1, passes * variant->pass * 100));
	EXPECT_STREQ("ok", attr_text(display, "link_state"));
	EXPECT_LT(0, sim_counter(&display->sim, "ram_writes"));
	/* Once, the driver may write four cells to rule out a wrong count of dummy bytes. */
	EXPECT_GE(passes * rewrite + 4, sim_counter(&display->sim, "ram_writes"));
	EXPECT_EQ(0, events_count(display, "display"));
	close(link_state.fd);
}

TEST_F(bad_ram, everywhere_is_failing_until_the_first_good_check)
{
	struct display *display = &self->display;
	long rewrite = break_ram(_metadata, display, &self->picture, "bad-ram -1");
	struct checked checked = { .display = display };
	struct sim *sim = &display->sim;
	const int checks = 20;

	ASSERT_OK(attr_write(display, "watch_interval_ms", "%d", INTERVAL_MS));
	await_checks(_metadata, &checked, checks);
	EXPECT_STREQ("failing", attr_text(display, "link_state"));
	/* Rewrites back off exponentially: after checks 1, 2, 4, 8 and 16. */
	EXPECT_LE(3 * rewrite, sim_counter(sim, "ram_writes"));
	EXPECT_GE(7 * rewrite, sim_counter(sim, "ram_writes"));

	ASSERT_OK(sim_fault(sim, "mend"));
	for (int check = 0; wrong_pixels(display, &self->picture); check++) {
		ASSERT_GT(checks, check);
		await_checks(_metadata, &checked, 1);
	}
	await_checks(_metadata, &checked, 1);
	EXPECT_STREQ("ok", attr_text(display, "link_state"));
}

DISPLAY_FIXTURE(contrast);
ON_BOARD(contrast, rd_grey_spi);

TEST_F(contrast, of_zero_hides_neither_a_reset_nor_a_power_cut)
{
	struct checked checked = { .display = &self->display };
	struct sim *sim = &self->display.sim;

	start(_metadata, &checked);
	ASSERT_OK(sim_fault(sim, "reset"));
	ASSERT_OK(attr_write(&self->display, "contrast", "0"));
	usleep(INTERVAL_MS * 1000 / 2);
	EXPECT_OK(display_check_panel(&self->display, &checked.panel));

	ASSERT_OK(cells_power_cycle(sim));
	await_checks(_metadata, &checked, 1);
	EXPECT_OK(display_check_panel(&self->display, &checked.panel));
}

/* Reads never give the right value, though the chip receives every write. */
DISPLAY_FIXTURE(bad_reads, const char *fault, *state;);
ON_BOARD_AS(bad_reads, no_miso, rd_grey_spi, .fault = "miso 1", .state = "no-answer");
ON_BOARD_AS(bad_reads, ones, rd_color_i2c, .fault = "miso 1", .state = "read-unusable");
ON_BOARD_AS(bad_reads, bad_ram, rd_grey_spi, .fault = "bad-ram -1", .state = "failing");

TEST_F(bad_reads, neither_flickers_nor_fills_the_log)
{
	struct display *display = &self->display;
	struct sim *sim = &display->sim;
	struct klog log;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(klog_start(&log));
	ASSERT_OK(sim_fault(sim, variant->fault));
	ASSERT_OK(display_draw(display, &self->picture));
	ASSERT_OK(sim_read_panel(sim, &self->picture));
	ASSERT_OK(sim_clear(sim));
	run_pass(_metadata, display, 100);

	EXPECT_EQ(0, sim_counter(sim, "display_offs"));
	EXPECT_OK(display_check_panel(display, &self->picture));
	/* Each write to a bad cell counts as a change, though it changes nothing. */
	if (!strstr(variant->fault, "bad-ram"))
		EXPECT_EQ(0, sim_counter(sim, "changes"));
	EXPECT_EQ(1, klog_count(&log, "hd667xx"));
	/* Seven rewrites, not a hundred. */
	EXPECT_GT(9 * 4160, sim_counter(sim, "ram_writes"));
	EXPECT_STREQ(variant->state, attr_text(display, "link_state"));
	klog_stop(&log);

	/* Once the fault is gone, a reinit clears link_state. */
	ASSERT_OK(sim_fault(sim, "mend"));
	ASSERT_OK(attr_write(display, "reinit", "1"));
	EXPECT_STREQ("ok", attr_text(display, "link_state"));
}

DISPLAY_FIXTURE(absent);
ON_BOARD(absent, rd_grey_spi);
ON_BOARD(absent, rd_mono_spi);

TEST_F(absent, chip_is_restarted_at_the_check_after_its_return)
{
	struct checked checked = { .display = &self->display };
	struct sim *sim = &self->display.sim;

	start(_metadata, &checked);
	ASSERT_OK(sim_cut_power(sim));
	usleep(5 * INTERVAL_MS * 1000 + INTERVAL_MS * 800);
	EXPECT_STREQ("no-answer", attr_text(&self->display, "link_state"));
	ASSERT_OK(sim_restore_power(sim));
	usleep(INTERVAL_MS * 1000 + INTERVAL_MS * 250);
	EXPECT_OK(display_check_panel(&self->display, &checked.panel));
	EXPECT_STREQ("ok", attr_text(&self->display, "link_state"));
}

TEST_HARNESS_MAIN
