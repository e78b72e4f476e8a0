/* SPDX-License-Identifier: GPL-2.0-only */
/* Single keys from the terminal on standard input. */
#ifndef KEYBOARD_H
#define KEYBOARD_H

#include "util.h"

enum key { KEY_UP, KEY_DOWN, KEY_RIGHT, KEY_LEFT, KEY_ACCEPT, KEY_CANCEL };

bool keyboard_open(void);
/* Waits for one of the keys above. A signal or a hang-up returns KEY_CANCEL. */
enum key keyboard_read(void);
void keyboard_close(void);

#endif
