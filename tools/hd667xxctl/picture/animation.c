// SPDX-License-Identifier: GPL-2.0-only
/* Detect an image file's format from its signature, and collect the frames from its reader. */

#include <errno.h>
#include <fnmatch.h>
#include <string.h>

#include "picture/reader.h"

/* Enough for a camera's photograph. The limits bound the run time and scale.c's arithmetic. */
#define MAX_SIDE	32768
#define MAX_MEGAPIXELS	64

/* The most bytes that ungetc() can push back in both glibc and musl. */
#define SIGNATURE_SIZE	8

static const struct format {
	const char *name;
	const char *signature;	/* a shell pattern */
	bool (*read)(struct reader *reader);
} formats[] = {
	{ "PNG", "\x89PNG\r\n\x1a\n", read_png },
	{ "JPEG", "\xff\xd8\xff*", read_jpeg },
	{ "GIF", "GIF8[79]a*", read_gif },
	{ "BMP", "BM*", read_bmp },
	{ "PNM", "P[1-7]*", read_pnm },
};

/* For each Exif orientation, how to make the image upright: mirror first, then rotate. */
static const struct {
	bool mirror;
	unsigned int quarters;
} orientations[] = {
	[2] = { true, 0 }, [3] = { false, 2 }, [4] = { true, 2 }, [5] = { true, 3 },
	[6] = { false, 1 }, [7] = { true, 1 }, [8] = { false, 3 },
};

bool reader_check_size(const struct reader *reader, uint32_t width, uint32_t height)
{
	if (!width || !height)
		return reader_broken(reader, "it has no pixels");
	if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_MEGAPIXELS * 1000000)
		return fail("%s is too large: %ux%u; the limits are %d a side and %d megapixels",
			    reader->path, width, height, MAX_SIDE, MAX_MEGAPIXELS);
	return true;
}

bool reader_begin(struct reader *reader, uint32_t width, uint32_t height)
{
	const struct animation *animation = reader->animation;

	if (!reader_check_size(reader, width, height))
		return false;
	if (reader->orientation >= ARRAY_SIZE(orientations))
		reader->orientation = 0;

	if (orientations[reader->orientation].quarters % 2)
		scale_begin(&reader->scaler, width, height, animation->height, animation->width);
	else
		scale_begin(&reader->scaler, width, height, animation->width, animation->height);
	reader->row = allocate(width, RGBA_SIZE);
	return true;
}

void reader_flatten(const struct reader *reader, uint8_t *row, unsigned int count)
{
	uint32_t background = reader->animation->background;

	for (unsigned int i = 0; i < count; i++) {
		const uint8_t *rgba = row + i * RGBA_SIZE;
		unsigned int alpha = rgba[CHANNELS];

		for (unsigned int c = 0; c < CHANNELS; c++)
			row[i * CHANNELS + c] = (rgba[c] * alpha + OPAQUE / 2 +
				channel_of(background, c) * (OPAQUE - alpha)) / OPAQUE;
	}
}

void reader_add_frame(struct reader *reader, unsigned int delay_ms)
{
	struct animation *animation = reader->animation;
	struct image image = image_new(animation->width, animation->height, animation->background);
	struct image part = scale_take(&reader->scaler);

	if (orientations[reader->orientation].mirror)
		image_mirror(&part);
	image_rotate(&part, orientations[reader->orientation].quarters);
	image_paste(&image, &part, (image.width - part.width) / 2,
		    (image.height - part.height) / 2);
	free(part.pixel);

	animation->frame = resize(animation->frame, animation->frames + 1,
				  sizeof(*animation->frame));
	animation->frame[animation->frames++] = (struct frame){ image, delay_ms };
}

bool reader_broken(const struct reader *reader, const char *why)
{
	if (!why)
		why = ferror(reader->file) ? strerror(errno) : "the file ends early";
	return fail("%s is a broken %s: %s", reader->path, reader->format, why);
}

static bool read_any_format(struct reader *reader)
{
	char start[SIGNATURE_SIZE + 1] = "";
	size_t length = fread(start, 1, SIGNATURE_SIZE, reader->file);

	if (!length)
		return fail("%s: %s", reader->path,
			    ferror(reader->file) ? strerror(errno) : "the file is empty");
	/* A pipe cannot be rewound. */
	while (length--)
		ungetc((unsigned char)start[length], reader->file);

	for (const struct format *format = formats; format < formats + ARRAY_SIZE(formats);
	     format++) {
		if (!fnmatch(format->signature, start, 0)) {
			reader->format = format->name;
			return format->read(reader);
		}
	}
	return fail("%s is not a PNG, JPEG, GIF, BMP or PNM file", reader->path);
}

bool animation_read(struct animation *animation, const char *path)
{
	bool is_stdin = !strcmp(path, "-");
	struct reader reader = {
		.path = is_stdin ? "standard input" : path,
		.file = is_stdin ? stdin : fopen(path, "rb"),
		.animation = animation,
	};
	bool done;

	if (!reader.file)
		return fail("%s: %s", path, strerror(errno));

	animation->plays = 1;
	done = read_any_format(&reader);
	if (!done)
		animation_free(animation);
	scale_free(&reader.scaler);
	free(reader.row);
	fclose(reader.file);
	return done;
}

void animation_free(struct animation *animation)
{
	while (animation->frames)
		free(animation->frame[--animation->frames].image.pixel);
	free(animation->frame);
	animation->frame = NULL;
}
