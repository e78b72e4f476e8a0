/* SPDX-License-Identifier: GPL-2.0-only */
/* Where the kernel would silently cut a value down to its field, this stops the test. */
#ifndef HOST_LINUX_BITFIELD_H
#define HOST_LINUX_BITFIELD_H

#include <linux/compiler.h>

static inline unsigned long field_prep(unsigned long mask, unsigned long value)
{
	assert(value <= mask >> __builtin_ctzl(mask));
	return value << __builtin_ctzl(mask);
}

#define FIELD_PREP(mask, value)	field_prep(mask, value)

#endif
