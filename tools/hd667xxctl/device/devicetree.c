// SPDX-License-Identifier: GPL-2.0-only
/* Read the device tree from sysfs. */

#include <endian.h>
#include <fts.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>

#include "device/devicetree.h"

#define MAX_CELLS	64

int64_t dt_cell(const char *node, const char *property, unsigned int index)
{
	uint32_t cells[MAX_CELLS];
	ssize_t size = file_read(node, property, cells, sizeof(cells));

	if (size < (ssize_t)((index + 1) * sizeof(*cells)))
		return NO_CELL;
	return be32toh(cells[index]);
}

int64_t dt_number(const char *node, const char *property, int64_t fallback)
{
	int64_t cell = dt_cell(node, property, 0);

	return cell == NO_CELL ? fallback : cell;
}

bool dt_search(bool (*visit)(const char *node, void *context), void *context)
{
	char root[] = DT_ROOT, *roots[] = { root, NULL };
	FTS *walk = fts_open(roots, FTS_PHYSICAL | FTS_NOCHDIR | FTS_NOSTAT, NULL);
	bool found = false;
	FTSENT *entry;

	if (!walk)
		return false;
	while (!found && (entry = fts_read(walk)))
		found = entry->fts_info == FTS_D && visit(entry->fts_path, context);
	fts_close(walk);
	return found;
}

struct reference {
	int64_t phandle;
	char *target;
};

static bool match_phandle(const char *node, void *context)
{
	const struct reference *reference = context;

	if (dt_cell(node, "phandle", 0) != reference->phandle)
		return false;
	snprintf(reference->target, PATH_MAX, "%s", node);
	return true;
}

bool dt_follow_phandle(const char *node, const char *property, char target[PATH_MAX])
{
	struct reference reference = { dt_cell(node, property, 0), target };

	return reference.phandle != NO_CELL && dt_search(match_phandle, &reference);
}

bool dt_find_device(const char *node, const char *pattern, char device[PATH_MAX])
{
	char link[PATH_MAX], of_node[PATH_MAX];
	bool found = false;
	glob_t all;

	glob(pattern, GLOB_BRACE, NULL, &all);
	for (size_t i = 0; !found && i < all.gl_pathc; i++) {
		snprintf(link, sizeof(link), "%s/of_node", all.gl_pathv[i]);
		found = realpath(link, of_node) && !strcmp(of_node, node);
		if (found)
			snprintf(device, PATH_MAX, "%s", all.gl_pathv[i]);
	}
	globfree(&all);
	return found;
}

void dt_parent(const char *node, char parent[PATH_MAX])
{
	snprintf(parent, PATH_MAX, "%.*s", (int)(strrchr(node, '/') - node), node);
}

bool dt_is_enabled(const char *node)
{
	char status[VALUE_SIZE];

	return !file_read_text(node, "status", status) || !strncmp(status, "ok", 2);
}

const char *dt_path(const char *node)
{
	return strncmp(node, DT_ROOT, strlen(DT_ROOT)) ? node : node + strlen(DT_ROOT);
}
