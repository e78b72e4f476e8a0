/* SPDX-License-Identifier: GPL-2.0-only */
/* Running hd667xxctl calibrate on a pseudo-terminal. */
#ifndef BOARD_CALIBRATE_H
#define BOARD_CALIBRATE_H

#include <poll.h>
#include <pty.h>

#include "ctl.h"

#define UP	"\033[A"
#define DOWN	"\033[B"
#define RIGHT	"\033[C"
#define LEFT	"\033OD"	/* as in a terminal's application mode */
#define ENTER	"\r"

#define KNOBS		10
#define MAX_LINE	98

struct terminal {
	int fd;
	pid_t pid;
};

/* Appends to output[]. Returns false if the program has exited, or printed nothing for @ms. */
static inline bool read_output(const struct terminal *terminal, int ms)
{
	struct pollfd stream = { .fd = terminal->fd, .events = POLLIN };
	size_t length = strlen(output);
	ssize_t got;

	if (poll(&stream, 1, ms) < 1)
		return false;
	got = read(terminal->fd, output + length, sizeof(output) - 1 - length);
	if (got > 0)
		output[length + got] = '\0';
	return got > 0;
}

/* calibrate prints all its knobs once the panel shows the effect of the last key. */
static inline int await_knobs(const struct terminal *terminal)
{
	while (!strstr(output, "\033[K"))
		if (!read_output(terminal, SIM_TIMEOUT_MS))
			return -EIO;
	while (read_output(terminal, 10))
		;
	return 0;
}

/* Sends @keys up to one arrow at a time. output[] keeps only the response to the last. */
static inline int press(const struct terminal *terminal, const char *keys)
{
	while (*keys) {
		const char *arrow = strchr(keys, '\033');
		size_t length = arrow ? arrow - keys + strlen(UP) : strlen(keys);

		output[0] = '\0';
		if (write(terminal->fd, keys, length) < 0 || (arrow && await_knobs(terminal)))
			return -EIO;
		keys += length;
	}
	return 0;
}

static inline int start(struct terminal *terminal, const char *keys)
{
	output[0] = '\0';
	terminal->pid = forkpty(&terminal->fd, NULL, NULL, NULL);
	if (!terminal->pid)
		_exit(execlp("hd667xxctl", "hd667xxctl", "calibrate", NULL));
	if (terminal->pid < 0 || await_knobs(terminal))
		return -EIO;
	return press(terminal, keys);
}

static inline int turn(const struct terminal *terminal, const char *knob, const char *keys)
{
	char chosen[32];

	snprintf(chosen, sizeof(chosen), "[%s ", knob);
	for (int tries = 0; !strstr(output, chosen); tries++)
		if (tries == KNOBS || press(terminal, DOWN))
			return -ENOENT;
	return press(terminal, keys);
}

/* Returns the exit status, or -1 if the terminal was left raw. */
static inline int finish(struct terminal *terminal)
{
	struct termios mode = { };
	int status;

	while (read_output(terminal, SIM_TIMEOUT_MS))
		;
	waitpid(terminal->pid, &status, 0);
	tcgetattr(terminal->fd, &mode);
	close(terminal->fd);
	return WIFEXITED(status) && mode.c_lflag & ECHO ? WEXITSTATUS(status) : -1;
}

static inline int accept_settings(struct terminal *terminal)
{
	return press(terminal, ENTER) ? -EIO : finish(terminal);
}

static inline int calibrate(const char *keys)
{
	struct terminal terminal;

	return start(&terminal, keys) ? -EIO : finish(&terminal);
}

/* Joins the config.txt lines in output[], each cut to MAX_LINE as by the Pi's firmware. */
static inline const char *printed_line(void)
{
	static char joined[sizeof(output)];
	char *end = joined;

	*end = '\0';
	for (const char *line = strstr(output, "\ndt"); line; line = strstr(line + 1, "\ndt")) {
		const char *start = strchr(line, '=') + 1;
		size_t length = strcspn(line + 1, "\r");

		length = (length < MAX_LINE ? length : MAX_LINE) - (start - line - 1);
		end += sprintf(end, "%s%.*s", end > joined ? "," : "", (int)length, start);
	}
	return joined;
}

#endif
