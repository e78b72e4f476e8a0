// SPDX-License-Identifier: GPL-2.0-only
/* Tune a display by eye, and print what keeps the result. */

#include <string.h>

#include "calibrate.h"
#include "draw.h"
#include "keyboard.h"
#include "setting.h"

#define QUARTERS	4
#define QUARTER_DEGREES	90
#define MAX_CHOICES	16

enum knob_id { CONTRAST, BIAS, FLIP_X, FLIP_Y, ROTATE, INVERT, KNOBS };

/* A knob with no sysfs file is fixed at probe, so the test card is redrawn to preview it. */
static const struct {
	const char *parameter;
	const char *property;
	const char *file;
	bool is_flag;
} knobs[KNOBS] = {
	[CONTRAST] = { "contrast", "hit,contrast", "contrast", false },
	[BIAS] = { "bias", "hit,bias", "bias", false },
	[FLIP_X] = { "flip-x", "hit,segment-reverse", "segment_reverse", true },
	[FLIP_Y] = { "flip-y", "hit,common-reverse", "common_reverse", true },
	[ROTATE] = { "rotate", "rotation", NULL, false },
	[INVERT] = { "invert", "hit,inverted", NULL, true },
};

struct session {
	const struct display *display;
	int count[KNOBS];	/* of positions; 0 if the display lacks the knob */
	int first[KNOBS];
	int now[KNOBS];
	enum knob_id chosen;
	char bias_list[VALUE_SIZE];
	const char *bias[MAX_CHOICES];
};

static void read_bias(struct session *session)
{
	char current[VALUE_SIZE];
	int count = 0;

	if (!display_read(session->display, "bias", current))
		return;
	setting_choices(session->display, "bias", session->bias_list);
	for (char *bias = strtok(session->bias_list, " "); bias && count < MAX_CHOICES;
	     bias = strtok(NULL, " ")) {
		if (!strcmp(bias, current))
			session->first[BIAS] = count;
		session->bias[count++] = bias;
	}
	session->count[BIAS] = count;
}

static void read_knobs(struct session *session)
{
	const struct display *display = session->display;

	session->count[CONTRAST] = display_number(display, "max_contrast", 0) + 1;
	session->first[CONTRAST] = display_number(display, "contrast", 0);
	read_bias(session);
	for (enum knob_id id = FLIP_X; id <= FLIP_Y; id++) {
		session->count[id] = display_has(display, knobs[id].file) ? 2 : 0;
		session->first[id] = display_number(display, knobs[id].file, 0);
	}
	if (*display->node[NODE_CARD]) {
		session->count[ROTATE] = QUARTERS;
		session->first[ROTATE] = display_property(display, "rotation", 0) / QUARTER_DEGREES;
		session->count[INVERT] = 2;
		session->first[INVERT] = display_has(display, "of_node/hit,inverted");
	}
	memcpy(session->now, session->first, sizeof(session->now));
}

/* Lasts until the next call. */
static const char *value_of(const struct session *session, enum knob_id id)
{
	static char number[16];

	if (id == BIAS)
		return session->bias[session->now[id]];
	snprintf(number, sizeof(number), "%d",
		 session->now[id] * (id == ROTATE ? QUARTER_DEGREES : 1));
	return number;
}

static bool draw_card(const struct session *session)
{
	const struct display *display = session->display;

	/* The HD66764's picture comes from another controller. */
	if (!*display->node[NODE_CARD] && !*display->node[NODE_LCD])
		return true;
	return draw_pattern(display, pattern_find(TEST_CARD),
			    (session->now[ROTATE] - session->first[ROTATE] + QUARTERS) % QUARTERS,
			    session->now[INVERT] != session->first[INVERT]);
}

static bool move_knob(struct session *session, enum knob_id id, int position)
{
	int before = session->now[id];

	if (position == before)
		return true;
	session->now[id] = position;
	if (knobs[id].file ? setting_set(session->display, knobs[id].file, value_of(session, id)) :
			     draw_card(session))
		return true;
	session->now[id] = before;
	return false;
}

/* Those that set a voltage stop at their ends, where the others go round. */
static void turn_knob(struct session *session, int step)
{
	enum knob_id id = session->chosen;
	int count = session->count[id], position = session->now[id] + step;

	if (id != CONTRAST && id != BIAS)
		position = (position + count) % count;
	if (position >= 0 && position < count)
		move_knob(session, id, position);
}

static void choose_knob(struct session *session, int step)
{
	do
		session->chosen = (session->chosen + KNOBS + step) % KNOBS;
	while (!session->count[session->chosen]);
}

static void print_status(const struct session *session)
{
	fputs("\r\033[K", stderr);
	for (enum knob_id id = 0; id < KNOBS; id++)
		if (session->count[id])
			fprintf(stderr, id == session->chosen ? "[%s %s]" : " %s %s ",
				knobs[id].parameter, value_of(session, id));
}

static bool interact(struct session *session)
{
	fputs("Aim for a dark, upright F at the top left, on a clean background.\n"
	      "Up and down choose, left and right change, Enter keeps, q cancels.\n", stderr);
	for (;;) {
		enum key key;

		print_status(session);
		key = keyboard_read();
		if (key == KEY_UP || key == KEY_DOWN) {
			choose_knob(session, key == KEY_UP ? -1 : 1);
		} else if (key == KEY_LEFT || key == KEY_RIGHT) {
			turn_knob(session, key == KEY_LEFT ? -1 : 1);
		} else {
			fputc('\n', stderr);
			return key == KEY_ACCEPT;
		}
	}
}

static bool is_worth_stating(const struct session *session, enum knob_id id)
{
	return session->count[id] && (session->now[id] || id == CONTRAST || id == BIAS);
}

static void print_properties(const struct session *session)
{
	fputs("On other boards, put these in the display's device-tree node:\n", stderr);
	for (enum knob_id id = 0; id < KNOBS; id++) {
		if (!is_worth_stating(session, id))
			continue;
		fprintf(stderr, "\t%s", knobs[id].property);
		if (!knobs[id].is_flag)
			fprintf(stderr, id == BIAS ? " = \"%s\"" : " = <%s>",
				value_of(session, id));
		fputs(";\n", stderr);
	}
}

static void print_overlay(const struct session *session)
{
	fputs("To keep this on a Raspberry Pi, put this line in config.txt, and carry over\n"
	      "your present line's other parameters, such as vci and the pins:\n", stderr);
	printf("dtoverlay=%s-%s", session->display->chip, session->display->bus);
	for (enum knob_id id = 0; id < KNOBS; id++) {
		if (!is_worth_stating(session, id))
			continue;
		printf(",%s", knobs[id].parameter);
		if (!knobs[id].is_flag)
			printf("=%s", value_of(session, id));
	}
	putchar('\n');
	fflush(stdout);
}

bool calibrate(const struct display *display)
{
	struct session session = { .display = display };
	bool kept;

	read_knobs(&session);
	/* Writing the value in force finds out at once if the user may not. */
	if (!setting_set(display, "contrast", value_of(&session, CONTRAST)) || !keyboard_open())
		return false;
	warn_if_asleep(display);
	kept = draw_card(&session) && interact(&session);
	keyboard_close();

	if (!kept) {
		for (enum knob_id id = 0; id < KNOBS; id++)
			move_knob(&session, id, session.first[id]);
		return fail("the settings are as they were");
	}
	print_overlay(&session);
	print_properties(&session);
	return true;
}
