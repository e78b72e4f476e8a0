// SPDX-License-Identifier: GPL-2.0-only
/* Parse the driver's "levels" file, and find the nearest colour that the panel can show. */

#include <math.h>
#include <string.h>

#include "picture/levels.h"

static const struct heading {
	const char *word;
	int kind, base;
	unsigned int first, last;	/* the channels that its numbers are for */
} headings[] = {
	{ "grey", LEVELS_GREY, 10, 0, 2 },
	{ "red", LEVELS_CHANNELS, 10, 0, 0 },
	{ "green", LEVELS_CHANNELS, 10, 1, 1 },
	{ "blue", LEVELS_CHANNELS, 10, 2, 2 },
	{ "colors", LEVELS_COLORS, 16, 0, 2 },
};

static const struct heading *find_heading(const char *word)
{
	for (size_t i = 0; i < ARRAY_SIZE(headings); i++)
		if (!strcmp(word, headings[i].word))
			return &headings[i];
	return NULL;
}

static bool add_level(struct levels *levels, const struct heading *heading, const char *word)
{
	char *end;
	uint32_t value = strtoul(word, &end, heading->base);

	levels->kind = heading->kind;
	for (unsigned int c = heading->first; c <= heading->last; c++) {
		if (levels->count[c] == MAX_LEVELS)
			return false;
		levels->level[c][levels->count[c]++] =
			levels->kind == LEVELS_COLORS ? channel_of(value, c) : value;
	}
	return !*end;
}

bool levels_parse(struct levels *levels, char *text)
{
	const struct heading *heading = NULL;

	*levels = (struct levels){ };
	for (char *word = strtok(text, " "); word; word = strtok(NULL, " ")) {
		if (find_heading(word))
			heading = find_heading(word);
		else if (!heading || !add_level(levels, heading, word))
			return fail("'%s' in the driver's levels makes no sense", word);
	}
	if (!levels->count[0] || !levels->count[1] || !levels->count[2])
		return fail("the driver gives no levels: is it older than this tool?");
	return true;
}

unsigned int levels_count(const struct levels *levels)
{
	if (levels->kind == LEVELS_CHANNELS)
		return levels->count[0] * levels->count[1] * levels->count[2];
	return levels->count[0];
}

uint32_t levels_color(const struct levels *levels, unsigned int number)
{
	uint32_t rgb = 0;

	for (unsigned int c = 0; c < CHANNELS; c++) {
		rgb = rgb << 8 | levels->level[c][number % levels->count[c]];
		if (levels->kind == LEVELS_CHANNELS)
			number /= levels->count[c];
	}
	return rgb;
}

/* Finds the nearest entry, comparing the channels from @first to @last. */
static unsigned int nearest_in(const struct levels *levels, const float value[CHANNELS],
			       unsigned int first, unsigned int last)
{
	unsigned int best = 0;
	float least = INFINITY;

	for (unsigned int i = 0; i < levels->count[first]; i++) {
		float distance = 0;

		for (unsigned int c = first; c <= last; c++) {
			float difference = value[c] - levels->level[c][i];

			distance += difference * difference;
		}
		if (distance < least) {
			least = distance;
			best = i;
		}
	}
	return best;
}

unsigned int levels_nearest(const struct levels *levels, const float value[CHANNELS])
{
	unsigned int number = 0;

	if (levels->kind != LEVELS_CHANNELS)
		return nearest_in(levels, value, 0, CHANNELS - 1);
	for (unsigned int c = CHANNELS; c--;)
		number = number * levels->count[c] + nearest_in(levels, value, c, c);
	return number;
}

void levels_target(const struct levels *levels, uint32_t rgb, float value[CHANNELS])
{
	for (unsigned int c = 0; c < CHANNELS; c++) {
		value[c] = levels->kind == LEVELS_GREY ? luma_of(rgb) : channel_of(rgb, c);
		if (levels->kind != LEVELS_COLORS)
			value[c] = fminf(fmaxf(value[c], levels->level[c][0]),
					 levels->level[c][levels->count[c] - 1]);
	}
}
