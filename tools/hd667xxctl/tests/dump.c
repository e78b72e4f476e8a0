// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: dump FILE WIDTH HEIGHT BACKGROUND [LEVELS]
 * Print how often "show" would play the file, and a line for each frame: its
 * delay and its pixels. With LEVELS, diffuse them.
 */

#include <stdio.h>

#include "picture/diffuse.h"
#include "picture/film.h"

int main(int argc, char **argv)
{
	struct film film = { };
	struct levels levels;

	if (argc < 5 || (argv[5] && !levels_parse(&levels, argv[5])))
		return EXIT_USAGE;
	film.width = atoi(argv[2]);
	film.height = atoi(argv[3]);
	film.background = strtoul(argv[4], NULL, 16);
	if (film_read(&film, argv[1]))
		printf("%u\n", film.plays);

	for (struct frame *frame = film.frame; frame != film.frame + film.frames; frame++) {
		if (argv[5])
			diffuse(&frame->image, &levels);
		printf("%u", frame->delay_ms);
		for (unsigned int i = 0; i < film.width * film.height; i++)
			printf(" %06x", frame->image.pixel[i]);
		putchar('\n');
	}
	if (!film.frames)
		return EXIT_FAILURE;
	film_free(&film);
	return EXIT_SUCCESS;
}
