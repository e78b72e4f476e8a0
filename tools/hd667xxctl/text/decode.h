/* SPDX-License-Identifier: GPL-2.0-only */
/* A streaming decoder for UTF-8 and UTF-16. Input may be split at any byte. */
#ifndef DECODE_H
#define DECODE_H

#include <unitypes.h>

#include "util.h"

#define REPLACEMENT	0xfffd

/* The caller sets @put and @context, and zeroes the rest. */
struct decoder {
	/* Receives every kind of line end as one '\n', and invalid input as REPLACEMENT. */
	void (*put)(void *context, ucs4_t c);
	void *context;

	char error[80];		/* describes the first invalid input, or "" */

	enum { UNDECIDED, UTF8, UTF16_LITTLE, UTF16_BIG } encoding;
	uint8_t pending[4];
	size_t count;
	unsigned long lines;
	bool after_cr;
};

void decode(struct decoder *decoder, const void *bytes, size_t count);
void decode_end(struct decoder *decoder);

#endif
