// SPDX-License-Identifier: GPL-2.0-only
/*
 * The planner against an exhaustive search on a small RAM. The search tries every
 * scroll and every sequence of runs, in any order and with any number of turns.
 */
#include "harness.h"

#include "rig.h"
#include "scene.h"

#define CASES		400
#define MAX_DIRTY	9
#define COLUMNS		7
#define ROWS		10
#define CELLS		(COLUMNS * ROWS)
#define NOWHERE		CELLS
#define NEVER		(INT_MAX / 2)

static const struct hd667xx_layout tiny = {
	HD667XX_PACK_COLOR8, 2 * COLUMNS, ROWS, 2 * COLUMNS, ROWS,
};

struct search {
	const struct hd667xx_costs *costs;
	int bit[CELLS];		/* of each dirty cell in a set, and 0 for the others */
	int all;
	/* By the set of dirty cells written, the counter's direction and its place. */
	int least[1 << MAX_DIRTY][2][CELLS + 1];
};

/* Writes every run from @cell on, having spent @cost. Returns whether @set itself got cheaper. */
static bool try_runs(struct search *search, int set, bool down, int cell, int cost)
{
	bool cheaper = false;
	int grown = set;

	while (cell != NOWHERE) {
		int *least;

		grown |= search->bit[cell];
		cost += 2;
		cell = min(cell + (down ? COLUMNS : 1), NOWHERE);
		least = &search->least[grown][down][cell];
		if (cost < *least) {
			*least = cost;
			cheaper |= grown == set;
		}
	}
	return cheaper;
}

static int least_of(const int *costs)
{
	int least = NEVER;

	for (int cell = 0; cell <= CELLS; cell++)
		least = min(least, costs[cell]);
	return least;
}

static bool try_all_runs(struct search *search, int set, bool down)
{
	const int *same = search->least[set][down], *turned = search->least[set][!down];
	const struct hd667xx_costs *costs = search->costs;
	int seek = costs->seek + min(least_of(same), least_of(turned) + costs->turn);
	bool cheaper = false;

	for (int cell = 0; cell < CELLS; cell++) {
		int resume = min(same[cell], turned[cell] + costs->turn + costs->turn / 2);
		int start = min(seek, resume + costs->resume);

		if (start < NEVER)
			cheaper |= try_runs(search, set, down, cell, start);
	}
	return cheaper;
}

static int cheapest_runs(struct search *search, const struct rig *chip, bool scrolled)
{
	for (int set = 0; set <= search->all; set++)
		for (int i = 0; i < 2 * (CELLS + 1); i++)
			search->least[set][i % 2][i / 2] = NEVER;

	search->least[0][chip->down][NOWHERE] = 0;
	if (chip->counter != RIG_UNKNOWN) {
		/* A turn selects RAM again anyway, so it is priced here in place of a scroll. */
		int resume = chip->costs.resume + chip->costs.turn / 2;

		if (scrolled || chip->other_register) {
			try_runs(search, 0, chip->down, chip->counter, resume);
			try_runs(search, 0, !chip->down, chip->counter, chip->costs.turn + resume);
		} else {
			search->least[0][chip->down][chip->counter] = 0;
		}
	}

	for (int set = 0; set < search->all; set++)
		while (try_all_runs(search, set, false) + try_all_runs(search, set, true))
			;
	return min(least_of(search->least[search->all][0]),
		   least_of(search->least[search->all][1]));
}

/* The least cost of turning @before's RAM into @after's picture; 0 if the search is too large. */
static int optimum(const struct rig *before, const struct rig *after)
{
	static struct search search;
	int best = NEVER, untried = NEVER;

	search.costs = &before->costs;
	for (int scroll = 0; scroll < ROWS; scroll++) {
		int shift = (after->scroll - scroll + ROWS) * COLUMNS, dirty = 0;
		int scroll_cost = scroll == before->scroll ? 0 : before->costs.scroll;

		for (int cell = 0; cell < CELLS; cell++) {
			bool differs = before->ram[cell] != after->ram[(cell + shift) % CELLS];

			search.bit[cell] = differs && dirty < MAX_DIRTY ? 1 << dirty : 0;
			dirty += differs;
		}
		if (dirty > MAX_DIRTY) {
			untried = min(untried, scroll_cost + 2 * dirty);
			continue;
		}
		search.all = (1 << dirty) - 1;
		best = min(best, scroll_cost + cheapest_runs(&search, before, scroll_cost));
	}
	return best <= untried ? best : 0;
}

/* Single pixels, strokes and blocks, sometimes after a scroll. */
static void change(struct sim_image *picture, u32 *seed)
{
	if (!seeded(seed, 5))
		picture_roll(picture, 0, seeded(seed, ROWS));
	for (int shapes = 1 + seeded(seed, 5); shapes; shapes--) {
		struct rect area = seeded_rect(seed, picture);
		int shape = seeded(seed, 4);

		area.w = min(area.w, shape == 1 ? 10 : shape == 3 ? 4 : 1);
		area.h = min(area.h, shape == 2 ? 5 : shape == 3 ? 3 : 1);
		picture_invert(picture, area);
	}
}

FIXTURE(optimum) {
	struct rig rig, before;
	struct sim_image picture;
};

FIXTURE_VARIANT(optimum) {
	const struct hd667xx_costs *costs;
};

FIXTURE_VARIANT_ADD(optimum, serial) { &costs_serial };
FIXTURE_VARIANT_ADD(optimum, parallel) { &costs_parallel };

FIXTURE_SETUP(optimum)
{
	self->rig.frame = NULL;
	rig_init(&self->rig, &tiny, NULL);
	self->rig.costs = *variant->costs;
	rig_blank(&self->rig, &self->picture);
	picture_noise(&self->picture, picture_rect(&self->picture), 1);
	rig_show(&self->rig, &self->picture);
}

FIXTURE_TEARDOWN(optimum)
{
	rig_free(&self->rig);
}

TEST_F(optimum, is_near)
{
	int planned = 0, possible = 0, exact = 0, worst = 0;
	u32 seed = 1;

	for (int cases = 0; cases < CASES;) {
		int cost, best;

		self->before = self->rig;
		change(&self->picture, &seed);
		cost = rig_show(&self->rig, &self->picture);
		best = optimum(&self->before, &self->rig);
		if (!best)
			continue;
		ASSERT_GE(cost, best);
		cases++;
		planned += cost;
		possible += best;
		exact += cost == best;
		worst = max(worst, cost - best);
	}

	TH_LOG("%.2f%% above the optimum; %d of %d cases exact; at worst %d bytes over",
	       100.0 * (planned - possible) / possible, exact, CASES, worst);
	EXPECT_LE(100 * planned, 102 * possible);
	EXPECT_LE(worst, variant->costs->seek);
}

TEST_HARNESS_MAIN
