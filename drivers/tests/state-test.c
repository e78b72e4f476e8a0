// SPDX-License-Identifier: GPL-2.0-only
/*
 * KUnit tests of the state machine: the exact steps that it takes in the usual cases.
 * selftests/host/state.c checks all of its states against the safety rules.
 */

#include <kunit/test.h>

#include "core/state.h"

#define MAX_STEPS	32

/* @id and @check are the results of those steps. */
struct machine {
	struct hd667xx_goal goal;
	struct hd667xx_known known;
	bool bus_is_down;
	int id, check;
	char steps[256];
};

static bool uses_bus(enum hd667xx_step step)
{
	return step >= HD667XX_STEP_INIT && step <= HD667XX_STEP_STANDBY &&
	       step != HD667XX_STEP_LOAD_CONFIG;
}

static int result_of(const struct machine *machine, enum hd667xx_step step)
{
	if (machine->bus_is_down && uses_bus(step))
		return -EIO;
	if (step == HD667XX_STEP_SUPPLIES_ON)
		return HD667XX_NEEDS_RESET;
	if (step == HD667XX_STEP_READ_ID)
		return machine->id;
	if (step == HD667XX_STEP_CHECK || step == HD667XX_STEP_CHECK_AND_UPDATE)
		return machine->check;

	return 0;
}

/* The names of the steps that follow @event, with spaces between them. */
static const char *run(struct machine *machine, enum hd667xx_event event)
{
	enum hd667xx_step step;
	int i, len = 0;

	machine->steps[0] = '\0';
	hd667xx_record_event(&machine->known, event);
	for (i = 0; i < MAX_STEPS; i++) {
		step = hd667xx_next_step(&machine->goal, &machine->known);
		if (!step)
			break;

		len += scnprintf(machine->steps + len, sizeof(machine->steps) - len, "%s%s",
				 len ? " " : "", hd667xx_step_names[step]);
		hd667xx_record_step(&machine->known, step, result_of(machine, step));
		if (step == HD667XX_STEP_LOAD_CONFIG) {
			machine->goal.new_config = false;
			machine->goal.needs_power_off = false;
		}
	}

	return machine->steps;
}

#define EXPECT_STEPS(event, steps) \
	KUNIT_EXPECT_STREQ(test, run(test->priv, HD667XX_EVENT_##event), steps)

static enum hd667xx_link_status link_status(const struct machine *machine)
{
	return hd667xx_link_status(&machine->known, true);
}

/* Every case starts with a display that is on, and has a reset line of its own. */
static int hd667xx_state_init(struct kunit *test)
{
	struct machine *machine = kunit_kzalloc(test, sizeof(*machine), GFP_KERNEL);

	if (!machine)
		return -ENOMEM;

	test->priv = machine;
	machine->known = HD667XX_KNOWN_AT_PROBE;
	machine->goal.phase = HD667XX_RUNNING;
	machine->goal.level = HD667XX_ON;
	machine->goal.has_reset = true;
	EXPECT_STEPS(SUPPLY,
		     "read-supplies supplies-on reset init read-id update read-supplies booster-on display-on");

	return 0;
}

static void hd667xx_test_blanking(struct kunit *test)
{
	struct machine *machine = test->priv;

	EXPECT_STEPS(REQUEST, "update");
	machine->goal.level = HD667XX_SLEEP;
	EXPECT_STEPS(REQUEST, "display-off booster-off sleep");
	machine->goal.level = HD667XX_ON;
	EXPECT_STEPS(REQUEST, "wake update read-supplies booster-on display-on");
}

static void hd667xx_test_new_config(struct kunit *test)
{
	struct machine *machine = test->priv;

	machine->goal.new_config = true;
	EXPECT_STEPS(REQUEST, "load-config update");

	machine->goal.new_config = true;
	machine->goal.needs_power_off = true;
	EXPECT_STEPS(REQUEST,
		     "display-off booster-off load-config update read-supplies booster-on display-on");
}

static void hd667xx_test_new_canary(struct kunit *test)
{
	struct machine *machine = test->priv;

	machine->goal.canary_changes = true;
	EXPECT_STEPS(REQUEST, "check-and-update");
	machine->check = HD667XX_BAD_REGISTERS;
	EXPECT_STEPS(REQUEST, "check-and-update read-supplies rewrite");
	machine->goal.canary_changes = false;
	EXPECT_STEPS(SETTLED, "display-on update");
}

static void hd667xx_test_suspend(struct kunit *test)
{
	struct machine *machine = test->priv;

	machine->goal.phase = HD667XX_SUSPENDING;
	machine->goal.key_wakeup = true;
	EXPECT_STEPS(REQUEST, "display-off booster-off sleep");
	machine->goal.key_wakeup = false;
	EXPECT_STEPS(REQUEST, "standby supplies-off");
	machine->goal.phase = HD667XX_SUSPENDED;
	EXPECT_STEPS(SUPPLY, "");
}

static void hd667xx_test_error_on_a_shared_line(struct kunit *test)
{
	struct machine *machine = test->priv;

	machine->goal.shares_reset = true;
	machine->bus_is_down = true;
	EXPECT_STEPS(REQUEST, "update");
	KUNIT_EXPECT_EQ(test, link_status(machine), HD667XX_LINK_FAILING);
	EXPECT_STEPS(REQUEST, "");

	machine->bus_is_down = false;
	EXPECT_STEPS(RETRY,
		     "force-off restart read-id update read-supplies booster-on display-on recovered");
	KUNIT_EXPECT_EQ(test, link_status(machine), HD667XX_LINK_OK);
}

static void hd667xx_test_unbind_without_a_bus(struct kunit *test)
{
	struct machine *machine = test->priv;

	machine->goal.shares_reset = true;
	machine->goal.phase = HD667XX_STOPPING;
	machine->bus_is_down = true;
	EXPECT_STEPS(RETRY, "display-off force-off force-off reset supplies-off recovered");
}

static void hd667xx_test_unsafe_supply(struct kunit *test)
{
	struct machine *machine = test->priv;

	machine->goal.unsafe = true;
	EXPECT_STEPS(SUPPLY, "read-supplies display-off booster-off standby supplies-off");
	EXPECT_STEPS(REINIT, "");
}

static void hd667xx_test_wrong_chip(struct kunit *test)
{
	struct machine *machine = test->priv;

	machine->id = HD667XX_WRONG_CHIP;
	EXPECT_STEPS(REINIT, "reset init read-id cut-lcd-power");
	machine->id = HD667XX_NO_ANSWER;
	EXPECT_STEPS(REINIT, "reset init read-id");
	KUNIT_EXPECT_EQ(test, link_status(machine), HD667XX_LINK_WRONG_CHIP);
}

static void hd667xx_test_rewrites_back_off(struct kunit *test)
{
	struct machine *machine = test->priv;
	unsigned int check, rewrites = 0;

	machine->check = HD667XX_BAD_RAM;
	for (check = 0; check < 4096; check++) {
		rewrites += !!strstr(run(machine, HD667XX_EVENT_CHECK), "rewrite");
		run(machine, HD667XX_EVENT_SETTLED);
	}

	/* At 1, 2, 4 ... 1,024, and then at every 1,024th. */
	KUNIT_EXPECT_EQ(test, rewrites, 11 + 3);
	KUNIT_EXPECT_EQ(test, link_status(machine), HD667XX_LINK_FAILING);

	machine->check = 0;
	EXPECT_STEPS(CHECK, "read-supplies check update");
	KUNIT_EXPECT_EQ(test, link_status(machine), HD667XX_LINK_OK);
}

static struct kunit_case hd667xx_state_cases[] = {
	KUNIT_CASE(hd667xx_test_blanking),
	KUNIT_CASE(hd667xx_test_new_config),
	KUNIT_CASE(hd667xx_test_new_canary),
	KUNIT_CASE(hd667xx_test_suspend),
	KUNIT_CASE(hd667xx_test_error_on_a_shared_line),
	KUNIT_CASE(hd667xx_test_unbind_without_a_bus),
	KUNIT_CASE(hd667xx_test_unsafe_supply),
	KUNIT_CASE(hd667xx_test_wrong_chip),
	KUNIT_CASE(hd667xx_test_rewrites_back_off),
	{ }
};

static struct kunit_suite hd667xx_state_suite = {
	.name = "hd667xx_state",
	.init = hd667xx_state_init,
	.test_cases = hd667xx_state_cases,
};

kunit_test_suite(hd667xx_state_suite);
