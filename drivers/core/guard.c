// SPDX-License-Identifier: GPL-2.0-only
/* The voltage guard: validating a new configuration, or a new voltage of a supply. */

#include <linux/bitmap.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "core/guard.h"

/**
 * hd667xx_guard_request() - accept a request if it is valid and safe
 * @guard: the guard
 * @board: the board, with the present supply voltages
 * @request: the request
 * @why: on an error, its cause
 *
 * While a supply keeps the display off, it may take several writes to make the request
 * safe. So one that suits the old voltages is accepted too, and the display stays off.
 *
 * Return: as for hd667xx_resolve(). An error changes nothing.
 */
int hd667xx_guard_request(struct hd667xx_guard *guard, const struct hd667xx_board *board,
			  const struct hd667xx_config *request, const char **why)
{
	struct hd667xx_board old_board = *board;
	struct hd667xx_config config;
	const char *old_why;
	int ret;

	memcpy(old_board.supply_uv, guard->safe_uv, sizeof(guard->safe_uv));
	ret = hd667xx_resolve(board, request, &config, why);
	if (!ret)
		memcpy(guard->safe_uv, board->supply_uv, sizeof(guard->safe_uv));
	else if (ret != -ERANGE || !guard->unsafe ||
		 hd667xx_resolve(&old_board, request, &config, &old_why))
		return ret;

	guard->request = *request;
	guard->config = config;
	guard->unsafe = ret ? *why : NULL;
	guard->ready = true;

	return 0;
}

/* The supplies may have changed. Settings at "auto" follow; the others may become unsafe. */
void hd667xx_guard_revalidate(struct hd667xx_guard *guard, const struct hd667xx_board *board)
{
	const char *why;

	if (hd667xx_guard_request(guard, board, &guard->request, &why))
		guard->unsafe = why;
}

/* The limit that @uv on all of @supplies would violate, now or after the next load. */
static const char *violation_at(const struct hd667xx_guard *guard,
				const struct hd667xx_state *state, unsigned long supplies,
				unsigned long uv)
{
	struct hd667xx_board board = state->board;
	struct hd667xx_config config;
	const char *why;
	unsigned int i;

	for_each_set_bit(i, &supplies, HD667XX_SUPPLIES)
		board.supply_uv[i] = max_t(int, min_t(unsigned long, uv, INT_MAX), 1);
	if (hd667xx_resolve(&board, &guard->request, &config, &why))
		return why;

	why = hd667xx_voltages(&board, &guard->config).violation;
	if (why)
		return why;

	return hd667xx_voltages(&board, &state->config).violation;
}

/* Why @supplies, a bit for each, must not go from @old_uv into this range; or NULL. */
const char *hd667xx_guard_veto(const struct hd667xx_guard *guard, const struct hd667xx_state *state,
			       unsigned long supplies, unsigned long old_uv, unsigned long min_uv,
			       unsigned long max_uv)
{
	const char *why;

	if (!guard->ready)
		return "the display is starting";

	/* A supply that is too high may come down in steps, but never go back up. */
	if (guard->unsafe && max_uv <= old_uv && max_uv <= state->board.supply_uv[__ffs(supplies)])
		return NULL;

	why = violation_at(guard, state, supplies, max_uv);
	if (why)
		return why;

	return violation_at(guard, state, supplies, min_uv);
}

/* These settings change the LCD supply, or the meaning of the RAM. */
static bool needs_power_off(const struct hd667xx_config *old, const struct hd667xx_config *new)
{
	return old->booster != new->booster || old->first_stage != new->first_stage ||
	       old->booster_input != new->booster_input || old->reference != new->reference ||
	       old->multiplier != new->multiplier || old->color_mode != new->color_mode ||
	       memcmp(old->scan, new->scan, sizeof(old->scan));
}

/* Complete @goal, which has the level that the front end asks for. */
void hd667xx_guard_goal(const struct hd667xx_guard *guard, const struct hd667xx_state *state,
			struct hd667xx_goal *goal)
{
	static const enum hd667xx_level levels[] = {
		[HD667XX_STATE_ON] = HD667XX_ON,
		[HD667XX_STATE_SLEEP] = HD667XX_SLEEP,
		[HD667XX_STATE_STANDBY] = HD667XX_STANDBY,
	};

	goal->level = min(goal->level, levels[guard->config.power_state]);
	goal->new_config = memcmp(&state->config, &guard->config, sizeof(guard->config));
	goal->needs_power_off = goal->new_config && needs_power_off(&state->config, &guard->config);
	goal->unsafe = guard->unsafe;

	/* A configuration that is both loaded and accepted as safe needs no second look. */
	goal->overdriven = (goal->new_config || goal->unsafe) &&
			   hd667xx_voltages(&state->board, &state->config).violation;
}
