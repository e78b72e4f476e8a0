// SPDX-License-Identifier: GPL-2.0-only
/* Read any kind of PNG a row at a time. */

#include <errno.h>
#include <png.h>
#include <stdio.h>
#include <string.h>

#include "readpng.h"
#include "scale.h"

/* Room for a camera's photograph. What these bound is the time, and scale.c's arithmetic. */
#define MAX_SIDE	32768
#define MAX_MEGAPIXELS	64

#define SIGNATURE_SIZE	8
#define RGBA_SIZE	4
#define OPAQUE		255

struct reader {
	const char *path;
	FILE *file;
	png_structp png;
	png_infop info;
	struct scaler scaler;
	uint8_t *row;
	uint32_t background;
};

static void on_error(png_structp png, const char *message)
{
	const struct reader *reader = png_get_error_ptr(png);

	warnx("%s is a broken PNG: %s", reader->path, message);
	png_longjmp(png, 1);
}

/* What libpng only warns of does not change the picture. */
static void on_warning(png_structp png, const char *message)
{
}

static void on_read(png_structp png, png_bytep data, size_t size)
{
	FILE *file = png_get_io_ptr(png);

	if (fread(data, 1, size, file) != size)
		png_error(png, ferror(file) ? strerror(errno) : "the file ends early");
}

static bool check_signature(const struct reader *reader)
{
	png_byte signature[SIGNATURE_SIZE] = { 0 };

	if (!fread(signature, 1, sizeof(signature), reader->file))
		return fail("%s: %s", reader->path,
			    ferror(reader->file) ? strerror(errno) : "the file is empty");
	if (png_sig_cmp(signature, 0, sizeof(signature)))
		return fail("%s is not a PNG file", reader->path);
	return true;
}

static bool check_size(const struct reader *reader, uint32_t width, uint32_t height)
{
	if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_MEGAPIXELS * 1000000)
		return fail("%s is too large: %ux%u; the limits are %d a side and %d megapixels",
			    reader->path, width, height, MAX_SIDE, MAX_MEGAPIXELS);
	return true;
}

static void read_header(struct reader *reader)
{
	png_structp png = reader->png;

	png_set_read_fn(png, reader->file, on_read);
	png_set_sig_bytes(png, SIGNATURE_SIZE);
	/* check_size() has the better message. */
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	/* Skip text and profiles unopened, since they may inflate to any size. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_read_info(png, reader->info);
}

static void ask_for_rgba(struct reader *reader)
{
	png_set_expand(reader->png);
	png_set_scale_16(reader->png);
	png_set_gray_to_rgb(reader->png);
	png_set_add_alpha(reader->png, OPAQUE, PNG_FILLER_AFTER);
	png_read_update_info(reader->png, reader->info);
}

/* Turns RGBA into RGB in place. */
static void lay_over(uint8_t *row, unsigned int count, uint32_t background)
{
	for (unsigned int i = 0; i < count; i++) {
		const uint8_t *rgba = row + i * RGBA_SIZE;
		unsigned int alpha = rgba[CHANNELS];

		for (unsigned int c = 0; c < CHANNELS; c++)
			row[i * CHANNELS + c] = (rgba[c] * alpha + OPAQUE / 2 +
				channel_of(background, c) * (OPAQUE - alpha)) / OPAQUE;
	}
}

/* Reads the grid of pixels that starts at @x, @y. */
static void read_pass(struct reader *reader, unsigned int x, unsigned int y,
		      unsigned int x_step, unsigned int y_step)
{
	struct scaler *scaler = &reader->scaler;

	if (x >= scaler->x.from)
		return;
	for (; y < scaler->y.from; y += y_step) {
		png_read_row(reader->png, reader->row, NULL);
		lay_over(reader->row, (scaler->x.from - x + x_step - 1) / x_step,
			 reader->background);
		scale_add_row(scaler, y, x, x_step, reader->row);
	}
}

static void read_passes(struct reader *reader)
{
	if (png_get_interlace_type(reader->png, reader->info) == PNG_INTERLACE_NONE) {
		read_pass(reader, 0, 0, 1, 1);
		return;
	}
	for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
		read_pass(reader, PNG_PASS_START_COL(pass), PNG_PASS_START_ROW(pass),
			  PNG_PASS_COL_OFFSET(pass), PNG_PASS_ROW_OFFSET(pass));
}

static bool decode(struct reader *reader, struct image *frame)
{
	uint32_t width, height;

	if (setjmp(png_jmpbuf(reader->png)))
		return false;

	read_header(reader);
	width = png_get_image_width(reader->png, reader->info);
	height = png_get_image_height(reader->png, reader->info);
	if (!check_size(reader, width, height))
		return false;

	ask_for_rgba(reader);
	reader->row = allocate(width, RGBA_SIZE);
	scale_begin(&reader->scaler, width, height, frame);
	read_passes(reader);
	png_read_end(reader->png, NULL);
	scale_draw(&reader->scaler, frame);
	return true;
}

bool read_png(const char *path, struct image *frame, uint32_t background)
{
	bool is_stdin = !strcmp(path, "-");
	struct reader reader = {
		.path = is_stdin ? "standard input" : path,
		.file = is_stdin ? stdin : fopen(path, "rb"),
		.background = background,
	};
	bool done;

	if (!reader.file)
		return fail("%s: %s", path, strerror(errno));

	reader.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &reader, on_error, on_warning);
	reader.info = png_create_info_struct(reader.png);
	if (!reader.info)
		errx(EXIT_FAILURE, "cannot start libpng");

	done = check_signature(&reader) && decode(&reader, frame);

	png_destroy_read_struct(&reader.png, &reader.info, NULL);
	scale_free(&reader.scaler);
	free(reader.row);
	fclose(reader.file);
	return done;
}
