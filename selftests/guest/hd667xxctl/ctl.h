/* SPDX-License-Identifier: GPL-2.0-only */
/* Running hd667xxctl. */
#ifndef CTL_H
#define CTL_H

#include <fcntl.h>
#include <stdarg.h>
#include <sys/wait.h>

#include "cells.h"
#include "fixture.h"

/* The last command's standard output and standard error. */
static char output[4096];

/* Runs a shell command and returns its exit status. */
static inline int PRINTF_LIKE(1, 2) shell(const char *fmt, ...)
{
	char command[512] = "exec 2>&1; ";
	size_t start = strlen(command);
	va_list args;
	FILE *stream;
	int status;

	va_start(args, fmt);
	vsnprintf(command + start, sizeof(command) - start, fmt, args);
	va_end(args);
	stream = popen(command, "r");
	if (!stream)
		return -errno;
	output[fread(output, 1, sizeof(output) - 1, stream)] = '\0';
	status = pclose(stream);
	return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

#define ctl(...) shell("hd667xxctl " __VA_ARGS__)

/* Starts a shell command in the background, and returns a stream to its standard input. */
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

#define EXPECT_OUTPUT(text) EXPECT_NE(NULL, strstr(output, text)) TH_LOG("output: %s", output)

#define EXPECT_REFUSED(cause, ...) \
	do { \
		EXPECT_EQ(1, ctl(__VA_ARGS__)); \
		EXPECT_OUTPUT(cause); \
	} while (0)

#endif
