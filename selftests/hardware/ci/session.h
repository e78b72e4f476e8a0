/* SPDX-License-Identifier: GPL-2.0-only */
/* One run of the installed tests, and what it prints. */
#ifndef SESSION_H
#define SESSION_H

#include <fcntl.h>
#include <pty.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "util.h"

#define RUNNER		"/kselftest/run_kselftest.sh"
#define PROGRAM		"/kselftest/drivers/hd667xx/hd667xx-test"
#define REPORT		"/kselftest/drivers/hd667xx/hd667xx-report.txt"

struct session {
	pid_t pid;
	int fd;
	char text[32768];	/* the output so far; after session_end(), the report */
	size_t length, seen;
};

/* Runs a shell command, with its output on a pseudo-terminal. */
static inline int session_start(struct session *session, const char *command)
{
	unlink(REPORT);
	memset(session, 0, sizeof(*session));
	fflush(stdout);
	session->pid = forkpty(&session->fd, NULL, NULL, NULL);
	if (!session->pid) {
		if (!chdir("/kselftest/drivers/hd667xx"))
			execl("/bin/sh", "sh", "-c", command, NULL);
		_exit(127);
	}
	return session->pid < 0 ? -errno : 0;
}

/* Reads on until @text has been printed once more. Returns false if the output ends first. */
static inline bool session_await(struct session *session, const char *text)
{
	const char *found;
	ssize_t length;

	while (!(found = strstr(session->text + session->seen, text))) {
		length = read(session->fd, session->text + session->length,
			      sizeof(session->text) - 1 - session->length);
		if (length <= 0)
			return false;
		session->length += length;
	}
	session->seen = found - session->text + strlen(text);
	return true;
}

/* Returns the exit status, and keeps the report as /out/@name.txt. */
static inline int session_end(struct session *session, const char *name)
{
	char path[128];
	int status;
	FILE *copy;

	if (session->fd >= 0)
		session_await(session, "\a");
	waitpid(session->pid, &status, 0);
	close(session->fd);

	if (file_read_text(session->text, sizeof(session->text), REPORT) < 0)
		printf("# There is no report. The output was: %s\n", session->text);
	snprintf(path, sizeof(path), "/out/%s.txt", name);
	copy = fopen(path, "w");
	fprintf(copy, "%s\n", session->text);
	fclose(copy);
	return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

static inline int session_run(struct session *session, const char *command, const char *name)
{
	return session_start(session, command) ?: session_end(session, name);
}

/* A test's result in the report: "ok", "not ok", "skip" or "absent". */
static inline const char *result_of(const struct session *session, const char *test)
{
	char *rest = strdupa(session->text), *line, name[64];

	while ((line = strsep(&rest, "\n"))) {
		if (sscanf(line, " not ok %*d %63s", name) == 1 && !strcmp(name, test))
			return "not ok";
		if (sscanf(line, " ok %*d %63s", name) == 1 && !strcmp(name, test))
			return strstr(line, "# SKIP") ? "skip" : "ok";
	}
	return "absent";
}

/* How many of the space-separated @tests have another result than @want; prints each. */
static inline int results_differ(const struct session *session, const char *tests, const char *want)
{
	char *rest = strdupa(tests ?: ""), *test;
	int wrong = 0;

	while ((test = strtok_r(rest, " ", &rest))) {
		if (strcmp(result_of(session, test), want)) {
			printf("# %s: %s, expected %s\n", test, result_of(session, test), want);
			wrong++;
		}
	}
	return wrong;
}

/* Counts and prints the lines that are not KTAP or are out of order, and plans that are not met. */
static inline int ktap_errors(const struct session *session)
{
	char *rest = strdupa(session->text), *line;
	int plan[2] = { -1, 0 }, done[2] = { }, wrong = 0, number;

	while ((line = strsep(&rest, "\n"))) {
		int level = line[0] == ' ';
		bool ok;

		line += strspn(line, " ");
		if (sscanf(line, "1..%d", &plan[level]) == 1) {
			ok = !done[level];
		} else if (sscanf(line, "ok %d", &number) == 1 ||
			   sscanf(line, "not ok %d", &number) == 1) {
			ok = number == ++done[level] && (level || done[1] == plan[1]);
			if (!level) {
				done[1] = 0;
				plan[1] = 0;
			}
		} else {
			ok = !line[0] || line[0] == '#' || !strcmp(line, "KTAP version 1");
		}
		if (!ok)
			printf("# bad KTAP: %s\n", line);
		wrong += !ok;
	}
	if (done[0] != plan[0])
		printf("# bad KTAP: %d results, but a plan of %d\n", done[0], plan[0]);
	return wrong + (done[0] != plan[0]);
}

/* The first number in the report's line that has @text, or -1. */
static inline double number_in_line(const struct session *session, const char *text)
{
	const char *found = strstr(session->text, text);

	if (!found)
		return -1;
	return atof(strpbrk(memrchr(session->text, '\n', found - session->text), "0123456789"));
}

#endif
