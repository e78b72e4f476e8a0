/* SPDX-License-Identifier: GPL-2.0-only */
/* From bytes in UTF-8 or UTF-16 to characters, however reads split them. */
#ifndef DECODE_H
#define DECODE_H

#include <unitypes.h>

#include "util.h"

#define REPLACEMENT	0xfffd

/* Starts zeroed, but for the first two members. */
struct decoder {
	/* Every kind of line end arrives as one '\n', and what is no text as REPLACEMENT. */
	void (*put)(void *context, ucs4_t c);
	void *context;

	char error[80];		/* the first thing that was no text, or "" */

	enum { UNDECIDED, UTF8, UTF16_LITTLE, UTF16_BIG } encoding;
	uint8_t pending[4];
	size_t count;
	unsigned long lines;
	bool after_cr;
};

void decode(struct decoder *decoder, const void *bytes, size_t count);
void decode_end(struct decoder *decoder);

#endif
