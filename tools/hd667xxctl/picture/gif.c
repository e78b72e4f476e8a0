// SPDX-License-Identifier: GPL-2.0-only
/* Read a GIF with giflib, and composite its frames as a browser does. */

#include <string.h>

#include <gif_lib.h>

#include "picture/reader.h"

/* These bound the memory and the time that an animation takes. */
#define MAX_FRAMES		2000
#define MAX_TOTAL_MEGAPIXELS	1000

#define TICK_MS		10
/* Browsers treat a delay below two ticks as ten, and files rely on that. */
#define MIN_TICKS	2
#define DEFAULT_TICKS	10

#define LOOP_EXTENSION	"NETSCAPE2.0"
#define LOOP_BLOCK	1

struct decoder {
	struct reader *reader;
	GifFileType *gif;
	GraphicsControlBlock control;	/* of the next frame */
	uint8_t (*canvas)[CHANNELS];
	size_t area;
	uint64_t work;			/* pixels so far */
};

static const GraphicsControlBlock no_control = { .TransparentColor = NO_TRANSPARENT_COLOR };

static int on_read(GifFileType *gif, GifByteType *data, int size)
{
	const struct reader *reader = gif->UserData;

	return fread(data, 1, size, reader->file);
}

static bool broken(const struct reader *reader, int error)
{
	return reader_broken(reader, feof(reader->file) ? NULL : GifErrorString(error));
}

/* The first byte of a block is its length. */
static bool read_extension(struct decoder *decoder)
{
	GifByteType *block;
	bool is_loop;
	int code;

	if (!DGifGetExtension(decoder->gif, &code, &block))
		return broken(decoder->reader, decoder->gif->Error);
	if (block && code == GRAPHICS_EXT_FUNC_CODE)
		DGifExtensionToGCB(block[0], block + 1, &decoder->control);
	is_loop = block && code == APPLICATION_EXT_FUNC_CODE &&
		  block[0] == strlen(LOOP_EXTENSION) &&
		  !memcmp(block + 1, LOOP_EXTENSION, block[0]);

	while (block) {
		if (!DGifGetExtensionNext(decoder->gif, &block))
			return broken(decoder->reader, decoder->gif->Error);
		if (is_loop && block && block[0] >= 3 && block[1] == LOOP_BLOCK) {
			unsigned int repeats = block[2] | block[3] << 8;

			decoder->reader->animation->plays = repeats ? repeats + 1 : LOOP_FOREVER;
		}
	}
	return true;
}

/* Pixels outside the GIF's logical screen are dropped. */
static void put_pixel(struct decoder *decoder, int x, int y, GifColorType color)
{
	const GifFileType *gif = decoder->gif;

	if (x < gif->SWidth && y < gif->SHeight)
		memcpy(decoder->canvas[y * gif->SWidth + x], &color, CHANNELS);
}

static void erase(struct decoder *decoder, int left, int top, int width, int height)
{
	uint32_t rgb = decoder->reader->animation->background;
	GifColorType color = { channel_of(rgb, 0), channel_of(rgb, 1), channel_of(rgb, 2) };

	for (int y = top; y < top + height; y++)
		for (int x = left; x < left + width; x++)
			put_pixel(decoder, x, y, color);
}

static bool read_pass(struct decoder *decoder, GifPixelType *row, int y, int step)
{
	GifFileType *gif = decoder->gif;
	const GifImageDesc *part = &gif->Image;
	const ColorMapObject *map = part->ColorMap ?: gif->SColorMap;

	if (!map)
		return broken(decoder->reader, D_GIF_ERR_NO_COLOR_MAP);
	for (; y < part->Height; y += step) {
		if (!DGifGetLine(gif, row, part->Width))
			return broken(decoder->reader, gif->Error);
		for (int x = 0; x < part->Width; x++)
			if (row[x] != decoder->control.TransparentColor && row[x] < map->ColorCount)
				put_pixel(decoder, part->Left + x, part->Top + y,
					  map->Colors[row[x]]);
	}
	return true;
}

static bool paint(struct decoder *decoder)
{
	GifPixelType *row = allocate(decoder->gif->Image.Width, sizeof(*row));
	bool done;

	if (decoder->gif->Image.Interlace)
		done = read_pass(decoder, row, 0, 8) && read_pass(decoder, row, 4, 8) &&
		       read_pass(decoder, row, 2, 4) && read_pass(decoder, row, 1, 2);
	else
		done = read_pass(decoder, row, 0, 1);
	free(row);
	return done;
}

static void add_frame(struct decoder *decoder)
{
	const GifFileType *gif = decoder->gif;
	int ticks = decoder->control.DelayTime;

	for (int y = 0; y < gif->SHeight; y++)
		scale_add_row(&decoder->reader->scaler, y, 0, 1, decoder->canvas[y * gif->SWidth]);
	reader_add_frame(decoder->reader, (ticks < MIN_TICKS ? DEFAULT_TICKS : ticks) * TICK_MS);
}

static bool has_room(struct decoder *decoder)
{
	const GifImageDesc *part = &decoder->gif->Image;
	const struct reader *reader = decoder->reader;
	size_t area = (size_t)part->Width * part->Height;

	if (!reader_check_size(reader, part->Width, part->Height))
		return false;
	decoder->work += area > decoder->area ? area : decoder->area;
	if (reader->animation->frames == MAX_FRAMES ||
	    decoder->work > MAX_TOTAL_MEGAPIXELS * 1000000ULL)
		return fail("%s is too long; the limits are %d frames and %d megapixels in all",
			    reader->path, MAX_FRAMES, MAX_TOTAL_MEGAPIXELS);
	return true;
}

static bool read_frame(struct decoder *decoder)
{
	const GifImageDesc *part = &decoder->gif->Image;
	int disposal = decoder->control.DisposalMode;
	void *before = NULL;
	bool done;

	if (!DGifGetImageDesc(decoder->gif))
		return broken(decoder->reader, decoder->gif->Error);
	if (!has_room(decoder))
		return false;

	if (disposal == DISPOSE_PREVIOUS)
		before = memcpy(allocate(decoder->area, CHANNELS), decoder->canvas,
				decoder->area * CHANNELS);
	done = paint(decoder);
	if (done)
		add_frame(decoder);

	if (before) {
		free(decoder->canvas);
		decoder->canvas = before;
	} else if (disposal == DISPOSE_BACKGROUND) {
		erase(decoder, part->Left, part->Top, part->Width, part->Height);
	}
	decoder->control = no_control;
	return done;
}

static bool decode(struct decoder *decoder)
{
	struct reader *reader = decoder->reader;
	GifFileType *gif = decoder->gif;
	GifRecordType record;

	if (!reader_begin(reader, gif->SWidth, gif->SHeight))
		return false;
	decoder->area = gif->SWidth * gif->SHeight;
	decoder->canvas = allocate(decoder->area, CHANNELS);
	erase(decoder, 0, 0, gif->SWidth, gif->SHeight);

	while (DGifGetRecordType(gif, &record)) {
		if (record == TERMINATE_RECORD_TYPE)
			return reader->animation->frames || broken(reader, D_GIF_ERR_NO_IMAG_DSCR);
		if (record == IMAGE_DESC_RECORD_TYPE ? !read_frame(decoder) :
						       !read_extension(decoder))
			return false;
	}
	return broken(reader, gif->Error);
}

bool read_gif(struct reader *reader)
{
	struct decoder decoder = { .reader = reader, .control = no_control };
	int error = D_GIF_ERR_NO_SCRN_DSCR;
	bool done;

	decoder.gif = DGifOpen(reader, on_read, &error);
	if (!decoder.gif)
		return broken(reader, error);

	done = decode(&decoder);
	free(decoder.canvas);
	DGifCloseFile(decoder.gif, NULL);
	return done;
}
