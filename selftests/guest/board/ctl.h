/* SPDX-License-Identifier: GPL-2.0-only */
/* Running hd667xxctl. */
#ifndef CTL_H
#define CTL_H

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

#define EXPECT_SAID(text) EXPECT_NE(NULL, strstr(said, text)) TH_LOG("it said: %s", said)

#define EXPECT_REFUSED(cause, ...) \
	do { \
		EXPECT_EQ(1, ctl(__VA_ARGS__)); \
		EXPECT_SAID(cause); \
	} while (0)

#endif
