/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's number parsers, which kernel/kstrtox.c builds for the host. */
#ifndef HOST_LINUX_KSTRTOX_H
#define HOST_LINUX_KSTRTOX_H

#include <linux/types.h>

int kstrtoint(const char *s, unsigned int base, int *res);
int kstrtou16(const char *s, unsigned int base, u16 *res);

/* The kernel defines these two inline, and lib/kstrtox.c calls them. */
int _kstrtol(const char *s, unsigned int base, long *res);
int _kstrtoul(const char *s, unsigned int base, unsigned long *res);
#define kstrtol		_kstrtol
#define kstrtoul	_kstrtoul

#endif
