// SPDX-License-Identifier: GPL-2.0-only
/* Read any kind of PNG a row at a time, with libpng. */

#include <png.h>

#include "picture/reader.h"

static void on_error(png_structp png, const char *message)
{
	reader_broken(png_get_error_ptr(png), message);
	png_longjmp(png, 1);
}

/* libpng's warnings do not affect the image. */
static void on_warning(png_structp png, const char *message)
{
}

static void on_read(png_structp png, png_bytep data, size_t size)
{
	const struct reader *reader = png_get_io_ptr(png);

	if (fread(data, 1, size, reader->file) != size)
		on_error(png, NULL);
}

static void read_header(struct reader *reader, png_structp png, png_infop info)
{
	png_set_read_fn(png, reader, on_read);
	/* Lift libpng's size limit, because reader_begin() gives a better message. */
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	/* Skip text and profile chunks without decompressing them: they may be of any size. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_read_info(png, info);
}

static void ask_for_rgba(png_structp png, png_infop info)
{
	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, OPAQUE, PNG_FILLER_AFTER);
	png_read_update_info(png, info);
}

/* Reads the grid of pixels that starts at @x, @y. */
static void read_pass(struct reader *reader, png_structp png, unsigned int x, unsigned int y,
		      unsigned int x_step, unsigned int y_step)
{
	struct scaler *scaler = &reader->scaler;

	if (x >= scaler->x.from)
		return;
	for (; y < scaler->y.from; y += y_step) {
		png_read_row(png, reader->row, NULL);
		reader_flatten(reader, reader->row, (scaler->x.from - x + x_step - 1) / x_step);
		scale_add_row(scaler, y, x, x_step, reader->row);
	}
}

static void read_passes(struct reader *reader, png_structp png, png_infop info)
{
	if (png_get_interlace_type(png, info) == PNG_INTERLACE_NONE) {
		read_pass(reader, png, 0, 0, 1, 1);
		return;
	}
	for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
		read_pass(reader, png, PNG_PASS_START_COL(pass), PNG_PASS_START_ROW(pass),
			  PNG_PASS_COL_OFFSET(pass), PNG_PASS_ROW_OFFSET(pass));
}

static bool decode(struct reader *reader, png_structp png, png_infop info)
{
	if (setjmp(png_jmpbuf(png)))
		return false;

	read_header(reader, png, info);
	if (!reader_begin(reader, png_get_image_width(png, info), png_get_image_height(png, info)))
		return false;
	ask_for_rgba(png, info);
	read_passes(reader, png, info);
	png_read_end(png, NULL);
	reader_add_frame(reader, 0);
	return true;
}

bool read_png(struct reader *reader)
{
	png_structp png;
	png_infop info;
	bool done;

	png = png_create_read_struct(PNG_LIBPNG_VER_STRING, reader, on_error, on_warning);
	info = png_create_info_struct(png);
	if (!info)
		errx(EXIT_FAILURE, "cannot start libpng");

	done = decode(reader, png, info);
	png_destroy_read_struct(&png, &info, NULL);
	return done;
}
