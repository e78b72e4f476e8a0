// SPDX-License-Identifier: GPL-2.0-only
/*
 * The HD66724/5, HD66705U and HD66764 recover unaided: after any one failed transfer,
 * after silent damage, and from any state that earlier software left them in.
 *
 * vm-overlays: selftests/guest/boards/small.dtso
 * vm-overlays: selftests/guest/boards/hd66764.dtso
 * vm-append: fbcon=map:9
 * vm-timeout: 1500
 */
#include "content.h"
#include "power.h"
#include "script.h"

#define CONTRAST	5

struct wanted {
	struct display *display;
	enum power_state depth;
	int content;
	long booster;
};

static bool healed(void *arg)
{
	struct wanted *wanted = arg;
	struct display *display = wanted->display;

	if (chip_power_state(display) != wanted->depth)
		return false;
	return wanted->depth != POWER_ON ||
	       (content_shown(display, wanted->content) &&
		sim_state(&display->sim, "contrast") == CONTRAST &&
		sim_state(&display->sim, "booster") == wanted->booster);
}

static int to_depth(struct wanted *wanted, enum power_state depth)
{
	wanted->depth = depth;
	return attr_write(wanted->display, "power_state", "%s", power_state_names[depth]);
}

static int set_up(struct wanted *wanted)
{
	int ret = attr_write(wanted->display, "contrast", "%d", CONTRAST) ?:
		  to_depth(wanted, POWER_ON) ?: content_draw(wanted->display, wanted->content);

	if (attr_exists(wanted->display, "booster"))
		wanted->booster = attr_number(wanted->display, "booster");
	else
		wanted->booster = 2;
	return ret;
}

enum step { NOTHING, DRAW, BOOST, WAKE, SLEEP, STANDBY, UNBIND, BIND };

static int take_step(struct wanted *wanted, enum step step)
{
	struct display *display = wanted->display;

	switch (step) {
	case DRAW:
		return content_draw(display, ++wanted->content);
	case BOOST:
		/* Between 2 and 3 on the HD66724/5, and 8 and 7 on the HD66764. */
		wanted->booster = (wanted->booster > 3 ? 15 : 5) - wanted->booster;
		return attr_write(display, "booster", "%ld", wanted->booster);
	case WAKE ... STANDBY:
		return to_depth(wanted, POWER_ON + step - WAKE);
	case UNBIND:
		display_release(display);
		return sim_unbind(&display->sim);
	case BIND:
		return sim_bind(&display->sim) ?: display_find(display) ?: set_up(wanted);
	default:
		return 0;
	}
}

/*
 * Where each byte takes a transfer or more, most transfers only fill the RAM. On such a
 * board the test fails @ends transfers at each end, and SAMPLES transfers between.
 */
#define SAMPLES		6
#define ALL		INT16_MAX

DISPLAY_FIXTURE(failing, int ends;);
ON_BOARD(failing, g724_spi, .ends = ALL);
ON_BOARD(failing, g724_blind, .ends = ALL);
ON_BOARD(failing, t725_spi, .ends = ALL);
ON_BOARD(failing, rows_3v0, .ends = ALL);
ON_BOARD(failing, rows_blind, .ends = ALL);
ON_BOARD(failing, t705_spi, .ends = 3);
ON_BOARD(failing, t705_blind, .ends = 12);

/* Longer than the pause before the first retry, and the retry itself. */
#define RETRY_US	500000

static void fail_each_transfer(struct __test_metadata *_metadata, struct display *display,
			       int ends, enum step before, enum step step)
{
	/* In turn nothing gets through, a start byte and a word, or everything. */
	static const int deliveries[] = { 0, 2, SIM_ALL_BYTES };
	struct wanted wanted = { .display = display };
	struct sim *sim = &display->sim;
	int transfers, faults = 0;

	ASSERT_OK(set_up(&wanted) ?: take_step(&wanted, before) ?: sim_clear(sim));
	ASSERT_OK(take_step(&wanted, step));
	transfers = sim_counter(sim, "transfers");

	for (int skip = 0; skip < transfers; skip++) {
		if (skip >= ends && skip < transfers - ends && skip % (transfers / SAMPLES + 1))
			continue;
		ASSERT_OK(take_step(&wanted, before) ?: sim_clear(sim));
		ASSERT_OK(sim_fail(sim, skip, 1, deliveries[faults % ARRAY_SIZE(deliveries)]));
		ASSERT_OK(take_step(&wanted, step));
		/* The chip may look right by chance while a retry is still due. */
		usleep(RETRY_US);
		ASSERT_OK(wait_until(healed, &wanted) ?: sim_broken(sim)) {
			TH_LOG("step %d after step %d, transfer %d", step, before, skip);
		}
		ASSERT_OK(sim_stop_failing(sim));
		faults += sim_counter(sim, "faults");
	}
	EXPECT_LT(0, faults);
}

static void fail_each_step(struct __test_metadata *_metadata, struct display *display, int ends)
{
	if (sim_fail(&display->sim, 0, 1, 0) == -EOPNOTSUPP)
		SKIP(return, "GPIO calls cannot fail on this kernel");
	ASSERT_OK(sim_stop_failing(&display->sim));

	fail_each_transfer(_metadata, display, ends, UNBIND, BIND);
	fail_each_transfer(_metadata, display, ends, WAKE, SLEEP);
	fail_each_transfer(_metadata, display, ends, SLEEP, WAKE);
	if (attr_exists(display, "booster"))
		fail_each_transfer(_metadata, display, ends, NOTHING, BOOST);
	if (!strstr(attr_text(display, "power_state_available"), "standby"))
		return;
	fail_each_transfer(_metadata, display, ends, NOTHING, DRAW);
	fail_each_transfer(_metadata, display, ends, WAKE, STANDBY);
	fail_each_transfer(_metadata, display, ends, STANDBY, WAKE);
}

TEST_F_TIMEOUT(failing, each_transfer, 3000)
{
	fail_each_step(_metadata, &self->display, variant->ends);
}

/*
 * A parallel bus can fail only on the debug kernel, which runs a sample of the variants.
 * A fixture's only variant is always in that sample.
 */
DISPLAY_FIXTURE(failing_hd66725);
ON_BOARD(failing_hd66725, g725_blind_4);

TEST_F_TIMEOUT(failing_hd66725, each_transfer, 3000)
{
	fail_each_step(_metadata, &self->display, 2);
}

DISPLAY_FIXTURE(failing_hd66705u);
ON_BOARD(failing_hd66705u, t705_blind_4);

TEST_F_TIMEOUT(failing_hd66705u, each_transfer, 3000)
{
	fail_each_step(_metadata, &self->display, 2);
}

DISPLAY_FIXTURE(damage, bool narrow;);
ON_BOARD(damage, g724_spi);
ON_BOARD(damage, g724_blind);
ON_BOARD(damage, g725_blind_4, .narrow = true);
ON_BOARD(damage, t724_i80_4, .narrow = true);
ON_BOARD(damage, t705_spi);
ON_BOARD(damage, t705_blind_4, .narrow = true);
ON_BOARD(damage, rows_3v0);
ON_BOARD(damage, rows_blind);

#define TWO_REFRESHES_US	2500000
#define KINDS_OF_DAMAGE	4

static int do_damage(struct wanted *wanted, int kind, bool narrow)
{
	struct sim *sim = &wanted->display->sim;

	if (!kind)
		return cells_power_cycle(sim);
	if (kind == 1 && narrow)
		return sim_lose(sim, 0) ?: take_step(wanted, DRAW);
	return sim_scramble(sim, kind);
}

TEST_F(damage, is_undone_by_reinit)
{
	struct wanted wanted = { .display = &self->display };

	ASSERT_OK(set_up(&wanted));
	for (int kind = 0; kind < KINDS_OF_DAMAGE; kind++) {
		ASSERT_OK(do_damage(&wanted, kind, variant->narrow));
		ASSERT_FALSE(healed(&wanted));
		ASSERT_OK(attr_write(&self->display, "reinit", "1"));
		ASSERT_TRUE(healed(&wanted));
		EXPECT_EQ(0, sim_state(&self->display.sim, "excused"));
	}
}

TEST_F(damage, is_undone_by_a_refresh_without_flicker)
{
	struct wanted wanted = { .display = &self->display };
	struct sim *sim = &self->display.sim;

	ASSERT_OK(set_up(&wanted));
	ASSERT_OK(attr_write(&self->display, "repair_interval_ms", "1000"));
	for (int kind = 0; kind < KINDS_OF_DAMAGE; kind++) {
		ASSERT_OK(do_damage(&wanted, kind, variant->narrow));
		usleep(TWO_REFRESHES_US);
		ASSERT_OK(wait_until(healed, &wanted)) {
			TH_LOG("damage of kind %d", kind);
		}
	}

	ASSERT_OK(sim_clear(sim));
	usleep(TWO_REFRESHES_US);
	ASSERT_OK(sim_wait_counter(sim, "register_writes", 7));
	EXPECT_EQ(0, sim_counter(sim, "display_offs"));
	EXPECT_EQ(0, sim_counter(sim, "changes"));
}

/* A boot loader, or a kernel that crashed, has left a 4-bit chip that cannot be reset. */
FIXTURE(restart) {
	struct display display;
};

FIXTURE_VARIANT(restart) {
	const char *board, *left;
};

ON_BOARD_AS(restart, hd66725_on, g725_blind_4, .left = ON_724);
ON_BOARD_AS(restart, hd66725_asleep, g725_blind_4, .left = ON_724 "0e");
ON_BOARD_AS(restart, hd66724_standby, t724_blind_4, .left = ON_724 "30 14 09");
ON_BOARD_AS(restart, hd66705u_on, t705_blind_4, .left = ON_705);
ON_BOARD_AS(restart, hd66705u_divided, t705_blind_4, .left = ON_705 "~673 07 1e");
ON_BOARD_AS(restart, hd66705u_standby, t705_blind_4, .left = ON_705 "10 19");

FIXTURE_SETUP(restart)
{
}

FIXTURE_TEARDOWN(restart)
{
}

TEST_F(restart, works_from_either_half_of_a_byte)
{
	/*
	 * First no pending half; then upper halves that a following zero completes to different
	 * kinds of instruction.
	 */
	static const char *const halves[] = {
		"", "cycle,0,0", "cycle,0,9", "cycle,1,2",
	};
	struct display *display = &self->display;

	for (int i = 0; i < ARRAY_SIZE(halves); i++) {
		struct wanted wanted = { .display = display };
		struct script script = { };

		ASSERT_OK(sim_plug_without(&script.sim, variant->board, "bus"));
		display->sim = script.sim;
		EXPECT_OK(script_run(&script, variant->left) ?: script_run(&script, halves[i]));
		EXPECT_EQ(!!i, sim_state(&script.sim, "half"));
		EXPECT_OK(sim_plug_rest(&display->sim) ?: display_find(display) ?: set_up(&wanted));
		EXPECT_TRUE(healed(&wanted));
		ASSERT_EQ(0, display_unplug(display)) {
			TH_LOG("after \"%s\"", halves[i]);
		}
	}
}

TEST_HARNESS_MAIN
