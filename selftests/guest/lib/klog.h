/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's log since a mark. */
#ifndef LIB_KLOG_H
#define LIB_KLOG_H

#include <stddef.h>

struct klog {
	int fd;
	size_t length;
	char text[32768];
};

int klog_start(struct klog *log);
void klog_stop(struct klog *log);
/* All messages so far, one a line, as far as they fit. */
const char *klog_text(struct klog *log);
/* How many lines match a shell pattern anywhere in them, such as "spi0.0*hit,bias". */
int klog_count(struct klog *log, const char *pattern);
/* Waits for such a line; prints the log if none comes. */
int klog_wait(struct klog *log, const char *pattern);
void klog_print(struct klog *log);

#endif
