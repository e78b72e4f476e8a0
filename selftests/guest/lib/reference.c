// SPDX-License-Identifier: GPL-2.0-only
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "reference.h"

const struct palette palette_mono = { PALETTE_GREYS, { 2 }, { { 0, 255 } } };
const struct palette palette_grey = { PALETTE_GREYS, { 4 }, { { 0, 85, 170, 255 } } };
const struct palette palette_half = { PALETTE_GREYS, { 4 }, { { 0, 85, 127, 255 } } };

const struct palette palette_color = {
	PALETTE_CHANNELS, { 8, 8, 4 }, {
		{ 0, 32, 80, 112, 143, 175, 223, 255 },
		{ 0, 32, 80, 112, 143, 175, 223, 255 },
		{ 0, 80, 175, 255 },
	}
};

const struct palette palette_four = {
	PALETTE_COLORS, { 4, 4, 4 },
	{ { 0, 80, 175, 255 }, { 0, 80, 175, 255 }, { 0, 80, 175, 255 } }
};

int reference_luma(uint32_t rgb)
{
	return (299 * channel_of(rgb, 0) + 587 * channel_of(rgb, 1) + 114 * channel_of(rgb, 2) +
		500) / 1000;
}

int reference_level(int code)
{
	return code ? (255 * (code + 1) + 8) / 16 : 0;
}

struct palette palette_of_codes(const int codes[20])
{
	struct palette palette = palette_color;

	for (int i = 0; i < 20; i++)
		palette.level[i / 8][i % 8] = reference_level(codes[i]);
	return palette;
}

struct palette palette_of_colors(const int codes[4])
{
	struct palette palette = palette_four;

	for (int i = 0; i < 4; i++)
		for (int c = 0; c < 3; c++)
			palette.level[c][i] = reference_level(codes[i] >> (8 - 4 * c) & 0xf);
	return palette;
}

void reference_rotate(struct sim_image *panel, const struct sim_image *picture, int rotation)
{
	int w = picture->width, h = picture->height;

	if (!rotation) {
		*panel = *picture;
		return;
	}
	panel->width = rotation == 180 ? w : h;
	panel->height = rotation == 180 ? h : w;
	for (int y = 0; y < h; y++) {
		for (int x = 0; x < w; x++) {
			uint32_t rgb = picture_get(picture, x, y);

			if (rotation == 90)
				*picture_at(panel, h - 1 - y, x) = rgb;
			else if (rotation == 180)
				*picture_at(panel, w - 1 - x, h - 1 - y) = rgb;
			else
				*picture_at(panel, y, w - 1 - x) = rgb;
		}
	}
}

/* A tie goes to the darker level. */
static int nearest_level(const struct palette *palette, int channel, int value)
{
	int best = palette->level[channel][0];

	for (int i = 1; i < palette->count[channel]; i++) {
		int level = palette->level[channel][i];
		int gain = abs(best - value) - abs(level - value);

		if (gain > 0 || (gain == 0 && level < best))
			best = level;
	}
	return best;
}

static uint32_t nearest_color(const struct palette *palette, uint32_t rgb)
{
	int least = INT_MAX;
	uint32_t best = 0;

	for (int i = 0; i < palette->count[0]; i++) {
		const uint8_t (*level)[PALETTE_MAX] = palette->level;
		uint32_t color = RGB(level[0][i], level[1][i], level[2][i]);
		int distance = 0;

		for (int c = 0; c < 3; c++) {
			int error = channel_of(rgb, c) - level[c][i];

			distance += error * error;
		}
		if (distance < least ||
		    (distance == least && reference_luma(color) < reference_luma(best))) {
			least = distance;
			best = color;
		}
	}
	return best;
}

void reference_quantize(struct sim_image *panel, const struct palette *palette)
{
	uint8_t nearest[3][256];

	for (int c = 0; c < 3; c++)
		for (int value = 0; value < 256; value++)
			nearest[c][value] = nearest_level(palette, c, value);

	panel->color = palette->kind != PALETTE_GREYS;
	for (int i = 0, pixels = picture_pixels(panel); i < pixels; i++) {
		uint32_t rgb = panel->pixel[i];

		if (palette->kind == PALETTE_GREYS)
			rgb = GREY(nearest[0][reference_luma(rgb)]);
		else if (palette->kind == PALETTE_COLORS)
			rgb = nearest_color(palette, rgb);
		else
			rgb = RGB(nearest[0][channel_of(rgb, 0)], nearest[1][channel_of(rgb, 1)],
				  nearest[2][channel_of(rgb, 2)]);
		panel->pixel[i] = rgb;
	}
}

/* The chips invert a pixel's code, which is not always the same as inverting its level. */
void reference_reverse(struct sim_image *panel, struct rect area, const struct palette *palette)
{
	int greys = palette->count[0];
	uint8_t other[256] = { };

	if (palette->kind == PALETTE_GREYS)
		for (int i = 0; i < greys; i++)
			other[palette->level[0][i]] = palette->level[0][greys - 1 - i];
	else
		for (int code = 0; code < 16; code++)
			other[reference_level(code)] = reference_level(15 - code);

	for (int y = area.y; y < area.y + area.h; y++) {
		for (int x = area.x; x < area.x + area.w; x++) {
			uint32_t *pixel = picture_at(panel, x, y);

			*pixel = RGB(other[channel_of(*pixel, 0)], other[channel_of(*pixel, 1)],
				     other[channel_of(*pixel, 2)]);
		}
	}
}

void reference_double_height(struct sim_image *panel, int first, int last)
{
	for (int y = panel->height - 1; y > first; y--) {
		int from = y > last ? y - (last - first + 1) / 2 : first + (y - first) / 2;

		memcpy(picture_at(panel, 0, y), picture_at(panel, 0, from),
		       panel->width * sizeof(*panel->pixel));
	}
}

struct rect reference_rotate_rect(const struct sim_image *panel, struct rect area, int rotation)
{
	int w = panel->width, h = panel->height;

	if (rotation == 90)
		return RECT(w - area.y - area.h, area.x, area.h, area.w);
	if (rotation == 180)
		return RECT(w - area.x - area.w, h - area.y - area.h, area.w, area.h);
	if (rotation == 270)
		return RECT(area.y, h - area.x - area.w, area.h, area.w);
	return area;
}
