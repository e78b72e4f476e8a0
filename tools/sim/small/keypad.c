// SPDX-License-Identifier: GPL-2.0-only
/*
 * The key matrix. Bounce is counted in scans that the host reads, not in time, so that tests
 * give the same result on a loaded machine as on an idle one.
 */

#include <linux/errno.h>
#include <linux/kernel.h>

#include "keypad.h"

/* "PRESSED" or "PRESSED BOUNCING SCANS". */
int keypad_parse(struct keypad *keypad, const char *text)
{
	unsigned int pressed, bouncing = 0, bounces = 0;
	char extra;
	int fields = sscanf(text, "%x %x %u %c", &pressed, &bouncing, &bounces, &extra);

	if (fields != 1 && fields != 3)
		return -EINVAL;

	keypad->pressed = pressed;
	keypad->bouncing = bouncing;
	keypad->bounces = bounces;
	keypad->flipped = false;
	return 0;
}

/* Without diodes, a strobe reaches every row that shares a closed column, causing ghost keys. */
static u32 with_ghosts(u32 keys)
{
	unsigned int pass, from, to;

	for (pass = 1; pass < KEYPAD_ROWS; pass++) {
		for (from = 0; from < KEYPAD_ROWS; from++) {
			u32 columns = keys >> from * BITS_PER_BYTE & KEYPAD_FIRST_ROW;

			for (to = 0; to < KEYPAD_ROWS; to++)
				if (keys & columns << to * BITS_PER_BYTE)
					keys |= columns << to * BITS_PER_BYTE;
		}
	}
	return keys;
}

/* The keys that are pressed or still bouncing. */
u32 keypad_closed(const struct keypad *keypad)
{
	return keypad->pressed | (keypad->bounces ? keypad->bouncing : 0);
}

/* Two reads within one scan cycle return the same values, so they do not debounce a key. */
void keypad_scan(struct keypad *keypad, u64 now, u64 cycle_ns)
{
	if (now - keypad->latched_at < cycle_ns)
		return;

	keypad->flipped = keypad->bounces && !keypad->flipped;
	if (keypad->bounces)
		keypad->bounces--;
	keypad->latched = with_ghosts(keypad->pressed ^ (keypad->flipped ? keypad->bouncing : 0));
	keypad->latched_at = now;
}
