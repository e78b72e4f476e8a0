// SPDX-License-Identifier: GPL-2.0-only
/* Detect the encoding from the byte-order mark, decode the text, and normalise line ends. */

#include <stdio.h>
#include <string.h>
#include <unistr.h>

#include "text/decode.h"

/* libunistring's result for an incomplete character. */
#define INCOMPLETE		(-2)

#define NEXT_LINE		0x85
#define LINE_SEPARATOR		0x2028
#define PARAGRAPH_SEPARATOR	0x2029

static void emit(struct decoder *decoder, ucs4_t c)
{
	bool after_cr = decoder->after_cr;

	decoder->after_cr = c == '\r';
	if (c == '\n' && after_cr)
		return;
	if (c == '\r' || c == NEXT_LINE || c == LINE_SEPARATOR || c == PARAGRAPH_SEPARATOR)
		c = '\n';
	decoder->lines += c == '\n';
	decoder->put(decoder->context, c);
}

static void reject(struct decoder *decoder)
{
	const char *what = "is not UTF-8";

	if (decoder->encoding != UTF8)
		what = "is not UTF-16";
	else if (!decoder->pending[0])
		what = "is no text, or UTF-16 without a BOM";

	if (!*decoder->error)
		snprintf(decoder->error, sizeof(decoder->error), "byte 0x%02x in line %lu %s",
			 decoder->pending[0], decoder->lines + 1, what);
	emit(decoder, REPLACEMENT);
}

/* Returns the length of the first character in bytes, or a negative number. */
static int first_character(const struct decoder *decoder, ucs4_t *c)
{
	bool big = decoder->encoding == UTF16_BIG;
	size_t count = decoder->count / 2;
	uint16_t units[2];
	int length;

	if (decoder->encoding == UTF8)
		return u8_mbtoucr(c, decoder->pending, decoder->count);
	if (!count)
		return INCOMPLETE;

	for (size_t i = 0; i < count; i++)
		units[i] = decoder->pending[2 * i + !big] << 8 | decoder->pending[2 * i + big];
	length = u16_mbtoucr(c, units, count);
	return length > 0 ? 2 * length : length;
}

/* The byte-order mark is not removed: it decodes to a zero-width character. */
static bool find_encoding(struct decoder *decoder, bool at_end)
{
	if (decoder->count < 2 && decoder->pending[0] >= 0xfe && !at_end)
		return false;

	decoder->encoding = UTF8;
	if (!memcmp(decoder->pending, "\xff\xfe", 2))
		decoder->encoding = UTF16_LITTLE;
	if (!memcmp(decoder->pending, "\xfe\xff", 2))
		decoder->encoding = UTF16_BIG;
	return true;
}

static void drain(struct decoder *decoder, bool at_end)
{
	if (decoder->encoding == UNDECIDED && !find_encoding(decoder, at_end))
		return;

	while (decoder->count) {
		ucs4_t c;
		int length = first_character(decoder, &c);

		if (length == INCOMPLETE && !at_end)
			return;
		if (length > 0 && c) {
			emit(decoder, c);
		} else {
			reject(decoder);
			length = decoder->encoding == UTF8 || decoder->count == 1 ? 1 : 2;
		}
		decoder->count -= length;
		memmove(decoder->pending, decoder->pending + length, decoder->count);
	}
}

void decode(struct decoder *decoder, const void *bytes, size_t count)
{
	for (const uint8_t *byte = bytes; count--; byte++) {
		decoder->pending[decoder->count++] = *byte;
		drain(decoder, false);
	}
}

void decode_end(struct decoder *decoder)
{
	drain(decoder, true);
}
