// SPDX-License-Identifier: GPL-2.0-only
/*
 * KUnit tests of pixel conversion, from a framebuffer to the bytes for the chip's RAM.
 * The expected bytes follow from the datasheet tables that the cases name.
 */

#include <kunit/test.h>
#include <linux/bitops.h>
#include <linux/module.h>
#include <linux/string.h>

#include "compat.h"
#include "pixel/pixel.h"

#define MAX_PIXELS	9
#define RAM_BYTES	32
#define UNWRITTEN	0x5a

#define GREY(level)	((level) * 0x010101)

/* HD66750S, table 5: 00 is unlit, 01 is driven for 1/3 of the frames and 10 for 2/3. */
#define THIRDS		.palette.greys = { 85, 170 }

/* The HD66760's palette after reset. Code c shows as 255 * (c + 1) / 16, and code 0 as 0. */
#define RESET_PALETTE	.palette.code = { { 0, 3, 5, 7, 9, 11, 13, 15 }, \
					  { 0, 3, 5, 7, 9, 11, 13, 15 }, { 0, 5, 9, 15 } }

/* Four colours: black, red, green and blue. */
#define RGB_PALETTE	.palette.code = { { 0, 15, 0, 0 }, { 0, 0, 15, 0 }, { 0, 0, 0, 15 } }

/* A picture of 2x2 pixels whose RAM values are 11, 10 above 01, 00. */
#define ROTATED(degrees, ...) { \
	.name = "grey, rotated by " #degrees, \
	.layout = { HD667XX_PACK_GREY2, 8, 2, 2, 2 }, \
	.style = { THIRDS }, \
	.source = { .format = HD667XX_XRGB8888, .pitch = 8, .rotation = degrees }, \
	.pixels = { GREY(0x00), GREY(0x55), GREY(0xaa), GREY(0xff) }, \
	.ram = { __VA_ARGS__ }, \
}

struct convert_case {
	const char *name;
	struct hd667xx_layout layout;
	struct hd667xx_style style;
	struct hd667xx_source source;
	u32 pixels[MAX_PIXELS];	/* in formats of under eight bits, each entry is a byte */
	u8 ram[RAM_BYTES];	/* in bus order: the high byte of a word comes first */
};

static const u8 color_map[HD667XX_LUT_SIZE][3] = {
	{ 0, 0, 255 }, { 0, 255, 0 }, { 255, 0, 0 }, { 0, 0, 0 }, [200] = { 255, 255, 255 },
};

static const struct convert_case convert_cases[] = {
	/* HD66750S, tables 4 and 5: the leftmost pixel is in DB1-0, and a lit pixel is dark. */
	{
		.name = "grey, XRGB8888",
		.layout = { HD667XX_PACK_GREY2, 8, 1, 8, 1 },
		.style = { THIRDS },
		.source = { .format = HD667XX_XRGB8888 },
		.pixels = { GREY(0x00), GREY(0x55), GREY(0xaa), GREY(0xff),
			    GREY(0xff), GREY(0xff), GREY(0xff), GREY(0xaa) },
		.ram = { 0x40, 0x1b },
	}, {
		/* The BT.601 lumas are 76, 150, 29, 226, 179, 105, 42 and 43. */
		.name = "grey, by luma",
		.layout = { HD667XX_PACK_GREY2, 8, 1, 8, 1 },
		.style = { THIRDS },
		.source = { .format = HD667XX_XRGB8888 },
		.pixels = { 0xff0000, 0x00ff00, 0x0000ff, 0xffff00,
			    0x00ffff, 0xff00ff, GREY(42), GREY(43) },
		.ram = { 0xb9, 0x36 },
	}, {
		.name = "grey, inverted panel",
		.layout = { HD667XX_PACK_GREY2, 8, 1, 8, 1 },
		.style = { THIRDS, .inverted = true },
		.source = { .format = HD667XX_R8 },
		.pixels = { 0x00, 0x55, 0xaa, 0xff, 0xff, 0xff, 0xff, 0xaa },
		.ram = { 0xbf, 0xe4 },
	}, {
		/* With the GS bit, 01 is driven for half of the frames. */
		.name = "grey, GS bit",
		.layout = { HD667XX_PACK_GREY2, 8, 1, 8, 1 },
		.style = { .palette.greys = { 128, 170 } },
		.source = { .format = HD667XX_R8 },
		.pixels = { 85, 110, 170, 200 },
		.ram = { 0xff, 0x16 },
	}, {
		.name = "grey, R2",
		.layout = { HD667XX_PACK_GREY2, 8, 1, 8, 1 },
		.style = { THIRDS },
		.source = { .format = HD667XX_R2 },
		.pixels = { 0x0b, 0xfd },
		.ram = { 0x80, 0x1f },
	}, {
		.name = "grey, panel across two words",
		.layout = { HD667XX_PACK_GREY2, 16, 1, 2, 1, .left = 7 },
		.style = { THIRDS },
		.source = { .format = HD667XX_R8, .x = 1 },
		.pixels = { 0xff, 0x00, 0xaa },
		.ram = { 0xc0, 0x00, 0x00, 0x01 },
	},
	ROTATED(0, 0x00, 0x0b, 0x00, 0x01),
	ROTATED(90, 0x00, 0x0d, 0x00, 0x08),
	ROTATED(180, 0x00, 0x04, 0x00, 0x0e),
	ROTATED(270, 0x00, 0x02, 0x00, 0x07),

	/* HD66760, table 4: DB15-8 is the left pixel, with palette entries as RRRGGGBB. */
	{
		.name = "256 colours, XRGB8888",
		.layout = { HD667XX_PACK_COLOR8, 6, 1, 6, 1 },
		.style = { RESET_PALETTE },
		.source = { .format = HD667XX_XRGB8888 },
		.pixels = { 0xff0000, 0x00ff00, 0x0000ff, 0xffffff,
			    0x40bf60, 0xdf609f },
		.ram = { 0xe0, 0x1c, 0x03, 0xff, 0x35, 0xca },
	}, {
		.name = "256 colours, RGB565",
		.layout = { HD667XX_PACK_COLOR8, 4, 1, 4, 1 },
		.style = { RESET_PALETTE },
		.source = { .format = HD667XX_RGB565 },
		.pixels = { 0xf800, 0x07e0, 0x001f, 0x8410 },
		.ram = { 0xe0, 0x1c, 0x03, 0x6e },
	}, {
		/* 0x49 is the colour (73, 73, 85), which is nearest to entry 1 of each channel. */
		.name = "256 colours, RGB332",
		.layout = { HD667XX_PACK_COLOR8, 4, 1, 4, 1 },
		.style = { RESET_PALETTE },
		.source = { .format = HD667XX_RGB332 },
		.pixels = { 0xe0, 0x1c, 0x03, 0x49 },
		.ram = { 0xe0, 0x1c, 0x03, 0x25 },
	}, {
		.name = "256 colours, C8",
		.layout = { HD667XX_PACK_COLOR8, 4, 1, 4, 1 },
		.style = { RESET_PALETTE },
		.source = { .format = HD667XX_C8, .lut = color_map },
		.pixels = { 200, 0, 1, 2 },
		.ram = { 0xff, 0x03, 0x1c, 0xe0 },
	},

	/* HD66760, tables 8 and 27: the leftmost pixel is in DB15-14, as a palette entry. */
	{
		.name = "4 colours, XRGB8888",
		.layout = { HD667XX_PACK_COLOR2, 8, 1, 8, 1 },
		.style = { RGB_PALETTE },
		.source = { .format = HD667XX_XRGB8888 },
		.pixels = { 0xff0000, 0x00ff00, 0x0000ff, 0x000000,
			    0x7f0000, 0x404040, 0x2090a0, 0x800000 },
		.ram = { 0x6c, 0x0d },
	}, {
		.name = "4 colours, C2",
		.layout = { HD667XX_PACK_COLOR2, 8, 1, 8, 1 },
		.style = { RGB_PALETTE },
		.source = { .format = HD667XX_C2, .lut = color_map },
		.pixels = { 0x1b, 0x01 },
		.ram = { 0xe4, 0xfe },
	},

	/* HD66724, table 11: a byte is eight rows of a column, the top one in DB0. 1 is lit. */
	{
		.name = "monochrome, R1",
		.layout = { HD667XX_PACK_PAGES, 2, 32, 2, 9 },
		.source = { .format = HD667XX_R1, .pitch = 1 },
		.pixels = { 0x40, 0x80, 0xc0, 0xc0, 0xc0, 0xc0, 0xc0, 0x80, 0x40 },
		.ram = { 0x01, 0x82, 0x01, 0x00 },
	}, {
		.name = "monochrome, panel across two pages",
		.layout = { HD667XX_PACK_PAGES, 2, 32, 1, 3, .left = 1, .top = 7 },
		.source = { .format = HD667XX_R8, .pitch = 1 },
		.pixels = { 127, 128, 0 },
		.ram = { 0x00, 0x80, 0x00, 0x02 },
	},
};

/* A frame, and the RAM that its updates are written to. */
struct fake_chip {
	struct kunit *test;
	struct hd667xx_frame *frame;
	struct hd667xx_sink sink;
	unsigned int cell_bytes, row_bytes, size, bytes_written;
	u8 ram[RAM_BYTES];
};

static void fake_scroll(struct hd667xx_sink *sink, unsigned int row)
{
	KUNIT_EXPECT_EQ(container_of(sink, struct fake_chip, sink)->test, row, 0);
}

static void fake_write(struct hd667xx_sink *sink, const struct hd667xx_run *run)
{
	struct fake_chip *chip = container_of(sink, struct fake_chip, sink);
	unsigned int address = run->row * chip->row_bytes + run->column * chip->cell_bytes;
	unsigned int i;

	for (i = 0; i < run->count; i++) {
		KUNIT_ASSERT_LE(chip->test, address + chip->cell_bytes, chip->size);
		memcpy(&chip->ram[address], &run->data[i * run->stride], chip->cell_bytes);
		address += run->down ? chip->row_bytes : chip->cell_bytes;
		chip->bytes_written += chip->cell_bytes;
	}
}

static void fake_init(struct kunit *test, struct fake_chip *chip,
		      const struct hd667xx_layout *layout, const struct hd667xx_style *style)
{
	bool pages = layout->packing == HD667XX_PACK_PAGES;
	bool byte_wide = pages || layout->packing == HD667XX_PACK_COLOR8;

	*chip = (struct fake_chip){
		.test = test,
		.frame = kunit_kmalloc(test, hd667xx_frame_size(layout), GFP_KERNEL),
		.sink = { .scroll = fake_scroll, .write = fake_write },
		.cell_bytes = pages ? 1 : 2,
		.row_bytes = byte_wide ? layout->ram_width : layout->ram_width / 4,
	};
	chip->size = chip->row_bytes * (pages ? layout->ram_height / 8 : layout->ram_height);
	KUNIT_ASSERT_LE(test, chip->size, RAM_BYTES);
	KUNIT_ASSERT_NOT_NULL(test, chip->frame);

	memset(chip->ram, UNWRITTEN, sizeof(chip->ram));
	hd667xx_frame_init(chip->frame, layout, style);
}

static void fake_update(struct fake_chip *chip, const struct hd667xx_source *source,
			const struct hd667xx_rect *damage)
{
	static const struct hd667xx_costs costs = { .seek = 6, .turn = 4, .scroll = 4 };

	chip->bytes_written = 0;
	hd667xx_frame_draw(chip->frame, source, damage);
	hd667xx_frame_plan(chip->frame, &costs, false);
	hd667xx_frame_send(chip->frame, &chip->sink);
}

static void expect_ram(const struct fake_chip *chip, const u8 *expected)
{
	unsigned int i;

	for (i = 0; i < chip->size; i++)
		KUNIT_EXPECT_EQ_MSG(chip->test, chip->ram[i], expected[i], "at byte %u", i);
}

static void convert_case_desc(const struct convert_case *params, char *desc)
{
	strscpy(desc, params->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(convert, convert_cases, convert_case_desc);

static void hd667xx_test_convert(struct kunit *test)
{
	const struct convert_case *params = test->param_value;
	struct hd667xx_source source = params->source;
	u8 buffer[sizeof(params->pixels)];
	unsigned int cpp = 1, i;
	struct fake_chip chip;

	if (source.format == HD667XX_XRGB8888)
		cpp = 4;
	else if (source.format == HD667XX_RGB565)
		cpp = 2;

	/* DRM's formats are little-endian. */
	for (i = 0; i < MAX_PIXELS * cpp; i++)
		buffer[i] = params->pixels[i / cpp] >> i % cpp * BITS_PER_BYTE;
	source.data = buffer;

	fake_init(test, &chip, &params->layout, &params->style);
	fake_update(&chip, &source, NULL);
	expect_ram(&chip, params->ram);
}

/* Two words change in the framebuffer, but the damage covers only the second. */
static void hd667xx_test_damage(struct kunit *test)
{
	static const struct hd667xx_layout layout = { HD667XX_PACK_GREY2, 24, 1, 24, 1 };
	static const struct hd667xx_style style = { THIRDS };
	static const struct hd667xx_rect damage = { 17, 0, 18, 1 };
	static const u8 expected[] = { 0xff, 0xff, 0xff, 0xff, 0xff, 0xf3 };
	u8 pixels[24] = { };
	const struct hd667xx_source source = { .data = pixels, .format = HD667XX_R8 };
	struct fake_chip chip;

	fake_init(test, &chip, &layout, &style);
	fake_update(&chip, &source, NULL);

	pixels[0] = 0xff;
	pixels[17] = 0xff;
	fake_update(&chip, &source, &damage);
	KUNIT_EXPECT_EQ(test, chip.bytes_written, 2);
	expect_ram(&chip, expected);
}

/* Over 8x8 pixels, the share that is lit matches the darkness of a flat grey. */
static void hd667xx_test_dither(struct kunit *test)
{
	static const struct hd667xx_layout layout = { HD667XX_PACK_PAGES, 8, 32, 8, 8 };
	static const struct hd667xx_style style = { .dither = true };
	u8 row[8];
	const struct hd667xx_source source = { .data = row, .format = HD667XX_R8 };
	unsigned int level, x, lit;
	struct fake_chip chip;

	fake_init(test, &chip, &layout, &style);
	for (level = 0; level <= 255; level++) {
		memset(row, level, sizeof(row));
		fake_update(&chip, &source, NULL);
		for (lit = 0, x = 0; x < layout.width; x++)
			lit += hweight8(chip.ram[x]);
		KUNIT_EXPECT_EQ_MSG(test, lit, DIV_ROUND_CLOSEST(64 * (255 - level), 255),
				    "at grey level %u", level);
	}
}

static struct kunit_case hd667xx_pixel_cases[] = {
	KUNIT_CASE_PARAM(hd667xx_test_convert, convert_gen_params),
	KUNIT_CASE(hd667xx_test_damage),
	KUNIT_CASE(hd667xx_test_dither),
	{ }
};

static struct kunit_suite hd667xx_pixel_suite = {
	.name = "hd667xx_pixel",
	.test_cases = hd667xx_pixel_cases,
};

kunit_test_suite(hd667xx_pixel_suite);

HD667XX_IMPORT;
MODULE_DESCRIPTION("KUnit tests for the Hitachi HD667xx driver");
MODULE_LICENSE("GPL");
