/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PATTERN_H
#define PATTERN_H

#include <stdio.h>

#include "picture/image.h"

#define TEST_CARD	"card"

struct pattern {
	const char *name;
	const char *purpose;
	uint32_t (*pixel)(const struct image *image, unsigned int x, unsigned int y);
	enum { TEXT_NONE, TEXT_TILED, TEXT_CARD } as_text;
};

const struct pattern *pattern_find(const char *name);
void pattern_list(FILE *out);
struct image pattern_image(const struct pattern *pattern, unsigned int width, unsigned int height);

#endif
