// SPDX-License-Identifier: GPL-2.0-only
/* Read the device tree from sysfs. */

#include <endian.h>
#include <fts.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>

#include "device/tree.h"

#define MAX_CELLS	64

int64_t tree_cell(const char *node, const char *property, unsigned int index)
{
	uint32_t cells[MAX_CELLS];
	ssize_t size = file_read(node, property, cells, sizeof(cells));

	if (size < (ssize_t)((index + 1) * sizeof(*cells)))
		return NO_CELL;
	return be32toh(cells[index]);
}

int64_t tree_number(const char *node, const char *property, int64_t otherwise)
{
	int64_t cell = tree_cell(node, property, 0);

	return cell == NO_CELL ? otherwise : cell;
}

bool tree_search(bool (*visit)(const char *node, void *context), void *context)
{
	char root[] = TREE_ROOT, *roots[] = { root, NULL };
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

static bool take_if_meant(const char *node, void *context)
{
	const struct reference *reference = context;

	if (tree_cell(node, "phandle", 0) != reference->phandle)
		return false;
	snprintf(reference->target, PATH_MAX, "%s", node);
	return true;
}

bool tree_follow(const char *node, const char *property, char target[PATH_MAX])
{
	struct reference reference = { tree_cell(node, property, 0), target };

	return reference.phandle != NO_CELL && tree_search(take_if_meant, &reference);
}

bool tree_find_device(const char *node, const char *pattern, char device[PATH_MAX])
{
	char link[PATH_MAX], its_node[PATH_MAX];
	bool found = false;
	glob_t all;

	glob(pattern, GLOB_BRACE, NULL, &all);
	for (size_t i = 0; !found && i < all.gl_pathc; i++) {
		snprintf(link, sizeof(link), "%s/of_node", all.gl_pathv[i]);
		found = realpath(link, its_node) && !strcmp(its_node, node);
		if (found)
			snprintf(device, PATH_MAX, "%s", all.gl_pathv[i]);
	}
	globfree(&all);
	return found;
}

void tree_parent(const char *node, char parent[PATH_MAX])
{
	snprintf(parent, PATH_MAX, "%.*s", (int)(strrchr(node, '/') - node), node);
}

bool tree_is_enabled(const char *node)
{
	char status[VALUE_SIZE];

	return !file_read_text(node, "status", status) || !strncmp(status, "ok", 2);
}

const char *tree_name(const char *node)
{
	return strncmp(node, TREE_ROOT, strlen(TREE_ROOT)) ? node : node + strlen(TREE_ROOT);
}
