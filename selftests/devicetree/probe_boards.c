// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: probe_boards COUNT
 * The guest's half of test_nodes.py. It plugs the boards n0, n1, ... in turn, and prints each
 * one's probe result and kernel messages.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "klog.h"
#include "sim.h"
#include "util.h"

static struct klog messages;

static bool has_an_outcome(void *sim)
{
	return sim_bound(sim) || klog_count(&messages, "failed with error");
}

static bool is_display_on(void *sim)
{
	return sim_state(sim, "display");
}

static void probe(struct sim *sim)
{
	char state[16] = "";
	bool bound;

	wait_until(has_an_outcome, sim);
	bound = sim_bound(sim);
	file_read_text(state, sizeof(state), "%s/power_state", sim->device);
	if (!strcmp(state, "on"))
		wait_until(is_display_on, sim);
	printf("%s bound=%d on=%d bytes=%ld\n", sim->board, bound, is_display_on(sim),
	       sim_counter(sim, "bytes"));
	printf("%s broken=%d\n", sim->board, !!sim_unplug(sim));
}

int main(int argc, char **argv)
{
	for (int i = 0; i < atoi(argv[1]); i++) {
		char board[16];
		struct sim sim;

		snprintf(board, sizeof(board), "n%d", i);
		if (klog_start(&messages))
			return EXIT_FAILURE;
		if (!sim_plug(&sim, board))
			probe(&sim);
		for (const char *at = klog_text(&messages); *at; at = strchr(at, '\n') + 1)
			printf("%s log %.*s\n", board, (int)strcspn(at, "\n"), at);
		klog_stop(&messages);
	}
	return EXIT_SUCCESS;
}
