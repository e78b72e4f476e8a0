// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: panel-watch FILE...
 *
 * Whenever the emulator's picture of a panel has changed, write a line with the file's
 * name and length to standard output, and then the file's content.
 */

#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define MAX_FRAME_BYTES	(64 * 1024)
#define INTERVAL_US	100000

struct frame {
	size_t length;
	char bytes[MAX_FRAME_BYTES];
};

static void send_if_changed(const char *path, struct frame *last)
{
	static struct frame now;
	FILE *file = fopen(path, "rb");

	/* The user may have unplugged the board. */
	if (!file)
		return;
	now.length = fread(now.bytes, 1, sizeof(now.bytes), file);
	fclose(file);
	if (!now.length || !memcmp(now.bytes, last->bytes, now.length))
		return;

	*last = now;
	printf("%s %zu\n", path, now.length);
	if (fwrite(now.bytes, now.length, 1, stdout) != 1 || fflush(stdout))
		err(EXIT_FAILURE, "cannot send %s", path);
}

int main(int argc, char **argv)
{
	struct frame *frames = calloc(argc, sizeof(*frames));

	if (!frames)
		err(EXIT_FAILURE, "calloc");
	for (;;) {
		for (int i = 1; i < argc; i++)
			send_if_changed(argv[i], &frames[i]);
		usleep(INTERVAL_US);
	}
}
