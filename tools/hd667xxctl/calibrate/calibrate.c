// SPDX-License-Identifier: GPL-2.0-only
/* hd667xxctl calibrate: tune a display interactively, and print the settings to save. */

#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "calibrate/keyboard.h"
#include "calibrate/overlay.h"
#include "device/setting.h"
#include "device/status.h"
#include "request.h"

enum knob {
	CONTRAST, BIAS, FLIP_X, FLIP_Y, X_OFFSET, Y_OFFSET, WIDTH, HEIGHT, ROTATE, INVERT, KNOBS
};

/* Each knob is named after its overlay parameter. */
static const struct {
	const char *name, *hint;
} knobs[KNOBS] = {
	[CONTRAST] = { "contrast", "dark pixels on a clean background" },
	[BIAS] = { "bias", "lower it if the most contrast is too faint" },
	[FLIP_X] = { "flip-x", "an F that is not mirrored" },
	[FLIP_Y] = { "flip-y", "an F that is upright" },
	[X_OFFSET] = { "x-offset", "raise it until a side of the card just shows" },
	[Y_OFFSET] = { "y-offset", "likewise for its top or bottom" },
	[WIDTH] = { "width", "then lower it until the other side shows" },
	[HEIGHT] = { "height", "likewise; a hatched rim means too far" },
	[ROTATE] = { "rotate", "for a panel that is mounted sideways" },
	[INVERT] = { "invert", "if the F is light" },
};

struct session {
	const struct display *display;
	struct preview preview;
	struct panel panel;
	enum knob chosen;
};

static bool has_knob(const struct session *session, enum knob knob)
{
	const struct preview *preview = &session->preview;

	switch (knob) {
	case CONTRAST:
	case BIAS:
		return display_has(session->display, knobs[knob].name);
	case FLIP_X:
	case FLIP_Y:
		return preview->can_reverse[knob - FLIP_X];
	case X_OFFSET:
	case Y_OFFSET:
		return preview->step[knob - X_OFFSET] && preview->can_shift[knob - X_OFFSET];
	case WIDTH:
	case HEIGHT:
		return preview->step[knob - WIDTH];
	default:
		return *session->display->node[NODE_CARD];
	}
}

/* Contrast and bias are read from sysfs, because the bias can change with the row count. */
static void read_knob(const struct session *session, enum knob knob, char value[VALUE_SIZE])
{
	const struct panel *panel = &session->panel;
	const int numbers[KNOBS] = {
		[FLIP_X] = panel->reversed[AXIS_X], panel->reversed[AXIS_Y],
		[X_OFFSET] = panel->offset[AXIS_X], panel->offset[AXIS_Y],
		[WIDTH] = panel->size[AXIS_X], panel->size[AXIS_Y],
		[ROTATE] = panel->quarters * QUARTER_DEGREES,
		[INVERT] = panel->inverted,
	};

	if (knob == CONTRAST || knob == BIAS)
		display_read(session->display, knobs[knob].name, value);
	else
		snprintf(value, VALUE_SIZE, "%d", numbers[knob]);
}

static bool turn_contrast(const struct display *display, int step)
{
	long contrast = display_number(display, "contrast", 0) + step;
	char value[VALUE_SIZE];

	snprintf(value, sizeof(value), "%ld", contrast);
	return contrast < 0 || contrast > display_number(display, "max_contrast", 0) ||
	       setting_set(display, "contrast", value);
}

static bool turn_bias(const struct display *display, int step)
{
	char now[VALUE_SIZE], list[VALUE_SIZE];
	const char *before = NULL;

	display_read(display, "bias", now);
	setting_choices(display, "bias", list);
	for (char *bias = strtok(list, " "); bias; before = bias, bias = strtok(NULL, " "))
		if (before && !strcmp(step > 0 ? before : bias, now))
			return setting_set(display, "bias", step > 0 ? bias : before);
	return true;
}

/* Changes an offset, and shrinks the panel if it would extend past the chip's last output. */
static void shift(const struct preview *preview, struct panel *panel, enum axis axis, int step)
{
	int offset = panel->offset[axis] + step * preview->step[axis];

	if (offset < 0 || offset + preview->step[axis] > preview->chip[axis])
		return;
	panel->offset[axis] = offset;
	panel->size[axis] = MIN(panel->size[axis], preview->chip[axis] - offset);
}

static void stretch(const struct preview *preview, struct panel *panel, enum axis axis, int step)
{
	int size = panel->size[axis] + step * preview->step[axis];

	if (size >= preview->step[axis] && size <= preview->initial.size[axis] &&
	    panel->offset[axis] + size <= preview->chip[axis])
		panel->size[axis] = size;
}

static bool turn_panel_knob(struct session *session, enum knob knob, int step)
{
	const struct preview *preview = &session->preview;
	struct panel panel = session->panel;

	if (knob == FLIP_X || knob == FLIP_Y)
		preview_mirror(preview, &panel, knob - FLIP_X);
	else if (knob == X_OFFSET || knob == Y_OFFSET)
		shift(preview, &panel, knob - X_OFFSET, step);
	else if (knob == WIDTH || knob == HEIGHT)
		stretch(preview, &panel, knob - WIDTH, step);
	else if (knob == ROTATE)
		panel.quarters = (panel.quarters + QUARTERS + step) % QUARTERS;
	else
		panel.inverted = !panel.inverted;

	if (preview_show(preview, &panel)) {
		session->panel = panel;
		return true;
	}
	preview_show(preview, &session->panel);
	return false;
}

static bool turn_knob(struct session *session, int step)
{
	if (session->chosen == CONTRAST)
		return turn_contrast(session->display, step);
	if (session->chosen == BIAS)
		return turn_bias(session->display, step);
	return turn_panel_knob(session, session->chosen, step);
}

static void choose_knob(struct session *session, int step)
{
	do
		session->chosen = (session->chosen + KNOBS + step) % KNOBS;
	while (!has_knob(session, session->chosen));
}

/* Overwrites the @lines lines printed by the last call. Returns the new line count. */
static int print_knobs(const struct session *session, int lines)
{
	char value[VALUE_SIZE];

	if (lines)
		fprintf(stderr, "\033[%dA", lines);
	lines = 0;
	for (enum knob knob = 0; knob < KNOBS; knob++) {
		if (!has_knob(session, knob))
			continue;
		read_knob(session, knob, value);
		if (knob == session->chosen)
			fprintf(stderr, "[%s %s]  %s\033[K\n", knobs[knob].name, value,
				knobs[knob].hint);
		else
			fprintf(stderr, " %s %s\033[K\n", knobs[knob].name, value);
		lines++;
	}
	return lines;
}

static bool run_session(struct session *session)
{
	const struct preview *preview = &session->preview;
	int lines = 0;

	fputs("Aim for a dark, upright F at the top left, and a border on all four sides.\n"
	      "Up and down choose, left and right change, Enter keeps, q cancels.\n", stderr);
	if (preview->step[AXIS_X] && !preview_is_full_size(preview, &preview->initial))
		fputs("For a larger panel, first take its size out of the device tree.\n", stderr);
	for (;;) {
		enum key key;

		lines = print_knobs(session, lines);
		key = keyboard_read();
		if (key == KEY_ACCEPT || key == KEY_CANCEL)
			return key == KEY_ACCEPT;
		if (key == KEY_UP || key == KEY_DOWN)
			choose_knob(session, key == KEY_UP ? -1 : 1);
		else if (!turn_knob(session, key == KEY_LEFT ? -1 : 1))
			lines = 0;	/* do not overwrite the error message */
	}
}

static void restore_setting(const struct display *display, const char *file, const char *value)
{
	char now[VALUE_SIZE];

	if (display_read(display, file, now) && strcmp(now, value))
		setting_set(display, file, value);
}

/* sysfs shows the contrast that "auto" chose, not the word, so write "auto" and compare. */
static void find_automatic_contrast(const struct display *display, char contrast[VALUE_SIZE])
{
	char automatic[VALUE_SIZE];

	if (display_has_vop(display) && display_write(display, "contrast", "auto") &&
	    display_read(display, "contrast", automatic) && !strcmp(automatic, contrast))
		strcpy(contrast, "auto");
}

int run_calibrate(struct request *request)
{
	const struct display *display = &request->display;
	struct session session = { .display = display };
	char contrast[VALUE_SIZE], bias[VALUE_SIZE];
	bool kept;

	preview_open(&session.preview, display);
	session.panel = session.preview.initial;
	read_knob(&session, CONTRAST, contrast);
	read_knob(&session, BIAS, bias);
	find_automatic_contrast(display, contrast);
	/* Rewrite the current contrast, to detect a lack of permission early. */
	if (!setting_set(display, "contrast", contrast) || !keyboard_open())
		return EXIT_FAILURE;

	kept = preview_show(&session.preview, &session.panel);
	/* Only a warning: a chip that cannot be read may still show the test card. */
	status_report(display);
	kept = kept && run_session(&session);
	keyboard_close();

	if (!kept) {
		preview_show(&session.preview, &session.preview.initial);
		restore_setting(display, "bias", bias);
		restore_setting(display, "contrast", contrast);
		errx(EXIT_FAILURE, "the settings are as they were");
	}
	overlay_print_line(&session.preview, &session.panel);
	overlay_print_properties(&session.preview, &session.panel);
	return exit_status(status_reachable(display));
}
