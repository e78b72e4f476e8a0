/* SPDX-License-Identifier: GPL-2.0-only */
/* A matrix of four rows of eight switches with no diodes. Key n is in row n / 8. */
#ifndef SIM_KEYPAD_H
#define SIM_KEYPAD_H

#include <linux/bits.h>
#include <linux/types.h>

#define KEYPAD_ROWS		4
#define KEYPAD_FIRST_ROW	GENMASK(7, 0)

/**
 * struct keypad - the switches and the scan registers
 * @pressed: the keys that are held
 * @bouncing: the keys whose contacts chatter
 * @bounces: scans still to be read before the bouncing keys settle
 * @flipped: the last scan saw the bouncing keys inverted
 * @latched: the scan registers
 * @latched_at: when the scan registers were last filled
 */
struct keypad {
	u32 pressed, bouncing;
	unsigned int bounces;
	bool flipped;
	u32 latched;
	u64 latched_at;
};

int keypad_parse(struct keypad *keypad, const char *text);
u32 keypad_closed(const struct keypad *keypad);
void keypad_scan(struct keypad *keypad, u64 now, u64 cycle_ns);

#endif
