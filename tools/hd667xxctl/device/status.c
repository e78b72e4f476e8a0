// SPDX-License-Identifier: GPL-2.0-only
/* Turn the driver's link_state, power_state and drive_state into messages. */

#include <stdio.h>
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

bool status_blanked(const struct display *display)
{
	return display_number(display, "blanked", 0);
}

const char *status_unblank_advice(const struct display *display)
{
	static char advice[VALUE_SIZE];

	if (*display->node[NODE_FB])
		snprintf(advice, sizeof(advice),
			 "Press a key, or write 0 to /sys/class/graphics/%s/blank.",
			 basename(display->node[NODE_FB]));
	else if (*display->node[NODE_LCD])
		snprintf(advice, sizeof(advice), "Run: printf '\\033[LD' >%s",
			 display->node[NODE_LCD]);
	else
		return "Start a program that sets a mode through DRM.";
	return advice;
}

bool status_report(const struct display *display)
{
	char value[VALUE_SIZE];

	if (!status_reachable(display))
		return false;
	if (display_read(display, "power_state", value) && strcmp(value, "on"))
		warnx("%s is in %s; 'set power_state=on' wakes it", display->name, value);
	if (display_read(display, "active_rows", value) && !strcmp(value, "0"))
		warnx("%s shows only its icons, since active_rows is 0", display->name);
	if (status_blanked(display))
		warnx("%s is blanked. %s", display->name, status_unblank_advice(display));
	if (display_read(display, "drive_state", value) && !strcmp(value, "unreadable") &&
	    display_read(display, "drive_advice", value))
		warnx("%s is unreadable: %s", display->name, value);
	return true;
}
