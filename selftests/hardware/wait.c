// SPDX-License-Identifier: GPL-2.0-only
/*
 * Waiting for time to pass, for the user, and for signals. The signals that would end the
 * program stay blocked, so none can cut a write short or keep a display from being restored.
 */
#include <err.h>
#include <poll.h>
#include <signal.h>
#include <sys/signalfd.h>
#include <time.h>

#include "hardware.h"

#define ANSWER_MS	(5 * 60 * 1000)

static int signal_fd, first_signal;
static bool user_has_left;

void hold_signals(void)
{
	struct sigaction hangup;
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGQUIT);
	sigaddset(&signals, SIGTERM);
	sigaddset(&signals, SIGPIPE);

	/* A soak under nohup carries on. */
	if (sigaction(SIGHUP, NULL, &hangup) || hangup.sa_handler != SIG_IGN)
		sigaddset(&signals, SIGHUP);

	sigprocmask(SIG_BLOCK, &signals, NULL);
	signal_fd = signalfd(-1, &signals, SFD_NONBLOCK);
	if (signal_fd < 0)
		err(EXIT_FAILURE, "signalfd");
}

/* Returns the number of the first signal that has come, or 0. */
int interrupted(void)
{
	struct signalfd_siginfo info;

	if (!first_signal && read(signal_fd, &info, sizeof(info)) > 0)
		first_signal = info.ssi_signo;
	return first_signal;
}

double now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

/* Returns the descriptor that has input, or -1. With 0 for @ms it waits as long as for a person. */
int wait_for_input(int first_fd, int second_fd, int ms)
{
	struct pollfd fds[] = {
		{ .fd = first_fd, .events = POLLIN },
		{ .fd = second_fd, .events = POLLIN },
		{ .fd = signal_fd, .events = POLLIN },
	};

	if (interrupted() || poll(fds, ARRAY_SIZE(fds), ms ?: ANSWER_MS) <= 0 || interrupted())
		return -1;
	return fds[0].revents ? first_fd : second_fd;
}

bool pause_ms(int ms)
{
	wait_for_input(-1, -1, ms);
	return !interrupted();
}

bool has_terminal(void)
{
	return !user_has_left && isatty(STDOUT_FILENO) && tcgetpgrp(STDIN_FILENO) == getpgrp() &&
	       !fbdev_hides_terminal();
}

/* After the end of the input, or a long silence, nothing more is asked. */
bool read_answer(char *line, size_t size)
{
	ssize_t length = 0;

	if (wait_for_input(STDIN_FILENO, -1, 0) == STDIN_FILENO)
		length = read(STDIN_FILENO, line, size - 1);
	user_has_left = length <= 0;
	if (user_has_left)
		return false;

	line[length] = '\0';
	line[strcspn(line, "\r\n")] = '\0';
	return true;
}
