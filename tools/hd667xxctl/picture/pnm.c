// SPDX-License-Identifier: GPL-2.0-only
/* Read PBM, PGM, PPM and PAM a row at a time, with libnetpbm. */

#include <setjmp.h>

#include <netpbm/pam.h>

#include "picture/reader.h"

struct decoder {
	struct pam pam;
	tuple *tuples;
};

/* libnetpbm's error handler has no context argument. */
static const struct reader *current;

static void on_error(const char *message)
{
	reader_broken(current, message);
}

static void to_rgba(const struct decoder *decoder, uint8_t *rgba)
{
	const struct pam *pam = &decoder->pam;
	bool color = pam->depth >= CHANNELS, alpha = !(pam->depth % 2);

	for (int x = 0; x < pam->width; x++, rgba += RGBA_SIZE) {
		const sample *samples = decoder->tuples[x];

		for (unsigned int c = 0; c < CHANNELS; c++)
			rgba[c] = pnm_scalesample(samples[color ? c : 0], pam->maxval, UINT8_MAX);
		rgba[CHANNELS] = alpha ?
			pnm_scalesample(samples[pam->depth - 1], pam->maxval, OPAQUE) : OPAQUE;
	}
}

static bool decode(struct reader *reader, struct decoder *decoder)
{
	struct pam *pam = &decoder->pam;

	pnm_readpaminit(reader->file, pam, PAM_STRUCT_SIZE(opacity_plane));
	if (!pam->visual || pam->depth > RGBA_SIZE)
		return reader_broken(reader, "its tuples are neither grey nor RGB");
	if (!reader_begin(reader, pam->width, pam->height))
		return false;

	decoder->tuples = pnm_allocpamrow(pam);
	for (int y = 0; y < pam->height; y++) {
		pnm_readpamrow(pam, decoder->tuples);
		to_rgba(decoder, reader->row);
		reader_flatten(reader, reader->row, pam->width);
		scale_add_row(&reader->scaler, y, 0, 1, reader->row);
	}
	reader_add_frame(reader, 0);
	return true;
}

static bool decode_or_escape(struct reader *reader, struct decoder *decoder)
{
	static jmp_buf escape;

	current = reader;
	pm_setusererrormsgfn(on_error);
	pm_setjmpbuf(&escape);
	if (setjmp(escape))
		return false;
	return decode(reader, decoder);
}

bool read_pnm(struct reader *reader)
{
	struct decoder decoder = { };
	bool done = decode_or_escape(reader, &decoder);

	pnm_freepamrow(decoder.tuples);
	return done;
}
