// SPDX-License-Identifier: GPL-2.0-only
/* Every format, rotation, pitch, gamma table and palette, against a pixel-by-pixel reference. */
#include "harness.h"

#include "rig.h"

#define ROUNDS	6

struct format {
	enum hd667xx_format format;
	int bits;
	int depth[3];	/* none for a format with one field */
};

static const struct format formats[] = {
	{ HD667XX_XRGB8888, 32, { 8, 8, 8 } },
	{ HD667XX_RGB565, 16, { 5, 6, 5 } },
	{ HD667XX_RGB332, 8, { 3, 3, 2 } },
	{ HD667XX_R8, 8 },
	{ HD667XX_R2, 2 },
	{ HD667XX_R1, 1 },
	{ HD667XX_C8, 8 },
	{ HD667XX_C2, 2 },
};

static int widen(int field, int depth)
{
	int wide = 0;

	for (int bit = 0; bit < 8; bit++)
		wide = wide << 1 | (field >> (depth - 1 - bit % depth) & 1);
	return wide;
}

static u32 raw_pixel(const struct hd667xx_source *source, int bits, int x, int y)
{
	const u8 *at = source->data + y * source->pitch + (source->x + x) * bits / 8;
	u32 pixel = 0;

	if (bits < 8)
		return *at >> (8 - bits - (source->x + x) * bits % 8) & (BIT(bits) - 1);
	for (int i = 0; i < bits / 8; i++)
		pixel |= (u32)at[i] << 8 * i;
	return pixel;
}

static u32 decode(const struct hd667xx_source *source, const struct format *format, int x, int y)
{
	u32 pixel = raw_pixel(source, format->bits, x, y), rgb = 0;

	for (int c = 2; c >= 0; c--) {
		int depth = format->depth[c] ?: format->bits;
		int level = widen(pixel & (BIT(depth) - 1), depth);

		if (source->lut)
			level = source->lut[format->format == HD667XX_C2 ? pixel : level][c];
		rgb |= level << (16 - 8 * c);
		pixel >>= format->depth[c];
	}
	return rgb;
}

static void randomize(u8 *bytes, size_t count, u32 *seed)
{
	while (count--)
		*bytes++ = seeded(seed, 256);
}

/* Draws random bytes from a buffer with no slack at either end, and decodes them the plain way. */
static void draw_random(struct rig *rig, const struct format *format, struct sim_image *picture,
			u32 *seed)
{
	static u8 lut[HD667XX_LUT_SIZE][3];
	struct hd667xx_source source = {
		.x = seeded(seed, 2) * seeded(seed, 20),
		.format = format->format,
		.rotation = rig->rotation,
		.lut = seeded(seed, 2) ? lut : NULL,
	};
	size_t row_bytes = DIV_ROUND_UP((source.x + picture->width) * format->bits, 8), size;
	u8 *buffer;

	source.pitch = row_bytes + seeded(seed, 2) * seeded(seed, 70);
	size = (picture->height - 1) * source.pitch + row_bytes;
	buffer = malloc(size);
	source.data = buffer;
	randomize(buffer, size, seed);
	randomize(*lut, sizeof(lut), seed);

	hd667xx_frame_draw(rig->frame, &source, NULL);
	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			*picture_at(picture, x, y) = decode(&source, format, x, y);
	free(buffer);
}

RIG_FIXTURE(convert);
ON_EVERY_LAYOUT(convert);

TEST_F(convert, starts_black)
{
	for (int inverted = 0; inverted < 2; inverted++) {
		struct hd667xx_style style = self->rig.style;

		style.inverted = inverted;
		rig_init(&self->rig, variant->layout, &style);
		rig_update(&self->rig);
		ASSERT_EQ(0, rig_check(&self->rig, &self->picture));
	}
}

TEST_F(convert, any_source_gives_the_nearest_levels)
{
	struct rig *rig = &self->rig;
	u32 seed = 1;

	for (int round = 0; round < 4 * ROUNDS; round++) {
		struct hd667xx_layout layout = seeded_layout(&seed, variant->layout);
		struct hd667xx_style style = seeded_style(&seed, layout.packing);

		rig_init(rig, &layout, &style);
		rig->rotation = round % 4 * 90;
		rig_blank(rig, &self->picture);

		/* Each twice, since the tables of one drawing may serve the next. */
		for (int i = 0; i < 2 * ARRAY_SIZE(formats); i++) {
			draw_random(rig, &formats[i / 2], &self->picture, &seed);
			rig_update(rig);
			ASSERT_EQ(0, rig_check(rig, &self->picture))
				TH_LOG("round %d, format %d", round, formats[i / 2].format);
		}
	}
}

TEST_F(convert, damage_is_clipped_to_the_picture)
{
	struct sim_image *picture = &self->picture;
	struct rig *rig = &self->rig;

	for (rig->rotation = 0; rig->rotation < 360; rig->rotation += 90) {
		rig_blank(rig, picture);
		rig_show(rig, picture);
		picture_fill(picture, RECT(3, 5, picture->width - 3, picture->height - 5), WHITE);

		rig_draw(rig, picture, RECT(picture->width, 0, 500, 500));
		rig_draw(rig, picture, RECT(0, 500, 8, 8));
		rig_draw(rig, picture, RECT(9, 9, 0, 8));
		rig_draw(rig, picture, RECT(9, 9, -4, -4));
		ASSERT_EQ(0, rig_update(rig));

		rig_draw(rig, picture, RECT(3, 5, 60000, 60000));
		rig_update(rig);
		ASSERT_EQ(0, rig_check(rig, picture));
	}
}

TEST_F(convert, frame_is_small)
{
	EXPECT_LT(hd667xx_frame_size(variant->layout), 26 * 1024);
	TH_LOG("%zu bytes", hd667xx_frame_size(variant->layout));
}

TEST(four_colours_fit_a_frame_for_256)
{
	EXPECT_LE(hd667xx_frame_size(&layout_four), hd667xx_frame_size(&layout_color));
}

TEST_HARNESS_MAIN
