/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads the kernel log from the time of klog_start() on. */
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
/* All messages so far, one per line, as far as they fit. */
const char *klog_text(struct klog *log);
/* How many lines match a shell pattern anywhere in them, such as "spi0.0*hit,bias". */
int klog_count(struct klog *log, const char *pattern);
/* Waits for a line that matches @pattern; prints the log on timeout. */
int klog_wait(struct klog *log, const char *pattern);
void klog_print(struct klog *log);

#endif
