/* SPDX-License-Identifier: GPL-2.0-only */
/* The host's tests have one thread. */
#ifndef HOST_LINUX_COMPILER_H
#define HOST_LINUX_COMPILER_H

#include <assert.h>

#define READ_ONCE(x)	(x)

#undef static_assert
#define static_assert(condition)	_Static_assert(condition, #condition)

#endif
