// SPDX-License-Identifier: GPL-2.0-only
/* Put the terminal in raw mode and decode its keys. */

#include <poll.h>
#include <signal.h>
#include <termios.h>
#include <unistd.h>

#include "calibrate/keyboard.h"

#define ESC		0x1b
#define CONTROL(letter)	((letter) - '@')

static const int fatal_signals[] = { SIGHUP, SIGINT, SIGQUIT, SIGTERM };

static struct termios saved_mode;
static sigset_t saved_mask;

static void on_signal(int number)
{
}

/* Signals are blocked except while waiting for a key, so the caller can always clean up. */
static void catch_signals(void)
{
	struct sigaction action = { .sa_handler = on_signal };
	sigset_t blocked;

	sigemptyset(&blocked);
	for (size_t i = 0; i < ARRAY_SIZE(fatal_signals); i++) {
		sigaddset(&blocked, fatal_signals[i]);
		sigaction(fatal_signals[i], &action, NULL);
	}
	sigprocmask(SIG_BLOCK, &blocked, &saved_mask);
}

bool keyboard_open(void)
{
	struct termios mode;

	if (tcgetattr(STDIN_FILENO, &saved_mode))
		return fail("standard input is not a terminal; over ssh, pass -t");

	catch_signals();
	mode = saved_mode;
	mode.c_lflag &= ~(ICANON | ECHO | ISIG);
	mode.c_cc[VMIN] = 1;
	mode.c_cc[VTIME] = 0;
	tcsetattr(STDIN_FILENO, TCSANOW, &mode);
	return true;
}

static bool read_byte(char *byte)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };

	return ppoll(&input, 1, NULL, &saved_mask) > 0 && read(STDIN_FILENO, byte, 1) == 1;
}

/* Arrow keys send ESC [ A to ESC [ D. Some modes send O for [, and modifiers add numbers. */
enum key keyboard_read(void)
{
	bool escaped = false;
	char byte;

	while (read_byte(&byte)) {
		if (byte == '\r' || byte == '\n')
			return KEY_ACCEPT;
		if (byte == 'q' || byte == CONTROL('C') || byte == CONTROL('D'))
			break;
		if (escaped && byte >= 'A' && byte <= 'D')
			return KEY_UP + (byte - 'A');
		escaped = byte == ESC ||
			  (escaped && (byte == '[' || byte == 'O' || (byte >= '0' && byte <= ';')));
	}
	return KEY_CANCEL;
}

void keyboard_close(void)
{
	tcsetattr(STDIN_FILENO, TCSANOW, &saved_mode);
}
