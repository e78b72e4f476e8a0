// SPDX-License-Identifier: GPL-2.0-only
/* Turn the driver's link_state, power_state and drive_state into messages. */

#include <string.h>

#include "device/status.h"

static const struct {
	const char *state, *meaning;
} faults[] = {
	{ "no-answer", "the chip does not answer" },
	{ "wrong-chip", "another kind of chip answers, so the LCD supply stays off" },
	{ "failing", "transfers fail, or the chip keeps losing what it is sent" },
};

const char *status_link_fault(const struct display *display, char state[VALUE_SIZE])
{
	display_read(display, "link_state", state);
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++)
		if (!strcmp(state, faults[i].state))
			return faults[i].meaning;
	return NULL;
}

bool status_reachable(const struct display *display)
{
	char state[VALUE_SIZE];
	const char *fault = status_link_fault(display, state);

	if (fault)
		return fail("%s: %s (%s); 'hd667xxctl check' looks for the cause", display->name,
			    fault, state);
	return true;
}

bool status_report(const struct display *display)
{
	char value[VALUE_SIZE];

	if (!status_reachable(display))
		return false;
	if (display_read(display, "power_state", value) && strcmp(value, "on"))
		warnx("%s is in %s; 'set power_state=on' wakes it", display->name, value);
	if (display_read(display, "drive_state", value) && !strcmp(value, "unreadable") &&
	    display_read(display, "drive_advice", value))
		warnx("%s is unreadable: %s", display->name, value);
	return true;
}
