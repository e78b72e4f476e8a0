// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: dump FILE WIDTH HEIGHT BACKGROUND [LEVELS]
 * Print how often "show" would play the file, and a line for each frame: its
 * delay and its pixels. With LEVELS, diffuse them.
 */

#include <stdio.h>

#include "picture/animation.h"
#include "picture/diffuse.h"

int main(int argc, char **argv)
{
	struct animation animation = { };
	struct levels levels;

	if (argc < 5 || (argv[5] && !levels_parse(&levels, argv[5])))
		return EXIT_USAGE;
	animation.width = atoi(argv[2]);
	animation.height = atoi(argv[3]);
	animation.background = strtoul(argv[4], NULL, 16);
	if (animation_read(&animation, argv[1]))
		printf("%u\n", animation.plays);

	for (struct frame *frame = animation.frame; frame != animation.frame + animation.frames;
	     frame++) {
		if (argv[5])
			diffuse(&frame->image, &levels);
		printf("%u", frame->delay_ms);
		for (unsigned int i = 0; i < animation.width * animation.height; i++)
			printf(" %06x", frame->image.pixel[i]);
		putchar('\n');
	}
	if (!animation.frames)
		return EXIT_FAILURE;
	animation_free(&animation);
	return EXIT_SUCCESS;
}
