/* SPDX-License-Identifier: GPL-2.0-only */
/* The host's tests have one thread. */
#ifndef HOST_LINUX_COMPILER_H
#define HOST_LINUX_COMPILER_H

#include <assert.h>

#define READ_ONCE(x)	(x)

/* As in the kernel, the message is optional. The C library's macro requires one. */
#undef static_assert
#define static_assert(condition, ...) \
	extern char assertion_holds[(condition) ? 1 : -1] __attribute__((__unused__))

#endif
