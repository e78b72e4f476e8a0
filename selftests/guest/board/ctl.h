/* SPDX-License-Identifier: GPL-2.0-only */
/* Running hd667xxctl. */
#ifndef CTL_H
#define CTL_H

#include <fcntl.h>
#include <stdarg.h>
#include <sys/wait.h>

#include "cells.h"
#include "fixture.h"

/* What the last run printed, errors included. */
static char said[4096];

/* Runs a shell command and returns its exit status. */
static inline int PRINTF_LIKE(1, 2) shell(const char *fmt, ...)
{
	char command[512] = "exec 2>&1; ";
	size_t start = strlen(command);
	va_list args;
	FILE *output;
	int status;

	va_start(args, fmt);
	vsnprintf(command + start, sizeof(command) - start, fmt, args);
	va_end(args);
	output = popen(command, "r");
	if (!output)
		return -errno;
	said[fread(said, 1, sizeof(said) - 1, output)] = '\0';
	status = pclose(output);
	return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

#define ctl(...) shell("hd667xxctl " __VA_ARGS__)

/* A shell command that runs beside the test. It reads what is written to the stream. */
#define start_command(command)	popen("exec " command, "we")

static inline int send_now(FILE *input, const char *text)
{
	return fputs(text, input) < 0 || fflush(input) ? -EIO : 0;
}

static inline int save(const char *path, const void *data, size_t size)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0755);
	bool done = write(fd, data, size) == size;

	close(fd);
	return done ? 0 : -EIO;
}

/* @bytes is a string literal, which may have NULs in it. */
#define save_literal(path, bytes) save(path, bytes, sizeof(bytes) - 1)

#define EXPECT_SAID(text) EXPECT_NE(NULL, strstr(said, text)) TH_LOG("it said: %s", said)

#define EXPECT_REFUSED(cause, ...) \
	do { \
		EXPECT_EQ(1, ctl(__VA_ARGS__)); \
		EXPECT_SAID(cause); \
	} while (0)

#endif
