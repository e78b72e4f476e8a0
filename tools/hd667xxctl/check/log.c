// SPDX-License-Identifier: GPL-2.0-only
/* Search /dev/kmsg. A record is "priority,...;text", followed by one line for each tag. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <syslog.h>
#include <unistd.h>

#include "check/log.h"

#define RECORD_SIZE	8192

bool log_last_error(const struct display *display, char message[VALUE_SIZE])
{
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	char record[RECORD_SIZE], prefix[VALUE_SIZE];
	ssize_t length;

	*message = '\0';
	if (fd < 0)
		return false;
	snprintf(prefix, sizeof(prefix), ";hd667xx-%s %s: ", display->bus, display->name);

	/* EPIPE means that older records have been overwritten meanwhile. */
	while ((length = read(fd, record, sizeof(record) - 1)) > 0 || errno == EPIPE) {
		const char *text;

		errno = 0;
		record[length < 0 ? 0 : length] = '\0';
		text = strstr(record, prefix);
		/*
		 * Skip the driver core's "probe with driver ... failed", which follows
		 * the cause.
		 */
		if (!text || LOG_PRI(atoi(record)) > LOG_ERR || strstr(text, "probe with driver"))
			continue;
		text += strlen(prefix);
		snprintf(message, VALUE_SIZE, "%.*s", (int)strcspn(text, "\n"), text);
	}
	close(fd);
	return *message;
}
