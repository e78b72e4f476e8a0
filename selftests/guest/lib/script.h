/* SPDX-License-Identifier: GPL-2.0-only */
/* A compact syntax for the emulator's "wire" commands, to drive a small chip without a driver. */
#ifndef SMALL_SCRIPT_H
#define SMALL_SCRIPT_H

#include "cells.h"
#include "fixture.h"

/*
 * For each chip: RESET_* ends just after reset, READY_* with registers and RAM set and the
 * booster settled, and ON_* with the display on. The HD66724/5 are left in text mode.
 */
#define RESET_724	"vcc,3000000 vci,2000000 reset,1000 +53000 "
#define BLANK_724	"a0 c0 =00*60 a4 c0 =00*60 a8 c0 =00*60 ac c0 =00*60 b0 c0 =00*60 "
#define READY_724	RESET_724 "3b 15 19 12 18 " BLANK_724 "02 0c +150000 "
#define ON_724		READY_724 "34 "

#define RESET_705	"vcc,3000000 reset,10000 +16900 ~169 "
#define BLANK_705	"a0 =00*20 88 =00*8 80 =00 81 =00 82 =00 "
#define READY_705	RESET_705 "28 48 " BLANK_705 "02 1c +150000 "
#define ON_705		READY_705 "16 "

/* The boosters give 2 x 76% x 3 V x 4 = 18.24 V. The reference is 16 x 1.1 V. */
#define RESET_764	"vcc,3000000 reset,1000 "
#define READY_764	RESET_764 "2002 4a40 80af 0134 +150000 "
#define ON_764		READY_764 "6400 "

struct script {
	struct sim sim;
	int pace_us;
};

/*
 * Runs space-separated words, each of which is one of:
 *
 *   HEX                   an instruction
 *   =HEX or =HEX*COUNT    data
 *   +US                   wait
 *   ~US                   wait after every word from here on
 *   NAME,ARG,...          a "wire" command, with commas for its spaces
 *
 * During one call, the chip's clock advances only by the waits and the bus time.
 */
static int script_run(struct script *script, const char *words)
{
	char copy[1024], text[4096], *out = text, *rest = copy, *word;

	snprintf(copy, sizeof(copy), "%s", words);
	while ((word = strsep(&rest, " "))) {
		unsigned int value, count = 1;

		if (*word == '~') {
			script->pace_us = atoi(word + 1);
		} else if (*word == '+') {
			out += sprintf(out, "wait %s;", word + 1);
		} else if (strchr(word, ',')) {
			for (char *comma; (comma = strchr(word, ','));)
				*comma = ' ';
			out += sprintf(out, "%s;", word);
		} else if (sscanf(word + (*word == '='), "%x*%x", &value, &count) > 0) {
			for (unsigned int i = 0; i < count; i++) {
				if (!i || script->pace_us)
					out += sprintf(out, "word %d", *word == '=');
				out += sprintf(out, " %x", value);
				if (script->pace_us)
					out += sprintf(out, ";wait %d;", script->pace_us);
			}
			if (!script->pace_us)
				*out++ = ';';
		}
	}
	*out = '\0';
	return sim_write(&script->sim, "wire", "%s", text);
}

#endif
