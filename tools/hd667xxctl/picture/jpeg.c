// SPDX-License-Identifier: GPL-2.0-only
/* Read a JPEG a row at a time, with libjpeg, and its orientation with libexif. */

#include <setjmp.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include <jpeglib.h>
#include <jerror.h>
#include <libexif/exif-data.h>

#include "picture/reader.h"

#define EXIF_MARKER	(JPEG_APP0 + 1)
#define EXIF_HEADER	"Exif"

/* Encoders write about ten scans. Each costs a pass over the image, however short it is. */
#define MAX_SCANS	100

/*
 * libjpeg downscales far faster than scale.c but less exactly, so it only reduces the
 * image to this multiple of the display's size.
 */
#define OVERSAMPLING	4
#define MAX_SHRINK	8

struct decoder {
	struct jpeg_decompress_struct jpeg;
	struct jpeg_error_mgr errors;
	struct jpeg_progress_mgr progress;
	struct reader *reader;
	jmp_buf escape;
};

static void give_up(j_common_ptr jpeg, const char *why)
{
	struct decoder *decoder = jpeg->client_data;

	reader_broken(decoder->reader, why);
	longjmp(decoder->escape, 1);
}

static void on_error(j_common_ptr jpeg)
{
	char message[JMSG_LENGTH_MAX];

	jpeg->err->format_message(jpeg, message);
	give_up(jpeg, message);
}

/* Treat these warnings as errors: libjpeg would fill the rest of the image with made-up data. */
static void on_message(j_common_ptr jpeg, int level)
{
	switch (jpeg->err->msg_code) {
	case JWRN_JPEG_EOF:
		give_up(jpeg, NULL);
		break;
	case JWRN_HIT_MARKER:
	case JWRN_HUFF_BAD_CODE:
	case JWRN_MUST_RESYNC:
		on_error(jpeg);
	}
}

static void on_progress(j_common_ptr jpeg)
{
	const struct decoder *decoder = jpeg->client_data;

	if (decoder->jpeg.input_scan_number > MAX_SCANS)
		give_up(jpeg, "it has too many scans");
}

static unsigned int read_orientation(jpeg_saved_marker_ptr marker)
{
	unsigned int orientation = 0;
	const ExifEntry *entry;
	ExifData *exif;

	/* XMP uses the same marker. */
	while (marker && (marker->data_length < sizeof(EXIF_HEADER) ||
			  memcmp(marker->data, EXIF_HEADER, sizeof(EXIF_HEADER))))
		marker = marker->next;
	exif = marker ? exif_data_new_from_data(marker->data, marker->data_length) : NULL;
	if (!exif)
		return 0;

	entry = exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
	if (entry && entry->format == EXIF_FORMAT_SHORT && entry->size >= sizeof(ExifShort))
		orientation = exif_get_short(entry->data, exif_data_get_byte_order(exif));
	exif_data_unref(exif);
	return orientation;
}

static void choose_output(j_decompress_ptr jpeg, const struct animation *animation)
{
	unsigned int enough = OVERSAMPLING * MAX(animation->width, animation->height);

	while (jpeg->scale_denom < MAX_SHRINK &&
	       MAX(jpeg->image_width, jpeg->image_height) / (2 * jpeg->scale_denom) >= enough)
		jpeg->scale_denom *= 2;
	if (jpeg->out_color_space != JCS_CMYK)
		jpeg->out_color_space = JCS_RGB;
	jpeg_calc_output_dimensions(jpeg);
}

/* Adobe's files, which are nearly all CMYK JPEGs, store each ink inverted. */
static void cmyk_to_rgb(uint8_t *row, unsigned int count, bool adobe)
{
	uint8_t flip = adobe ? 0 : UINT8_MAX;

	for (unsigned int i = 0; i < count; i++) {
		const uint8_t *inks = row + i * RGBA_SIZE;
		unsigned int light = inks[CHANNELS] ^ flip;

		for (unsigned int c = 0; c < CHANNELS; c++)
			row[i * CHANNELS + c] = (inks[c] ^ flip) * light / UINT8_MAX;
	}
}

static bool decode(struct decoder *decoder)
{
	j_decompress_ptr jpeg = &decoder->jpeg;
	struct reader *reader = decoder->reader;

	if (setjmp(decoder->escape))
		return false;

	jpeg_create_decompress(jpeg);
	jpeg->progress = &decoder->progress;
	jpeg_stdio_src(jpeg, reader->file);
	jpeg_save_markers(jpeg, EXIF_MARKER, UINT16_MAX);
	jpeg_read_header(jpeg, TRUE);
	if (!reader_check_size(reader, jpeg->image_width, jpeg->image_height))
		return false;

	reader->orientation = read_orientation(jpeg->marker_list);
	choose_output(jpeg, reader->animation);
	if (!reader_begin(reader, jpeg->output_width, jpeg->output_height))
		return false;

	jpeg_start_decompress(jpeg);
	for (unsigned int y = 0; y < jpeg->output_height; y++) {
		jpeg_read_scanlines(jpeg, &reader->row, 1);
		if (jpeg->out_color_space == JCS_CMYK)
			cmyk_to_rgb(reader->row, jpeg->output_width, jpeg->saw_Adobe_marker);
		scale_add_row(&reader->scaler, y, 0, 1, reader->row);
	}
	reader_add_frame(reader, 0);
	return true;
}

bool read_jpeg(struct reader *reader)
{
	struct decoder decoder = { .reader = reader, .progress.progress_monitor = on_progress };
	bool done;

	decoder.jpeg.client_data = &decoder;
	decoder.jpeg.err = jpeg_std_error(&decoder.errors);
	decoder.errors.error_exit = on_error;
	decoder.errors.emit_message = on_message;

	done = decode(&decoder);
	jpeg_destroy_decompress(&decoder.jpeg);
	return done;
}
