/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's allocator, mapped to the C library's. */
#ifndef HOST_LINUX_SLAB_H
#define HOST_LINUX_SLAB_H

#include <stdlib.h>
#include <string.h>

#define kstrdup(text, flags)	strdup(text)
#define kfree(pointer)		free(pointer)

#endif
