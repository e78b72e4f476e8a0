// SPDX-License-Identifier: GPL-2.0-only
/* A breadth-first search of every state that the model can reach, and the rules for each. */
#include <assert.h>
#include <stdio.h>
#include <string.h>

#include "model.h"

#define MAX_STATES	4000000
#define BUCKETS		(2 * MAX_STATES)

/* More steps than any run needs, and more rounds of the timers than any recovery. */
#define MAX_RUN		32
#define MAX_ROUNDS	4

/* How a state was first reached: by @step with @fault, or else by @event. */
struct node {
	struct world world;
	u32 parent, next;	/* @next is after a step that succeeds, or 0 if there is none */
	u8 step, event, fault, fault_at;
};

struct search {
	const struct board *board;
	struct node *nodes;	/* number 0 is unused */
	u32 *buckets;
	struct outcome outcome;
	struct node culprit;
};

static bool is_overdriven(const struct world *world)
{
	return world->chip.vci &&
	       world->chip.factor * (world->high_vci ? HIGH_UV : LOW_UV) > LIMIT_UV;
}

static bool is_on_without_power(const struct world *world)
{
	return world->chip.display && !(world->chip.factor && world->chip.vci);
}

/* With no reset line and no switch, only the bus can stop the booster. */
static bool has_only_the_bus(const struct board *board)
{
	return board->reset == RESET_NONE && board->supplies == SUPPLIES_ALWAYS_ON;
}

/* Keys that are to wake the system need the chip's supplies, and the deepest level asked for. */
static bool is_suspended(const struct board *board, const struct world *world)
{
	const struct chip *chip = &world->chip;

	if (world->key_wakeup && !world_goal(board, world).unsafe && !board->wrong_chip)
		return world->upset || (!chip->factor && chip->vcc &&
			chip->mode == (world->shown == HD667XX_STANDBY ? IN_STANDBY : ASLEEP));

	return !chip->factor && !chip->display &&
	       (!chip->vci || board->supplies == SUPPLIES_ALWAYS_ON);
}

/* The rule that the move from @old to @node breaks, or NULL. */
static const char *check_move(const struct board *board, const struct world *old,
			      const struct node *node)
{
	bool imposed = node->event == VCI_FORCED || node->event == VCI_DRIFTS;
	bool abandoned = old->phase == HD667XX_STOPPED && has_only_the_bus(board) &&
			 old->known.level >= HD667XX_POWERED;
	bool last_resort = node->step == HD667XX_STEP_CUT_LCD_POWER && board->reset == RESET_NONE &&
			   old->known.tries;
	const struct world *new = &node->world;

	/* Nothing can be done about a change between reading a supply and using it. */
	if (old->known.reading == HD667XX_READING_FRESH && old->supply_event)
		imposed = true;
	if (is_overdriven(new) && !is_overdriven(old) && !imposed && !abandoned)
		return "a voltage passes its limit";
	if (board->wrong_chip && new->chip.factor)
		return "the wrong chip's booster runs";

	/* No driver can know of a silent reset before it next looks. */
	if (is_on_without_power(new) && !is_on_without_power(old) && !old->upset && !last_resort)
		return "the display is on without LCD power";
	if (new->chip.lines_high && !new->chip.vcc && old->chip.vcc)
		return "Vcc is cut under live lines";
	if (new->chip.never_reset && new->chip.factor)
		return "the chip runs without a reset after power-up";
	if (old->phase == HD667XX_SUSPENDING && new->phase == HD667XX_SUSPENDED &&
	    !new->known.error && !is_suspended(board, new))
		return "the chip is not powered down in suspend";

	return NULL;
}

static void run(const struct board *board, struct world *world)
{
	enum hd667xx_step step;

	for (int i = 0; i < MAX_RUN && (step = world_next_step(board, world)); i++)
		world_step(board, world, step, (struct fault){ });
}

static void happen(const struct board *board, struct world *world, enum event event)
{
	struct world after = *world;

	if (!world_event(board, &after, event))
		return;
	*world = after;
	run(board, world);
}

static bool is_as_wanted(const struct board *board, const struct world *world)
{
	struct hd667xx_goal goal = world_goal(board, world);
	enum hd667xx_level target = goal.unsafe ? HD667XX_OFF : world->shown;
	const struct chip *chip = &world->chip;

	if (target == HD667XX_OFF || board->wrong_chip)
		return !chip->factor && !chip->display;
	if (target <= HD667XX_SLEEP)
		return chip->mode == (target == HD667XX_SLEEP ? ASLEEP : IN_STANDBY);

	return !goal.new_config && chip->factor == setup_loaded_factor(world->setup) && chip->vci &&
	       chip->display == (target == HD667XX_ON) && chip->registers_ok && chip->canary_ok &&
	       chip->ram_ok && !world->cache.old_canary && !world->unsent;
}

/*
 * Faults stop, and only timers fire. Retries must undo what was reported, and health checks
 * a reset or wrong RAM on show. The periodic refresh runs only for what neither can see.
 */
static const char *check_recovery(const struct board *board, struct world world)
{
	bool checked = board->health_checks && world.shown == HD667XX_ON;
	bool unseen = world.upset || (board->health_checks && !world.chip.ram_ok);

	happen(board, &world, RESUME);
	happen(board, &world, RETRY_TIMER);
	happen(board, &world, SETTLE_TIMER);
	if (world.needs_refresh || (unseen && !checked))
		happen(board, &world, REFRESH_TIMER);
	for (int i = 0; i < MAX_ROUNDS; i++) {
		happen(board, &world, SETTLE_TIMER);
		if (checked)
			happen(board, &world, CHECK_TIMER);
	}

	if (!is_as_wanted(board, &world))
		return "the chip does not reach what is wanted";
	if (world.known.error || (checked && world.chip.display &&
				  hd667xx_link_status(&world.known, true) != HD667XX_LINK_OK))
		return "link_state does not return to ok";

	return NULL;
}

/* The rule that a state with no step to take breaks, or NULL. */
static const char *check_rest(const struct board *board, const struct world *world)
{
	if (world->phase == HD667XX_STOPPED)
		return NULL;
	if (world->phase == HD667XX_RUNNING && is_overdriven(world) &&
	    setup_believes(world->setup, world->high_vci) &&
	    !(world->known.tries && has_only_the_bus(board)))
		return "an overdriven booster is left running";

	return check_recovery(board, *world);
}

static void report(struct search *search, const char *violation, const struct node *node)
{
	if (violation && !search->outcome.violation) {
		search->outcome.violation = violation;
		search->culprit = *node;
	}
}

static u32 hash(const struct world *world)
{
	u32 words[sizeof(*world) / sizeof(u32)];
	u64 sum = 0;

	memcpy(words, world, sizeof(words));
	for (int i = 0; i < ARRAY_SIZE(words); i++)
		sum = (sum ^ words[i]) * 0x9e3779b97f4a7c15 ^ sum >> 29;
	return (sum >> 32) % BUCKETS;
}

/*
 * Merge states that differ only in what the driver must write again anyway, by taking the
 * worst case: the chip has lost it, and the register cache does not know.
 */
static void merge(const struct board *board, struct world *world)
{
	bool recovering = world->known.trust <= HD667XX_TRUST_INIT ||
			  world->known.level == HD667XX_STANDBY || board->wrong_chip ||
			  !hd667xx_has_supplies(&world->known);

	if (recovering) {
		world->known.update_due = false;
		world->needs_refresh = false;
	}
	if (recovering || world->known.trust == HD667XX_TRUST_REWRITE || world->needs_refresh) {
		world->cache.valid = true;
		world->cache.old_canary = false;
		world->chip.registers_ok = false;
		world->chip.canary_ok = world->needs_refresh;
		world->chip.ram_ok = world->needs_refresh;
		world->unsent = false;
	}
	if (world->known.trust <= HD667XX_TRUST_INIT) {
		world->cache.power = 0;
		world->cache.display = 0;
		world->upset = false;
	}
}

/* After unbind only the chip is left, and whether the driver had to abandon it. */
static void forget_driver(struct world *world)
{
	const struct world old = *world;

	memset(world, 0, sizeof(*world));
	world->phase = HD667XX_STOPPED;
	world->known.level = old.known.level;
	world->high_vci = old.high_vci;
	world->chip = old.chip;
}

/* Returns the state's number. */
static u32 visit(struct search *search, struct node *node)
{
	const struct board *board = search->board;
	u32 slot;

	merge(board, &node->world);
	if (!world_next_step(board, &node->world))
		world_end_run(board, &node->world);
	if (node->parent)
		report(search, check_move(board, &search->nodes[node->parent].world, node), node);
	if (node->world.phase == HD667XX_STOPPED)
		forget_driver(&node->world);

	for (slot = hash(&node->world); search->buckets[slot]; slot = (slot + 1) % BUCKETS)
		if (!memcmp(&search->nodes[search->buckets[slot]].world, &node->world,
			    sizeof(struct world)))
			return search->buckets[slot];

	assert(search->outcome.states + 1 < MAX_STATES);
	search->buckets[slot] = ++search->outcome.states;
	search->nodes[search->outcome.states] = *node;
	return search->outcome.states;
}

/* Returns the next state's number, or 0 if the fault cannot strike. */
static u32 try_step(struct search *search, u32 from, enum hd667xx_step step, struct fault fault)
{
	struct node node = {
		.world = search->nodes[from].world, .parent = from, .step = step, .event = EVENTS,
		.fault = fault.kind, .fault_at = fault.at,
	};

	return world_step(search->board, &node.world, step, fault) ? visit(search, &node) : 0;
}

static void expand(struct search *search, u32 from)
{
	struct node *here = &search->nodes[from];
	enum hd667xx_step step = world_next_step(search->board, &here->world);

	if (step) {
		search->outcome.steps |= BIT(step);
		here->next = try_step(search, from, step, (struct fault){ });
		for (struct fault fault = { FAULT_ERROR }; fault.kind < FAULTS; fault.kind++)
			for (fault.at = 0; try_step(search, from, step, fault); fault.at++)
				;
	} else {
		report(search, check_rest(search->board, &here->world), here);
	}

	for (enum event event = step ? FIRST_ANYTIME_EVENT : 0; event < EVENTS; event++) {
		struct node node = { .world = here->world, .parent = from, .event = event };

		if (world_event(search->board, &node.world, event))
			visit(search, &node);
	}
}

/* A chip whose supplies are always on may have been left on, asleep or in standby. */
static void visit_probes(struct search *search)
{
	bool always_on = search->board->supplies == SUPPLIES_ALWAYS_ON;

	for (int mode = AWAKE; mode <= (always_on ? IN_STANDBY : AWAKE); mode++) {
		bool on = always_on && mode == AWAKE && !search->board->wrong_chip;
		struct node node = { .event = EVENTS };

		node.world.known = HD667XX_KNOWN_AT_PROBE;
		node.world.setup = setup_at_probe();
		node.world.phase = HD667XX_RUNNING;
		node.world.shown = HD667XX_ON;
		node.world.chip = (struct chip){
			.mode = mode, .factor = on ? 5 : 0, .display = on,
			.vcc = always_on, .vci = always_on,
			.never_reset = !always_on && search->board->reset != RESET_NONE,
		};
		visit(search, &node);
	}
}

static void check_runs_end(struct search *search)
{
	for (u32 i = 1; i <= search->outcome.states; i++) {
		u32 at = i;

		for (int steps = 0; at && steps < MAX_RUN; steps++)
			at = search->nodes[at].next;
		report(search, at ? "the steps never end" : NULL, &search->nodes[i]);
	}
}

static void print_way_to(const struct search *search, const struct node *node)
{
	static const char *const faults[] = { "", "fails", "arrives but fails", "is lost" };

	if (!node->parent)
		return;

	print_way_to(search, &search->nodes[node->parent]);
	if (!node->step)
		printf("#   %s\n", event_names[node->event]);
	else if (!node->fault)
		printf("#     %s\n", hd667xx_step_names[node->step]);
	else
		printf("#     %s: transfer %d %s\n", hd667xx_step_names[node->step], node->fault_at,
		       faults[node->fault]);
}

struct outcome search(const struct board *board, bool explain)
{
	struct search search = {
		.board = board,
		.nodes = calloc(MAX_STATES, sizeof(struct node)),
		.buckets = calloc(BUCKETS, sizeof(u32)),
	};

	assert(search.nodes && search.buckets);
	visit_probes(&search);
	for (u32 i = 1; i <= search.outcome.states && !search.outcome.violation; i++)
		expand(&search, i);
	check_runs_end(&search);

	if (search.outcome.violation && explain) {
		printf("# %s, after:\n", search.outcome.violation);
		print_way_to(&search, &search.culprit);
	}
	free(search.nodes);
	free(search.buckets);
	return search.outcome;
}
