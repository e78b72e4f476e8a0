// SPDX-License-Identifier: GPL-2.0-only
/*
 * Visit every state that the driver's state machine and voltage guard can reach, under
 * every event and with a fault at each transfer. state/search.c has the rules.
 */
#include "harness.h"

#include "state/model.h"

FIXTURE(board) { };

FIXTURE_VARIANT(board) {
	enum reset_line reset;
	enum supplies supplies;
};

#define BOARD(_reset, _supplies) \
	FIXTURE_VARIANT_ADD(board, _reset##_##_supplies) { RESET_##_reset, SUPPLIES_##_supplies }
BOARD(NONE, ALWAYS_ON);
BOARD(NONE, SWITCHED);
BOARD(OWN, ALWAYS_ON);
BOARD(OWN, SWITCHED);
BOARD(OWN, UNPARKED);
BOARD(SHARED, ALWAYS_ON);
BOARD(SHARED, SWITCHED);
BOARD(ONCE_SHARED, ALWAYS_ON);

FIXTURE_SETUP(board)
{
}

FIXTURE_TEARDOWN(board)
{
}

static void expect_no_violation(struct __test_metadata *_metadata, struct board board)
{
	struct outcome outcome = search(&board, true);

	TH_LOG("%u states", outcome.states);
	EXPECT_EQ(NULL, outcome.violation);

	/* A search that never came this far would prove nothing. */
	EXPECT_TRUE(outcome.steps & BIT(HD667XX_STEP_SUPPLIES_OFF));
	EXPECT_EQ(!board.wrong_chip, !!(outcome.steps & BIT(HD667XX_STEP_DISPLAY_ON)));
	EXPECT_EQ(board.health_checks && !board.wrong_chip,
		  !!(outcome.steps & BIT(HD667XX_STEP_CHECK)));
}

TEST_F_TIMEOUT(board, write_only, 600)
{
	expect_no_violation(_metadata, (struct board){ variant->reset, variant->supplies });
}

TEST_F_TIMEOUT(board, with_health_checks, 600)
{
	/* The counts multiply the states, and do not depend on the wiring. */
	expect_no_violation(_metadata, (struct board){
		variant->reset, variant->supplies, .health_checks = true,
		.counts_failures = variant->reset == RESET_OWN && !variant->supplies,
	});
}

TEST_F_TIMEOUT(board, with_the_wrong_chip, 600)
{
	expect_no_violation(_metadata, (struct board){
		variant->reset, variant->supplies, .health_checks = true, .wrong_chip = true,
	});
}

FIXTURE(bug) { };

FIXTURE_VARIANT(bug) {
	const char *violation;
	struct board board;
};

#define PUT_BACK(name, violation, ...) \
	FIXTURE_VARIANT_ADD(bug, name) { violation, { __VA_ARGS__, .bug = BUG_##name } }
PUT_BACK(NO_RESET_AT_UNBIND, "a voltage passes its limit", .reset = RESET_SHARED);
PUT_BACK(CANARY_OVERWRITTEN, "the chip does not reach what is wanted", .health_checks = true);
PUT_BACK(UPSETS_ADD_UP, "link_state does not return to ok", .reset = RESET_OWN,
	 .health_checks = true, .counts_failures = true);
PUT_BACK(VCC_HELD_AT_UNBIND, "Vcc is cut under live lines", .supplies = SUPPLIES_UNPARKED);
PUT_BACK(DISPLAY_OFF_SENT_ONCE, "the display is on without LCD power", .reset = RESET_OWN);
PUT_BACK(SUPPLIES_NOT_READ, "a voltage passes its limit", .reset = RESET_OWN);

FIXTURE_SETUP(bug)
{
}

FIXTURE_TEARDOWN(bug)
{
}

TEST_F_TIMEOUT(bug, is_found_when_it_is_put_back, 600)
{
	EXPECT_STREQ(variant->violation, search(&variant->board, false).violation ?: "none");
}

TEST_HARNESS_MAIN
