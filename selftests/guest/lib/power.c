// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "power.h"
#include "util.h"

const char *const power_state_names[3] = { "on", "sleep", "standby" };

enum power_state chip_power_state(const struct display *display)
{
	const struct sim *sim = &display->sim;
	bool on = sim_state(sim, "display");

	if (on != !!sim_state(sim, "amplifier") || on != !!sim_state(sim, "backlight"))
		return POWER_MIXED;
	if (on)
		return POWER_ON;
	if (sim_state(sim, "standby"))
		return POWER_STANDBY;
	return sim_state(sim, "sleep") ? POWER_SLEEP : POWER_MIXED;
}

struct goal {
	const struct display *display;
	enum power_state power;
};

static bool reached(void *arg)
{
	struct goal *goal = arg;

	return chip_power_state(goal->display) == goal->power;
}

int chip_wait_power_state(const struct display *display, enum power_state power)
{
	return wait_until(reached, &(struct goal){ display, power });
}

/* @step ends at a space or at the end of the string. */
static int find_step(const struct sim_event *events, int count, int from, const char *step)
{
	int length = strcspn(step, "= ");
	char name[sizeof(events->name)];
	long value = SIM_ANY;

	snprintf(name, sizeof(name), "%.*s", length, step);
	if (step[length] == '=')
		value = step[length + 1] == '+' ? SIM_NONZERO : atol(step + length + 1);
	return sim_find_event(events, count, from, name, value);
}

bool events_in_order(const struct display *display, const char *steps)
{
	struct sim_event events[SIM_MAX_EVENTS];
	int count = sim_read_events(&display->sim, events), next = 0;

	for (; *steps; steps += strspn(steps, " ")) {
		next = find_step(events, count, next, steps) + 1;
		if (!next)
			break;
		steps += strcspn(steps, " ");
	}
	if (!*steps)
		return true;

	fprintf(stderr, "# no \"%s\" at the end of:", steps);
	for (int i = 0; i < count; i++)
		fprintf(stderr, " %s=%ld", events[i].name, events[i].value);
	fprintf(stderr, "\n");
	return false;
}

int events_count(const struct display *display, const char *step)
{
	struct sim_event events[SIM_MAX_EVENTS];
	int count = sim_read_events(&display->sim, events), found = 0;

	if (count < 0)
		return count;
	for (int next = 0; (next = find_step(events, count, next, step) + 1);)
		found++;
	return found;
}

int display_check_rows(const struct display *display, const struct sim_image *picture,
		       const char *rows)
{
	int first = 0, last = 0, first2 = -1, last2 = -1;
	struct sim_image want;

	if (sscanf(rows, "%d-%d,%d-%d", &first, &last, &first2, &last2) == 1) {
		last = first - 1;
		first = 0;
	}
	display_expect(display, picture, &want);
	for (int y = 0; y < want.height; y++)
		if ((y < first || y > last) && (y < first2 || y > last2))
			picture_fill(&want, RECT(0, y, want.width, 1), want.color ? BLACK : WHITE);
	return display_check_panel(display, &want);
}

int system_suspend(void)
{
	return file_write("0", "/sys/module/suspend/parameters/pm_test_delay") ?:
	       file_write("0", "/sys/power/sync_on_suspend") ?:
	       file_write("devices", "/sys/power/pm_test") ?:
	       file_write("freeze", "/sys/power/state");
}
