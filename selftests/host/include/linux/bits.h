/* SPDX-License-Identifier: GPL-2.0-only */
/* Single bits and masks. */
#ifndef HOST_LINUX_BITS_H
#define HOST_LINUX_BITS_H

/* As in the kernel, this header brings in static_assert(). */
#include <linux/compiler.h>

#define BITS_PER_BYTE		8
#define BITS_PER_LONG		(BITS_PER_BYTE * __SIZEOF_LONG__)

#define BIT(nr)			(1UL << (nr))
#define BIT_ULL(nr)		(1ULL << (nr))
#define BIT_MASK(nr)		BIT((nr) % BITS_PER_LONG)
#define BIT_WORD(nr)		((nr) / BITS_PER_LONG)
#define GENMASK(high, low)	(~0UL << (low) & ~0UL >> (BITS_PER_LONG - 1 - (high)))

#endif
