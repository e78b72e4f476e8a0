// SPDX-License-Identifier: GPL-2.0-only
/*
 * Load the module that claims each new device. A board sends dozens of events and
 * a process is slow to start under emulation, so only a promising one starts modprobe.
 */
#include <err.h>
#include <linux/netlink.h>
#include <search.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#define KERNEL_EVENTS	1
#define QUEUE_BYTES	(16 << 20)

static int compare(const void *a, const void *b)
{
	return strcmp(a, b);
}

static void load(char *alias)
{
	static void *unclaimed;
	char *const argv[] = { "modprobe", "-q", alias, NULL };
	int status;
	pid_t pid;

	if (tfind(alias, &unclaimed, compare) ||
	    posix_spawnp(&pid, argv[0], NULL, NULL, argv, environ))
		return;
	if (waitpid(pid, &status, 0) == pid && status)
		tsearch(strdup(alias), &unclaimed, compare);
}

/* Goes into the background once it is listening. */
int main(void)
{
	struct sockaddr_nl address = { .nl_family = AF_NETLINK, .nl_groups = KERNEL_EVENTS };
	int fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_CLOEXEC, NETLINK_KOBJECT_UEVENT);
	int queue = QUEUE_BYTES;
	char event[8192];

	if (fd < 0 || setsockopt(fd, SOL_SOCKET, SO_RCVBUFFORCE, &queue, sizeof(queue)) ||
	    bind(fd, (struct sockaddr *)&address, sizeof(address)) || daemon(0, 1))
		err(EXIT_FAILURE, "cannot listen for uevents");

	/* An event is "ACTION@PATH" and then "KEY=VALUE" strings. */
	for (;;) {
		ssize_t size = recv(fd, event, sizeof(event) - 1, 0);

		if (size < 0)
			err(EXIT_FAILURE, "cannot read a uevent");
		event[size] = '\0';
		if (strncmp(event, "add@", strlen("add@")))
			continue;
		for (char *key = event; key < event + size; key += strlen(key) + 1)
			if (!strncmp(key, "MODALIAS=", strlen("MODALIAS=")))
				load(strchr(key, '=') + 1);
	}
}
