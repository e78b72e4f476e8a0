// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <fnmatch.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "klog.h"
#include "util.h"

#define MAX_RECORD	2048

int klog_start(struct klog *log)
{
	log->length = 0;
	log->text[0] = '\0';
	log->fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	return log->fd < 0 || lseek(log->fd, 0, SEEK_END) < 0 ? -errno : 0;
}

void klog_stop(struct klog *log)
{
	close(log->fd);
}

/* A record is "PREFIX;MESSAGE\n", then lines of tags. */
const char *klog_text(struct klog *log)
{
	char record[MAX_RECORD];
	ssize_t size;

	while ((size = read(log->fd, record, sizeof(record) - 1)) > 0) {
		const char *message;
		size_t length;

		record[size] = '\0';
		message = strchr(record, ';') + 1;
		length = strcspn(message, "\n");
		if (log->length + length + sizeof("\n") <= sizeof(log->text))
			log->length += sprintf(log->text + log->length, "%.*s\n", (int)length,
					       message);
	}
	return log->text;
}

int klog_count(struct klog *log, const char *pattern)
{
	char anywhere[256], line[MAX_RECORD];
	int count = 0;

	snprintf(anywhere, sizeof(anywhere), "*%s*", pattern);
	for (const char *at = klog_text(log); *at; at = strchr(at, '\n') + 1) {
		snprintf(line, sizeof(line), "%.*s", (int)strcspn(at, "\n"), at);
		count += !fnmatch(anywhere, line, 0);
	}
	return count;
}

void klog_print(struct klog *log)
{
	for (const char *at = klog_text(log); *at; at = strchr(at, '\n') + 1)
		fprintf(stderr, "# log: %.*s\n", (int)strcspn(at, "\n"), at);
}

struct search {
	struct klog *log;
	const char *pattern;
};

static bool found(void *arg)
{
	struct search *search = arg;

	return klog_count(search->log, search->pattern);
}

int klog_wait(struct klog *log, const char *pattern)
{
	int ret = wait_until(found, &(struct search){ log, pattern });

	if (ret) {
		fprintf(stderr, "# no line of the log has \"%s\"\n", pattern);
		klog_print(log);
	}
	return ret;
}
