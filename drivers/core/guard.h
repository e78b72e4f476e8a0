/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The voltage guard, which keeps configuration and supplies within the chip's limits
 * whichever of them changes. Like the state machine it is pure.
 */
#ifndef HD667XX_GUARD_H
#define HD667XX_GUARD_H

#include "core/state.h"
#include "settings/limits.h"

/**
 * struct hd667xx_guard - the configuration that has been accepted
 * @request: as the user gave it
 * @config: with every "auto" resolved. The state machine loads it when that is safe.
 * @unsafe: the limit that @request violates since a supply changed, or NULL. While
 *	this is set the chip stays off.
 * @safe_uv: the last supply voltages at which @request was safe
 * @ready: a request has been accepted
 */
struct hd667xx_guard {
	struct hd667xx_config request, config;
	const char *unsafe;
	int safe_uv[HD667XX_SUPPLIES];
	bool ready;
};

int hd667xx_guard_request(struct hd667xx_guard *guard, const struct hd667xx_board *board,
			  const struct hd667xx_config *request, const char **why);
void hd667xx_guard_revalidate(struct hd667xx_guard *guard, const struct hd667xx_board *board);
const char *hd667xx_guard_veto(const struct hd667xx_guard *guard, const struct hd667xx_state *state,
			       unsigned long supplies, unsigned long old_uv, unsigned long min_uv,
			       unsigned long max_uv);
void hd667xx_guard_goal(const struct hd667xx_guard *guard, const struct hd667xx_state *state,
			struct hd667xx_goal *goal);

#endif
