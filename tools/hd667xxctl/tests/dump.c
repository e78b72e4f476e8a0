// SPDX-License-Identifier: GPL-2.0-only
/* Usage: dump FILE WIDTH HEIGHT BACKGROUND. Print the pixels that "show" would draw. */

#include <stdio.h>

#include "../readpng.h"

int main(int argc, char **argv)
{
	struct image frame;
	uint32_t background;
	bool done;

	if (argc != 5)
		return EXIT_USAGE;
	background = strtoul(argv[4], NULL, 16);
	frame = image_new(atoi(argv[2]), atoi(argv[3]), background);
	done = read_png(argv[1], &frame, background);
	for (unsigned int i = 0; i < frame.width * frame.height; i++)
		printf("%06x\n", frame.pixel[i]);
	free(frame.pixel);
	return done ? EXIT_SUCCESS : EXIT_FAILURE;
}
