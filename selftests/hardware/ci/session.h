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

#endif
