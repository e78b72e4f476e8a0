/* SPDX-License-Identifier: GPL-2.0-only */
/* The host's tests have one thread. */
#ifndef HOST_LINUX_COMPILER_H
#define HOST_LINUX_COMPILER_H

#include <assert.h>

#define READ_ONCE(x)	(x)

/* The C library's needs a message. */
#undef static_assert
#define static_assert(condition)	extern char assertion_holds[(condition) ? 1 : -1]

#endif
