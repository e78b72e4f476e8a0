// SPDX-License-Identifier: GPL-2.0-only
#include <math.h>

#include "scene.h"

#define INK	GREY(0xaa)
#define GLYPHS	64
#define NOISE	8

void scene_glyph(struct sim_image *picture, int column, int line, uint32_t seed)
{
	/* Real fonts have few different rows, which makes a scroll harder to detect. */
	static const uint8_t strokes[] = { 0x7c, 0xc6, 0xc6, 0xfe, 0x18, 0x30, 0xc0, 0x66, 0x0c };
	uint32_t glyph = seeded(&seed, GLYPHS);

	for (int y = 0; y < SCENE_FONT; y++) {
		int pixels = y < SCENE_FONT - 1 ? strokes[seeded(&glyph, sizeof(strokes))] : 0;

		for (int x = 0; x < SCENE_FONT; x++)
			*picture_at(picture, column * SCENE_FONT + x, line * SCENE_FONT + y) =
				pixels & 0x80 >> x ? INK : BLACK;
	}
}

void scene_line(struct sim_image *picture, int line, int length, uint32_t seed)
{
	picture_fill(picture, RECT(0, line * SCENE_FONT, picture->width, SCENE_FONT), BLACK);
	for (int column = 0; column < length; column++)
		scene_glyph(picture, column, line, seeded(&seed, UINT32_MAX));
}

void scene_text(struct sim_image *picture, uint32_t seed)
{
	for (int line = 0; line < picture->height / SCENE_FONT; line++)
		scene_line(picture, line, picture->width / SCENE_FONT, seeded(&seed, UINT32_MAX));
}

void scene_photo(struct sim_image *picture, uint32_t seed, int phase)
{
	picture_fill(picture, picture_rect(picture), BLACK);
	for (int shift = 0; shift < 24; shift += 8) {
		int swing = 20 + seeded(&seed, 100);
		int middle = swing + seeded(&seed, 256 - NOISE - 2 * swing);
		double across = 0.02 + seeded(&seed, 100) / 1e3;
		double down = 0.02 + seeded(&seed, 100) / 1e3;

		for (int i = 0; i < picture_pixels(picture); i++) {
			double angle = across * (i % picture->width + phase) +
				       down * (i / picture->width);
			int level = middle + swing * sin(angle) + seeded(&seed, NOISE);

			picture->pixel[i] |= level << shift;
		}
	}
}

void scene_static(struct sim_image *picture, struct rect area, uint32_t seed)
{
	static const uint32_t colors[] = { BLACK, WHITE };

	picture_speckle(picture, area, colors, 2, seed);
}
