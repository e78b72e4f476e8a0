// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading a framebuffer in the panel's order: formats, gamma and rotation.
 *
 * Each field of a pixel has one table that combines widening to eight bits, gamma and the
 * luma weight, so a pixel costs three lookups at most.
 */
#include <linux/bits.h>
#include <linux/kernel.h>

#include "pixel/frame.h"

static const u8 pixel_bits[] = {
	[HD667XX_XRGB8888] = 32,
	[HD667XX_RGB565] = 16,
	[HD667XX_RGB332] = 8,
	[HD667XX_R8] = 8,
	[HD667XX_R2] = 2,
	[HD667XX_R1] = 1,
	[HD667XX_C8] = 8,
	[HD667XX_C2] = 2,
};

/* Where a line starts in the framebuffer, and the step to its next pixel. */
struct walk {
	const u8 *row;
	unsigned int x;
	int x_step;
	long row_step;
};

struct hd667xx_rect hd667xx_rect_to_panel(struct hd667xx_rect rect, unsigned int rotation,
					  unsigned int width, unsigned int height)
{
	switch (rotation) {
	case 90:
		return (struct hd667xx_rect){ width - rect.y2, rect.x1, width - rect.y1, rect.x2 };
	case 180:
		return (struct hd667xx_rect){ width - rect.x2, height - rect.y2,
					      width - rect.x1, height - rect.y1 };
	case 270:
		return (struct hd667xx_rect){ rect.y1, height - rect.x2,
					      rect.y2, height - rect.x1 };
	default:
		return rect;
	}
}

static struct walk start_walk(const struct hd667xx_layout *layout,
			      const struct hd667xx_source *source, const struct hd667xx_line *line)
{
	unsigned int from_right = layout->width - 1 - line->x;
	unsigned int from_bottom = layout->height - 1 - line->y;
	const u8 *top = source->data;
	long pitch = source->pitch;

	switch (source->rotation) {
	case 90:
		return (struct walk){ top + from_right * pitch, source->x + line->y, 0, -pitch };
	case 180:
		return (struct walk){ top + from_bottom * pitch, source->x + from_right, -1, 0 };
	case 270:
		return (struct walk){ top + line->x * pitch, source->x + from_bottom, 0, pitch };
	default:
		return (struct walk){ top + line->y * pitch, source->x + line->x, 1, 0 };
	}
}

/* Repeat the @bits of @field until there are eight. */
static unsigned int widen(unsigned int field, unsigned int bits)
{
	field <<= BITS_PER_BYTE - bits;
	for (; bits < BITS_PER_BYTE; bits *= 2)
		field |= field >> bits;
	return field;
}

static __always_inline u32 part(const struct hd667xx_source *source, bool color,
				unsigned int channel, unsigned int intensity)
{
	if (source->lut)
		intensity = source->lut[intensity][channel];
	return hd667xx_part(color, channel, intensity);
}

static void tabulate_field(struct hd667xx_frame *frame, const struct hd667xx_source *source,
			   unsigned int channel, unsigned int bits)
{
	bool color = hd667xx_has_color(frame);
	unsigned int field;

	for (field = 0; field < BIT(bits); field++)
		frame->tables.part[channel][field] = part(source, color, channel,
							  widen(field, bits));
}

/* A pixel of eight bits or fewer is looked up whole. */
static void tabulate_pixels(struct hd667xx_frame *frame, const struct hd667xx_source *source)
{
	unsigned int bits = pixel_bits[source->format];
	bool indexed = source->format == HD667XX_C2 && source->lut;
	bool color = hd667xx_has_color(frame);
	unsigned int pixel, red, green, blue;

	for (pixel = 0; pixel < BIT(bits); pixel++) {
		if (source->format == HD667XX_RGB332) {
			red = widen(pixel >> 5, 3);
			green = widen(pixel >> 2 & 7, 3);
			blue = widen(pixel & 3, 2);
		} else {
			red = indexed ? pixel : widen(pixel, bits);
			green = red;
			blue = red;
		}
		frame->tables.part[0][pixel] = part(source, color, HD667XX_RED, red) +
					       part(source, color, HD667XX_GREEN, green) +
					       part(source, color, HD667XX_BLUE, blue);
	}
}

void hd667xx_source_open(struct hd667xx_frame *frame, const struct hd667xx_source *source)
{
	struct hd667xx_source_tables *tables = &frame->tables;
	unsigned int channel;

	if (tables->reusable && tables->format == source->format && !source->lut)
		return;
	tables->format = source->format;
	tables->reusable = !source->lut;

	switch (source->format) {
	case HD667XX_XRGB8888:
		for (channel = HD667XX_RED; channel <= HD667XX_BLUE; channel++)
			tabulate_field(frame, source, channel, 8);
		break;
	case HD667XX_RGB565:
		for (channel = HD667XX_RED; channel <= HD667XX_BLUE; channel++)
			tabulate_field(frame, source, channel, channel == HD667XX_GREEN ? 6 : 5);
		break;
	default:
		tabulate_pixels(frame, source);
	}
}

/* DRM's formats are little-endian on every host. */
static __always_inline u32 read_pixel(const struct hd667xx_source_tables *tables, const u8 *at,
				      unsigned int bytes)
{
	unsigned int pixel;

	if (bytes == 4)
		return tables->part[HD667XX_RED][at[2]] + tables->part[HD667XX_GREEN][at[1]] +
		       tables->part[HD667XX_BLUE][at[0]];
	if (bytes == 1)
		return tables->part[0][at[0]];
	pixel = at[0] | at[1] << 8;
	return tables->part[HD667XX_RED][pixel >> 11] +
	       tables->part[HD667XX_GREEN][pixel >> 5 & 0x3f] +
	       tables->part[HD667XX_BLUE][pixel & 0x1f];
}

/* Inlined for each pixel size, so that the loop has no branches. */
static __always_inline void read_bytes(const struct hd667xx_source_tables *tables, struct walk walk,
				       unsigned int bytes, struct hd667xx_line *line)
{
	long step = walk.row_step + walk.x_step * (long)bytes;
	u32 *sample = line->sample, *end = sample + line->count;
	long offset = walk.x * bytes;

#pragma GCC unroll 8
	for (; sample < end; offset += step)
		*sample++ = read_pixel(tables, walk.row + offset, bytes);
}

/* The leftmost pixel of a byte is in its top bits. */
static void read_bits(const struct hd667xx_source_tables *tables, struct walk walk,
		      unsigned int bits, struct hd667xx_line *line)
{
	long step = walk.row_step * BITS_PER_BYTE + walk.x_step * (long)bits;
	u32 *sample = line->sample, *end = sample + line->count;
	long last_bit = (walk.x + 1) * bits - 1;
	unsigned int mask = BIT(bits) - 1;

#pragma GCC unroll 8
	for (; sample < end; last_bit += step)
		*sample++ = tables->part[0][walk.row[last_bit >> 3] >> (~last_bit & 7) & mask];
}

void hd667xx_source_read(const struct hd667xx_frame *frame, const struct hd667xx_source *source,
			 struct hd667xx_line *line)
{
	struct walk walk = start_walk(&frame->layout, source, line);

	line->pixels = NULL;
	switch (pixel_bits[source->format]) {
	case 32:
		read_bytes(&frame->tables, walk, 4, line);
		break;
	case 16:
		read_bytes(&frame->tables, walk, 2, line);
		break;
	case 8:
		read_bytes(&frame->tables, walk, 1, line);
		break;
	default:
		read_bits(&frame->tables, walk, pixel_bits[source->format], line);
	}
}

/*
 * Make @line ready to quantise. Undithered XRGB8888 without gamma needs no tables, so the
 * quantiser reads it straight from the framebuffer, which saves a pass.
 */
void hd667xx_source_prepare(const struct hd667xx_frame *frame, const struct hd667xx_source *source,
			    struct hd667xx_line *line)
{
	struct walk walk;

	if (source->format != HD667XX_XRGB8888 || source->lut || frame->style.dither) {
		hd667xx_source_read(frame, source, line);
		return;
	}

	walk = start_walk(&frame->layout, source, line);
	line->pixels = walk.row + walk.x * sizeof(u32);
	line->step = walk.row_step + walk.x_step * (long)sizeof(u32);
}
