/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's allocator, mapped to the C library's. */
#ifndef HOST_LINUX_SLAB_H
#define HOST_LINUX_SLAB_H

#include <stdlib.h>
#include <string.h>

#define GFP_KERNEL	0
#define kfree		free

static inline char *kstrdup(const char *text, int flags)
{
	return strdup(text);
}

#endif
