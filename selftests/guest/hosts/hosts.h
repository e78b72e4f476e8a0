/* SPDX-License-Identifier: GPL-2.0-only */
/* Helpers shared by the tests of bus hosts. */
#ifndef HOSTS_H
#define HOSTS_H

#include <fcntl.h>
#include <glob.h>

#include "fixture.h"

struct search {
	char pattern[256];
	char *path;
	size_t size;
};

static inline bool found(void *arg)
{
	struct search *search = arg;
	glob_t matches;

	if (glob(search->pattern, 0, NULL, &matches))
		return false;
	snprintf(search->path, search->size, "%s", matches.gl_pathv[0]);
	globfree(&matches);
	return true;
}

/* Waits for a path in the board's sysfs directory that matches @pattern. */
static inline int find_on_board(const struct sim *sim, const char *pattern, char *path, size_t size)
{
	struct search search = { .path = path, .size = size };

	snprintf(search.pattern, sizeof(search.pattern), "/sys/devices/platform/%s/%s", sim->board,
		 pattern);
	return wait_until(found, &search);
}

/* Opens the device node whose directory in sysfs matches @pattern. */
static inline int open_on_board(const struct sim *sim, const char *directory, const char *pattern)
{
	char path[256];
	struct search node = { .path = path, .size = sizeof(path) };
	int ret = find_on_board(sim, pattern, path, sizeof(path));

	if (ret)
		return ret;
	snprintf(node.pattern, sizeof(node.pattern), "%s%s", directory, strrchr(path, '/'));
	ret = wait_until(found, &node);
	return ret ? ret : open(path, O_RDWR);
}

/* display_plug() for a display that is deeper in sysfs than under the emulator's own hosts. */
static inline int display_plug_at(struct display *display, const char *board, const char *pattern)
{
	struct sim *sim = &display->sim;
	int ret;

	memset(display, 0, sizeof(*display));
	ret = sim_plug(sim, board);
	if (ret)
		return ret;
	ret = find_on_board(sim, pattern, sim->device, sizeof(sim->device));
	if (!ret)
		ret = display_find(display);
	if (ret)
		sim_unplug(sim);
	return ret;
}

/* Loads the module, and returns whether the kernel has it. */
static inline bool module_exists(const char *name)
{
	char command[128];

	snprintf(command, sizeof(command), "modprobe %s 2>/dev/null", name);
	return !system(command);
}

/* Plugs a board whose probe must fail with @message and send nothing. Returns 0 if so. */
static inline int check_refused(struct sim *sim, const char *board, const char *message)
{
	static struct klog log;
	char pattern[128];
	int ret;

	snprintf(pattern, sizeof(pattern), "hd667xx*: *%s", message);
	ret = klog_start(&log);
	if (ret)
		return ret;
	ret = sim_plug(sim, board);
	if (ret)
		return ret;
	ret = klog_wait(&log, pattern) || klog_wait(&log, "failed with error") ||
	      sim_counter(sim, "bytes");
	klog_stop(&log);
	return sim_unplug(sim) + ret;
}

#endif
