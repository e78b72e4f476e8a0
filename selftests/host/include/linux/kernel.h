/* SPDX-License-Identifier: GPL-2.0-only */
/* Everyday macros. Rounding is for values that are not negative. */
#ifndef HOST_LINUX_KERNEL_H
#define HOST_LINUX_KERNEL_H

#include <linux/bitops.h>
#include <linux/limits.h>
#include <linux/types.h>
#include <math.h>
#include <stdlib.h>

#ifndef ARRAY_SIZE	/* kselftest.h has it too */
#define ARRAY_SIZE(array)		(sizeof(array) / sizeof(*(array)))
#endif
#define container_of(ptr, type, member)	((type *)((void *)(ptr) - offsetof(type, member)))
#define sizeof_field(type, ...)		sizeof(((type *)0)->__VA_ARGS__)

#define DIV_ROUND_UP(n, d)		(((n) + (d) - 1) / (d))
#define DIV_ROUND_CLOSEST(n, d)		(((n) + (d) / 2) / (d))
#define round_up(n, step)		(DIV_ROUND_UP(n, step) * (step))

#define min(a, b)		({ __auto_type a_ = (a); __auto_type b_ = (b); a_ < b_ ? a_ : b_; })
#define max(a, b)		({ __auto_type c_ = (a); __auto_type d_ = (b); c_ > d_ ? c_ : d_; })
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))

#define mult_frac(x, n, d)	((x) / (d) * (n) + (x) % (d) * (n) / (d))
#define int_sqrt(x)		((unsigned long)sqrt(x))

/* These are in lib/strings.c. */
int hex_to_bin(unsigned char c);
int scnprintf(char *buf, size_t size, const char *fmt, ...)
	__attribute__((__format__(printf, 3, 4)));

#endif
