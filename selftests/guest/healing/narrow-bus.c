// SPDX-License-Identifier: GPL-2.0-only
/*
 * A narrow parallel bus carries each word in two halves. No datasheet says how a chip
 * counts the four zeros that realign the halves, nor which half gives RS, so the driver
 * must work in all four combinations. lost-writes.c checks the voltages.
 *
 * vm-overlays: selftests/guest/boards/narrow.dtso
 * vm-append: fbcon=map:9
 * vm-timeout: 3000
 */
#include "content.h"
#include "fixture.h"
#include "power.h"

#define CONTRAST	8

/*
 * A third open question: whether a busy chip counts halves. Each way of counting zeros,
 * and each choice of half, is tested with both answers.
 */
#define IGNORES_HALVES		"busy_ignores_halves"

#define EVERY_READING(id) \
	ON_BOARD_AS(narrow, id##_count, id, .interpretations = ""); \
	ON_BOARD_AS(narrow, id##_window, id, .interpretations = "zero_window " IGNORES_HALVES); \
	ON_BOARD_AS(narrow, id##_count_first, id, \
		    .interpretations = "first_half_rs " IGNORES_HALVES); \
	ON_BOARD_AS(narrow, id##_window_first, id, .interpretations = "zero_window first_half_rs")

DISPLAY_FIXTURE(narrow);
EVERY_READING(hd66750s_plain);
EVERY_READING(hd66753_full);
EVERY_READING(hd66760_plain);
EVERY_READING(hd66724_plain);
EVERY_READING(hd66725_full);
EVERY_READING(hd66725_text);
EVERY_READING(hd66705u_plain);
EVERY_READING(hd66705u_full);

struct wanted {
	struct display *display;
	int content;
};

static int draw(struct wanted *wanted)
{
	return attr_write(wanted->display, "contrast", "%d", CONTRAST) ?:
	       content_draw(wanted->display, ++wanted->content);
}

static bool shown(void *arg)
{
	struct wanted *wanted = arg;
	const struct sim *sim = &wanted->display->sim;

	return chip_power_state(wanted->display) == POWER_ON &&
	       sim_state(sim, "contrast") == CONTRAST &&
	       content_shown(wanted->display, wanted->content);
}

/* Leaves the periodic refresh off, and its last run complete. */
static int refresh_until(struct display *display, bool (*done)(void *arg), void *arg)
{
	return attr_write(display, "repair_interval_ms", "100") ?: wait_until(done, arg) ?:
	       attr_write(display, "repair_interval_ms", "0") ?: sim_wait_quiet(&display->sim, 300);
}

static bool ram_was_written(void *sim)
{
	return sim_counter(sim, "ram_writes");
}

TEST_F_TIMEOUT(narrow, draws_wakes_and_refreshes, 600)
{
	struct display *display = &self->display;
	struct wanted wanted = { .display = display };
	struct sim *sim = &display->sim;

	ASSERT_OK(draw(&wanted));
	ASSERT_TRUE(shown(&wanted));

	for (enum power_state power = POWER_SLEEP; power <= POWER_STANDBY; power++) {
		ASSERT_OK(attr_write(display, "power_state", "%s", power_state_names[power]));
		EXPECT_EQ(power, chip_power_state(display));
		ASSERT_OK(draw(&wanted));
		ASSERT_OK(attr_write(display, "power_state", "on"));
		ASSERT_TRUE(shown(&wanted));
	}

	ASSERT_OK(sim_clear(sim));
	ASSERT_OK(refresh_until(display, ram_was_written, sim));
	EXPECT_TRUE(shown(&wanted));
	EXPECT_EQ(0, sim_counter(sim, "changes"));
	EXPECT_EQ(0, sim_counter(sim, "display_offs"));

	if (!*display->card)
		return;
	display_release(display);
	ASSERT_OK(console_attach(display));
	ASSERT_OK(console_print("in step"));
	EXPECT_OK(console_wait(display));
}

/* A boot loader, or a kernel that crashed, may leave any half pending and any zeros counted. */
TEST_F_TIMEOUT(narrow, starts_from_either_half, 600)
{
	static const struct {
		const char *script;
		bool half;
	} leftovers[] = {
		{ "cycle 0 0", true },
		{ "cycle 1 3", true },
		{ "cycle 0 8; cycle 0 0", false },
		{ "cycle 0 8; cycle 0 0; wait 1000; cycle 0 0", true },
		{ "cycle 0 8; cycle 0 0; wait 1000; cycle 0 0; cycle 0 0", false },
	};
	struct display *display = &self->display;
	struct wanted wanted = { .display = display };
	struct sim *sim = &display->sim;

	ASSERT_OK(sim_choose_interpretations(sim, "reset_keeps_half"));
	for (int i = 0; i < ARRAY_SIZE(leftovers); i++) {
		display_release(display);
		ASSERT_OK(sim_unbind(sim));
		ASSERT_EQ(0, sim_broken(sim));
		ASSERT_OK(sim_write(sim, "wire", "wait 1000; %s; wait 1000", leftovers[i].script));
		ASSERT_EQ(leftovers[i].half, sim_state(sim, "half"));
		/* The script's own words are not the driver's fault. */
		ASSERT_OK(sim_clear_broken(sim));

		ASSERT_OK(sim_bind(sim) ?: display_find(display) ?: draw(&wanted));
		ASSERT_TRUE(shown(&wanted) && !sim_broken(sim)) {
			TH_LOG("after \"%s\"", leftovers[i].script);
		}
	}
}

/* The periodic refresh repairs the loss of either half of a word, and so does a reinit. */
TEST_F_TIMEOUT(narrow, recovers_from_a_lost_strobe, 600)
{
	struct display *display = &self->display;
	struct wanted wanted = { .display = display };
	struct sim *sim = &display->sim;

	ASSERT_OK(draw(&wanted));
	for (int skip = 0; skip < 3; skip++) {
		ASSERT_OK(sim_lose(sim, skip));
		ASSERT_OK(draw(&wanted));
		ASSERT_EQ(SIM_FIRED, sim_disarm(sim));
		/* An HD66705U that ignores a half while busy falls back into step by itself. */
		if (!strstr(variant->interpretations, IGNORES_HALVES))
			ASSERT_FALSE(shown(&wanted));
		ASSERT_OK(skip < 2 ? refresh_until(display, shown, &wanted) :
				     attr_write(display, "reinit", "1"));
		ASSERT_TRUE(shown(&wanted));
		EXPECT_EQ(0, sim_state(sim, "half"));
	}
}

TEST_HARNESS_MAIN
