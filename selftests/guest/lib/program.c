// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "program.h"

int program_start(struct program *program, const char *fmt, ...)
{
	char command[512] = "exec >>/out/programs.log 2>&1 ";
	size_t used = strlen(command);
	va_list args;
	int ends[2];

	va_start(args, fmt);
	vsnprintf(command + used, sizeof(command) - used, fmt, args);
	va_end(args);
	if (pipe2(ends, O_CLOEXEC))
		return -errno;
	program->input = ends[1];
	program->pid = fork();
	if (!program->pid) {
		dup2(ends[0], STDIN_FILENO);
		execl("/bin/sh", "sh", "-c", command, NULL);
		_exit(EXIT_FAILURE);
	}
	close(ends[0]);
	return program->pid < 0 ? -errno : 0;
}

void program_stop(struct program *program)
{
	kill(program->pid, SIGTERM);
	close(program->input);
	waitpid(program->pid, NULL, 0);
}

int program_wait(const struct program *program, const struct display *display,
		 const struct sim_image *picture, int rows)
{
	long long deadline = now_us() + PROGRAM_PATIENCE_S * 1000000LL / 4;
	struct sim_image want, seen;
	int ret;

	display_expect(display, picture, &want);
	want.height = rows;
	do {
		usleep(100000);
		ret = sim_read_panel(&display->sim, &seen);
		if (ret)
			return ret;
		seen.height = rows;
	} while (sim_image_differences(&want, &seen) && now_us() < deadline &&
		 !waitpid(program->pid, NULL, WNOHANG));
	return picture_diff(&want, &seen, display->sim.board);
}

int program_shows(struct program *program, const struct display *display,
		  const struct sim_image *picture, int rows)
{
	int ret = program_wait(program, display, picture, rows);

	program_stop(program);
	return ret;
}
