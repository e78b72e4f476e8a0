// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's own lib/kstrtox.c, so that the tests parse numbers exactly as the driver does. */
#include <errno.h>
#include <string.h>

#include <linux/kernel.h>
#include <linux/kstrtox.h>

/* Skip the kernel-only headers, and define the little that is needed of each. */
#define _LINUX_EXPORT_H

#define _LINUX_MATH64_H
#define div_u64(dividend, divisor)	((dividend) / (divisor))
#define int_pow(base, exponent)		((u64)powl(base, exponent))

#define __LINUX_OVERFLOW_H
#define check_add_overflow		__builtin_add_overflow
#define check_mul_overflow		__builtin_mul_overflow

#define __LINUX_UACCESS_H__
#define __user
#define copy_from_user(to, from, size)	(!memcpy(to, from, size))

#define noinline
#define unlikely(condition)		(condition)

#include "lib/kstrtox.c"
