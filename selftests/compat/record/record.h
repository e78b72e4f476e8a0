/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Rules for questions, so that a new feature changes no old answer:
 *
 * - A set, such as that of the formats, gets a line for each member.
 * - The answer to a request begins with its result, and has its effects on the same line.
 * - Whatever a request changes is undone before the next, in case only one version accepts it.
 */
#ifndef RECORD_H
#define RECORD_H

#include "fbdev.h"

#define for_each(item, array) \
	for (__typeof__(&(array)[0]) item = (array); item < (&(array))[1]; item++)

/* Pictures that panel() knows by name. They are black and white, so every format has them. */
enum picture { FIRST, SECOND, CLIENT, PICTURES };

extern struct display display;
extern struct sim_image pictures[PICTURES], colors;

/* Prints "question: answer" after the board and the topic. */
void say(const char *fmt, ...) PRINTF_LIKE(1, 2);
/* The name of a negative errno, or "ok". */
const char *result(long ret);
/* @text with C's escapes, valid until the next call. */
const char *escaped(const char *text);
/* Ends the program if a step that prepares a question has failed. */
#define must(call) must_succeed(call, #call)
void must_succeed(int ret, const char *call);

/* What the panel shows, now or once the driver is idle: "off", a picture's name or a checksum. */
const char *panel_now(void);
const char *panel(void);
/* Like panel_now(), but a picture need only match in the top left corner. */
const char *panel_part(int width, int height);
void wait_idle(void);

void ask_names(void);
void ask_modules(void);
void ask_sysfs(void);
void ask_text(void);
void ask_drm(void);
void ask_fbdev(void);
void ask_boot(void);
void ask_master(void);

#endif
